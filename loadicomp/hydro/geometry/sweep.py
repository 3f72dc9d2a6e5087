"""One floater heeled through her whole range, at heels close enough that cubics between them are the curve."""

import math
from bisect import bisect_right
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import lru_cache
from itertools import pairwise
from operator import attrgetter

import numpy as np

from ...files.models import Point
from ...lazy import cached_property
from ...solids import Solid
from ...solids.immersion import AREA, MOMENT_X, MOMENT_Y, VOLUME, Immersion, axes_components, water_axes
from ..floating import Array
from ..hermite import cubic, hermite
from .equilibrium import Floater, Guess, Work
from .search import Balance, Fate

_FINEST = math.radians(0.1)
_MOST_PARTS = 6
_SYMMETRY = 2e-5
_HEEL = attrgetter("heel")

Span = tuple[Balance, Balance]


@dataclass(frozen=True, slots=True)
class Extent:
    """How far and how finely she is heeled.

    Without `reach_deg` it is to 90°, and on to 180° where she still rights herself there with all her `inlets_m`
    above the water. `tolerance` is how far a cubic's mean may lie from the true mean of GZ, as a fraction of her
    breadth, or of 10 m if that is less; `share` allows that fraction of GZ itself, where that is more.
    """

    reach_deg: float | None = None
    step_deg: float = 7.5
    tolerance: float = 4e-5
    share: float = 0.0
    inlets_m: tuple[Point, ...] = ()

    def heels(self, symmetric: bool) -> list[float]:
        """Those to begin with, ascending, in radians."""
        reach = self.reach_deg or 90
        count = math.ceil(reach / self.step_deg)
        return [math.radians(reach * step / count) for step in range(0 if symmetric else -count, count + 1)]


@dataclass(frozen=True)
class Sweep:
    """`knots` are afloat, at ascending heels. `fates` says what ended them to port and to starboard.

    `jumps` are the heels at which those spans begin that no cubic fits, however short: they are taken as straight.
    """

    knots: list[Balance]
    fates: tuple[Fate, Fate]
    jumps: frozenset[float]

    @cached_property
    def reach_deg(self) -> tuple[float, float]:
        return round(math.degrees(self.knots[0].heel), 9), round(math.degrees(self.knots[-1].heel), 9)

    def at(self, heels_deg: Array) -> Array:
        """Rows of trim, the sea's level and GZ."""
        table = self._table
        return hermite(table[0], table[1:4], table[4:7], np.radians(heels_deg), table[7] if self.jumps else None)

    def guess(self, heel: float) -> Guess:
        index = bisect_right(self.knots, heel, key=_HEEL)
        if index in (0, len(self.knots)):
            return heel, self.knots[min(index, len(self.knots) - 1)].place
        return _guess(self.knots[index - 1], self.knots[index], heel)

    @cached_property
    def _table(self) -> Array:
        rows = [
            (heel, place[0], place[1], gz, slopes[0], slopes[1], gz_slope, heel not in self.jumps)
            for heel, _, place, slopes, gz, gz_slope, _, _ in self.knots
        ]
        return np.array(rows).T.copy()


def sweeping(floater: Floater, symmetric: bool, extent: Extent) -> Work[Sweep | None]:
    """None where she cannot float upright. `symmetric` is said of her solids: G may lie off the centreline."""
    heels = extent.heels(symmetric)
    knots = [] if floater.sinks else (yield from floater.heeling(heels))
    if floater.sinks or floater.upright.fate != "afloat":
        return None
    knots, jumps = yield from _completed(floater, knots, extent)
    if symmetric and floater.centre_m[1] == 0:
        knots = [knot._replace(gz_m=0.0) if knot.heel % math.pi < 1e-9 else knot for knot in knots]
        jumps += [(end.mirrored(), start) for start, end in jumps]
        knots = [*(knot.mirrored() for knot in knots[:0:-1]), *knots]
    elif symmetric:
        port = yield from floater.mirroring([knot for knot in knots[1:] if knot.fate == "afloat"])
        beyond = [-heel for heel in heels if heel > 0 and (not port or -heel < port[-1].heel)]
        port, port_jumps = yield from _completed(
            floater, [knots[0], *port, *(yield from floater.heeling(beyond))], extent
        )
        knots, jumps = port + knots[1:], port_jumps + jumps
    afloat = [knot for knot in knots if knot.fate == "afloat"]
    return Sweep(afloat, (knots[0].fate, knots[-1].fate), frozenset(start.heel for start, _ in jumps))


