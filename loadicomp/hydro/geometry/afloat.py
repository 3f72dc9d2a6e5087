"""A load afloat on the hull itself, intact or flooded."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from functools import cache, lru_cache
from math import cos, radians, sin

import numpy as np

from ...files.models import Point
from ...lazy import cached_property
from ...loading import Load
from ...solids import Solid
from ...solids.immersion import Immersion, Part, is_symmetric, waterplane
from ...text import Message, msg
from ...vessel import Vessel
from ...vessel.missing import needed
from ...vessel.shapes import INTACT, Dropped
from ..floating import SIDES, SIGN, Array, DryAsFarAsKnown, Side, Sinks, Undetermined, Upright
from ..levers import Corrections, correction_m
from ..spline import STEP_DEG
from .equilibrium import Floater, Waterline
from .sweep import GZ, HEEL, LEVEL, TRIM, Course, Extent, Sweep

# Half the span over which the slope of the liquids' correction is taken.
_SLOPE_STEP_DEG = 0.01


@lru_cache(maxsize=1024)
def immersion(parts: tuple[Part, ...]) -> Immersion:
    return Immersion(parts)


def float_on_hull(vessel: Vessel, load: Load) -> "OnHull":
    """Raises `Sinks` where the hull cannot carry the load, and `Undetermined` where no waterline is found."""
    return float_intact(vessel, load.mass_t, load.centre_m, load.water_density_t_m3, load)


def float_intact(
    vessel: Vessel, mass_t: float, centre_m: Point, density_t_m3: float, load: Load | None, whole_turn: bool = False
) -> "OnHull":
    """Without a `load`, she is a rigid body with no free surface. `whole_turn` takes any curve on to 180°."""
    shapes = needed(vessel.shapes, "geometry")
    reach = 180 if whole_turn or floodable_bodies(vessel) else None
    extent = Extent(reach, inlets_m=_inlets_m(vessel, load) if load else ())

    @cache
    def sweep(dropped: Dropped) -> Sweep:
        return _swept(shapes.buoyant(dropped), mass_t / density_t_m3, centre_m, extent)

    return OnHull(vessel, load, density_t_m3, sweep)


@lru_cache(maxsize=8)
def _swept(hull: Solid, volume_m3: float, centre_m: Point, extent: Extent) -> Sweep:
    """Another reading of a load often has the same weight and G. It is solved at once, so that threads may share it."""
    sweep = Sweep(Floater(immersion(((hull, 1.0),)), volume_m3, centre_m), extent, is_symmetric(hull))
    sweep.solve()
    return sweep


@lru_cache(maxsize=64)
def floodable_bodies(vessel: Vessel) -> Mapping[str, tuple[Point, ...]]:
    """Where each floods. What is left without one is needed as far as she has heeled with it, so to 180°."""
    return {body.id: body.points_m for body in needed(vessel.spec.geometry, "geometry").bodies if body.points_m}


@lru_cache(maxsize=1024)
def _opening_points_m(vessel: Vessel, opening_id: str) -> tuple[Point, ...]:
    opening = next(opening for opening in vessel.spec.openings if opening.id == opening_id)
    return needed(opening.points_m or None, f'openings["{opening_id}"].point_m')


@lru_cache(maxsize=64)
def _deck_edge_m(vessel: Vessel) -> tuple[Point, ...]:
    return needed(vessel.spec.deck_edge, "deck_edge").both_sides_m


def _inlets_m(vessel: Vessel, load: Load) -> tuple[Point, ...]:
    """Where water gets in alike on both sides. Once it does, the rest of the curve decides nothing."""
    spec = vessel.spec
    points = [each.point_m for each in spec.openings if each.id in load.open_ids and each.point_m and each.both_sides]
    if spec.hull_form.decked is False and spec.deck_edge:
        points += spec.deck_edge.points_m
    return (*points, *((x, -y, z) for x, y, z in points))


def upright_of(cut: Array, waterline: Waterline, length_m: float, density_t_m3: float) -> Upright:
    """From the cut at no heel. MCT is from the waterplane alone, as a booklet's is."""
    volume, along, _, up, area = cut[:5].tolist()
    x, _, inertia_along, _, inertia_across = map(float, waterplane(cut))
    sin_trim, cos_trim = sin(waterline.trim), cos(waterline.trim)
    kb = (up * cos_trim - along * sin_trim) / volume
    return Upright(
        draught_aft_m=waterline.draught_m(0),
        draught_fwd_m=waterline.draught_m(length_m),
        volume_m3=volume,
        lcb_m=(along * cos_trim + up * sin_trim) / volume,
        kb_m=kb,
        kmt_m=kb + cos_trim * inertia_across / volume,
        lcf_m=x * cos_trim + waterline.level_m * sin_trim,
        tpc_t_cm=area * density_t_m3 / 100,
        mct_tm_cm=inertia_along * density_t_m3 / (100 * length_m),
    )


