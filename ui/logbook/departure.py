"""The dialogue that records a departure, a check at sea, or a correction of either."""

from contextlib import suppress
from dataclasses import replace
from functools import partial
from typing import Literal

from PySide6.QtWidgets import QWidget

from loadicomp import Condition, InputError, Vessel
from loadicomp.assessment.wording import standing
from loadicomp.logbook import Draft, Entry, Logbook, Particulars, Receipt, prepare, wording
from loadicomp.logbook.opening import Opened
from loadicomp.text import Message, msg

from ..background import Job
from ..session import Session
from ..theme import TONES
from ..widgets import (
    Button,
    Card,
    Dialog,
    Label,
    Segments,
    Stepper,
    TextField,
    Tick,
    clear,
    column,
    row,
    scrolling,
    tell,
)
from .printing import Printer
from .readings import Readings
from .verdict import VerdictLine

Kind = Literal["departure", "check"]
_TITLES = {"departure": msg("Record departure"), "check": msg("Record a check at sea")}


def record_departure(session: Session, parent: QWidget | None, kind: Kind = "departure") -> "RecordDialog | None":
    """Returns at once, with the dialogue on the screen, or with a message where there is nothing to record."""
    if session.vessel is None or session.problem:
        tell(parent, _TITLES[kind], session.problem or msg("No vessel is open."), "bad")
        return None
    dialog = RecordDialog(session, session.vessel, parent, kind)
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
    """`draft` is None until the full check is done, and `receipt` until the entry is on the disk."""

    def __init__(
        self, session: Session, vessel: Vessel, parent: QWidget | None, kind: Kind, corrects: Opened | None = None
    ) -> None:
        title = msg("Correct entry {number}", number=corrects.entry.number) if corrects else _TITLES[kind]
        super().__init__(parent, title, width=940)
        self._session, self._vessel, self._kind, self._corrects = session, vessel, kind, corrects
        self._log, self._checking, self._writing = Logbook(), Job(self), Job(self)
        self.draft: Draft | None = None
        self.receipt: Receipt | None = None
        self.verdict = VerdictLine()
        self.master, self.port = TextField(msg("Master")), TextField(wording.port_name(kind))
        self.destination = TextField(msg("Destination"))
        self.reason = TextField(msg("Reason"), msg("Needed for this entry"))
        self.remarks = TextField(msg("Remarks"))
        self.persons = Stepper(msg("Persons aboard"), whole=True, optional=True, maximum=10_000)
        self.shut = Tick(msg("I confirm all of these"))
        self.readings = Readings(vessel)
        self.load = Segments([("recorded", msg("The load as recorded")), ("present", msg("The load now on screen"))])
        self.refusal = Label(role="note", tone="bad")
        self.cancel_key = self.add_key(msg("Cancel"), False)
        self.record_key = Button(msg("Record"), self._record, "primary")
        self.print_key = Button(msg("Print"), lambda: self._print(ask=False), "primary")
        self.save_key = Button(msg("Save PDF…"), lambda: self._print(ask=True))
        self._printer = Printer(self)
        self._lay_out()
        self._fill_in()
        self.load.chosen.connect(self._check)
        self._check()

    def done(self, result: int) -> None:
        """It stays while the entry is being written, so that the master always learns how that ended."""
        if not self._writing.busy:
            super().done(result)

    def _lay_out(self) -> None:
        self._warnings, self._closures = column(spacing=4), column(spacing=2)
        self._persons_row = _named(msg("Persons aboard"), self.persons)
        self._reason_row = _named(msg("Reason"), self.reason)
        destination = _named(msg("Destination"), self.destination)
        fields = (_named(msg("Master"), self.master), _named(wording.port_name(self._kind), self.port), destination)
        left = Card(*fields, self._persons_row, self._reason_row, _named(msg("Remarks"), self.remarks), None)
        self._closures_card = Card(self._closures, self.shut, title=msg("Hatches, doors and closures"))
        self._form = QWidget()
        column(self.load, row((left, 1), (column(self._closures_card, self.readings, None), 1)), on=self._form)
        self._outcome = column()
        self._page = scrolling(column(self._outcome, self._warnings, self._form, None))
        for part in (self.verdict, self._page, self.refusal):
            self.body.addWidget(part, int(part is self._page))
        for key in (self.record_key, self.save_key, self.print_key):
            key.setMinimumWidth(160)
            self.keys.addWidget(key)
        for hidden in (self.refusal, self.save_key, self.print_key, self._persons_row, self._reason_row):
            hidden.hide()
        self.load.setVisible(self._corrects is not None)
        self.record_key.setDefault(True)
        self.resize(980, min(620, self.screen().availableGeometry().height() - 50))

    def _fill_in(self) -> None:
        """From the entry that is corrected, or else from her last departure: most trips repeat the one before."""
        last: Entry | None = None
        route = ("", "")
        if self._corrects:
            last, details = self._corrects.entry, self._corrects.details
            route = (last.port or "", last.destination or "")
            self.remarks.setText(last.remarks or "")
            self.readings.fill_in(details.observed)
            self.shut.setChecked(any(closure.confirmed for closure in details.closures))
        else:
            with suppress(InputError):  # Recording will say what is wrong with the log.
                last = self._log.last_departure(self._vessel)
                route = self._log.next_route(last) if last and self._kind == "departure" else route
        self.master.setText((last.master or "") if last else "")
        self.persons.set_value(last.persons if last else None)
        self.port.setText(route[0])
        self.destination.setText(route[1])
        (self.shut if last else self.master).setFocus()

    def _check(self) -> None:
        vessel, condition = self._vessel, self._session.condition
        self.draft = None
        self.record_key.setEnabled(False)
        self.verdict.show_waiting(msg("Checking the whole condition…"))
        if self._corrects and self.load.key() == "recorded":
            vessel, condition = self._corrects.vessel or vessel, self._corrects.details.condition or condition
        elif self._session.problem:
            self._checking.cancel()
            self.verdict.show_waiting(self._session.problem)
            return
        work = partial(prepare, vessel, condition, self._kind)
        self._checking.start(work, self._show_draft, lambda error: self.verdict.show_waiting(error.message))

    def _show_draft(self, draft: Draft) -> None:
        self.draft = draft
        self.verdict.show_verdict(draft.assessment.verdict, draft.assessment.summary)
        clear(self._warnings)
        self._warnings.addWidget(Label(standing(draft.assessment.vessel), "small", wrap=True))
        for warning in (*draft.warnings, *draft.assessment.warnings):
            self._warnings.addWidget(Label(warning, "note", "warn"))
        if draft.outlook:
            tone = TONES[draft.outlook.verdict]
            self._warnings.addWidget(Label(wording.sentences(draft.outlook.findings), "note", tone))
        clear(self._closures)
        for closure in draft.closures:
            self._closures.addWidget(Label(closure.label, wrap=True))
        self._closures_card.setVisible(bool(draft.closures))
        self._persons_row.setVisible(not draft.assessment.load.persons)
        self._reason_row.setVisible(draft.needs_reason or self._corrects is not None)
        self.readings.compare_with(draft)
        self.record_key.setEnabled(True)

    def _record(self) -> None:
        draft = self.draft
        if draft is None or self._writing.busy or self.receipt:
            return
        try:
            said = self._particulars(draft)
        except InputError as error:
            self._refuse(error.cause, getattr(self, str(error.place), None))
            return
        read = self.readings.values()
        self.refusal.hide()
        self._form.setEnabled(False)
        self.record_key.setEnabled(False)
        self._writing.start(
            lambda: self._log.record(draft, replace(said, observed=draft.observe(read))),
            self._show_receipt,
            self._not_written,
        )

    def _particulars(self, draft: Draft) -> Particulars:
        """Raises `InputError`, whose `place` is the name of the control at fault."""
        counted, persons = draft.assessment.load.persons, self.persons.value()
        if not counted and persons is None and self.persons.field.text().strip():
            raise InputError(msg("This is no number of persons."), place="persons")
        said = Particulars(
            self.master.text(),
            self.port.text(),
            self.destination.text(),
            "" if self._reason_row.isHidden() else self.reason.text(),
            self.remarks.text(),
            None if counted or persons is None else int(persons),
            self.shut.isChecked(),
            corrects=self._corrects.entry.number if self._corrects else None,
        )
        draft.fields(said)
        if why := self.readings.refusal:
            raise InputError(why, place="readings")
        if draft.closures and not said.closures_confirmed and self._kind == "departure" and not self._corrects:
            cause = msg("Confirm the closures. If one stays open, cancel and mark it open, so that it is calculated.")
            raise InputError(cause, place="shut")
        return said

    def _refuse(self, why: Message, control: object = None) -> None:
        self.refusal.say(why)
        self.refusal.show()
        if isinstance(control, QWidget):
            control.setFocus()
            self._page.ensureWidgetVisible(control)

    def _not_written(self, error: InputError) -> None:
        self._form.setEnabled(True)
        self.record_key.setEnabled(True)
        self._refuse(msg("NOT RECORDED. {why}", why=error.message))

    def _show_receipt(self, receipt: Receipt) -> None:
        self.receipt = receipt
        proof = (
            row(Label(name, "small"), None, Label(value, "small")) for name, value in wording.proof(receipt.entry)[:2]
        )
        self._outcome.addWidget(Card(Label(wording.recorded(receipt.entry), "title", wrap=True), *proof))
        for warning in receipt.warnings:
            self._outcome.addWidget(Label(warning, "note", "warn"))
        for part in (self._form, self.record_key, self.save_key, self.print_key):
            part.setVisible(part in (self.save_key, self.print_key))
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

    def _print(self, ask: bool) -> None:
        if self.receipt:
            self._printer.print_entry(self._log, self.receipt.entry, ask)


def _named(name: Message, control: QWidget) -> QWidget:
    line, label = QWidget(), Label(name, wrap=True)
    label.setFixedWidth(110)
    row(label, (control, 1), on=line)
    return line
