"""GM from her period of roll, by the vessel's own coefficient: period = 2·C·B/√GM."""

import math
import statistics
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import accumulate, pairwise

from ..assessment.assess import case_of
from ..files import InputError
from ..loading import Condition
from ..loading.condition import Weight
from ..text import Message, counted, msg
from ..vessel import Vessel
from ..vessel.missing import Undetermined, needed
from .weighing import LOST_GM

LEAST_ROLLS = 3
# How early or late a hand is, at the first roll and again at the last.
_HAND_S = 0.2
_PERIODS_S = (0.5, 60.0)
# Below this the formula is known to flatter her.
_LEAST_RELIABLE_GM_M = 0.2


@dataclass(frozen=True, slots=True)
class Period:
    """Of one full roll: from one side to the other and back."""

    seconds: float
    uncertainty_s: float
    rolls: int


@dataclass(frozen=True, slots=True)
class TimedRoll:
    """`correction` takes her GM down to the least that the roll allows, where the calculated one is too good."""

    period: Period
    gm_m: float
    uncertainty_m: float
    calculated_gm_m: float
    warns: bool
    findings: tuple[Message, ...]
    correction: Weight | None


def period_by_stopwatch(seconds: float, rolls: int) -> Period:
    if rolls < LEAST_ROLLS:
        raise InputError(msg("Time at least {least} full rolls.", least=LEAST_ROLLS))
    if not _PERIODS_S[0] <= seconds / rolls <= _PERIODS_S[1]:
        raise InputError(msg("No vessel rolls once in {period:g} s.", period=round(seconds / rolls, 2)))
    return Period(seconds / rolls, math.sqrt(2) * _HAND_S / rolls, rolls)


def period_by_taps(times_s: Sequence[float]) -> Period:
    """One tap with each full roll, always at the same side. A missed or a doubled tap is allowed for."""
    gaps = [later - earlier for earlier, later in pairwise(times_s)]
    if len(gaps) < LEAST_ROLLS:
        return period_by_stopwatch(sum(gaps), len(gaps))
    usual = statistics.median_high(gaps)
    if min(gaps) < 0 or not usual > 0:
        raise InputError(msg("The times of the taps must rise."))
    counts = [0, *accumulate(round(gap / usual) for gap in gaps)]
    line = statistics.linear_regression(counts, times_s)
    rough = period_by_stopwatch(line.slope * counts[-1], counts[-1])
    scatter = sum((time - line.intercept - line.slope * n) ** 2 for n, time in zip(counts, times_s, strict=True))
    error = math.sqrt(scatter / (len(counts) - 2) / (len(counts) * statistics.pvariance(counts)))
    if 2 * error > 0.1 * line.slope:
        raise InputError(msg("The taps are too uneven to give a period. Time her again."))
    return Period(line.slope, max(2 * error, rough.uncertainty_s), rough.rolls)


def timed_roll(vessel: Vessel, condition: Condition, period: Period, method: str | None = None) -> TimedRoll:
    """Raises `InputError` where her data gives no coefficient, or the load no GM to compare with."""
    case = case_of(vessel, condition, method, damage=False)
    try:
        roll = needed(vessel.spec.roll, "roll.coefficient")
        breadth = needed(vessel.spec.dimensions.breadth_m, "dimensions.breadth_m")
        calculated, solid = case.stability.gm_m, case.stability.gm_solid_m
    except Undetermined as unknown:
        raise InputError(msg("The timed roll cannot be used. {why}", why=unknown.reason)) from unknown
    gm = (2 * roll.coefficient * breadth / period.seconds) ** 2
    uncertainty = 2 * gm * math.hypot(roll.uncertainty, period.uncertainty_s / period.seconds)
    findings = [
        counted(
            "{count} roll of {period:.2f} s gives a GM of {gm:.2f} m (±{spread:.2f} m); calculated: {entered:.2f} m.",
            "{count} rolls of {period:.2f} s give a GM of {gm:.2f} m (±{spread:.2f} m); calculated: {entered:.2f} m.",
            count=period.rolls,
            period=period.seconds,
            gm=gm,
            spread=uncertainty,
            entered=calculated,
        )
    ]
    correction = None
    if gm + uncertainty < calculated:
        findings.append(msg("She is less stable than calculated. Look for weight high up, and for loose water."))
        moment = math.ceil(100 * case.load.mass_t * (calculated - gm + uncertainty)) / 100
        x, y, z = (round(axis, 2) for axis in case.load.centre_m)
        correction = Weight(
            name=LOST_GM.key, name_pl=LOST_GM.text("pl"), mass_t=0.0, centre_m=(x, y, z), free_surface_moment_tm=moment
        )
    elif gm - uncertainty > solid:
        findings.append(
            msg(
                "She rolls faster than her load explains, and no credit is taken for it. Count full rolls, there and "
                "back, with the moorings slack and in calm water."
            )
        )
    if gm < _LEAST_RELIABLE_GM_M:
        findings.append(msg("With so slow a roll the method is unreliable: her real GM may be less still."))
    warns = len(findings) > 1
    if not warns:
        findings.append(msg("The roll agrees with the entered load."))
    return TimedRoll(period, gm, uncertainty, calculated, warns, tuple(findings), correction)
