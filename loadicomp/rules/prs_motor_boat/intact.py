"""The criteria of 12.3, the openings of 6.1.4 and the load line of chapter 14. L and B are the hull's."""

from dataclasses import replace

from ...hydro.floating import SIGN
from ...text import Message, msg
from ...vessel.missing import needed
from ...vessel.tables import NEVER_DEG
from .. import curve_checks as checks
from ..case import Boat, Case
from ..criterion import Finding, NotApplicable, Step
from ..limits import draught_at_most
from .book import FLOODING_ANGLE_DEG, RULES, parameters
from .laden import laden_deck_edge_deg
from .moments import combined_lever, crowding_lever

_OPEN_BOAT_HEIGHT_M = {"IV": 0.18, "2": 0.12, "3": 0.0}
# Table 12.3.3: the heel allowed up to each length of hull.
_CROWDING_HEEL_DEG = {8: 20.0, 9: 18.0, 10: 17.0, 11: 16.0, 12: 15.0, 13: 14.0, 14: 13.0, 15: 12.0, 17: 11.0, 20: 10.0}
_PAYING_PASSENGERS_HEEL_DEG = 12.0
_FLOODING_ANGLE = msg("Flooding angle")


@RULES.clause("flooding-height", "12.3.1", checks.FLOODING_HEIGHT, "m", toward="no-side")
def flooding_height(boat: Boat) -> Finding:
    """Decked: 0.06 L and 0.4 m at sea, 0.05 L and 0.3 m in areas 2 and 3. Open: 0.15 B, and more by area."""
    area = parameters(boat.case).area
    if boat.decked:
        share, least = (0.06, 0.4) if area in ("III", "IV") else (0.05, 0.3)
        return checks.flooding_height_at_least(boat, max(share * boat.dimension("length_hull_m"), least))
    if area == "III":
        return Finding("at-least", None, None, note=msg("An open boat is not allowed in area III."))
    return checks.flooding_height_at_least(boat, 0.15 * boat.dimension("breadth_m") + _OPEN_BOAT_HEIGHT_M[area])


@RULES.clause("flooding-angle", "12.3.2", _FLOODING_ANGLE, "deg")
def flooding_angle(boat: Boat) -> Finding:
    """Decked: 40°, 30°, 25° and 20° in areas III, IV, 2 and 3."""
    _only_decked(boat)
    flooding = boat.heeling.flooding
    if flooding is None:
        return _angle_at_least(boat, NEVER_DEG, None)
    return _angle_at_least(boat, flooding.angle_deg, flooding.label)


@RULES.clause("opening-angle", "6.1.4", msg("Immersion angle of openings that are not watertight"), "deg")
def opening_angle(boat: Boat) -> Finding:
    """The same angles, shut or not; for a fish hatch however tight (6.4.2); on an open boat, in her sides (6.1.1)."""
    openings = [opening for opening in boat.spec.openings if opening.closing != "watertight" or opening.fish_hatch]
    if not boat.decked:
        openings = [opening for opening in openings if opening.in_side]
    if not openings:
        _only_decked(boat)
        raise NotApplicable(msg("Every opening is watertight."))
    angles = [(boat.stability.floating.opening_angle_deg(each.id, boat.side), each.label) for each in openings]
    reached = [(angle, label) for angle, label in angles if angle is not None]
    return _angle_at_least(boat, *min(reached, key=lambda each: each[0], default=(NEVER_DEG, None)))


@RULES.clause("crowding-heel", "12.3.3", checks.CROWDING_HEEL, "deg")
def crowding_heel(boat: Boat) -> Finding:
    """20° to 10° by her length; with paying passengers never over 12°."""
    limit = _crowding_limit_deg(boat)
    finding = checks.heel_at_most(boat.heeling, crowding_lever(boat, limit), limit)
    if _PAYING_PASSENGERS_HEEL_DEG < (finding.attained or 0.0) <= limit:
        return replace(finding, note=msg("This is too much for paying passengers, whose limit is 12°."))
    return finding


@RULES.clause("crowding-flooding-height", "12.3.3", msg("Lowest flooding point with everyone at one side"), "m")
def crowding_flooding_height(boat: Boat) -> Finding:
    """More than 0.1 m above the water."""
    if boat.decked and not boat.load.open_ids:
        raise NotApplicable(msg("No opening can flood."))
    crowded = crowding_heel(boat)
    if crowded.attained is None:
        return Finding("more-than", None, 0.1, note=crowded.note)
    height, label = _flooding_height_m(boat, crowded.attained)
    heel = Step("heel_deg", checks.CROWDING_HEEL, crowded.attained, "deg")
    return Finding("more-than", height, 0.1, (heel,), note=label)


@RULES.clause("lifting-heel", "12.3.4", msg("Heel with the load on the boom"), "deg", toward="list")
def lifting_heel(boat: Boat) -> Finding:
    """10°, with the load that hangs. A line's pull counts as such a load."""
    if not (boat.load.of("boom", "pull") or boat.load.pulls):
        raise NotApplicable(msg("Nothing hangs on the boom."))
    return checks.list_at_most(boat.heeling, 10.0)


