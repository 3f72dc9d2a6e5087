"""The findings in a vessel's data, and that data drawn: most faults are plain at a glance."""

from collections.abc import Iterator, Sequence
from pathlib import Path

import numpy as np
from reportlab.lib.units import mm
from reportlab.platypus import KeepTogether, Spacer

from ..assessment.result import identity_of
from ..commission.validation import DataFinding, summary
from ..drawing.picture import Picture
from ..table_checks.blocks import Lined, lined
from ..table_checks.metacentre import SMALL_HEEL_DEG
from ..text import Language, Message, msg, named
from ..vessel import Vessel
from ..vessel.soundings import COLUMNS
from ..vessel.tables import Table, Tables
from ..vessel.windage import WindageTable
from .condition import vessel_document
from .document import WIDTH, Document
from .validation_plots import ASPECT, Numbered, Series, plot, view

# More curves than this hide each other. A trim with a finding is always drawn.
_MOST_TRIMS = 8
_DRAUGHT, _DISPLACEMENT = msg("Draught, m"), msg("Displacement, t")
_TITLES = {
    "displacement_t": _DISPLACEMENT,
    "lcb_m": named("LCB, m"),
    "kb_m": named("KB, m"),
    "kmt_m": named("KM, m"),
    "lcf_m": named("LCF, m"),
    "tpc_t_cm": named("TPC, t/cm"),
    "mct_tm_cm": named("MCT, t·m/cm"),
}


def write_validation_pdf(path: Path, vessel: Vessel, findings: Sequence[DataFinding], language: Language) -> None:
    title, numbered = msg("Check of the vessel's data"), dict(enumerate(findings, 1))
    document = vessel_document(title, identity_of(vessel), language)
    states = ["fail" if each.severity == "error" else "undetermined" for each in findings]
    document.add(document.text(title, "title"), document.text(summary(findings), bold=True))
    if findings:
        rows = (
            (str(number), msg("Error") if each.severity == "error" else msg("Warning"), each.message)
            for number, each in numbered.items()
        )
        document.add(document.table((), rows, (1, 3, 26), states=states))
    _add_shapes(document, vessel, numbered)
    if tables := vessel.tables:
        note = msg("Each curve is marked with its trim in metres. The dashed KM is the slope of KN nearest even keel.")
        _add_plots(document, msg("Hydrostatics"), list(_upright(tables, numbered)), note)
        _add_plots(document, msg("Cross curves"), list(_heeled(tables.cross_curves, named("KN, m"), "°", numbered)))
        _add_plots(
            document, msg("Immersion angles"), list(_heeled(tables.immersion_angles, msg("Angle, °"), "", numbered))
        )
    _add_plots(document, msg("Windage, and tanks and holds with a finding"), list(_others(vessel, numbered)))
    document.write(path)


def _add_shapes(document: Document, vessel: Vessel, findings: Numbered) -> None:
    document.heading(msg("Hull, tanks and holds"))
    note = msg(
        "Her bow must be at the arrow, and her keel on the baseline BL. G is the lightship's centre. A dashed outline "
        "is a sketch from dimensions or from a table."
    )
    document.add(document.text(note, "small", "faint"), Spacer(0, 2 * mm))
    for axes, caption in (((0, 2), msg("Profile")), ((0, 1), msg("Plan")), ((1, 2), msg("Section amidships"))):
        picture = view(vessel, axes, caption, findings)
        left, bottom, right, top = picture.bounds
        document.add(document.figure(picture, min(WIDTH * (top - bottom) / (right - left) + 8 * mm, 66 * mm)))


def _add_plots(document: Document, heading: Message, pictures: list[Picture], note: Message | None = None) -> None:
    if not pictures:
        return
    width = WIDTH / 2 - 3 * mm
    figures = [document.figure(picture, ASPECT * width, width) for picture in pictures]
    rows = [
        document.columns(pair, [WIDTH / 2] * len(pair))
        for pair in (figures[first : first + 2] for first in range(0, len(figures), 2))
    ]
    notes = [document.text(note, "small", "faint"), Spacer(0, 2 * mm)] if note else []
    document.add(KeepTogether([document.text(heading, "heading"), *notes, rows[0]]), *rows[1:])


def _drawn(table: Table, findings: Numbered) -> list[Lined]:
    blocks = lined(table)
    spread = set(np.linspace(0, len(blocks) - 1, _MOST_TRIMS).round().tolist())
    return [
        block
        for place, block in enumerate(blocks)
        if place in spread or any(block.rows_of(each) for each in findings.values())
    ]


def _upright(tables: Tables, findings: Numbered) -> Iterator[Picture]:
    blocks = _drawn(tables.hydrostatics, findings)
    for column, title in _TITLES.items():
        if column in ("displacement_t", *tables.hydrostatics.columns):
            # A wrong draught shows best in the displacement, and a wrong trim in LCB.
            keys = {"displacement_t": ("draught_m",), "lcb_m": ("trim_m",)}.get(column, ())
            series = [
                Series(
                    block["draught_m"],
                    block[column],
                    Message("{trim:g}", {"trim": block.trim_m}),
                    block.file,
                    block.lines,
                    column,
                    keys,
                )
                for block in blocks
            ]
            yield plot([*series, *(_slope_of_kn(tables) if column == "kmt_m" else ())], _DRAUGHT, title, findings)


def _slope_of_kn(tables: Tables) -> Iterator[Series]:
    if tables.cross_curves and tables.heels_deg[0] < SMALL_HEEL_DEG:
        heeled = min(lined(tables.cross_curves), key=lambda block: abs(block.trim_m))
        upright = min(lined(tables.hydrostatics), key=lambda block: abs(block.trim_m - heeled.trim_m))
        draughts = np.interp(heeled.displacements_t, upright.displacements_t, upright["draught_m"], np.nan, np.nan)
        within = np.isfinite(draughts)
        yield Series(draughts[within], heeled.rows[within, 0] / np.sin(np.radians(tables.heels_deg[0])), dashed=True)


def _heeled(table: Table | None, unit: Message, suffix: str, findings: Numbered) -> Iterator[Picture]:
    for block in _drawn(table, findings) if table and table.columns else ():
        series = [
            Series(
                block.displacements_t,
                block[column],
                named(column.removesuffix(suffix) + suffix),
                block.file,
                block.lines,
                column,
                ("displacement_t", "trim_m"),
            )
            for column in block.columns
        ]
        title = msg("{quantity}, at a trim of {trim:g} m", quantity=unit, trim=block.trim_m)
        yield plot(series, _DISPLACEMENT, title, findings)


def _others(vessel: Vessel, findings: Numbered) -> Iterator[Picture]:
    if isinstance(windage := vessel.windage, WindageTable):
        sheet = windage.sheet
        for column in sheet.headers:
            if column != "draught_m":
                series = Series(sheet.column("draught_m"), sheet.column(column), None, sheet.file, sheet.lines, column)
                yield plot([series], _DRAUGHT, named(f"{sheet.file}: {column}"), findings)
    for spaces, tables in ((vessel.spec.tanks, vessel.tank_tables), (vessel.spec.holds, vessel.hold_tables)):
        for space in spaces:
            table, own = tables[space.id], {each.column for each in findings.values() if each.file == space.table}
            for place, column in enumerate(COLUMNS[1:], 1):
                keys = ("sounding_m",) if column == "volume_m3" else ()
                if space.table and own & {column, *keys}:
                    series = Series(
                        table.rows[:, 0], table.rows[:, place], None, space.table, table.lines, column, keys
                    )
                    yield plot([series], msg("Sounding, m"), named(f"{space.table}: {column}"), findings)
