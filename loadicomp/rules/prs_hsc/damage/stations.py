"""The hull cut into cross-sections, in which to find the compartments that a damage reaches.

A set of compartments is a whole number with one bit for each, so that the many trial damages merge cheaply.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ....files.models import Point
from ....hydro.floating import Array
from ....lazy import cached_property
from ....solids import Solid

Sets = NDArray[Any]
# How far inside a surface a point is taken, so that rounding cannot put it on the other side.
HAIR_M = 0.002
_EVEN_STATIONS = 32
_BESIDE_BULKHEAD_M = 0.005
# Fewer points than this in no compartment are rounding, where two surfaces meet at a sharp edge.
_STRAY_POINTS = 3


@dataclass(frozen=True)
class Outline:
    """A cross-section as edges in no order, indexed by edge, end and (y, z). The inside is on each one's left."""

    edges: Array

    @classmethod
    def of(cls, triangles: Array, x_m: float) -> "Outline":
        ahead = triangles[:, :, 0] > x_m
        crossing = (ahead[:, 0] != ahead[:, 1]) | (ahead[:, 0] != ahead[:, 2])
        corners, ahead = triangles[crossing], ahead[crossing]
        following, next_ahead = corners[:, (1, 2, 0)], ahead[:, (1, 2, 0)]
        ends = []
        for passes in (ahead & ~next_ahead, ~ahead & next_ahead):
            start, stop = corners[passes], following[passes]
            ends.append((start + (stop - start) * ((x_m - start[:, :1]) / (stop - start)[:, :1]))[:, 1:])
        edges = np.stack(ends, axis=1)
        return cls(edges[np.abs(ends[1] - ends[0]).max(axis=1, initial=0) > 1e-9])

    def crossings(self, axis: int, at_m: Array) -> Array:
        """Where each line of constant y (`axis` 0) or z (1) meets each edge: the other coordinate, or NaN."""
        (start, stop), (other_start, other_stop) = self.edges[:, :, axis].T, self.edges[:, :, 1 - axis].T
        at = at_m[:, None]
        share = (at - start) / np.where(stop == start, 1.0, stop - start)
        return np.where((start <= at) != (stop <= at), other_start + share * (other_stop - other_start), np.nan)

    def holds(self, points_m: Array) -> NDArray[np.bool_]:
        corners = self.edges.reshape(-1, 2)
        low, high = corners.min(axis=0, initial=np.inf), corners.max(axis=0, initial=-np.inf)
        inside: NDArray[np.bool_] = ((low <= points_m) & (points_m <= high)).all(axis=1)
        if len(near := points_m[inside]):
            inside[inside] = (self.crossings(1, near[:, 1]) > near[:, :1]).sum(axis=1) % 2 == 1
        return inside

    def outermost_m(self, sign: int, levels_m: Array) -> Array:
        """How far it reaches toward that side at each level; -inf where it is not there."""
        furthest: Array = np.fmax.reduce(sign * self.crossings(1, levels_m), axis=1, initial=-np.inf)
        return furthest

    def below(self, z_m: float) -> "Outline":
        """The edges that reach below that height."""
        return Outline(self.edges[self.edges[:, :, 1].min(axis=1) < z_m])

    @cached_property
    def directions(self) -> tuple[Array, Array, Array]:
        """Each edge's length, and its unit vectors along and inward."""
        runs = self.edges[:, 1] - self.edges[:, 0]
        lengths = np.hypot(*runs.T)
        along = runs / lengths[:, None]
        return lengths, along, along[:, ::-1] * (-1, 1)

    def points_m(self, spacing_m: float, inside_m: float) -> Array:
        """That far inside it, by both ends of every edge and no further apart than `spacing_m`."""
        lengths, along, inward = self.directions
        steps = np.ceil(lengths / spacing_m).astype(int)
        edge = np.repeat(np.arange(len(lengths)), steps + 1)
        shares = (np.arange(len(edge)) - ((steps + 1).cumsum() - steps - 1)[edge]) / steps[edge]
        clear = np.minimum(HAIR_M, lengths / 2)[edge]
        distances = clear + shares * (lengths[edge] - 2 * clear)
        points: Array = self.edges[edge, 0] + along[edge] * distances[:, None] + inward[edge] * inside_m
        return points

    def under(self, points_m: Array, depth_m: float) -> tuple[NDArray[np.intp], Array, Array]:
        """The points within that depth of an edge, square to it: each one's index, its foot there, and its depth."""
        lengths, along, inward = self.directions
        starts = self.edges[:, 0]
        distances, depths = (points_m @ unit.T - (starts * unit).sum(axis=1) for unit in (along, inward))
        point, edge = np.nonzero((depths > 0) & (depths < depth_m) & (distances >= 0) & (distances <= lengths))
        return point, starts[edge] + along[edge] * distances[point, edge, None], depths[point, edge]


