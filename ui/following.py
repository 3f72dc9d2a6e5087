"""A setting of the whole program, which widgets follow for as long as they live."""

from collections.abc import Callable
from typing import Generic, TypeVar

from PySide6.QtCore import QObject, Signal, Slot

T = TypeVar("T")


class _Announcer(QObject):
    changed = Signal()


class _Follower(QObject):
    """A child of its owner, so that Qt ends the connection when the owner goes."""

    def __init__(self, owner: QObject, callback: Callable[[], object]) -> None:
        super().__init__(owner)
        self._callback = callback

    @Slot()
    def call(self) -> None:
        self._callback()


class Followed(Generic[T]):
    def __init__(self, value: T) -> None:
        self.value = value
        self._announcer = _Announcer()

    def set(self, value: T) -> None:
        if value != self.value:
            self.value = value
            self._announcer.changed.emit()

    def follow(self, owner: QObject, callback: Callable[[], object]) -> None:
        """Call back now, and after each change."""
        self._announcer.changed.connect(_Follower(owner, callback).call)
        callback()
