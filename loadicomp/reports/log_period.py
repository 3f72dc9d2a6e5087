"""A period of the log on paper: whether the log is intact, what stands out, and then every entry."""

from collections.abc import Callable, Sequence
from functools import partial
from itertools import groupby
from pathlib import Path

from reportlab.platypus import Flowable

from ..assessment.wording import SYMBOLS
from ..logbook import Entry, wording
from ..logbook.copies import Progress
from ..logbook.review import Review
from ..logbook.verification import Verification
from ..text import Language, msg
from .departure import anchor_block
from .document import Document, Words

_FAULTS_LISTED = 20
_ROWS_AT_ONCE = 600


def write_period_pdf(
    path: Path, shown: Review, checked: Verification, language: Language, progress: Progress | None = None
) -> None:
    title, period = msg("Departure log"), wording.period_in_words(shown.period)
    vessels = ", ".join(dict.fromkeys(entry.vessel for entry in shown.entries if entry.vessel))
    document = Document(title, vessels or title, period, language)
    document.add(
        document.text(title if shown.period.whole else wording.sentences([title, period], ". "), "title"),
        document.banner(SYMBOLS[checked.verdict], checked.summary, checked.verdict),
        *(document.text(fault.message, colour="bad") for fault in checked.faults[1:_FAULTS_LISTED]),
        *(document.text(note) for note in checked.notes),
        document.text(shown.summary, bold=True),
    )
    if checked.last and not checked.faults:
        last = (msg("Last entry"), f"{checked.last.number}, {checked.last.when}")
        document.add(anchor_block(document, checked.last, [last, *wording.proof(checked.last)[:2]]))
    bad = {fault.number for fault in checked.faults}
    if notable := shown.notable:
        document.heading(msg("Look at these first"))
        _add_tables(document, notable, partial(_table, document, bad, shown))

    def table(entries: Sequence[Entry]) -> Flowable:
        if progress:
            progress(entries[0].number - shown.entries[0].number, shown.entries[-1].number - shown.entries[0].number)
        return _table(document, bad, None, entries)

    for month, entries in groupby(shown.entries, key=lambda entry: entry.when[:7]):
        document.heading(msg("Entries of {month}", month=month))
        _add_tables(document, list(entries), table)
    document.write(path)


def _table(document: Document, bad: set[int], remarks: Review | None, entries: Sequence[Entry]) -> Flowable:
    def row(entry: Entry) -> list[Words]:
        cells = list(wording.list_row(entry))
        if entry.number in bad:
            cells[3] = msg("NOT INTACT")
        return [*cells[:4], cells[5], remarks.remark(entry)] if remarks else [*cells, entry.hash[:8]]

    names = wording.LIST_HEADERS
    headers = (*names[:4], names[5], msg("Why it stands out")) if remarks else (*names, msg("Hash"))
    shares = (7, 17, 13, 21, 15, 46) if remarks else (7, 17, 13, 21, 19, 14, 17, 11)
    states = ["fail" if entry.number in bad else wording.state(entry) for entry in entries]
    return document.table(headers, map(row, entries), shares, states=states)


def _add_tables(document: Document, entries: Sequence[Entry], table: Callable[[Sequence[Entry]], Flowable]) -> None:
    starts = range(0, len(entries), _ROWS_AT_ONCE)
    document.add(*(_WhenReached(partial(table, entries[at : at + _ROWS_AT_ONCE])) for at in starts))


class _WhenReached(Flowable):
    """A table that is made only as its page is laid out, so that a ferry's years never fill the memory."""

    def __init__(self, make: Callable[[], Flowable]) -> None:
        super().__init__()
        self._make = make

    def wrap(self, aW: float, aH: float) -> tuple[float, float]:
        return aW, aH + 1

    def split(self, aW: float, aH: float) -> list[Flowable]:
        table = self._make()
        return [table] if table.wrap(aW, aH)[1] <= aH else table.split(aW, aH)
