"""2.7.1 and 2.7.2: the sizes of damage, and what a blow to the side, the bow or the stern opens.

Each search also takes every lesser length, height and depth (2.6.6).
"""

from dataclasses import dataclass
from itertools import combinations, product

import numpy as np

from ....hydro.floating import Array, Undetermined
from ....solids import Solid
from ....text import msg
from .stations import HAIR_M, Sets, Station, Stations, changes

_EVEN_LEVELS = 16
_DEPTH_SHARES = np.linspace(0, 1, 13)
_SHARES_A_PROBE = 3


@dataclass(frozen=True, slots=True)
class Extents:
    """From her volume, length and draught at the design waterline."""

    volume_m3: float
    waterline_length_m: float
    draught_m: float

    @property
    def scale_m(self) -> float:
        return float(self.volume_m3 ** (1 / 3))

    @property
    def length_m(self) -> float:
        """2.7.1.1.1, 2.7.2.1.1, 2.7.5.2.1."""
        return min(0.75 * self.scale_m, 3 + 0.225 * self.scale_m, 11.0)

    @property
    def penetration_m(self) -> float:
        """2.7.1.1.2, 2.7.2.1.2."""
        return 0.2 * self.scale_m

    @property
    def bow_raking_m(self) -> float:
        """2.7.4.1.1."""
        return 0.55 * self.waterline_length_m

    @property
    def raking_m(self) -> float:
        """2.7.4.1.2."""
        return min(self.waterline_length_m / 2 + 10, 35) / 100 * self.waterline_length_m

    @property
    def raking_band_m(self) -> tuple[float, float]:
        """2.7.4.2: girth and depth."""
        return 0.1 * self.scale_m, min(0.04 * self.scale_m, 0.5)

    @property
    def bottom_band_m(self) -> tuple[float, float]:
        """2.7.5.2: girth and depth."""
        return 0.2 * self.scale_m, 0.02 * self.scale_m


def design_extents(hull: Solid, draught_m: float) -> tuple[Extents, Solid]:
    """And her part below the design waterline, which is level at that draught."""
    aft, forward, port, starboard, keel, _ = hull.bounds_m
    if draught_m <= keel + HAIR_M:
        raise Undetermined(msg("No part of the hull is below limits.max_draught_m."))
    underwater = hull & Solid.box((aft - 1, forward + 1, port - 1, starboard + 1, keel - 1, draught_m))
    return Extents(underwater.volume_m3, underwater.bounds_m[1] - underwater.bounds_m[0], draught_m), underwater


def side_damage(stations: Stations, extents: Extents, sign: int) -> set[int]:
    """To starboard where `sign` is 1."""
    decks = stations.bounds_m[:, 4:].ravel()
    even = np.linspace(decks.min(), decks.max(), _EVEN_LEVELS + 1)[1:-1]
    levels = np.unique(np.concatenate([decks - 2 * HAIR_M, decks + 2 * HAIR_M, even, [extents.draught_m]]).round(3))
    walls = np.unique((sign * stations.bounds_m[:, 2:4]).round(3))[::-1]
    # Indexed by depth, level and station.
    opened = np.array([_from_the_side(stations, each, extents, sign, levels, walls) for each in stations.each])
    lines: set[tuple[int, ...]] = set()
    for by_level in changes(opened.transpose(1, 2, 0)):
        rows = changes(by_level)
        for lowest in range(len(rows)):
            lines.update(map(tuple, changes(np.bitwise_or.accumulate(rows[lowest:])).tolist()))
    return set().union(*(stations.runs(line, extents.length_m) for line in lines))


def end_damage(stations: Stations, reach_m: float, sign: int) -> set[int]:
    """Up to that far from the bow where `sign` is 1, or from the stern; across her whole breadth or a part."""
    end = stations.each[-1].forward_m if sign > 0 else stations.each[0].aft_m
    for station in stations.each:
        if abs(station.x_m - end) < reach_m and len(station.shell.edges):
            corners = station.shell.edges.reshape(-1, 2)
            grid = np.linspace(corners.min(axis=0), corners.max(axis=0), 2 * _EVEN_LEVELS + 1)[1::2]
            stations.look_for_gap(station, np.stack(np.meshgrid(*grid.T), axis=-1).reshape(-1, 2))
    bounds = stations.bounds_m
    distances = (end - bounds[:, 1] if sign > 0 else bounds[:, 0] - end).round(3)
    found = set()
    for reach in np.unique(distances[distances < reach_m]):
        near = np.flatnonzero(distances <= reach).tolist()
        across, up = _bands(near, bounds[near, 2:4]), _bands(near, bounds[near, 4:])
        found |= {wide & high for wide, high in product(across, up)}
    return found - {0}


def _from_the_side(
    stations: Stations, station: Station, extents: Extents, sign: int, levels_m: Array, walls_m: Array
) -> Sets:
    """By depth and level. The depths are shares of the whole, and those that stop just short of each wall."""
    shell, inboard = _side_and_inboard_face(station, extents, sign, levels_m)
    reached = shell > inboard + 2 * HAIR_M
    outer, inner = np.where(reached, shell - HAIR_M, 0), np.where(reached, inboard + HAIR_M, 0)
    shares = outer + (inner - outer) * _DEPTH_SHARES[:, None]
    points = np.stack(np.broadcast_arrays(sign * shares[::_SHARES_A_PROBE], levels_m), axis=-1)
    stations.look_for_gap(station, points[:, reached].reshape(-1, 2))
    faces = np.where(reached, np.concatenate([shares, np.maximum(walls_m[:, None] + HAIR_M, inner)]), np.inf)
    opened = stations.no_sets(*faces.shape)
    for bit, outline in station.compartments:
        opened[outline.outermost_m(sign, levels_m) > faces] |= bit
    return opened


def _side_and_inboard_face(station: Station, extents: Extents, sign: int, levels_m: Array) -> tuple[Array, Array]:
    """The face is upright, or parallel to her side at the waterline wherever that takes it further in."""
    draught, step = extents.draught_m, extents.draught_m / 10
    outermost = station.shell.outermost_m(sign, np.append(levels_m, [draught - step, draught, draught + step]))
    shell, (just_below, at_waterline, just_above) = outermost[:-3], outermost[-3:].tolist()
    if at_waterline == -np.inf:
        return shell, np.full(len(shell), shell.max() - extents.penetration_m)
    # Flatter than 45° is her bottom or her deck.
    flare, tumblehome = (min(max((at_waterline - each) / step, 0.0), 1.0) for each in (just_below, just_above))
    lean = np.maximum(flare * (draught - levels_m), tumblehome * (levels_m - draught))
    return shell, at_waterline - extents.penetration_m - lean


def _bands(indices: list[int], spans_m: Array) -> set[int]:
    """The compartments that lie between any two of their own boundaries."""
    spans = spans_m.round(3).tolist()
    return {
        sum(1 << index for index, (start, stop) in zip(indices, spans, strict=True) if start < high and stop > low)
        for low, high in combinations(sorted({edge for span in spans for edge in span}), 2)
    }
