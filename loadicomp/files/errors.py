"""Input that cannot be used, said in one message that names file, place and cause."""

from collections.abc import Iterable
from difflib import get_close_matches

from ..text import Message, msg


class InputError(Exception):
    """`place` is a key such as `tanks.fuel-port.percent`, or a message such as "line 4, column kmt_m"."""

    def __init__(self, cause: Message, file: str = "", place: Message | str = "") -> None:
        super().__init__(cause, file, place)
        self.cause = cause
        self.file = file
        self.place = place

    @property
    def message(self) -> Message:
        where = tuple(part for part in (self.file, self.place) if part)
        return Message("{where}: {cause}", {"where": where, "cause": self.cause}) if where else self.cause

    def __str__(self) -> str:
        return self.message.text()


def nearest(word: str, known: Iterable[str]) -> Message:
    """The hint that follows an unknown key or id."""
    choices = tuple(known)
    close = get_close_matches(word.lower(), choices, n=1, cutoff=0.5)
    if close:
        return msg('Did you mean "{word}"?', word=close[0])
    if choices:
        return msg("Known here: {choices}.", choices=choices[:20])
    return msg("There are none to choose from.")
