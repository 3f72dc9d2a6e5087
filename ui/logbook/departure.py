"""The dialogue that records a departure, a check at sea, a flooding, or a correction of one of them."""

from collections.abc import Iterator
from contextlib import suppress
from functools import partial
from typing import Any

from PySide6.QtWidgets import QWidget

from loadicomp import Condition, InputError, Vessel
from loadicomp.assessment import wording as results
from loadicomp.assessment.passengers import head_count
from loadicomp.emergency.case import FloodingCase
from loadicomp.logbook import Draft, Entry, Logbook, Receipt, prepare, wording
from loadicomp.logbook.entry import FLOODED
from loadicomp.logbook.opening import Opened
from loadicomp.text import Message, msg, sentences

from ..background import Job
from ..emergency.state import emergency_of
from ..instruments import witness
from ..session import Session
from ..theme import TONES
from ..verdict import answer_of
from ..widgets import Button, Callout, Card, Dialog, Label, Segments, clear, column, row, scrolling, tell
from .particulars import Kind, ParticularsForm
from .printing import Printer
from .verdict import VerdictLine

_TITLES = {"departure": msg("Record departure"), "check": msg("Record a check at sea")}
RECORD_FLOODING = msg("Record the flooding")


def record_departure(session: Session, parent: QWidget | None, kind: Kind = "departure") -> "RecordDialog | None":
    """Returns at once, with the dialogue on the screen, or with a message where there is nothing to record.

    In an emergency it is always the flooding that is recorded.
    """
    emergency = emergency_of(session)
    why = session.problem or (None if session.vessel else msg("No vessel is open."))
    if emergency.active and not emergency.case.spaces:
        why = msg("First choose the compartments that are flooding.")
    if why or session.vessel is None:
        tell(parent, RECORD_FLOODING if emergency.active else _TITLES[kind], why or "", "bad")
        return None
    flooding = emergency.case if emergency.active else None
    dialog = RecordDialog(session, session.vessel, parent, "check" if flooding else kind, flooding=flooding)
    dialog.open()
    return dialog


def last_departure(vessel: Vessel) -> tuple[Condition, Message] | None:
    """Her last recorded load, and a few words that name the record. None also where the log cannot say."""
    with suppress(InputError):
        log = Logbook()
        if (entry := log.last_departure(vessel)) and (condition := log.details(entry, damage=False).condition):
            return condition, wording.reference(entry, vessel.fingerprint)
    return None


