"""2.3.1 and Annex 1: the hydrofoil on her hull, rising, and on her foils."""

from dataclasses import replace

from ...hydro.curve import Lever
from ...loading.load import GRAVITY_M_S2
from ...text import msg
from ...vessel.missing import needed
from .. import curve_checks as checks
from ..case import Boat
from ..criterion import Finding
from ..dynamic_wind import moment_ratio
from . import levers
from .at_speed import heel_by_gm, non_displacement_gm_m, trial_gm_m
from .book import RULES
from .craft import KEY, is_hydrofoil, parameters


@RULES.clause("weather", "Annex 1, 1.1.3", checks.WEATHER, "", when=is_hydrofoil)
def weather(boat: Boat) -> Finding:
    """K is at least 1, at 750 Pa for a wind of 26 m/s."""
    return moment_ratio(boat, levers.pressure_pa(boat.case, 750), levers.roll_deg(boat.case))


@RULES.clause("heel", "2.3.1", msg("Heel on the hull, in wind or in a turn"), "deg", when=is_hydrofoil)
def heel(boat: Boat) -> Finding:
    """Under 10° for the greater of the two moments."""
    (wind, working), turning = levers.beam_wind_m(boat), _turning_m(boat)
    working += (levers.turning_step(turning),)
    return replace(checks.heel_at_most(boat.heeling, Lever(max(wind, turning)), 10, working), sense="less-than")


@RULES.clause(
    "transient-heel", "Annex 1, 1.2.3", msg("Heel while rising, with everyone at one side"), "deg", when=is_hydrofoil
)
def transient_heel(boat: Boat) -> Finding:
    gm = trial_gm_m(boat, needed(parameters(boat.case).transient, f"{KEY}.transient"))
    crowding = levers.crowding(boat, 12)
    return heel_by_gm(boat, gm, crowding, 12, (levers.crowding_step(crowding.cosine_m),))


@RULES.clause(
    "foilborne-heel", "Annex 1, 1.2.3", msg("Heel on the foils, with everyone at one side"), "deg", when=is_hydrofoil
)
def foilborne_heel(boat: Boat) -> Finding:
    crowding = levers.crowding(boat, 8)
    return heel_by_gm(boat, non_displacement_gm_m(boat), crowding, 8, (levers.crowding_step(crowding.cosine_m),))


def _turning_m(boat: Boat) -> float:
    """1.1.2: 0.196·V²·Δ·KG/L kN·m. For a radius outside 2 to 4 L, no less than the lever of Annex 2, 1.4.2."""
    length, radius = boat.dimension("length_waterline_m"), parameters(boat.case).turning_radius_m
    lever = 0.196 * levers.turning_speed_m_s(boat.case) ** 2 / length * boat.kg_m / GRAVITY_M_S2
    return lever if radius is None or 2 <= radius / length <= 4 else max(lever, levers.turning_m(boat))
