"""The tables of immersion angles and of windage."""

from collections.abc import Iterator

import numpy as np

from ..files.sheets import Sheet
from ..text import msg
from ..tolerances import ANGLE
from ..vessel.tables import NEVER_DEG, SMALL_ANGLE_DEG, Tables
from ..vessel.windage import WindageTable
from .blocks import Lined, lined, out_of_line, reconciled
from .breaks import heeled_breaks
from .cross_curves import wrong_displacements
from .finding import DataFinding
from .slips import ends, suspects
from .stretches import runs
from .trims import mirrored_trims, sorted_out


def angle_findings(tables: Tables) -> Iterator[DataFinding]:
    if tables.immersion_angles is None:
        return
    blocks = lined(tables.immersion_angles)
    yield from sorted_out(blocks, mirrored_trims(tables.hydrostatics), "warning")[1]
    for whole in blocks:
        wrong = dict(wrong_displacements(whole)) if whole.columns else {}
        yield from wrong.values()
        block = whole.without(list(wrong))
        yield from _lost_angles(block, tables.immersion_angles.sheet)
        stretches = heeled_breaks(block, ANGLE.least, is_angle=True) if len(block.lines) > 1 else ()
        yield from reconciled(_slips(block), stretches)


def _slips(block: Lined) -> Iterator[DataFinding]:
    found, at_end = suspects(block.displacements_t, block.rows), ends(len(block.lines))
    for row, column in np.argwhere(found.clear_of(ANGLE.least, 6)).tolist():
        angles = block.rows[max(row - 2, 0) : row + 3, column]
        others = np.delete(angles, min(row, 2))
        # An angle falls steeply, or stops, where it meets 0° or 90°.
        if others.max() < NEVER_DEG and others.min() > 0 and not (at_end[row] and angles[min(row, 2)] == NEVER_DEG):
            cause = out_of_line(block.rows[row, column], found.error[row, column])
            yield block.finding("smoothness", row, block.columns[column], cause, "warning" if at_end[row] else "error")


def _lost_angles(block: Lined, sheet: Sheet) -> Iterator[DataFinding]:
    """A deeper vessel floods sooner, so an angle is not followed by an empty cell, nor a small one by "never"."""
    place = {line: row for row, line in enumerate(sheet.lines)}
    for name in block.columns:
        written = sheet.cells[[place[line] for line in block.lines], sheet.headers.index(name)]
        for first, last in runs(~(written < NEVER_DEG)):
            angle = float(written[first - 1]) if first else NEVER_DEG
            if first and np.isnan(written[first : last + 1]).any():
                cause = msg(
                    "From {start:g} to {end:g} t there is no angle, but a lighter row has {angle:g}°, and a deeper "
                    "vessel floods sooner. Give the angles: 0 for a point under water, 90 for one that stays dry.",
                    start=float(block.displacements_t[first]),
                    end=float(block.displacements_t[last]),
                    angle=angle,
                )
            elif angle < SMALL_ANGLE_DEG:
                cause = msg(
                    'This cell means "not before 90°", but the row before has {angle:g}°. '
                    "Write 0 for a point under water.",
                    angle=angle,
                )
            else:
                continue
            yield DataFinding("warning", "angles", cause, block.file, block.lines[first], name, block.lines[last])


def windage_findings(table: WindageTable) -> Iterator[DataFinding]:
    file, lines, areas = table.sheet.file, table.sheet.lines, table.rows[:, 0]
    with np.errstate(all="ignore"):
        found = suspects(np.array(table.draughts_m), table.rows)
    wrong = found.clear_of(0.02 * np.abs(table.rows), 6)
    for row, column in np.argwhere(wrong).tolist():
        cause = out_of_line(table.rows[row, column], found.error[row, column])
        yield DataFinding(
            "error", "smoothness", cause, file, lines[row], ("area_m2", "centre_x_m", "centre_z_m")[column]
        )
    rising = np.flatnonzero(np.diff(areas) > 0)
    if len(rising) and not wrong[:, 0].any():
        cause = msg("The area above the water must fall as the draught rises.")
        yield DataFinding("error", "windage", cause, file, lines[rising[0] + 1], "area_m2")
