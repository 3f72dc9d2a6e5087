"""The inspector's commands: `loadicomp log list`, `show`, `verify` and `export`. None changes the log."""

from collections.abc import Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from ...assessment.as_json import as_json
from ...assessment.wording import SYMBOLS
from ...files import InputError
from ...logbook import Entry, Logbook, read_period, wording
from ...logbook.anchors import read_anchor
from ...logbook.inspection import Inspection
from ...logbook.opening import open_entry
from ...logbook.review import review
from ...logbook.verification import Verification, recalculated, verify
from ...text import msg
from ..assessment_text import print_assessment
from ..framework import FAILED, command, language, option, tr
from ..inputs import json_option
from ..output import print_json, print_table, print_warnings, say
from ..progress import progress_bar
from .common import (
    anchor_option,
    from_option,
    log_option,
    print_findings,
    recalculate_option,
    to_option,
    verification_json,
)

if TYPE_CHECKING:
    from ...reports.log_export import Form

_FAULTS_LISTED = 20
_WIDEST_COLUMN = 40


@command("list", msg("List the findings, and then the entries."))
@from_option
@to_option
@json_option
@log_option
def list_entries(first: str | None, last: str | None, in_json: bool, log_file: Path | None) -> None:
    log = Logbook(log_file)
    if log_file and not log.exists:
        raise InputError(msg("There is no log here."), str(log_file))
    shown = review(log, read_period(first, last))
    if in_json:
        print_json(
            [_line_json(entry) | {"attention": list(map(tr, shown.attention(entry)))} for entry in shown.entries]
        )
        return
    say(shown.summary, "heading")
    print_findings(Inspection(shown))
    if shown.entries:
        say()
        say(wording.period_in_words(shown.period), "heading")
        _print_lines(shown.entries)
        say()
        say(msg("This list is not verified. To verify it: loadicomp log verify"))


@command("show", msg("Show entry NUMBER as the master saw it."))
@click.argument("number", type=int)
@json_option
@option("--pdf", type=Path, metavar="FILE", about=msg("Also write the entry as a PDF."))
@option("--working", is_flag=True, about=msg("Also show the weights and each criterion's working."))
@log_option
def show(number: int, in_json: bool, pdf: Path | None, working: bool, log_file: Path | None) -> None:
    log = Logbook(log_file)
    opened = open_entry(log, number)
    entry, details, sensed = opened.entry, opened.details, opened.details.sensed
    if pdf:
        from ...reports.departure import write_entry_pdf

        write_entry_pdf(pdf, log, number, language())
    if in_json:
        print_json(
            _line_json(entry)
            | {
                "condition": details.condition_toml,
                "result": details.assessment and as_json(details.assessment, language()),
                "closures": {each.id: each.confirmed for each in details.closures},
                "draughts_m": {each.id: each.draught_m for each in details.observed.readings}
                if details.observed
                else {},
                "flooding": details.flooding and details.flooding.case.depths_m,
                "position": entry.position,
                "satellite_time": sensed and sensed.satellite_time and sensed.satellite_time.isoformat(),
                "gauged_tanks": sensed.gauged_tanks if sensed else [],
                "report": list(map(tr, details.report)),
            }
        )
        return
    say(wording.title(entry), "heading")
    print_warnings(opened.warnings)
    print_table(("", ""), [*opened.particulars, *wording.proof(entry)])
    say(msg("Anchor: {anchor}", anchor=entry.anchor))
    say()
    for line in details.report:
        say(line)
    if details.assessment and not details.flooding:
        print_assessment(details.assessment, working)


@command("verify", msg("Verify that no entry was altered, taken out, put in or moved."))
@anchor_option
@recalculate_option
@option("--entry", "numbers", type=int, multiple=True, metavar="N", about=msg("Calculate only this entry again."))
@from_option
@to_option
@json_option
@log_option
def verify_log(
    anchors: tuple[str, ...],
    recalculate: bool,
    numbers: tuple[int, ...],
    first: str | None,
    last: str | None,
    in_json: bool,
    log_file: Path | None,
) -> int:
    log, period, wanted = Logbook(log_file), read_period(first, last), [read_anchor(each) for each in anchors]
    if not period.whole and (numbers or not recalculate):
        raise InputError(msg("The whole log is always verified. Here, dates only choose what --recalculate covers."))
    for number in numbers:
        if not log.entry(number).has_condition:
            raise InputError(msg("It holds no calculation."), str(log.path), msg("entry {number}", number=number))
    with progress_bar(msg("Verifying…")) as progress:
        found = verify(log, wanted, recalculate and not numbers and period, progress)
        found = recalculated(log, found, numbers, progress) if numbers else found
    if in_json:
        print_json(verification_json(found))
    else:
        _print_verification(found)
        for note in found.notes:
            say(note)
        if found.last and not found.faults:
            say(msg("Anchor: {anchor}", anchor=found.last.anchor))
    return 0 if found.verdict == "pass" else FAILED


@command("export", msg("Export a period as PDF, as CSV, or as one file that can be verified on any computer."))
@option("--csv", type=Path, metavar="FILE", about=msg("A table for a spreadsheet."))
@option("--pdf", type=Path, metavar="FILE", about=msg("A list to print."))
@option("--file", type=Path, metavar="FILE", about=msg("The entries themselves, to open with --log."))
@from_option
@to_option
@anchor_option
@log_option
def export_period(
    csv: Path | None,
    pdf: Path | None,
    file: Path | None,
    first: str | None,
    last: str | None,
    anchors: tuple[str, ...],
    log_file: Path | None,
) -> int:
    from ...reports.log_export import export

    asked: dict[Form, Path | None] = {"csv": csv, "pdf": pdf, "file": file}
    targets = {form: path for form, path in asked.items() if path}
    if not targets:
        raise InputError(msg("Give at least one of --csv, --pdf and --file."))
    with progress_bar(msg("Exporting…")) as progress:
        log, period, wanted = Logbook(log_file), read_period(first, last), [read_anchor(each) for each in anchors]
        shown = review(log, period)  # First, so that nothing is listed which was recorded after the verification.
        found = verify(log, wanted, progress=progress)
        export(Inspection(shown, found), targets, language(), progress)
    _print_verification(found)
    for path in targets.values():
        say(msg("Written: {file}", file=str(path)))
    return FAILED if found.faults else 0


def _print_verification(found: Verification) -> None:
    say(f"{SYMBOLS[found.verdict]} {tr(found.summary)}", found.verdict)
    for fault in [*[*found.faults, *found.differences][1:_FAULTS_LISTED], *found.corrected[:_FAULTS_LISTED]]:
        say(fault.message)


def _print_lines(entries: Sequence[Entry]) -> None:
    """Padded by hand: a table that wraps its cells takes a minute over a ferry's years."""
    cells = (wording.LIST_HEADERS, *map(wording.list_row, entries))
    rows = [[cell if isinstance(cell, str) else tr(cell) for cell in row] for row in cells]
    widths = [min(max(map(len, column)), _WIDEST_COLUMN) for column in zip(*rows, strict=True)]
    lines = ("  ".join(map(str.ljust, row, widths)).rstrip() for row in rows)
    say(next(lines))
    for entry, line in zip(entries, lines, strict=True):
        say(line, "" if (state := wording.state(entry)) == "pass" else state)


def _line_json(entry: Entry) -> dict[str, Any]:
    return entry._asdict() | {"anchor": entry.anchor}