def _completed(floater: Floater, knots: list[Balance], extent: Extent) -> Work[tuple[list[Balance], list[Span]]]:
    """Failures tried again, the curve taken further where the extent says so, and then refined."""
    knots = yield from _retried(floater, knots)
    if extent.reach_deg is None:
        ends = [end for end in (knots[0], knots[-1]) if end.fate == "afloat" and _goes_on(end, extent.inlets_m)]
        onward = [math.pi / 2 + heel for heel in extent.heels(symmetric=True)[1:]]
        if further := [math.copysign(heel, end.heel) for end in ends for heel in onward if heel > abs(end.heel)]:
            knots = yield from _retried(floater, [*knots, *(yield from floater.heeling(further))])
    return (yield from _refined(floater, knots, extent))


def _goes_on(end: Balance, inlets_m: Iterable[Point]) -> bool:
    if end.gz_m * end.heel <= 0:
        return False
    trim, level, *_ = end.place
    *_, along, across, up = axes_components(math.sin(end.heel), math.cos(end.heel), math.sin(trim), math.cos(trim))
    return all(x * along + y * across + z * up > level for x, y, z in inlets_m)


def _to_first_failures(knots: Iterable[Balance]) -> list[Balance]:
    """Ascending. Nothing is kept beyond a heel with no solution, which stays as the end."""
    ordered = sorted(knots, key=_HEEL)
    failed = [knot.heel for knot in ordered if knot.fate != "afloat"]
    port = max((heel for heel in failed if heel < 0), default=-math.inf)
    starboard = min((heel for heel in failed if heel > 0), default=math.inf)
    return [knot for knot in ordered if port <= knot.heel <= starboard]


def _retried(floater: Floater, knots: list[Balance]) -> Work[list[Balance]]:
    """A heel that failed from a distant guess is approached again from its neighbour, in small steps."""
    if all(knot.fate == "afloat" for knot in knots):
        return sorted(knots, key=_HEEL)
    kept = [floater.upright]
    for side in (-1, 1):
        inner = floater.upright
        for knot in sorted((knot for knot in knots if side * knot.heel > 0), key=_HEEL, reverse=side < 0):
            onward = [knot] if knot.fate == "afloat" else (yield from floater.settling(_approach(inner, knot.heel)))
            kept += onward
            if any(each.fate != "afloat" for each in onward):
                break
            inner = onward[-1]
    return _to_first_failures(kept)


def _approach(inner: Balance, heel: float) -> Iterator[Guess]:
    for each in np.linspace(inner.heel, heel, 11)[1:].tolist():
        # The slopes are trusted for a degree or so: near a trim that she falls away from, they grow without bound.
        turn = min(max(each - inner.heel, -0.02), 0.02)
        yield each, [value + slope * turn for value, slope in zip(inner.place, inner.slopes, strict=True)]


def _refined(floater: Floater, knots: list[Balance], extent: Extent) -> Work[tuple[list[Balance], list[Span]]]:
    """Each span whose cubic is in doubt is divided. Also gives the spans still far from one at the finest."""
    aft, forward, port, starboard, *_ = floater.bounds_m
    tolerance_m = extent.tolerance * min(starboard - port, 10)
    spans, jumps = list(pairwise(knots)), []
    while spans:
        divided = []
        for start, end in spans:
            if start.fate != "afloat" or end.fate != "afloat":
                continue
            allowed_m = tolerance_m
            if extent.share and start.gz_m * end.gz_m > 0:
                allowed_m = max(tolerance_m, extent.share * min(abs(start.gz_m), abs(end.gz_m)))
            if (misfit := _misfit_m(start, end, aft, forward) / allowed_m) <= 1:
                continue
            finest_parts = math.ceil((end.heel - start.heel) / _FINEST)
            if finest_parts > 1:
                # Across a corner of the hull, the misfit falls only with the square of the span.
                parts = min(math.ceil(1.3 * math.sqrt(misfit)), _MOST_PARTS, finest_parts)
                heels = (start.heel + (end.heel - start.heel) * part / parts for part in range(1, parts))
                divided.append((start, end, [_guess(start, end, heel) for heel in heels]))
            elif misfit > 10:
                jumps.append((start, end))
        found = iter((yield from floater.settling(guess for _, _, guesses in divided for guess in guesses)))
        spans = []
        for start, end, guesses in divided:
            between = [next(found) for _ in guesses]
            knots = knots + between
            spans += pairwise([start, *between, end])
    return _to_first_failures(knots), jumps


