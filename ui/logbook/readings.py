"""Draughts and freeboards, if they were read, and what they say of the entered load."""

from functools import partial

from PySide6.QtWidgets import QGridLayout

from loadicomp import Vessel
from loadicomp.advice import gauges
from loadicomp.logbook import Draft, Observed, wording
from loadicomp.text import Message, msg

from ..background import Job
from ..widgets import Card, Label, Stepper

_PAUSE_MS = 300


class Readings(Card):
    """The fields start empty and have no keys: a reading must come from the marks, not from the calculation."""

    def __init__(self, vessel: Vessel) -> None:
        grid = QGridLayout()
        self.finding = Label(role="note")
        super().__init__(grid, self.finding, title=msg("Draughts, if read"))
        self._draft: Draft | None = None
        self._job = Job(self, _PAUSE_MS)
        self._refusals: dict[str, Message] = {}
        self.fields: dict[str, Stepper] = {}
        for at, gauge in enumerate(gauges(vessel)):
            self.fields[gauge.id] = field = Stepper(gauge.label, "m", 0.01, 2, optional=True, keys=False)
            field.setFixedWidth(96)
            grid.addWidget(Label(gauge.label, "small", wrap=True), at // 2, at % 2 * 2)
            grid.addWidget(field, at // 2, at % 2 * 2 + 1)
            field.edited.connect(lambda _, key=gauge.id: self._edited(key, None))
            field.cleared.connect(partial(self._edited, gauge.id, None))
            field.refused.connect(partial(self._edited, gauge.id))
        self.finding.hide()

    @property
    def refusal(self) -> Message | None:
        return next(iter(self._refusals.values()), None)

    def values(self) -> dict[str, float]:
        return {key: value for key, field in self.fields.items() if (value := field.value()) is not None}

    def fill_in(self, observed: Observed | None) -> None:
        for reading in observed.readings if observed else ():
            if reading.id in self.fields:
                self.fields[reading.id].set_value(reading.draught_m)

    def compare_with(self, draft: Draft) -> None:
        self._draft = draft
        self._compare()

    def _edited(self, key: str, why: Message | None) -> None:
        self._refusals.pop(key, None)
        if why:
            self._refusals[key] = why
        self._compare()

    def _compare(self) -> None:
        self._job.cancel()
        self.finding.say(self.refusal or "…", "bad" if self.refusal else "muted")
        self.finding.setVisible(bool(self.refusal or self.values()))
        if self._draft and not self.refusal:
            work = partial(self._draft.observe, self.values())
            self._job.start(work, self._show, lambda error: self.finding.say(error.cause, "bad"))

    def _show(self, observed: Observed | None) -> None:
        if observed:
            self.finding.say(wording.sentences(observed.findings), "good" if observed.agrees else "warn")
