"""`loadicomp vessel import`."""

import sys
from pathlib import Path
from typing import TYPE_CHECKING

import click

from ...files import InputError
from ...text import Message, counted, msg
from ..framework import FAILED, command, language, option, tr
from ..output import say
from .preparing import print_findings

if TYPE_CHECKING:
    from ...commission.importing.questions import Interview, Question
    from ...commission.importing.reading import Reading
    from ...commission.importing.source import Source

_KINDS = {
    "hydrostatics": msg("hydrostatics"),
    "cross-curves": msg("cross curves"),
    "immersion-angles": msg("immersion angles"),
    "windage": msg("windage"),
    "tank": msg("a table by sounding"),
}
_MOST_OF_A_KIND = 3


@command("import", msg("Read a booklet's tables from CSV, text and XLSX files into a vessel's FOLDER."))
@click.argument("folder", type=Path)
@click.argument("files", metavar="FILE...", type=Path, nargs=-1, required=True)
@option("--mapping", type=Path, metavar="FILE", about=msg("The saved answers; import.toml in FOLDER if left out."))
@option(
    "--answer", "answers", multiple=True, metavar="KEY=VALUE", about=msg("Answer a question; repeat it for several.")
)
@option("--ask/--no-ask", default=None, about=msg("Ask the open questions, or only list them. A terminal is asked."))
@option("--dry-run", is_flag=True, about=msg("Show what is understood, and write nothing."))
@option("--replace", is_flag=True, about=msg("Write over tables that exist."))
@option("--anyway", is_flag=True, about=msg("Write the tables even if their figures contradict an answer."))
def import_(
    folder: Path,
    files: tuple[Path, ...],
    mapping: Path | None,
    answers: tuple[str, ...],
    ask: bool | None,
    dry_run: bool,
    replace: bool,
    anyway: bool,
) -> int:
    from ...commission.importing.checking import OF_THE_ANSWERS, checked
    from ...commission.importing.mapping import MAPPING_FILE
    from ...commission.importing.questions import Interview
    from ...commission.importing.reading import read_sources
    from ...commission.importing.target import Target

    target = Target(folder)
    asking = bool(sys.stdin and sys.stdin.isatty()) if ask is None else ask
    interview = Interview(mapping or folder / MAPPING_FILE, _ask if asking else None)
    for answer in answers:
        interview.answer_line(answer)
    try:
        reading = read_sources(files, target, interview)
    finally:
        if not dry_run:
            interview.save(language())
    _show(reading)
    refusals, findings = checked(reading.made, target, reading.density_t_m3)
    _refuse_unless_whole(reading, [*reading.refusals, *refusals], interview)
    say()
    print_findings(findings)
    errors = {finding.check for finding in findings if finding.severity == "error"}
    if errors & OF_THE_ANSWERS and not anyway:
        cause = msg("Nothing is imported: the figures contradict an answer. Mend it, or add --anyway.")
        raise InputError(cause, str(interview.path))
    if not dry_run:
        for opening in target.write(reading.made, reading.density_t_m3, replace):
            say(msg('The opening "{id}" is added as one that cannot be shut, on both sides.', id=opening))
        count = len(reading.made)
        say(
            counted(
                "{count} table is written in {folder}.",
                "{count} tables are written in {folder}.",
                count,
                folder=str(folder),
            )
        )
    return FAILED if errors else 0


def _ask(question: "Question") -> str | None:
    """An empty line leaves the question open."""
    say(question.text, "heading")
    say(f"  {question.key} = {question.options}")
    click.echo("> ", nl=False)
    return sys.stdin.readline().strip() or None


def _show(reading: "Reading") -> None:
    """Tables that are read alike, such as fifty tanks, have their columns shown once."""
    last: list[Message] = []
    for source in reading.sources:
        if source.kind == "skip":
            if source.whole:
                say(msg("{table}: skipped.", table=source.name))
            continue
        rows = counted("{count} row", "{count} rows", len(source.block.rows))
        made = next((each for each in reading.made if each.entry and each.origin(2, "").source is source), None)
        entry = (
            (f"{key} = {value}" for key, value in made.entry.items() if key not in ("name", "table")) if made else ()
        )
        say(Message("{table}: {what}", {"table": source.name, "what": (_KINDS[source.kind], rows, *entry)}), "heading")
        lines = _understood(source)
        for line in lines if lines != last else ():
            say(f"  {tr(line)}")
        last = lines
    for name in reading.without_tables:
        say(msg("{table}: no rows of figures.", table=name))


def _understood(source: "Source") -> list[Message]:
    headers = source.block.headers
    read = tuple(f'"{headers[place]}" → {column.written}' for place, column in source.columns.items())
    unused = tuple(f'"{header}"' for place, header in headers.items() if header and place not in source.columns)
    shown_above = ("id", "name", "contents", "density_t_m3", "unknown_columns")
    settings = tuple(f"{key} = {value}" for key, value in source.settings.items() if key not in shown_above)
    lines = [
        (read, msg("Read: {columns}", columns=read)),
        (unused, msg("Not used: {columns}", columns=unused)),
        (settings, msg("Taken as: {settings}", settings=settings)),
        (
            source.block.passed_over,
            msg("Lines passed over: {lines}", lines=tuple(map(str, source.block.passed_over[:30]))),
        ),
    ]
    return [*(line for parts, line in lines if parts), *source.notes]


def _refuse_unless_whole(reading: "Reading", refusals: list[InputError], interview: "Interview") -> None:
    asked: dict[str, int] = {}
    for question in interview.open:
        key = question.keys[-1] if question.keys[0] == "tables" else question.key
        asked[key] = asked.get(key, 0) + 1
        if asked[key] <= _MOST_OF_A_KIND:
            say()
            say(question.text, "undetermined")
            say(f"  {question.key} = {question.options}")
    for key, count in asked.items():
        if count > _MOST_OF_A_KIND:
            text = msg(
                '{key} is asked of {tables} tables. One section such as [tables."*fuel*"] answers for many.',
                key=key,
                tables=count,
            )
            say()
            say(text, "undetermined")
    if sum(question.keys[0] == "columns" for question in interview.open) > 1:
        say()
        say(msg('unknown_columns = "ignore" passes over every column whose header is not known.'), "undetermined")
    for refusal in refusals if interview.open else refusals[1:]:
        say(msg("Error: {text}", text=refusal.message), "fail")
    if interview.open:
        cause = counted(
            "Nothing is imported: {count} question is open. Answer in this file, or with --answer, and import again.",
            "Nothing is imported: {count} questions are open. Answer in this file, or with --answer, and import again.",
            len(interview.open),
        )
        raise InputError(cause, str(interview.path))
    if refusals:
        raise refusals[0]
    if not reading.made:
        raise InputError(msg("These files have no table to import."))
