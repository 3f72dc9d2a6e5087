"""What a crew can do about a load: each move, how far it can go, and how much trouble it is."""

import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from itertools import permutations

from ..loading import Condition, Load, Space
from ..loading.condition import Cargo, Weight, find
from ..loading.hauling import lightest_catch, on_passage
from ..loading.summing import PERSON_T, boom_position
from ..text import Message, counted, msg, named
from ..vessel import Vessel
from ..vessel.outfit import Boom, CargoKind, Deck, Hold, Opening, PersonPlace, Tank
from . import edits
from .margin import STEP_T, box_mass_kg, cargo_in_words
from .weighing import is_correction

_STEP_M3 = 0.01


@dataclass(frozen=True, slots=True)
class Move:
    """`apply` makes so many steps of it, from 1 to `top`, and raises `InputError` where that cannot be done.

    `trouble` orders the remedies: that of starting, and of each step. Carrying a tonne by hand is 1.
    """

    apply: Callable[[Condition, int], Condition]
    words: Callable[[int], Message]
    trouble: tuple[float, float]
    top: int = 1

    def effort(self, steps: int) -> float:
        return self.trouble[0] + steps * self.trouble[1]


def tidying(vessel: Vessel, condition: Condition) -> Iterator[Move]:
    """What costs nothing, and is good seamanship whatever else is done."""
    for opening in vessel.spec.openings:
        hauled_through = opening.fish_hatch and condition.operation == "hauling"
        if opening.id in condition.open and not (opening.always_floods or hauled_through):
            yield _shut(opening)
    if condition.pound_boards_out:
        yield _setting(msg("Put the pound boards in."), 0.05, pound_boards_out=())
    if condition.deck_water:
        yield _setting(msg("Clear the freeing ports, and drain the deck."), 0.05, deck_water=())


def moves(vessel: Vessel, condition: Condition, load: Load, lolls: bool) -> Iterator[Move]:
    """While she lolls nothing is pumped across, since she would fall over to the other side."""
    yield from _of_the_gear(vessel, condition)
    yield from _of_cargo(vessel, condition, load)
    tanks = [(find(vessel.spec.tanks, each.id, "tanks"), each) for each in load.spaces if each.group == "tank"]
    for tank, space in tanks:
        yield from _of_a_tank(vessel, tank, space)
    for (source, drawn), (target, filled) in () if lolls else permutations(tanks, 2):
        contents = edits.contents_of(source)
        if contents and contents == edits.contents_of(target) and drawn.density_t_m3 == filled.density_t_m3:
            yield from _between_tanks(vessel, source, drawn, target, filled)
    for place in vessel.spec.person_places:
        yield from _of_persons(vessel, condition, place)
    for number, weight in enumerate(condition.weights, 1):
        if weight.total_t and not is_correction(weight):
            yield _landing_weight(weight, number)
    if ice := condition.ice:
        yield Move(
            lambda now, steps: edits.with_ice(now, -steps, -steps, -steps),
            lambda steps: msg("Knock {thickness} cm off the ice, starting from the highest.", thickness=steps),
            (0.1, 0.05),
            math.ceil(max(ice.deck_cm, ice.port_cm, ice.starboard_cm)),
        )


def _once(words: Message, trouble: float, change: Callable[[Condition], Condition]) -> Move:
    return Move(lambda now, _: change(now), lambda _: words, (trouble, 0.0))


def _setting(words: Message, trouble: float, **changes: object) -> Move:
    return _once(words, trouble, lambda now: edits.edited(now, **changes))


def _shut(opening: Opening) -> Move:
    def shut(now: Condition) -> Condition:
        return edits.edited(now, open=tuple(name for name in now.open if name != opening.id))

    return _once(msg("Shut: {opening}.", opening=opening.label), 0.01, shut)


def _of_the_gear(vessel: Vessel, condition: Condition) -> Iterator[Move]:
    if condition.pulls:
        yield _setting(msg("Slack away the line, or let it go."), 0.3, pulls=())
    hanging = [boom for boom in vessel.spec.booms if boom.id in condition.booms and condition.booms[boom.id].load_t]
    for boom in hanging:
        yield from _of_a_boom(vessel, condition, boom)
    if condition.operation == "hauling" and not hanging:
        yield _once(msg("Stop hauling, and shut the fish hatch."), 0.2, lambda now: on_passage(vessel, now))


