"""The heeling levers of Part IV, each with its working, and the areas that two annexes take from the curve."""

import math
from collections.abc import Iterable
from contextlib import suppress

from ...hydro.curve import Lever
from ...hydro.floating import SIGN, Undetermined
from ...hydro.stability import Capsizes, Heeling
from ...loading.crowding import crowding_shift_m, passengers_in
from ...loading.load import GRAVITY_M_S2, combined
from ...loading.summing import PERSON_T
from ...loading.windage import lightest_draught_m, windage
from ...text import msg
from ...vessel.missing import missing, needed
from ...vessel.windage import Profile
from ..case import Boat, Case
from ..criterion import Finding, Later, Mark, Step, status_of
from ..curve_checks import HEELING_LEVER, flooded_by, if_cut_short, span_steps
from ..dynamic_wind import arm_above_water_m, wind_steps
from ..rolling import roll_step
from .craft import KEY, parameters

Worked = tuple[float, tuple[Step, ...]]
RESIDUAL_M_RAD = 0.028


def pressure_pa(case: Case, at_26_m_s: float) -> float:
    """In the wind of her worst intended conditions."""
    return at_26_m_s * (parameters(case).wind_speed_m_s / 26) ** 2


def roll_deg(case: Case) -> float:
    """From tests, or else 15° (Annex 1, 1.1.5; Annex 2, 1.5)."""
    return parameters(case).roll_amplitude_deg or 15.0


def beam_wind_m(boat: Boat) -> Worked:
    """Annex 1, 1.1.4: 750 Pa at 26 m/s, with its arm from the waterline."""
    return _beam_wind_m(boat, boat.case.windage.area_m2, arm_above_water_m(boat))


def foilborne_wind_m(boat: Boat) -> Worked:
    """The same wind on all that stands clear of the water when she is on her foils, but for the foils themselves.

    Where her windage is not given down to the baseline, the rest is taken as her whole length.
    """
    vessel = boat.case.vessel
    clearance = needed(parameters(boat.case).foilborne_clearance_m, f"{KEY}.foilborne_clearance_m")
    if (given := vessel.windage) is None:
        raise missing("windage")
    lowest = max(min(z for _, z in given.corners) if isinstance(given, Profile) else given.draughts_m[0], -clearance)
    above, depth = windage(vessel, boat.load, lowest), max(lowest, 0.0)
    below = depth * (boat.spec.dimensions.length_waterline_m or boat.spec.dimensions.length_bp_m)
    area = above.area_m2 + below
    return _beam_wind_m(boat, area, (above.area_m2 * above.z_m + below * depth / 2) / area + clearance)


def _beam_wind_m(boat: Boat, area_m2: float, arm_m: float) -> Worked:
    pressure = pressure_pa(boat.case, 750)
    lever = 0.001 * pressure * area_m2 * arm_m / (GRAVITY_M_S2 * boat.load.mass_t)
    return lever, (*wind_steps(pressure, area_m2, arm_m), wind_step(lever))


def light_wind_m(case: Case, at_26_m_s: float) -> Worked:
    """Annex 2, 1.3 and 2.1: P·A·Z/(9800·Δ), with A and Z at the lightest draught."""
    draught, pressure = lightest_draught_m(case.vessel), pressure_pa(case, at_26_m_s)
    lateral = windage(case.vessel, case.load, draught)
    arm = lateral.z_m - draught / 2
    lever = pressure * lateral.area_m2 * arm / (9800 * case.load.mass_t)
    return lever, (*wind_steps(pressure, lateral.area_m2, arm), wind_step(lever))


def turning_speed_m_s(case: Case) -> float:
    return needed(parameters(case).turning_speed_m_s, f"{KEY}.turning_speed_m_s")


def turning_m(boat: Boat) -> float:
    """Annex 2, 1.4.2: V²/(g·R)·(KG − T/2). With G below half the draught she heels inward, by as much."""
    speed = turning_speed_m_s(boat.case)
    radius = needed(parameters(boat.case).turning_radius_m, f"{KEY}.turning_radius_m")
    return speed**2 / (GRAVITY_M_S2 * radius) * abs(boat.kg_m - boat.upright.draught_m / 2)


