"""What a crew can do about a load: each move, how far it can go, and how much trouble it is."""

import math
from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import partial
from itertools import permutations

from ..files.models import Point
from ..loading import Condition, Load, Space
from ..loading.condition import Cargo, Weight, find
from ..loading.hauling import lightest_catch, on_passage
from ..loading.summing import PERSON_T, boom_position
from ..loading.weights import weight_label
from ..text import Message, counted, msg
from ..vessel import Vessel
from ..vessel.outfit import Boom, CargoKind, Deck, Opening, PersonPlace, Tank
from . import edits, phrases
from .cargo_moves import cargo_moves
from .cause import HEAVY_LIFT, TOO_MUCH_ICE, WATER_ON_DECK
from .margin import STEP_T
from .move import Move
from .placing import spots
from .weighing import is_correction

_STEP_M3 = 0.01
_WORTH_LOWERING_M = 1.0
# The most troublesome of the moves of a boom.
_LANDING_A_LIFT = 0.21


def tidying(vessel: Vessel, condition: Condition) -> Iterator[Move]:
    """What costs nothing, and is good seamanship whatever else is done."""
    for opening in vessel.spec.openings:
        hauled_through = opening.fish_hatch and condition.operation == "hauling"
        if opening.id in condition.open and not (opening.always_floods or hauled_through):
            yield _shut(opening)
    if condition.pound_boards_out:
        yield _setting(msg("Put the pound boards in."), 0.05, pound_boards_out=())
    if condition.deck_water:
        drain = _setting(msg("Clear the freeing ports, and drain the deck."), 0.05, deck_water=())
        yield replace(drain, cause=WATER_ON_DECK)


def moves(vessel: Vessel, condition: Condition, load: Load, lolls: bool) -> Iterator[Move]:
    """While she lolls nothing is pumped across, since she would fall over to the other side."""
    yield from _of_the_gear(vessel, condition)
    yield from cargo_moves(vessel, condition, load)
    hangs = any(lift.load_t for lift in condition.booms.values())
    tanks = [(find(vessel.spec.tanks, each.id, "tanks"), each) for each in load.spaces if each.group == "tank"]
    for tank, space in tanks:
        yield from _of_a_tank(vessel, tank, space)
    for (source, drawn), (target, filled) in () if lolls else permutations(tanks, 2):
        contents = edits.contents_of(source)
        if contents and contents == edits.contents_of(target) and drawn.density_t_m3 == filled.density_t_m3:
            between = _between_tanks(vessel, source, drawn, target, filled)
            yield from map(_after_the_lift, between) if hangs else between
    for place in vessel.spec.person_places:
        yield from _of_persons(vessel, condition, place)
    for number, weight in enumerate(condition.weights, 1):
        if weight.total_t and not is_correction(weight):
            yield _landing_weight(weight, number)
            yield from _lowering_weight(vessel, weight, number)
    if ice := condition.ice:
        yield Move(
            lambda now, steps: edits.with_ice(now, -steps, -steps, -steps),
            lambda steps: msg("Knock {thickness} cm off the ice, starting from the highest.", thickness=steps),
            (0.1, 0.05),
            math.ceil(max(ice.deck_cm, ice.port_cm, ice.starboard_cm)),
            TOO_MUCH_ICE,
        )


def _after_the_lift(move: Move) -> Move:
    """Pumping takes minutes, and a hanging load cannot wait for it: whatever the boom can do comes first."""
    return replace(move, trouble=(move.trouble[0] + _LANDING_A_LIFT, move.trouble[1]))


def _once(words: Message, trouble: float, change: Callable[[Condition], Condition]) -> Move:
    return Move(lambda now, _: change(now), lambda _: words, (trouble, 0.0))


def _setting(words: Message, trouble: float, **changes: object) -> Move:
    return _once(words, trouble, lambda now: edits.edited(now, **changes))


def _shut(opening: Opening) -> Move:
    def shut(now: Condition) -> Condition:
        return edits.edited(now, open=tuple(name for name in now.open if name != opening.id))

    shutting = _once(msg("Shut “{opening}”.", opening=opening.label), 0.01, shut)
    return replace(shutting, cause=msg("A hatch or a door is open."))


def _of_the_gear(vessel: Vessel, condition: Condition) -> Iterator[Move]:
    if condition.pulls:
        yield _setting(msg("Slack away the line, or let it go."), 0.3, pulls=())
    hanging = [boom for boom in vessel.spec.booms if boom.id in condition.booms and condition.booms[boom.id].load_t]
    for boom in hanging:
        yield from (replace(move, cause=HEAVY_LIFT) for move in _of_a_boom(vessel, condition, boom))
    if condition.operation == "hauling" and not hanging:
        yield _once(msg("Stop hauling, and shut the fish hatch."), 0.2, lambda now: on_passage(vessel, now))


