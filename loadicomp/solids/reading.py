"""A solid from an STL file (binary or text), an OBJ file or a table of offsets."""

import re
from dataclasses import dataclass
from itertools import islice
from pathlib import PurePosixPath

import numpy as np

from ..files import InputError
from ..files.decoding import decode
from ..files.models import LARGEST, Point
from ..text import Message, msg
from .closing import close
from .offsets import loft
from .size import check_count
from .solid import Array, Solid

_HEADER_BYTES = 84
_RECORD = np.dtype([("normal", "<f4", 3), ("corners", "<f4", (3, 3)), ("attribute", "<u2")])
_VERTEX = re.compile(r"\n[ \t]*vertex\b(.*)")


@dataclass(frozen=True, slots=True)
class Placement:
    """Where a file's own x, y and z of one unit point in the vessel's axes, and where its origin lies."""

    axes_m: tuple[Point, ...] = ((1, 0, 0), (0, 1, 0), (0, 0, 1))
    origin_m: Point = (0, 0, 0)


def read_solid(
    content: bytes, file: str, placement: Placement | None = None, *, half: bool = False, deck: bool = False
) -> Solid:
    """The kind of file is told by its name's ending. Anything but a closed solid raises `InputError`."""
    readers = {".stl": _read_stl, ".obj": _read_obj, ".csv": loft}
    reader = readers.get(PurePosixPath(file).suffix.lower())
    if reader is None:
        raise InputError(msg("A shape must be an .stl or .obj mesh, or a .csv table of offsets."), file)
    triangles = reader(content, file)
    check_count(len(triangles), file)
    if not len(triangles):
        raise InputError(msg("This file holds no triangles."), file)
    wild = ~(np.abs(triangles) <= LARGEST).all(axis=(1, 2))
    if wild.any():
        raise InputError(
            msg("Triangle {number} has a corner that is out of range.", number=int(wild.argmax()) + 1), file
        )
    placement = placement or Placement()
    placed = triangles @ np.array(placement.axes_m, dtype=float) + placement.origin_m
    try:
        return close(placed, half=half or reader is loft, deck=deck, lofted=reader is loft)
    except InputError as error:
        raise InputError(error.cause, file) from None


def _read_stl(content: bytes, file: str) -> Array:
    # Many binary files begin with "solid" too, so the length decides.
    count = int.from_bytes(content[80:_HEADER_BYTES], "little")
    spare = len(content) - _HEADER_BYTES - count * _RECORD.itemsize
    if 0 <= spare < _RECORD.itemsize:
        check_count(count, file)
        with np.errstate(invalid="ignore"):
            return np.frombuffer(content, _RECORD, count, _HEADER_BYTES)["corners"].astype(float)
    start = content[:2000].replace(b"\0", b"").lower()
    if b"facet" not in start and b"endsolid" not in start:
        raise InputError(msg("This is not an STL file, or it is cut short."), file)
    return _read_text_stl("\n" + decode(content, file).lower(), file)


def _read_text_stl(text: str, file: str) -> Array:
    check_count(text.count("endloop"), file)
    corners = _VERTEX.findall(text)
    if len(corners) != 3 * text.count("endloop") or "endsolid" not in text[text.rfind("endloop") + 1 :]:
        raise InputError(msg("This is not an STL file, or it is cut short."), file)
    # Each corner is written about six times over.
    points: dict[str, Point | None] = {corner: _point(corner.split(), exact=True) for corner in set(corners)}
    if None in points.values():
        index = next(index for index, corner in enumerate(corners) if points[corner] is None)
        match = next(islice(_VERTEX.finditer(text), index, None))
        raise InputError(_needs_three_numbers(), file, msg("line {line}", line=text.count("\n", 0, match.end())))
    numbers = {corner: number for number, corner in enumerate(points)}
    return np.array(list(points.values()), dtype=float)[[numbers[corner] for corner in corners]].reshape(-1, 3, 3)


def _point(words: list[str], exact: bool) -> Point | None:
    """Some exporters write the locale's decimal comma."""
    try:
        x, y, z = (float(word.replace(",", ".")) for word in (words if exact else words[:3]))
    except ValueError:
        return None
    return x, y, z


def _needs_three_numbers() -> Message:
    return msg("A vertex needs three numbers.")


def _read_obj(content: bytes, file: str) -> Array:
    text = decode(content, file)
    check_count(text.count("\nf "), file)
    points: list[Point] = []
    faces: list[tuple[int, int, int]] = []
    words: list[str] = []
    for number, line in enumerate(text.split("\n"), 1):
        words += line.partition("#")[0].split()
        if words and words[-1] == "\\":
            words.pop()
            continue
        kind, values, words = words[0].lower() if words else "", words[1:], []
        if kind == "v":
            if (point := _point(values, exact=False)) is None:
                raise InputError(_needs_three_numbers(), file, msg("line {line}", line=number))
            points.append(point)
        elif kind == "f":
            if (ring := _ring(values, len(points))) is None:
                cause = msg("A face needs three or more of the vertices listed before it.")
                raise InputError(cause, file, msg("line {line}", line=number))
            faces += _triangulated(ring, points)
            check_count(len(faces), file)
    return np.array(points, dtype=float).reshape(-1, 3)[np.array(faces, dtype=np.intp).reshape(-1, 3)]


def _ring(words: list[str], count: int) -> list[int] | None:
    try:
        numbers = [int(word.partition("/")[0]) for word in words]
    except ValueError:
        return None
    if len(numbers) < 3 or not all(0 < abs(number) <= count for number in numbers):
        return None
    return [number - 1 if number > 0 else count + number for number in numbers]


def _triangulated(ring: list[int], points: list[Point]) -> list[tuple[int, int, int]]:
    """A fan, unless the polygon is so hollow that a fan would reach outside it."""
    fan = [(ring[0], ring[corner - 1], ring[corner]) for corner in range(2, len(ring))]
    if len(ring) <= 4:
        return fan
    corners = np.array([points[index] for index in ring])
    if not (np.abs(corners) <= LARGEST).all():
        return fan
    areas = np.cross(corners[1:-1] - corners[0], corners[2:] - corners[0])
    normal = areas.sum(axis=0)
    if (areas @ normal >= 0).all():
        return fan
    from manifold3d import triangulate

    axis = int(np.abs(normal).argmax())
    flat = corners[:, [(axis + 1) % 3, (axis + 2) % 3]] * (np.sign(normal[axis]), 1)
    return [(ring[a], ring[b], ring[c]) for a, b, c in triangulate([np.ascontiguousarray(flat)]).tolist()]
