"""One side of a hull, lofted in straight lines through a table of offsets."""

from itertools import pairwise

import numpy as np

from ..files import InputError
from ..files.sheets import Sheet, parse_number, read_sheet
from ..text import msg
from .size import check_count
from .solid import Array
from .topology import stitch


def loft(content: bytes, file: str) -> Array:
    """The table has a point in each row (x, y, z), or a station in each row (x) and a waterline in each column."""
    sheet = read_sheet(content, file, "x")
    by_points = "y" in sheet.headers or "z" in sheet.headers
    sections = _from_points(sheet) if by_points else _from_waterlines(sheet)
    if len(sections) < 2:
        raise InputError(msg("A table of offsets needs at least two stations."), file)
    check_count(4 * sum(len(section) - 1 for section in sections[1:]), file)
    return np.concatenate([_strip(aft, forward, by_points) for aft, forward in pairwise(sections)])


def _from_points(sheet: Sheet) -> list[Array]:
    sheet.allow_only(("x", "y", "z"))
    points = np.column_stack([sheet.column(name) for name in "xyz"])
    sheet.refuse_where(points[:, 1] < 0, "y", msg("It must not be negative."))
    points = points[points[:, 0].argsort(kind="stable")]
    sections = np.split(points, np.flatnonzero(np.diff(points[:, 0])) + 1)
    # A section may be listed from the sheer down.
    return [section[::-1] if section[0, 2] > section[-1, 2] else section for section in sections]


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
    for place, column in enumerate(columns):
        sheet.refuse_where(between[:, place] & ~given[:, place], sheet.headers[column], msg("This cell is empty."))
    return [
        np.column_stack([np.full(len(heights), x), row, heights])[filled]
        for x, row, filled in zip(sheet.column("x"), breadths, given, strict=True)
    ]


def _strip(aft: Array, forward: Array, by_points: bool) -> Array:
    """Points are joined in their order where both sections have as many, and else by height or by girth."""
    if len(aft) == len(forward) and (by_points or np.array_equal(aft[:, 2], forward[:, 2])):
        # Four faces about each panel's middle: either diagonal alone would fatten or thin a twisted panel.
        ring = [aft[:-1], aft[1:], forward[1:], forward[:-1]]
        middle = sum(ring) / 4
        return np.concatenate([np.stack([ring[side - 1], ring[side], middle], axis=1) for side in range(4)])
    places = [_girth_fractions(section) if by_points else section[:, 2] for section in (aft, forward)]
    faces = stitch(np.arange(len(aft)), places[0], len(aft) + np.arange(len(forward)), places[1])
    return np.concatenate([aft, forward])[faces]


def _girth_fractions(section: Array) -> Array:
    girths = np.concatenate([[0], np.linalg.norm(np.diff(section, axis=0), axis=1).cumsum()])
    fractions: Array = girths / (girths[-1] or 1)
    return fractions
