"""Finding wrong data by physics: what one figure implies, another must bear out."""

import numpy as np

from ...vessel import Vessel
from .angles import angle_findings, windage_findings
from .cross_curves import cross_curve_findings
from .finding import Finding
from .hull import hull_findings
from .hydrostatics import hydrostatic_findings
from .service import service_findings
from .spaces import space_findings

__all__ = ["Finding", "table_findings", "validate"]


def validate(vessel: Vessel) -> tuple[Finding, ...]:
    """Errors first. Data with an error is not fit to be sealed; a warning asks for a look at the booklet."""
    findings = [*table_findings(vessel), *hull_findings(vessel), *service_findings(vessel)]
    return tuple(sorted(findings, key=lambda finding: finding.severity))


def table_findings(vessel: Vessel) -> list[Finding]:
    """The checks that need neither the hull nor a condition."""
    # Absurd figures may divide by zero. What is then not a number is passed over, and other checks name them.
    with np.errstate(all="ignore"):
        findings = [*windage_findings(vessel), *space_findings(vessel)]
        if tables := vessel.tables:
            length_m = vessel.spec.dimensions.length_bp_m
            findings[:0] = [
                *hydrostatic_findings(tables.hydrostatics, length_m),
                *cross_curve_findings(tables),
                *angle_findings(tables),
            ]
    return findings
