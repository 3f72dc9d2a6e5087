"""Shifting cargo, and as a last resort parting with it."""

import math
from collections.abc import Iterator
from dataclasses import dataclass

from ..loading import Condition, Load
from ..loading.condition import Cargo
from ..text import Message, msg
from ..vessel import Vessel, VesselSpec
from ..vessel.outfit import CargoKind, Deck, Hold
from . import edits, phrases
from .cause import TOO_MUCH_ON_DECK
from .margin import STEP_T, box_mass_kg
from .move import Move


def cargo_moves(vessel: Vessel, condition: Condition, load: Load) -> Iterator[Move]:
    spec, places = vessel.spec, vessel.spec.cargo_places
    for source in places:
        there = [item for item in load.of("hold", "deck") if item.place == source.id]
        kinds = [kind for kind in spec.cargoes if any(item.kind == kind.id for item in there)]
        for kind in kinds:
            mass_t = sum(item.mass_t for item in there if item.kind == kind.id)
            counted = all(item.count for item in there if item.kind == kind.id)
            box_kg = box_mass_kg(condition, kind) if counted else None
            lot = _Lot(spec, kind, source, mass_t, box_kg, by_name=sum(each.catch for each in kinds) > 1)
            yield from (lot.carried_to(target) for target in places if target is not source)
            yield lot.parted_with(_room_below(spec, load, lot) if kind.catch and isinstance(source, Deck) else [])


@dataclass(frozen=True)
class _Lot:
    """One kind in one place. It is moved in boxes where it was counted in them, and else by the 50 kg."""

    spec: VesselSpec
    kind: CargoKind
    source: Hold | Deck
    mass_t: float
    box_kg: float | None
    by_name: bool

    @property
    def step_t(self) -> float:
        return self.box_kg / 1000 if self.box_kg else 5 * STEP_T

    @property
    def top(self) -> int:
        return math.ceil(self.mass_t / self.step_t - 1e-9)

    def carried_to(self, target: Hold | Deck) -> Move:
        below = isinstance(target, Hold)
        return Move(
            lambda now, steps: self._moved(now, self._tonnes(steps), target),
            lambda steps: self._moving(self._tonnes(steps), target),
            (0.2 if below else 1.0, self.step_t),
            self.top,
            TOO_MUCH_ON_DECK if below and isinstance(self.source, Deck) else None,
        )

    def parted_with(self, room: list[tuple[Hold, float]]) -> Move:
        """What stays aboard goes below, as far as there is `room`."""

        def saved(steps: int) -> Iterator[tuple[Hold, float]]:
            left_t = self.mass_t - self._tonnes(steps)
            for hold, room_t in room:
                if (mass_t := round(min(left_t, room_t), 9)) > 0:
                    yield hold, mass_t
                    left_t -= mass_t

        def apply(now: Condition, steps: int) -> Condition:
            for hold, mass_t in saved(steps):
                now = self._moved(now, mass_t, hold)
            return edits.without_cargo(now, self.source.id, self.kind, self._tonnes(steps))

        def words(steps: int) -> Message:
            amount, source = self._amount(self._tonnes(steps)), phrases.out_of(self.spec, self.source)
            if self.kind.catch:
                parting = msg("Land or throw over {amount} {source}.", amount=amount, source=source)
            else:
                parting = msg("Put ashore {amount} {source}.", amount=amount, source=source)
            return phrases.in_turn(*(self._moving(mass_t, hold) for hold, mass_t in saved(steps)), parting)

        return Move(apply, words, (2.0, 4 * self.step_t), self.top, loses_catch=self.kind.catch)

    def _tonnes(self, steps: int) -> float:
        return round(min(steps * self.step_t, self.mass_t), 9)

    def _boxes(self, mass_t: float) -> int | None:
        boxes = round(mass_t / self.step_t)
        return boxes if self.box_kg and math.isclose(mass_t, boxes * self.step_t) else None

    def _amount(self, mass_t: float) -> Message:
        return phrases.so_much(self.spec, self.kind, mass_t, self._boxes(mass_t), self.by_name)

    def _moved(self, now: Condition, mass_t: float, target: Hold | Deck) -> Condition:
        lighter, boxes = edits.without_cargo(now, self.source.id, self.kind, mass_t), self._boxes(mass_t)
        if boxes is None:
            return edits.with_cargo(lighter, Cargo(place=target.id, kind=self.kind.id, mass_t=mass_t))
        weighed = None if self.box_kg == self.kind.box_mass_kg else self.box_kg
        return edits.with_cargo(lighter, Cargo(place=target.id, kind=self.kind.id, boxes=boxes, box_mass_kg=weighed))

    def _moving(self, mass_t: float, target: Hold | Deck) -> Message:
        source, there = phrases.out_of(self.spec, self.source), phrases.into(self.spec, target)
        return msg("Move {amount} {source} {target}.", amount=self._amount(mass_t), source=source, target=there)


def _room_below(spec: VesselSpec, load: Load, lot: _Lot) -> list[tuple[Hold, float]]:
    """The tonnes of that lot, in whole steps, that each hold may still take."""
    free_m3 = {each.id: each.room_m3 for each in load.spaces if each.group == "hold"}
    room = []
    for hold in spec.holds:
        room_t = free_m3[hold.id] * lot.kind.stowage_t_m3
        if hold.max_load_t is not None:
            room_t = min(room_t, hold.max_load_t - load.mass_in(hold.id))
        if hold.pound_boards or not lot.kind.is_bulk_fish:
            room.append((hold, lot.step_t * math.floor(room_t / lot.step_t + 1e-9)))
    return room
