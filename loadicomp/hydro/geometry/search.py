"""Sinkage and trim at one heel, by Newton's method on the exact waterplane.

A floating body rests where its potential energy is least, so a step that raises the energy is halved. That keeps
the search from ending on a trim that she would fall away from. The search only asks for cuts and is sent them, so
that the searches at many heels can share each pass through the mesh.
"""

import math
from collections.abc import Generator, Sequence
from typing import Literal, NamedTuple

from ...files.models import Point
from ...solids.immersion import axes_components

Fate = Literal["afloat", "plunges", "unsolved"]
# The trim, by the stern; then the levels above the origin of the sea and of each pool. Angles are in radians.
Place = Sequence[float]
# The water's nine axis components; the levels; and whether the pools' levels need a search of their own first.
Question = tuple[Sequence[float], Sequence[float], bool]
# For the hull and then for each pool: the rows of its cut, and the level at which it was made.
Answer = list[list[float]]

MOST_STEPS = 100
# Pools are first solved together with the hull. After this many steps their levels are found anew for each.
_JOINT_STEPS = 8
_LONGEST_TRIM_STEP = 0.2
_ON_END = math.radians(80)


class Pool(NamedTuple):
    """Sea water inside her, which keeps its amount and finds its own level."""

    volume_m3: float
    capacity_m3: float


class Weight(NamedTuple):
    """What is carried, as a volume of the sea; and the hull's size, which scales the steps.

    `lesser_m3` is the lesser of her volumes under water and above it.
    """

    volume_m3: float
    centre_m: Point
    pools: tuple[Pool, ...]
    length_m: float
    depth_m: float
    lesser_m3: float


class Balance(NamedTuple):
    """Where she floats when held at one heel. Only `heel` and `fate` have a meaning unless she is afloat.

    Slopes are by heel, free to trim. `rise_m` is the height of G above B. `last_cut` is the trim at
    which the search last cut her, and what it found.
    """

    heel: float
    fate: Fate
    place: Place = ()
    slopes: Place = ()
    gz_m: float = math.nan
    gz_slope_m: float = math.nan
    rise_m: float = math.nan
    last_cut: tuple[float, Answer] = (math.nan, [])

    def mirrored(self) -> "Balance":
        slopes = [-slope for slope in self.slopes]
        return Balance(-self.heel, self.fate, self.place, slopes, -self.gz_m, self.gz_slope_m, self.rise_m)


