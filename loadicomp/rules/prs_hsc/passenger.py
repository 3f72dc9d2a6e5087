"""4.1.2 and 4.3: what is asked of a craft for the persons that she carries."""

from ...hydro.curve import Lever
from ...loading.crowding import passengers_in
from ...text import msg
from .. import curve_checks as checks
from ..case import Boat, Case
from ..criterion import Finding, NotApplicable
from . import levers
from .at_speed import heel_by_gm, non_displacement_gm_m
from .book import RULES
from .craft import is_hydrofoil, is_passenger_craft, parameters
from .parameters import MOST_ON_CARGO_CRAFT

_MOST_PASSENGERS = {"cargo": MOST_ON_CARGO_CRAFT, "passenger-a": 450}


@RULES.clause("crowding-heel", "4.1.2.3", checks.CROWDING_HEEL, "deg", when=is_passenger_craft)
def crowding_heel(boat: Boat) -> Finding:
    return checks.heel_at_most(boat.heeling, boat.crowding, 10)


@RULES.clause("turning-heel", "4.1.2.5", checks.TURNING_HEEL, "deg", when=is_passenger_craft)
def turning_heel(boat: Boat) -> Finding:
    return checks.heel_at_most(boat.heeling, Lever(levers.turning_m(boat)), 8)


@RULES.clause("turning-wind-heel", "4.1.2.5", msg("Heel in a turn with a beam wind"), "deg", when=is_passenger_craft)
def turning_wind_heel(boat: Boat) -> Finding:
    (wind, working), turning = levers.beam_wind_m(boat), levers.turning_m(boat)
    return checks.heel_at_most(boat.heeling, Lever(wind + turning), 12, (*working, levers.turning_step(turning)))


@RULES.clause(
    "non-displacement-heel", "4.1.2.4", msg("Heel at speed, with crowding and wind"), "deg", when=is_passenger_craft
)
def non_displacement_heel(boat: Boat) -> Finding:
    """10°; without crowding where all must stay seated."""
    craft = parameters(boat.case)
    if not (craft.non_displacement or craft.foils):
        raise NotApplicable(msg("This is settled by trial (4.1.2.12)."))
    wind, working = levers.foilborne_wind_m(boat) if is_hydrofoil(boat.case) else levers.beam_wind_m(boat)
    crowding = Lever() if craft.seated_at_speed else boat.crowding
    working += (levers.crowding_step(crowding.cosine_m),)
    return heel_by_gm(boat, non_displacement_gm_m(boat), crowding + Lever(wind), 10, working)


def _too_many_passengers(case: Case) -> bool:
    most = _MOST_PASSENGERS.get(parameters(case).service)
    return most is not None and passengers_in(case.vessel, case.load) > most


@RULES.clause(
    "service", "1.3, 4.3.1", msg("Passengers for her kind of service"), "persons",
    toward="no-side", when=_too_many_passengers,
)  # fmt: skip
def service(boat: Boat) -> Finding:
    """A cargo craft or crew boat with more than 12, or a category A craft with more than 450, is another craft."""
    aboard = passengers_in(boat.case.vessel, boat.load)
    return Finding("at-most", aboard, _MOST_PASSENGERS[parameters(boat.case).service])


def _iced_with_open_decks(case: Case) -> bool:
    return is_passenger_craft(case) and case.load.iced and any(p.open_deck for p in case.vessel.spec.person_places)


@RULES.clause(
    "open-decks", "4.1.2.2", msg("Passengers on open decks while iced"), "persons",
    toward="no-side", when=_iced_with_open_decks,
)  # fmt: skip
def open_decks(boat: Boat) -> Finding:
    """None. Where no place is marked for passengers, everyone counts as one."""
    outside = {place.id for place in boat.spec.passenger_places or boat.spec.person_places if place.open_deck}
    return Finding("at-most", sum(item.count or 0 for item in boat.load.of("persons") if item.place in outside), 0)
