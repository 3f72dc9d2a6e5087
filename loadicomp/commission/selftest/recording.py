"""A self-test's entry in the log."""

from ...logbook import Logbook, Receipt
from ...text import Message
from ...vessel import Vessel
from .run import SelfTest


def record_selftest(vessel: Vessel, test: SelfTest, log: Logbook | None = None) -> Receipt | None:
    """None where there was nothing to test, which is no event. Raises `InputError` if the log cannot be written."""
    if not test.conditions:
        return None
    lines = (
        Message("{title}. {why}", {"title": each.assessment.condition, "why": each.summary}) for each in test.conditions
    )
    return (log or Logbook()).record_selftest(vessel, test.verdict == "pass", (test.summary, *lines, *test.notes))
