"""`loadicomp selftest`: the vessel's test conditions against their stored results."""

from pathlib import Path

from ..assessment import wording
from ..commission.selftest import SelfTest, record_selftest, run_selftest, store_results
from ..commission.selftest import wording as words
from ..files import InputError
from ..logbook import Logbook
from ..text import msg
from ..version import PROGRAM, VERSION
from ..vessel import load_vessel
from ..vessel.folder import refuse_in_sealed_folder
from .framework import FAILED, command, language, option, tr
from .inputs import vessel_argument
from .output import print_table, print_warnings, say
from .progress import progress_bar


@command("selftest", msg("Run the vessel's test conditions against their stored results, and log the outcome."))
@vessel_argument
@option(
    "--condition",
    "only",
    multiple=True,
    metavar="NAME",
    about=msg("Run only this test condition; repeat it for several."),
)
@option("--details", is_flag=True, about=msg("Also show each damage case, limit and result that agrees."))
@option("--pdf", type=Path, metavar="FILE", about=msg("Also write the result as a PDF."))
@option("--log", "log_file", type=Path, metavar="FILE", about=msg("Record it in this log."))
@option("--store", is_flag=True, about=msg("Test nothing: store this program's results for the standard conditions."))
def selftest(
    vessel_name: str, only: tuple[str, ...], details: bool, pdf: Path | None, log_file: Path | None, store: bool
) -> int:
    vessel = load_vessel(vessel_name)
    if store:
        if only or pdf or log_file or details:
            raise InputError(msg("This takes no other option."), place="--store")
        stored = store_results(vessel)
        say(
            msg("Results stored: {names}.", names=tuple(stored))
            if stored
            else msg("Each condition has the booklet's results, which are kept.")
        )
        return 0
    for file in (pdf, log_file):
        refuse_in_sealed_folder(file, vessel)
    with progress_bar(msg("Self-test")) as progress:
        test = run_selftest(vessel, only, progress)
    _print(test, details)
    receipt = record_selftest(vessel, test, Logbook(log_file))
    if receipt:
        say(msg("The self-test is entry {number} in the log.", number=receipt.entry.number))
        print_warnings(receipt.warnings)
    if pdf:
        from ..reports.selftest import write_selftest_pdf

        write_selftest_pdf(pdf, test, language(), receipt.entry if receipt else None, details)
    return 0 if test.verdict == "pass" else FAILED


def _print(test: SelfTest, details: bool) -> None:
    say(f"{tr(test.vessel.label)} · {tr(msg('Self-test'))}", "heading")
    say(f"{PROGRAM} {VERSION}. {tr(wording.standing(test.vessel))}")
    for tested in test.conditions:
        say()
        say(
            f"{wording.SYMBOLS[tested.verdict]} {tr(tested.assessment.condition)}. {tr(tested.summary)}", tested.verdict
        )
        say(words.origin(tested))
        lines = [line for line in tested.comparisons if details or line.principal or not line.agrees]
        states = ["" if line.agrees else "fail" for line in lines]
        print_table(words.COMPARISON_HEADERS, map(words.comparison_row, lines), right=range(1, 5), styles=states)
    if test.installation:
        say()
        say(msg("Installation test"), "heading")
        print_table(words.INSTALLATION_HEADERS, words.installation_rows(test.installation), right=(1, 2, 3))
    say()
    for note in test.notes:
        say(note)
    say(f"{wording.SYMBOLS[test.verdict]} {tr(wording.VERDICTS[test.verdict])}. {tr(test.summary)}", test.verdict)
