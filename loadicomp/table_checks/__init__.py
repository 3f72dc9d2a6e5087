"""Her tables held to physics: what one figure implies, another must bear out."""

from collections.abc import Iterable
from weakref import WeakKeyDictionary

import numpy as np

from ..files import InputError
from ..text import Message
from ..vessel import Vessel
from ..vessel.outfit import Tank
from ..vessel.spaces import Spaces
from ..vessel.tables import Tables
from ..vessel.windage import WindageTable
from .angles import angle_findings, windage_findings
from .blocks import reconciled
from .confirmed import with_confirmations
from .cross_curves import cross_curve_findings
from .finding import DataFinding
from .hydrostatics import hydrostatic_findings
from .spaces import space_findings

# By her spaces, which the trial vessels of a search share with her.
_FOUND: WeakKeyDictionary[Spaces, tuple[Message, ...]] = WeakKeyDictionary()


def table_faults(vessel: Vessel) -> tuple[Message, ...]:
    """The errors that let no condition pass. They are found once."""
    if vessel.spaces not in _FOUND:
        errors = [each for each in table_findings(vessel) if each.severity == "error"]
        try:
            left = standing(errors, vessel) if errors else []
            _FOUND[vessel.spaces] = tuple(each.message for each in left if each.severity == "error")
        except InputError as unreadable:
            _FOUND[vessel.spaces] = (unreadable.message,)
    return _FOUND[vessel.spaces]


def standing(findings: Iterable[DataFinding], vessel: Vessel) -> list[DataFinding]:
    """Without those that her hull bears out. Those that are confirmed become warnings."""
    from .hull import is_borne_out  # Late: with sound tables, the hull's calculation need not be loaded.

    return with_confirmations((each for each in findings if not is_borne_out(vessel, each)), vessel)


def table_findings(vessel: Vessel) -> list[DataFinding]:
    """The checks that need neither the hull nor a condition."""
    spec = vessel.spec
    findings = booklet_findings(vessel.tables, spec.dimensions.length_bp_m) if vessel.tables else []
    if isinstance(vessel.windage, WindageTable):
        findings += windage_findings(vessel.windage)
    for spaces, tables in ((spec.tanks, vessel.tank_tables), (spec.holds, vessel.hold_tables)):
        for space in spaces:
            if space.table:
                findings += space_findings(tables[space.id], space.table, isinstance(space, Tank), spec.dimensions)
    return findings


@np.errstate(all="ignore")
def booklet_findings(tables: Tables, length_m: float) -> list[DataFinding]:
    """Absurd figures may divide by zero. What is then not a number is passed over, and other checks name them."""
    upright, heeled = list(hydrostatic_findings(tables.hydrostatics, length_m)), list(cross_curve_findings(tables))
    # Where KM differs from the slope of KN, its own column may have shown that already.
    of_km = [each for each in heeled if each.file == tables.hydrostatics.sheet.file]
    own = [each for each in upright if each.line and each.column in ("kmt_m", "displacement_t", "draught_m")]
    slips, stretches = ([each for each in own if (each.last_line is None) == alone] for alone in (True, False))
    return [
        *(each for each in upright if each not in own),
        *reconciled(slips, [*of_km, *stretches]),
        *(each for each in heeled if each not in of_km),
        *angle_findings(tables),
    ]