def _guess(start: Balance, end: Balance, heel: float) -> Guess:
    width = end.heel - start.heel
    ahead = (heel - start.heel) / width
    ends = zip(start.place, end.place, start.slopes, end.slopes, strict=True)
    return heel, [cubic(one, other, leaving, arriving, width, ahead) for one, other, leaving, arriving in ends]


def _misfit_m(start: Balance, end: Balance, aft_m: float, forward_m: float) -> float:
    """The area under GZ is exactly the rise of G over B, which shows an error of one sign.

    An error that changes sign within the span shows as a strong twist in the cubic itself: of GZ, or of the water's
    level at her ends.
    """
    width = end.heel - start.heel
    (trim, level), (end_trim, end_level) = start.place[:2], end.place[:2]
    # She heels about her own length, which the trim tilts: only that part of GZ resists the heeling.
    tilt, end_tilt = math.cos(trim), math.cos(end_trim)
    slope = start.gz_slope_m * tilt - start.gz_m * math.sin(trim) * start.slopes[0]
    end_slope = end.gz_slope_m * end_tilt - end.gz_m * math.sin(end_trim) * end.slopes[0]
    mean = (start.gz_m * tilt + end.gz_m * end_tilt) / 2 - width * (end_slope - slope) / 12
    gz_twist = (start.gz_slope_m + end.gz_slope_m) / 2 * width - (end.gz_m - start.gz_m)
    trim_twist = (start.slopes[0] + end.slopes[0]) / 2 * width - (end_trim - trim)
    level_twist = (start.slopes[1] + end.slopes[1]) / 2 * width - (end_level - level)
    at_her_ends = abs(level_twist - trim_twist * (aft_m + forward_m) / 2) + abs(trim_twist) * (forward_m - aft_m) / 2
    return max(abs(mean - (end.rise_m - start.rise_m) / width), abs(gz_twist) / 10, at_her_ends / 20)


def is_symmetric(solid: Solid) -> bool:
    """Port and starboard float alike, within a small part of the curve's own tolerance."""
    return are_mirror_images(solid, solid)


@lru_cache(maxsize=1024)
def are_mirror_images(one: Solid, other: Solid) -> bool:
    """Probed by cuts at many heels and depths, as two sides of a shape are seldom divided into the same triangles."""
    aft, forward, left, right, *_ = one.bounds_m
    if abs(left + other.bounds_m[3]) + abs(right + other.bounds_m[2]) > 0.01 * (right - left):
        return False
    fractions = np.tile([0.2, 0.4, 0.6, 0.8, 1.01], 4)[:, None]
    heels = np.radians([10, -40, 75, -130]).repeat(5)
    immersion, level = Immersion([(one, 1.0)]), np.zeros(len(heels))
    axes = water_axes(heels, level)
    low, high = immersion.span(axes[2])
    levels = low + (high - low) * fractions
    mine, theirs = immersion.cut(axes, levels), Immersion([(other, 1.0)]).cut(water_axes(-heels, level), levels)
    theirs[MOMENT_Y] *= -1
    gaps = np.abs(mine - theirs)[:AREA].max(axis=(1, 2)) / one.volume_m3
    return bool(
        gaps[VOLUME] < _SYMMETRY
        and gaps[MOMENT_X] < _SYMMETRY * max(abs(aft), abs(forward))
        and gaps[MOMENT_Y] < _SYMMETRY * max(abs(left), abs(right)) * 2
    )
