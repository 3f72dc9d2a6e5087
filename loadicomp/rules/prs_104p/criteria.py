"""The criteria of 104/P."""

import math
from collections.abc import Callable, Iterator
from dataclasses import replace

from ...hydro.stability import Heeling
from ...loading.crowding import passengers_in
from ...loading.hauling import has_catch_below, secured
from ...text import Message, msg
from ...vessel.missing import missing, needed
from .. import curve_checks as checks
from ..case import Boat, Case
from ..criterion import Finding, NotApplicable, Step, status_of
from ..dynamic_wind import arm_above_water_m, moment_ratio
from ..rolling import hull_factor, tabulated
from ..rule_set import Notice, RuleSet
from .parameters import Prs104pParameters

_WIND_PA = {
    "III-30": {0.5: 177.0, 1.0: 196.0, 2.0: 235.0, 3.0: 265.0, 4.0: 284.0},
    "III": {0.5: 124.0, 1.0: 137.0, 2.0: 165.0, 3.0: 185.0, 4.0: 199.0},
}
_Y_DEG = {
    0.04: 16.0, 0.05: 17.0, 0.06: 19.7, 0.07: 22.8, 0.08: 25.4,
    0.09: 27.6, 0.10: 29.2, 0.11: 30.5, 0.12: 31.4, 0.13: 32.0,
}  # fmt: skip
HAULING_ROLL_DEG = 10.0
_OPEN_BOAT = msg("This is for decked boats.")


def following_sea_speed_kn(length_hull_m: float) -> float:
    """1.5.7."""
    return 1.4 * math.sqrt(length_hull_m)


def _notices(case: Case) -> Iterator[Notice]:
    spec = case.vessel.spec
    if case.load.hauling:
        yield Notice("warning", msg("Judged as hauling, with the fish hatch open. These limits are not for a passage."))
    if spec.hull_form.decked is False:
        yield Notice("advice", msg("An open boat's area may be extended to 12 nautical miles at most (104/P 1.1.2)."))
    if passengers_in(case.vessel, case.load):
        yield Notice("warning", msg("The extended area does not apply with passengers aboard (104/P 1.1.3)."))
    length = spec.dimensions.length_hull_m
    if length:
        advice = msg(
            "In a following sea with waves of {length:.0f} m or longer, make no more than {speed:.1f} knots "
            "(104/P 1.5.7).",
            length=math.floor(length),
            speed=math.floor(10 * following_sea_speed_kn(length)) / 10,
        )
        yield Notice("advice", advice)


RULES = RuleSet("prs-104p", msg("PRS Publication 104/P"), notices=_notices, greatest_relief=0.1, fixed=("range",))


@RULES.clause("weather", "2.1.1", checks.WEATHER, "")
def weather(boat: Boat) -> Finding:
    """K is at least 1. Hauling, she rolls 10° in the wind of area III (1.5.5)."""
    if boat.load.hauling:
        _require_hatch(boat)
        return moment_ratio(boat, _wind_pressure_pa(boat, "III"), HAULING_ROLL_DEG)
    return moment_ratio(boat, _wind_pressure_pa(boat, _parameters(boat).area), *_roll_deg(boat))


@RULES.clause("max-gz", "2.4.1, 2.6.5, 1.5.5", checks.MAX_GZ, "m")
def max_gz(boat: Boat) -> Finding:
    """0.25 m; iced or hauling, 0.20 m."""
    if boat.load.hauling:
        _require_hatch(boat)
    return checks.max_gz_at_least(boat.heeling, 0.25 if boat.case.column == "normal" else 0.20)


@RULES.clause("max-gz-angle", "2.4.1, 2.6.5", checks.MAX_GZ_ANGLE, "deg", toward="list")
def max_gz_angle(boat: Boat) -> Finding:
    """30°, less for a beamy boat; iced, 25°."""
    required = 25 if boat.case.has_iced_limits else 30 - _relief_deg(boat) / 2
    return _unless_hatch_floods(boat, checks.max_gz_angle_at_least, required)


@RULES.clause("first-peak", "2.4.2", msg("Heel of the first of two maxima"), "deg", toward="list")
def first_peak(boat: Boat) -> Finding:
    """25°, less for a beamy boat."""
    heeling, required = boat.heeling, 25 - _relief_deg(boat) / 2
    angle = heeling.first_of_two_peaks_deg
    if angle is not None:
        return checks.angle_at_least(angle, required)
    if heeling.cut_short:  # A second maximum may lie beyond the tables.
        return checks.max_gz_angle_at_least(heeling, required)
    raise NotApplicable(msg("The curve has one maximum."))


@RULES.clause("range", "2.4.3, 2.6.5", checks.RANGE, "deg")
def positive_range(boat: Boat) -> Finding:
    """60°, or 55° iced; less for a beamy boat."""
    relief = _relief_deg(boat)
    return _unless_hatch_floods(
        boat, checks.range_at_least, 55 - relief / 2 if boat.case.has_iced_limits else 60 - relief
    )


@RULES.clause("gm", "2.5.1, 1.5.6", checks.GM, "m", toward="no-side")
def gm(boat: Boat) -> Finding:
    """0.50 m; the empty boat's need only be positive. Hauling, the vessel's approval may choose 0.35 m."""
    if boat.load.hauling:
        return checks.gm_at_least(boat, _parameters(boat).hauling_gm_m or 0.50)
    return checks.gm_positive(boat) if _is_empty(boat) else checks.gm_at_least(boat, 0.50)


