"""The vessel's bare lateral area above a level waterline, from her outline or from the booklet's table."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np

from ..files import InputError
from ..files.sheets import Sheet, read_sheet
from ..lazy import cached_property
from ..records import record
from ..text import msg
from .spec import VesselSpec
from .tables import Array, row_at

Corner = tuple[float, float]


@record
class Lateral:
    """An area and its centre, with z above the baseline."""

    area_m2: float
    x_m: float
    z_m: float


@dataclass(frozen=True)
class Profile:
    corners: Sequence[Corner]

    def above(self, draught_m: float) -> Lateral | None:
        """By Green's theorem about the waterline, along which every term is zero."""
        area = moment_x = moment_z = 0.0
        for (x0, z0), (x1, z1) in self._edges:
            h0, h1 = z0 - draught_m, z1 - draught_m
            if h0 <= 0 and h1 <= 0:
                continue
            a, b = x0, x1
            if h0 < 0:
                a, h0 = x0 + (x1 - x0) * h0 / (h0 - h1), 0.0
            elif h1 < 0:
                b, h1 = x0 + (x1 - x0) * h0 / (h0 - h1), 0.0
            area += (b - a) * (h0 + h1) / 2
            moment_x += (b - a) * (a * (2 * h0 + h1) + b * (h0 + 2 * h1)) / 6
            moment_z += (b - a) * (h0 * h0 + h0 * h1 + h1 * h1) / 6
        if abs(area) < 1e-9:
            return None
        return Lateral(abs(area), moment_x / area, draught_m + moment_z / area)

    def top_m(self, x_m: Array) -> Array:
        """The outline's height at each x; minus infinity beyond its ends."""
        x0, z0, x1, z1 = np.array([(*a, *b) for a, b in self._edges if a[0] != b[0]]).T[:, :, None]
        share = (x_m - x0) / (x1 - x0)
        top: Array = np.where((share >= 0) & (share <= 1), z0 + share * (z1 - z0), -np.inf).max(axis=0)
        return top

    @cached_property
    def _edges(self) -> list[tuple[Corner, Corner]]:
        return list(zip(self.corners, [*self.corners[1:], self.corners[0]], strict=True))

    def crosses_itself(self) -> bool:
        start = np.array(self.corners, dtype=float)
        step = np.roll(start, -1, axis=0) - start

        def side_of_each_edge(points: Array) -> Array:
            offset = points[None, :] - start[:, None]
            turn: Array = step[:, None, 0] * offset[..., 1] - step[:, None, 1] * offset[..., 0]
            return turn

        straddles = side_of_each_edge(start) * side_of_each_edge(start + step) < -1e-9
        return bool((straddles & straddles.T).any())


@dataclass(frozen=True)
class WindageTable:
    sheet: Sheet
    draughts_m: tuple[float, ...]
    rows: Array

    def above(self, draught_m: float) -> Lateral | None:
        row = row_at(self.draughts_m, self.rows, draught_m)
        return None if row is None else Lateral(*row.tolist())


def read_windage(spec: VesselSpec, read: Callable[[str], bytes]) -> Profile | WindageTable | None:
    if spec.windage is None:
        return None
    if spec.windage.table is None:
        profile = Profile(spec.windage.profile_m or ())
        if profile.crosses_itself() or profile.above(min(z for _, z in profile.corners)) is None:
            cause = msg("The points must go once round the outline, without crossing it.")
            raise InputError(cause, "vessel.toml", "windage.profile_m")
        return profile
    sheet = read_sheet(read(spec.windage.table), spec.windage.table, "draught_m")
    sheet.allow_only(("draught_m", "area_m2", "centre_z_m", "centre_x_m"))
    sheet = sheet.ordered_by("draught_m")
    draughts, areas, heights = (sheet.column(name) for name in ("draught_m", "area_m2", "centre_z_m"))
    sheet.refuse_where(areas <= 0, "area_m2", msg("It must be more than 0."))
    cause = msg("The centre is measured from the baseline, so it must be above the draught.")
    sheet.refuse_where(heights <= draughts, "centre_z_m", cause)
    amidships = np.full_like(areas, spec.dimensions.length_bp_m / 2)
    along = sheet.column("centre_x_m") if "centre_x_m" in sheet.headers else amidships
    return WindageTable(sheet, tuple(draughts.tolist()), np.column_stack([areas, along, heights]))
