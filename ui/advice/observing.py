"""What the skipper sees of the real boat, set against the entered load."""

import time
from collections.abc import Callable
from functools import partial

from PySide6.QtCore import Qt

from loadicomp import Condition, InputError, Vessel, advice
from loadicomp.advice import Gauge, RollPeriod, TimedRoll, Weighing
from loadicomp.advice.rolling import LEAST_ROLLS
from loadicomp.advice.trials import Trials
from loadicomp.loading.observations import Observations
from loadicomp.text import Message, counted, msg

from ..instruments import SensorRoll
from ..session import Session
from ..widgets import Button, Card, Label, Stepper, clear, column, row, scrolling
from ..widgets.layout import Part
from .live import LivePanel

# After so long a pause, a tap begins a new timing.
_NEW_TIMING_S = 60.0


class _Observing(LivePanel):
    """What was observed is kept with the load, and so goes into the record. It is dropped when the load changes."""

    def __init__(self, session: Session) -> None:
        super().__init__(session)
        self.result: Weighing | TimedRoll | None = None
        self.add_key = Button(msg("Add the difference"), self._add, "primary")
        self.clear_key = Button(msg("Start again"), self.forget)
        self._findings = column(spacing=6)

    @property
    def read(self) -> Observations:
        return self.session.condition.readings or Observations()

    def lay_out(self, title: Message, *parts: Part) -> None:
        body = scrolling(column(*parts, self.status, self._findings, None, spacing=6))
        column(Card((body, 1), row(self.clear_key, (self.add_key, 1)), title=title), on=self)
        self.follow()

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


class _GaugeField(Stepper):
    """While it is empty its buttons start from `start()`, since nobody could step there from 0."""

    def __init__(self, gauge: Gauge, deepest_m: float, start: Callable[[], float | None]) -> None:
        super().__init__(gauge.label, "m", 0.01, 2, maximum=deepest_m, optional=True)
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
        self._vessel: Vessel | None = None
        self._rows = column(spacing=6)
        self.again_key = Button(msg("Use the last readings again"), self._read_as_before)
        self.lay_out(msg("Draughts and freeboards"), self._rows, self.again_key)

    def forget(self) -> None:
        for name in self.fields:
            self.session.withdraw(f"readings.{name}")
        self.session.change(readings=self.session.readings_with(draughts_m={}, draughts_differed=False, deeper_m=0))

    def wipe(self) -> None:
        super().wipe()
        session, former = self.session, self.session.former_readings
        if session.vessel and session.vessel is not self._vessel:
            self._fit_out(session.vessel)
        read = {name.casefold(): metres for name, metres in self.read.draughts_m.items()}
        for name, field in self.fields.items():
            if session.refusal(f"readings.{name}"):
                field.show_refused(str(session.draft(f"readings.{name}").get("text", "")))
            else:
                field.set_value(read.get(name.casefold()))
        self.again_key.setVisible(bool(former and former.draughts_m and not read))

    def work(self, trials: Trials, condition: Condition) -> None:
        if readings := self.read.draughts_m:
            self.start(partial(advice.weigh, trials.vessel, condition, readings, trials.method), self.show_result)
        else:
            self.say(msg("Read what you can, in calm water and with the moorings slack. One reading is enough."))

    def _fit_out(self, vessel: Vessel) -> None:
        clear(self._rows)
        self._vessel, self.fields = vessel, {}
        for gauge in advice.gauges(vessel):
            field = _GaugeField(gauge, vessel.spec.dimensions.length_bp_m / 2, partial(self._roughly, gauge))
            field.edited.connect(partial(self._entered, gauge.id))
            field.cleared.connect(partial(self._entered, gauge.id, None))
            field.refused.connect(partial(self._not_entered, gauge.id))
            field.stepping.connect(self.session.end_typing)
            self.fields[gauge.id] = field
            self._rows.addLayout(row((Label(gauge.label, wrap=True), 1), field))

    def _entered(self, name: str, metres: float | None) -> None:
        read = {key: value for key, value in self.read.draughts_m.items() if key.casefold() != name.casefold()}
        read |= {} if metres is None else {name: metres}
        self.session.edit(f"readings.{name}", readings=self.session.readings_with(draughts_m=read))

    def _not_entered(self, name: str, why: Message) -> None:
        self.session.refuse(f"readings.{name}", why, {"text": self.fields[name].field.text()})

    def _read_as_before(self) -> None:
        """For when the entry was put right, and the boat herself is as she was."""
        if former := self.session.former_readings:
            self.session.change(readings=former)

    def _roughly(self, gauge: Gauge) -> float | None:
        """To a decimetre only, so that the skipper is not handed the figure that is to be checked."""
        assessment = self.session.assessment
        if assessment is None or assessment.flotation is None:
            return None
        return round(abs(assessment.flotation.upright.draught_m - gauge.z_m), 1)


class RollPanel(_Observing):
    def __init__(self, session: Session) -> None:
        super().__init__(session)
        self.clock = time.monotonic
        self._taps: list[float] = []
        self._fault: Message | None = None
        self.tap_key = Button(msg("Tap with each roll"))
        self.tap_key.setStyleSheet("min-height: 90px")
        self.tap_key.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self.tap_key.pressed.connect(self._tap)
        how = msg(
            "In calm water, with the moorings slack, set her rolling and let her go. Tap, or press the space bar, each "
            "time she is furthest over to the same side."
        )
        for signal in (session.vessel_changed, session.readings_dropped):
            signal.connect(self._forget_taps)
        self.lay_out(msg("Timed roll"), Label(how, "small", "muted", wrap=True), self.tap_key, SensorRoll(session))

    def forget(self) -> None:
        self._forget_taps()
        self.session.edit("roll", readings=self.session.readings_with(roll_period_s=None, roll_differed=False))

    def work(self, trials: Trials, condition: Condition) -> None:
        read = self.read
        self.tap_key.setEnabled(trials.vessel.spec.roll is not None)
        if trials.vessel.spec.roll is None:
            self.say(msg("Her data gives no coefficient of roll, so GM cannot be found this way."))
        elif self._fault:
            self.say(self._fault, "bad")
        elif 0 < len(self._taps) <= LEAST_ROLLS:
            left = LEAST_ROLLS + 1 - len(self._taps)
            self.say(counted("At least {count} more tap.", "At least {count} more taps.", count=left))
        elif read.roll_period_s:
            period = RollPeriod(read.roll_period_s, read.roll_uncertainty_s, read.rolls)
            self.start(partial(advice.timed_roll, trials.vessel, condition, period, trials.method), self.show_result)

    def _forget_taps(self) -> None:
        self._taps, self._fault = [], None

    def _tap(self) -> None:
        now, self._fault = self.clock(), None
        self._taps = [*self._taps, now] if self._taps and now - self._taps[-1] < _NEW_TIMING_S else [now]
        try:
            if len(self._taps) > LEAST_ROLLS:
                self._keep(advice.period_by_taps(self._taps))
        except InputError as error:
            self._fault = error.cause
        self.refresh()

    def _keep(self, period: RollPeriod) -> None:
        readings = self.session.readings_with(
            roll_period_s=period.seconds, roll_uncertainty_s=period.uncertainty_s, rolls=period.rolls
        )
        self.session.edit("roll", readings=readings)
