"""A damage clause is judged on every state of every case that it is for, and the worst stands for them all."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cache
from operator import attrgetter
from typing import TYPE_CHECKING, Literal, NamedTuple

from ....hydro.floating import SIDES, Undetermined
from ....text import Message, msg
from ....vessel.missing import missing
from ...case import Boat, Case
from ...criterion import Criterion, Finding, NotApplicable
from ...rule_set import Clause, Ruling
from ..book import RULES
from ..craft import KEY, damage_by_limit_curves
from ..parameters import HscParameters
from .cases import damage_cases
from .flooding import OPPOSITE, FinalState, FloodedCase, Holed, flooded_cases, holed
from .ripples import STAGE_GZ_M, STAGE_RANGE_DEG
from .stages import AMPLE, Stage, StageFigures, WorstStages

if TYPE_CHECKING:
    from ....hydro.geometry.damage import Flooded

Check = Callable[[Holed], Finding]
Stages = dict["Flooded", list[Stage]]
_LATEST: dict[object, Finding] = {}
_MOST_KEPT = 500
_CLEAR = 1.001
_SEVERITY = attrgetter("ruling.severity")


class Judged(NamedTuple):
    """`ruling` is of `flooded`: the final `state`, or its stage at `share`; or of the twin of either."""

    ruling: Ruling
    flooded: "Flooded"
    state: FinalState
    share: float | None = None

    @property
    def told_by(self) -> tuple[Message, ...]:
        stage = () if self.share is None else (msg("{share:g} % flooded", share=round(100 * self.share, 1)),)
        return (*self.state.told_by, *stage)


@dataclass(frozen=True, eq=False)
class DamageClause:
    """`clause` is how one state is judged. `cases` is which it is for: those of 2.7, of 4.2, or all.

    A clause for the `stages` names the figure by which the worst of them is known.
    """

    clause: Clause
    check: Check
    cases: Literal["usual", "full-raking", "all"]
    stages: Literal["gz_m", "range_deg"] | None

    def is_for(self, flooded: FloodedCase) -> bool:
        return self.cases == "all" or flooded.damage.full_raking == (self.cases == "full-raking")

    def judge(self, flooded: FloodedCase, stages: Stages) -> Judged:
        """The worst of one case's states."""
        (known, cases), found = flooded.case.once(self._known), []
        if flooded in cases:
            return cases[flooded]
        for state, stage in self._candidates(flooded.finals, stages):
            solved = stage.flooded if stage else state.solved
            if (ruling := known.get(solved)) is None:
                ruling = self._of_state(flooded.case, solved, flooded.alike and solved.is_symmetric)
                if not stage and solved.reach_deg and _wants_more_curve(ruling, solved):
                    ruling = self._of_state(flooded.case, state.whole)
                known[solved] = ruling
            found.append(Judged(ruling, solved, state, stage.share if stage else None))
        return cases.setdefault(flooded, min(found, key=_SEVERITY) if len(found) > 1 else found[0])

    def _known(self, case: Case) -> tuple[dict["Flooded", Ruling], dict[FloodedCase, Judged]]:
        """What is judged of this load so far: by state, as one may serve several cases, and by case."""
        return {}, {}

    def _contenders(self, case: Case) -> dict[FloodedCase, Judged]:
        """Each case that may be the worst. A stage that is clear of its limit and of the least figure cannot be."""
        cases = [each for each in case.once(flooded_cases) if self.is_for(each)]
        search = case.once(_stages)  # Its curves are worked out while the final states are judged.
        if not (self.stages and cases):
            return {each: self.judge(each, {}) for each in cases}
        least = [min(search.least(state.solved, self.stages) for state in each.finals) for each in cases]
        clear = _CLEAR * max(min(least), getattr(search.limits, self.stages))
        return {each: self.judge(each, search.tried) for each, low in zip(cases, least, strict=True) if not low > clear}

    def governing(self, boat: Boat) -> Finding:
        """What the worst case found, naming that case. A search through her ice asks this of her without it again
        and again, so the latest answers for derived loads are kept."""
        case = boat.case
        if not case.variant:
            return self._governing(boat)
        key = self, case.vessel, case.once(_by_value), case.method, case.damage, case.column
        if (found := _LATEST.get(key)) is None:
            found = self._governing(boat)
            if len(_LATEST) >= _MOST_KEPT:
                _LATEST.clear()
            _LATEST[key] = found
        return found

    def _governing(self, boat: Boat) -> Finding:
        each, incomplete = self._contenders(boat.case), damage_cases(boat.case.vessel).incomplete
        if not each and not isinstance(boat.case.damage, bool):
            raise NotApplicable(Message(""))
        if not each and incomplete:
            raise Undetermined(incomplete)
        if not each:
            raise missing(f"{KEY}.full_raking_cases" if self.cases == "full-raking" else "damage_cases")
        worst = min(each, key=lambda flooded: each[flooded].ruling.severity)
        judged, ruling = each[worst], each[worst].ruling
        if ruling.status == "not-applicable":
            raise NotApplicable(ruling.note or Message(""))
        if ruling.status == "pass" and incomplete:
            raise Undetermined(incomplete)
        if ruling.status == "not-evaluated" and judged.flooded.outcome == "afloat":
            raise Undetermined(ruling.note or Message(""))
        how, label = judged.told_by, worst.damage.label
        where = msg(
            "Worst case: {name}.", name=Message("{name} ({how})", {"name": label, "how": how}) if how else label
        )
        note = _joined(Message(where.key, {**where.values, "damage_id": worst.damage.id}), ruling.note)
        if ruling.status == "not-evaluated":
            raise Undetermined(note)
        found = ruling.finding
        return Finding(found.sense, found.attained, ruling.required, tuple(found.working), note=note)

    def _candidates(self, finals: Sequence[FinalState], stages: Stages) -> Iterator[tuple[FinalState, Stage | None]]:
        """Of the stages, only the one with the least figure, and those with none. Where she has no equilibrium in the
        end, the way there does not matter."""
        ranked: list[tuple[float, int, FinalState, Stage]] = []
        for state in finals:
            if not self.stages or state.solved not in stages:
                yield state, None
                continue
            for stage in stages[state.solved]:
                if stage.figures is None:
                    yield state, stage
                else:
                    ranked.append((getattr(stage.figures, self.stages), len(ranked), state, stage))
        if ranked:
            yield min(ranked)[2:]

    def _of_state(self, case: Case, flooded: "Flooded", symmetric: bool = False) -> Ruling:
        """Toward the first side only, where the state and all that is asked of it are `symmetric`."""

        def check(boat: Boat) -> Finding:
            flooded.heel_deg  # noqa: B018 (where she sinks or capsizes that fails, whatever data is missing)
            found = self.check(holed(case, boat.side, flooded))
            if found.undecided and flooded.reach_deg:
                note = _followed_to(flooded.reach_deg)
                return Finding(
                    found.sense, found.attained, found.required, found.working, found.marks, note, found.undecided
                )
            return found

        return RULES.ruling(self.clause, case, check, symmetric)


