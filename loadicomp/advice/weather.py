"""The wind in which this load would fail its criteria of wind."""

import math
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from functools import partial

from ..assessment.verdict import verdict_of
from ..assessment.wind import assumed_wind, speed_m_s, wind_pressure_pa
from ..loading import Condition
from ..rules import books_of
from ..rules.wind import Wind, wind_of
from ..vessel import Vessel
from ..vessel.provisions import Parameters
from .search import Probe, edge
from .trials import Stop, Trial, Trials, trials_of

_STEP_M_S = 0.1
_STRONGEST_M_S = 60.0


@dataclass(frozen=True, slots=True)
class WindLimit:
    """`limit` is the strongest wind in which the criteria of wind are met, in the waves that the rule assumes."""

    assumed: Wind
    limit: Wind
    stop: Stop | None


def wind_limit(vessel: Vessel, condition: Condition, method: str | None = None) -> WindLimit | None:
    """Of the intact vessel. None where no criterion that depends on the wind's strength was evaluated."""
    trials = trials_of(vessel, condition, method)
    start = trials.intact(condition)
    assumed = assumed_wind(vessel.spec, start.criteria)
    least = min(_limits(trials, condition, start), key=lambda limit: limit[0], default=None)
    return WindLimit(assumed, wind_of(least[0]), least[1]) if assumed and least else None


def _limits(trials: Trials, condition: Condition, start: Trial) -> Iterator[tuple[float, Stop | None]]:
    for book in books_of(trials.vessel.spec):
        windy = [each for each in start.criteria if each.id.startswith(f"{book.id}/") and wind_pressure_pa(each)]
        if windy and book.wind.keys_for:
            blown = partial(_blown, book.parameters, book.wind.keys_for)
            yield _searched(partial(_in_wind, trials, condition, {each.id for each in windy}, blown))
            continue
        for each in windy:
            if each.attained is not None and each.required:
                # The ratio falls as the pressure rises, and so with the square of the speed.
                ratio = max(each.attained, 0.0) / each.required
                yield (speed_m_s(each) or 0.0) * math.sqrt(ratio), Stop(each.id, each.title)


def _searched(attempt: Callable[[int], Trial]) -> tuple[float, Stop | None]:
    top = round(_STRONGEST_M_S / _STEP_M_S)
    calm, storm = Probe(1, attempt(1)), Probe(top, attempt(top))
    if not calm.trial.passes:
        return 0.0, calm.trial.stop
    if storm.trial.passes:
        return _STRONGEST_M_S, None
    last, beyond = edge(attempt, calm, storm)
    return last.steps * _STEP_M_S, beyond.trial.stop


def _in_wind(
    trials: Trials, condition: Condition, ids: set[str], blown: Callable[[Vessel, float], Vessel], steps: int
) -> Trial:
    criteria = trials.intact(condition, blown(trials.vessel, steps * _STEP_M_S)).criteria
    windy = [each for each in criteria if each.id in ids]
    verdict, governing, summary = verdict_of(windy)
    return Trial(verdict, summary, governing, windy)


def _blown(
    kind: type[Parameters], keys_for: Callable[[float], Mapping[str, object]], vessel: Vessel, wind_m_s: float
) -> Vessel:
    return vessel.changed(rules=vessel.spec.rules.changed(kind, **keys_for(wind_m_s)))
