"""A weight on a set of solids, balanced at many heels at once."""

from collections.abc import Iterable, Sequence
from functools import cached_property

import numpy as np

from ...files.models import Point
from ...solids.filling import fill
from ...solids.immersion import Immersion, Part
from .guessing import Spread
from .search import Answer, Balance, Place, Pool, Question, Weight, search

# Of the hull's depth, for the last step. Upright it is finer, since GM's error is of the step and not of its square.
_TOLERANCE = 2e-3
_UPRIGHT_TOLERANCE = 5e-5

Guess = tuple[float, Place]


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
        self._spaces = [space for space, _ in pools]
        self.solids = Immersion(parts, *self._spaces)
        self.buoyancy_m3, *capacities = self.solids.volumes_m3.tolist()
        self.bounds_m = aft, forward, port, starboard, keel, top = parts[0][0].bounds_m
        held = tuple(Pool(min(volume, most), most) for (_, volume), most in zip(pools, capacities, strict=True))
        self._weight = Weight(volume_m3, centre_m, held, forward - aft, min(starboard - port, top - keel))
        self._carried_m3 = volume_m3 + sum(pool.volume_m3 for pool in held)
        self._spread, *self._pool_spreads = map(Spread.of, (parts, *self._spaces))
        self._balances: dict[float, Balance] = {}

    @property
    def sinks(self) -> bool:
        return self._carried_m3 >= self.buoyancy_m3 * (1 - 1e-9)

    @property
    def upright(self) -> Balance:
        return self.at([0.0])[0]

    def at(self, heels: Sequence[float]) -> list[Balance]:
        """At these heels, in radians, from no guess."""
        if new := [heel for heel in heels if heel not in self._balances]:
            self._balances.update(zip(new, self.settle(map(self._guess, new)), strict=True))
        return [self._balances[heel] for heel in heels]

    def settle(self, guesses: Iterable[Guess]) -> list[Balance]:
        depth = self._weight.depth_m
        searches = [
            search(self._weight, heel, place, depth * (_TOLERANCE if heel else _UPRIGHT_TOLERANCE))
            for heel, place in guesses
        ]
        found: dict[int, Balance] = {}
        asked = dict(enumerate(map(next, searches)))
        while asked:
            for index, answer in zip(list(asked), self._answers(list(asked.values())), strict=True):
                try:
                    asked[index] = searches[index].send(answer)
                except StopIteration as end:
                    found[index] = end.value
                    del asked[index]
        return [found[index] for index in range(len(searches))]

    def _answers(self, questions: list[Question]) -> list[Answer]:
        table = np.array(questions)
        axes, levels = table[:, 1:10].reshape(-1, 3, 3).transpose(1, 0, 2), table[:, 10:]
        if self._spaces and (hard := [index for index, question in enumerate(questions) if question[0]]):
            volumes = np.array([pool.volume_m3 for pool in self._weight.pools])
            levels[hard, 1:] = fill(self._pools, axes[:, hard], volumes, levels[hard, 1:])[1]
        answers: list[Answer] = (
            np.concatenate([self.solids.cut(axes, levels), levels[None]]).transpose(1, 2, 0).tolist()
        )
        return answers

    @cached_property
    def _pools(self) -> Immersion:
        return Immersion(*self._spaces)

    def _guess(self, heel: float) -> Guess:
        volume, (x, _, _), pools, *_ = self._weight
        waters = list(zip(pools, self._pool_spreads, strict=True))
        moment = volume * x + sum(pool.volume_m3 * spread.x for pool, spread in waters)
        trim, level = self._spread.afloat(self._carried_m3, moment / self._carried_m3, heel)
        return heel, [trim, level, *(spread.level(pool.volume_m3, heel, trim) for pool, spread in waters)]
