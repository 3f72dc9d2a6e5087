"""The rows of a list of weights: which is the lightship, and which are sums of others."""

import math
import re
from collections.abc import Sequence
from itertools import chain

from .cells import Cells
from .headers import plain
from .tables import SourceTable

_LIGHTSHIP = re.compile(
    r"(?:\d+ )?(?:light ?(?:ship|weight|craft)|empty (?:ship|vessel)|(?:statek|jednostka|lodz) pust[ay]|судно порожнем)"
    r"(?: weight| mass| condition| as inclined)?"
)
_TOTAL = re.compile(
    r"\b(?:(?:sub ?)?totals?|sum|dead ?weight|dwt|displacement|razem|suma|ogolem|nosnosc|wypor|итого)\b"
)


def is_lightship(name: str) -> bool:
    return _LIGHTSHIP.fullmatch(plain(name)) is not None


def is_total(name: str) -> bool:
    return not name or _TOTAL.search(plain(name)) is not None


def agrees(total: float, masses: Sequence[float]) -> bool:
    """Within what rounding each of them can do."""
    decimals = max((len(f"{mass:.3f}".rstrip("0").partition(".")[2]) for mass in masses), default=0)
    return abs(total - sum(masses)) <= 0.5 * 10.0**-decimals * math.sqrt(len(masses)) + 5e-4 * abs(total)


def sums(names: Sequence[str], masses: Sequence[float]) -> list[bool]:
    """Which rows are sums. One such as "Deadweight" is an item where it has none above it to sum."""
    items: list[float] = []
    found = []
    for name, mass in zip(names, masses, strict=True):
        starts = range(max(len(items) - 200, 0), len(items))
        is_sum = is_total(name) and (any(agrees(mass, items[start:]) for start in (0, *starts)) or len(items) > 1)
        found.append(is_sum and (bool(name) or any(agrees(mass, items[start:]) for start in starts[:-1])))
        items += [] if found[-1] else [mass]
    return found


def sums_nothing(row: int, masses: Sequence[float], are_sums: Sequence[bool]) -> bool:
    """No run of the items just above it, or just under it, adds up to it; nor do they all, or all but one."""
    above, below = (
        [masses[at] for at in places if not are_sums[at]] for places in (range(row)[::-1], range(row + 1, len(masses)))
    )
    runs = (items[:count] for items in (above, below) for count in range(1, min(len(items), 200) + 1))
    others = (above[:at] + above[at + 1 :] for at in range(len(above) + 1))
    return bool(masses[row]) and not any(agrees(masses[row], run) for run in chain(runs, others))


def lightship_row(table: SourceTable, names: int) -> Cells | None:
    return next((row for row in table.rows if names in row and is_lightship(row[names].text)), None)


def is_complete(table: SourceTable) -> bool:
    """Its last row is the sum of the lightship and all the rest."""
    names, column = table.listed_names, table.column_of("displacement")
    if names is None or column is None or lightship_row(table, names) is None:
        return False
    masses = [mass or 0.0 for mass in table.numbers(column)]
    totals = sums(table.texts(names), masses)
    items = [mass for mass, is_sum in zip(masses, totals, strict=True) if not is_sum]
    return totals[-1] and len(items) > 1 and agrees(masses[-1], items)