@RULES.clause("boom-heel", "1.5.6", msg("Heel with the load on the boom"), "deg", toward="list")
def boom_heel(boat: Boat) -> Finding:
    """At most 10°, and the deck edge stays dry. A line's pull counts as such a load."""
    if not _lifts(boat.case):
        raise NotApplicable(msg("Nothing hangs on the boom."))
    deck_edge = boat.heeling.deck_edge_deg
    return checks.list_at_most(boat.heeling, 10.0 if deck_edge is None else min(10.0, deck_edge))


@RULES.clause("freeboard", "3.2", msg("Freeboard"), "m", toward="no-side")
def freeboard(boat: Boat) -> Finding:
    """306 mm at a hull length of 10 m, and 7 mm more a metre up to 15 m."""
    if not boat.decked:
        raise NotApplicable(_OPEN_BOAT)
    length, given = boat.dimension("length_hull_m"), _parameters(boat).min_freeboard_m
    if 10 <= length <= 15:
        required = max(0.306 + 0.007 * (length - 10), given or 0.0)
    else:
        required = needed(given, "rules.prs-104p.min_freeboard_m")
    return Finding("at-least", boat.stability.freeboard_m, required)


@RULES.clause("deck-edge-angle", "3.3", msg("Deck-edge angle"), "deg")
def deck_edge_angle(boat: Boat) -> Finding:
    if not boat.decked:
        raise NotApplicable(_OPEN_BOAT)
    return checks.angle_at_least(boat.heeling.deck_edge_deg, 6.0)


@RULES.clause("flooding-height", "1.3.1.5, 3.4", checks.FLOODING_HEIGHT, "m", toward="no-side")
def flooding_height(boat: Boat) -> Finding:
    """An open boat: 0.15 B + 0.25 m."""
    if boat.decked:
        raise NotApplicable(msg("This is for open boats."))
    return checks.flooding_height_at_least(boat, 0.15 * boat.dimension("breadth_m") + 0.25)


def _parameters(boat: Boat) -> Prs104pParameters:
    return boat.spec.rules.needed(Prs104pParameters)


def _is_empty(boat: Boat) -> bool:
    return all(item.group == "lightship" for item in boat.load.items)


def _relief_deg(boat: Boat) -> float:
    """2.4.4: 20·(B/H − 2), from 0 to 10°."""
    return min(max(20 * (boat.dimension("breadth_m") / boat.dimension("depth_m") - 2), 0.0), 10.0)


def _lifts(case: Case) -> bool:
    return bool(case.load.of("boom", "pull") or case.load.pulls)


def _require_hatch(boat: Boat) -> None:
    """1.5.5 grants its easier limits to a curve that ends at the hatch's coaming, so that must be known."""
    if boat.spec.holds and boat.decked and not any(opening.fish_hatch for opening in boat.spec.openings):
        raise missing("openings.fish_hatch")


def _unless_hatch_floods(boat: Boat, check: Callable[[Heeling, float], Finding], required: float) -> Finding:
    """1.5.5. A door left open excuses nothing that would fail with it shut."""
    if not (boat.load.hauling and boat.heeling.ends_by == "flooding"):
        return check(boat.heeling, required)
    unavoidable = tuple(each.id for each in boat.spec.openings if each.always_floods or each.fish_hatch)
    shut = replace(boat.stability, load=replace(boat.load, open_ids=unavoidable)).toward(boat.side)
    if shut.ends_by != "flooding" and status_of(finding := check(shut, required), required) != "pass":
        return finding
    raise NotApplicable(msg("While hauling, a curve that ends at the flooding angle is excused (1.5.5)."))


def _wind_pressure_pa(boat: Boat, area: str) -> float:
    """Table 2.2.2. It is silent above 4 m, where the vessel's data gives the pressure."""
    arm, table = arm_above_water_m(boat), _WIND_PA[area]
    if arm <= max(table):
        return tabulated(table, arm)
    return max(needed(_parameters(boat).wind_pressure_pa, "rules.prs-104p.wind_pressure_pa"), table[max(table)])


def _roll_deg(boat: Boat) -> tuple[float, tuple[Step, ...]]:
    """2.3: k·X1·X2·Y, for decked boats. Her data gives an open boat's amplitude, and may raise a decked one's."""
    given = _parameters(boat).roll_amplitude_deg
    if not boat.decked:
        return needed(given, "rules.prs-104p.roll_amplitude_deg"), ()
    factor, working = hull_factor(boat)
    argument = math.sqrt(max(boat.stability.gm_solid_m, 0.0)) / boat.dimension("breadth_waterline_m")
    y = tabulated(_Y_DEG, argument)
    if given and given > factor * y:
        return given, ()
    return factor * y, (*working, Step("y_deg", msg("Factor Y, for √GM0/B = {ratio:.3f}", ratio=argument), y, "deg"))


def _hauls_with_catch_below(case: Case) -> bool:
    return case.load.hauling and has_catch_below(case.vessel, case.load)


def _secured(case: Case) -> Case:
    return case.varied("secured", secured(case.vessel, case.condition))


def _when_secured(title: Message) -> Message:
    return msg("{title}, with the hatch shut and the lift landed", title=title)


_STABILITY = ("weather", "max-gz", "max-gz-angle", "first-peak", "range", "gm")
# The book's hauling condition has an empty hold (1.5.4), so its easier limits do not cover a boat with catch below.
RULES.repeat("secured", _STABILITY, _when_secured, when=_hauls_with_catch_below, on=_secured)
# Icing is checked besides the ordinary condition (1.5.1), and a booklet shows both.
RULES.listed_ice_free = (*_STABILITY, "boom-heel")