class RecordDialog(Dialog):
    """`draft` is None until the full check is done, and `receipt` until the entry is on the disk.

    The forecast and the readings that are typed here go straight into the window's load, so that the banner follows.
    """

    def __init__(
        self,
        session: Session,
        vessel: Vessel,
        parent: QWidget | None,
        kind: Kind,
        corrects: Opened | None = None,
        flooding: FloodingCase | None = None,
    ) -> None:
        title = RECORD_FLOODING if flooding else _TITLES[kind]
        if corrects:
            title = msg("Correct entry {number}", number=corrects.entry.number)
            flooding = corrects.details.flooding.case if corrects.details.flooding else None
        super().__init__(parent, title, width=940)
        self._session, self._vessel, self._kind, self._corrects = session, vessel, kind, corrects
        self._flooding = flooding
        self._recorded = corrects.details.condition if corrects else None
        self._log, self._checking, self._writing = Logbook(), Job(self), Job(self)
        self.draft: Draft | None = None
        self.receipt: Receipt | None = None
        self.verdict, self.form = VerdictLine(), ParticularsForm(vessel, kind, corrects, flooding is not None)
        self.load = Segments([("recorded", msg("The load as recorded")), ("present", msg("The load now on screen"))])
        self.differs, self.refusal = Callout(tone="warn"), Callout(tone="bad")
        self.cancel_key = self.add_key(msg("Cancel"), False)
        self.record_key = Button(msg("Record"), self._record, "primary")
        self.print_key = Button(msg("Print"), self._print, "primary")
        self.full_key = Button(msg("Print the full report"), partial(self._print, full=True))
        self.save_key = Button(msg("Save PDF…"), partial(self._print, ask=True))
        self._printer = Printer(self)
        self._lay_out()
        self._fill_in()
        self.load.chosen.connect(self._choose_load)
        self.form.readings.edited.connect(partial(self._edit, "readings"))
        self.form.forecast.edited.connect(partial(self._edit, "forecast"))
        self.form.forecast.refused.connect(self._refuse_forecast)
        session.assessed.connect(self._check)
        self._check()

    def done(self, result: int) -> None:
        """It stays while the entry is being written, so that the master always learns how that ended."""
        if not self._writing.busy:
            super().done(result)

    @property
    def _of_the_record(self) -> bool:
        return self._recorded is not None and self.load.key() == "recorded"

    def _lay_out(self) -> None:
        self._warnings, self._outcome = column(spacing=4), column()
        self._page = scrolling(column(self._outcome, self._warnings, self.load, self.form, None))
        for part in (self.verdict, self.differs, self._page, self.refusal):
            self.body.addWidget(part, int(part is self._page))
        for key in (self.record_key, self.save_key, self.full_key, self.print_key):
            key.setMinimumWidth(160)
            self.keys.addWidget(key)
        for hidden in (self.save_key, self.full_key, self.print_key):
            hidden.hide()
        self.load.setVisible(self._corrects is not None)
        self.record_key.setDefault(True)
        self.resize(980, min(680, self.screen().availableGeometry().height() - 30))

    def _fill_in(self) -> None:
        form, corrects = self.form, self._corrects
        form.show_load(self._recorded or self._session.condition)
        if corrects and self._recorded:
            form.repeat(corrects.entry)
            form.readings.fill_in(self._recorded, corrects.details.observed)
            self._recorded = self._recorded.changed(**form.readings.changes())
        else:
            with suppress(InputError):  # Recording will say what is wrong with the log.
                last, signed = self._log.last_departure(self._vessel), self._log.last_signed(self._vessel)
                form.master.setText((signed and signed.master) or "")
                form.follow_on(last, self._log.details(last, damage=False).condition if last else None)
        (self if form.master.text() else form.master).setFocus()

    def _choose_load(self) -> None:
        self.form.show_load(self._recorded if self._recorded and self._of_the_record else self._session.condition)
        self._check()

    def _edit(self, field: str, changes: dict[str, Any]) -> None:
        if self._recorded and self._of_the_record:
            self._recorded = self._recorded.changed(**changes)
            self._check()
        elif self._session.refusal(field) or self._session.condition.changed(**changes) != self._session.condition:
            self._session.edit(field, **changes)
        elif self.draft:
            self.form.readings.show_finding(self.draft.observed)

    def _refuse_forecast(self, why: Message) -> None:
        if not self._of_the_record:
            self._session.refuse("forecast", why)

    def _check(self) -> None:
        """The window's own full check is waited for and used, where it is of the load that will be recorded."""
        session = self._session
        if self.receipt or self._writing.busy:
            return
        self.draft = None
        self._checking.cancel()
        self.record_key.setEnabled(False)
        self.verdict.show_waiting(msg("Checking the whole condition…"))
        if self._corrects and self._recorded and self._of_the_record:
            work = partial(prepare, self._corrects.vessel or self._vessel, self._recorded)
        elif session.problem:
            self.verdict.show_waiting(session.problem)
            return
        elif session.final is None:
            return
        else:
            known: dict[str, Any] = {"finished": session.final, "cautions": session.outside_cautions}
            work = partial(prepare, self._vessel, session.condition, **known)
        work = partial(work, self._kind, flooding=self._flooding)
        self._checking.start(work, self._show_draft, lambda error: self.verdict.show_waiting(error.message))

    def _show_draft(self, draft: Draft) -> None:
        self.draft, assessment = draft, draft.assessment
        self.verdict.show_result(assessment, draft.flooding)
        self.differs.say(self._why_it_differs(draft) or "")
        clear(self._warnings)
        for label in self._remarks(draft):
            self._warnings.addWidget(label)
        self.form.show_draft(draft)
        self.record_key.setEnabled(True)
        if self.focusWidget() is self:
            (self.form.shut if draft.closures else self.record_key).setFocus()

    def _remarks(self, draft: Draft) -> Iterator[Label]:
        assessment = draft.assessment
        if carried := head_count(draft.vessel.spec, draft.condition):
            yield Label(carried, "strong", wrap=True)
        yield Label(results.standing(assessment.vessel), "small", wrap=True)
        if draft.flooding:
            yield from (Label(lines, wrap=True) for _, lines in draft.flooding.rows[:1])
            return
        cautions = results.caution_lines(assessment)[assessment.verdict == "pass" :]
        said = draft.warnings if self.differs.isHidden() else ()
        yield from (Label(warning, "note", "warn") for warning in (*cautions, *said, *assessment.warnings))
        if draft.outlook:
            yield Label(sentences(draft.outlook.findings), "note", TONES[draft.outlook.verdict])

    def _why_it_differs(self, draft: Draft) -> Message | None:
        """Where the banner behind this dialogue says something else."""
        shown = self._session.assessment
        if draft.flooding or shown is None or results.headline(shown) == results.headline(draft.assessment):
            return None
        if self._of_the_record:
            why = msg("That is of the load now on screen, and this is of the load as recorded.")
        elif draft.warnings:
            why = msg("That is for hauling. A departure is judged for a passage, by stricter limits.")
        else:
            why = msg("That is calculated from the hull, and the record from the booklet's tables, which govern.")
        return msg("The window's banner says “{word}”. {why}", word=answer_of(self._session).word, why=why)

    def _record(self) -> None:
        draft = self.draft
        if draft is None or self._writing.busy or self.receipt:
            return
        try:
            said = self.form.said(draft)
        except InputError as error:
            self._refuse(error.cause, getattr(self.form, str(error.place), None))
            return
        self.refusal.hide()
        for part in (self.form, self.load, self.record_key):
            part.setEnabled(False)
        sensed = None if self._of_the_record else witness(self._session)
        self._writing.start(partial(self._log.record, draft, said, sensed), self._show_receipt, self._not_written)

    def _refuse(self, why: Message, control: object = None) -> None:
        self.refusal.say(why)
        if isinstance(control, QWidget):
            control.setFocus()
            self._page.ensureWidgetVisible(control)

    def _not_written(self, error: InputError) -> None:
        for part in (self.form, self.load, self.record_key):
            part.setEnabled(True)
        self._refuse(msg("NOT RECORDED. {why}", why=error.message))

    def _show_receipt(self, receipt: Receipt) -> None:
        self.receipt = receipt
        proof = (
            row(Label(name, "small"), None, Label(value, "small")) for name, value in wording.proof(receipt.entry)[:2]
        )
        self._outcome.addWidget(Card(Label(wording.recorded(receipt.entry), "title", wrap=True), *proof))
        for warning in receipt.warnings:
            if warning != wording.NOTES[FLOODED]:
                self._outcome.addWidget(Label(warning, "note", "warn"))
        for part in (self.form, self.load, self.record_key, self.save_key, self.print_key):
            part.setVisible(part in (self.save_key, self.print_key))
        self.full_key.setVisible(self._flooding is None)
        self.cancel_key.say(msg("Close"))
        self.print_key.setDefault(True)
        self.print_key.setFocus()
        self._tell_the_session(receipt.entry)

    def _tell_the_session(self, entry: Entry) -> None:
        session = self._session
        if self._corrects:
            session.set_recorded(*(last_departure(self._vessel) or (None, None)))
        elif self._kind == "departure" and self.draft:
            if session.condition != self.draft.condition:
                session.set_condition(self.draft.condition)
            session.set_recorded(session.condition, wording.reference(entry))
        else:
            session.record_changed.emit()

    def _print(self, ask: bool = False, full: bool = False) -> None:
        if self.receipt:
            self._printer.print_entry(self._log, self.receipt.entry, ask, full)
