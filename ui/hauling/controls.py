"""The keys for a haul: lift it, land it, and strike it below."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import TypeVar

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QSizePolicy

from loadicomp import Condition, InputError, Vessel
from loadicomp.advice import edits
from loadicomp.assessment.wording import quantity
from loadicomp.files.models import Named
from loadicomp.loading.condition import Cargo
from loadicomp.text import Message, msg
from loadicomp.vessel.outfit import Boom, CargoKind, Deck, Hold

from ..aboard.booms import lift_on, position_choice, with_lift
from ..aboard.page import Editor
from ..aboard.voyage import operation_keys
from ..session import Session
from ..theme import font
from ..widgets import Button, Choice, Label, Stepper, column, row, tell
from ..widgets.buttons import Kind

N = TypeVar("N", bound=Named)


@dataclass(frozen=True)
class Rig:
    """What the haul is, what lifts it, and where it goes."""

    kind: CargoKind | None
    boom: Boom | None
    deck: Deck | None
    hold: Hold | None


class Controls(Editor):
    """With a boom the haul is its load. Without one it is an amount that each touch adds."""

    rigged = Signal()

    def __init__(self, session: Session, vessel: Vessel) -> None:
        super().__init__(session, vessel)
        spec = self.spec
        self._last_haul_t = 0.0
        column(self.body, on=self)
        self._kinds = sorted((kind for kind in spec.cargoes if kind.catch), key=lambda kind: not kind.box_mass_kg)
        self.kinds, self.booms = self._choice(msg("Catch"), self._kinds), self._choice(msg("Boom"), spec.booms)
        self.decks, self.holds = self._choice(msg("Deck"), spec.decks), self._choice(msg("Hold"), spec.holds)
        if spec.booms and spec.booms[0].landing_deck:
            self.decks.set_key(spec.booms[0].landing_deck)
        self._positions: dict[str, Choice] = {}
        self.again_key = _large(msg("Lift the same again"), self._lift_again)
        self.deck_key = _large(msg("Land it on deck"), lambda: self._land(self.rig().deck), "primary")
        self.hold_key = _large(msg("Land it in the hold"), lambda: self._land(self.rig().hold), "primary")
        self.below_key = _large(Message(""), self._strike_below)

    def build(self) -> None:
        spec = self.spec
        self.haul = Stepper(msg("This haul"), "kg", 50 if spec.booms else 10, value=0, large=True)
        if spec.booms:
            self.tie("haul", self.haul, lambda: round(1000 * self._haul_t(), 6), lambda kg: self._lifting(kg / 1000))
        else:
            self.haul.edited.connect(self._update)
            self.haul.refused.connect(self._update)
        self._positions = {boom.id: position_choice(self, boom) for boom in spec.booms if boom.positions}
        choices = (self.kinds, self.booms, *self._positions.values(), self.decks, self.holds)
        self.body.addLayout(row((operation_keys(self), 1), *((choice, 1) for choice in choices)))
        keys = (self.again_key, self.deck_key, self.hold_key, self.below_key)
        self.body.addLayout(row(Label(msg("This haul"), "strong"), (self.haul, 5), *((key, 4) for key in keys)))
        for choice, things in (
            (self.kinds, self._kinds),
            (self.booms, spec.booms),
            (self.decks, spec.decks),
            (self.holds, spec.holds),
        ):
            choice.setVisible(len(things) > 1)
        for key, fitted in zip(keys, (spec.booms, spec.decks, spec.holds, spec.decks and spec.holds), strict=True):
            key.setVisible(bool(fitted and self._kinds))
        self.updates.append(self._update)

    def rig(self) -> Rig:
        spec = self.spec
        return Rig(
            _chosen(self.kinds, self._kinds),
            _chosen(self.booms, spec.booms),
            _chosen(self.decks, spec.decks),
            _chosen(self.holds, spec.holds),
        )

    def _choice(self, name: Message, things: Sequence[Named]) -> Choice:
        choice = Choice(name, ((thing.id, thing.label) for thing in things))
        choice.chosen.connect(self.refresh)
        choice.chosen.connect(lambda: self.rigged.emit())
        return choice

    def _update(self) -> None:
        rig, ready = self.rig(), self.session.problem is None
        for boom, position in self._positions.items():
            position.setVisible(boom == self.booms.key())
        for key in (self.deck_key, self.hold_key):
            key.setEnabled(ready and rig.kind is not None and self._haul_t() > 0)
        self.again_key.setEnabled(ready and self._last_haul_t > 0 and not self._haul_t())
        on_deck_t = sum(item.mass_t for item in self.load.of("deck") if any(item.kind == k.id for k in self._kinds))
        self.below_key.setEnabled(ready and on_deck_t > 0)
        self.below_key.say(msg("Strike the deck's {mass} below", mass=quantity(on_deck_t, "t")))

    def _haul_t(self) -> float:
        boom = self.rig().boom
        return lift_on(self.vessel, self.condition, boom).load_t if boom else (self.haul.value() or 0.0) / 1000

    def _lifting(self, load_t: float) -> dict[str, object]:
        """Whoever handles a haul is hauling, and is judged so: with the fish hatch open."""
        boom = self.rig().boom
        return {"operation": "hauling", **(with_lift(self.vessel, self.condition, boom, load_t=load_t) if boom else {})}

    def _lift_again(self) -> None:
        self.switch(**self._lifting(self._last_haul_t))

    def _land(self, place: Hold | Deck | None) -> None:
        kind, haul_t = self.rig().kind, self._haul_t()
        if place and kind:
            emptied = edits.by_own_ids(self.vessel, self.condition.changed(**self._lifting(0.0)))
            self._last_haul_t = haul_t
            self._take(edits.with_cargo(emptied, Cargo(place=place.id, kind=kind.id, mass_t=haul_t)))

    def _strike_below(self) -> None:
        condition, hold = edits.by_own_ids(self.vessel, self.condition), self.rig().hold
        decks, kinds = {deck.id for deck in self.spec.decks}, {kind.id for kind in self._kinds}
        catch = [entry for entry in condition.cargo if entry.place in decks and entry.kind in kinds]
        condition = condition.changed(cargo=[entry for entry in condition.cargo if entry not in catch])
        if hold:
            for entry in reversed(catch):
                condition = edits.with_cargo(condition, entry.model_copy(update={"place": hold.id}))
            self._take(condition)

    def _take(self, condition: Condition) -> None:
        try:
            self.session.set_condition(condition)
        except InputError as error:
            tell(self, msg("There is no room for it"), error.cause, "bad")


def _large(words: Message, pressed: Callable[[], object], kind: Kind = "") -> Button:
    key = Button(words, pressed, kind, two_lines=True)
    key.setFont(font(17, True))
    key.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Expanding)
    return key


def _chosen(choice: Choice, things: Sequence[N]) -> N | None:
    return next((thing for thing in things if thing.id == choice.key()), None)
