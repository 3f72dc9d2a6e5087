"""A rule set as a list of clauses, and the one place where a clause's finding is judged."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, field, replace
from typing import Literal, NamedTuple

from ..abandoning import stop_if_abandoned
from ..hydro.floating import SIDES, Side, Sinks, Undetermined
from ..hydro.stability import Capsizes
from ..text import Message, msg
from ..vessel.rule_parameters import Approval
from .case import ICE_FREE, Boat, Case
from .criterion import Criterion, Finding, Mark, NotApplicable, Status, margin_of, severity_of, status_of

Check = Callable[[Boat], Finding]
OUTSTANDING = msg("The damage cases have not been calculated yet.")
_NO_FIGURE = Finding("at-least", None, None)


@dataclass(frozen=True, slots=True)
class Notice:
    """A warning, or a piece of a rule's advice. Neither changes the verdict.

    A warning that `doubts_her_data` is a caution as well.
    """

    kind: Literal["warning", "advice"]
    message: Message
    doubts_her_data: bool = False


@dataclass(frozen=True)
class Clause:
    """A check may raise `NotApplicable`, `Undetermined` (not evaluated) or `Capsizes` (it fails).

    `toward`: the smaller margin of `both` sides counts, or the side of the `list`, or it has `no-side`.
    `when`: a clause that has no bearing on this vessel or load is left out of the result.
    `on`: derives the load that is checked. `like`: the clause whose approvals this one shares.
    """

    name: str
    reference: str
    title: Message
    unit: str
    check: Check
    toward: Literal["both", "list", "no-side"] = "both"
    when: Callable[[Case], object] | None = None
    on: Callable[[Case], Case] | None = None
    damage: bool = False
    like: str | None = None

    def prefixed(self, prefix: str) -> str:
        """Its name where it is judged on another load or reading."""
        own = self.like or self.name
        return f"{self.name.removesuffix(own)}{prefix}-{own}"

    def checked(self, case: Case) -> Case:
        """The case whose curve it is judged on."""
        try:
            return case.once(self.on) if self.on else case
        except Undetermined:
            return case


class Ruling(NamedTuple):
    """A finding held to its limit. It is made into a `Criterion` only where it is shown or stored."""

    severity: tuple[int, float]
    status: Status
    finding: Finding
    required: float | None
    note: Message | None
    marks: Iterable[Mark] = ()
    side: Side | None = None
    variant: str = ""
    approval: str | None = None


@dataclass
class RuleSet:
    """`greatest_relief` is the share by which an approval may ease a limit, and `fixed` those it may not.

    The results of `listed_ice_free` before icing are given even where they are met.
    """

    id: str
    document: Message
    clauses: list[Clause] = field(default_factory=list)
    notices: Callable[[Case], Iterable[Notice]] = lambda case: ()
    greatest_relief: float | None = None
    fixed: tuple[str, ...] = ()
    listed_ice_free: tuple[str, ...] = ()

    def clause(
        self,
        name: str,
        reference: str,
        title: Message,
        unit: str,
        *,
        toward: Literal["both", "list", "no-side"] = "both",
        when: Callable[[Case], object] | None = None,
        on: Callable[[Case], Case] | None = None,
        damage: bool = False,
    ) -> Callable[[Check], Check]:
        def register(check: Check) -> Check:
            self.clauses.append(Clause(name, reference, title, unit, check, toward, when, on, damage))
            return check

        return register

    def repeat(
        self,
        prefix: str,
        names: Iterable[str],
        title: Callable[[Message], Message],
        when: Callable[[Case], object],
        on: Callable[[Case], Case],
    ) -> None:
        """The named clauses once more, on a derived load."""
        wanted = tuple(names)
        self.clauses += [
            replace(
                clause,
                name=f"{prefix}-{clause.name}",
                title=title(clause.title),
                when=_both(clause.when, when),
                on=on,
                like=clause.name,
            )
            for clause in self.clauses
            if clause.name in wanted
        ]

    def judge(self, clause: Clause, case: Case) -> Criterion:
        return self.criterion(clause, self.ruling(clause, case, clause.check))

    def ruling(self, clause: Clause, case: Case, check: Check, symmetric: bool = False) -> Ruling:
        """`check` may stand in for the clause's own, as for one damage case of many. Where it is known to be
        `symmetric`, one side stands for both."""
        approval = self._approval(clause, case)
        if approval and approval.waived:
            return _unjudged("not-applicable", msg("Waived for this vessel."), approval.reference)
        if clause.damage and not case.damage:
            return _unjudged("not-evaluated", OUTSTANDING)
        if clause.damage:
            stop_if_abandoned()
        try:
            checked = case.once(clause.on) if clause.on else case
            first, *others = _sides(clause, checked)
        except Undetermined as unknown:
            return _undetermined(unknown)
        if checked is not case:
            approval = self._approval(clause, checked)
            approval = None if approval and approval.waived else approval
        worse = self._toward(clause, check, checked.boat(first), approval)
        for side in () if symmetric else others:
            other = self._toward(clause, check, checked.boat(side), approval)
            worse = other if other.severity < worse.severity else worse
        return worse

    def criterion(self, clause: Clause, ruling: Ruling) -> Criterion:
        _, status, finding, required, note, marks, side, variant, approval = ruling
        return Criterion(
            f"{self.id}/{clause.name}",
            clause.title,
            self.document,
            clause.reference,
            clause.unit,
            status,
            finding.sense,
            finding.attained,
            required,
            side,
            variant,
            note,
            tuple(finding.working),
            tuple(marks),
            approval,
        )

    def _toward(self, clause: Clause, check: Check, boat: Boat, approval: Approval | None) -> Ruling:
        try:
            finding = check(boat)
        except NotApplicable as exemption:
            return _unjudged("not-applicable", exemption.reason)
        except Undetermined as unknown:
            return _undetermined(unknown)
        required = approval.required if approval else finding.required
        if approval and not self._may_ease(finding, required):
            cause = msg("The limit of {reference} is eased more than the rule allows.", reference=approval.reference)
            return _unjudged("not-evaluated", cause)
        status = status_of(finding, required)
        return Ruling(
            severity_of(status, margin_of(finding.sense, finding.attained, required)),
            status,
            finding,
            required,
            finding.undecided if status == "not-evaluated" else finding.note,
            finding.marks,
            None if clause.toward == "no-side" else boat.side,
            boat.case.variant,
            approval.reference if approval else finding.approval,
        )

    def _approval(self, clause: Clause, case: Case) -> Approval | None:
        """The most particular one: for this very clause before its like."""
        if not case.vessel.spec.approvals:
            return None
        approvals = case.once(_approvals)
        ice_free = clause.prefixed(ICE_FREE) if ICE_FREE in case.variant.split() else None
        for name in (ice_free, clause.name, clause.like):
            if name and (approval := approvals.get(f"{self.id}/{name}")):
                return approval
        return None

    def _may_ease(self, finding: Finding, approved: float | None) -> bool:
        if self.greatest_relief is None or not finding.required:
            return True
        share = self.greatest_relief if finding.sense in ("at-most", "less-than") else -self.greatest_relief
        sense: Literal["at-most", "at-least"] = "at-most" if share > 0 else "at-least"
        return status_of(Finding(sense, approved, None), finding.required * (1 + share)) == "pass"


def _approvals(case: Case) -> dict[str, Approval]:
    """By criterion: the first for this column, or else the first for any."""
    listed = case.vessel.spec.approvals[::-1]
    return {each.criterion: each for column in (None, case.column) for each in listed if each.when == column}


def _undetermined(unknown: Undetermined) -> Ruling:
    return _unjudged("fail" if isinstance(unknown, Capsizes | Sinks) else "not-evaluated", unknown.reason)


def _unjudged(status: Status, note: Message, approval: str | None = None) -> Ruling:
    return Ruling(severity_of(status, None), status, _NO_FIGURE, None, note, approval=approval)


def _sides(clause: Clause, case: Case) -> tuple[Side, ...]:
    """The side of the list comes first, so that it is the one reported where both are alike."""
    if clause.toward == "no-side":
        return SIDES[:1]
    sides = case.once(_low_side_first)
    if clause.toward == "list" and len(sides) > 1 and case.stability.toward(sides[1]).is_high_side:
        return sides[:1]
    return sides


def _low_side_first(case: Case) -> tuple[Side, ...]:
    try:
        return SIDES if case.stability.side == SIDES[0] else SIDES[::-1]
    except Undetermined:
        return SIDES[:1]  # The check meets the same cause, unless it does not apply.


def _both(first: Callable[[Case], object] | None, second: Callable[[Case], object]) -> Callable[[Case], object]:
    return second if first is None else lambda case: first(case) and second(case)
