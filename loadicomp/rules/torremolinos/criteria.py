"""The criteria of chapter III, with the increases of Directive 97/70/EC for a beam trawler."""

from collections.abc import Callable, Iterator
from dataclasses import replace

from ...hydro.floating import Undetermined
from ...text import msg
from ...vessel.deck import lowest_deck_m
from ...vessel.missing import missing
from .. import curve_checks as checks
from ..case import Boat, Case
from ..criterion import Finding, NotApplicable, Step, status_of
from ..is_code import weather as wind
from ..rolling import tabulated
from ..rule_set import Notice, RuleSet
from . import deck_well
from .hatches import hatch_shut, with_holds_flooded
from .parameters import TorremolinosParameters

# A beam trawler's usual power is this times the square of her length overall, in kW.
_USUAL_POWER = {35.0: 0.6, 37.0: 0.7}
# Her deck edge may be given at few points of her sheer.
_DECK_EDGE_DOUBT_M = 0.15
_KEY = "rules.torremolinos"


def _parameters(case: Case) -> TorremolinosParameters:
    return case.vessel.spec.rules.needed(TorremolinosParameters)


def _notices(case: Case) -> Iterator[Notice]:
    yield from wind.notices(case, _parameters(case))
    if _parameters(case).deck_wells is None:
        warning = msg("The vessel's data has no {key}, so water on deck is not checked.", key=f"{_KEY}.deck_wells")
        yield Notice("warning", warning, doubts_her_data=True)
    if case.load.hauling:
        yield Notice("advice", msg("Shut the fish hatch as soon as the catch is below."))


def _gm_is_approved(case: Case) -> bool:
    return any(each.criterion.endswith("gm") for each in case.vessel.spec.approvals)


RULES = RuleSet("torremolinos", msg("Torremolinos Convention, chapter III"), notices=_notices, fixed=("least-gm",))


@RULES.clause("area-30", "28(1)(a)", msg("Area under the curve to 30°"), "m·rad")
def area_30(boat: Boat) -> Finding:
    return _raised(boat, 0.055, 0.066, lambda limit: checks.area_at_least(hatch_shut(boat).heeling, None, 30, limit))


@RULES.clause("area-40", "28(1)(a)", msg("Area under the curve to 40°"), "m·rad")
def area_40(boat: Boat) -> Finding:
    return _raised(boat, 0.090, 0.108, lambda limit: checks.area_at_least(hatch_shut(boat).heeling, None, 40, limit))


@RULES.clause("area-30-40", "28(1)(a)", checks.AREA_30_40, "m·rad")
def area_30_40(boat: Boat) -> Finding:
    return _raised(boat, 0.030, 0.036, lambda limit: checks.area_at_least(hatch_shut(boat).heeling, 30, 40, limit))


@RULES.clause("gz-30", "28(1)(b)", checks.GZ_30, "m")
def gz_30(boat: Boat) -> Finding:
    return _raised(boat, 0.20, 0.24, lambda limit: checks.max_gz_at_least(hatch_shut(boat).heeling, limit, from_deg=30))


@RULES.clause("max-gz-angle", "28(1)(c)", checks.MAX_GZ_ANGLE, "deg", toward="list")
def max_gz_angle(boat: Boat) -> Finding:
    return checks.max_gz_angle_at_least(hatch_shut(boat).heeling, 25)


@RULES.clause("gm", "28(1)(d)", checks.GM, "m", toward="no-side")
def gm(boat: Boat) -> Finding:
    """0.35 m, or 0.15 m with a complete superstructure; a beam trawler 0.50 m."""
    required = 0.35 if _parameters(boat.case).single_deck else 0.15
    return _raised(boat, required, 0.50, lambda limit: checks.gm_at_least(boat, limit))


@RULES.clause("least-gm", "28(1)(d)", msg("GM that no approval lowers"), "m", toward="no-side", when=_gm_is_approved)
def least_gm(boat: Boat) -> Finding:
    return checks.gm_at_least(boat, 0.15)


