"""A safe table of flooding angles, where the booklet gives one only for each of its conditions."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import accumulate

import numpy as np

from ...files.models import Point
from .heeled import row_displacements
from .records import GatheredRows, TracedFigure
from .source import Source
from .upright import BaseTable
from .worked import WorkedCondition

_ROUNDING = 0.001
# Rows, and the most that the angle falls in one. A step between two like conditions would look like a misprint.
_STEPS, _STEEPEST_DEG = 80, 0.6
# Keeps two trims with equal angles from looking like a sheet that was pasted twice.
_APART_DEG = 0.001
_MOST_TRIMS = 20
# As shares of her length.
_SAME_TRIM, _TRIM_BEYOND = 0.001, 0.02


@dataclass(frozen=True)
class ConditionAngle:
    """`mass_t` is in the tables' water."""

    mass_t: float
    trim_m: float
    angle: TracedFigure


def listed_angles(source: Source, base: BaseTable | None) -> list[ConditionAngle]:
    """From a list of conditions, each with its flooding angle."""
    place = source.needed_place("flooding")
    if source.place_of("displacement", "volume") is None:
        raise source.missing("displacement")
    columns = row_displacements(source, base)[0], source.trims_m, source.at(place)
    return [
        ConditionAngle(mass, trim, TracedFigure(angle, source, row, place))
        for row, (mass, trim, angle) in enumerate(np.column_stack(columns).tolist())
        if source.whole and not math.isnan(mass + angle)
    ]


def worked_angles(conditions: Sequence[WorkedCondition], base: BaseTable) -> Iterator[ConditionAngle]:
    """Each at the trim of its printed draughts, or else of its LCG."""
    for each in conditions:
        weight, figures = each.total or each.lightship or each.weights[0], each.figures
        if not each.mass_t or (angle := figures.get("flooding_angle_deg")) is None:
            continue
        mass = each.mass_t * base.density_t_m3 / figures.get("water_density_t_m3", base.density_t_m3)
        trim = None if each.lcg_m is None else base.trim_m(mass, each.lcg_m)
        if {"draught_aft_m", "draught_fwd_m"} <= figures.keys():
            trim = figures["draught_aft_m"] - figures["draught_fwd_m"]
        trim = each.source.setting("trim_m") if trim is None else trim
        yield ConditionAngle(mass, round(trim, 3) + 0.0, replace(weight.origin, value=angle))


def trims_of(known: Sequence[ConditionAngle], length_m: float) -> list[float]:
    """The one that the conditions share; or else each of theirs, and one beyond them at each end."""
    trims = sorted({round(each.trim_m, 2) + 0.0 for each in known})
    if trims[-1] - trims[0] <= _SAME_TRIM * length_m:
        return trims[:1]
    if len(trims) > _MOST_TRIMS:
        trims = np.linspace(trims[0], trims[-1], _MOST_TRIMS).tolist()
    beyond = _TRIM_BEYOND * length_m
    return [round(each, 3) + 0.0 for each in (trims[0] - beyond, *trims, trims[-1] + beyond)]


def _lesser(one: TracedFigure, other: TracedFigure) -> TracedFigure:
    return other if other.value < one.value else one


def safe_angles(
    known: Sequence[ConditionAngle],
    name: str,
    point_m: Point | None,
    trims_m: Sequence[float],
    base: BaseTable,
    breadth_m: float,
) -> GatheredRows:
    """At each displacement, the least angle of all the conditions up to the next heavier one.

    It is no more than some heavier condition vouches for at that trim. Where the opening's place is known, it is also
    no more than would put that under if her sides were upright.
    """
    known = sorted(known, key=lambda each: each.mass_t)
    least = list(accumulate((each.angle for each in known), _lesser))
    masses = [each.mass_t for each in known[:-1]] + [known[-1].mass_t * (1 + _ROUNDING)]
    angles, length_m = [*least[1:], least[-1]], least[-1].source.length_m
    even = np.linspace(min(base.lightest_t, 0.9 * masses[0]), masses[-1], _STEPS).round(4).tolist()
    rows = GatheredRows()
    for block, trim in enumerate(trims_m):
        vouched = [_at_trim(each, trim, point_m, base, breadth_m) for each in known]
        limits = [min(angle.value, max(vouched[at:])) for at, angle in enumerate(angles)]
        angle = math.inf
        # Each row takes the next one's limit, so that the line between them stays under every limit.
        for mass, following in zip(even[::-1], [even[-1], *even[:0:-1]], strict=True):
            angle = min(angle + _STEEPEST_DEG, float(np.interp(following, masses, limits)))
            if point_m and not math.isnan(height := _height_m(point_m, mass, trim, base, length_m)):
                angle = min(angle, math.degrees(math.atan2(height, abs(point_m[1]))))
            origin = angles[min(int(np.searchsorted(masses, mass)), len(angles) - 1)]
            rows.add((trim, mass), name, replace(origin, value=max(angle - block * _APART_DEG, 0.0)))
    return rows


def _pivot_m(mass_t: float, trim_m: float, base: BaseTable, length_m: float) -> float:
    has_it = "lcf_m" in base.table.columns
    found = base.between(base.nearest_trim_m(trim_m), "displacement_t", mass_t, "lcf_m", length_m) if has_it else np.nan
    return length_m / 2 if math.isnan(found) else found


def _height_m(point_m: Point, mass_t: float, trim_m: float, base: BaseTable, length_m: float) -> float:
    """Above the water. Beyond the hydrostatics' trims she turns about the centre of flotation."""
    x, _, z = point_m
    tabled = base.nearest_trim_m(trim_m)
    draught = base.between(tabled, "displacement_t", mass_t, "draught_m", length_m) + tabled * (0.5 - x / length_m)
    return z - draught - (trim_m - tabled) * (_pivot_m(mass_t, trim_m, base, length_m) - x) / length_m


def _at_trim(known: ConditionAngle, trim_m: float, point_m: Point | None, base: BaseTable, breadth_m: float) -> float:
    """Its angle, less what the opening loses by sinking with the change of trim. It never gains.

    An opening of no known place is put at the end that sinks, a quarter of her breadth from the axis of heel.
    """
    length_m = known.angle.source.length_m
    slope, pivot = (trim_m - known.trim_m) / length_m, _pivot_m(known.mass_t, known.trim_m, base, length_m)
    sinkage = max(0.0, *(slope * (pivot - x) for x in (point_m[:1] if point_m else (0, length_m))))
    radius = breadth_m / 4
    if point_m:
        height = _height_m(point_m, known.mass_t, trim_m, base, length_m)
        radius = math.hypot(point_m[1], 0 if math.isnan(height) else max(height, 0))
    return known.angle.value - math.degrees(sinkage / max(radius, 1e-3))
