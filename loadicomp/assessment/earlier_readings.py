"""Readings are of one load. What they showed against it outlives a change of load, until they are taken again."""

from dataclasses import replace

from ..loading import Condition
from ..loading.observations import Observations
from ..rules import LIMITS
from ..rules.case import Case
from .cautions import against_the_draughts, against_the_roll
from .draughts import as_read, entered_as_unexplained_t


def carried_over(before: Case, after: Condition) -> Observations | None:
    """The readings for the changed load `after`. Only a weight entered as unexplained accounts for an overload."""
    read = before.condition.readings
    if read is None:
        return None
    deeper_m = _beyond_the_load_line_m(before) if read.draughts_m else read.deeper_m
    draughts = bool(deeper_m or against_the_draughts(before)) if read.draughts_m else read.draughts_differed
    roll = bool(against_the_roll(before)) if read.roll_period_s else read.roll_differed
    if entered_as_unexplained_t(after) > entered_as_unexplained_t(before.condition):
        deeper_m = 0.0
    left = Observations(draughts_differed=draughts, roll_differed=roll, deeper_m=deeper_m)
    return None if left == Observations() else left


def _beyond_the_load_line_m(case: Case) -> float:
    """How much deeper than calculated she was read, where that put her beyond it."""
    intact = replace(case, damage=False)
    for clause in LIMITS.clauses:
        if clause.name == "load-line" and (clause.when is None or clause.when(intact)):
            calculated = LIMITS.judge(clause, intact)
            if calculated.attained is not None:
                return (as_read(intact, calculated).attained or 0.0) - calculated.attained
    return 0.0