@RULES.clause("hatch-angle", "29", msg("Flooding angle of the fish hatch"), "deg", when=lambda case: case.load.hauling)
def hatch_angle(boat: Boat) -> Finding:
    """20°, unless she meets regulation 28 with her holds partly or wholly flooded."""
    hatches = [opening for opening in boat.spec.openings if opening.fish_hatch]
    if not hatches:
        if boat.spec.holds:
            raise missing("openings.fish_hatch")
        raise NotApplicable(msg("She has no fish hold."))
    angles = [(boat.stability.floating.opening_angle_deg(each.id, boat.side), each.label) for each in hatches]
    findings = [checks.angle_at_least(angle, 20, label) for angle, label in angles]
    first = min(findings, key=lambda finding: finding.attained or 0.0)
    if status_of(first, 20) != "pass" and boat.case.once(_meets_regulation_28_flooded):
        raise NotApplicable(msg("The hatch floods before 20°, but she meets regulation 28 with her holds flooded."))
    return first


@RULES.clause("wind-heel", "31, IS Code A 2.3.1", checks.WIND_HEEL, "deg")
def wind_heel(boat: Boat) -> Finding:
    """16°, and 80 % of the deck-edge angle."""
    return wind.wind_heel(hatch_shut(boat), _parameters(boat.case))


@RULES.clause("weather", "31, IS Code A 2.3.1", checks.WEATHER, "")
def weather(boat: Boat) -> Finding:
    """Area b is at least area a."""
    return wind.area_ratio(hatch_shut(boat), _parameters(boat.case))


@RULES.clause("water-on-deck", "32", msg("Water on deck"), "", when=lambda case: _parameters(case).deck_wells)
def water_on_deck(boat: Boat) -> Finding:
    """With her deck wells full, area b is at least area a, up to 40° or the flooding angle (recommendation 2)."""
    given = _parameters(boat.case)
    for well in given.deck_wells or ():
        if (z := well.centre_m[2]) < lowest_deck_m(boat.case.vessel) - _DECK_EDGE_DOUBT_M:
            cause = msg(
                "{key}: a height of {height:g} m is under her deck. Give it above the baseline.",
                key=f"{_KEY}.deck_wells",
                height=z,
            )
            raise Undetermined(cause)
    return deck_well.area_ratio(hatch_shut(boat), given.deck_wells or (), given.water_on_deck_factor, to_deg=40)


def _is_subdivided(case: Case) -> bool:
    spec = case.vessel.spec
    return spec.dimensions.rule_length_m >= 100 and max(case.load.persons, spec.limits.max_persons or 0) >= 100


@RULES.clause(
    "subdivision", "40", msg("Stability with one compartment flooded"), "", toward="no-side", when=_is_subdivided
)
def subdivision(boat: Boat) -> Finding:
    raise Undetermined(msg("This program does not calculate it: her approval must settle it."))


def _raised(boat: Boat, usual: float, beam_trawlers: float, check: Callable[[float], Finding]) -> Finding:
    """A beam trawler has the second limit, raised in proportion where she has more than the usual power."""
    given, length = _parameters(boat.case), boat.spec.dimensions.length_hull_m
    if not given.beam_trawler:
        return check(usual)
    if given.engine_power_kw is None or length is None:
        finding = check(beam_trawlers)
        if status_of(finding, beam_trawlers) == "pass":
            raise missing(f"{_KEY}.engine_power_kw" if length else "dimensions.length_hull_m")
        return finding
    share = max(given.engine_power_kw / (tabulated(_USUAL_POWER, length) * length**2), 1.0)
    finding = check(share * beam_trawlers)
    return replace(finding, working=(*finding.working, Step("power_factor", msg("Factor for her power"), share)))


def _meets_regulation_28_flooded(case: Case) -> bool:
    """What is not shown to meet it leaves the hatch's limit standing."""
    met = False
    try:
        for boat in with_holds_flooded(case):
            findings = [check(boat) for check in (gm, area_30, area_40, area_30_40, gz_30, max_gz_angle)]
            if not (met := all(status_of(finding, finding.required) == "pass" for finding in findings)):
                return False
    except Undetermined:
        return False
    return met
