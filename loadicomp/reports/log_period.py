"""A period of the log on paper: what an inspection of it found, and then every entry."""

from collections.abc import Callable, Sequence
from functools import partial
from itertools import groupby
from pathlib import Path

from reportlab.platypus import Flowable

from ..logbook import Entry, wording
from ..logbook.copies import Progress
from ..logbook.inspection import Inspection
from ..text import Language, msg
from .log_inspection import inspection_document

_ROWS_AT_ONCE = 600
_HEADERS = (*wording.LIST_HEADERS, msg("Findings"), msg("Hash"))


def write_period_pdf(path: Path, inspection: Inspection, language: Language, progress: Progress | None = None) -> None:
    document, listed = inspection_document(msg("Departure log"), inspection, language), inspection.review.entries

    def table(entries: Sequence[Entry]) -> Flowable:
        if progress:
            progress(entries[0].number - listed[0].number, listed[-1].number - listed[0].number)
        rows = ([*inspection.list_row(entry), entry.hash[:8]] for entry in entries)
        states = list(map(inspection.state, entries))
        return document.table(_HEADERS, rows, (7, 20, 13, 20, 15, 14, 16, 21, 12), states=states)

    for month, group in groupby(listed, key=lambda entry: entry.when[:7]):
        document.heading(msg("Entries of {month}", month=month))
        entries = list(group)
        for at in range(0, len(entries), _ROWS_AT_ONCE):
            document.add(_WhenReached(partial(table, entries[at : at + _ROWS_AT_ONCE])))
    document.write(path)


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
