"""A load afloat on the hull itself, intact or flooded."""

import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from ...files.models import Point
from ...loading import Load
from ...solids.immersion import AREA, MOMENT_X, VOLUME, water_axes, waterplane
from ...text import Message, msg
from ...vessel import Vessel
from ...vessel.missing import needed
from ...vessel.shapes import INTACT, Dropped
from ..floating import SIDES, SIGN, Array, Side, Sinks, Undetermined, Upright
from ..levers import correction_m
from ..spline import STEP_DEG
from .equilibrium import AFLOAT, FATE, GZ, GZ_SLOPE, LEVEL, PLUNGES, TRIM, UNSOLVED, Floater
from .sweep import Sweep, is_symmetric, sweep


@dataclass(frozen=True, slots=True)
class Waterline:
    """The water's surface in the vessel's axes. `axes` has one surface; `level_m` is above the origin."""

    axes: Array
    level_m: float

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
    fate: float
    drops: tuple[tuple[float, Dropped], ...]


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

    return OnHull(
        vessel, load, density_t_m3, floater, lambda dropped: is_symmetric(shapes.buoyant(dropped)), whole_turn
    )


def upright_of(cut: Array, waterline: Waterline, length_m: float, density_t_m3: float) -> Upright:
    """From the cut at no heel. MCT is from the waterplane alone, as a booklet's is."""
    volume, area = float(cut[VOLUME]), float(cut[AREA])
    x, y, along, _, across = map(float, waterplane(cut))
    axes = waterline.axes[:, 0]
    lcb, _, kb = (cut[MOMENT_X:AREA] @ axes / volume).tolist()
    return Upright(
        draught_aft_m=waterline.draught_m(0),
        draught_fwd_m=waterline.draught_m(length_m),
        volume_m3=volume,
        lcb_m=lcb,
        kb_m=kb,
        kmt_m=kb + float(axes[2, 2]) * across / volume,
        lcf_m=float(np.array([x, y, waterline.level_m]) @ axes[:, 0]),
        tpc_t_cm=area * density_t_m3 / 100,
        mct_tm_cm=along * density_t_m3 / (100 * length_m),
    )


