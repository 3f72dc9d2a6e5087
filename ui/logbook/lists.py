"""The three pages of an inspection: its findings, its days as pictures, and its entries."""

from collections.abc import Sequence
from functools import cache, lru_cache, partial
from typing import Any

from PySide6.QtCore import QModelIndex, Signal
from PySide6.QtWidgets import QStackedWidget, QWidget

from loadicomp.drawing.picture import Picture
from loadicomp.logbook import Entry, wording
from loadicomp.logbook.findings import LogFinding, condensed
from loadicomp.logbook.inspection import FINDING_HEADERS, Inspection
from loadicomp.reports.log_chart import day_pictures
from loadicomp.text import msg, sentences

from ..language import Words
from ..theme import TONES, TOUCH_PX
from ..widgets import Label, PictureView, Segments, TableCell, TextTable, column

_MOST_OF_A_KIND = 20


class InspectionPages(QStackedWidget):
    """`which` chooses the page. Touching a finding of several entries lists just those."""

    entry_chosen = Signal(int)

    def __init__(self) -> None:
        super().__init__()
        self._inspection: Inspection | None = None
        self._findings: Sequence[LogFinding] = ()
        self._listed: Sequence[Entry] = ()
        self.which = Segments([("findings", msg("Findings")), ("days", msg("By day")), ("all", msg("All entries"))])
        self._finding_table = TextTable(msg("Findings"), FINDING_HEADERS, stretch=3, row_px=TOUCH_PX, wraps=True)
        headers = (*wording.LIST_HEADERS, msg("Why it stands out"))
        self._entry_table = TextTable(msg("Departure log"), headers, stretch=7, row_px=TOUCH_PX)
        self._pictures = [PictureView(msg("By day"), 11) for _ in range(3)]
        self._none, findings, days = Label(role="title", wrap=True), QWidget(), QWidget()
        column(self._none, (self._finding_table, 1), on=findings)
        column(*((picture, 1) for picture in self._pictures), spacing=0, on=days)
        self._pages = {"findings": findings, "days": days, "all": self._entry_table}
        for page in self._pages.values():
            self.addWidget(page)
        self.which.chosen.connect(self.turn_to)
        for table, opens in ((self._finding_table, self._open_finding), (self._entry_table, self._open_entry)):
            table.clicked.connect(opens)
            table.activated.connect(opens)

    def turn_to(self, key: str) -> None:
        self.which.set_key(key)
        self.setCurrentWidget(self._pages[key])
        self._list(self._inspection.review.entries if self._inspection and key == "all" else ())

    def show_inspection(self, inspection: Inspection | None) -> None:
        self._inspection = inspection
        self._findings = condensed(inspection.findings, _MOST_OF_A_KIND) if inspection else ()
        rows = [_finding_row(inspection, finding) for finding in self._findings] if inspection else []
        self._finding_table.set_rows(rows)
        self._finding_table.setVisible(bool(rows))
        self._none.say(_nothing_found(inspection) if inspection and inspection.verification else "")
        self._none.setVisible(not rows)
        pictures = cache(partial(day_pictures, inspection.review.entries if inspection else ()))

        def picture(at: int) -> Picture | None:
            return pictures()[at] if pictures() else None

        for at, view in enumerate(self._pictures):
            view.show_picture(partial(picture, at), "" if at else msg("No departure is recorded."))
        self.turn_to(self.which.key() or "findings")

    def _list(self, entries: Sequence[Entry]) -> None:
        self._listed = entries[::-1]
        self._entry_table.set_rows(_EntryRows(self._listed, self._inspection) if self._inspection else [])

    def _open_finding(self, index: QModelIndex) -> None:
        known = self._inspection.review.by_number if self._inspection else {}
        entries = [known[number] for number in self._findings[index.row()].numbers if number in known]
        if len(entries) == 1:
            self.entry_chosen.emit(entries[0].number)
        elif entries:
            self.setCurrentWidget(self._entry_table)
            self._list(entries)

    def _open_entry(self, index: QModelIndex) -> None:
        self.entry_chosen.emit(self._listed[index.row()].number)


def _nothing_found(inspection: Inspection) -> Words:
    return sentences([msg("No findings."), *inspection.still_open], "\n")


def _finding_row(inspection: Inspection, finding: LogFinding) -> list[TableCell | Words]:
    title, numbers, when, text = inspection.row(finding)
    return [
        TableCell(title, TONES.get(finding.state, ""), True),
        numbers,
        when.replace(" – ", " –\n"),
        text,
    ]


class _EntryRows(Sequence[Sequence[TableCell | Words]]):
    """Worded only as they are looked at: a ferry's log has tens of thousands."""

    def __init__(self, entries: Sequence[Entry], inspection: Inspection) -> None:
        self._entries, self._inspection = entries, inspection
        self._row = lru_cache(maxsize=128)(self._worded)

    def __len__(self) -> int:
        return len(self._entries)

    def __getitem__(self, at: Any) -> Any:
        return _EntryRows(self._entries[at], self._inspection) if isinstance(at, slice) else self._row(at)

    def _worded(self, at: int) -> list[TableCell | Words]:
        entry = self._entries[at]
        words, state = self._inspection.list_row(entry), self._inspection.state(entry)
        return [*words[:3], TableCell(words[3], TONES.get(state, ""), state == "fail"), *words[4:]]
