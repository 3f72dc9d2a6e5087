"""What the skipper sees of the real boat, set against the entered load."""

import time
from collections.abc import Callable
from functools import partial

from PySide6.QtCore import Qt

from loadicomp import Condition, Vessel, advice
from loadicomp.advice import Gauge, TimedRoll, Weighing, wording
from loadicomp.advice.rolling import LEAST_ROLLS
from loadicomp.advice.trials import Trials
from loadicomp.text import Message, counted, msg

from ..session import Session
from ..widgets import Button, Card, Label, Stepper, clear, column, row, scrolling
from ..widgets.layout import Part
from .live import LivePanel

# After so long a pause, a tap begins a new timing.
_NEW_TIMING_S = 60.0


class _Observing(LivePanel):
    """What was observed is kept while the load is put right, and is forgotten with the vessel."""

    def __init__(self, session: Session) -> None:
        super().__init__(session)
        self.result: Weighing | TimedRoll | None = None
        self.add_key = Button(msg("Add the difference"), self._add, "primary")
        self.clear_key = Button(msg("Start again"), self.forget)
        self._findings = column(spacing=6)

    def lay_out(self, title: Message, *parts: Part) -> None:
        body = scrolling(column(*parts, self.status, self._findings, None, spacing=6))
        note = Label(wording.ADVICE, "small", "muted", wrap=True)
        column(Card((body, 1), note, row(self.clear_key, (self.add_key, 1)), title=title), on=self)
        self.session.vessel_changed.connect(self.forget)
        self.follow()
        self.forget()

    def forget(self) -> None:
        raise NotImplementedError

    def wipe(self) -> None:
        self.result = None
        self.add_key.setEnabled(False)
        clear(self._findings)

    def show_result(self, result: Weighing | TimedRoll) -> None:
        self.result = result
        self.add_key.setEnabled(result.correction is not None)
        first, *rest = result.findings
        self._findings.addWidget(Label(first, "note", "warn" if result.warns else "good"))
        for finding in rest:
            self._findings.addWidget(Label(finding, wrap=True))

    def _add(self) -> None:
        if self.result:
            self.session.set_condition(advice.corrected(self.session.condition, self.result.correction))


class _Reading(Stepper):
    """While it is empty its keys start from `start()`, since nobody could step there from 0."""

    def __init__(self, gauge: Gauge, start: Callable[[], float | None]) -> None:
        super().__init__(gauge.label, "m", 0.01, 2, optional=True)
        self._start = start
        self.setFixedWidth(200)

    def step_by(self, steps: int) -> None:
        if self.value() is None:
            self.set_value(self._start())
        super().step_by(steps)


class DraughtPanel(_Observing):
    def __init__(self, session: Session) -> None:
        super().__init__(session)
        self.fields: dict[str, Stepper] = {}
        self._faults: dict[str, Message] = {}
        self._rows = column(spacing=6)
        self.lay_out(msg("Draughts and freeboards"), self._rows)

    def forget(self) -> None:
        clear(self._rows)
        self.fields, self._faults = {}, {}
        for gauge in advice.gauges(self.session.vessel) if self.session.vessel else ():
            self.fields[gauge.id] = field = _Reading(gauge, partial(self._roughly, gauge))
            field.edited.connect(lambda _, name=gauge.id: self._entered(name))
            field.cleared.connect(partial(self._entered, gauge.id))
            field.refused.connect(partial(self._entered, gauge.id))
            self._rows.addLayout(row((Label(gauge.label, wrap=True), 1), field))
        self.refresh()

    def work(self, trials: Trials, condition: Condition) -> None:
        readings = {name: value for name, field in self.fields.items() if (value := field.value()) is not None}
        if self._faults:
            self.say(next(iter(self._faults.values())), "bad")
        elif readings:
            self.start(partial(advice.weigh, trials.vessel, condition, readings, trials.method), self.show_result)
        else:
            self.say(msg("Read what you can, in calm water and with the moorings slack. One reading is enough."))

    def _entered(self, name: str, fault: Message | None = None) -> None:
        self._faults.pop(name, None)
        if fault:
            self._faults[name] = fault
        self.refresh()

    def _roughly(self, gauge: Gauge) -> float | None:
        """To a decimetre only, so that the skipper is not handed the figure that is to be checked."""
        assessment = self.session.assessment
        if assessment is None or assessment.flotation is None:
            return None
        return round(abs(assessment.flotation.upright.draught_m - gauge.z_m), 1)


class RollPanel(_Observing):
    def __init__(self, session: Session, clock: Callable[[], float] = time.monotonic) -> None:
        super().__init__(session)
        self.clock = clock
        self._taps: list[float] = []
        self.tap_key = Button(msg("Tap with each roll"))
        self.tap_key.setStyleSheet("min-height: 110px")
        self.tap_key.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self.tap_key.pressed.connect(self._tap)
        how = msg(
            "In calm water, with the moorings slack, set her rolling and let her go. Tap, or press the space bar, each "
            "time she is furthest over to the same side."
        )
        self.lay_out(msg("Timed roll"), Label(how, "small", "muted", wrap=True), self.tap_key)

    def forget(self) -> None:
        self._taps = []
        self.refresh()

    def work(self, trials: Trials, condition: Condition) -> None:
        self.tap_key.setEnabled(trials.vessel.spec.roll is not None)
        if trials.vessel.spec.roll is None:
            self.say(msg("Her data gives no coefficient of roll, so GM cannot be found this way."))
        elif len(self._taps) > LEAST_ROLLS:
            self.start(partial(_rolled, trials.vessel, condition, tuple(self._taps), trials.method), self.show_result)
        elif self._taps:
            left = LEAST_ROLLS + 1 - len(self._taps)
            self.say(counted("At least {count} more tap.", "At least {count} more taps.", count=left))

    def _tap(self) -> None:
        now = self.clock()
        self._taps = [*self._taps, now] if self._taps and now - self._taps[-1] < _NEW_TIMING_S else [now]
        self.refresh()


def _rolled(vessel: Vessel, condition: Condition, taps: tuple[float, ...], method: str | None) -> TimedRoll:
    return advice.timed_roll(vessel, condition, advice.period_by_taps(taps), method)
