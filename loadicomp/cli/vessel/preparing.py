"""`loadicomp vessel new`, `schema`, `validate` and `mesh`."""

from collections.abc import Sequence
from pathlib import Path
from typing import TYPE_CHECKING

import click

from ...files import InputError
from ...files.disk import read_bytes, write_atomically
from ...text import msg
from ...vessel.geometry_spec import METRES, Unit
from ...vessel.rule_parameters import rule_set_names
from ..framework import FAILED, command, language, option, tr
from ..inputs import json_option, vessel_argument
from ..output import print_json, print_warnings, say

if TYPE_CHECKING:
    from ...commission.schema import Subject
    from ...commission.validation import DataFinding

RULE_SETS = rule_set_names()


@command("new", msg("Start a vessel's folder, with a vessel.toml to fill in."))
@click.argument("folder", type=Path)
@option(
    "--rules", type=click.Choice(RULE_SETS), multiple=True, required=True,
    about=msg("The rule set; repeat it for several."),
)  # fmt: skip
@option("--name", metavar="TEXT", about=msg("Her name; the folder's if left out."))
@option("--length", type=float, metavar="METRES", about=msg("Her length between perpendiculars."))
def new(folder: Path, rules: tuple[str, ...], name: str | None, length: float | None) -> None:
    from ...commission.skeleton import new_vessel

    new_vessel(folder, rules, name, length, language())
    say(msg("Fill in {file}, then import her tables or give her hull.", file=str(folder / "vessel.toml")))


@command("schema", msg("Print the JSON Schema of a file, for an editor."))
@option(
    "--of", "subject", type=click.Choice(["vessel", "condition", "mapping"]), default="vessel",
    about=msg("Which file; vessel.toml if left out."),
)  # fmt: skip
@option("--output", type=Path, metavar="FILE", about=msg("Write it to this file."))
def schema(subject: "Subject", output: Path | None) -> None:
    from ...commission.schema import schema_text

    if output:
        write_atomically(output, schema_text(subject).encode())
    else:
        click.echo(schema_text(subject), nl=False)


@command("validate", msg("Look for wrong figures in a vessel's data."))
@vessel_argument
@json_option
@option("--pdf", type=Path, metavar="FILE", about=msg("Also draw her tables and shapes, with each finding ringed."))
def validate(vessel_name: str, in_json: bool, pdf: Path | None) -> int:
    from ...commission import validation
    from ...vessel import load_vessel
    from ...vessel.folder import refuse_in_sealed_folder

    vessel = load_vessel(vessel_name)
    refuse_in_sealed_folder(pdf, vessel)
    findings = validation.validate(vessel)
    if pdf:
        from ...reports.validation import write_validation_pdf

        write_validation_pdf(pdf, vessel, findings, language())
    if in_json:
        keys = ("severity", "check", "file", "line", "last_line", "column")
        rows = [{key: getattr(each, key) for key in keys} | {"text": tr(each.cause)} for each in findings]
        print_json({"findings": rows})
    else:
        print_findings(findings)
    return FAILED if any(finding.severity == "error" for finding in findings) else 0


def print_findings(findings: Sequence["DataFinding"]) -> None:
    from ...commission.validation import summary

    for finding in findings:
        if finding.severity == "error":
            say(msg("Error: {text}", text=finding.message), "fail")
        else:
            say(msg("Warning: {text}", text=finding.message), "undetermined")
    say(summary(findings), "fail" if any(finding.severity == "error" for finding in findings) else "pass")


@command("mesh", msg("Save the surfaces of a Rhino model as an STL mesh, which the program on board can read."))
@click.argument("model", type=Path)
@click.argument("output", type=Path)
@option("--part", metavar="NAME", about=msg("Only this layer or object; all that is visible if left out."))
@option("--units", type=click.Choice(list(METRES)), default="m", about=msg("The mesh's unit; metres if left out."))
def mesh(model: Path, output: Path, part: str | None, units: Unit) -> None:
    from ...meshes.remarks import Remark
    from ...meshes.rhino import MAX_BYTES, read_rhino
    from ...meshes.stl_and_obj import stl_bytes

    if output.suffix.lower() != ".stl":
        raise InputError(msg("The name of the mesh must end in .stl."), str(output))
    remarks: list[Remark] = []
    triangles, unit_m = read_rhino(read_bytes(model, MAX_BYTES), str(model), part, remarks)
    write_atomically(output, stl_bytes(triangles * (unit_m / METRES[units] if unit_m else 1)))
    print_warnings(remark.cause for remark in remarks)
    said = msg(
        'The mesh is written to {file}, in the model\'s axes. Name it in vessel.toml, with units = "{units}".',
        file=str(output),
        units=units,
    )
    say(said if unit_m else msg("The model states no unit, so {file} has its own numbers.", file=str(output)))
