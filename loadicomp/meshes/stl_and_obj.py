"""Triangles from an STL file (binary or text) or an OBJ file, and as a binary STL file."""

import re
from itertools import islice

import numpy as np

from ..files import InputError
from ..files.decoding import decode
from ..files.models import Point
from ..solids.solid import Array
from ..text import msg
from .polygons import triangulated
from .size import check_count

_HEADER_BYTES = 84
_RECORD = np.dtype([("normal", "<f4", 3), ("corners", "<f4", (3, 3)), ("attribute", "<u2")])
_VERTEX = re.compile(r"\n[ \t]*vertex\b(.*)")
_NO_VERTEX = msg("A vertex needs three numbers.")


def stl_bytes(triangles: Array) -> bytes:
    records = np.zeros(len(triangles), _RECORD)
    records["corners"] = triangles
    return bytes(80) + len(records).to_bytes(4, "little") + records.tobytes()


def read_stl(content: bytes, file: str) -> Array:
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
    points: dict[str, Point | None] = {corner: _point(corner.split()) for corner in set(corners)}
    if None in points.values():
        index = next(index for index, corner in enumerate(corners) if points[corner] is None)
        match = next(islice(_VERTEX.finditer(text), index, None))
        raise InputError(_NO_VERTEX, file, msg("line {line}", line=text.count("\n", 0, match.end())))
    numbers = {corner: number for number, corner in enumerate(points)}
    return np.array(list(points.values()), dtype=float)[[numbers[corner] for corner in corners]].reshape(-1, 3, 3)


def _point(words: list[str]) -> Point | None:
    """Some exporters write the locale's decimal comma."""
    try:
        x, y, z = (float(word.replace(",", ".")) for word in words)
    except ValueError:
        return None
    return x, y, z


def read_obj(content: bytes, file: str) -> Array:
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
            if (point := _point(values[:3])) is None:
                raise InputError(_NO_VERTEX, file, msg("line {line}", line=number))
            points.append(point)
        elif kind == "f":
            if (ring := _ring(values, len(points))) is None:
                cause = msg("A face needs three or more of the vertices listed before it.")
                raise InputError(cause, file, msg("line {line}", line=number))
            faces += _faces(ring, points)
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


def _faces(ring: list[int], points: list[Point]) -> list[tuple[int, int, int]]:
    if len(ring) <= 4:
        return [(ring[0], ring[corner - 1], ring[corner]) for corner in range(2, len(ring))]
    return [(ring[a], ring[b], ring[c]) for a, b, c in triangulated(np.array([points[n] for n in ring])).tolist()]
