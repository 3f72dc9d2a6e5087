"""2.7.3 to 2.7.5 and 4.2.1: what a grounding opens, along every fore-and-aft line of each hull's wetted shell."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ....hydro.floating import Array
from ....solids import Solid
from .extents import Extents
from .stations import HAIR_M, Sets, Station, Stations

OBSTACLE_M = 7.0  # 2.7.5.3
_DEPTH_SHARES = np.linspace(0, 1, 5)


@dataclass(frozen=True, slots=True)
class Hull:
    """One hull's part below the design waterline."""

    port_m: float
    starboard_m: float
    bow_m: float


def hulls_of(underwater: Solid) -> list[Hull]:
    """From port to starboard."""
    hulls: list[Hull] = []
    for polygon in sorted(underwater.outline(2), key=lambda polygon: polygon[:, 1].min()):
        port, (bow, starboard) = float(polygon[:, 1].min()), polygon.max(axis=0).tolist()
        if hulls and port < hulls[-1].starboard_m:
            last = hulls.pop()
            port, starboard, bow = last.port_m, max(starboard, last.starboard_m), max(bow, last.bow_m)
        hulls.append(Hull(port, starboard, bow))
    return hulls


class Bottom:
    """`limit_m` is the upper edge (x, z) of the area open to raking. Without it all her wetted shell is, and
    takes the other bottom damage as well."""

    def __init__(
        self, stations: Stations, extents: Extents, underwater: Solid, limit_m: Sequence[tuple[float, float]]
    ) -> None:
        self._stations, self._extents, self._hulls = stations, extents, hulls_of(underwater)
        along, draught = [station.x_m for station in stations.each], extents.draught_m
        limits = np.interp(along, *np.transpose(limit_m)) if limit_m else np.full(len(along), draught)
        self._limits_m, self._limit_known = np.minimum(limits, draught), bool(limit_m)
        self._spacing_m = extents.raking_band_m[0] / 2
        keel = underwater.bounds_m[4]
        traced = [[self._lines_at(station, hull, keel) for station in stations.each] for hull in self._hulls]
        # Indexed by station, line and (y, z); NaN where the line does not reach the station.
        self._lines_m = np.concatenate(traced, axis=1)
        self._hull_of_line = np.repeat(np.arange(len(traced)), [len(lines[0]) for lines in traced])

    def raking(self) -> set[int]:
        bows = np.array([hull.bow_m for hull in self._hulls])[self._hull_of_line]
        forward_ends = np.array([station.forward_m for station in self._stations.each])
        near_bow = self._raked.copy()
        near_bow[:, forward_ends <= bows[:, None] - self._extents.bow_raking_m] = 0
        return self._runs(near_bow, math.inf) | self._runs(self._raked, self._extents.raking_m)

    def full_raking(self) -> set[int]:
        """4.2.1: from end to end."""
        return set(np.bitwise_or.reduce(self._with_other_hulls(self._raked), axis=1).tolist()) - {0}

    def other(self) -> set[int]:
        floors = self._limits_m if self._limit_known else np.full(len(self._limits_m), -np.inf)
        opened = self._opened(self._extents.bottom_band_m, floors, np.full(len(floors), np.inf))
        return self._runs(opened, self._extents.length_m)

    @cached_property
    def _raked(self) -> Sets:
        return self._opened(self._extents.raking_band_m, np.full(len(self._limits_m), -np.inf), self._limits_m)

    def _runs(self, opened: Sets, length_m: float) -> set[int]:
        lines = set(map(tuple, self._with_other_hulls(opened).tolist()))
        return set().union(*(self._stations.runs(line, length_m) for line in lines))

    def _lines_at(self, station: Station, hull: Hull, keel_m: float) -> Array:
        """Buttocks along her bottom, and waterlines along each side, where one buttock would be every height."""
        buttocks = self._spread(hull.port_m, hull.starboard_m)
        waterlines = self._spread(keel_m, self._extents.draught_m)
        lowest = np.fmin.reduce(station.shell.crossings(0, buttocks), axis=1, initial=np.nan)
        sides = station.shell.crossings(1, waterlines)
        sides[(sides < hull.port_m - HAIR_M) | (sides > hull.starboard_m + HAIR_M)] = np.nan
        port, starboard = (extreme.reduce(sides, axis=1, initial=np.nan) for extreme in (np.fmin, np.fmax))
        points = np.concatenate([[buttocks, lowest], [port, waterlines], [starboard, waterlines]], axis=1).T
        points[np.isnan(points).any(axis=1) | (points[:, 1] > self._extents.draught_m)] = np.nan
        return points

    def _spread(self, low_m: float, high_m: float) -> Array:
        """An odd number, so that one runs along the keel."""
        count = 2 * math.ceil((high_m - low_m) / self._spacing_m / 2) + 1
        return np.linspace(low_m + HAIR_M, high_m - HAIR_M, count)

    def _opened(self, band_m: tuple[float, float], floors_m: Array, ceilings_m: Array) -> Sets:
        """Indexed by size, line and station. The sizes are each depth of the whole girth, and of a mere gash."""
        girth, depth = band_m
        depths = HAIR_M + (depth - 2 * HAIR_M) * _DEPTH_SHARES
        opened = self._stations.no_sets(2, len(depths), len(self._hull_of_line), len(self._stations.each))
        for index, station in enumerate(self._stations.each):
            shell, inward = station.shell.shell_points(self._spacing_m / 4, self._extents.draught_m)
            if not len(shell):
                continue
            points = shell[:, None] + inward[:, None] * depths[:, None]
            in_zone = (floors_m[index] < shell[:, 1:]) & (shell[:, 1:] < ceilings_m[index])
            found = self._stations.look_up(station, points, in_zone & (points[:, :, 1] < ceilings_m[index]))
            found = np.bitwise_or.accumulate(found, axis=1).T
            present = np.flatnonzero(~np.isnan(self._lines_m[index, :, 0]))
            # A chord is never longer than the girth, so this takes in no less than the rule's band.
            apart = np.hypot(*(self._lines_m[index, present, None] - shell).transpose(2, 0, 1))
            band = np.where(apart <= girth / 2 + self._spacing_m / 8, found[:, None], 0)
            opened[0, :, :, index][:, present] = np.bitwise_or.reduce(band, axis=2)
            opened[1, :, :, index][:, present] = found[:, apart.argmin(axis=1)]
        return opened.reshape(-1, *opened.shape[2:])

    def _with_other_hulls(self, opened: Sets) -> Sets:
        """Rows by station: each line alone, and with those of the other hulls that one obstacle can meet."""
        together = (np.bitwise_or.reduce(opened[:, group], axis=1) for group in self._groups)
        return np.concatenate([opened.reshape(-1, opened.shape[-1]), *together])

    @cached_property
    def _groups(self) -> list[list[int]]:
        return [group for line in range(len(self._hull_of_line)) for group in self._groups_from(line)]

    def _groups_from(self, line: int) -> Iterator[list[int]]:
        """The obstacle's top is level: in each further hull it meets the line nearest to the same height."""
        across, up = self._lines_m.T
        apart = np.fmin.reduce(np.abs(across - across[line]), axis=1)
        # Of lines at one height, the nearest to this one's mirror image.
        unlike = np.fmax.reduce(np.abs(up - up[line]) + np.abs(across + across[line]) / 100, axis=1)
        own = int(self._hull_of_line[line])
        for further in (range(own + 1, len(self._hulls)), range(own - 1, -1, -1)):
            group = [line]
            for hull in further:
                within = np.flatnonzero((self._hull_of_line == hull) & (apart <= OBSTACLE_M))
                if len(within):
                    group = [*group, int(within[unlike[within].argmin()])]
                    yield group