def _of_a_boom(vessel: Vessel, condition: Condition, boom: Boom) -> Iterator[Move]:
    hanging = condition.booms[boom.id]

    def lightened(now: Condition, steps: int) -> Condition:
        return edits.with_lift(now, boom.id, left_t(steps), now.booms[boom.id].position)

    def left_t(steps: int) -> float:
        return (top - steps) * STEP_T

    def lightening(steps: int) -> Message:
        if steps == top:
            return msg("{boom}: lower the load back into the water.", boom=boom.label)
        return msg("{boom}: lower the load, and lift no more than {mass:.2f} t.", boom=boom.label, mass=left_t(steps))

    def swung(position: str, label: Message) -> Move:
        words = msg("{boom}: swing the load to this position: {position}.", boom=boom.label, position=label)
        return _once(words, 0.15, lambda now: edits.with_lift(now, boom.id, now.booms[boom.id].load_t, position))

    top = math.ceil(hanging.load_t / STEP_T - 1e-9)
    yield Move(lightened, lightening, (0.1, 0.1 / top), top)
    outreach = abs(boom_position(boom, hanging).head_m[1])
    yield from (swung(each.id, each.label) for each in boom.positions if abs(each.head_m[1]) < outreach)
    kind = lightest_catch(vessel)
    if kind and vessel.spec.decks:
        deck = find(vessel.spec.decks, boom.landing_deck or vessel.spec.decks[0].id, "decks")
        yield _landing_lift(boom, deck, kind)


def _landing_lift(boom: Boom, deck: Deck, kind: CargoKind) -> Move:
    def landed(now: Condition) -> Condition:
        hanging = now.booms[boom.id]
        entry = Cargo(place=deck.id, kind=kind.id, mass_t=hanging.load_t)
        return edits.with_cargo(edits.with_lift(now, boom.id, 0.0, hanging.position), entry)

    return _once(msg("{boom}: land the load ({deck}).", boom=boom.label, deck=deck.label), 0.21, landed)


def _of_cargo(vessel: Vessel, condition: Condition, load: Load) -> Iterator[Move]:
    places = edits.cargo_places(vessel)
    for source in places:
        for kind in vessel.spec.cargoes:
            mass = sum(i.mass_t for i in load.of("hold", "deck") if (i.place, i.kind) == (source.id, kind.id))
            for target in (*places, None) if mass else ():
                if target is not source:
                    yield _carrying(kind, box_mass_kg(condition, kind), mass, source, target)


def _carrying(
    kind: CargoKind, box_kg: float | None, there_t: float, source: Hold | Deck, target: Hold | Deck | None
) -> Move:
    """To another place, or with no `target` off the vessel."""
    step_t = box_kg / 1000 if box_kg else 5 * STEP_T

    def mass_t(steps: int) -> float:
        return round(min(steps * step_t, there_t), 9)

    def carried(now: Condition, steps: int) -> Condition:
        lighter = edits.without_cargo(now, source.id, kind, mass_t(steps))
        if target is None:
            return lighter
        if box_kg and math.isclose(mass_t(steps), steps * step_t):
            weighed = None if box_kg == kind.box_mass_kg else box_kg
            return edits.with_cargo(lighter, Cargo(place=target.id, kind=kind.id, boxes=steps, box_mass_kg=weighed))
        return edits.with_cargo(lighter, Cargo(place=target.id, kind=kind.id, mass_t=mass_t(steps)))

    def words(steps: int) -> Message:
        values = {"amount": cargo_in_words(mass_t(steps), steps if box_kg else None), "kind": kind.label}
        if target is None:
            return msg("Take {amount} off the vessel: {kind} ({source}).", source=source.label, **values)
        return msg("Move {amount}: {kind}, {source} → {target}.", source=source.label, target=target.label, **values)

    trouble = (2.0, 4 * step_t) if target is None else (0.2 if isinstance(target, Hold) else 1.0, step_t)
    return Move(carried, words, trouble, math.ceil(there_t / step_t - 1e-9))


