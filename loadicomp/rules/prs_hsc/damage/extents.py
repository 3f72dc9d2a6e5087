"""2.7.1 and 2.7.2: the sizes of damage, and what a blow to the side, the bow or the stern opens.

Each search also takes every lesser length, height and depth (2.6.6).
"""

from dataclasses import dataclass
from itertools import combinations, product

import numpy as np

from ....hydro.floating import Array, Undetermined
from ....solids import Solid
from ....text import msg
from .stations import HAIR_M, Sets, Station, Stations

_EVEN_LEVELS = 12
_DEPTH_SHARES = np.linspace(0, 1, 13)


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
    levels = np.unique(np.concatenate([decks - 2 * HAIR_M, decks + 2 * HAIR_M, even]).round(3))
    # Indexed by depth, level and station.
    opened = np.array([_from_the_side(stations, each, extents, sign, levels) for each in stations.each]).T
    lines: set[tuple[int, ...]] = set()
    for by_level in _changes(opened):
        rows = _changes(by_level)
        for lowest in range(len(rows)):
            lines.update(map(tuple, _changes(np.bitwise_or.accumulate(rows[lowest:])).tolist()))
    return set().union(*(stations.runs(line, extents.length_m) for line in lines))


def end_damage(stations: Stations, reach_m: float, sign: int) -> set[int]:
    """Up to that far from the bow where `sign` is 1, or from the stern; across her whole breadth or a part."""
    bounds = stations.bounds_m
    aft, forward = stations.each[0].aft_m, stations.each[-1].forward_m
    distances = (forward - bounds[:, 1] if sign > 0 else bounds[:, 0] - aft).round(3)
    found = set()
    for reach in np.unique(distances[distances < reach_m]):
        near = np.flatnonzero(distances <= reach).tolist()
        across, up = _bands(near, bounds[near, 2:4]), _bands(near, bounds[near, 4:])
        found |= {wide & high for wide, high in product(across, up)}
    return found - {0}


def _from_the_side(stations: Stations, station: Station, extents: Extents, sign: int, levels_m: Array) -> Sets:
    """By level and depth. The damage's inboard face is flat, and lies parallel to a flared side below the water."""
    draught = extents.draught_m
    step = draught / 10
    crossings = sign * station.shell.crossings(1, np.append(levels_m, [draught, draught - step]))
    *outermost, at_waterline, just_below = np.fmax.reduce(crossings, axis=1, initial=-np.inf).tolist()
    shell = np.array(outermost)
    if at_waterline == -np.inf:
        inboard = np.full(len(shell), shell.max() - extents.penetration_m)
    else:
        flare = min(max((at_waterline - just_below) / step, 0.0), 1.0)  # Flatter than 45° is her bottom.
        inboard = at_waterline - extents.penetration_m - flare * np.maximum(draught - levels_m, 0)
    reached = shell > inboard + 2 * HAIR_M
    outer, inner = np.where(reached, shell - HAIR_M, 0), np.where(reached, inboard + HAIR_M, 0)
    across = sign * (outer[:, None] + (inner - outer)[:, None] * _DEPTH_SHARES)
    points = np.stack(np.broadcast_arrays(across, levels_m[:, None]), axis=-1)
    opened = stations.look_up(station, points, np.broadcast_to(reached[:, None], across.shape))
    return np.bitwise_or.accumulate(opened, axis=1)


def _changes(sets: Sets) -> Sets:
    """Without each row that is the same as the one before it."""
    differs = (sets[1:] != sets[:-1]).any(axis=tuple(range(1, sets.ndim)))
    changed: Sets = sets[np.append(True, differs)]
    return changed


def _bands(indices: list[int], spans_m: Array) -> set[int]:
    """The compartments that lie between any two of their own boundaries."""
    spans = spans_m.round(3).tolist()
    return {
        sum(1 << index for index, (start, stop) in zip(indices, spans, strict=True) if start < high and stop > low)
        for low, high in combinations(sorted({edge for span in spans for edge in span}), 2)
    }
