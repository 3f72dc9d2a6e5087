"""A setting of the whole program, which widgets follow for as long as they live."""

from collections.abc import Callable
from typing import Generic, TypeVar

from PySide6.QtCore import QObject, Signal, Slot

T = TypeVar("T")


class _Follower(QObject):
    """A child of its owner, so that Qt ends the connection when the owner goes."""

    def __init__(self, owner: QObject, callback: Callable[[], object]) -> None:
        super().__init__(owner)
        self._callback = callback

    @Slot()
    def call(self) -> None:
        self._callback()


class Followed(QObject, Generic[T]):
    _changed = Signal()

    def __init__(self, value: T) -> None:
        super().__init__()
        self.value = value

    def set(self, value: T) -> None:
        if value != self.value:
            self.value = value
            self._changed.emit()

    def follow(self, owner: QObject, callback: Callable[[], object]) -> None:
        """Call back now, and after each change."""
        self._changed.connect(_Follower(owner, callback).call)
        callback()