CLAUSES: list[DamageClause] = []


def damage_clause(
    name: str,
    reference: str,
    title: Message,
    unit: str,
    *,
    when: Callable[[Case], object] = lambda case: True,
    toward: Literal["both", "no-side"] = "both",
    cases: Literal["usual", "full-raking", "all"] = "usual",
    stages: Literal["gz_m", "range_deg"] | None = None,
) -> Callable[[Check], Check]:
    def applies(case: Case) -> object:
        return not damage_by_limit_curves(case) and when(case)

    def register(check: Check) -> Check:
        whole = Clause(name, reference, title, unit, lambda boat: own.governing(boat), "no-side", applies, damage=True)
        own = DamageClause(replace(whole, toward=toward), check, cases, stages)
        RULES.clauses.append(whole)
        CLAUSES.append(own)
        return check

    return register


def worst_case_id(note: Message | None) -> str | None:
    """The damage case that a criterion's note names as its worst."""
    values = note.values if note else {}
    if isinstance(found := values.get("damage_id"), str):
        return found
    return next(filter(None, (worst_case_id(each) for each in values.values() if isinstance(each, Message))), None)


def judged_case(flooded: FloodedCase, what_if: bool = False) -> tuple[FinalState, tuple[Criterion, ...]]:
    """The worse of its final states, and its criteria. One that was found on another state says which.

    A `what_if` case is none of the vessel's own. Marks are kept only for the curve toward her list.
    """
    case, clauses = flooded.case, [each for each in flooded.case.once(_clauses) if each.is_for(flooded)]
    stages = (_stages(case, [flooded]) if what_if else case.once(_stages)).tried if clauses else {}
    judged = [each.judge(flooded, stages) for each in clauses]
    finals = [each for each in judged if each.share is None]
    if lost := [final for final in flooded.finals if final.solved.outcome != "afloat"]:
        shown = lost[0]
    elif finals:
        shown = min(finals, key=_SEVERITY).state
    else:
        shown = max(flooded.finals, key=lambda final: abs(final.solved.heel_deg))
    rulings = zip(clauses, judged, strict=True)
    return shown, tuple([RULES.criterion(own.clause, _as_shown(each, shown)) for own, each in rulings])