class OnHull:
    """A `Floating`. `floater` gives her buoyancy without the bodies that have flooded."""

    def __init__(
        self,
        vessel: Vessel,
        load: Load | None,
        density_t_m3: float,
        floater: Callable[[Dropped], Floater],
        symmetric: Callable[[Dropped], bool],
        whole_turn: bool = False,
    ) -> None:
        self._vessel, self._load, self._density = vessel, load, density_t_m3
        self._make_floater, self._symmetric = floater, symmetric
        bodies = needed(vessel.spec.geometry, "geometry").bodies
        self._floodable = {body.id: np.array(body.points_m) for body in bodies if body.points_m}
        self._whole_turn = whole_turn or bool(self._floodable)
        self._floaters: dict[Dropped, Floater] = {}
        self._sweeps: dict[Dropped, Sweep] = {}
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
        floater, waterline = self._floater(self._lost_upright), self.waterline(0.0)
        cut = floater.hull.cut(waterline.axes, np.array([[waterline.level_m]]))[:, 0, 0]
        upright = upright_of(cut, waterline, self._vessel.spec.dimensions.length_bp_m, self._density)
        # The curve's own slope: it allows for flood water, and for the trim that comes with heel on a skew waterplane.
        return replace(upright, kmt_m=float(floater.centre_m[2] + floater.upright[GZ_SLOPE]))

    @cached_property
    def warnings(self) -> tuple[Message, ...]:
        ends = {
            round(abs(float(course.rows[0, -1])), 1)
            for side, course in self._courses.items()
            if course.fate == UNSOLVED and SIGN[side] * course.rows[3, -1] >= 0
        }
        unsolved = (
            msg("No waterline was found beyond {heel:.1f}°, so the curve ends there.", heel=end) for end in ends
        )
        return (*needed(self._vessel.shapes, "geometry").warnings, *unsolved)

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
        rows = self._courses[side].rows
        return self._first_under(np.array(points_m), rows[:, np.abs(rows[0]) <= 90])

    def heights_m(self, points_m: Array, heel_deg: float) -> Array:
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
            gz = gz - correction_m(self._vessel, self._load, self.upright.draught_m, heels)
        # Where she goes down by an end, nothing rights her: a step to nought, unless GZ is already past it.
        if self._courses["port"].fate == PLUNGES:
            heels, gz = np.append(heels[0], heels), np.append(max(gz[0], 0), gz)
        if self._courses["starboard"].fate == PLUNGES:
            heels, gz = np.append(heels, heels[-1]), np.append(gz, min(gz[-1], 0))
        return heels + 0.0, gz

    @cached_property
    def _courses(self) -> dict[Side, _Course]:
        return {side: self._course(side) for side in SIDES}

    def _course(self, side: Side) -> _Course:
        """Each body drops out at the heel that floods it, and the curve steps down to that of the rest."""
        dropped, start, fate = self._lost_upright, 0.0, float(PLUNGES)
        pieces: list[Array] = []
        drops: list[tuple[float, Dropped]] = []
        end = SIGN[side] > 0
        while (curve := self._sweep(dropped)) and (reach := abs(curve.reach_deg[end])) >= start:
            rows = _sampled(curve, SIGN[side], start, reach)
            floods = sorted(self._floodings(dropped, rows))
            if not floods:
                return _Course(np.concatenate([*pieces, rows], axis=1), curve.fates[end], tuple(drops))
            angle, body = floods[0]
            pieces.append(_sampled(curve, SIGN[side], start, angle))
            dropped, start = dropped | {body}, angle
            drops.append((angle, dropped))
        if curve:
            fate = curve.fates[end]
        elif not (floater := self._floater(dropped)).sinks:
            fate = floater.upright[FATE]
        return _Course(np.concatenate(pieces, axis=1), fate, tuple(drops))

    def _floodings(self, dropped: Dropped, rows: Array) -> Iterator[tuple[float, str]]:
        for body, points in self._floodable.items():
            if body not in dropped and (angle := self._first_under(points, rows)) is not None:
                yield angle, body

    def _first_under(self, points_m: Array, rows: Array) -> float | None:
        heels, trims, levels, _ = rows
        from_centre = points_m - self._floater(self._lost_upright).centre_m
        up = water_axes(np.radians(heels), trims)[2]
        lowest = np.einsum("pc,kc->pk", from_centre, up).min(axis=0) - levels
        index = int((lowest <= 0).argmax())
        if lowest[index] > 0:
            return None
        if index == 0:
            return abs(float(heels[0]))
        share = lowest[index - 1] / (lowest[index - 1] - lowest[index])
        return abs(float(heels[index - 1] + share * (heels[index] - heels[index - 1])))

    def _floater(self, dropped: Dropped) -> Floater:
        if dropped not in self._floaters:
            self._floaters[dropped] = self._make_floater(dropped)
        return self._floaters[dropped]

    def _sweep(self, dropped: Dropped) -> Sweep | None:
        """None where the rest cannot float upright."""
        floater = self._floater(dropped)
        if floater.sinks or floater.upright[FATE] != AFLOAT:
            return None
        if dropped not in self._sweeps:
            symmetric = floater.centre_m[1] == 0 and self._symmetric(dropped)
            self._sweeps[dropped] = sweep(floater, symmetric, self._whole_turn)
        return self._sweeps[dropped]

    def _solved(self, dropped: Dropped, heel_deg: float) -> Waterline:
        floater, heel = self._floater(dropped), np.array([math.radians(heel_deg)])
        if floater.sinks:
            most = float(floater.hull.volumes_m3[0]) * self._density
            raise Sinks(msg("She sinks: wholly under water, she would displace only {most:.1f} t.", most=most))
        curve = self._sweeps.get(dropped)
        if not heel_deg or floater.upright[FATE] != AFLOAT:
            solution = floater.upright
        elif curve and curve.reach_deg[0] <= heel_deg <= curve.reach_deg[1]:
            solution = floater.settle(heel, *curve.at(np.array([heel_deg]))[: GZ - TRIM])[:, 0]
        else:
            solution = floater.at(heel)[:, 0]
        if solution[FATE] == PLUNGES:
            raise Sinks(msg("She founders by one end: no trim balances her."))
        if solution[FATE] == UNSOLVED:
            raise Undetermined(msg("No waterline was found at a heel of {heel:.1f}°.", heel=abs(heel_deg)))
        axes = water_axes(heel, solution[TRIM:LEVEL])
        return Waterline(axes, float(solution[LEVEL] + axes[2, 0] @ floater.centre_m))


def _sampled(curve: Sweep, sign: int, start_deg: float, stop_deg: float) -> Array:
    steps = np.arange(math.floor(start_deg / STEP_DEG) + 1, math.ceil(stop_deg / STEP_DEG)) * STEP_DEG
    heels = sign * np.concatenate([[start_deg], steps, [stop_deg] if stop_deg > start_deg else []])
    return np.concatenate([heels[None], curve.at(heels)])