def search(weight: Weight, heel: float, guess: Place, tolerance: float) -> Generator[Question, Answer, Balance]:
    """The last step is applied to GZ too, so that the error left is of its square.

    `tolerance` bounds that step, as a fraction of her depth, or of less where she is very light or nearly awash.
    """
    wanted, (centre_x, centre_y, centre_z), pools, length, depth, lesser = weight
    sin_heel, cos_heel = math.sin(heel), math.cos(heel)
    across = centre_y * cos_heel + centre_z * sin_heel
    above = centre_z * cos_heel - centre_y * sin_heel
    trim, *levels = guess
    least, stranded = math.inf, False
    turn, steps = 0.0, [0.0]
    for count in range(MOST_STEPS):
        sin_trim, cos_trim = math.sin(trim), math.cos(trim)
        axes = axes_components(sin_heel, cos_heel, sin_trim, cos_trim)
        answer = yield axes, levels, stranded or count >= _JOINT_STEPS
        volume, moment_x, moment_y, moment_z, area, x, y, xx, xy, yy, level = answer[0]
        x, y, xx, xy, yy = centred(area, x, y, xx, xy, yy)
        levels, centres = [level], [(x, y)]
        doubt = unsettled = 0.0
        stranded = False
        for pool, cut in zip(pools, answer[1:], strict=True) if pools else ():
            held, pool_x, pool_y, pool_z, surface, *moments, pool_level = cut
            middle_x, middle_y, pool_xx, pool_xy, pool_yy = centred(surface, *moments)
            lacking = pool.volume_m3 - held
            step = _pool_step(pool, held, surface)
            stranded = stranded or not abs(step) < depth
            volume -= pool.volume_m3
            moment_x -= pool_x + lacking * middle_x
            moment_y -= pool_y + lacking * middle_y
            moment_z -= pool_z + lacking * (pool_level + step / 2)
            xx, xy, yy = xx - pool_xx, xy - pool_xy, yy - pool_yy
            doubt, unsettled = doubt + abs(lacking * step) / wanted, max(unsettled, abs(step))
            levels.append(pool_level + step)
            centres.append((middle_x, middle_y))
        if stranded:
            levels[1:] = [cut[-1] for cut in answer[1:]]
            continue

        along, up = centre_x * cos_trim - above * sin_trim, centre_x * sin_trim + above * cos_trim
        lacking, arm = wanted - volume, x - along
        moment_z -= up * volume
        energy = -(lacking * (level - up) + moment_z) / wanted
        if energy - doubt > least + 1e-7 * depth:
            turn, steps = turn / 2, [step / 2 for step in steps]
            trim, levels = trim - turn, [each - step for each, step in zip(levels, steps, strict=True)]
            continue
        if abs(trim) > _ON_END:
            return Balance(heel, "plunges")
        least = energy + doubt
        stiffness, moment = xx + moment_z, moment_x - along * volume + arm * lacking
        sink = lacking / (area if area > 1e-12 else 1e-12)
        turn = moment / stiffness if stiffness > 0 else math.copysign(_LONGEST_TRIM_STEP, moment)
        error = abs(sink) + abs(turn) * (length / 2 + abs(arm))
        near = max(error, unsettled) < tolerance * depth and error * area < 3 * tolerance * lesser
        if near and stiffness > 0:
            gz = (moment_y + lacking * y - turn * xy) / wanted - across
            trim_slope = (cos_trim * xy + wanted * sin_trim * gz) / stiffness
            gz_slope = (cos_trim * (yy + moment_z + lacking * (level - up)) - xy * trim_slope) / wanted
            rise = energy - (lacking * sink + moment * turn) / (2 * wanted)
            place, slopes = [trim + turn], [trim_slope]
            for each, (middle_x, middle_y) in zip(levels, centres, strict=True):
                place.append(each + middle_x * turn)
                slopes.append(middle_x * trim_slope - cos_trim * middle_y)
            place[1] += sink
            return Balance(heel, "afloat", place, slopes, gz, gz_slope, rise, (trim, answer))
        if abs(turn) > _LONGEST_TRIM_STEP:
            turn = math.copysign(_LONGEST_TRIM_STEP, turn)
        trim, steps = trim + turn, []
        for index, (middle_x, _) in enumerate(centres):
            steps.append(middle_x * turn)
            levels[index] += middle_x * turn
        if abs(sink) > depth / 2:
            sink = math.copysign(depth / 2, sink)
        steps[0], levels[0] = steps[0] + sink, levels[0] + sink
        if math.isnan(error):
            break
    return Balance(heel, "unsolved")


def mirrored_cuts(answer: Answer) -> Answer:
    """Of symmetric solids, at the opposite heel."""
    return [
        [volume, moment_x, -moment_y, moment_z, area, x, -y, xx, -xy, yy, level]
        for volume, moment_x, moment_y, moment_z, area, x, y, xx, xy, yy, level in answer
    ]


def centred(
    area: float, area_x: float, area_y: float, xx: float, xy: float, yy: float
) -> tuple[float, float, float, float, float]:
    """A waterplane's centre, and its second moments about that centre."""
    x, y = (area_x / area, area_y / area) if area > 1e-12 else (0.0, 0.0)
    return x, y, xx - x * area_x, xy - x * area_y, yy - y * area_y


def _pool_step(pool: Pool, held_m3: float, surface_m2: float) -> float:
    """Newton's step on the level, in a measure that is straight for a wedge of water and for a wedge of air."""
    volume, capacity = pool
    if abs(volume - held_m3) < 1e-8 * capacity:
        return 0.0
    if surface_m2 < 1e-12 or not 0 < held_m3 < capacity:
        return math.inf
    lacking = math.asin(math.sqrt(volume / capacity)) - math.asin(math.sqrt(held_m3 / capacity))
    return 2 * lacking * math.sqrt(held_m3 * (capacity - held_m3)) / surface_m2
