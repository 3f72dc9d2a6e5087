"""What is left, as every screen gives it: one limit for one thing."""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial

from ..assessment.cautions import homeward
from ..assessment.wording import carries_catch
from ..loading import Condition
from ..loading.hauling import lightest_catch
from ..text import Message, counted, msg
from ..vessel import Vessel
from ..vessel.outfit import Boom, CargoKind, Deck, Hold
from . import edits, phrases
from .margin import Margin, MarginSearch
from .search import proved
from .trials import Stop, Trials

_MOST_PASSENGERS = 2000


def room_in(trials: Trials, condition: Condition, place: Hold | Deck, kind: CargoKind) -> Margin:
    """While she hauls, it is what she may take aboard and also bring home."""
    now = MarginSearch(trials, condition).cargo(place, kind)
    if condition.operation != "hauling":
        return now
    home = MarginSearch(trials, homeward(trials.vessel, condition)).cargo(place, kind)
    if home.amount >= now.amount:
        return now
    return replace(home, stop=Stop(home.stop.id, msg("{title}, on the way home", title=home.stop.title)))


def lift_limit(trials: Trials, condition: Condition, boom: Boom, position: str | None) -> Margin:
    """Whoever lifts is hauling, and is judged so."""
    return MarginSearch(trials, edits.edited(condition, operation="hauling")).lift(boom, position)


def skippers_margins(trials: Trials, condition: Condition) -> Iterator[Margin]:
    """Each as it is proved, her passengers first. Cargo and booms are as the banner and the hauling view give them."""
    cargo, lift = partial(room_in, trials, condition), partial(lift_limit, trials, condition)
    yield from MarginSearch(trials, condition).each(cargo, lift)


def room_left(trials: Trials, condition: Condition) -> Message | None:
    """Of a load that passes, in one sentence. None where she carries neither cargo nor passengers."""
    vessel, condition = trials.vessel, edits.by_own_ids(trials.vessel, condition)
    spec = vessel.spec
    if spec.passenger_places and not carries_catch(spec):
        return _for_passengers(trials, condition)
    kind = usual_cargo(vessel, condition)
    places: list[Hold | Deck] = [*spec.decks[:1], *spec.holds[:1]]
    if kind is None or not places:
        return None
    found = [(phrases.within(spec, place), room_in(trials, condition, place, kind)) for place in places]
    left = [(where, margin) for where, margin in found if (margin.amount if margin.boxes is None else margin.boxes)]
    if not left:
        return msg("She is full: take nothing more aboard.")
    (where, margin), *others = left
    amount = phrases.so_much(spec, kind, margin.amount, margin.boxes)
    if others:
        below, there = others[0]
        other = msg("{mass:.2f} t", mass=there.amount) if there.boxes is None else Message("{n}", {"n": there.boxes})
        return msg(
            "Room for another {amount} {where}, or {other} {below}.",
            amount=amount,
            where=where,
            other=other,
            below=below,
        )
    room = msg("Room for another {amount} {where}.", amount=amount, where=where)
    return phrases.in_turn(room, *(msg("Nothing more {where}.", where=full) for full, _ in found if full != where))


def usual_cargo(vessel: Vessel, condition: Condition) -> CargoKind | None:
    """The catch that came aboard last; with none aboard, the kind that stands highest."""
    kinds = {kind.id: kind for kind in vessel.spec.cargoes if kind.catch or not carries_catch(vessel.spec)}
    aboard = [kinds[entry.kind] for entry in edits.by_own_ids(vessel, condition).cargo if entry.kind in kinds]
    return aboard[-1] if aboard else lightest_catch(vessel)


def _for_passengers(trials: Trials, condition: Condition) -> Message:
    """They fill her places in the order of her data."""
    spec, aboard = trials.vessel.spec, condition.persons
    free = {
        place.id: max(
            (_MOST_PASSENGERS if place.max_persons is None else place.max_persons) - aboard.get(place.id, 0), 0
        )
        for place in spec.passenger_places
    }
    top = sum(free.values())
    for limit, counted_in in ((spec.limits.max_persons, aboard), (spec.limits.max_passengers, free)):
        if limit is not None:
            top = min(top, limit - sum(aboard.get(name, 0) for name in counted_in))

    def boarded(more: int) -> Condition:
        load = condition
        for name, seats in free.items():
            load, more = edits.with_persons(load, name, min(seats, more)), more - min(seats, more)
        return load

    found = top > 0 and proved(lambda n: trials.screened(boarded(n)), lambda n: trials.whole(boarded(n)), 0, top)
    if not (found and found[0]):
        return msg("She is full: take no more passengers.")
    return counted("Room for {count} more passenger.", "Room for {count} more passengers.", count=found[0])
