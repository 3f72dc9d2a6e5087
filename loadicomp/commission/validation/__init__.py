"""Finding wrong data by physics: what one figure implies, another must bear out."""

import numpy as np

from ...vessel import Vessel
from ...vessel.outfit import Tank
from ...vessel.tables import Tables
from ...vessel.windage import WindageTable
from .angles import angle_findings, windage_findings
from .confirmed import with_confirmations
from .cross_curves import cross_curve_findings
from .finding import Finding
from .hull import hull_findings, is_borne_out
from .hydrostatics import hydrostatic_findings
from .service import service_findings
from .spaces import space_findings

__all__ = ["Finding", "booklet_findings", "space_findings", "table_findings", "validate", "windage_findings"]


def validate(vessel: Vessel) -> tuple[Finding, ...]:
    """Errors first. Data with an error is not fit to be sealed; a warning asks for a look at the booklet."""
    doubted = (finding for finding in table_findings(vessel) if not is_borne_out(vessel, finding))
    findings = [*with_confirmations(doubted, vessel), *hull_findings(vessel), *service_findings(vessel)]
    return tuple(sorted(findings, key=lambda finding: finding.severity))


def table_findings(vessel: Vessel) -> list[Finding]:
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
def booklet_findings(tables: Tables, length_m: float) -> list[Finding]:
    """Absurd figures may divide by zero. What is then not a number is passed over, and other checks name them."""
    return [
        *hydrostatic_findings(tables.hydrostatics, length_m),
        *cross_curve_findings(tables),
        *angle_findings(tables),
    ]
