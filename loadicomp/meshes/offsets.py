"""One side of a hull, from a table of offsets."""

import numpy as np

from ..files import InputError
from ..files.numbers import parse_number
from ..files.sheets import Sheet, read_sheet
from ..solids.solid import Array
from ..text import msg
from .fairness import is_two_stations, unfair_points
from .lofting import half_section, loft
from .remarks import Remark


def read_offsets(content: bytes, file: str, remarks: list[Remark]) -> Array:
    """The table has a point in each row (x, y, z), or a station in each row (x) and a waterline in each column."""
    sheet = _read(content, file)
    by_points = "y" in sheet.headers or "z" in sheet.headers
    sections = _from_points(sheet) if by_points else _from_waterlines(sheet)
    if len(sections) < 2:
        raise InputError(msg("A table of offsets needs at least two stations."), file)
    given = [(float(each[0, 0]), [(y, z) for _, y, z in each.tolist()]) for each in sections]
    stations = [(x, half_section(points)) for x, points in given]
    for x in [x for x, points in given if is_two_stations(points)]:
        cause = msg(
            "The points at x = {x:g} run from keel to sheer twice. For a step in her deck or her bottom, set the two "
            "stations a millimetre apart; otherwise correct the x of one.",
            x=x,
        )
        remarks.append(Remark("offsets", cause, fault=True))
    remarks += unfair_points(stations)
    return loft(stations, remarks, by_height=not by_points)


def _read(content: bytes, file: str) -> Sheet:
    try:
        return read_sheet(content, file, "x")
    except InputError as error:
        if error.place or error.cause.values.get("column") != "x":
            raise
        cause = msg(
            "{why} Offsets have the columns x, y and z; or a station in each row, with its x and then a half-breadth "
            "under each waterline's height. A table with the stations in its columns must be transposed.",
            why=error.cause,
        )
        raise InputError(cause, file) from error


def _from_points(sheet: Sheet) -> list[Array]:
    sheet.allow_only(("x", "y", "z"))
    points = np.column_stack([sheet.column(name) for name in "xyz"])
    sheet.refuse_where(points[:, 1] < 0, "y", msg("It must not be negative."))
    points = points[points[:, 0].argsort(kind="stable")]
    return np.split(points, np.flatnonzero(np.diff(points[:, 0])) + 1)


def _from_waterlines(sheet: Sheet) -> list[Array]:
    sheet = sheet.ordered_by("x")
    waterlines: list[tuple[float, int]] = []
    for column, header in enumerate(sheet.headers):
        if header != "x":
            if (height := parse_number(header)) is None:
                cause = msg('A column is headed by its waterline\'s height, not by "{found}".', found=header[:60])
                raise InputError(cause, sheet.file)
            if np.isnan(sheet.cells[:, column]).all():
                raise InputError(msg("This waterline has no offsets."), sheet.file, header)
            if any(height == other for other, _ in waterlines):
                raise InputError(msg("This is given twice."), sheet.file, header)
            sheet.refuse_where(sheet.cells[:, column] < 0, header, msg("It must not be negative."))
            waterlines.append((height, column))
    waterlines.sort()
    heights, columns = np.array([height for height, _ in waterlines]), [column for _, column in waterlines]
    breadths = sheet.cells[:, columns]
    given = ~np.isnan(breadths)
    sheet.refuse_where(given.sum(axis=1) == 0, "x", msg("This station has no offsets."))
    between = (given.cumsum(axis=1) > 0) & (given[:, ::-1].cumsum(axis=1)[:, ::-1] > 0)
    gap = msg("This cell is empty. Only those below the keel or above the sheer may be; on the centreline, write 0.")
    for place, column in enumerate(columns):
        sheet.refuse_where(between[:, place] & ~given[:, place], sheet.headers[column], gap)
    return [
        np.column_stack([np.full(len(heights), x), row, heights])[filled]
        for x, row, filled in zip(sheet.column("x"), breadths, given, strict=True)
    ]
