"""Hydrostatics, cross curves and immersion angles of the hull, as the files that `[tables]` names."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass

import numpy as np

from ...files import InputError
from ...files.sheets import sheet_csv
from ...hydro.floating import Undetermined, Upright
from ...hydro.geometry.booklet import cross_curve, hydrostatics
from ...solids.immersion import is_symmetric
from ...text import Message, msg
from ...vessel import Vessel
from ...vessel.missing import needed
from ...vessel.tables import HYDROSTATIC_COLUMNS, NEVER_DEG, OPPOSITE
from .grid import TableGrid

Progress = Callable[[int, int], None]
# Both sides of a mesh from CAD differ by its triangles; more than this is another shape.
_LOPSIDED_M = 0.005


@dataclass(frozen=True)
class WaterlineRow:
    """One waterline. `angles_deg` are by the immersion table's headers."""

    trim_m: float
    upright: Upright
    kn_m: tuple[float, ...]
    angles_deg: dict[str, float | None]


@dataclass(frozen=True)
class HullTables:
    """`files` are by their keys in `[tables]`."""

    files: dict[str, bytes]
    warnings: tuple[Message, ...]


def hull_tables(
    vessel: Vessel, grid: TableGrid, density_t_m3: float, progress: Progress = lambda done, total: None
) -> HullTables:
    """Each trim's block ends where the hull gives no figures, so that nothing is interpolated across a gap."""
    lopsided = not is_symmetric(needed(vessel.shapes, "geometry").buoyant())
    both_sides = lopsided or any(
        each.point_m and each.point_m[1] and not each.both_sides for each in vessel.spec.openings
    )
    rows: list[WaterlineRow] = []
    warnings: list[Message] = []
    total = len(grid.trims_m) * len(grid.draughts_m)
    for number, trim in enumerate(grid.trims_m):
        block: list[WaterlineRow] = []
        why: Message | None = None
        for index, draught in enumerate(grid.draughts_m):
            progress(number * len(grid.draughts_m) + index, total)
            try:
                (upright,) = hydrostatics(vessel, [draught], trim, density_t_m3)
                block.append(_row(vessel, trim, upright, grid.heels_deg, both_sides))
            except Undetermined as unknown:
                why = unknown.reason
                if block:
                    break
        rows += block if len(block) > 1 else []
        if why:
            warnings.append(_cut_short(trim, block, why))
    progress(total, total)
    if not rows:
        raise InputError(warnings[0], place="--draughts")
    return HullTables(_files(rows, grid.heels_deg, density_t_m3), tuple(warnings))


def _files(rows: list[WaterlineRow], heels_deg: tuple[float, ...], density_t_m3: float) -> dict[str, bytes]:
    keys = [(row.trim_m, round(row.upright.volume_m3 * density_t_m3, 4)) for row in rows]

    def sheet(headers: Iterable[str], cells: Iterable[Iterable[float | None]], decimals: int) -> bytes:
        rounded = ([None if cell is None else round(cell, decimals) for cell in row] for row in cells)
        lines = ([*key, *row] for key, row in zip(keys, rounded, strict=True))
        return sheet_csv(["trim_m", "displacement_t", *headers], lines, 5)

    upright = [[getattr(row.upright, name) for name in HYDROSTATIC_COLUMNS] for row in rows]
    files = {"hydrostatics": sheet(HYDROSTATIC_COLUMNS, upright, 5)}
    files["cross_curves"] = sheet([f"{heel:g}" for heel in heels_deg], [row.kn_m for row in rows], 4)
    if rows[0].angles_deg:
        angles = [[NEVER_DEG if each is None else each for each in row.angles_deg.values()] for row in rows]
        files["immersion_angles"] = sheet(rows[0].angles_deg, angles, 2)
    return files


def _row(
    vessel: Vessel, trim_m: float, upright: Upright, heels_deg: tuple[float, ...], both_sides: bool
) -> WaterlineRow:
    starboard = cross_curve(vessel, upright, heels_deg)
    port = cross_curve(vessel, upright, heels_deg, side="port") if both_sides else starboard
    if np.abs(port.kn_m - starboard.kn_m).max() > _LOPSIDED_M:
        cause = msg(
            "The hull's two sides differ, and tables serve only a symmetrical one. Calculate from the hull itself."
        )
        raise InputError(cause, "vessel.toml", "geometry")
    kn = np.where(np.array(heels_deg) == 0, 0.0, np.minimum(port.kn_m, starboard.kn_m))
    return WaterlineRow(
        trim_m, upright, tuple(kn.tolist()), dict(_angles(vessel, starboard.angles_deg, port.angles_deg))
    )


def _angles(
    vessel: Vessel, starboard: dict[str, float | None], port: dict[str, float | None]
) -> Iterator[tuple[str, float | None]]:
    """An opening on one side has a column for heeling toward it, and another for heeling away."""
    offsets = {each.id: each.point_m[1] for each in vessel.spec.openings if each.point_m and not each.both_sides}
    for name in starboard:
        if offsets.get(name):
            own, other = (starboard, port) if offsets[name] > 0 else (port, starboard)
            yield from ((name, own[name]), (name + OPPOSITE, other[name]))
        else:
            yield name, min((angle for angle in (starboard[name], port[name]) if angle is not None), default=None)


def _cut_short(trim_m: float, block: list[WaterlineRow], why: Message) -> Message:
    if len(block) < 2:
        return msg("There are no tables for a trim of {trim:.2f} m. {why}", trim=trim_m, why=why)
    return msg(
        "At a trim of {trim:.2f} m the tables run only from a draught of {first:.2f} m to {last:.2f} m. {why}",
        trim=trim_m,
        first=block[0].upright.draught_m,
        last=block[-1].upright.draught_m,
        why=why,
    )