@RULES.clause("combined-heel", "12.3.5", msg("Heel from persons, wind, cargo and tanks together"), "deg")
def combined_heel(boat: Boat) -> Finding:
    """Half the flooding angle, or 0.6 of it in area 3; and a decked boat's deck edge stays dry."""
    heeling, share = boat.heeling, 0.6 if parameters(boat.case).area == "3" else 0.5
    flooding_deg = heeling.flooding.angle_deg if heeling.flooding else NEVER_DEG
    limit, angles = share * flooding_deg, [Step("flooding_angle_deg", _FLOODING_ANGLE, flooding_deg, "deg")]
    if boat.decked and heeling.deck_edge_deg is not None:
        limit = min(limit, heeling.deck_edge_deg)
        angles.append(Step("deck_edge_deg", msg("Deck-edge angle"), heeling.deck_edge_deg, "deg"))
    lever, working = combined_lever(boat, limit)
    return checks.heel_at_most(heeling, lever, limit, (*angles, *working))


@RULES.clause(
    "combined-heel-deck-edge", "12.3.5", msg("Combined heel, against the deck-edge angle at full load"), "deg",
    when=lambda case: case.vessel.spec.hull_form.decked,
)  # fmt: skip
def combined_heel_deck_edge(boat: Boat) -> Finding:
    """The book takes this angle at her permitted load, so a light boat gains nothing by her freeboard."""
    limit = laden_deck_edge_deg(boat.case.vessel, boat.case.method, boat.side)
    return checks.heel_at_most(boat.heeling, combined_lever(boat, limit)[0], limit)


def _needs_its_own_mark(case: Case) -> bool:
    """`limits/load-line` checks the one mark that most boats have."""
    spec = case.vessel.spec
    return bool(parameters(case).max_draught_boxed_m or (spec.cargoes and spec.limits.max_draught_m is None))


@RULES.clause(
    "load-line", "14.1, 14.4", msg("Draught at the mark for this cargo"), "m",
    toward="no-side", when=_needs_its_own_mark,
)  # fmt: skip
def load_line(boat: Boat) -> Finding:
    """A boat for cargo has a load line. Of two, the upper is only for fish in bulk."""
    boxed = parameters(boat.case).max_draught_boxed_m
    if boxed and not _carries_fish_in_bulk(boat):
        finding = draught_at_most(boat, boxed)
        why = msg("The lower mark applies unless all the fish is in bulk and makes up half the cargo or more.")
        return replace(finding, note=finding.note or why)
    return draught_at_most(boat, needed(boat.spec.limits.max_draught_m, "limits.max_draught_m"))


def _carries_fish_in_bulk(boat: Boat) -> bool:
    """Fish that is counted in boxes is not in bulk, whatever its kind."""
    kinds = {kind.id: kind for kind in boat.spec.cargoes}
    catch = [item for item in boat.load.of("hold", "deck") if kinds[item.kind].catch]
    all_bulk = all(kinds[item.kind].is_bulk_fish and item.count is None for item in catch)
    cargo_t = sum(item.mass_t for item in boat.load.cargo)
    return bool(catch) and all_bulk and 2 * sum(item.mass_t for item in catch) >= cargo_t


def _only_decked(boat: Boat) -> None:
    if not boat.decked:
        raise NotApplicable(msg("This is for decked boats."))


def _angle_at_least(boat: Boat, angle_deg: float, opening: Message | None) -> Finding:
    return checks.angle_at_least(angle_deg, FLOODING_ANGLE_DEG[parameters(boat.case).area], opening)


def _crowding_limit_deg(boat: Boat) -> float:
    """The table is silent beyond 20 m, where the vessel's data gives the limit."""
    own, spec, length = parameters(boat.case), boat.spec, boat.dimension("length_hull_m")
    by_length = next((heel for longest, heel in _CROWDING_HEEL_DEG.items() if length <= longest), None)
    given = own.max_crowding_heel_deg
    limit = min(by_length or needed(given, "rules.prs-motor-boat.max_crowding_heel_deg"), given or NEVER_DEG)
    carries_passengers = bool(spec.limits.max_passengers or spec.passenger_places)
    paying = carries_passengers if own.paying_passengers is None else own.paying_passengers
    return min(limit, _PAYING_PASSENGERS_HEEL_DEG) if paying else limit


def _flooding_height_m(boat: Boat, heel_deg: float) -> tuple[float, Message]:
    """Once the deck edge is under, the tables' upright waterline overstates a height: it then falls in a straight
    line to nothing at the flooding angle."""

    def lowest(at_deg: float) -> tuple[float, Message]:
        return needed(boat.stability.flooding_height_m(SIGN[boat.side] * at_deg), "openings")

    height, label = lowest(heel_deg)
    flooding = boat.heeling.flooding
    if boat.case.method == "tables" and flooding:
        edge_deg = boat.heeling.deck_edge_deg
        if edge_deg is not None and edge_deg < heel_deg:
            share = (flooding.angle_deg - heel_deg) / (flooding.angle_deg - edge_deg)
            height = min(height, share * lowest(edge_deg)[0])
    return height, label
