"""Every criterion that a verdict rests on: of the load as entered, of her other loads, and of each other reading."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from ..hydro.floating import Undetermined
from ..rules import LIMITS, rule_sets
from ..rules.approvals import check_approvals
from ..rules.case import ICE_FREE, Case
from ..rules.criterion import Criterion, worst
from ..rules.damage import floods_as_mirror_image
from ..rules.rule_set import OUTSTANDING, Clause, RuleSet
from ..text import msg
from .draughts import as_read
from .other_loads import OtherLoad, other_loads
from .unknowns import Unknown, unknowns

# A criterion, and the case whose curve it was found on.
Judged = tuple[Criterion, Case]


def judged(case: Case, unlisted: dict[str, Criterion] | None = None, passed: Sequence[Case] = ()) -> Iterator[Judged]:
    """Each as it is worked out, so that a search may stop at the first that is not met.

    Those of another load or reading are given only where they add something against her. A search follows the
    trend of the other loads' passes too, which are added to `unlisted`; and it may know of loads that have `passed`
    with every damage case.
    """
    check_approvals(case.vessel, rule_sets(case.vessel))
    unmet: dict[str, str] = {}
    for _, _, calculated, checked in _clauses(case):
        criterion = as_read(case, calculated)
        if criterion.status in ("fail", "not-evaluated"):
            unmet[criterion.id] = criterion.status
        yield criterion, checked
    loads = [case]
    for other in other_loads(case):
        # Once she has failed, no more damage cases are worked out; nor for the mirror image of a load that passed.
        is_settled = "fail" in unmet.values() or (
            not unmet and any(floods_as_mirror_image(other.case, each) for each in (*loads, *passed))
        )
        yield from _of_other_load(other, False if is_settled else case.damage, unmet, unlisted)
        loads.append(other.case)
    asked: set[str] = set()
    for load in loads if "fail" not in unmet.values() else ():
        yield from _of_other_readings(load, unmet, asked)


def _clauses(case: Case) -> Iterator[tuple[RuleSet, Clause, Criterion, Case]]:
    for rules in rule_sets(case.vessel):
        for clause in rules.clauses:
            if (case.intact or clause.damage) and (clause.when is None or clause.when(case)):
                yield rules, clause, rules.judge(clause, case), clause.checked(case)


def _of_other_load(
    other: OtherLoad, damage: bool | frozenset[str], unmet: dict[str, str], unlisted: dict[str, Criterion] | None
) -> Iterator[Judged]:
    case = other.case if damage == other.case.damage else replace(other.case, damage=damage)
    prefix = "-".join(change.name for change in other.changes)
    for rules, clause, criterion, checked in _clauses(case):
        is_news = _is_against_her(criterion) and unmet.get(criterion.id) not in ("fail", criterion.status)
        if is_news:
            unmet[criterion.id] = criterion.status
        if is_news or (prefix == ICE_FREE and (clause.like or clause.name) in rules.listed_ice_free):
            title = criterion.title
            for change in other.changes:
                title = change.title(title)
            yield replace(criterion, id=f"{rules.id}/{clause.prefixed(prefix)}", title=title), checked
        elif unlisted is not None and criterion.status == "pass":
            unlisted[f"{rules.id}/{clause.prefixed(prefix)}"] = criterion
    case.forget()


def _of_other_readings(case: Case, unmet: dict[str, str], asked: set[str]) -> Iterator[Judged]:
    """Each unknown alone, so that the one which matters is named; then all together."""
    every = list(unknowns(case))
    for tried in (*([unknown] for unknown in every), *([every] if len(every) > 1 else [])):
        if not asked.intersection(unknown.name for unknown in tried) and (doubt := _doubt(case, tried, unmet)):
            asked.add(tried[0].name)
            yield doubt, case


def _doubt(case: Case, tried: Sequence[Unknown], unmet: dict[str, str]) -> Criterion | None:
    """The worst criterion on that reading, where it is not met. It is no failure, for the reading may be wrong."""
    first = tried[0]
    reading = replace(case, damage=case.damage and any(unknown.damage for unknown in tried))
    try:
        for unknown in tried:
            reading = unknown.at_worst(reading)
    except Undetermined:
        title = msg("Her stability in this load")
        return Criterion(
            f"{LIMITS.id}/{first.name}", title, LIMITS.document, "", "", "not-evaluated", note=first.ask, asks=True
        )
    against = [
        replace(criterion, id=f"{rules.id}/{clause.prefixed(first.name)}")
        for rules, clause, criterion, _ in _clauses(reading)
        if _is_against_her(criterion) and criterion.id not in unmet
    ]
    reading.forget()
    if not against:
        return None
    found = worst(against)
    title = first.title(found.title)
    return replace(found, title=title, status="not-evaluated", note=first.ask, variant="", marks=(), asks=True)


def _is_against_her(criterion: Criterion) -> bool:
    """The load as entered already says so where damage cases are outstanding."""
    return criterion.status in ("fail", "not-evaluated") and criterion.note is not OUTSTANDING
