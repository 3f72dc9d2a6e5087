"""A GHS geometry file: shapes given by sections, components that place them, and parts made of components.

It is always in feet, with x aft, y to starboard and z up.
"""

from collections.abc import Container
from dataclasses import dataclass
from functools import reduce
from operator import or_, sub

import numpy as np

from ..files import InputError, nearest
from ..files.decoding import decode
from ..files.disk import MEGABYTE, refuse_over
from ..files.models import Point
from ..files.numbers import parse_number
from ..solids.solid import Solid
from ..text import Message, msg
from .closing import close
from .lofting import Station, half_section, loft, ring_section, starboard_half
from .remarks import Remark
from .size import check_count

MAX_BYTES = 16 * MEGABYTE
MAX_COMPONENTS = 100
_MOST_POINTS = 50_000
_FOOT_M = 0.3048
_DISPLACER = 1
# A component that counts for less than this is an envelope around something open, such as a grid or a strut.
_SOLID = 0.9


class _Record:
    """The lines between two rows of asterisks, read one after another."""

    def __init__(self, line: int) -> None:
        self.line, self.rows, self._next = line, list[tuple[int, str]](), 0

    @property
    def name(self) -> str:
        return self.rows[0][1].partition("\\")[0].strip().upper() if self.rows else ""

    @property
    def has_more(self) -> bool:
        return self._next < len(self.rows)

    def begin(self) -> "_Record":
        self._next = 1
        return self

    def text(self) -> str:
        if not self.has_more:
            raise self.refusal(msg("The record ends too soon."))
        self.line, text = self.rows[self._next]
        self._next += 1
        return text

    def one_of(self, names: Container[str]) -> str:
        if (name := self.text()) not in names:
            raise self.refusal(msg('"{name}" is not given before this line.', name=name[:60]))
        return name

    def numbers(self, count: int) -> list[float]:
        text = self.text()
        cells = text.split(",") if "," in text else text.split()
        found = [number for cell in cells[:count] if (number := parse_number(cell)) is not None]
        if len(found) < count:
            raise self.refusal(msg('Numbers are needed here ({count}), not "{found}".', count=count, found=text[:60]))
        return found

    def count(self, least: int, most: int, number: float | None = None) -> int:
        """The next line's, unless it is given."""
        number = self.numbers(1)[0] if number is None else number
        if number != int(number) or not least <= number <= most:
            raise self.refusal(msg("A whole number from {least} to {most} is needed here.", least=least, most=most))
        return int(number)

    def refusal(self, cause: Message) -> InputError:
        return InputError(cause, place=msg("line {line}", line=self.line))


@dataclass(frozen=True, slots=True)
class _Component:
    """`side` is 1 as drawn, −1 mirrored, and 0 both. `share` is its effectiveness: negative for a deduction."""

    name: str
    side: int
    share: float
    shift_ft: list[float]
    shape: _Record


def read_ghs(content: bytes, file: str, part: str | None, origin_m: Point, remarks: list[Remark]) -> Solid:
    """The named part, or else all that displace water."""
    refuse_over(len(content), MAX_BYTES, file)
    parts = _parts(_records(decode(content, file)))
    if part is None:
        chosen = [components for kind, components in parts.values() if kind == _DISPLACER or len(parts) == 1]
    else:
        chosen = [components for name, (_, components) in parts.items() if name == part.upper()]
    if not chosen:
        hint = nearest(part or "hull", [name.lower() for name in parts])
        raise InputError(msg('This file has no part "{part}". {hint}', part=part or "HULL", hint=hint))
    used = [component for components in chosen for component in components]
    if len(used) > MAX_COMPONENTS:
        raise InputError(msg("A shape may have {most} components, not {found}.", most=MAX_COMPONENTS, found=len(used)))
    check_count(4 * sum(len(component.shape.rows) for component in used))
    is_tank = part is not None and parts[part.upper()][0] != _DISPLACER
    solid = reduce(or_, (_part(components, is_tank, remarks) for components in chosen))
    if solid.is_empty:
        raise InputError(msg("This mesh encloses no volume."))
    return Solid(solid.vertices + origin_m, solid.faces)


def _records(text: str) -> list[tuple[str, _Record]]:
    records: list[tuple[str, _Record]] = []
    for line, written in enumerate(text.split("\n"), 1):
        row = written.strip()
        if row == "****":
            return records
        if row.startswith("*") and (line > 1 or row == "*"):
            records.append((row, _Record(line)))
        elif records and not row.startswith("\\"):
            mark, record = records[-1]
            # Only the name of a part's fluid may be blank.
            if row or (mark == "***" and len(record.rows) == 1):
                record.rows.append((line, row))
    raise InputError(msg("This is not a GHS geometry file, or it is cut short: it must end with ****."))