def _of_a_tank(vessel: Vessel, tank: Tank, space: Space) -> Iterator[Move]:
    """Fuel and oil are never pumped out, and only ballast is to be had at sea."""
    contents, room = edits.contents_of(tank), _room_m3(space)
    trouble = 0.3 if contents == "ballast" else 1.5
    if room >= _STEP_M3 and contents in ("fuel", "fresh-water", "ballast"):
        words = msg("Press up: {tank} ({litres:.0f} l more).", tank=tank.label, litres=1000 * room)
        yield _once(words, trouble + 0.2 * room, lambda now: edits.with_liquid(vessel, now, tank, room))
    if space.volume_m3 and contents not in ("fuel", "oil"):
        words = msg("Empty: {tank} ({litres:.0f} l).", tank=tank.label, litres=1000 * space.volume_m3)
        yield _once(words, trouble + 0.2 * room, lambda now: edits.with_liquid(vessel, now, tank, -space.volume_m3))


def _between_tanks(vessel: Vessel, source: Tank, drawn: Space, target: Tank, filled: Space) -> Iterator[Move]:
    def pumped(now: Condition, volume_m3: float) -> Condition:
        return edits.with_liquid(vessel, edits.with_liquid(vessel, now, source, -volume_m3), target, volume_m3)

    def words(volume_m3: float) -> Message:
        return msg("Pump {litres:.0f} l: {source} → {target}.", litres=1000 * volume_m3, **names)

    names = {"source": source.label, "target": target.label}
    most = min(drawn.volume_m3, _room_m3(filled))
    if most < _STEP_M3:
        return
    capacities = drawn.volume_m3 + _room_m3(drawn), filled.volume_m3 + _room_m3(filled)
    level = drawn.volume_m3 - capacities[0] * (drawn.volume_m3 + filled.volume_m3) / sum(capacities)
    if level >= _STEP_M3:
        levelling = msg("Level the tanks. {pump}", pump=words(level))
        yield _once(levelling, 0.1, lambda now: pumped(now, level))
    yield Move(
        lambda now, steps: pumped(now, min(steps * _STEP_M3, most)),
        lambda steps: words(min(steps * _STEP_M3, most)),
        (0.4, 0.2 * _STEP_M3),
        math.ceil(most / _STEP_M3 - 1e-9),
    )


def _room_m3(space: Space) -> float:
    return (space.capacity_m3 or 0.0) - space.volume_m3


def _of_persons(vessel: Vessel, condition: Condition, source: PersonPlace) -> Iterator[Move]:
    """Somebody stays at the helm, which is taken to be the first manned place that is not for passengers."""

    def going(target: PersonPlace | None) -> Move:
        def gone(now: Condition, steps: int) -> Condition:
            fewer = edits.with_persons(now, source.id, -steps)
            return edits.with_persons(fewer, target.id, steps) if target else fewer

        def words(steps: int) -> Message:
            who = counted("{count} person", "{count} persons", count=steps)
            if target is None:
                return msg("To stay ashore: {who} ({source}).", who=who, source=source.label)
            return msg(
                "To change places: {who}, {source} → {target}.", who=who, source=source.label, target=target.label
            )

        return Move(gone, words, (1.0, PERSON_T) if target else (4.0, 10 * PERSON_T), free)

    places = vessel.spec.person_places
    helm = next((place for place in places if condition.persons.get(place.id) and not place.passengers), None)
    free = condition.persons.get(source.id, 0) - (source is helm)
    if free > 0:
        yield from (going(place) for place in places if place is not source and place.passengers == source.passengers)
        yield going(None)


def _landing_weight(weight: Weight, number: int) -> Move:
    """Piece by piece where it is counted, and else whole."""
    label = named(weight.name, weight.name_pl) if weight.name else msg("Weight {number}", number=number)
    pieces = weight.count or 1

    def landed(now: Condition, steps: int) -> Condition:
        weights = list(now.weights)
        if weight in weights:
            index = weights.index(weight)
            weights[index : index + 1] = [weight.model_copy(update={"count": pieces - steps})] if steps < pieces else []
        return edits.edited(now, weights=tuple(weights))

    def words(steps: int) -> Message:
        mass = weight.total_t * steps / pieces
        if weight.count:
            return msg("Take off the vessel: {steps} × {name} ({mass:.2f} t).", steps=steps, name=label, mass=mass)
        return msg("Take off the vessel: {name} ({mass:.2f} t).", name=label, mass=mass)

    return Move(landed, words, (3.0, 4 * weight.total_t / pieces), pieces)
