"""Trying a condition: on the quick intact criteria first, and with the damage cases only where those pass."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace

from ..abandoning import stop_if_abandoned
from ..assessment import Verdict
from ..assessment.assess import case_of
from ..assessment.judging import judged
from ..assessment.other_loads import other_loads
from ..assessment.verdict import verdict_of
from ..collecting import collection_paused
from ..files import InputError
from ..loading import Condition
from ..rules.case import Case
from ..rules.criterion import Criterion, severity
from ..rules.damage import worst_case_id
from ..rules.rule_set import OUTSTANDING
from ..text import Message, msg
from ..vessel import Vessel

# A criterion with no figure at all counts as further off than one that misses its whole limit.
_NO_FIGURE = 2.0
# So many of the closest damage criteria each add their worst case to the suspects, of which so many are kept.
_CLOSEST, _SUSPECTS = 2, 4


@dataclass(frozen=True, slots=True)
class Stop:
    """What ends a margin: a criterion by its id, or else `capacity`, `impossible`, `no-criteria` or `none`."""

    id: str
    title: Message


@dataclass(frozen=True, slots=True)
class Trial:
    """`outstanding`: the verdict is of the intact criteria alone, and she has damage cases to meet as well.

    `unlisted` are the criteria that she meets in her other loads, by the ids that they would have.
    """

    verdict: Verdict
    summary: Message
    governing: Criterion | None = None
    criteria: Sequence[Criterion] = ()
    column: str = ""
    outstanding: bool = False
    unlisted: Mapping[str, Criterion] = field(default_factory=dict)

    @property
    def passes(self) -> bool:
        return self.verdict == "pass"

    @property
    def stop(self) -> Stop:
        if self.governing is None:
            return Stop("no-criteria" if self.criteria else "impossible", self.summary)
        title = self.governing.title
        if self.governing.status == "not-evaluated":
            title = msg("{title} (cannot be evaluated)", title=title)
        return Stop(self.governing.id, title)

    @property
    def spares(self) -> dict[str, float]:
        named = (*((each.id, each) for each in self.criteria), *self.unlisted.items())
        return {name: spare for name, each in named if (spare := each.margin) is not None}

    @property
    def regime(self) -> tuple[str, ...]:
        """Which limits apply. Where this changes, the verdict may jump."""
        applying = (each.id for each in self.criteria if each.status != "not-applicable")
        # Which damage criteria apply follows from the rest, and a trial of a few cases may lack some.
        return (self.column, *(each for each in applying if "damage-" not in each))

    @property
    def shortfall(self) -> float:
        """How far she is from passing, over all criteria."""
        if self.governing is None and not self.passes:
            return float("inf")
        missed = (each.margin for each in self.criteria if each.status in ("fail", "not-evaluated"))
        return sum(_NO_FIGURE if spare is None else _NO_FIGURE * abs(spare) / (1 + abs(spare)) for spare in missed)


@dataclass(eq=False)
class Trials:
    """One vessel's trials, in three grades of cost. What fails one grade fails those above it."""

    vessel: Vessel
    method: str | None = None
    damage_runs: int = 0
    _intact: dict[tuple[Vessel, str], Trial] = field(default_factory=dict)
    _assessed: dict[tuple[Vessel, str], Trial] = field(default_factory=dict)
    _screened: dict[tuple[Vessel, str, frozenset[str]], Trial] = field(default_factory=dict)
    # The latest iced load to pass, with her other loads. Ice growing on her other side is often their mirror image.
    _passed: list[Case] = field(default_factory=list)
    _suspects: list[str] = field(default_factory=list)

    def intact(self, condition: Condition, vessel: Vessel | None = None) -> Trial:
        """`vessel` is a variation on this one. A load that cannot be stowed does not pass."""
        stop_if_abandoned()
        key = (vessel or self.vessel, condition.model_dump_json())
        if key not in self._intact:
            self._intact[key] = self._tried(key[0], condition)
        return self._intact[key]

    def _tried(self, vessel: Vessel, condition: Condition) -> Trial:
        try:
            case = case_of(vessel, condition, self.method, damage=False)
        except InputError as error:
            return Trial("fail", error.cause)
        return _trial(case)

    def screened(self, condition: Condition, vessel: Vessel | None = None) -> Trial:
        """With those few damage cases as well that were the worst in her latest full assessments."""
        key = (vessel or self.vessel, condition.model_dump_json())
        if key in self._assessed:
            return self._assessed[key]
        trial, suspects = self.intact(condition, vessel), frozenset(self._suspects)
        if not (trial.passes and trial.outstanding and suspects):
            return trial
        if (*key, suspects) not in self._screened:
            case = replace(case_of(key[0], condition, self.method), damage=suspects, intact=False)
            self._screened[*key, suspects] = _trial(case, trial)
        return self._screened[*key, suspects]

    def whole(self, condition: Condition, vessel: Vessel | None = None) -> Trial:
        """What passes here has met every criterion of a full assessment."""
        key = (vessel or self.vessel, condition.model_dump_json())
        if key not in self._assessed:
            trial = self.intact(condition, vessel)
            if trial.passes and trial.outstanding:
                self.damage_runs += 1
                case = case_of(key[0], condition, self.method)
                trial = _trial(case, passed=self._passed)
                if trial.passes and case.load.iced:
                    self._passed = [case, *(other.case for other in other_loads(case))]
                ids = (
                    worst_case_id(each.note)
                    for each in sorted((*trial.criteria, *trial.unlisted.values()), key=severity)
                )
                latest = list(dict.fromkeys(filter(None, ids)))[:_CLOSEST]
                self._suspects = list(dict.fromkeys(latest + self._suspects))[:_SUSPECTS]
            self._assessed[key] = trial
        return self._assessed[key]


@collection_paused()
def _trial(case: Case, intact: Trial | None = None, passed: Sequence[Case] = ()) -> Trial:
    """`intact` has the criteria that the case leaves out."""
    every, unlisted = (list(intact.criteria), dict(intact.unlisted)) if intact else ([], {})
    every += [criterion for criterion, _ in judged(case, unlisted, passed)]
    case.forget()
    criteria = [each for each in every if each.note is not OUTSTANDING]
    verdict, governing, summary = verdict_of(criteria)
    outstanding = len(criteria) < len(every)
    if outstanding and governing is None:  # Her damage criteria may be the only ones that she has.
        verdict = "pass"
    return Trial(verdict, summary, governing, criteria, case.column, outstanding, unlisted)


def trials_of(vessel: Vessel, condition: Condition, method: str | None = None) -> Trials:
    """Raises `InputError` where the condition that a search starts from is itself impossible."""
    case_of(vessel, condition, method)
    return Trials(vessel, method)
