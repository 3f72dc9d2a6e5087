"""A solid from a mesh, a table of offsets, a Rhino model or a GHS geometry file."""

from dataclasses import dataclass, replace
from pathlib import PurePosixPath

import numpy as np

from ..files import InputError
from ..files.models import LARGEST, Point
from ..solids.solid import Array, Solid
from ..text import Message, msg
from .closing import close
from .offsets import read_offsets
from .remarks import Remark
from .size import check_count
from .stl_and_obj import read_obj, read_stl

_SURFACES = (".igs", ".iges", ".stp", ".step", ".x_t", ".sat", ".dwg", ".dxf", ".sldprt", ".f3d", ".fcstd")
_HULL_PROGRAMS = {".fbm": "DELFTship / FREE!ship", ".ftm": "FREE!ship", ".msd": "Maxsurf", ".ms2": "MultiSurf"}


@dataclass(frozen=True, slots=True)
class Placement:
    """Where a file's own x, y and z of one unit point in the vessel's axes, and where its origin lies.

    Unless `unit_stated`, a file that knows its own unit is read in that.
    """

    axes_m: tuple[Point, ...] = ((1, 0, 0), (0, 1, 0), (0, 0, 1))
    origin_m: Point = (0, 0, 0)
    unit_stated: bool = False


def read_solid(
    content: bytes,
    file: str,
    placement: Placement | None = None,
    *,
    half: bool = False,
    deck: bool = False,
    part: str | None = None,
    remarks: list[Remark] | None = None,
) -> Solid:
    """The kind of file is told by its name's ending. Anything but a closed solid raises `InputError`.

    `part` chooses among the things in a Rhino or GHS file. What there is to say of the solid is added to `remarks`.
    """
    placement, kind = placement or Placement(), kind_of(file)
    said: list[Remark] = []
    try:
        if part is not None and kind not in (".gf", ".3dm"):
            raise InputError(msg("Only a .3dm or .gf file has parts to choose from. Take the key part away."))
        if kind == ".gf":
            from .ghs import read_ghs

            solid = read_ghs(content, file, part, placement.origin_m, said)
        elif kind == ".csv":
            triangles = _placed(read_offsets(content, file, said), placement)
            closing: list[Remark] = []
            solid = close(triangles, half=True, remarks=closing)
            said += [remark for remark in closing if remark.fault]
        else:
            triangles, placement = _read_mesh(content, file, part, placement, said)
            solid = close(_placed(triangles, placement), half=half, deck=deck, remarks=said)
    except InputError as error:
        error.file = error.file or file
        raise
    if remarks is not None:
        remarks += [replace(remark, file=file) for remark in said]
    return solid


def kind_of(file: str) -> str:
    suffix = PurePosixPath(file).suffix.lower()
    return ".gf" if suffix in (".gf1", ".gft") else suffix


def _read_mesh(
    content: bytes, file: str, part: str | None, placement: Placement, remarks: list[Remark]
) -> tuple[Array, Placement]:
    kind = kind_of(file)
    if kind == ".3dm":
        from .rhino import read_rhino

        triangles, unit_m = read_rhino(content, file, part, remarks)
        if unit_m and not placement.unit_stated:
            axes = tuple((x * unit_m, y * unit_m, z * unit_m) for x, y, z in placement.axes_m)
            placement = replace(placement, axes_m=axes)
        return triangles, placement
    if kind not in (".stl", ".obj"):
        cause = msg(
            "A shape must be an .stl or .obj mesh, a .csv table of offsets, a Rhino .3dm or a GHS .gf. {cure}",
            cure=_what_to_export(kind),
        )
        raise InputError(cause)
    return (read_stl if kind == ".stl" else read_obj)(content, file), placement


def _what_to_export(kind: str) -> Message:
    if kind in _SURFACES:
        return msg("Open this in the drawing program, join the hull's surfaces, and export them as STL within 1 mm.")
    if kind in _HULL_PROGRAMS:
        return msg("In {program}, export the hull as STL at the highest precision.", program=_HULL_PROGRAMS[kind])
    if kind in (".xlsx", ".xls", ".ods", ".txt"):
        return msg("Save a table of offsets as CSV, with the columns x, y and z.")
    return msg("Export it as STL from the program that made it.")


def _placed(triangles: Array, placement: Placement) -> Array:
    check_count(len(triangles))
    if not len(triangles):
        raise InputError(msg("This file holds no triangles."))
    wild = ~(np.abs(triangles) <= LARGEST).all(axis=(1, 2))
    if wild.any():
        raise InputError(msg("Triangle {number} has a corner that is out of range.", number=int(wild.argmax()) + 1))
    placed: Array = triangles @ np.array(placement.axes_m, dtype=float) + placement.origin_m
    return placed
