"""What one cell holds: a figure in any of its spellings, a mark for nothing, or words."""

import re
from collections.abc import Iterable
from dataclasses import dataclass
from functools import lru_cache

from ...files.models import LARGEST

_FIGURE = re.compile(
    r"(?P<sign>[+\-\u2212\u2013]?) ?(?P<digits>\d{1,3}(?:[ '.,]\d{3})+(?:[.,]\d*)?|\d+[.,]?\d*|[.,]\d+)"
    r"(?P<power>e[+-]?\d{1,3})? ?(?P<letter>[fapsmt]|fwd|aft)?(?: ?[°%]| ?\((?:fixed|free)\))?",
    re.I | re.A,
)
_THOUSANDS = re.compile(r"[1-9]\d{0,2}([.,])\d{3}")
_NOTHING = {
    "nan",
    "n/a",
    "na",
    "n.a.",
    "#n/a",
    "null",
    "none",
    "brak",
    "not immersed",
    "not immersed in positive range",
}


@dataclass(frozen=True, slots=True)
class Cell:
    """`line` counts from 1 and `column` from 0, in the file as it was saved."""

    value: float | str
    line: int
    column: int

    @property
    def text(self) -> str:
        return self.value if isinstance(self.value, str) else f"{self.value:.7g}"

    @property
    def address(self) -> str:
        return f"{column_letters(self.column)}{self.line}"

    @property
    def is_figure(self) -> bool:
        return not isinstance(self.value, str) or is_figure(self.value)

    @property
    def is_nothing(self) -> bool:
        return isinstance(self.value, str) and (self.value.lower() in _NOTHING or not self.value.strip("-–—−*"))


def column_letters(column: int) -> str:
    return (column_letters(column // 26 - 1) if column >= 26 else "") + chr(ord("A") + column % 26)


@lru_cache(maxsize=4096)
def is_figure(text: str) -> bool:
    return len(text) < 40 and _FIGURE.fullmatch(text) is not None


def figure(value: float | str, decimal_sign: str | None = None) -> tuple[float, str] | None:
    """The number and its letter: f or a for forward or aft, p or s for port or starboard, or the unit m or t.

    A lone point or comma is the decimal sign, unless `decimal_sign` is the other and three digits follow.
    """
    if not isinstance(value, str):
        return (value, "") if abs(value) <= 100 * LARGEST else None
    if not is_figure(value) or not (parts := _FIGURE.fullmatch(value)):
        return None
    digits = re.sub("[ ']", "", parts["digits"])
    signs = re.findall("[.,]", digits)
    doubt = _THOUSANDS.fullmatch(digits)
    if (len(signs) > 1 and len(set(signs)) == 1) or (doubt and decimal_sign not in (None, doubt[1])):
        if not re.fullmatch(r"[1-9]\d{0,2}([.,]\d{3})+", digits) or decimal_sign == signs[0]:
            return None
        digits = digits.replace(signs[0], "")
    elif signs:
        if signs.count(signs[-1]) > 1:
            return None
        digits = digits.replace("," if signs[-1] == "." else ".", "").replace(",", ".")
    number = float(digits + (parts["power"] or "")) * (1 if parts["sign"] in ("", "+") else -1)
    return (number, (parts["letter"] or "")[:1].lower()) if abs(number) <= 100 * LARGEST else None


def doubtful_cell(cells: Iterable[Cell]) -> Cell | None:
    """One such as 1,234, in a table whose other figures have a decimal point; or the other way about."""
    doubts: dict[str, Cell] = {}
    certain, stored = set(), False
    for cell in cells:
        if not isinstance(cell.value, str):
            stored = True
        elif is_figure(cell.value) and (parts := _FIGURE.fullmatch(cell.value)):
            if doubt := _THOUSANDS.fullmatch(parts["digits"]):
                doubts.setdefault(doubt[1], cell)
            else:
                certain.update(re.findall("[.,]", parts["digits"])[-1:])
    for sign, other in (",.", ".,"):
        if sign in doubts and (other in certain or (other in doubts and sign not in certain)):
            return doubts[sign]
    return doubts.get(",") if stored and "," not in certain else None
