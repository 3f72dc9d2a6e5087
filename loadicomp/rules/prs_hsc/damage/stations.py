"""The hull cut into cross-sections, in which the compartment at any point can be looked up.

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
from ....solids import Solid

Sets = NDArray[Any]
# How far inside a surface a point is taken, so that rounding cannot put it on the other side.
HAIR_M = 0.002
_EVEN_STATIONS = 24
_BESIDE_BULKHEAD_M = 0.02
# Fewer points than this in no compartment are rounding, where two surfaces meet at a sharp edge.
_STRAY_POINTS = 3


@dataclass(frozen=True)
class Outline:
    """A cross-section as edges in no order, indexed by edge, end and (y, z). The inside is on each one's left."""

    edges: Array

    @classmethod
    def of(cls, triangles: Array, x_m: float) -> "Outline":
        ahead = triangles[:, :, 0] > x_m
        crossing = ahead.any(axis=1) & ~ahead.all(axis=1)
        corners, ahead = triangles[crossing], ahead[crossing]
        following, next_ahead = np.roll(corners, -1, axis=1), np.roll(ahead, -1, axis=1)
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
        inside: NDArray[np.bool_] = (self.crossings(1, points_m[:, 1]) > points_m[:, :1]).sum(axis=1) % 2 == 1
        return inside

    def shell_points(self, spacing_m: float, below_m: float) -> tuple[Array, Array]:
        """Points along it up to that height, no further apart than `spacing_m`, and the inward normal at each."""
        edges = self.edges[self.edges[:, :, 1].min(axis=1) < below_m]
        runs = edges[:, 1] - edges[:, 0]
        lengths = np.hypot(*runs.T)
        counts = np.ceil(lengths / spacing_m).astype(int)
        edge = np.repeat(np.arange(len(edges)), counts)
        shares = (np.arange(len(edge)) - (counts.cumsum() - counts)[edge] + 0.5) / counts[edge]
        points = edges[edge, 0] + runs[edge] * shares[:, None]
        normals = (runs[:, ::-1] * (-1, 1) / lengths[:, None])[edge]
        return points[points[:, 1] < below_m], normals[points[:, 1] < below_m]


@dataclass(frozen=True)
class Station:
    """A slice with no bulkhead in it, for which the section at its middle stands."""

    aft_m: float
    forward_m: float
    shell: Outline
    compartments: tuple[tuple[int, Outline], ...]

    @property
    def x_m(self) -> float:
        return (self.aft_m + self.forward_m) / 2


class Stations:
    """`undivided_m` is a point that was looked up, and lay in the hull but in no compartment."""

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
        for start, stop in pairwise(cuts):
            x = (start + stop) / 2
            present = np.flatnonzero((self.bounds_m[:, 0] < x) & (x < self.bounds_m[:, 1])).tolist()
            outlines = tuple((1 << index, Outline.of(triangles[index], x)) for index in present)
            self.each.append(Station(start, stop, Outline.of(shell, x), outlines))

    def no_sets(self, *shape: int) -> Sets:
        return np.zeros(shape, dtype=self._type)

    def look_up(self, station: Station, points_m: Array, wanted: NDArray[np.bool_]) -> Sets:
        """The compartments at each point that is `wanted`. The last index of `points_m` is (y, z)."""
        points = points_m[wanted]
        found = self.no_sets(len(points))
        for bit, outline in station.compartments:
            found[outline.holds(points)] |= bit
        if self.undivided_m is None:
            stray = points[found == 0]
            stray = stray[station.shell.holds(stray)]
            if len(stray) >= _STRAY_POINTS:
                y, z = stray[len(stray) // 2].tolist()
                self.undivided_m = station.x_m, y, z
        sets = self.no_sets(*wanted.shape)
        sets[wanted] = found
        return sets

    def runs(self, along: Sequence[int], length_m: float) -> set[int]:
        """What a damage of up to that length opens, anywhere along a line that opens `along[i]` at station i."""
        pieces: list[tuple[int, float, float]] = []
        for opened, station in zip(along, self.each, strict=True):
            if pieces and pieces[-1][0] == opened:
                pieces[-1] = opened, pieces[-1][1], station.forward_m
            else:
                pieces.append((opened, station.aft_m, station.forward_m))
        found = set()
        for first, (_, _, leaves_m) in enumerate(pieces):
            total = 0
            for opened, enters_m, _ in pieces[first:]:
                if enters_m - leaves_m > length_m - 1e-9:
                    break
                total |= opened
                found.add(total)
        return found - {0}