def low_side(flooded: "Flooded") -> Literal["starboard", "port"]:
    try:
        return flooded.stability.side
    except Undetermined:
        return "starboard"


def _as_shown(judged: Judged, shown: FinalState) -> Ruling:
    severity, status, finding, required, note, marks, side, variant, approval = judged.ruling
    if judged.state is not shown or judged.share is not None:
        marks, note = (), _joined(Message("({how})", {"how": judged.told_by}), note)
    elif side and side != low_side(shown.solved):
        marks = ()
    if judged.state.twin and side:
        side = OPPOSITE[side]
    return Ruling(severity, status, finding, required, note, marks, side, variant, approval)


def _by_value(case: Case) -> str:
    return repr(case.load)


def _clauses(case: Case) -> list[DamageClause]:
    if case.vessel.spec.rules.of(HscParameters) is None:
        return []
    return [each for each in CLAUSES if each.clause.when and each.clause.when(case)]


def _stages(case: Case, cases: Sequence[FloodedCase] | None = None) -> WorstStages:
    finals = dict.fromkeys(state.twin or state for each in cases or case.once(flooded_cases) for state in each.finals)
    try:
        intact = case.stability
    except Undetermined:
        intact = None
    limits = StageFigures(_strictest(case, "gz", STAGE_GZ_M), _strictest(case, "range", STAGE_RANGE_DEG))
    afloat = (final.solved for final in finals if final.solved.outcome == "afloat")
    return WorstStages(afloat, intact, limits, shown=isinstance(case.damage, bool))


def _strictest(case: Case, name: str, limit: float) -> float:
    wanted = f"{RULES.id}/damage-stage-{name}"
    approved = [each.required for each in case.vessel.spec.approvals if each.criterion == wanted and each.required]
    return max([limit, *approved])


def _wants_more_curve(found: Ruling, flooded: "Flooded") -> bool:
    """A figure from part of the curve is a lower bound, and stands only where it is ample."""
    if found.status == "pass":
        return found.note is _followed_to(flooded.reach_deg or 0) and found.severity[1] < AMPLE - 1
    try:
        return found.status == "not-evaluated" and any(flooded.stability.toward(side).cut_short for side in SIDES)
    except Undetermined:
        return flooded.outcome == "undetermined"


@cache
def _followed_to(heel_deg: float) -> Message:
    return msg("It may be more: the curve was followed to {heel:g}°.", heel=heel_deg)


def _joined(first: Message, second: Message | None) -> Message:
    return Message("{sentence} {note}", {"sentence": first, "note": second}) if second else first
