"""The whole load in words, each entry in the unit that it was given in."""

from collections.abc import Iterator
from typing import NamedTuple

from loadicomp import Condition, Vessel
from loadicomp.advice import phrases
from loadicomp.drawing.picture import Hit
from loadicomp.loading.condition import TANK_MEASURES, find
from loadicomp.loading.summing import entries
from loadicomp.loading.weights import weight_label
from loadicomp.text import Message, msg
from loadicomp.vessel.outfit import Hold

from .gear import POOL, PULL
from .tanks import MEASURES


class ListLine(NamedTuple):
    """`hit` names the entry to its page."""

    name: Message
    amount: Message
    hit: Hit


def of_tanks(vessel: Vessel, condition: Condition) -> Iterator[ListLine]:
    given = {tank.id: filling for tank, filling in entries(vessel.spec.tanks, condition.tanks, "tanks")}
    for tank in vessel.spec.tanks:
        amount = msg("empty")
        for key in TANK_MEASURES if tank.id in given else ():
            if (value := getattr(given[tank.id], key)) is not None:
                amount = _amount(value * MEASURES[key].shown_per_stored, MEASURES[key].unit)
                amount = msg("ullage {amount}", amount=amount) if key == "ullage_m" else amount
        yield ListLine(tank.label, amount, ("tank", tank.id))


def of_cargo(vessel: Vessel, condition: Condition) -> Iterator[ListLine]:
    spec = vessel.spec
    for index, entry in enumerate(condition.cargo):
        place, kind = find(vessel.spec.cargo_places, entry.place, "cargo"), find(spec.cargoes, entry.kind, "cargo")
        if entry.boxes is not None:
            amount = phrases.tally(spec, entry.boxes)
        else:
            amount = (
                _amount(1000 * (entry.mass_t or 0.0), "kg") if entry.shown_in else _amount(entry.mass_t or 0.0, "t")
            )
        where = place.label if len(spec.holds if isinstance(place, Hold) else spec.decks) > 1 else None
        where = where or (msg("Hold") if isinstance(place, Hold) else msg("Deck"))
        yield ListLine(Message("{place}: {kind}", {"place": where, "kind": kind.label}), amount, ("cargo", str(index)))


def of_persons(vessel: Vessel, condition: Condition) -> Iterator[ListLine]:
    for place, count in entries(vessel.spec.person_places, condition.persons, "persons"):
        if count:
            yield ListLine(place.label, _amount(count, ""), ("persons", place.id))


def of_gear(vessel: Vessel, condition: Condition) -> Iterator[ListLine]:
    for index, weight in enumerate(condition.weights):
        amount = _amount(1000 * weight.total_t, "kg")
        if weight.count is not None:
            amount = Message(
                "{count} × {each}", {"count": weight.count, "each": _amount(weight.unit_mass_kg or 0, "kg")}
            )
        yield ListLine(weight_label(weight, index + 1), amount, ("weight", str(index)))
    yield from (ListLine(POOL, _amount(100 * pool.depth_m, "cm"), ("weight", "")) for pool in condition.deck_water)
    yield from (ListLine(PULL, _amount(pull.force_kn, "kN"), ("weight", "")) for pull in condition.pulls)


def _amount(value: float, unit: Message | str) -> Message:
    shown = round(value) if abs(value) >= 1000 else round(value, 3)
    return Message("{value:g}\u00a0{unit}" if unit else "{value:g}", {"value": shown, "unit": unit})
