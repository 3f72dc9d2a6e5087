"""Whether one load's damaged states are another's turned over, as with ice on one side and then on the other."""

from ....hydro.floating import Undetermined
from ...case import Case
from ..craft import annex
from ..parameters import HscParameters
from .flooding import FloodedCase, judged_alike_on_both_sides, unsolved_cases


def floods_as_mirror_image(case: Case, other: Case) -> bool:
    """Each damaged state of `case` mirrors one of `other`, and is held to the same.

    Nothing is flooded to find that out.
    """
    across_m = case.load.centre_m[1]
    if not (case.damage and case.vessel is other.vessel and across_m and abs(across_m + other.load.centre_m[1]) < 1e-6):
        return False
    if not (case.vessel.spec.rules.of(HscParameters) and case.load.without("ice") == other.load.without("ice")):
        return False
    if not (judged_alike_on_both_sides(case) and (annex(case), case.column) == (annex(other), other.column)):
        return False
    try:
        theirs = {(frozenset(each.damage.image), each.damage.full_raking): each for each in unsolved_cases(other)}
        pairs = [
            (each, theirs.get((frozenset(each.damage.opened), each.damage.full_raking)))
            for each in unsolved_cases(case)
        ]
    except Undetermined:
        return False
    return all(opposite and _mirrors(each, opposite) for each, opposite in pairs)


def _mirrors(one: FloodedCase, other: FloodedCase) -> bool:
    return all(any(own.flooded.mirrors(each.flooded, in_order=False) for each in other.finals) for own in one.finals)
