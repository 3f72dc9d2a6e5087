"""Draughts and freeboards, if they were read, and what they say of the entered load."""

from functools import partial

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QGridLayout

from loadicomp import Condition, Vessel
from loadicomp.advice import gauges
from loadicomp.logbook import Observed
from loadicomp.text import Message, msg, sentences

from ..widgets import Callout, Card, Label, Stepper


class Readings(Card):
    """A reading must come from the marks, so the fields have no buttons. `edited` gives the condition's changes."""

    edited = Signal(object)

    def __init__(self, vessel: Vessel) -> None:
        grid = QGridLayout()
        self.finding = Callout()
        super().__init__(grid, self.finding, title=msg("Draughts, if read"))
        self._kept: dict[str, object] = {}
        self._refusals: dict[str, Message] = {}
        self.fields: dict[str, Stepper] = {}
        deepest = vessel.spec.dimensions.length_bp_m / 2
        for at, gauge in enumerate(gauges(vessel)):
            field = Stepper(gauge.label, "m", 0.01, 2, maximum=deepest, optional=True, keys=False)
            field.setFixedWidth(96)
            grid.addWidget(Label(gauge.label, "small", wrap=True), at // 2, at % 2 * 2)
            grid.addWidget(field, at // 2, at % 2 * 2 + 1)
            field.edited.connect(lambda _, key=gauge.id: self._edited(key, None))
            field.cleared.connect(partial(self._edited, gauge.id, None))
            field.refused.connect(partial(self._edited, gauge.id))
            self.fields[gauge.id] = field

    @property
    def refusal(self) -> Message | None:
        return next(iter(self._refusals.values()), None)

    def fill_in(self, condition: Condition, observed: Observed | None = None) -> None:
        """An entry of an earlier release keeps its readings in `observed` alone."""
        self._kept = condition.readings.model_dump(exclude_defaults=True) if condition.readings else {}
        read = {each.id: each.draught_m for each in observed.readings} if observed else {}
        read |= condition.readings.draughts_m if condition.readings else {}
        folded = {key.casefold(): metres for key, metres in read.items()}
        self._refusals.clear()
        for key, field in self.fields.items():
            field.set_value(folded.get(key.casefold()))

    def changes(self) -> dict[str, object]:
        """A timed roll stays."""
        read = {key: value for key, field in self.fields.items() if (value := field.value()) is not None}
        kept = {key: value for key, value in (self._kept | {"draughts_m": read}).items() if value}
        return {"readings": kept or None}

    def show_finding(self, observed: Observed | None) -> None:
        if self.refusal:
            self.finding.say(self.refusal, "bad")
        elif observed:
            self.finding.say(sentences(observed.findings), "good" if observed.agrees else "warn")
        else:
            self.finding.say("")

    def _edited(self, key: str, why: Message | None) -> None:
        self._refusals.pop(key, None)
        if why:
            self._refusals[key] = why
        self.show_finding(None)
        self.edited.emit(self.changes())