def crowding(boat: Boat, heel_deg: float) -> Lever:
    """At its worst for that heel. A cargo craft with no crowding places, no passengers and no industrial
    personnel has nobody to crowd."""
    try:
        across, up = crowding_shift_m(boat.case.vessel, boat.load, SIGN[boat.side], heel_deg)
    except Undetermined:
        craft = parameters(boat.case)
        if craft.carries_passengers or craft.industrial_personnel or passengers_in(boat.case.vessel, boat.load):
            raise
        return Lever()
    return Lever(cosine_m=across, sine_m=up)


def crowding_m(boat: Boat) -> float:
    """How far crowding moves G toward this side."""
    return max(crowding(boat, 0).cosine_m, 0.0)


def launching_m(boat: Boat) -> float:
    """Annex 3, 2.1.4.2: each davit-launched craft of this side is swung out, full. The others stay stowed."""
    sign, moment_tm = SIGN[boat.side], 0.0
    _, (_, persons_y, _) = combined((item.mass_t, item.centre_m) for item in boat.load.of("persons"))
    for craft in parameters(boat.case).survival_craft:
        stowed, out = craft.stowed_m[1], craft.swung_out_m[1]
        if sign * out > 0 or craft.both_sides:
            travel = abs(out) - (stowed if out > 0 else -stowed)
            moment_tm += craft.mass_t * travel + craft.persons * PERSON_T * (abs(out) - min(sign * persons_y, 0.0))
    return moment_tm / boat.load.mass_t


def wind_step(lever_m: float) -> Step:
    return Step("wind_lever_m", msg("Lever of the wind"), lever_m, "m")


def turning_step(lever_m: float) -> Step:
    return Step("turning_lever_m", msg("Lever of the turn"), lever_m, "m")


def crowding_step(lever_m: float) -> Step:
    return Step("crowding_lever_m", msg("Lever of the persons at one side"), lever_m, "m")


def launching_step(lever_m: float) -> Step:
    return Step("launching_lever_m", msg("Lever of the survival craft swung out"), lever_m, "m")


def residual_area(boat: Boat, wind_m: float, added_m: float, working: Iterable[Step]) -> Finding:
    """Annex 2, 3.1: with both levers; or with the wind's alone where only that fails, as on a curve that steepens."""
    heeling, roll = boat.heeling, boat.case.once(roll_deg)
    both = _area_above(heeling, wind_m + added_m, roll, working)
    if not added_m or status_of(both, RESIDUAL_M_RAD) != "pass":
        return both
    with suppress(Capsizes):
        if _one_roll(heeling, Lever(wind_m), roll)[2] >= RESIDUAL_M_RAD:
            return both
    alone = _area_above(heeling, wind_m, roll, working)
    return both if status_of(alone, RESIDUAL_M_RAD) == "pass" else alone


def _one_roll(heeling: Heeling, steady: Lever, roll: float) -> tuple[float, float, float]:
    """From where GZ crosses the lever: the heels at which the roll starts and stops, and the area between the two."""
    start, lever_m = heeling.heel_under(steady), steady.constant_m
    second_crossing = heeling.curve.falling_zero(start, lever_m)
    stop = min(start + roll, heeling.end_deg, math.inf if second_crossing is None else second_crossing)
    return start, stop, heeling.curve.area(start, stop) - lever_m * math.radians(stop - start)


def _area_above(heeling: Heeling, lever_m: float, roll: float, steps: Iterable[Step]) -> Finding:
    """Annex 2, 1.5: 0.028 m·rad between GZ and the lever, over one roll from their crossing."""
    lever, end = Lever(lever_m), heeling.end_deg
    given = Later(lambda: [*steps, Step("total_lever_m", HEELING_LEVER, lever_m, "m"), roll_step(roll)])
    line = Later(lambda: [Mark("lever", HEELING_LEVER, 0.0, end, lever)])
    try:
        start, stop, area = _one_roll(heeling, lever, roll)
    except Capsizes as lost:
        return Finding("at-least", None, RESIDUAL_M_RAD, given, line, lost.reason)
    working = Later(lambda: [*given, *span_steps(start, stop)])
    marks = Later(lambda: [Mark("area", msg("Area"), start, stop, lever), *line])
    note, undecided = (flooded_by(heeling), if_cut_short(heeling)) if stop >= end else (None, None)
    return Finding("at-least", area, RESIDUAL_M_RAD, working, marks, note, undecided)
