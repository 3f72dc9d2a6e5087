"""`loadicomp vessel tables` and `booklet`."""

from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING

from ...files import InputError
from ...text import Message, msg
from ...vessel import find_vessel, load_vessel
from ...vessel.folder import refuse_in_sealed_folder
from ..framework import command, language, option
from ..inputs import vessel_argument
from ..output import print_warnings, say
from ..progress import progress_bar

if TYPE_CHECKING:
    from ...commission.hull_tables.delivery import Delivered

_SERIES = "FIRST:LAST:STEP"


@command("tables", msg("Calculate hydrostatics, cross curves, immersion angles and tank tables from the hull."))
@vessel_argument
@option(
    "--draughts", metavar=_SERIES, about=msg("In metres; if left out, from under the lightship to over the load line.")
)
@option("--trims", metavar=_SERIES, about=msg("In metres by the stern; if left out, around her standard conditions."))
@option("--heels", metavar=_SERIES, about=msg("In degrees; 0:90:5 if left out."))
@option("--output", type=Path, metavar="FOLDER", about=msg("Write them here, and leave the vessel's folder as it is."))
@option("--replace", is_flag=True, about=msg("Write over tables that exist."))
@option(
    "--limit-curves", is_flag=True, about=msg("Draw only the curves of greatest KG, at the draughts and trims given.")
)
@option("--no-limit-curves", is_flag=True, about=msg("Leave out the curves of greatest KG, which take the longest."))
def tables(
    vessel_name: str,
    draughts: str | None,
    trims: str | None,
    heels: str | None,
    output: Path | None,
    replace: bool,
    limit_curves: bool,
    no_limit_curves: bool,
) -> None:
    from ...commission.hull_tables.delivery import add_limit_curves, write_limit_curves, write_tables
    from ...commission.hull_tables.grid import parse_series

    if limit_curves and heels:
        raise InputError(msg("Limit curves have no heels."), place="--heels")
    if limit_curves and no_limit_curves:
        raise InputError(msg("Give --limit-curves or --no-limit-curves, not both."), place="--no-limit-curves")
    draughts_m, trims_m, heels_deg = (
        None if text is None else parse_series(text, name)
        for text, name in ((draughts, "--draughts"), (trims, "--trims"), (heels, "--heels"))
    )
    with progress_bar(msg("Tables")) as progress:
        write = write_limit_curves if limit_curves else partial(write_tables, heels_deg=heels_deg)
        made = write(
            vessel_name, draughts_m=draughts_m, trims_m=trims_m, output=output, replace=replace, progress=progress
        )
    _report(made)
    if not (limit_curves or no_limit_curves):
        with progress_bar(msg("Limit curves")) as progress:
            curves = add_limit_curves(vessel_name, output=output, replace=replace, progress=progress)
        if isinstance(curves, Message):
            say(curves)
        else:
            _report(curves)


def _report(made: "Delivered") -> None:
    say(made.scope)
    say(msg("Written in {folder}: {files}", folder=str(made.folder), files=made.files))
    print_warnings(made.warnings)
    if made.section:
        say(msg("Added to vessel.toml, so the tables now govern:") if made.adopted else msg("For vessel.toml:"))
        say(made.section.rstrip())


@command("booklet", msg("Write a draft stability booklet as a PDF, for submission to class."))
@vessel_argument
@option("--pdf", type=Path, metavar="FILE", about=msg("The booklet; NAME-booklet.pdf in this folder if left out."))
def booklet(vessel_name: str, pdf: Path | None) -> None:
    from ...commission.booklet import compile_booklet
    from ...reports.booklet import write_booklet_pdf

    vessel = load_vessel(vessel_name)
    pdf = pdf or Path(f"{find_vessel(vessel_name).resolve().name}-booklet.pdf")
    refuse_in_sealed_folder(pdf, vessel)
    with progress_bar(msg("Stability booklet")) as progress:
        draft = compile_booklet(vessel, progress)
        write_booklet_pdf(pdf, draft, language())
    say(msg("The draft booklet is in {file}.", file=str(pdf)))
    for each in draft.outstanding:
        say(msg("Outstanding: {text}", text=each), "undetermined")