@dataclass(frozen=True)
class Station:
    """The section at `x_m`. What is found in it may hold as far as the next one each way, and is taken to."""

    x_m: float
    aft_m: float
    forward_m: float
    shell: Outline
    compartments: tuple[tuple[int, Outline], ...]


class Stations:
    """`undivided_m` is a point that damage can reach, and that lies in the hull but in no compartment."""

    def __init__(self, hull: Solid, compartments: Sequence[Solid]) -> None:
        self.bounds_m = np.array([solid.bounds_m for solid in compartments])
        self.undivided_m: Point | None = None
        self._type = np.uint64 if len(compartments) <= 64 else object
        aft, forward = hull.bounds_m[:2]
        bulkheads = self.bounds_m[:, :2].ravel()
        beside = (bulkheads - _BESIDE_BULKHEAD_M, bulkheads + _BESIDE_BULKHEAD_M)
        even = np.linspace(aft, forward, _EVEN_STATIONS + 1)
        cuts = np.unique(np.concatenate([bulkheads, *beside, even]).clip(aft, forward).round(3)).tolist()
        shell, triangles = hull.triangles, [solid.triangles for solid in compartments]
        self.each: list[Station] = []
        places = [aft, *((start + stop) / 2 for start, stop in pairwise(cuts)), forward]
        for start, x, stop in zip(places, places[1:], places[2:], strict=False):
            present = np.flatnonzero((self.bounds_m[:, 0] < x) & (x < self.bounds_m[:, 1])).tolist()
            outlines = tuple((1 << index, Outline.of(triangles[index], x)) for index in present)
            self.each.append(Station(x, start, stop, Outline.of(shell, x), outlines))

    def no_sets(self, *shape: int) -> Sets:
        return np.zeros(shape, dtype=self._type)

    def look_for_gap(self, station: Station, points_m: Array) -> None:
        """Among these points (y, z), which damage can reach."""
        if self.undivided_m is not None:
            return
        stray = points_m
        for _, outline in station.compartments:
            stray = stray[~outline.holds(stray)]
            if len(stray) < _STRAY_POINTS:
                return
        stray = stray[station.shell.holds(stray)]
        if len(stray) >= _STRAY_POINTS:
            y, z = stray[len(stray) // 2].tolist()
            self.undivided_m = station.x_m, y, z

    def runs(self, along: Sequence[int], length_m: float) -> set[int]:
        """What a damage of up to that length opens, anywhere along a line that opens `along[i]` at station i."""
        starts = [index for index in range(len(along)) if index == 0 or along[index] != along[index - 1]]
        pieces = [
            (along[start], self.each[start].aft_m, self.each[stop - 1].forward_m)
            for start, stop in pairwise([*starts, len(along)])
            if along[start]
        ]
        found: set[int] = set()
        for first, (_, _, leaves_m) in enumerate(pieces):
            total = 0
            for opened, enters_m, _ in pieces[first:]:
                if enters_m - leaves_m > length_m - 1e-9:
                    break
                total |= opened
                found.add(total)
        return found


def starts_of_runs(rows: Sets) -> NDArray[np.bool_]:
    """Which rows are not the same as the one before."""
    return np.append(True, (rows[1:] != rows[:-1]).any(axis=tuple(range(1, rows.ndim))))


def changes(rows: Sets) -> Sets:
    changed: Sets = rows[starts_of_runs(rows)]
    return changed
