"""The search for the worst stage on the way to a final state. Stages are compared as bare numbers.

A stage has a share of her final water in each compartment. The quarters are tried first, with the intact and the
final state at the ends. A span is then halved wherever a figure, changing as fast as it does nearby, could come to its
limit; and last the least figure is closed in on, wherever it is not ample.
"""

import math
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import cache, partial
from itertools import pairwise
from operator import sub
from typing import TYPE_CHECKING, NamedTuple

from ....hydro.floating import SIDES, Undetermined
from ....hydro.stability import Stability
from ....lazy import cached_property
from .ripples import TIPS_OVER_DEG, past_ripples, tipping_deg

if TYPE_CHECKING:
    from ....hydro.geometry.damage import Flooded

# A figure from part of the curve is a lower bound. It stands only where it is so many times its limit.
AMPLE = 2.0
# A stage's short curve is also the coarser, so it gives no narrow pass.
_NARROW = 1.05
_GZ, _RANGE = range(2)
_FIRST_SHARES = (0.25, 0.5, 0.75)
_NEXT_TO_THE_ENDS = (0.001, 0.999)
_FINEST_SPAN = 1 / 16
_FINEST_NEAR_THE_LEAST = 1 / 128
_BEYOND_LIST_DEG = 15
_SLIGHT_DEG = 10


_Wanted = tuple["_StageSearch", float, "Flooded"]


class StageFigures(NamedTuple):
    """The lesser toward her two sides."""

    gz_m: float
    range_deg: float


class Stage(NamedTuple):
    """Without `figures` she is lost at this stage, or it could not be worked out.

    `cut_short`: toward one side, the curve ends before she floods or capsizes, so the figures are lower bounds.
    `tips_deg`: the heel from which she would fall to her high side, unless that is only to a slight loll.
    """

    share: float
    flooded: "Flooded"
    figures: StageFigures | None
    cut_short: bool
    tips_deg: float = math.inf


class WorstStages:
    """The search for each of the `finals`, which must be afloat. The other cores begin its first round at once.

    Unless the result is `shown`, it is enough to know that a figure is ample.
    """

    def __init__(
        self, finals: Iterable["Flooded"], intact: Stability | None, limits: StageFigures, shown: bool
    ) -> None:
        from ....hydro.geometry.damage import find_reserves

        start, self._shown, self.limits = cache(partial(_end, intact)), shown, limits
        self._searches: list[_StageSearch] = []
        self._first: list[_Wanted] = []
        # One final state at a time, so that this work is done while the other cores solve the next.
        find_reserves(flooded for final in finals for flooded in self._begin(_StageSearch(final, start, limits)))

    def _begin(self, search: "_StageSearch") -> list["Flooded"]:
        wanted = _round([search])
        self._searches.append(search)
        self._first += wanted
        return [flooded for _, _, flooded in wanted]

    def least(self, final: "Flooded", figure: str) -> float:
        """On the way to that state. It is minus infinity where she is lost, there or in the end."""
        return _least(self.tried.get(final, ()), StageFigures._fields.index(figure))

    @cached_property
    def tried(self) -> dict["Flooded", list[Stage]]:
        """Every stage that the search has tried, by its final state."""
        searches = self._searches
        _run(self._first)
        if self._shown and searches and all(stage.figures for search in searches for stage in search.stages.values()):
            # The worst of all is the figure that the master reads, so it is closed in on however ample it is.
            _follow_the_lowest(searches)
            min(searches, key=lambda search: search.least(_GZ)).govern(_GZ)
            min(searches, key=lambda search: search.ends[1.0].gz_m).govern(_GZ)
            narrowest = min(searches, key=lambda search: search.least(_RANGE))
            if not any(stage.cut_short for stage in narrowest.stages.values()):
                narrowest.govern(_RANGE)
            _run(_round(search for search in searches if search.governs))
        return {search.final: list(search.stages.values()) for search in searches}


def _least(stages: Iterable[Stage], index: int) -> float:
    return min([stage.figures[index] if stage.figures else -math.inf for stage in stages], default=-math.inf)


def _round(searches: Iterable["_StageSearch"]) -> list[_Wanted]:
    shares = ((search, share) for search in searches for share in sorted(search.next_shares()))
    return [(search, share, search.final.stage(share, search.reach_deg)) for search, share in shares]


