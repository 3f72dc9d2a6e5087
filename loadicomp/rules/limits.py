"""The vessel's own loading limits. But for a motor boat's, they are checked without ice."""

from collections.abc import Callable, Iterable
from dataclasses import replace
from typing import Literal

from ..hydro.floating import TooHeavyForTables, Undetermined
from ..hydro.stability import CAPSIZED_DEG
from ..loading.crowding import passengers_in
from ..loading.forecast import Forecast
from ..loading.summing import boom_position, entries
from ..table_checks import table_faults
from ..text import Message, msg
from ..vessel.deck import keel_m
from ..vessel.faults import faults
from ..vessel.missing import needed
from ..vessel.provisions import every_book
from . import curve_checks as checks
from .case import Boat, Case
from .criterion import Finding, NotApplicable
from .limit_curves import initial_heel_deg
from .rule_set import Check, RuleSet
from .service import worst_conditions

RULES = RuleSet("limits", msg("The vessel's loading limits"), fixed=("equilibrium", "positive-gm", "weights", "data"))


def _as_loaded(case: Case) -> Case:
    """Her ice counts to her deadweight where its book says so, or where that is not hers and one of her own does."""
    icing, books = case.vessel.spec.icing, case.vessel.spec.rules.books
    if icing is None:
        return case.ice_free
    own = every_book()[icing.rule]
    inside = own.icing.in_deadweight or (own not in books and any(book.icing.in_deadweight for book in books))
    return case if inside else case.ice_free


def _limit(
    name: str,
    key: str,
    title: Message,
    unit: str,
    toward: Literal["list", "no-side"] = "no-side",
    on: Callable[[Case], Case] | None = _as_loaded,
) -> Callable[[Check], Check]:
    """The clause for that key of `[limits]`, which is judged wherever her data gives it."""

    def is_given(case: Case) -> bool:
        return getattr(case.vessel.spec.limits, key) is not None

    return RULES.clause(name, f"limits.{key}", title, unit, toward=toward, when=is_given, on=on)


def _nearest_its_limit(loads: Iterable[tuple[Message, float, float]]) -> Finding:
    """Of several places, each with its load and its limit."""
    label, attained, limit = max(loads, key=lambda load: load[1] / max(load[2], 1e-12))
    return Finding("at-most", attained, limit, note=label)


def _by_limit_curves_alone(case: Case) -> bool:
    """Her booklet gives limit curves in place of cross curves, and they hold only near upright."""
    tables = case.vessel.tables
    return bool(case.vessel.limit_curves and case.method == "tables" and tables and not tables.cross_curves)


@RULES.clause(
    "equilibrium", "", msg("At rest before she floods"), "deg",
    toward="list", when=lambda case: not _by_limit_curves_alone(case),
)  # fmt: skip
def equilibrium(boat: Boat) -> Finding:
    """Whatever the rule set, a vessel that sinks, capsizes or floods as she lies fails."""
    heeling = boat.heeling
    list_deg, flooding = heeling.list_deg, heeling.flooding
    limit = flooding.angle_deg if flooding else CAPSIZED_DEG
    return Finding("less-than", list_deg, limit, note=flooding.label if flooding else None)


@RULES.clause("positive-gm", "", msg("Stable upright: GM is positive"), "m", toward="no-side")
def positive_gm(boat: Boat) -> Finding:
    finding = checks.gm_positive(boat)
    if boat.stability.gm_m > 0:
        return finding
    return replace(finding, note=msg("GM is negative: she cannot stay upright, and will loll or capsize."))


def _faults(case: Case) -> tuple[Message, ...]:
    rules = case.vessel.spec.rules
    unlikely = (why for book in rules.books for why in rules.needed(book.parameters).unlikely(case.vessel.spec))
    return (*faults(case.vessel), *table_faults(case.vessel), *unlikely)


@RULES.clause("data", "", msg("Soundness of the vessel's data"), "", toward="no-side", when=_faults)
def sound_data(boat: Boat) -> Finding:
    raise Undetermined(_faults(boat.case)[0])


def _below_keel(case: Case) -> tuple[Message, ...]:
    entered = case.load.of("weight", "water", "pull")
    return tuple(item.label for item in entered if item.centre_m[2] < 0 and item.centre_m[2] < keel_m(case.vessel))


