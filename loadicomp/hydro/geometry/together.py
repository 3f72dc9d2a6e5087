"""Many floaters solved side by side, so that each solid is cut once a step for all that have it."""

from collections import defaultdict
from collections.abc import Sequence
from functools import lru_cache

import numpy as np

from ...abandoning import stop_if_abandoned
from ...solids import Solid
from ...solids.immersion import Immersion
from .equilibrium import Floater, Work
from .search import Answer, Question

# Bounds the memory, whatever the number of cases.
_MOST_AT_ONCE = 250


def run_together(jobs: Sequence[tuple[Floater, Work[object]]]) -> None:
    """What each piece of work finds is left with its floater."""
    for first in range(0, len(jobs), _MOST_AT_ONCE):
        batch = jobs[first : first + _MOST_AT_ONCE]
        asking = [(floater, work, questions) for floater, work in batch if (questions := next(work, None))]
        while asking:
            stop_if_abandoned()
            answered = zip(asking, _answers([(floater, questions) for floater, _, questions in asking]), strict=True)
            asking = []
            for (floater, work, _), answers in answered:
                try:
                    asking.append((floater, work, work.send(answers)))
                except StopIteration:
                    continue


def _answers(asked: list[tuple[Floater, list[Question]]]) -> list[list[Answer]]:
    solids = {solid for floater, _ in asked for parts in floater.groups for solid, _ in parts}
    if len(asked) <= len(solids):
        return [floater.answers(questions) for floater, questions in asked]

    # A slot is one level of one question: the sea's, or a pool's.
    axes: list[float] = []
    levels: list[float] = []
    surfaces: list[int] = []
    slots: dict[Solid, list[int]] = defaultdict(list)
    weights: dict[Solid, list[float]] = defaultdict(list)
    for floater, questions in asked:
        groups, first = len(floater.groups), len(levels)
        for its_axes, its_levels, _ in floater.with_levels_found(questions):
            surfaces += [len(axes) // 9] * groups
            axes += its_axes
            levels += its_levels
        for group, parts in enumerate(floater.groups):
            for solid, weight in parts:
                slots[solid] += range(first + group, len(levels), groups)
                weights[solid] += [weight] * len(questions)

    slot_axes = np.array(axes).reshape(-1, 3, 3)[surfaces].transpose(1, 0, 2)
    cuts = np.zeros((11, len(levels)))
    cuts[-1] = levels
    for solid, its_slots in slots.items():
        stop_if_abandoned()
        where = np.array(its_slots)
        cuts[:-1, where] += _alone(solid).cut(slot_axes[:, where], cuts[-1, where, None])[:, :, 0] * weights[solid]
    rows = iter(cuts.T.tolist())
    return [[[next(rows) for _ in floater.groups] for _ in questions] for floater, questions in asked]


@lru_cache(maxsize=256)
def _alone(solid: Solid) -> Immersion:
    return Immersion([(solid, 1.0)])