def _run(wanted: list[_Wanted]) -> None:
    """In rounds, so that the kernel has many stages at once."""
    while wanted:
        _try(wanted)
        wanted = _round(dict.fromkeys(search for search, _, _ in wanted))


def _try(wanted: Sequence[_Wanted]) -> None:
    """Where a short curve does not settle a stage, it is tried again with the whole."""
    from ....hydro.geometry.damage import find_reserves, solve_together

    find_reserves(flooded for _, _, flooded in wanted)
    solve_together([flooded for _, _, flooded in wanted if not flooded.plain_reserve])
    again = []
    for search, share, flooded in wanted:
        search.stages[share] = stage = _stage(share, flooded)
        if flooded.reach_deg and not search.is_settled_by(stage):
            again.append((search, share, flooded.unlimited()))
    if again:
        _try(again)


def _follow_the_lowest(searches: Sequence["_StageSearch"]) -> None:
    """Follows the lowest short curves further, a few at a time, until the least GZ of all is no mere lower bound."""
    waiting = [
        (stage.figures.gz_m, search, stage) for search in searches for stage in search.stages.values() if stage.figures
    ]
    waiting.sort(key=lambda each: each[0], reverse=True)
    least, count = math.inf, 1
    while waiting and waiting[-1][0] < least:
        lowest = [waiting.pop() for _ in range(count) if waiting and waiting[-1][0] < least]
        short = [(search, stage) for _, search, stage in lowest if stage.cut_short and stage.flooded.reach_deg]
        _try([(search, stage.share, search.final.stage(stage.share)) for search, stage in short])
        found = (search.stages[stage.share].figures for _, search, stage in lowest)
        least, count = min(least, *(figures.gz_m if figures else -math.inf for figures in found)), min(2 * count, 16)


def _stage(share: float, flooded: "Flooded") -> Stage:
    if plain := flooded.plain_reserve:
        figures = StageFigures(min(plain.port_gz_m, plain.starboard_gz_m), plain.reach_deg - abs(plain.heel_deg))
        return Stage(share, flooded, figures, cut_short=True)
    try:
        sides = [flooded.stability.toward(side) for side in SIDES]
        one, other = map(past_ripples, sides)
        figures = StageFigures(min(one.greatest_gz_m, other.greatest_gz_m), min(one.range_deg, other.range_deg))
    except Undetermined:
        return Stage(share, flooded, None, cut_short=True)
    is_slight = max(abs(one.list_deg), abs(other.list_deg)) < _SLIGHT_DEG
    tips_deg = math.inf if is_slight else min(map(tipping_deg, sides))
    return Stage(share, flooded, figures, one.cut_short or other.cut_short, tips_deg)


