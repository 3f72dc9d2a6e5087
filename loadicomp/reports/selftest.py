"""The self-test's report, which is kept aboard for the survey."""

from pathlib import Path

from ..assessment import wording
from ..commission.selftest import SelfTest
from ..commission.selftest import wording as words
from ..logbook import Entry
from ..text import Language, msg
from .condition import vessel_document


def write_selftest_pdf(
    path: Path, test: SelfTest, language: Language, entry: Entry | None = None, details: bool = False
) -> None:
    """`entry` is the test's own in the log. Without `details`, only principal and differing figures are listed."""
    title = msg("Self-test")
    document = vessel_document(title, test.vessel, language, entry.when if entry else None)
    headline = f"{wording.SYMBOLS[test.verdict]} {document.plain(wording.VERDICTS[test.verdict])}"
    document.add(document.text(title, "title"), document.banner(headline, test.summary, test.verdict))
    document.add(*(document.text(note) for note in test.notes))
    if entry:
        document.add(document.text(msg("The self-test is entry {number} in the log.", number=entry.number)))
    if test.installation:
        document.heading(msg("Test conditions"))
        rows = ((each.assessment.condition, each.summary, words.origin(each)) for each in test.conditions)
        document.add(document.table((), rows, (3, 2, 3), states=[each.verdict for each in test.conditions]))
        document.heading(msg("Installation test"))
        steps = words.installation_rows(test.installation)
        document.add(document.table(words.INSTALLATION_HEADERS, steps, (6, 1.5, 2, 1), right=(1, 2, 3)))
    document.add(
        document.text(
            msg("Fingerprint of the vessel's data: {fingerprint}", fingerprint=test.vessel.fingerprint), "small"
        ),
        document.signature_lines(msg("Master's signature"), msg("Surveyor"), msg("Date")),
    )
    for tested in test.conditions:
        document.heading(tested.assessment.condition)
        shown = [line for line in tested.comparisons if details or line.principal or not line.agrees]
        lines = map(words.comparison_row, shown)
        states = ["pass" if line.agrees else "fail" for line in shown]
        document.add(
            document.table(words.COMPARISON_HEADERS, lines, (44, 14, 14, 14, 14, 4), right=range(1, 6), states=states)
        )
    document.write(path)
