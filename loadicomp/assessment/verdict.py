"""The one place where a verdict is made."""

from collections.abc import Sequence

from ..rules.criterion import Criterion, worst
from ..text import Message, msg
from .result import Verdict
from .wording import explanation


def verdict_of(criteria: Sequence[Criterion]) -> tuple[Verdict, Criterion | None, Message]:
    """The verdict, the criterion that governs it, and one sentence that says why.

    A pass needs every criterion met, and at least one of them from a rule set rather than a loading limit.
    """
    governing = worst(criteria) if criteria else None
    if governing and governing.status == "fail":
        return "fail", governing, explanation(governing)
    if governing and governing.status == "not-evaluated":
        return "undetermined", governing, explanation(governing)
    passed = [criterion for criterion in criteria if criterion.status == "pass"]
    of_rules = [criterion for criterion in passed if not criterion.is_loading_limit]
    if not of_rules:
        return "undetermined", None, msg("The vessel's data gives no stability criteria to judge her by.")
    # A full complement or an empty deck is at its limit by design, and says nothing of her stability.
    closest = worst([*of_rules, *(criterion for criterion in passed if criterion.id == "limits/load-line")])
    return "pass", closest, msg("Every criterion is met. The closest: {why}", why=explanation(closest))
