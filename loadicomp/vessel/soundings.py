"""A tank's or a hold's table by sounding."""

from dataclasses import dataclass

import numpy as np

from ..files import InputError
from ..files.models import Point
from ..files.sheets import read_sheet
from ..lazy import cached_property
from ..text import msg
from .tables import Array, interpolated, out_of_order

COLUMNS = ("sounding_m", "volume_m3", "x_m", "y_m", "z_m", "inertia_m4")


@dataclass(frozen=True)
class Soundings:
    """`rows` has the `COLUMNS`, from empty to full. Callers keep volumes within the capacity.

    `lines` are the rows' line numbers, where they came from a file.
    """

    rows: Array
    lines: tuple[int, ...] = ()

    @cached_property
    def _columns(self) -> list[list[float]]:
        columns: list[list[float]] = self.rows.T.tolist()
        return columns

    @cached_property
    def capacity_m3(self) -> float:
        return float(self.rows[-1, 1])

    @cached_property
    def depth_m(self) -> float:
        return float(self.rows[-1, 0])

    @cached_property
    def greatest_inertia_m4(self) -> float:
        return float(self.rows[:, 5].max())

    def volume_m3(self, sounding_m: float) -> float:
        return interpolated(self._columns[0], self._columns[1], sounding_m)

    def sounding_m(self, volume_m3: float) -> float:
        return self._by_volume(0, volume_m3)

    def centre_m(self, volume_m3: float) -> Point:
        return self._by_volume(2, volume_m3), self._by_volume(3, volume_m3), self._by_volume(4, volume_m3)

    def inertia_m4(self, volume_m3: float) -> float:
        return self._by_volume(5, volume_m3)

    def _by_volume(self, column: int, volume_m3: float) -> float:
        return interpolated(self._columns[1], self._columns[column], volume_m3)


def read_soundings(content: bytes, file: str, liquid: bool) -> Soundings:
    sheet = read_sheet(content, file, "sounding_m")
    sheet.allow_only(COLUMNS)
    sheet = sheet.ordered_by("sounding_m")
    needed = COLUMNS if liquid or "inertia_m4" in sheet.headers else COLUMNS[:-1]
    rows = np.zeros((len(sheet.lines), len(COLUMNS)))
    for index, name in enumerate(needed):
        rows[:, index] = sheet.column(name)
    falling = (rows[:, 1] < 0) | out_of_order(rows[:, 1], strictly=False)
    sheet.refuse_where(falling, "volume_m3", msg("Volume must not be negative, or fall as the sounding rises."))
    sheet.refuse_where(rows[:, 5] < 0, "inertia_m4", msg("It must not be negative."))
    if len(rows) < 2 or rows[-1, 1] <= 0 or rows[0, 0] > 0 < rows[0, 1]:
        raise InputError(msg("The table must run from empty, or a sounding of 0, to full."), file)
    return Soundings(rows, sheet.lines)