def _of_a_boom(vessel: Vessel, condition: Condition, boom: Boom) -> Iterator[Move]:
    hanging = condition.booms[boom.id]

    def on_it(words: Message) -> Message:
        several = len(vessel.spec.booms) > 1
        return Message("{place}: {kind}", {"place": boom.label, "kind": words}) if several else words

    def lightened(now: Condition, steps: int) -> Condition:
        return edits.with_lift(now, boom.id, left_t(steps), now.booms[boom.id].position)

    def left_t(steps: int) -> float:
        return (top - steps) * STEP_T

    def lightening(steps: int) -> Message:
        if steps == top:
            return on_it(msg("Lower the load back into the water."))
        return on_it(msg("Lower the load, and take {mass:.2f} t out of it.", mass=hanging.load_t - left_t(steps)))

    def swung(position: str, label: Message) -> Move:
        words = on_it(msg("Swing the boom to “{position}”.", position=label))
        return _once(words, 0.15, lambda now: edits.with_lift(now, boom.id, now.booms[boom.id].load_t, position))

    top = math.ceil(hanging.load_t / STEP_T - 1e-9)
    yield Move(lightened, lightening, (0.1, 0.1 / top), top)
    outreach = abs(boom_position(boom, hanging).head_m[1])
    yield from (swung(each.id, each.label) for each in boom.positions if abs(each.head_m[1]) < outreach)
    kind = lightest_catch(vessel)
    if kind and vessel.spec.decks:
        deck = find(vessel.spec.decks, boom.landing_deck or vessel.spec.decks[0].id, "decks")
        yield _landing_lift(
            boom, deck, kind, on_it(msg("Land the load {where}.", where=phrases.within(vessel.spec, deck)))
        )


def _landing_lift(boom: Boom, deck: Deck, kind: CargoKind, words: Message) -> Move:
    def landed(now: Condition) -> Condition:
        hanging = now.booms[boom.id]
        entry = Cargo(place=deck.id, kind=kind.id, mass_t=hanging.load_t)
        return edits.with_cargo(edits.with_lift(now, boom.id, 0.0, hanging.position), entry)

    return _once(words, _LANDING_A_LIFT, landed)


def _of_a_tank(vessel: Vessel, tank: Tank, space: Space) -> Iterator[Move]:
    """Fuel, oil and drinking water are never pumped out, and only ballast is to be had at sea."""
    contents, room = edits.contents_of(tank), space.room_m3
    trouble = 0.3 if contents == "ballast" else 1.5
    if room >= _STEP_M3 and contents in ("fuel", "fresh-water", "ballast"):
        words = msg("Press up the tank “{tank}” with {litres:.0f} l more.", tank=tank.label, litres=1000 * room)
        yield _once(words, trouble + 0.2 * room, lambda now: edits.with_liquid(vessel, now, tank, room))
    if space.volume_m3 and contents not in ("fuel", "oil", "fresh-water"):
        words = msg("Pump all {litres:.0f} l out of the tank “{tank}”.", tank=tank.label, litres=1000 * space.volume_m3)
        yield _once(words, trouble + 0.2 * room, lambda now: edits.with_liquid(vessel, now, tank, -space.volume_m3))


def _between_tanks(vessel: Vessel, source: Tank, drawn: Space, target: Tank, filled: Space) -> Iterator[Move]:
    def pumped(now: Condition, volume_m3: float) -> Condition:
        return edits.with_liquid(vessel, edits.with_liquid(vessel, now, source, -volume_m3), target, volume_m3)

    def words(volume_m3: float) -> Message:
        return msg("Pump {litres:.0f} l from “{source}” to “{target}”.", litres=1000 * volume_m3, **names)

    names = {"source": source.label, "target": target.label}
    most = min(drawn.volume_m3, filled.room_m3)
    if most < _STEP_M3:
        return
    capacities = drawn.volume_m3 + drawn.room_m3, filled.volume_m3 + filled.room_m3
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


def _of_persons(vessel: Vessel, condition: Condition, source: PersonPlace) -> Iterator[Move]:
    """Somebody stays at the helm, which is taken to be the first manned place that is not for passengers."""

    def going(target: PersonPlace | None) -> Move:
        def gone(now: Condition, steps: int) -> Condition:
            fewer = edits.with_persons(now, source.id, -steps)
            return edits.with_persons(fewer, target.id, steps) if target else fewer

        def words(steps: int) -> Message:
            if target is None:
                return counted(
                    "Leave {count} person from “{source}” ashore.",
                    "Leave {count} persons from “{source}” ashore.",
                    count=steps,
                    source=source.label,
                )
            return counted(
                "Send {count} person from “{source}” to “{target}”.",
                "Send {count} persons from “{source}” to “{target}”.",
                count=steps,
                source=source.label,
                target=target.label,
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
    label = weight_label(weight, number)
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
            return msg("Put {steps} × “{name}” ashore ({mass:.2f} t).", steps=steps, name=label, mass=mass)
        return msg("Put “{name}” ashore ({mass:.2f} t).", name=label, mass=mass)

    return Move(landed, words, (3.0, 4 * weight.total_t / pieces), pieces)


def _lowering_weight(vessel: Vessel, weight: Weight, number: int) -> Iterator[Move]:
    """From up on a deckhouse, down to a deck. Only a weight of known size can be stood there."""

    def lowered(centre_m: Point, now: Condition) -> Condition:
        moved = weight.model_copy(update={"centre_m": centre_m})
        return edits.edited(now, weights=tuple(moved if each is weight else each for each in now.weights))

    for spot in spots(vessel) if weight.height_m else ():
        x, y, floor = spot.floor_m
        centre = (x, y, round(floor + (weight.height_m or 0.0) / 2, 6))
        if spot.id.startswith(("deck/", "aft", "amidships")) and centre[2] < weight.centre_m[2] - _WORTH_LOWERING_M:
            words = msg("Bring “{name}” down to “{place}”.", name=weight_label(weight, number), place=spot.label)
            yield _once(words, 0.3 + weight.total_t, partial(lowered, centre))
            return
