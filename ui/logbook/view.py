"""The inspector's view of a log. It needs no vessel and no key, and writes to no log."""

from collections.abc import Sequence
from functools import lru_cache, partial
from pathlib import Path
from typing import Any

from PySide6.QtGui import QHideEvent, QShowEvent
from PySide6.QtWidgets import QWidget

from loadicomp import InputError
from loadicomp.assessment.wording import SYMBOLS
from loadicomp.logbook import Entry, Logbook, Period, read_period, vessel_key, wording
from loadicomp.logbook.anchors import read_anchor
from loadicomp.logbook.opening import Opened, open_entry
from loadicomp.logbook.review import Review, review
from loadicomp.logbook.verification import Verification, verify
from loadicomp.text import Message, msg

from ..background import Job
from ..language import Words
from ..session import Session
from ..theme import TONES, TOUCH_PX, Tone
from ..widgets import Button, Card, Cell, Label, Segments, Table, TextField, ask_open_path, column, row, tell
from .departure import RecordDialog
from .entry import EntryDialog
from .exporting import ExportDialog
from .keeping import KeepingDialog
from .working import WorkBar

_NOTES_SHOWN = 6


class LogView(QWidget):
    def __init__(self, session: Session) -> None:
        super().__init__()
        self._session, self._log, self._own = session, Logbook(), True
        self._entries: list[Entry] = []
        self._listed: Sequence[Entry] = ()
        self._review = review([])
        self._opening = Job(self)
        self.verification: Verification | None = None
        self.file, self.summary = Label(role="small", wrap=True), Label(role="strong", wrap=True)
        self.result, self.notes = Label(role="note"), Label(role="small", wrap=True)
        self.bar = WorkBar()
        self.first, self.last = (TextField(name, msg("YYYY-MM-DD")) for name in (msg("From"), msg("To")))
        self.anchor = TextField(msg("Anchor"), msg("Hash or QR text from a print-out"))
        self.which = Segments([("notable", msg("Look at these first")), ("all", msg("All entries"))])
        self.table = Table(
            msg("Departure log"), (*wording.LIST_HEADERS, msg("Why it stands out")), stretch=7, row_px=TOUCH_PX
        )
        self.own_key = Button(msg("This computer's log"), lambda: self.open_log(None))
        self.keeping_key = Button(msg("Second copy…"), self._keep)
        self.export_key = Button(msg("Export…"), self._export)
        self.verify_key = Button(msg("Verify"), self.verify)
        self.recalculate_key = Button(msg("Recalculate all"), lambda: self.verify(recalculate=True))
        self._lay_out()
        for field in (self.first, self.last):
            field.setFixedWidth(124)
            field.textEdited.connect(self._filter)
        self.anchor.returnPressed.connect(self.verify)
        self.which.chosen.connect(self._list)
        self.table.clicked.connect(lambda index: self.open_entry(self._listed[index.row()].number))
        self.table.activated.connect(lambda index: self.open_entry(self._listed[index.row()].number))
        session.record_changed.connect(self._reload_if_seen)

    def open_log(self, path: Path | None) -> None:
        """None is this computer's own."""
        self._log, self._own = Logbook(path), path is None
        self.reload()

    def reload(self) -> None:
        self.own_key.setVisible(not self._own)
        self.keeping_key.setVisible(self._own)
        self.file.say(str(self._log.path))
        self.bar.stop()
        self._entries, self.verification, refusal = [], None, None
        try:
            self._entries = self._log.entries()
        except InputError as error:
            refusal = error
        self._filter()
        self.which.set_key("notable" if self._review.remarks else "all")
        self._list()
        for key in (self.export_key, self.verify_key, self.recalculate_key):
            key.setEnabled(self._log.exists)
        if refusal:
            self._refuse(refusal)
        elif self._log.exists or not self._own:
            self.verify()
        else:
            self._say(msg("Nothing has been recorded on this computer yet."), "muted")

    def verify(self, recalculate: bool = False) -> None:
        log, anchor = self._log, self.anchor.text().strip()
        doing = msg("Calculating every entry again…") if recalculate else msg("Verifying…")
        self.verification = None
        self._say(doing, "muted")
        self.bar.start(
            doing,
            lambda progress: verify(log, [read_anchor(anchor)] if anchor else [], recalculate, progress),
            self._show_verification,
            self._refuse,
        )

    def open_entry(self, number: int) -> None:
        if not any(dialog.isVisible() for dialog in self.findChildren(EntryDialog)):
            refused = partial(tell, self, msg("Departure log"), tone="bad")
            self._opening.start(
                partial(open_entry, self._log, number), self._show_entry, lambda error: refused(error.message)
            )

    def showEvent(self, event: QShowEvent) -> None:
        super().showEvent(event)
        if not event.spontaneous():
            self.reload()

    def hideEvent(self, event: QHideEvent) -> None:
        super().hideEvent(event)
        if not event.spontaneous():
            self.bar.stop()

    def _lay_out(self) -> None:
        open_key = Button(msg("Open a log…"), self._ask_for_a_log)
        checks = row((self.anchor, 1), self.verify_key, self.recalculate_key)
        files = row((self.file, 1), self.own_key, open_key, self.keeping_key, self.export_key)
        proof = Card(
            row(
                (column(self.result, self.bar, self.notes, None, spacing=4), 1),
                (column(files, checks, None), 1),
                spacing=16,
            )
        )
        dates = row(
            self.which, (self.summary, 1), Label(msg("From")), self.first, Label(msg("To")), self.last, spacing=10
        )
        column(proof, (Card(dates, (self.table, 1)), 1), on=self)

    def _reload_if_seen(self) -> None:
        if self.isVisible() and self._own:
            self.reload()

    def _period(self) -> Period:
        return read_period(self.first.text(), self.last.text())

    def _filter(self) -> None:
        """A date that is half typed filters nothing."""
        try:
            self._review = review(self._entries, self._period())
            self.summary.say(self._review.summary, "")
        except InputError as error:
            self._review = review(self._entries)
            self.summary.say(error.message, "warn")
        self._list()

    def _list(self) -> None:
        faults = [*self.verification.faults, *self.verification.differences] if self.verification else []
        bad = {fault.number: fault.why for fault in faults}
        if self.which.key() == "all":
            self._listed = self._review.entries[::-1]
        else:
            doubted = [entry for entry in self._review.entries if entry.number in bad]
            self._listed = [*doubted, *(entry for entry in self._review.notable if entry.number not in bad)]
        self.table.set_rows(_Rows(self._listed, self._review, bad))

    def _show_verification(self, found: Verification) -> None:
        self.verification = found
        headline = Message("{symbol} {text}", {"symbol": SYMBOLS[found.verdict], "text": found.summary})
        self._say(headline, TONES[found.verdict], wording.sentences(list(found.notes)[-_NOTES_SHOWN:]))
        if found.faults or found.differences:
            self.which.set_key("notable")
        self._list()

    def _refuse(self, error: InputError) -> None:
        self._say(error.message, "bad")

    def _say(self, words: Words, tone: Tone, notes: Words = "") -> None:
        self.result.say(words, tone)
        self.notes.say(notes)

    def _show_entry(self, opened: Opened) -> None:
        vessel, entry = self._session.vessel, opened.entry
        correct = None
        if self._own and vessel and entry.has_condition and entry.vessel_key == vessel_key(vessel):
            correct = partial(self._correct, opened)
        EntryDialog(self, self._log, opened, correct).open()

    def _correct(self, opened: Opened) -> None:
        if vessel := self._session.vessel:
            RecordDialog(
                self._session, vessel, self, "check" if opened.entry.kind == "check" else "departure", opened
            ).open()

    def _ask_for_a_log(self) -> None:
        if path := ask_open_path(self, msg("Open a log…"), "*.sqlite;;*"):
            self.open_log(path)

    def _export(self) -> None:
        ExportDialog(self, self._log, self._review.period).open()

    def _keep(self) -> None:
        dialog = KeepingDialog(self, self._log)
        dialog.restored.connect(self.reload)
        dialog.open()


class _Rows(Sequence[Sequence[Cell | Words]]):
    """Worded only as they are looked at: a ferry's log has tens of thousands."""

    def __init__(self, entries: Sequence[Entry], shown: Review, bad: dict[int, Message]) -> None:
        self._entries, self._review, self._bad = entries, shown, bad
        self._row = lru_cache(maxsize=64)(self._worded)

    def __len__(self) -> int:
        return len(self._entries)

    def __getitem__(self, at: Any) -> Any:
        return _Rows(self._entries[at], self._review, self._bad) if isinstance(at, slice) else self._row(at)

    def _worded(self, at: int) -> list[Cell | Words]:
        entry = self._entries[at]
        words = wording.list_row(entry)
        result = Cell(words[3], TONES.get(wording.state(entry), ""), entry.failed)
        remark: Cell | Words = self._review.remark(entry)
        if why := self._bad.get(entry.number):
            result, remark = Cell(msg("IN DOUBT"), "bad", True), Cell(why, "bad")
        return [*words[:3], result, *words[4:], remark]
