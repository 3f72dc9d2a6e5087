"""The booklet's tables: one block of rows for each trim, read at a displacement and never beyond their ends."""

import math
from bisect import bisect_left, bisect_right
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from ..files import InputError
from ..files.numbers import parse_number
from ..files.sheets import Sheet, read_sheet
from ..text import msg
from .missing import Undetermined
from .spec import TablesSpec, VesselSpec

Array = NDArray[np.float64]
HYDROSTATIC_COLUMNS = ("draught_m", "lcb_m", "kb_m", "kmt_m", "lcf_m", "tpc_t_cm", "mct_tm_cm")
DECK_EDGE = "deck-edge"
OPPOSITE = ":opposite"
NEVER_DEG = 90.0
SMALL_ANGLE_DEG = 45.0
MAX_TRIMS = 200
_KEYS = ("trim_m", "displacement_t")


def bracket(points: Sequence[float], value: float, slack: float = 1e-9) -> tuple[int, int, float] | None:
    """The ascending points on each side of `value`, and its fraction of the way. None beyond the ends."""
    if not points[0] - slack <= value <= points[-1] + slack:
        return None
    upper = min(bisect_left(points, value), len(points) - 1)
    if upper == 0 or points[upper] <= value:
        return upper, upper, 0.0
    return upper - 1, upper, (value - points[upper - 1]) / (points[upper] - points[upper - 1])


def interpolated(points: Sequence[float], values: Sequence[float], at: float) -> float:
    """As `numpy.interp`, constant beyond the ends; for a single figure this is several times quicker."""
    upper = bisect_right(points, at)
    if upper in (0, len(points)):
        return values[upper and -1] if at == at else at
    start, first = points[upper - 1], values[upper - 1]
    return first + (values[upper] - first) * (at - start) / (points[upper] - start)


def row_at(points: Sequence[float], rows: Array, value: float) -> Array | None:
    """Linear interpolation of whole rows."""
    found = bracket(points, value)
    if found is None:
        return None
    lower, upper, share = found
    row: Array = rows[lower] + share * (rows[upper] - rows[lower])
    return row


def beyond_trims(sheet: Sheet, trim_m: float) -> Undetermined:
    return Undetermined(msg("A trim of {trim:.2f} m is beyond the table {file}.", trim=trim_m, file=sheet.file))


def out_of_order(values: Array, strictly: bool = True) -> NDArray[np.bool_]:
    """Marks the first value that breaks a rising order: of the two at a fall, the one further from its due."""
    wrong = np.zeros(len(values), dtype=bool)
    steps = np.diff(values)
    falls = np.flatnonzero(steps <= 0 if strictly else steps < 0)
    if len(falls):
        high = int(falls[0])

        def unevenness_without(row: int) -> float:
            places = np.delete(np.arange(len(values)), row)
            return float(np.abs(np.diff(np.diff(values[places]) / np.diff(places))).sum())

        wrong[min(high + 1, high, key=unevenness_without)] = True
    return wrong


@dataclass(frozen=True)
class Block:
    trim_m: float
    displacements_t: tuple[float, ...]
    rows: Array

    def at(self, displacement_t: float) -> Array | None:
        return row_at(self.displacements_t, self.rows, displacement_t)


@dataclass(frozen=True)
class Table:
    """`sheet` is the file as delivered; `blocks` hold its `columns`, by ascending trim."""

    sheet: Sheet
    columns: tuple[str, ...]
    blocks: tuple[Block, ...]

    @property
    def most_level(self) -> Block:
        return min(self.blocks, key=lambda block: abs(block.trim_m))


@dataclass(frozen=True)
class Tables:
    """`least_angles` are the immersion angles with each empty cell at its worst, where there are such cells."""

    water_density_t_m3: float
    hydrostatics: Table
    cross_curves: Table | None
    heels_deg: tuple[float, ...]
    immersion_angles: Table | None
    least_angles: Table | None = None

    @property
    def of_one_trim(self) -> tuple[Table, ...]:
        tables = (self.hydrostatics, self.cross_curves, self.immersion_angles)
        return tuple(table for table in tables if table and len(table.blocks) == 1)


