"""Data that a calculation needs and the vessel lacks. It is named by its key, and never ends in a pass."""

from typing import TypeVar

from ..text import Message, msg

T = TypeVar("T")


class Undetermined(Exception):
    """Something cannot be known: data is missing, the tables end, or a solution did not converge."""

    def __init__(self, reason: Message) -> None:
        super().__init__(reason)
        self.reason = reason


def missing(key: str) -> Undetermined:
    return Undetermined(msg("The vessel's data lacks {key}.", key=key))


def needed(value: T | None, key: str) -> T:
    if value is None:
        raise missing(key)
    return value
