"""A self-test in words, for the command line, the window and the paper alike."""

from ...assessment import wording
from ...assessment.wording import quantity
from ...text import Message, msg
from .comparison import Comparison
from .installation import InstallationTest
from .run import TestedCondition
from .stored import THIS_RELEASE

COMPARISON_HEADERS = (msg("Figure"), msg("Stored"), msg("Calculated"), msg("Difference"), msg("Tolerance"), Message(""))
INSTALLATION_HEADERS = (msg("Step"), msg("Displacement"), msg("Draught amidships"), Message("GM"))


def comparison_row(line: Comparison) -> tuple[Message, ...]:
    symbol = Message(wording.SYMBOLS["pass" if line.agrees else "fail"])
    return line.label, line.stored, line.calculated, line.difference, line.tolerance, symbol


def origin(tested: TestedCondition) -> Message:
    if tested.stored_by == THIS_RELEASE:
        return msg("Stored by {program}; it must repeat them closely.", program=tested.stored_by)
    if tested.stored_by:
        return msg("Stored by {program}; class tolerances apply.", program=tested.stored_by)
    return msg("Stored with the vessel's data; class tolerances apply.")


def installation_rows(test: InstallationTest) -> list[tuple[Message, ...]]:
    rows: list[tuple[Message, ...]] = []
    for step in test.steps:
        load, flotation = step.assessment.load, step.assessment.flotation
        draught, gm = (flotation.upright.draught_m, flotation.gm_m) if flotation else (None, None)
        rows.append((step.instruction, quantity(load.mass_t, "t"), quantity(draught, "m"), quantity(gm, "m")))
    return rows
