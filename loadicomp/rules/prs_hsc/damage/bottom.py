"""2.7.3 to 2.7.5 and 4.2.1: what a grounding opens, along every fore-and-aft line of each hull's wetted shell."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import reduce
from operator import or_

import numpy as np
from numpy.typing import NDArray

from ....hydro.floating import Array
from ....lazy import cached_property
from ....solids import Solid
from .extents import Extents
from .stations import HAIR_M, Sets, Station, Stations, changes, starts_of_runs

OBSTACLE_M = 7.0  # 2.7.5.3
# The lesser extents of 2.6.6, down to a mere gash.
_DEPTH_SHARES = np.linspace(0, 1, 9)
_GIRTH_SHARES = np.linspace(0, 1, 5)
_LINES_IN_A_BAND = 10
_SAME_HEIGHT_M = 0.01


@dataclass(frozen=True, slots=True)
class Hull:
    """One hull's part below the design waterline."""

    port_m: float
    starboard_m: float
    bow_m: float


@dataclass(frozen=True, slots=True)
class _Lining:
    """Points on the outlines of a station's compartments that lie close under the shell, so that none is too thin to
    be found. Each has its compartment's place in the station, its height, and its depth under `feet_m` on the shell."""

    owners: NDArray[np.intp]
    heights_m: Array
    depths_m: Array
    feet_m: Array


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
        self._spacing_m = extents.raking_band_m[0] / _LINES_IN_A_BAND
        keel = underwater.bounds_m[4]
        traced = [[self._lines_at(station, hull, keel) for station in stations.each] for hull in self._hulls]
        # Indexed by station, line and (y, z); NaN where the line does not reach the station.
        self._lines_m = np.concatenate(traced, axis=1)
        self._hull_of_line = np.repeat(np.arange(len(traced)), [len(lines[0]) for lines in traced])
        self._linings = [self._lining(station) for station in stations.each]

    def raking(self) -> set[int]:
        bows = np.array([hull.bow_m for hull in self._hulls])[self._hull_of_line]
        forward_ends = np.array([station.forward_m for station in self._stations.each])
        near_bow = self._raked.copy()
        near_bow[:, forward_ends <= bows[:, None] - self._extents.bow_raking_m] = 0
        return self._runs(near_bow, math.inf) | self._runs(self._raked, self._extents.raking_m)

    def full_raking(self) -> set[int]:
        """4.2.1: from end to end."""
        return {reduce(or_, line) for line in self._along_lines(self._raked)} - {0}

    def other(self) -> set[int]:
        floors = self._limits_m if self._limit_known else np.full(len(self._limits_m), -np.inf)
        opened = self._opened(self._extents.bottom_band_m, floors, np.full(len(floors), np.inf))
        return self._runs(opened, self._extents.length_m)

    @cached_property
    def _raked(self) -> Sets:
        return self._opened(self._extents.raking_band_m, np.full(len(self._limits_m), -np.inf), self._limits_m)

    def _runs(self, opened: Sets, length_m: float) -> set[int]:
        return set().union(*(self._stations.runs(line, length_m) for line in self._along_lines(opened)))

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

    def _lining(self, station: Station) -> _Lining:
        draught, depth = self._extents.draught_m, self._extents.raking_band_m[1]
        shell = station.shell.below(draught)
        outlines = [each.below(draught + depth).points_m(self._spacing_m, HAIR_M) for _, each in station.compartments]
        points = np.concatenate([np.empty((0, 2)), *outlines])
        owners = np.repeat(np.arange(len(outlines)), [len(each) for each in outlines])
        found, feet, depths = shell.under(points, max(depth, self._extents.bottom_band_m[1]))
        wet = feet[:, 1] < draught
        return _Lining(owners[found[wet]], points[found[wet], 1], depths[wet], feet[wet])

    def _opened(self, band_m: tuple[float, float], floors_m: Array, ceilings_m: Array) -> Sets:
        """Indexed by size, line and station."""
        girth, depth = band_m
        depths = 2 * HAIR_M + (depth - 2 * HAIR_M) * _DEPTH_SHARES
        # Wider by the way to the next line, so that a band between two lines lies within that of one of them.
        reaches = girth / 2 * _GIRTH_SHARES + self._spacing_m / math.sqrt(2)
        opened = self._stations.no_sets(len(self._stations.each), len(reaches), len(self._hull_of_line), len(depths))
        for index, (station, lining) in enumerate(zip(self._stations.each, self._linings, strict=True)):
            floor, ceiling = floors_m[index], min(ceilings_m[index], self._extents.draught_m)
            shell = station.shell.below(ceiling)
            probes = np.concatenate([shell.points_m(girth / 2, each) for each in (HAIR_M, depth - HAIR_M)])
            self._stations.look_for_gap(station, probes[(floor < probes[:, 1]) & (probes[:, 1] < ceiling)])
            in_zone = (floor < lining.feet_m[:, 1]) & (lining.feet_m[:, 1] < ceiling)
            struck = in_zone & (lining.heights_m < ceilings_m[index]) & (lining.depths_m < depth)
            for owner, (bit, _) in enumerate(station.compartments):
                if (own := struck & (lining.owners == owner)).any():
                    nearest = _nearest_m(self._lines_m[index], lining.feet_m[own], lining.depths_m[own], depths)
                    opened[index][nearest <= reaches[:, None, None]] |= bit
        return opened.transpose(1, 3, 2, 0).reshape(-1, len(self._hull_of_line), len(self._stations.each))

    def _along_lines(self, opened: Sets) -> set[tuple[int, ...]]:
        """By station: what each line opens alone, and with those of the other hulls that one obstacle can meet."""
        found: set[tuple[int, ...]] = set()
        for by_line in changes(opened):
            starts = starts_of_runs(by_line)
            rows = by_line[starts]
            found.update(map(tuple, rows.tolist()))
            for groups in self._groups:
                # Neighbouring lines mostly open the same, and one stands for them.
                numbers = (starts.cumsum() - 1)[groups]
                found.update(map(tuple, np.bitwise_or.reduce(rows[changes(numbers)], axis=1).tolist()))
        return found

    @cached_property
    def _groups(self) -> list[NDArray[np.intp]]:
        """A table of lines for each number of hulls that are struck together."""
        groups = [group for line in range(len(self._hull_of_line)) for group in self._groups_from(line)]
        return [np.array([each for each in groups if len(each) == size]) for size in set(map(len, groups))]

    def _groups_from(self, line: int) -> Iterator[tuple[int, ...]]:
        """The obstacle's top is level: in each further hull it may meet any line at the same height."""
        own = int(self._hull_of_line[line])
        if len(self._hulls) == 1:
            return
        across, up = np.abs(self._lines_m - self._lines_m[:, line, None]).transpose(2, 0, 1)
        apart, unlike = np.fmin.reduce(across), np.fmax.reduce(up)
        for further in (range(own + 1, len(self._hulls)), range(own - 1, -1, -1)):
            groups: list[tuple[int, ...]] = [(line,)]
            for hull in further:
                within = np.flatnonzero((self._hull_of_line == hull) & (apart <= OBSTACLE_M))
                if len(within):
                    level = within[unlike[within] <= unlike[within].min() + _SAME_HEIGHT_M].tolist()
                    groups = [(*group, each) for group in groups for each in level]
                    yield from groups


def _nearest_m(lines_m: Array, feet_m: Array, depths_m: Array, tried_m: Array) -> Array:
    """From each line to the nearest foot of a point that each depth tried would reach; NaN where there is no line.

    The chord is never longer than the girth, so a band measured by it is no narrower than the rule's.
    """
    order = depths_m.argsort()
    across, up = (lines_m[:, axis, None] - feet_m[order, axis] for axis in (0, 1))
    squares = np.minimum.accumulate(across * across + up * up, axis=1)
    counts = depths_m[order].searchsorted(tried_m, "right")
    nearest: Array = np.where(counts > 0, np.sqrt(squares[:, counts - 1]), np.inf)
    return nearest
