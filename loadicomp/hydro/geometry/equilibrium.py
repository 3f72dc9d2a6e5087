"""A weight on a set of solids, balanced at many heels at once."""

from collections.abc import Generator, Iterable, Sequence
from typing import TypeVar

import numpy as np

from ...files.models import Point
from ...lazy import cached_property
from ...solids.filling import fill
from ...solids.immersion import Immersion, Part
from ..floating import Array
from .guessing import Spread
from .search import Answer, Balance, Place, Pool, Question, Weight, mirrored_cuts, search

# For the last step of a search. Upright it is finer, since GM's error is of the step and not of its square.
_TOLERANCE = 2e-3
_UPRIGHT_TOLERANCE = 5e-5

T = TypeVar("T")
Guess = tuple[float, Place]
# A calculation that asks for its cuts a batch at a time, so that many can be run side by side.
Work = Generator[list[Question], list[Answer], T]


class Floater:
    """Buoyant `parts` that carry `volume_m3` of water's weight at `centre_m`, and the `pools` of sea water inside.

    The first part encloses the others. A pool is a space and the volume in it.
    """

    def __init__(
        self,
        parts: Sequence[Part],
        volume_m3: float,
        centre_m: Point,
        pools: Sequence[tuple[Sequence[Part], float]] = (),
    ) -> None:
        self.centre_m = centre_m
        self.groups = parts, *(space for space, _ in pools)
        self._spread, *pool_spreads = map(Spread.of, self.groups)
        self.buoyancy_m3, capacities = self._spread.volume_m3, [spread.volume_m3 for spread in pool_spreads]
        self.bounds_m = aft, forward, port, starboard, keel, top = parts[0][0].bounds_m
        held = tuple(Pool(min(volume, most), most) for (_, volume), most in zip(pools, capacities, strict=True))
        self.carried_m3 = volume_m3 + sum(pool.volume_m3 for pool in held)
        lesser = min(self.carried_m3, self.buoyancy_m3 - self.carried_m3)
        self._weight = Weight(volume_m3, centre_m, held, forward - aft, min(starboard - port, top - keel), lesser)
        self._waters = [(pool.volume_m3, spread) for pool, spread in zip(held, pool_spreads, strict=True)]
        moment = volume_m3 * centre_m[0] + sum(volume * spread.x for volume, spread in self._waters)
        self._carried_x_m = moment / self.carried_m3
        self._balances: dict[float, Balance] = {}

    @property
    def sinks(self) -> bool:
        return self.carried_m3 >= self.buoyancy_m3 * (1 - 1e-9)

    @property
    def upright(self) -> Balance:
        return self.at([0.0])[0]

    @cached_property
    def solids(self) -> Immersion:
        return Immersion(*self.groups)

    def at(self, heels: Sequence[float]) -> list[Balance]:
        """At these heels, in radians."""
        return self.run(self.heeling(heels))

    def run(self, work: Work[T]) -> T:
        try:
            questions = next(work)
            while True:
                questions = work.send(self.answers(questions))
        except StopIteration as end:
            result: T = end.value
            return result

    def heeling(self, heels: Sequence[float]) -> Work[list[Balance]]:
        """From no guess. What is found is kept."""
        if new := [heel for heel in heels if heel not in self._balances]:
            self._balances.update(zip(new, (yield from self.settling(map(self._guess, new))), strict=True))
        return [self._balances[heel] for heel in heels]

    def mirroring(self, balances: Sequence[Balance]) -> Work[list[Balance]]:
        """At the opposite heels, where her solids are symmetric though G is off the centreline.

        The cuts already made serve again, and are most often near enough to need no more.
        """
        guesses = [(-each.heel, [each.last_cut[0], *[cut[-1] for cut in each.last_cut[1]]]) for each in balances]
        return self.settling(guesses, [mirrored_cuts(each.last_cut[1]) for each in balances])

    def settling(self, guesses: Iterable[Guess], known: list[Answer] | None = None) -> Work[list[Balance]]:
        """`known` are the cuts at those very guesses."""
        searches = [
            search(self._weight, heel, place, _TOLERANCE if heel else _UPRIGHT_TOLERANCE) for heel, place in guesses
        ]
        found: dict[int, Balance] = {}
        asked = dict(enumerate(map(next, searches)))
        while asked:
            answers, known = known or (yield list(asked.values())), None
            for index, answer in zip(list(asked), answers, strict=True):
                try:
                    asked[index] = searches[index].send(answer)
                except StopIteration as end:
                    found[index] = end.value
                    del asked[index]
        return [found[index] for index in range(len(searches))]

    def answers(self, questions: list[Question]) -> list[Answer]:
        axes, levels = _arrays(self.with_levels_found(questions))
        cuts = np.concatenate([self.solids.cut(axes, levels), levels[None]])
        answers: list[Answer] = cuts.transpose(1, 2, 0).tolist()
        return answers

    def with_levels_found(self, questions: list[Question]) -> list[Question]:
        pools = self._weight.pools
        if not pools or not (stranded := [question for question in questions if question[2]]):
            return questions
        planes, guesses = _arrays(stranded)
        found = iter(
            fill(self._pools, planes, np.array([pool.volume_m3 for pool in pools]), guesses[:, 1:])[1].tolist()
        )
        return [(axes, [levels[0], *next(found)] if lost else levels, False) for axes, levels, lost in questions]

    @cached_property
    def _pools(self) -> Immersion:
        return Immersion(*self.groups[1:])

    def _guess(self, heel: float) -> Guess:
        trim, level = self._spread.afloat(self.carried_m3, self._carried_x_m, heel)
        return heel, [trim, level, *[spread.level(volume, heel, trim) for volume, spread in self._waters]]


def _arrays(questions: list[Question]) -> tuple[Array, Array]:
    table = np.array([(*axes, *levels) for axes, levels, _ in questions])
    return table[:, :9].reshape(-1, 3, 3).transpose(1, 0, 2), table[:, 9:]
