"""Where passing ends, along a line of whole steps: boxes, tens of kilograms, millimetres of ice."""

import math
from collections.abc import Callable
from typing import NamedTuple

from .trials import Trial

Attempt = Callable[[int], Trial]
_ROUNDS = 5
_SHORT = 0.25


class Probe(NamedTuple):
    steps: int
    trial: Trial


def furthest(attempt: Attempt, start: Trial, top: int, stride: int) -> tuple[int, Trial | None]:
    """The most steps up to which she passes all the way, and the trial one step on (None at `top`).

    She may fail for a stretch and pass again beyond it, so this walks up from `start`, which passes. It never goes
    further than `stride`, nor past the point where the trend of any criterion meets its limit, which keeps it from
    stepping over a dip; and where the limits that apply change, it tries both sides of the change.
    """
    known: dict[int, Trial] = {}

    def tried(steps: int) -> Trial:
        if steps not in known:
            known[steps] = attempt(steps)
        return known[steps]

    here, ahead = Probe(0, start), 1
    while here.steps < top:
        there = Probe(min(ahead, top), tried(min(ahead, top)))
        while there.steps - here.steps > 1 and there.trial.passes and there.trial.regime != here.trial.regime:
            middle = (here.steps + there.steps) // 2
            there = Probe(middle, tried(middle))
        if not there.trial.passes:
            last, beyond = edge(tried, here, there)
            return last.steps, beyond.trial
        ahead = there.steps + _safe_stride(here, there, stride)
        ahead = min([ahead, *(steps for steps in known if steps > there.steps)])
        here = there
    return top, None


def edge(attempt: Attempt, good: Probe, bad: Probe) -> tuple[Probe, Probe]:
    """Closes in from a probe that passes and one that does not, in either order, until they are neighbours."""
    slow = 0
    while (gap := abs(bad.steps - good.steps)) > 1:
        share = _crossing(good.trial, bad.trial) if slow < 2 else None
        distance = min(max(math.floor(gap * (0.5 if share is None else share) + 1e-6), 1), gap - 1)
        steps = good.steps + (distance if bad.steps > good.steps else -distance)
        probe = Probe(steps, attempt(steps))
        good, bad = (probe, bad) if probe.trial.passes else (good, probe)
        slow = slow + 1 if share is not None and 2 * abs(bad.steps - good.steps) > gap else 0
    return good, bad


def proved(screened: Attempt, whole: Attempt, good: int, far: int) -> tuple[int, Trial | None] | None:
    """The nearest to `far`, coming from `good`, that passes a full assessment, and the trial one step beyond it.

    The quick `screened` trials find it, and each full one that refutes them teaches them another damage case.
    None where not even `good` passes.
    """
    for attempt in (*[screened] * _ROUNDS, whole):
        beyond = None
        if not (trial := attempt(far)).passes:
            if not (start := attempt(good)).passes:
                return None
            (far, _), (_, beyond) = edge(attempt, Probe(good, start), Probe(far, trial))
        if whole(far).passes:
            return far, beyond
    return None


def proved_all_the_way(screened: Attempt, whole: Attempt, top: int, stride: int) -> tuple[int, Trial | None]:
    """As `furthest`, for a craft with damage cases. She must pass a full assessment with no steps at all.

    The `screened` trials walk the whole way. Full ones then try the end, the middle, and at least every `stride`; one
    that refutes the walk teaches it another damage case, and it is made again as far as that point. Where the two ends
    are no more than a quarter of a stride apart, the middle is left to a screened trial.
    """
    for _ in range(_ROUNDS):
        far, beyond = furthest(screened, whole(0), top, stride)
        parts = max(math.ceil(far / stride), 2)
        checks = dict.fromkeys(math.ceil(far * part / parts) for part in range(parts, 0, -1))
        between = whole if far > _SHORT * stride else screened
        refuted = next((steps for steps in checks if not (whole if steps == far else between)(steps).passes), None)
        if refuted is None:
            return far, beyond
        top = refuted
    return furthest(whole, whole(0), top, stride)


def _safe_stride(behind: Probe, here: Probe, stride: int) -> int:
    if behind.trial.regime != here.trial.regime:
        return 1  # The trend is not known yet.
    before, reach = behind.trial.spares, float(stride)
    for name, spare in here.trial.spares.items():
        fall = (before.get(name, spare) - spare) / (here.steps - behind.steps)
        if fall > 0:
            reach = min(reach, spare / fall)
    return max(math.floor(reach + 1e-6), 1)


def _crossing(good: Trial, bad: Trial) -> float | None:
    """The share of the way at which the first criterion meets its limit, were they all straight lines."""
    before = good.spares
    shares = [
        before[name] / (before[name] - spare) for name, spare in bad.spares.items() if spare < 0 <= before.get(name, -1)
    ]
    return min(shares, default=None)
