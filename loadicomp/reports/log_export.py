"""A period of the log exported in any of its three forms, with the log verified on the way."""

from collections.abc import Mapping
from pathlib import Path
from typing import Literal

from ..logbook import Logbook, Period
from ..logbook.copies import Progress, export_file, refuse_to_overwrite
from ..logbook.review import review
from ..logbook.spreadsheet import write_csv
from ..logbook.verification import Verification, verify
from ..text import Language

Form = Literal["pdf", "csv", "file"]


def export(
    log: Logbook, targets: Mapping[Form, Path], period: Period, language: Language, progress: Progress | None = None
) -> Verification:
    """A log that is not intact is exported as it is, for that is evidence too. Show the user what is returned."""
    for path in targets.values():
        refuse_to_overwrite(log.path, path)
    entries = log.entries()  # First, so that nothing is listed which was recorded after the verification.
    checked = verify(log, progress=progress)
    shown = review(entries, period.within(checked.extract or Period()))
    if "file" in targets:
        export_file(log.path, targets["file"], period, progress)
    if "csv" in targets:
        write_csv(targets["csv"], log, shown, {fault.number for fault in checked.faults}, language, progress)
    if "pdf" in targets:
        from .log_period import write_period_pdf

        write_period_pdf(targets["pdf"], shown, checked, language, progress)
    return checked
