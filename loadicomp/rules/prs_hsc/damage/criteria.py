"""2.2.2, 2.7.5.4, 4.1.3, 4.2 and section 2 of Annexes 2 and 3: what is asked of her in one flooded state."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import replace

from ....files.models import Point
from ....hydro.curve import Lever
from ....text import Message, msg
from ....vessel.missing import missing, needed
from ....vessel.outfit import Opening
from ... import curve_checks as checks
from ...case import Boat, Case
from ...criterion import Finding, Later, NotApplicable, Step
from ...severe_wind import steady_wind
from .. import levers
from ..book import RULES
from ..craft import KEY, annex, is_category_b, is_passenger_craft, parameters
from .cases import OWN_CASES
from .flooding import Holed
from .judging import damage_clause
from .ripples import STAGE_GZ_M, STAGE_RANGE_DEG

Place = tuple[Message, Sequence[Point]]

AREA_M_RAD = 0.015
WIND_PA = 120
_HEEL = msg("Heel after damage")
_STAGES = "Annex 2, 2.5; Annex 3, 2.2; 4.2.1.5"


def _by_annex(number: int) -> Callable[[Case], bool]:
    """2.7.5.4.5. Annex 1 has no damage criteria, so a hydrofoil takes those of her hull."""
    return lambda case: annex(case) == number


def _has_weathertight(case: Case) -> bool:
    return any(opening.closing == "weathertight" for opening in case.vessel.spec.openings)


def _has_own_cases(case: Case) -> bool:
    return any(each.criterion == f"{RULES.id}/{OWN_CASES}" for each in case.vessel.spec.approvals)


@RULES.clause(
    OWN_CASES, "2.6.6, 2.7", msg("Damage of the rule's own extents"), "", toward="no-side", when=_has_own_cases
)
def own_extents(boat: Boat) -> Finding:
    """Waived by an approval, this says in the result that her listed cases replace the rule's. It has no limit."""
    raise NotApplicable(msg("Only a waiver for every load lets the listed cases replace the rule's own."))


@damage_clause("damage-heel", "4.1.3.1", _HEEL, "deg", toward="no-side", when=is_passenger_craft)
def heel(boat: Holed) -> Finding:
    """10°. The 15° that may stand for a quarter of an hour needs an approval."""
    return Finding("at-most", max(map(abs, boat.rests_deg)), 10)


@damage_clause("damage-heel", "2.9", _HEEL, "deg", toward="no-side", when=lambda case: not is_passenger_craft(case))
def cargo_heel(boat: Holed) -> Finding:
    """The book refers to this clause but does not have it, so only an approval gives the limit."""
    wanted, columns = f"{RULES.id}/damage-heel", (None, boat.case.column)
    if not any(each.criterion == wanted and each.when in columns for each in boat.spec.approvals):
        raise missing(f'approvals (criterion = "{wanted}")')
    return Finding("at-most", max(map(abs, boat.rests_deg)), None)


@damage_clause("damage-range", "Annex 3, 2.1.1", msg("Range of stability after damage"), "deg", when=_by_annex(3))
def positive_range(boat: Holed) -> Finding:
    """15°; or as little as 10°, where the area is greater than 2.1.2 asks in the ratio of 15° to the range."""
    reach, area = boat.heeling.range_deg, boat.heeling.area(None, 27)
    eased = 0 < reach < 15 and area >= AREA_M_RAD * 15 / max(reach, 10)
    finding = checks.range_at_least(boat.heeling, 10 if eased else 15)
    return replace(finding, working=Later(lambda: [*finding.working, Step("area_m_rad", msg("Area"), area, "m·rad")]))


@damage_clause("damage-area", "Annex 3, 2.1.2", msg("Area under the curve after damage"), "m·rad", when=_by_annex(3))
def area(boat: Holed) -> Finding:
    """0.015 m·rad from her rest to 27° from upright."""
    return checks.area_at_least(boat.heeling, None, 27, AREA_M_RAD)


@damage_clause("damage-gz", "Annex 3, 2.1.3, 2.1.4", msg("Righting lever after damage"), "m", when=_by_annex(3))
def righting_lever(boat: Holed) -> Finding:
    """0.04 m more than the greatest lever of crowding, launching and wind, and never less than 0.1 m."""
    crowding, launching, wind = map(boat.lever_m, (levers.crowding_m, levers.launching_m, _monohull_wind_m))
    working = Later(lambda: [levers.crowding_step(crowding), levers.launching_step(launching), levers.wind_step(wind)])
    required = max(max(crowding, launching, wind) + 0.04, 0.1)
    return replace(checks.max_gz_at_least(boat.heeling, required), working=working)


@damage_clause(
    "damage-area", "Annex 2, 2, 3.1.2", msg("Area left for rolling after damage"), "m·rad", when=_by_annex(2)
)
def residual_area(boat: Holed) -> Finding:
    """0.028 m·rad above HL3, and above HL4, which is HL3 and crowding."""
    wind, crowding = boat.lever_m(_multihull_wind_m), boat.lever_m(levers.crowding_m)
    working = Later(lambda: [levers.wind_step(wind), levers.crowding_step(crowding)])
    return levers.residual_area(boat, wind, crowding, working)


