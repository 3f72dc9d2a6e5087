"""The criteria of the IS Code."""

from ...hydro.curve import Lever
from ...loading.crowding import passengers_in
from ...loading.load import GRAVITY_M_S2
from ...text import msg
from ...vessel.missing import needed
from .. import curve_checks as checks
from ..case import Boat, Case
from ..criterion import Finding, NotApplicable, status_of
from ..rule_set import RuleSet
from . import weather as wind
from .parameters import IsCodeParameters


def _parameters(case: Case) -> IsCodeParameters:
    return case.vessel.spec.rules.needed(IsCodeParameters)


def _carries_passengers(case: Case) -> bool:
    """With more than twelve she is a passenger ship, whatever her data calls her."""
    return _parameters(case).vessel == "passenger" or passengers_in(case.vessel, case.load) > 12


def _needs_the_wide_hulls_rule(boat: Boat) -> bool:
    """Her data allows it, her greatest GZ comes before 25°, and B/D is 2.5 or more (MSC.1/Circ.1281)."""
    if not _parameters(boat.case).wide_hull or status_of(checks.max_gz_angle_at_least(boat.heeling, 25), 25) == "pass":
        return False
    return boat.dimension("breadth_m") >= 2.5 * boat.dimension("depth_m") - 1e-9


RULES = RuleSet("is-code-2008", msg("IS Code 2008"), notices=lambda case: wind.notices(case, _parameters(case)))


@RULES.clause("area-30", "A 2.2.1", msg("Area under the curve to 30°"), "m·rad")
def area_30(boat: Boat) -> Finding:
    return checks.area_at_least(boat.heeling, None, 30, 0.055)


@RULES.clause("area-40", "A 2.2.1", msg("Area under the curve to 40°"), "m·rad")
def area_40(boat: Boat) -> Finding:
    return checks.area_at_least(boat.heeling, None, 40, 0.090)


@RULES.clause("area-30-40", "A 2.2.1", checks.AREA_30_40, "m·rad")
def area_30_40(boat: Boat) -> Finding:
    return checks.area_at_least(boat.heeling, 30, 40, 0.030)


@RULES.clause("gz-30", "A 2.2.2", checks.GZ_30, "m")
def gz_30(boat: Boat) -> Finding:
    return checks.max_gz_at_least(boat.heeling, 0.20, from_deg=30)


@RULES.clause("max-gz-angle", "A 2.2.3", checks.MAX_GZ_ANGLE, "deg", toward="list")
def max_gz_angle(boat: Boat) -> Finding:
    """25°; a wide hull 15°."""
    return checks.max_gz_angle_at_least(boat.heeling, 15 if _needs_the_wide_hulls_rule(boat) else 25)


@RULES.clause(
    "wide-hull-area", "A 2.2.3, MSC.1/Circ.1281", checks.AREA_TO_PEAK, "m·rad",
    toward="list", when=lambda case: _parameters(case).wide_hull,
)  # fmt: skip
def wide_hull_area(boat: Boat) -> Finding:
    """0.055 + 0.001·(30 − θ) m·rad up to θ, the heel of the greatest GZ but no less than 15°."""
    if not _needs_the_wide_hulls_rule(boat):
        raise NotApplicable(msg("This is for a wide hull whose greatest righting lever comes before 25°."))
    angle = max(min(boat.heeling.peak[0], boat.heeling.unlisted_peak_deg), 15.0)
    return checks.area_to_peak(boat.heeling, angle, 0.055 + 0.001 * (30 - angle))


@RULES.clause("gm", "A 2.2.4, B 2.1.3", checks.GM, "m", toward="no-side")
def gm(boat: Boat) -> Finding:
    """0.15 m; a single-deck fishing vessel 0.35 m."""
    parameters = _parameters(boat.case)
    return checks.gm_at_least(boat, 0.35 if parameters.is_fishing and parameters.single_deck else 0.15)


@RULES.clause("wind-heel", "A 2.3.1", checks.WIND_HEEL, "deg")
def wind_heel(boat: Boat) -> Finding:
    """16°, and 80 % of the deck-edge angle."""
    return wind.wind_heel(boat, _parameters(boat.case))


@RULES.clause("weather", "A 2.3.1", checks.WEATHER, "")
def weather(boat: Boat) -> Finding:
    """Area b is at least area a."""
    return wind.area_ratio(boat, _parameters(boat.case))


@RULES.clause("crowding-heel", "A 3.1.1", checks.CROWDING_HEEL, "deg", when=_carries_passengers)
def crowding_heel(boat: Boat) -> Finding:
    return checks.heel_at_most(boat.heeling, boat.crowding, 10)


@RULES.clause("turning-heel", "A 3.1.2", checks.TURNING_HEEL, "deg", when=_carries_passengers)
def turning_heel(boat: Boat) -> Finding:
    """10° under 0.200·V²/L·Δ·(KG − T/2) kN·m. With G below half the draught she heels inward, by as much."""
    speed = needed(_parameters(boat.case).service_speed_m_s, "rules.is-code-2008.service_speed_m_s")
    arm = abs(boat.kg_m - boat.upright.draught_m / 2)
    lever = 0.200 * speed**2 / boat.dimension("length_waterline_m") * arm / GRAVITY_M_S2
    return checks.heel_at_most(boat.heeling, Lever(lever), 10)
