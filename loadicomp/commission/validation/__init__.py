"""Finding wrong data by physics: what one figure implies, another must bear out."""

from ...table_checks import standing, table_findings
from ...table_checks.finding import DataFinding, summary
from ...table_checks.hull import hull_findings
from ...vessel import Vessel
from .service import service_findings
from .shapes import shape_findings

__all__ = ["DataFinding", "summary", "validate"]


def validate(vessel: Vessel) -> tuple[DataFinding, ...]:
    """Errors first. Data with an error is not fit to be sealed; a warning asks for a look at the booklet."""
    findings = [*standing(table_findings(vessel), vessel), *shape_findings(vessel), *hull_findings(vessel)]
    findings += service_findings(vessel)
    return tuple(sorted(findings, key=lambda finding: finding.severity))