class _StageSearch:
    def __init__(self, final: "Flooded", intact: Callable[[float | None], StageFigures], limits: StageFigures) -> None:
        self.final, self._limits = final, limits
        self.stages: dict[float, Stage] = {}
        self.governs: set[int] = set()
        # Among many cases, a stage's curve is first followed only a little beyond her list.
        self.reach_deg = final.reach_deg and max(math.ceil(abs(final.heel_deg)), 5) + _BEYOND_LIST_DEG
        self.ends = {0.0: intact(self.reach_deg), 1.0: _end(final.stability, self.reach_deg)}

    def govern(self, index: int) -> None:
        """Its least figure is closed in on, with curves as long as the final state's."""
        self.governs.add(index)
        if self.reach_deg != self.final.reach_deg:
            self.reach_deg = self.final.reach_deg
            _try([(self, share, self.final.stage(share)) for share, stage in self.stages.items() if stage.cut_short])

    def is_settled_by(self, stage: Stage) -> bool:
        times, found = AMPLE if stage.cut_short else _NARROW, stage.figures
        return found is not None and found[0] >= times * self._limits[0] and found[1] >= times * self._limits[1]

    def least(self, index: int) -> float:
        return _least(self.stages.values(), index)

    def next_shares(self) -> set[float]:
        if not self.stages:
            return set(_FIRST_SHARES)
        known = self.ends | {share: stage.figures for share, stage in self.stages.items() if stage.figures}
        if len(known) < len(self.stages) + 2:
            return set()
        if len(self.stages) == len(_FIRST_SHARES) and not self.governs and self._is_clear(known.values()):
            return set()
        shares = sorted(known)
        wanted: set[float] = set()
        columns = list(zip(*map(known.__getitem__, shares), strict=True))
        least = [min(values[1:-1]) for values in columns]
        fails = any(figure < limit for figure, limit in zip(least, self._limits, strict=True))
        for index, (values, limit) in enumerate(zip(columns, self._limits, strict=True)):
            if not fails:
                # An ample range is most often only where the curve was cut short, and its changes mean nothing.
                trend = [min(value, AMPLE * limit) for value in values] if index == _RANGE else values
                wanted.update(_doubtful(shares, trend, limit))
            if index in self.governs or (not fails and least[index] < AMPLE * limit):
                wanted.update(_around(values.index(least[index], 1), shares, values))
        if not fails:
            wanted.update(self._near_tipping(shares))
        return wanted.difference(self.stages)

    def _is_clear(self, figures: Iterable[StageFigures]) -> bool:
        """What most often ends the search at the quarters: all is ample, and GZ could not fall to its limit."""
        gz_m, range_deg = zip(*figures, strict=True)
        lowest_m, (least_m, least_deg) = min(gz_m), self._limits
        return (
            min(range_deg) >= AMPLE * least_deg
            and lowest_m >= max(AMPLE * least_m, least_m + max(gz_m) - lowest_m)
            and all(stage.tips_deg == math.inf for stage in self.stages.values())
        )

    def _near_tipping(self, shares: Sequence[float]) -> Iterator[float]:
        """Her figures leap where her far loll begins or ceases to count, and may be at their least just there."""
        tips = [self.stages[share].tips_deg if share in self.stages else math.inf for share in shares]
        for span, ends in zip(pairwise(shares), pairwise(tips), strict=True) if min(tips) < math.inf else ():
            if min(ends) <= TIPS_OVER_DEG < max(ends):
                yield from _middles([span], _FINEST_NEAR_THE_LEAST)
            elif TIPS_OVER_DEG < min(ends) < 2 * TIPS_OVER_DEG:
                yield from _middles([span], _FINEST_SPAN)


def _end(stability: Stability | None, reach_deg: float | None) -> StageFigures:
    """What the stages tend to. Where that is not known, the search looks closely at that end."""
    gz_m = range_deg = 0.0 if stability is None else math.inf
    try:
        for heeling in map(past_ripples, map(stability.toward, SIDES)) if stability else ():
            stop = max(min(heeling.end_deg, reach_deg or math.inf), heeling.list_deg)
            gz_m = min(gz_m, heeling.curve.greatest(heeling.list_deg, stop))
            range_deg = min(range_deg, heeling.range_deg)
    except Undetermined:
        return StageFigures(0.0, 0.0)
    return StageFigures(gz_m, range_deg)


def _doubtful(shares: Sequence[float], values: Sequence[float], limit: float) -> Iterator[float]:
    """The middle of each span in which a fall and a rise, as steep as any beside it, would pass the limit."""
    if min(values) - (max(values) - min(values)) * _FIRST_SHARES[0] / min(map(sub, shares[1:], shares)) >= limit:
        return  # Not even the steepest that it could be, over the longest span.
    spans = list(pairwise(shares))
    slopes = [
        abs(last - first) / (end - start) for (start, end), (first, last) in zip(spans, pairwise(values), strict=True)
    ]
    for at, (start, end) in enumerate(spans):
        if min(values[at], values[at + 1]) - max(slopes[max(at - 1, 0) : at + 2]) * (end - start) < limit:
            yield from _middles([(start, end)], _FINEST_SPAN)


def _around(least: int, shares: Sequence[float], values: Sequence[float]) -> Iterable[float]:
    """Where the figure goes on falling to an end, the stage next to that end; otherwise the middles to either side."""
    ends = [end for end in (0, len(shares) - 1) if abs(end - least) == 1]
    if shares[least] in _NEXT_TO_THE_ENDS:
        return _middles(pairwise(shares[least - 1 : least + 2]), 2 * _FINEST_SPAN)
    if falling := [_NEXT_TO_THE_ENDS[end > 0] for end in ends if values[end] < values[least]]:
        return falling
    return _middles(pairwise(shares[least - 1 : least + 2]), _FINEST_NEAR_THE_LEAST)


def _middles(spans: Iterable[tuple[float, float]], finest: float) -> Iterator[float]:
    return ((start + end) / 2 for start, end in spans if end - start > finest)
