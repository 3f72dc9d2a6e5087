"""The weather criterion as a ratio of moments, K = capsizing / wind: 104/P 2.1 and HSC Annex 1, 1.1.3."""

from ..hydro.curve import Lever
from ..hydro.floating import Undetermined
from ..loading.load import GRAVITY_M_S2
from ..text import msg
from .case import Boat
from .criterion import Finding, Mark, Step
from .curve_checks import flooded_by, if_cut_short
from .rolling import roll_step


def wind_steps(pressure_pa: float, area_m2: float, arm_m: float) -> tuple[Step, ...]:
    return (
        Step("wind_pressure_pa", msg("Wind pressure"), pressure_pa, "Pa"),
        Step("windage_m2", msg("Windage area"), area_m2, "m²"),
        Step("wind_arm_m", msg("Arm of the wind"), arm_m, "m"),
    )


def arm_above_water_m(boat: Boat) -> float:
    return boat.case.windage.z_m - boat.upright.draught_m


def moment_ratio(boat: Boat, pressure_pa: float, roll_deg: float, roll_working: tuple[Step, ...] = ()) -> Finding:
    heeling, area, arm = boat.heeling, boat.case.windage.area_m2, arm_above_water_m(boat)
    if arm <= 0:
        raise Undetermined(
            msg("The windage is not known at a draught of {draught:.2f} m.", draught=boat.upright.draught_m)
        )
    weight_kn = GRAVITY_M_S2 * boat.load.mass_t
    wind_knm = 0.001 * pressure_pa * area * arm
    lever, reach_deg = heeling.capsizing_lever(roll_deg)
    start_deg = heeling.list_deg - roll_deg
    capsizing = msg("Capsizing lever")
    working = (
        *wind_steps(pressure_pa, area, arm),
        Step("wind_moment_knm", msg("Moment of the wind"), wind_knm, "kN·m"),
        *roll_working,
        roll_step(roll_deg),
        Step("capsizing_heel_deg", msg("Heel that the capsizing lever takes her to"), reach_deg, "deg"),
        Step("capsizing_lever_m", capsizing, lever, "m"),
        Step("capsizing_moment_knm", msg("Capsizing moment"), weight_kn * lever, "kN·m"),
    )
    marks = (
        Mark("area", msg("Equal areas"), start_deg, reach_deg, Lever(lever)),
        Mark("lever", capsizing, start_deg, reach_deg, Lever(lever)),
        Mark("lever", msg("Wind"), start_deg, heeling.end_deg, Lever(wind_knm / weight_kn)),
    )
    note = flooded_by(heeling) if reach_deg >= heeling.end_deg else None
    return Finding("at-least", weight_kn * lever / wind_knm, 1.0, working, marks, note, if_cut_short(heeling))
