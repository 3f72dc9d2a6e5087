"""Trying a condition: on the quick intact criteria first, and with the damage cases only where those pass."""

from collections.abc import Sequence
from dataclasses import dataclass, field

from ..abandoning import Abandoned, abandoned_when
from ..assessment import Verdict, assess
from ..assessment.assess import case_of, criteria_of
from ..assessment.verdict import verdict_of
from ..assessment.wording import worst_first
from ..files import InputError
from ..loading import Condition
from ..rules.criterion import Criterion, worst
from ..rules.prs_hsc.damage.flooding import floodings
from ..rules.prs_hsc.damage.judging import judged_case
from ..rules.rule_set import OUTSTANDING
from ..text import Message, msg
from ..vessel import Vessel

# A criterion with no figure at all counts as further off than one that misses its whole limit.
_NO_FIGURE = 2.0
_SUSPECTS = 3


@dataclass(frozen=True, slots=True)
class Stop:
    """What ends a margin: a criterion by its id, or else `capacity`, `impossible`, `no-criteria` or `none`."""

    id: str
    title: Message


@dataclass(frozen=True, slots=True)
class Trial:
    """`outstanding`: the verdict is of the intact criteria alone, and she has damage cases to meet as well."""

    verdict: Verdict
    summary: Message
    governing: Criterion | None = None
    criteria: Sequence[Criterion] = ()
    column: str = ""
    outstanding: bool = False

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
        return {each.id: spare for each in self.criteria if (spare := each.margin) is not None}

    @property
    def regime(self) -> tuple[str, ...]:
        """Which limits apply. Where this changes, the verdict may jump."""
        return (self.column, *(each.id for each in self.criteria if each.status != "not-applicable"))

    @property
    def shortfall(self) -> float:
        """How far she is from passing, over all criteria."""
        if self.governing is None and not self.passes:
            return float("inf")
        missed = (each.margin for each in self.criteria if each.status in ("fail", "not-evaluated"))
        return sum(_NO_FIGURE if spare is None else _NO_FIGURE * abs(spare) / (1 + abs(spare)) for spare in missed)


@dataclass(eq=False)
class Trials:
    """One vessel's trials, in three grades of cost. What fails one grade fails those above it.

    Another thread may set `abandoned`, and the next trial raises `Abandoned`.
    """

    vessel: Vessel
    method: str | None = None
    abandoned: bool = False
    damage_runs: int = 0
    _intact: dict[tuple[Vessel, str], Trial] = field(default_factory=dict)
    _assessed: dict[tuple[Vessel, str], Trial] = field(default_factory=dict)
    _suspects: list[str] = field(default_factory=list)

    def intact(self, condition: Condition, vessel: Vessel | None = None) -> Trial:
        """`vessel` is a variation on this one. A load that cannot be stowed does not pass."""
        if self.abandoned:
            raise Abandoned
        key = (vessel or self.vessel, condition.model_dump_json())
        if key not in self._intact:
            self._intact[key] = self._tried(key[0], condition)
        return self._intact[key]

    def _tried(self, vessel: Vessel, condition: Condition) -> Trial:
        try:
            case = case_of(vessel, condition, self.method, damage=False)
        except InputError as error:
            return Trial("fail", error.cause)
        every = list(criteria_of(case))
        criteria = [each for each in every if each.note is not OUTSTANDING]
        verdict, governing, summary = verdict_of(criteria)
        return Trial(verdict, summary, governing, criteria, case.column, len(criteria) < len(every))

    def screened(self, condition: Condition, vessel: Vessel | None = None) -> Trial:
        """With those few damage cases as well that were the worst in her latest full assessments."""
        vessel = vessel or self.vessel
        if known := self._assessed.get((vessel, condition.model_dump_json())):
            return known
        trial = self.intact(condition, vessel)
        if not (trial.passes and trial.outstanding and self._suspects):
            return trial
        case = case_of(vessel, condition, self.method)
        damaged: dict[str, Criterion] = {}
        for flooding in case.once(floodings):
            for each in judged_case(flooding)[1] if flooding.damage.id in self._suspects else ():
                damaged[each.id] = worst([each, damaged.get(each.id, each)])
        criteria = [*trial.criteria, *damaged.values()]
        verdict, governing, summary = verdict_of(criteria)
        return Trial(verdict, summary, governing, criteria, trial.column)

    def whole(self, condition: Condition, vessel: Vessel | None = None) -> Trial:
        """What passes here has passed a full assessment."""
        key = (vessel or self.vessel, condition.model_dump_json())
        if key not in self._assessed:
            trial = self.intact(condition, vessel)
            if trial.passes:
                self.damage_runs += trial.outstanding
                with abandoned_when(lambda: self.abandoned):
                    result = assess(key[0], condition, self.method)
                governing = result.criterion(result.governing_id) if result.governing_id else None
                trial = Trial(result.verdict, result.summary, governing, result.criteria, trial.column)
                latest = [case.id for case in worst_first(result.damage)[:1]]
                self._suspects = list(dict.fromkeys(latest + self._suspects))[:_SUSPECTS]
            self._assessed[key] = trial
        return self._assessed[key]


def trials_of(vessel: Vessel, condition: Condition, method: str | None = None) -> Trials:
    """Raises `InputError` where the condition that a search starts from is itself impossible."""
    case_of(vessel, condition, method)
    return Trials(vessel, method)