@RULES.clause("weights", "", msg("Height of the weights"), "m", toward="no-side", when=_below_keel)
def weights_aboard(boat: Boat) -> Finding:
    """A weight under her keel would steady her, and cannot be there."""
    cause = msg("This lies below her keel: {names}. Give its height above the baseline.", names=_below_keel(boat.case))
    raise Undetermined(cause)


@_limit("load-line", "max_draught_m", msg("Draught at the load line"), "m")
def load_line(boat: Boat) -> Finding:
    """Amidships, in the water that she is in, with no allowance for fresh water."""
    return draught_at_most(boat, needed(boat.spec.limits.max_draught_m, "limits.max_draught_m"))


def draught_at_most(boat: Boat, limit_m: float) -> Finding:
    try:
        return Finding("at-most", boat.upright.draught_m, limit_m)
    except TooHeavyForTables as beyond:
        if beyond.least_draught_m < limit_m:
            raise
        return Finding("at-most", None, limit_m, note=beyond.reason)


@_limit("draught-fwd", "min_draught_fwd_m", msg("Least draught forward"), "m")
def draught_fwd(boat: Boat) -> Finding:
    return Finding("at-least", boat.upright.draught_fwd_m, boat.spec.limits.min_draught_fwd_m)


@_limit("draught-aft", "min_draught_aft_m", msg("Least draught aft"), "m")
def draught_aft(boat: Boat) -> Finding:
    return Finding("at-least", boat.upright.draught_aft_m, boat.spec.limits.min_draught_aft_m)


@_limit("deadweight", "max_deadweight_t", msg("Deadweight"), "t")
def deadweight(boat: Boat) -> Finding:
    return Finding("at-most", boat.load.deadweight_t + boat.load.mass_of("ice"), boat.spec.limits.max_deadweight_t)


@_limit("trim-by-stern", "max_trim_by_stern_m", msg("Trim by the stern"), "m")
def trim_by_stern(boat: Boat) -> Finding:
    return Finding("at-most", max(boat.upright.trim_m, 0.0), boat.spec.limits.max_trim_by_stern_m)


@_limit("trim-by-head", "max_trim_by_head_m", msg("Trim by the head"), "m")
def trim_by_head(boat: Boat) -> Finding:
    return Finding("at-most", max(-boat.upright.trim_m, 0.0), boat.spec.limits.max_trim_by_head_m)


@_limit("list", "max_list_deg", msg("List"), "deg", toward="list")
def initial_list(boat: Boat) -> Finding:
    lifting = boat.load.hauling and boat.load.of("boom")
    if lifting and any(book.limits_heel_when_lifting for book in boat.spec.rules.books):
        raise NotApplicable(msg("While a load hangs, the rules' limit of heel applies instead."))
    list_deg = initial_heel_deg(boat) if _by_limit_curves_alone(boat.case) else boat.heeling.list_deg
    return Finding("at-most", list_deg, boat.spec.limits.max_list_deg)


@_limit("persons", "max_persons", msg("Persons aboard"), "persons", on=None)
def persons(boat: Boat) -> Finding:
    return Finding("at-most", boat.load.persons, boat.spec.limits.max_persons)


@_limit("passengers", "max_passengers", msg("Passengers aboard"), "persons", on=None)
def passengers(boat: Boat) -> Finding:
    needed(boat.spec.passenger_places or None, "person_places.passengers")
    return Finding("at-most", passengers_in(boat.case.vessel, boat.load), boat.spec.limits.max_passengers)


@RULES.clause(
    "seats", "person_places.max_persons", msg("Persons in one place"), "persons",
    toward="no-side",
    when=lambda case: any(place.max_persons is not None for place in case.vessel.spec.person_places),
)  # fmt: skip
def seats(boat: Boat) -> Finding:
    """A seat or a place for everyone (small ships III, 9.1.2)."""
    counts = {item.place: item.count or 0 for item in boat.load.of("persons")}
    return _nearest_its_limit(
        (place.label, counts.get(place.id, 0), place.max_persons)
        for place in boat.spec.person_places
        if place.max_persons is not None
    )


def _densities(case: Case) -> list[tuple[Message, float, float]]:
    limits = {tank.id: tank.max_density_t_m3 for tank in case.vessel.spec.tanks}
    return [(tank.label, tank.density_t_m3 or 0.0, limit) for tank in case.load.liquids if (limit := limits[tank.id])]


@RULES.clause(
    "liquid-density", "tanks.max_density_t_m3", msg("Density in a tank"), "t/m³", toward="no-side", when=_densities
)
def liquid_density(boat: Boat) -> Finding:
    return _nearest_its_limit(_densities(boat.case))


