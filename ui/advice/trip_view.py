"""The trip ahead: its plan, and how she fares at each moment of it."""

from functools import partial

from loadicomp import Condition, InputError
from loadicomp.advice import Trip, wording
from loadicomp.advice.trials import Trials
from loadicomp.advice.trip import trip_by
from loadicomp.assessment.result import Caution
from loadicomp.loading.trip_plan import TripPlan
from loadicomp.text import Message, msg

from ..session import Session
from ..theme import TONES
from ..widgets import Callout, Card, Label, TableCell, TextTable, clear, column, row, scrolling
from .live import LivePanel
from .plan_form import PlanForm


class TripView(LivePanel):
    """The plan is kept in the condition. A fault in it is a caution, and never takes the verdict away."""

    def __init__(self, session: Session) -> None:
        super().__init__(session)
        self.trip: Trip | None = None
        self.form = PlanForm()
        self.table = TextTable(msg("The trip ahead"), wording.TRIP_HEADERS, stretch=2, row_px=30)
        self._fault: Message | None = None
        self._built_for: object = None
        self._findings, self._detail = column(spacing=6), Callout("body")
        plan = Card((scrolling(self.form), 1), title=msg("The plan"))
        plan.setFixedWidth(420)
        note = Label(msg("This is advice. The worst moment is recorded with the departure."), "small", "muted", True)
        outlook = Card(self.status, self._findings, (self.table, 1), self._detail, note, title=msg("The trip ahead"))
        row(plan, (outlook, 1), on=self)
        self.form.edited.connect(self._take_plan)
        self.table.row_chosen.connect(self._explain)
        session.replaced.connect(self._forget_entries)
        self.follow()

    def wipe(self) -> None:
        self.trip = None
        self.table.set_rows([])
        self._explain(-1)
        clear(self._findings)

    def work(self, trials: Trials, condition: Condition) -> None:
        if self._built_for != self._form_basis(condition.trip):
            self.form.build(trials.vessel, condition)
            self._built_for, self._fault = self._form_basis(condition.trip), None
            self._caution()
        if self._fault:
            self.say(self._fault, "bad")
        elif condition.trip is None:
            self.say(msg("Enter the length of the trip, to see whether she will still pass on the way home."))
        else:
            self.start(partial(trip_by, trials, condition), self._show)

    def _form_basis(self, plan: TripPlan | None) -> object:
        return self.session.vessel, plan, {(entry.place, entry.kind) for entry in self.session.condition.cargo}

    def _forget_entries(self) -> None:
        self._built_for = self._fault = None
        self._caution()
        self.refresh()

    def _take_plan(self) -> None:
        try:
            plan, self._fault = self.form.plan(), None
        except InputError as error:
            self._fault = error.cause
        else:
            self._built_for = self._form_basis(plan)
            self.session.edit("trip", trip=plan)
        self._caution()
        self.refresh()

    def _caution(self) -> None:
        """The plan that was checked is not the one on the screen."""
        why = self._fault and msg("The plan of the trip cannot be used. {why}", why=self._fault)
        self.session.set_cautions("plan", [Caution("trip-fails", why)] if why else [])

    def _show(self, trip: Trip) -> None:
        self.trip = trip
        self._findings.addWidget(Label(trip.summary, "note", TONES[trip.verdict]))
        for finding in trip.findings[1:]:
            self._findings.addWidget(Label(finding, "note", "warn"))
        rows, worst = [], trip.worst
        for moment in trip.moments:
            label, result, why = wording.moment_row(moment)
            tone = TONES[moment.trial.verdict]
            rows.append(
                (TableCell(label, bold=moment is worst), TableCell(result, tone, True), TableCell(why, "muted"))
            )
        self.table.set_rows(rows)

    def _explain(self, index: int) -> None:
        self._detail.say(self.trip.moments[index].trial.summary if self.trip and index >= 0 else "")
