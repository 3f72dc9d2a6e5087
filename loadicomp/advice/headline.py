"""The banner's sentence once it has been proved: what is left, or the cause and what to do."""

from ..assessment import Assessment
from ..assessment.cautions import homeward
from ..loading import Condition
from ..loading.icing import measured_ice
from ..text import Message, msg
from .cause import cause, is_the_weather
from .phrases import in_turn
from .remedy import each_remedy
from .room import room_left
from .trials import Trials

# A caution that a change of load would cure, and what is said before that change.
_CURABLE = {
    "thin-margin": msg("She only just passes."),
    "not-for-passage": msg("She may not go home like this."),
}


def has_remedies(assessment: Assessment) -> bool:
    """A question that is still open is answered, and not worked around."""
    if assessment.verdict == "pass":
        return any(caution.id in _CURABLE for caution in assessment.cautions)
    beyond_her_tables = assessment.flotation is None
    return (assessment.verdict == "fail" and not is_the_weather(assessment)) or beyond_her_tables


def load_to_remedy(trials: Trials, condition: Condition, assessment: Assessment) -> Condition:
    not_home = any(caution.id == "not-for-passage" for caution in assessment.cautions)
    return homeward(trials.vessel, condition) if not_home else condition


def proved_sentence(trials: Trials, condition: Condition, assessment: Assessment) -> Message | None:
    """None where a search adds nothing to what was said at once."""
    iced = measured_ice(condition)
    if assessment.all_well:
        # The room is found by the easier limits for icing, so ice that has grown may leave it as it was.
        return (
            msg("She passes, but ice has grown on her. Clear it, the highest first.")
            if iced
            else room_left(trials, condition)
        )
    passes = assessment.verdict == "pass"
    if passes and iced and assessment.cautions[0].id not in (*_CURABLE, "iced-limits"):
        return in_turn(msg("Clear the ice, the highest first."), assessment.cautions[0].message)
    if not has_remedies(assessment) or (passes and assessment.cautions[0].id not in _CURABLE):
        return None
    remedy = next(each_remedy(trials, load_to_remedy(trials, condition, assessment)), None)
    if remedy is None:
        return None
    if passes:
        return in_turn(_CURABLE[assessment.cautions[0].id], remedy.words)
    family = cause(trials.vessel, assessment) if assessment.verdict == "fail" else msg("Overloaded.")
    return in_turn(family if condition.readings and condition.readings.taken else remedy.cause or family, remedy.words)
