"""The deck-edge angle at her greatest permitted load, which bounds the heel in every condition (12.3.5-2)."""

from functools import lru_cache

import numpy as np

from ...hydro.floating import Method, Side, Undetermined
from ...text import msg
from ...vessel import Vessel
from ...vessel.missing import missing, needed
from ...vessel.spec import SEA_WATER_T_M3
from ...vessel.tables import DECK_EDGE, NEVER_DEG, Table, bracket

# Two tables that both end at the load line may round its displacement differently.
_ROUNDING = 0.001


@lru_cache(maxsize=8)
def laden_deck_edge_deg(vessel: Vessel, method: Method, side: Side) -> float:
    """At the load line on an even keel, or at the tables' nearest trim."""
    draught = needed(vessel.spec.limits.max_draught_m, "limits.max_draught_m")
    tables = vessel.tables if method == "tables" else None
    if tables and tables.immersion_angles and DECK_EDGE in tables.immersion_angles.columns:
        return _from_tables(tables.hydrostatics, tables.immersion_angles, draught)
    if vessel.shapes is None:
        raise missing(f'tables.immersion_angles["{DECK_EDGE}"]')
    from ...hydro.geometry.booklet import cross_curve, hydrostatics

    needed(vessel.spec.deck_edge, "deck_edge")
    (upright,) = hydrostatics(vessel, [draught], 0.0, SEA_WATER_T_M3)
    angle = cross_curve(vessel, upright, [0.0], side=side).angles_deg[DECK_EDGE]
    return NEVER_DEG if angle is None else angle


def _from_tables(hydrostatics: Table, angles: Table, draught_m: float) -> float:
    floats, heels = hydrostatics.most_level, angles.most_level
    draughts = floats.rows[:, hydrostatics.columns.index("draught_m")]
    displacement = float(np.interp(draught_m, draughts, floats.displacements_t))
    for table, points, value in (
        (hydrostatics, draughts.tolist(), draught_m),
        (angles, heels.displacements_t, displacement),
    ):
        if bracket(points, value, _ROUNDING * value) is None:
            raise Undetermined(msg("{file} does not reach the load line.", file=table.sheet.file))
    return float(np.interp(displacement, heels.displacements_t, heels.rows[:, angles.columns.index(DECK_EDGE)]))
