"""A load afloat on the hull itself, intact or flooded."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

import numpy as np

from ...files.models import Point
from ...lazy import cached_property
from ...loading import Load
from ...solids.immersion import axes_components, water_axes
from ...text import Message, msg
from ...vessel import Vessel
from ...vessel.missing import needed
from ...vessel.shapes import INTACT, Dropped
from ..floating import SIDES, SIGN, Array, Side, Sinks, Undetermined, Upright
from ..levers import correction_m
from ..spline import STEP_DEG
from .buoyancy import Buoyancy
from .equilibrium import Floater
from .search import Fate, Place, centred
from .sweep import Extent, Sweep, is_symmetric


@dataclass(frozen=True, slots=True)
class Waterline:
    """The water's surface in the vessel's axes. `axes` has one surface; `level_m` is above the origin."""

    axes: Array
    level_m: float

    @classmethod
    def at(cls, heel: float, place: Place) -> "Waterline":
        trim, level, *_ = place
        axes = axes_components(math.sin(heel), math.cos(heel), math.sin(trim), math.cos(trim))
        return cls(np.array(axes).reshape(3, 1, 3), level)

    def heights_m(self, points_m: Array) -> Array:
        heights: Array = points_m @ self.axes[2, 0] - self.level_m
        return heights

    def draught_m(self, x_m: float) -> float:
        """On the centreline."""
        along, _, up = self.axes[2, 0].tolist()
        return float((self.level_m - along * x_m) / up)


@dataclass(frozen=True)
class _Course:
    """Toward one side from upright: rows of heel (degrees, signed), trim, level and uncorrected GZ; and its end."""

    rows: Array
    fate: Fate = "afloat"
    drops: tuple[tuple[float, Dropped], ...] = ()

    def first_under(self, points_m: Array) -> float | None:
        """The heel, unsigned, at which the first of the points goes under."""
        heels, levels = self.rows[0], self.rows[2]
        lowest = points_m.dot(self._up).min(axis=0) - levels
        index = int((lowest <= 0).argmax())
        if lowest[index] > 0:
            return None
        if index == 0:
            return abs(float(heels[0]))
        share = lowest[index - 1] / (lowest[index - 1] - lowest[index])
        return abs(float(heels[index - 1] + share * (heels[index] - heels[index - 1])))

    @cached_property
    def _up(self) -> Array:
        up: Array = water_axes(np.radians(self.rows[0]), self.rows[1])[2].T
        return up


def float_on_hull(vessel: Vessel, load: Load) -> "OnHull":
    """Raises `Sinks` where the hull cannot carry the load, and `Undetermined` where no waterline is found."""
    return float_intact(vessel, load.mass_t, load.centre_m, load.water_density_t_m3, load)


def float_intact(
    vessel: Vessel, mass_t: float, centre_m: Point, density_t_m3: float, load: Load | None, whole_turn: bool = False
) -> "OnHull":
    """Without a `load`, she is a rigid body with no free surface. `whole_turn` takes any curve on to 180°."""
    shapes = needed(vessel.shapes, "geometry")

    def floater(dropped: Dropped) -> Floater:
        return Floater([(shapes.buoyant(dropped), 1.0)], mass_t / density_t_m3, centre_m)

    extent = Extent(180 if whole_turn else None, inlets_m=_inlets_m(vessel, load) if load else ())
    buoyancy = Buoyancy(vessel, floater, lambda dropped: is_symmetric(shapes.buoyant(dropped)), extent)
    return OnHull(vessel, load, density_t_m3, buoyancy)


def _inlets_m(vessel: Vessel, load: Load) -> tuple[Point, ...]:
    """Where water gets in alike on both sides. Once it does, the rest of the curve decides nothing."""
    spec = vessel.spec
    points = [each.point_m for each in spec.openings if each.id in load.open_ids and each.point_m and each.both_sides]
    if spec.hull_form.decked is False and spec.deck_edge:
        points += spec.deck_edge.points_m
    return (*points, *((x, -y, z) for x, y, z in points))


def upright_of(cut: Array, waterline: Waterline, length_m: float, density_t_m3: float) -> Upright:
    """From the cut at no heel. MCT is from the waterplane alone, as a booklet's is."""
    volume, along, _, up, area, *moments = cut.tolist()
    x, _, inertia_along, _, inertia_across = centred(area, *moments)
    sin_trim, _, cos_trim = waterline.axes[2, 0].tolist()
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
    """A `Floating`. Without a `load`, nothing is taken from GZ."""

    def __init__(self, vessel: Vessel, load: Load | None, density_t_m3: float, buoyancy: Buoyancy) -> None:
        self._vessel, self._load, self._density, self._buoyancy = vessel, load, density_t_m3, buoyancy
        self._floodable = buoyancy.flooding_points_m
        self._waterlines: dict[float, Waterline] = {}
        self._lost_upright = INTACT
        while True:
            self._waterlines[0.0] = waterline = self._solved(self._lost_upright, 0.0)
            under = {body for body, points in self._floodable.items() if waterline.heights_m(points).min() <= 0}
            if under <= self._lost_upright:
                break
            self._lost_upright |= under

    @cached_property
    def upright(self) -> Upright:
        floater, length = self._buoyancy.floater(self._lost_upright), self._vessel.spec.dimensions.length_bp_m
        # The search's last cut is within a tenth of a millimetre or so of the waterline.
        cut = np.array(floater.upright.last_cut[1][0][:-1])
        upright = upright_of(cut, self.waterline(0.0), length, self._density)
        # The curve's own slope: it allows for flood water, and for the trim that comes with heel on a skew waterplane.
        return replace(upright, volume_m3=floater.carried_m3, kmt_m=floater.centre_m[2] + floater.upright.gz_slope_m)

    @cached_property
    def warnings(self) -> tuple[Message, ...]:
        ends = {
            round(abs(float(course.rows[0, -1])), 1)
            for side, course in self._courses.items()
            if course.fate == "unsolved" and SIGN[side] * course.rows[3, -1] >= 0
        }
        return (*needed(self._vessel.shapes, "geometry").warnings, *map(_unsolved_beyond, sorted(ends)))

    def levers(self) -> tuple[Array, Array]:
        return self._levers

    def opening_angle_deg(self, opening_id: str, side: Side) -> float | None:
        opening = next(opening for opening in self._vessel.spec.openings if opening.id == opening_id)
        return self.immersion_angle_deg(needed(opening.points_m or None, f'openings["{opening_id}"].point_m'), side)

    def deck_edge_angle_deg(self, side: Side) -> float | None:
        edge = needed(self._vessel.spec.deck_edge, "deck_edge").points_m
        return self.immersion_angle_deg([*edge, *((x, -y, z) for x, y, z in edge)], side)

    def immersion_angle_deg(self, points_m: Sequence[Point], side: Side) -> float | None:
        """The heel toward `side` at which the first of the points goes under. None: not before 90°."""
        course = self._courses[side]
        angle, end = course.first_under(np.array(points_m, dtype=float)), abs(float(course.rows[0, -1]))
        if angle is None and course.fate == "unsolved" and end < 90:
            raise Undetermined(_unsolved_beyond(end))
        if angle is None and course.fate == "plunges":
            angle = end + 1e-6  # All goes under with her, but it is the loss of GZ that ends her curve.
        return None if angle is None or angle > 90 else angle

    def heights_m(self, points_m: Array, heel_deg: float) -> Array:
        """From the curve itself where that is close enough, which saves a search."""
        curve = self._buoyancy.sweep(self.dropped_at(heel_deg))
        if curve and heel_deg and self._buoyancy.is_fine and curve.reach_deg[0] <= heel_deg <= curve.reach_deg[1]:
            return Waterline.at(*curve.guess(math.radians(heel_deg))).heights_m(points_m)
        return self.waterline(heel_deg).heights_m(points_m)

    def waterline(self, heel_deg: float) -> Waterline:
        """Solved at that very heel."""
        if heel_deg not in self._waterlines:
            self._waterlines[heel_deg] = self._solved(self.dropped_at(heel_deg), heel_deg)
        return self._waterlines[heel_deg]

    def dropped_at(self, heel_deg: float) -> Dropped:
        """The bodies that have flooded by that heel."""
        drops = self._courses["starboard" if heel_deg > 0 else "port"].drops if self._floodable and heel_deg else ()
        return self._lost_upright.union(*(dropped for angle, dropped in drops if angle < abs(heel_deg)))

    @cached_property
    def _levers(self) -> tuple[Array, Array]:
        heels, _, _, gz = np.concatenate(
            [self._courses["port"].rows[:, :0:-1], self._courses["starboard"].rows], axis=1
        )
        if self._load:
            draught = self.waterline(0.0).draught_m(self._vessel.spec.dimensions.length_bp_m / 2)
            gz = gz - correction_m(self._vessel, self._load, draught, heels)
        # Where she goes down by an end, nothing rights her: a step to nought, unless GZ is already past it.
        if self._courses["port"].fate == "plunges":
            heels, gz = np.append(heels[0], heels), np.append(max(gz[0], 0), gz)
        if self._courses["starboard"].fate == "plunges":
            heels, gz = np.append(heels, heels[-1]), np.append(gz, min(gz[-1], 0))
        return heels + 0.0, gz

    @cached_property
    def _courses(self) -> dict[Side, _Course]:
        return {side: self._course(side) for side in SIDES}

    def _course(self, side: Side) -> _Course:
        """Each body drops out at the heel that floods it, and the curve steps down to that of the rest."""
        dropped, start = self._lost_upright, 0.0
        pieces: list[Array] = []
        drops: list[tuple[float, Dropped]] = []
        end = SIGN[side] > 0
        while (curve := self._buoyancy.sweep(dropped)) and (reach := abs(curve.reach_deg[end])) >= start:
            rows = _sampled(curve, SIGN[side], start, reach)
            floods = sorted(self._floodings(dropped, _Course(rows)))
            if not floods:
                return _Course(np.concatenate([*pieces, rows], axis=1), curve.fates[end], tuple(drops))
            angle, body = floods[0]
            pieces.append(_sampled(curve, SIGN[side], start, angle))
            dropped, start = dropped | {body}, angle
            drops.append((angle, dropped))
        floater = self._buoyancy.floater(dropped)
        fate: Fate = curve.fates[end] if curve else "plunges" if floater.sinks else floater.upright.fate
        return _Course(np.concatenate(pieces, axis=1), fate, tuple(drops))

    def _floodings(self, dropped: Dropped, course: _Course) -> Iterator[tuple[float, str]]:
        for body, points in self._floodable.items():
            if body not in dropped and (angle := course.first_under(points)) is not None:
                yield angle, body

    def _solved(self, dropped: Dropped, heel_deg: float) -> Waterline:
        floater, heel = self._buoyancy.floater(dropped), math.radians(heel_deg)
        curve = self._buoyancy.sweep(dropped)
        if floater.sinks:
            most = floater.buoyancy_m3 * self._density
            raise Sinks(msg("She sinks: wholly under water, she would displace only {most:.1f} t.", most=most))
        balance = floater.run(floater.settling([curve.guess(heel)]))[0] if curve and heel else floater.upright
        if balance.fate == "plunges":
            raise Sinks(msg("She founders by one end: no trim balances her."))
        if balance.fate == "unsolved":
            raise Undetermined(msg("No waterline was found at a heel of {heel:.1f}°.", heel=abs(heel_deg)))
        return Waterline.at(heel, balance.place)


def _unsolved_beyond(heel_deg: float) -> Message:
    return msg("No waterline was found beyond {heel:.1f}°, so the curve ends there.", heel=heel_deg)


def _sampled(curve: Sweep, sign: int, start_deg: float, stop_deg: float) -> Array:
    steps = np.arange(math.floor(start_deg / STEP_DEG) + 1, math.ceil(stop_deg / STEP_DEG)) * STEP_DEG
    heels = sign * np.concatenate([[start_deg], steps, [stop_deg] if stop_deg > start_deg else []])
    return np.concatenate([heels[None], curve.at(heels)])
