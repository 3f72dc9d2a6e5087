"""Catch, ice and other cargo, place by place."""

from collections.abc import Hashable, Sequence
from dataclasses import replace
from functools import partial

from loadicomp import Vessel
from loadicomp.advice.phrases import in_boxes
from loadicomp.assessment.wording import UNKNOWN, quantity
from loadicomp.loading.cargo import cargo_mass_t
from loadicomp.loading.condition import find
from loadicomp.text import Message, msg
from loadicomp.vessel.outfit import CargoKind, Deck, Hold

from ..session import Session
from ..widgets import Choice, Label, Stepper, Tick, row, rule
from .page import GroupPage, fullness, labelled, same_id, toggled
from .records import EntryList, Number, Record

_BY_MASS = {
    "t": Number("mass_t", msg("Tonnes"), "t", 0.1, 2),
    "kg": Number("mass_t", msg("Kilograms"), "kg", 25, 0, shown_per_stored=1000),
}
_BOXES = Number("boxes", msg("Boxes"), msg("boxes"), whole=True, maximum=1_000_000)
_PIECES = replace(_BOXES, name=msg("Pieces"), unit=msg("pieces"))
_SMALL_BOAT_T = 10
# Ice is ordered by weight, though it may be carried in boxes. What stows lighter than this is counted.
_COUNTED_T_M3 = 0.2


class CargoPage(GroupPage):
    def __init__(self, session: Session, vessel: Vessel) -> None:
        super().__init__(session, vessel)
        self._records, boxed = EntryList(self, "cargo", self._needed), in_boxes(self.spec)
        self._amounts = {"boxes": _BOXES if boxed else _PIECES, **_BY_MASS}
        self._one = Number("box_mass_kg", msg("One box") if boxed else msg("One piece"), "kg", 1, 0, 0.1)

    def shape(self) -> Hashable:
        return tuple((each["place"], each["kind"], _unit_of(each)) for each in self._records.all())

    def name_of(self, key: str, index: int, record: Record) -> Message:
        place = find(self.vessel.spec.cargo_places, record["place"], key)
        return Message("{place}: {kind}", {"place": place.label, "kind": self._kind(record).label})

    def build(self) -> None:
        places: tuple[Hold | Deck, ...] = (*self.spec.holds, *self.spec.decks)
        for place in places:
            if self.places:
                self.body.addWidget(rule())
            self._add_place(place)

    def _add_place(self, place: Hold | Deck) -> None:
        hit = ("hold" if isinstance(place, Hold) else "deck", place.id)
        heading = self.heading(hit, place.label, partial(self._contents, place))
        amounts = [
            self._add_entry(index, record)
            for index, record in enumerate(self._records.all())
            if same_id(record["place"], place.id)
        ]
        kinds = ((kind.id, kind.label) for kind in self.spec.cargoes)
        adder = Choice(msg("Add to: {name}", name=place.label), kinds, face=msg("+ Add cargo"))
        adder.chosen.connect(partial(self._add, place))
        self.places[hit] = heading, amounts[-1] if amounts else adder
        line = row((adder, 1))
        self.body.addLayout(line)
        if place.pound_boards:
            boards = Tick(msg("Pound boards in"))
            boards.clicked.connect(
                lambda fitted: self.switch(
                    pound_boards_out=toggled(self.condition.pound_boards_out, place.id, not fitted)
                )
            )
            self.updates.append(
                lambda: boards.setChecked(not any(same_id(out, place.id) for out in self.condition.pound_boards_out))
            )
            line.addWidget(boards, 1)

    def _add_entry(self, index: int, record: Record) -> Stepper:
        records, kind, unit = self._records, self._kind(record), _unit_of(record)
        name, title = self.name_of("cargo", index, record), Label(kind.label, wrap=True)
        measure = Choice(msg("Measure: {name}", name=name), ((key, each.name) for key, each in self._amounts.items()))
        measure.set_key(unit)
        measure.setFixedWidth(104)
        measure.chosen.connect(partial(self._measure_in, index))
        amount = records.stepper(index, self._amounts[unit], name)
        self.body.addLayout(
            row((self.titled(title, lambda: self._mass_in_words(index)), 1), records.remover(index, name))
        )
        self.body.addLayout(row((amount, 1), measure, spacing=4))
        if unit == "boxes":
            box = records.stepper(index, replace(self._one, usual=kind.box_mass_kg), name)
            self.body.addWidget(labelled(self._one.name, box))
        self.places["cargo", str(index)] = title, amount
        records.offer(index, amount)
        return amount

    def _kind(self, record: Record) -> CargoKind:
        return find(self.spec.cargoes, record["kind"], "cargo")

    def _needed(self, record: Record) -> Sequence[Number]:
        if "boxes" not in record:
            return [_BY_MASS[_unit_of(record)]]
        usual = self._kind(record).box_mass_kg and "box_mass_kg" not in record
        return [self._amounts["boxes"]] if usual else [self._amounts["boxes"], self._one]

    def _contents(self, place: Hold | Deck) -> Message:
        space = next(space for space in self.load.spaces if space.id == place.id and space.group != "tank")
        return fullness(space) if isinstance(place, Hold) else quantity(space.mass_t, "t")

    def _mass_t(self, index: int) -> float:
        """Of the entry as it last stood in the condition."""
        return cargo_mass_t(self.condition.cargo[index], self._kind(self._records.all()[index]))

    def _mass_in_words(self, index: int) -> Message:
        return UNKNOWN if self._records.is_draft(index) else quantity(self._mass_t(index), "t")

    def _add(self, place: Hold | Deck, kind_id: str) -> None:
        kind = find(self.spec.cargoes, kind_id, "cargo")
        counted = kind.box_mass_kg and (kind.catch or kind.stowage_t_m3 < _COUNTED_T_M3 or not in_boxes(self.spec))
        unit = "boxes" if counted else "kg" if self.spec.lightship.present_mass_t < _SMALL_BOAT_T else "t"
        self._records.add({"place": place.id, "kind": kind_id, **_amount_in(unit, None)})

    def _measure_in(self, index: int, unit: str) -> None:
        """The same mass in another measure. An unfinished entry stays unfinished."""
        record = self._records.all()[index]
        if unit != _unit_of(record):
            amount = None if self._records.is_draft(index) else self._mass_t(index)
            if unit == "boxes":
                box_kg = self._kind(record).box_mass_kg
                amount = round(1000 * amount / box_kg) if amount and box_kg else None
            self._records.put(index, {"place": record["place"], "kind": record["kind"], **_amount_in(unit, amount)})
        self._records.hand_keyboard_to(index)


def _unit_of(record: Record) -> str:
    return "boxes" if "boxes" in record else record.get("shown_in") or "t"


def _amount_in(unit: str, amount: float | None) -> Record:
    return {"boxes": amount} if unit == "boxes" else {"mass_t": amount, "shown_in": "kg" if unit == "kg" else None}