def read_tables(spec: VesselSpec, tables: TablesSpec, read: Callable[[str], bytes]) -> Tables:
    def sheet(path: str) -> Sheet:
        return read_sheet(read(path), path, "displacement_t")

    hydrostatics = _hydrostatics(sheet(tables.hydrostatics))
    cross_curves, heels = _cross_curves(sheet(tables.cross_curves)) if tables.cross_curves else (None, ())
    angles = _immersion_angles(sheet(tables.immersion_angles), spec) if tables.immersion_angles else None
    return Tables(
        tables.water_density_t_m3,
        hydrostatics,
        cross_curves,
        heels,
        angles,
        angles and _least_angles(angles, _by_points(spec, hydrostatics)),
    )


def _ordered(sheet: Sheet) -> Sheet:
    sheet.refuse_where(sheet.column("displacement_t") <= 0, "displacement_t", msg("It must be more than 0."))
    if len(set(_trims(sheet).tolist())) > MAX_TRIMS:
        raise InputError(msg("A table may have {trims} trims.", trims=MAX_TRIMS), sheet.file, "trim_m")
    return sheet.ordered_by(*(key for key in _KEYS if key in sheet.headers))


def _trims(sheet: Sheet) -> Array:
    return sheet.column("trim_m") if "trim_m" in sheet.headers else np.zeros(len(sheet.lines))


def _table(sheet: Sheet, columns: Sequence[str], rows: Array) -> Table:
    trims, displacements = _trims(sheet), sheet.column("displacement_t")
    blocks = tuple(
        Block(trim, tuple(displacements[trims == trim].tolist()), rows[trims == trim])
        for trim in sorted(set(trims.tolist()))
    )
    return Table(sheet, tuple(columns), blocks)


def _hydrostatics(sheet: Sheet) -> Table:
    sheet.allow_only((*_KEYS, *HYDROSTATIC_COLUMNS))
    sheet = _ordered(sheet)
    trims = _trims(sheet)
    one_trim = trims[0] == trims[-1]
    optional = {"tpc_t_cm"} if one_trim else {"lcf_m", "tpc_t_cm", "mct_tm_cm"}
    columns = [name for name in HYDROSTATIC_COLUMNS if name in sheet.headers or name not in optional]
    rows = np.column_stack([sheet.column(name) for name in columns])
    for trim in np.unique(trims):
        _refuse_disorder(sheet, trims == trim)
    for name in ("tpc_t_cm", "mct_tm_cm"):
        if name in columns:
            sheet.refuse_where(sheet.column(name) <= 0, name, msg("It must be more than 0."))
    return _table(sheet, columns, rows)


def _refuse_disorder(sheet: Sheet, block: NDArray[np.bool_]) -> None:
    """Names the row that is out of place, and of its two figures the one that its KB does not bear out."""
    draughts, masses, kb = (sheet.column(name)[block] for name in ("draught_m", "displacement_t", "kb_m"))
    if (np.diff(draughts) > 0).all():
        return
    by_kb = np.lexsort((draughts, kb))
    column, values = "displacement_t", masses[by_kb]
    if (np.diff(values) > 0).all():
        column, values = "draught_m", draughts[by_kb]
    wrong = np.zeros(len(block), dtype=bool)
    wrong[np.flatnonzero(block)[by_kb]] = out_of_order(values)
    sheet.refuse_where(wrong, column, msg("Draught must rise with displacement."))


