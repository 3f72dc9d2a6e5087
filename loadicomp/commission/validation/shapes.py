"""Her shapes: their faults, what was mended in them, and where her hull lies."""

from collections.abc import Iterator
from itertools import combinations

import numpy as np

from ...meshes.reading import kind_of
from ...table_checks.finding import DataFinding, Severity
from ...text import msg
from ...vessel import Vessel
from ...vessel.faults import shape_remarks
from ...vessel.model import VESSEL_FILE

# Of her breadth.
_OFF_CENTRE = 0.1


def shape_findings(vessel: Vessel) -> Iterator[DataFinding]:
    for each in shape_remarks(vessel):
        if each.check != "centre":  # Her tank's own table names the line.
            severity: Severity = "error" if each.fault else "warning"
            yield DataFinding(severity, each.check, each.cause, each.file, column=each.key, box_m=each.box_m)
    yield from _origin(vessel)
    yield from _twins(vessel)
    for file in vessel.files:
        if kind_of(file) == ".3dm":
            cause = msg(
                "The program on board cannot read a Rhino model. Before she is sealed, make a mesh of it with "
                "loadicomp vessel mesh, and name that instead."
            )
            yield DataFinding("warning", "aboard", cause, file)


def _origin(vessel: Vessel) -> Iterator[DataFinding]:
    if vessel.shapes is None:
        return
    for warning in vessel.shapes.warnings:
        yield DataFinding("warning", "origin", warning, VESSEL_FILE, column="geometry.origin_m")
    _, _, port, starboard, _, _ = vessel.shapes.buoyant().bounds_m
    if abs(starboard + port) > _OFF_CENTRE * (starboard - port):
        cause = msg(
            "The hull reaches from y = {port:.2f} to {starboard:.2f} m, but y must count from her centreline.",
            port=port,
            starboard=starboard,
        )
        yield DataFinding("warning", "origin", cause, VESSEL_FILE, column="geometry.origin_m")


def _twins(vessel: Vessel) -> Iterator[DataFinding]:
    """Tanks that are known by tables have no shape to overlap, but they can have one centre."""
    tables = {tank.id: vessel.tank_tables[tank.id] for tank in vessel.spec.tanks if tank.table}
    centres = {own: table.centre_m(table.capacity_m3) for own, table in tables.items()}
    for first, second in combinations(tables, 2):
        if np.allclose(centres[first], centres[second], rtol=0, atol=0.005):
            cause = msg(
                'This has the same centre as "{other}". Is it the same table, or has its y lost a sign?', other=first
            )
            x, y, z = centres[second]
            key = f'tanks["{second}"]'
            yield DataFinding("warning", "overlap", cause, VESSEL_FILE, column=key, box_m=(x, x, y, y, z, z))