def _parts(records: list[tuple[str, _Record]]) -> dict[str, tuple[int, list[_Component]]]:
    """A name means the last shape or component that had it: the components of two parts may be named alike."""
    shapes: dict[str, _Record] = {}
    components: dict[str, _Component] = {}
    parts = {}
    for mark, record in records:
        record.begin()
        if mark == "*":
            shapes[record.rows[0][1] if record.rows else ""] = record
        elif mark == "**":
            side, (share,), shift = record.count(-1, 1), record.numbers(1), record.numbers(3)
            components[record.rows[0][1]] = _Component(record.name, side, share, shift, shapes[record.one_of(shapes)])
        elif mark == "***":
            record.text()
            kind = record.count(0, 99)
            record.text(), record.text()
            own = [components[record.one_of(components)] for _ in range(record.count(1, 10_000))]
            if record.name in parts:
                raise record.refusal(msg("This is given twice."))
            parts[record.name] = kind, own
    return parts


def _part(components: list[_Component], is_tank: bool, remarks: list[Remark]) -> Solid:
    added, deducted = list[Solid](), list[Solid]()
    for component in components:
        name, share = component.name, component.share
        if not share or (0 < share < _SOLID and not is_tank):
            cause = msg("Component {name} counts {share:g} times in GHS, and was left out.", name=name, share=share)
            remarks.append(Remark("mended", cause))
            continue
        if abs(share) != 1:
            cause = msg(
                "Component {name} counts {share:g} times in GHS, and was taken whole. A tank's share is its key "
                "permeability.",
                name=name,
                share=share,
            )
            remarks.append(Remark("mended", cause))
        (added if share > 0 else deducted).append(_solid(component, remarks))
    nothing = Solid(np.empty((0, 3)), np.empty((0, 3), dtype=np.intp))
    return reduce(sub, deducted, reduce(or_, added, nothing))


def _solid(component: _Component, remarks: list[Remark]) -> Solid:
    stations = _stations(component.shape.begin(), remarks)
    halves = _halves(stations, component.side)
    sections = halves or [(x, ring_section(points)) for x, points in stations]
    triangles = loft(sections, remarks) * (-_FOOT_M, _FOOT_M, _FOOT_M)
    shift = np.array(component.shift_ft) * (-_FOOT_M, _FOOT_M, _FOOT_M)
    closing: list[Remark] = []
    solid = close(triangles, half=bool(halves), remarks=closing)
    remarks += [Remark(each.check, each.cause, fault=True) for each in closing if each.fault]
    if component.side == 0 and not halves:
        solid |= solid.mirrored()
    elif component.side < 0:
        solid = solid.mirrored()
    return Solid(solid.vertices + shift, solid.faces)


def _halves(stations: list[Station], side: int) -> list[Station] | None:
    """The starboard half of each section, where the shape is one body that is the same on both sides."""
    if side != 0:
        halves = [(x, starboard_half(points)) for x, points in stations]
        return [(x, half) for x, half in halves if half] if all(half for _, half in halves) else None
    ys = [y for _, points in stations for y, _ in points]
    # Half sections that close on themselves, away from the centreline, are a pair of bodies such as two skegs.
    if all(ys) and all(points[0] == points[-1] for _, points in stations):
        return None
    sign = -1 if sum(ys) < 0 else 1
    return [(x, half_section([(sign * y, z) for y, z in points])) for x, points in stations]


def _stations(shape: _Record, remarks: list[Remark]) -> list[Station]:
    stations: list[Station] = []
    if len(shape.rows) > _MOST_POINTS:
        raise shape.refusal(msg("A shape may have {most} points.", most=_MOST_POINTS))
    for _ in range(shape.count(2, _MOST_POINTS)):
        x, count = shape.numbers(2)
        if stations and x <= stations[-1][0]:
            raise shape.refusal(msg("Each section must lie aft of the one before."))
        stations.append(
            (x, [(y, z) for y, z in (shape.numbers(2) for _ in range(shape.count(1, _MOST_POINTS, count)))])
        )
    # One more line may give the thickness of the shell, which the sections include already.
    if shape.has_more and not (text := shape.text())[0].isalpha() and len(text.replace(",", " ").split()) != 3:
        raise shape.refusal(msg("This shape has more lines than its counts of sections and points say."))
    if any(row.upper().startswith("PROP") for _, row in shape.rows[1:]):
        cause = msg(
            "Shape {name} has a table of properties, which is not used: only its sections are.", name=shape.name
        )
        remarks.append(Remark("mended", cause))
    return stations
