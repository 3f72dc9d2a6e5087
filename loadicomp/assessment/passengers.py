"""One number of passengers spread over her places, and their bags by the piece."""

from collections.abc import Iterable, Sequence

from ..loading import Condition
from ..loading.cargo import cargo_mass_t
from ..loading.condition import Cargo, find
from ..loading.summing import entries
from ..text import Message, msg
from ..vessel import Vessel, VesselSpec
from ..vessel.outfit import CargoKind, PersonPlace
from .assess import case_of
from .cautions import criteria_of


def persons_by_place(spec: VesselSpec, condition: Condition) -> dict[str, int]:
    return {place.id: count for place, count in entries(spec.person_places, condition.persons, "persons")}


def passengers_aboard(spec: VesselSpec, condition: Condition) -> int:
    counts = persons_by_place(spec, condition)
    return sum(counts.get(place.id, 0) for place in spec.passenger_places)


def head_count(spec: VesselSpec, condition: Condition) -> Message | None:
    """What the master signs for: passengers, crew and bags. None where she has no place for passengers."""
    if not spec.passenger_places:
        return None
    count = passengers_aboard(spec, condition)
    crew = sum(persons_by_place(spec, condition).values()) - count
    said = msg("Passengers: {passengers}. Crew: {crew}.", passengers=count, crew=crew)
    for kind in counted_by_piece(spec):
        if pieces := pieces_aboard(spec, condition, kind):
            said = msg("{before} {kind}: {pieces} pcs.", before=said, kind=kind.label, pieces=pieces)
    return said


def most_passengers(spec: VesselSpec) -> int | None:
    """Her limit, or her places' room if that is less."""
    rooms = [place.max_persons for place in spec.passenger_places]
    room = None if None in rooms else sum(filter(None, rooms))
    return min((each for each in (spec.limits.max_passengers, room) if each is not None), default=None)


def has_plan(spec: VesselSpec) -> bool:
    return any(place.planned_persons for place in spec.passenger_places)


def with_passengers(vessel: Vessel, condition: Condition, count: int) -> dict[str, int]:
    """The condition's persons, with that many passengers and the crew where they were.

    With a plan they are spread in its proportions. Without one they fill the highest places first; or those
    furthest aft, forward or to one side, if she then fails an intact criterion that she otherwise meets.
    """
    spec = vessel.spec
    places, crew = spec.passenger_places, persons_by_place(spec, condition)
    highest = sorted(places, key=lambda place: -place.centre_m[2])
    if has_plan(spec):
        return crew | _filled(highest, count, _planned(highest, count))
    ends = (sorted(highest, key=lambda place: way * place.centre_m[axis]) for axis in (0, 1) for way in (1, -1))
    spreads: list[dict[str, int]] = []
    for order in (highest, *ends):
        if (spread := crew | _filled(order, count, {})) not in spreads:
            spreads.append(spread)
    return max(spreads, key=lambda spread: _unmet(vessel, condition, spread)) if len(spreads) > 1 else spreads[0]


def _planned(highest: Sequence[PersonPlace], count: int) -> dict[str, int]:
    """Those who are left by the rounding go to the highest places."""
    planned = {place.id: place.planned_persons or 0 for place in highest}
    full = sum(planned.values())
    counts = {place: min(count, full) * share // full for place, share in planned.items()}
    for place in [place for place in planned if counts[place] < planned[place]][
        : min(count, full) - sum(counts.values())
    ]:
        counts[place] += 1
    return counts


def _filled(order: Sequence[PersonPlace], count: int, placed: dict[str, int]) -> dict[str, int]:
    """More than there is room for stand in the first place, which then fails its limit."""
    counts = {place.id: placed.get(place.id, 0) for place in order}
    for place in order:
        left = count - sum(counts.values())
        counts[place.id] += (
            left if place.max_persons is None else max(min(left, place.max_persons - counts[place.id]), 0)
        )
    counts[order[0].id] += count - sum(counts.values())
    return counts


def _unmet(vessel: Vessel, condition: Condition, persons: dict[str, int]) -> tuple[int, int]:
    case = case_of(vessel, condition.model_copy(update={"persons": persons}), damage=False)
    statuses = [criterion.status for criterion in criteria_of(case)]
    return statuses.count("fail"), statuses.count("not-evaluated")


def counted_by_piece(spec: VesselSpec) -> list[CargoKind]:
    """What passengers bring: each kind of cargo but fish whose data gives the mass of a piece."""
    kinds = [kind for kind in spec.cargoes if kind.box_mass_kg and not kind.catch]
    return kinds if spec.passenger_places and (spec.holds or spec.decks) else []


def pieces_aboard(spec: VesselSpec, condition: Condition, kind: CargoKind) -> int:
    """An entry by mass counts as so many usual pieces."""
    return sum(_pieces(entry, kind) for entry in _of_kind(spec, condition.cargo, kind))


def with_pieces(vessel: Vessel, condition: Condition, kind: CargoKind, count: int) -> tuple[Cargo, ...]:
    """The condition's cargo, with that many usual pieces as its one entry of that kind.

    They go where her data stows them; or else to the highest place that holds some; or else to her highest place.
    """
    spec = vessel.spec
    present = _of_kind(spec, condition.cargo, kind)
    heights = {deck.id: deck.centre_m[2] for deck in spec.decks}
    heights |= {hold: table.centre_m(table.capacity_m3)[2] for hold, table in vessel.hold_tables.items()}
    used = [find(spec.cargo_places, entry.place, "cargo").id for entry in present]
    place = kind.stowed_in or max(used or heights, key=heights.__getitem__)
    others = (entry for entry in condition.cargo if entry not in present)
    return (*others, Cargo(place=place, kind=kind.id, boxes=count))


def _of_kind(spec: VesselSpec, cargo: Iterable[Cargo], kind: CargoKind) -> list[Cargo]:
    return [entry for entry in cargo if find(spec.cargoes, entry.kind, "cargo") is kind]


def _pieces(entry: Cargo, kind: CargoKind) -> int:
    return round(1000 * cargo_mass_t(entry, kind) / (kind.box_mass_kg or 1)) if entry.boxes is None else entry.boxes