def _deck_loads(case: Case) -> list[tuple[Message, float, float]]:
    """The lesser of a deck's limits in tonnes and in tonnes a square metre; the latter also under each weight."""
    loads = []
    for deck in case.vessel.spec.decks:
        by_area = None if deck.max_load_t_m2 is None else deck.max_load_t_m2 * deck.area_m2
        if limits := [limit for limit in (deck.max_load_t, by_area) if limit is not None]:
            loads.append((deck.label, case.load.mass_in(deck.id), min(limits)))
        for item in case.load.of("weight") if deck.max_load_t_m2 is not None else ():
            if item.place == deck.id and item.size_m and item.size_m[1]:  # Its size may be that of each piece.
                foot_m2 = (item.count or 1) * item.size_m[0] * item.size_m[1]
                loads.append((item.label, item.mass_t, (deck.max_load_t_m2 or 0.0) * foot_m2))
    return loads


@RULES.clause("deck-load", "decks.max_load_t", msg("Load on deck"), "t", toward="no-side", when=_deck_loads)
def deck_load(boat: Boat) -> Finding:
    return _nearest_its_limit(_deck_loads(boat.case))


def _hold_loads(case: Case) -> list[tuple[Message, float, float]]:
    holds = case.vessel.spec.holds
    return [(hold.label, case.load.mass_in(hold.id), hold.max_load_t) for hold in holds if hold.max_load_t is not None]


@RULES.clause("hold-load", "holds.max_load_t", msg("Load in a hold"), "t", toward="no-side", when=_hold_loads)
def hold_load(boat: Boat) -> Finding:
    return _nearest_its_limit(_hold_loads(boat.case))


@RULES.clause(
    "boom-load", "booms.safe_working_load_t", msg("Load on the boom"), "t",
    toward="no-side", when=lambda case: case.load.of("boom"),
)  # fmt: skip
def boom_load(boat: Boat) -> Finding:
    loads = []
    for boom, hanging in entries(boat.spec.booms, boat.case.condition.booms, "booms"):
        if hanging.load_t:
            own = boom_position(boom, hanging).safe_working_load_t
            limit = needed(boom.safe_working_load_t if own is None else own, f'booms["{boom.id}"].safe_working_load_t')
            loads.append((boom.label, hanging.load_t, limit))
    return _nearest_its_limit(loads)


def _bulk_kinds(case: Case) -> set[str]:
    aboard = {item.kind for item in case.load.of("hold", "deck")}
    return {kind.id for kind in case.vessel.spec.cargoes if kind.is_bulk_fish and kind.id in aboard}


@RULES.clause(
    "pound-boards", "holds.pound_boards", msg("Fish in bulk without pound boards"), "t",
    toward="no-side", when=_bulk_kinds,
)  # fmt: skip
def pound_boards(boat: Boat) -> Finding:
    """Fish in bulk only where pound boards are fitted and in place (small ships III, 9.3.6)."""
    out = {place.strip().casefold() for place in boat.case.condition.pound_boards_out}
    boarded = [place.id for place in boat.spec.cargo_places if place.pound_boards]
    bulk = _bulk_kinds(boat.case)
    loose = [
        item
        for item in boat.load.of("hold", "deck")
        if item.kind in bulk and (item.place not in boarded or item.place.casefold() in out)
    ]
    return Finding("at-most", sum(item.mass_t for item in loose), 0.0, note=loose[0].label if loose else None)


def _forecast(case: Case) -> Forecast:
    return case.condition.forecast or Forecast()


@RULES.clause(
    "forecast-wind", "limits.max_wind_m_s", msg("Forecast wind"), "m/s", toward="no-side",
    when=lambda case: _forecast(case).strongest_wind_m_s is not None and worst_conditions(case.vessel.spec)[0],
)  # fmt: skip
def forecast_wind(boat: Boat) -> Finding:
    return Finding("at-most", _forecast(boat.case).strongest_wind_m_s, worst_conditions(boat.spec)[0])


@RULES.clause(
    "forecast-waves", "limits.max_wave_height_m", msg("Forecast wave height"), "m", toward="no-side",
    when=lambda case: _forecast(case).wave_height_m is not None and worst_conditions(case.vessel.spec)[1],
)  # fmt: skip
def forecast_waves(boat: Boat) -> Finding:
    return Finding("at-most", _forecast(boat.case).wave_height_m, worst_conditions(boat.spec)[1])