def _cross_curves(sheet: Sheet) -> tuple[Table, tuple[float, ...]]:
    sheet = _ordered(sheet)
    headers: dict[float, str] = {}
    for header in sheet.headers:
        if header not in _KEYS:
            heel = parse_number(header.removesuffix("°"))
            if heel is None or not 0 <= heel <= 180 or heel in headers:
                cause = msg('The header "{column}" must be a heel of 0 to 180°, given once.', column=header)
                raise InputError(cause, sheet.file)
            headers[heel] = header
    if 0 in headers:
        upright = headers.pop(0)
        cause = msg("KN must be 0 upright: the tables are for a symmetrical hull.")
        sheet.refuse_where(np.abs(sheet.column(upright)) > 0.001, upright, cause)
    heels = sorted(headers)
    if len(heels) < 2:
        raise InputError(msg("Cross curves need at least two heels besides 0°."), sheet.file)
    columns = [headers[heel] for heel in heels]
    return _table(sheet, columns, np.column_stack([sheet.column(name) for name in columns])), tuple(heels)


def filled_angles(angles_deg: Array, trims_m: Array, displacements_t: Array) -> Array:
    """An empty cell is "not before 90°". But a deeper vessel floods sooner: after a small angle it is under water."""
    filled, last_trim, last_deg = angles_deg.copy(), None, NEVER_DEG
    for row in np.lexsort((displacements_t, trims_m)).tolist():
        if np.isnan(filled[row]):
            filled[row] = 0.0 if trims_m[row] == last_trim and last_deg < SMALL_ANGLE_DEG else NEVER_DEG
        last_trim, last_deg = trims_m[row], filled[row]
    return filled


def _immersion_angles(sheet: Sheet, spec: VesselSpec) -> Table:
    openings = [opening.id.lower() for opening in spec.openings]
    sheet.allow_only((*_KEYS, DECK_EDGE, *openings, *(name + OPPOSITE for name in openings)))
    sheet = _ordered(sheet)
    columns = [header for header in sheet.headers if header not in _KEYS]
    rows = sheet.cells[:, [sheet.headers.index(name) for name in columns]]
    for name, angles in zip(columns, rows.T, strict=True):
        angles[:] = filled_angles(angles, _trims(sheet), sheet.column("displacement_t"))
        sheet.refuse_where(np.abs(angles) > 180, name, msg("An angle cannot be more than 180°."))
    return _table(sheet, columns, rows)


def _by_points(spec: VesselSpec, hydrostatics: Table) -> dict[str, float]:
    """Each column's angle from where its points lie, with her sides upright and at her deepest."""
    deepest = spec.limits.max_draught_m or max(float(block.rows[-1, 0]) for block in hydrostatics.blocks)
    points = {opening.id.lower(): opening.points_m for opening in spec.openings}
    points[DECK_EDGE] = spec.deck_edge.points_m if spec.deck_edge else ((0.0, 1.0, deepest),)
    return {
        name: min(max(math.degrees(math.atan2(z - deepest, abs(y))), 0.0) for _, y, z in places)
        for name, places in points.items()
        if places
    }


def _least_angles(angles: Table, by_points: Mapping[str, float]) -> Table | None:
    """A deeper vessel floods sooner. So an empty cell is at least the next heavier row's angle, and with none, 0°.

    A column that is empty for one trim has the others' least angle; one that is wholly empty, that of its point.
    """
    sheet = angles.sheet
    written, trims = sheet.cells[:, [sheet.headers.index(name) for name in angles.columns]], _trims(sheet)
    least = written.copy()
    for index in np.flatnonzero(np.isnan(written).any(axis=0)):
        column = written[:, index]
        for trim in np.unique(trims):
            rows = np.flatnonzero(trims == trim)
            known = rows[~np.isnan(column[rows])]
            for row in rows[np.isnan(column[rows])]:
                if not len(known):
                    unwritten = by_points.get(angles.columns[index], NEVER_DEG) if np.isnan(column).all() else NEVER_DEG
                    least[row, index] = np.nanmin(column, initial=min(unwritten, NEVER_DEG))
                else:
                    heavier = known[known > row]
                    least[row, index] = min(column[heavier[0]], NEVER_DEG) if len(heavier) else 0.0
    if np.array_equal(least, np.concatenate([block.rows for block in angles.blocks])):
        return None
    return _table(sheet, angles.columns, least)