class OnHull:
    """A `Floating`. `sweep` heels her without the bodies that have flooded and dropped out, and keeps what it made.

    Without a `load`, nothing is taken from GZ. States of one load may share `corrections`.
    """

    def __init__(
        self,
        vessel: Vessel,
        load: Load | None,
        density_t_m3: float,
        sweep: Callable[[Dropped], Sweep],
        corrections: Corrections | None = None,
    ) -> None:
        self._vessel, self._load, self._density, self._sweep = vessel, load, density_t_m3, sweep
        self._floodable, self._corrections = floodable_bodies(vessel), corrections
        self._waterlines: dict[float, Waterline] = {}
        self._drops: dict[Side, list[tuple[float, str]]] = {}
        self._lost_upright = INTACT
        while True:
            self._waterlines[0.0] = waterline = self._solved(self._lost_upright, 0.0)
            under = {body for body, points in self._floodable.items() if waterline.least_height_m(points) <= 0}
            if under <= self._lost_upright:
                break
            self._lost_upright |= under

    @cached_property
    def upright(self) -> Upright:
        floater, waterline = self._sweep(self._lost_upright).floater, self.waterline(0.0)
        cut = floater.buoyancy.cut([waterline.surface])[:, 0]
        upright = upright_of(cut, waterline, self._vessel.spec.dimensions.length_bp_m, self._density)
        # The curve's own slope: it allows for flood water, and for the trim that comes with heel on a skew waterplane.
        return replace(upright, volume_m3=floater.carried_m3, kmt_m=floater.centre_m[2] + waterline.gz_slope_m)

    @cached_property
    def warnings(self) -> tuple[Message, ...]:
        ends = {
            round(course.last_deg, 1)
            for side, course in self._courses.items()
            if course.end == "unsolved" and SIGN[side] * course.points[-1, GZ] >= 0
        }
        return (*needed(self._vessel.shapes, "geometry").warnings, *map(_unsolved_beyond, sorted(ends)))

    def levers(self) -> tuple[Array, Array]:
        return self._levers

    def gz_slope_m(self, heel_deg: float) -> float:
        """Of the corrected curve, by the radian. At her rest this is GM."""
        before, after = self._correction_m(np.array([heel_deg - _SLOPE_STEP_DEG, heel_deg + _SLOPE_STEP_DEG])).tolist()
        return float(self.waterline(heel_deg).gz_slope_m - (after - before) / radians(2 * _SLOPE_STEP_DEG))

    def opening_angle_deg(self, opening_id: str, side: Side) -> float | None:
        return self.immersion_angle_deg(_opening_points_m(self._vessel, opening_id), side)

    def deck_edge_angle_deg(self, side: Side) -> float | None:
        return self.immersion_angle_deg(_deck_edge_m(self._vessel), side)

    def immersion_angle_deg(self, points_m: Sequence[Point], side: Side) -> float | None:
        """The heel toward `side` at which the first of the points goes under. None: not before 90°."""
        course = self._courses[side]
        angle = course.first_under(points_m)
        if angle is None and course.end == "unsolved" and course.last_deg < 90:
            raise DryAsFarAsKnown(_unsolved_beyond(course.last_deg))
        if angle is None and course.end == "plunges":
            angle = course.last_deg + 1e-6  # All goes under with her, but it is the loss of GZ that ends her curve.
        return None if angle is None or angle > 90 else angle

    def heights_m(self, points_m: Array, heel_deg: float) -> Array:
        return self.waterline(heel_deg).heights_m(points_m)

    def waterline(self, heel_deg: float) -> Waterline:
        """Solved at that very heel."""
        if heel_deg not in self._waterlines:
            self._waterlines[heel_deg] = self._solved(self.dropped_at(heel_deg), heel_deg)
        return self._waterlines[heel_deg]

    def dropped_at(self, heel_deg: float) -> Dropped:
        """The bodies that have flooded by that heel."""
        if not (self._floodable and self._courses):  # Making the courses finds the drops.
            return INTACT
        drops = self._drops["starboard" if heel_deg > 0 else "port"]
        return self._lost_upright.union(body for angle, body in drops if angle < abs(heel_deg))

    @cached_property
    def _courses(self) -> dict[Side, Course]:
        return {side: self._course(side) for side in SIDES}

    @cached_property
    def _levers(self) -> tuple[Array, Array]:
        port, starboard = self._courses["port"], self._courses["starboard"]
        gz = np.concatenate((port.points[:0:-1, GZ], starboard.points[:, GZ]))
        reach = (len(port.points) - 1) * STEP_DEG
        is_regular = not self._floodable and port.last_deg == starboard.last_deg == reach
        if is_regular and self._corrections and self._load and not self._load.pulls:
            heels, correction = self._corrections.within(reach)
        else:
            heels = np.concatenate((port.points[:0:-1, HEEL], starboard.points[:, HEEL]))
            correction = self._correction_m(heels)
        gz -= correction
        # Where she goes down by an end, nothing rights her: a step to nought, unless GZ is already past it.
        if port.end == "plunges":
            heels, gz = np.append(heels[0], heels), np.append(max(gz[0], 0), gz)
        if starboard.end == "plunges":
            heels, gz = np.append(heels, heels[-1]), np.append(gz, min(gz[-1], 0))
        return heels, gz

    def _correction_m(self, heels_deg: Array) -> Array:
        if self._load is None:
            return 0.0 * heels_deg
        if self._corrections and not self._load.pulls:
            return self._corrections.at(heels_deg)
        amidships = self._vessel.spec.dimensions.length_bp_m / 2
        draught = self._waterlines[0.0].draught_m(amidships) if self._load.pulls else 0.0
        return correction_m(self._vessel, self._load, draught, heels_deg)

    def _course(self, side: Side) -> Course:
        """Each body drops out at the heel that floods it, and the curve steps down to that of the rest."""
        dropped, start = self._lost_upright, 0.0
        if not self._floodable:
            return self._sweep(dropped).course(side)
        pieces: list[Array] = []
        drops = self._drops[side] = []
        while isinstance(upright := self._sweep(dropped).upright, Waterline):
            whole = self._sweep(dropped).course(side)
            if whole.last_deg < start:
                return Course(np.concatenate(pieces), whole.end)
            rest = Course(whole.between(start, whole.last_deg))
            angles = ((rest.first_under(at), body) for body, at in self._floodable.items() if body not in dropped)
            floods = [(angle, body) for angle, body in angles if angle is not None]
            if not floods:
                return Course(np.concatenate([*pieces, rest.points]), whole.end)
            angle, body = min(floods)
            pieces.append(whole.between(start, angle))
            drops.append((angle, body))
            dropped, start = dropped | {body}, angle
        return Course(np.concatenate(pieces), upright)

    def _solved(self, dropped: Dropped, heel_deg: float) -> Waterline:
        sweep = self._sweep(dropped)
        if sweep.floater.sinks:
            most = sweep.floater.buoyancy.volume_m3 * self._density
            raise Sinks(msg("She sinks: wholly under water, she would displace only {most:.1f} t.", most=most))
        found = sweep.upright
        if heel_deg and isinstance(found, Waterline):
            near = sweep.course("starboard" if heel_deg > 0 else "port").point_at(abs(heel_deg))
            found = sweep.floater.at(heel_deg, near.item(TRIM), near.item(LEVEL))
        if isinstance(found, Waterline):
            return found
        if found == "plunges":
            raise Sinks(msg("She founders by one end: no trim balances her."))
        raise Undetermined(msg("No waterline was found at a heel of {heel:.1f}°.", heel=abs(heel_deg)))


def _unsolved_beyond(heel_deg: float) -> Message:
    return msg("No waterline was found beyond {heel:.1f}°, so the curve ends there.", heel=heel_deg)