@damage_clause("damage-wind-heel", "Annex 2, 3.2.2", msg("Heel in a wind after damage"), "deg", when=_by_annex(2))
def wind_heel(boat: Holed) -> Finding:
    """Under HL3: 15° with passengers, 20° with cargo."""
    wind = Lever(boat.lever_m(_multihull_wind_m))
    return checks.heel_at_most(boat.heeling, wind, 15 if is_passenger_craft(boat.case) else 20)


@damage_clause(
    "damage-openings", "2.7.5.4, 2.7.5.5", msg("Openings above the water after damage"), "m", toward="no-side"
)
def openings(boat: Holed) -> Finding:
    """Half the significant wave height; a quarter for an amphibious hovercraft."""
    craft = parameters(boat.case)
    wave = needed(craft.significant_wave_height_m, f"{KEY}.significant_wave_height_m")
    height, label = _lowest(boat, boat.intact(_inlets))
    return Finding("at-least", height, wave / (4 if craft.amphibious else 2), note=label)


@damage_clause(
    "damage-weathertight", "2.2.2", msg("Weathertight closures above the water after damage"), "m",
    toward="no-side", when=_has_weathertight, cases="all",
)  # fmt: skip
def weathertight(boat: Holed) -> Finding:
    """At rest only a watertight boundary holds the sea back, after full-length raking as after any other damage."""
    height, label = _lowest(boat, boat.intact(_weathertight_closures))
    return Finding("more-than", height, 0.0, note=label)


@damage_clause(
    "damage-embarkation", "2.7.5.4.3", msg("Freeboard at the survival craft after damage"), "m",
    toward="no-side", cases="all",
)  # fmt: skip
def embarkation(boat: Holed) -> Finding:
    height, label = _lowest(boat, boat.intact(_stations))
    return Finding("more-than", height, 0.0, note=label)


@damage_clause(
    "damage-raking-heel", "4.2.1.1", msg("Heel after full-length raking"), "deg",
    toward="no-side", when=is_category_b, cases="full-raking",
)  # fmt: skip
def raking_heel(boat: Holed) -> Finding:
    return Finding("at-most", max(map(abs, boat.rests_deg)), 20)


@damage_clause(
    "damage-raking-range", "4.2.1.2", msg("Range of stability after full-length raking"), "deg",
    when=is_category_b, cases="full-raking",
)  # fmt: skip
def raking_range(boat: Holed) -> Finding:
    return checks.range_at_least(boat.heeling, 15)


@damage_clause(
    "damage-raking-area", "4.2.1.3", msg("Area under the curve after full-length raking"), "m·rad",
    when=is_category_b, cases="full-raking",
)  # fmt: skip
def raking_area(boat: Holed) -> Finding:
    """0.015 m·rad over her whole range."""
    return checks.area_at_least(boat.heeling, None, 180, AREA_M_RAD)


@damage_clause("damage-stage-gz", _STAGES, msg("Righting lever while she floods"), "m", cases="all", stages="gz_m")
def stage_gz(boat: Holed) -> Finding:
    return checks.max_gz_at_least(boat.heeling, STAGE_GZ_M)


@damage_clause(
    "damage-stage-range", _STAGES, msg("Range of stability while she floods"), "deg", cases="all", stages="range_deg"
)
def stage_range(boat: Holed) -> Finding:
    return checks.range_at_least(boat.heeling, STAGE_RANGE_DEG)


def _monohull_wind_m(boat: Boat) -> float:
    """Annex 3, 2.1.4.3: on her intact windage, from half her intact draught."""
    return steady_wind(boat, levers.pressure_pa(boat.case, WIND_PA))[0].constant_m


def _multihull_wind_m(boat: Boat) -> float:
    """Annex 2, 2.1: HL3."""
    return levers.light_wind_m(boat.case, WIND_PA)[0]


def _floods(boat: Boat, opening: Opening) -> bool:
    """2.7.5.5: a door or hatch that is used in evacuation or damage control counts, shut or not."""
    return opening.id in boat.load.open_ids or opening.used_in_emergency


def _inlets(boat: Boat) -> list[Place]:
    return [*_placed(each for each in boat.spec.openings if _floods(boat, each)), *_other_inlets(boat)]


def _weathertight_closures(boat: Boat) -> list[Place]:
    return _placed(each for each in boat.spec.openings if each.closing == "weathertight")


def _stations(boat: Boat) -> list[Place]:
    stations = needed(parameters(boat.case).embarkation or None, f"{KEY}.embarkation")
    return [(station.label, station.points_m) for station in stations]


def _placed(openings: Iterable[Opening]) -> list[Place]:
    return [(each.label, needed(each.points_m or None, f'openings["{each.id}"].point_m')) for each in openings]


def _other_inlets(boat: Boat) -> Iterator[Place]:
    """Where a superstructure that gives buoyancy floods, and an open craft's gunwale."""
    yield from ((body.label, body.points_m) for body in needed(boat.spec.geometry, "geometry").bodies if body.points_m)
    if boat.spec.hull_form.decked is False:
        yield msg("Gunwale"), needed(boat.spec.deck_edge, "deck_edge").both_sides_m


def _lowest(boat: Holed, places: Sequence[Place]) -> tuple[float, Message]:
    if not places:
        raise NotApplicable(msg("No opening can flood."))
    waterlines = map(boat.flooded.floating.waterline, boat.rests_deg)
    heights = [(waterline.least_height_m(points), label) for waterline in waterlines for label, points in places]
    height, label = min(heights, key=lambda each: each[0])
    return height, msg("Lowest: {name}.", name=label)
