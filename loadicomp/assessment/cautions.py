"""What is known against a pass. A caution never changes the verdict, but with one she is not shown in green."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace

from ..files import InputError
from ..loading import Condition
from ..loading.hauling import on_passage, secured
from ..loading.observations import Observations
from ..rules.case import Case
from ..rules.criterion import Criterion, severity
from ..rules.damage import worst_case_id
from ..rules.rule_set import OUTSTANDING
from ..text import Message, msg
from ..vessel import Vessel
from ..vessel.missing import Undetermined
from .draughts import weighed
from .judging import judged
from .plausibility import unlikely_entries
from .result import Caution
from .roll import RollPeriod, rolled

_DAMAGE_CASES = 3
_OF_STABILITY = ("limits/equilibrium", "limits/positive-gm")


def cautions_of(case: Case, criteria: Sequence[Criterion]) -> Iterator[Caution]:
    """The most pressing first. A doubt about what was entered stands whatever the verdict."""
    yield from (Caution("implausible", why) for why in unlikely_entries(case.vessel, case.condition))
    yield from (Caution("readings-differ", why) for why in (against_the_draughts(case), against_the_roll(case)) if why)
    if _all_met(criteria):
        yield from _of_a_pass(case, criteria)
    # Last, since the marks cannot be read at sea, and it must not hide what can be put right there.
    yield from (Caution("readings-differ", why) for why in _of_earlier_readings(case.condition.readings))


def _of_a_pass(case: Case, criteria: Sequence[Criterion]) -> Iterator[Caution]:
    intact = replace(case, damage=False)
    if case.load.hauling and not _all_met(criteria_of(intact.varied("", homeward(case.vessel, case.condition)))):
        yield Caution(
            "not-for-passage",
            msg("She may haul like this, but may not go home like this. Stow the catch below, or lighten her."),
        )
    if case.load.iced and not _all_met(criteria_of(replace(intact, iced_limits=False))):
        yield Caution(
            "iced-limits", msg("She passes only by the easier limits for icing. Clear the ice, the highest first.")
        )
    if reserve_m := case.vessel.spec.limits.kg_reserve_m:
        tender = replace(_raised(case, reserve_m), damage=_worst_damage(criteria))
        is_met = _all_met(filter(is_of_stability, criteria_of(tender)))
        tender.forget()
        if not is_met:
            yield Caution("thin-margin", msg("She only just passes. Stow weight lower, and take nothing more on deck."))


def criteria_of(case: Case) -> Iterator[Criterion]:
    """Each criterion as it is worked out, so that a search may stop at the first that is not met."""
    return (criterion for criterion, _ in judged(case))


def is_of_stability(criterion: Criterion) -> bool:
    return not criterion.is_loading_limit or criterion.id in _OF_STABILITY


def with_kg_raised(vessel: Vessel, displacement_t: float, rise_m: float) -> Vessel:
    """By raising her lightship, so that every load that a rule derives from the real one is raised too."""
    lightship = vessel.spec.lightship
    x, y, z = lightship.centre_m
    raised = lightship.model_copy(update={"centre_m": (x, y, z + rise_m * displacement_t / lightship.mass_t)})
    return vessel.changed(lightship=raised)


def homeward(vessel: Vessel, condition: Condition) -> Condition:
    """With the hatch shut and the lift landed; or let go, where her data has nowhere to land it."""
    try:
        home = secured(vessel, condition)
    except Undetermined:
        home = on_passage(vessel, condition).model_copy(update={"booms": {}, "pulls": ()})
    return home.model_copy(update={"readings": None})


def _raised(case: Case, rise_m: float) -> Case:
    """Only the lightship moves, so the rest of the load need not be summed again."""
    vessel = with_kg_raised(case.vessel, case.load.mass_t, rise_m)
    centre = vessel.spec.lightship.present_centre_m
    items = tuple(replace(item, centre_m=centre) if item.group == "lightship" else item for item in case.load.items)
    return replace(case, vessel=vessel, load=replace(case.load, items=items))


def _worst_damage(criteria: Sequence[Criterion]) -> frozenset[str] | bool:
    """The damage cases that govern her closest criteria. To try them all again would double the wait."""
    cases = dict.fromkeys(filter(None, (worst_case_id(each.note) for each in sorted(criteria, key=severity))))
    return frozenset(list(cases)[:_DAMAGE_CASES]) or False


def _all_met(criteria: Iterable[Criterion]) -> bool:
    return all(each.status in ("pass", "not-applicable") or each.note is OUTSTANDING for each in criteria)


def against_the_draughts(case: Case) -> Message | None:
    """A reading that cannot be used does not confirm the load either."""
    read = case.condition.readings
    try:
        weighing = weighed(case, read.draughts_m) if read and read.draughts_m else None
    except InputError as error:
        return error.cause
    return weighing.findings[0] if weighing and weighing.warns else None


def against_the_roll(case: Case) -> Message | None:
    read = case.condition.readings
    if not (read and read.roll_period_s):
        return None
    try:
        roll = rolled(case, RollPeriod(read.roll_period_s, read.roll_uncertainty_s, read.rolls))
    except InputError as error:
        return error.cause
    return Message("{said} {step}", {"said": roll.findings[1], "step": roll.findings[0]}) if roll.warns else None


def _of_earlier_readings(read: Observations | None) -> Iterator[Message]:
    if read and (read.draughts_differed or read.deeper_m) and not read.draughts_m:
        yield msg("Her draughts did not agree with the load before it was changed. Read the marks again.")
    if read and read.roll_differed and not read.roll_period_s:
        yield msg("Her roll did not agree with the load before it was changed. Time it again.")
