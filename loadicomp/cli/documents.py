"""`loadicomp manual` and `loadicomp approval-file`."""

from pathlib import Path

import click

from ..text import msg
from ..vessel import load_vessel
from .framework import FAILED, command, language, option, tr

file_argument = click.argument("file", type=Path, metavar="FILE")


@command("manual", msg("Write the operating manual to FILE, as a PDF."))
@file_argument
@option("--vessel", metavar="VESSEL", about=msg("Add this vessel's test conditions."))
def manual(file: Path, vessel: str | None) -> None:
    from ..reports.manual.printing import write_manual

    write_manual(file, language(), load_vessel(vessel) if vessel else None)


@command("approval-file", msg("Run the comparisons that class asks for, and write the type-approval file to FILE."))
@file_argument
@option("--tests", type=Path, metavar="FILE", about=msg("The results of the test suite, as JUnit XML."))
@option(
    "--reference",
    "references",
    type=Path,
    multiple=True,
    metavar="FOLDER",
    about=msg("A vessel with results from elsewhere, or a folder of such vessels; repeat it for several."),
)
def approval_file(file: Path, tests: Path | None, references: tuple[Path, ...]) -> int:
    from ..commission.type_approval.dossier import compile_dossier
    from ..reports.approval_file import write_approval_file

    dossier = compile_dossier(tests, references)
    write_approval_file(file, dossier, language())
    click.echo(tr(dossier.summary))
    return 0 if dossier.verdict == "pass" else FAILED
