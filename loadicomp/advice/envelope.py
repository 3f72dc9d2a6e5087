"""The permitted deck load and lift against the load in the holds, for a crew that has no computer at hand."""

import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import partial
from itertools import pairwise

from ..loading import Condition
from ..loading.condition import Cargo, TankFilling
from ..loading.hauling import lightest_catch
from ..text import Message, msg
from ..vessel import Vessel
from ..vessel.outfit import Boom, CargoKind, Deck
from . import edits
from .margin import STEP_T, MarginSearch
from .trials import Trials, trials_of

BANDS = 8
LOW_STORES_PERCENT = 10.0


@dataclass(frozen=True, slots=True)
class Line:
    """What is permitted in each band of hold load. None: she does not pass there even without it."""

    label: Message
    on_boom: bool
    permitted_t: tuple[float | None, ...]


@dataclass(frozen=True, slots=True)
class Envelope:
    """`hold_t` are the bands' edges, up to the most that her holds may take."""

    kind: CargoKind
    hold_t: tuple[float, ...]
    lines: tuple[Line, ...]


def envelope(vessel: Vessel, condition: Condition, method: str | None = None) -> Envelope | None:
    """With the condition's persons and gear, and the worse of full and low stores. A band has the least of what is
    permitted at its ends. None where she has no hold, or does not pass with it empty."""
    kind = lightest_catch(vessel)
    if not (kind and vessel.spec.holds):
        return None
    chart = _Chart(trials_of(vessel, condition, method), edits.by_own_ids(vessel, condition), kind)
    most = min(chart.hold_limit_steps(base) for base in chart.bases)
    if most < BANDS:
        return None
    edges = tuple(round(STEP_T * (most * band // BANDS), 2) for band in range(BANDS + 1))
    return Envelope(kind, edges, tuple(chart.lines(edges)))


class _Chart:
    def __init__(self, trials: Trials, condition: Condition, kind: CargoKind) -> None:
        self._trials, self._vessel, self._kind = trials, trials.vessel, kind
        self._capacities = {name: table.capacity_m3 for name, table in self._vessel.hold_tables.items()}
        kept = {key: getattr(condition, key) for key in ("water_density_t_m3", "persons", "weights")}
        stores = [tank.id for tank in self._vessel.spec.tanks if edits.contents_of(tank) in ("fuel", "fresh-water")]
        self.bases = [
            Condition(**kept, tanks={**condition.tanks, **dict.fromkeys(stores, TankFilling(percent=percent))})
            for percent in (LOW_STORES_PERCENT, 100.0)
        ]

    def hold_limit_steps(self, base: Condition) -> int:
        room = sum(self._capacities.values()) * self._kind.stowage_t_m3
        return round(MarginSearch(self._trials, base).holds(partial(self._held, base), room) / STEP_T)

    def lines(self, edges_t: tuple[float, ...]) -> Iterator[Line]:
        spec = self._vessel.spec

        def line(label: Message, place: Deck | Boom, changed: Callable[[Condition], list[Condition]]) -> Line:
            at_edges = [
                _least([self._permitted(load, place) for base in self.bases for load in changed(self._held(base, t))])
                for t in edges_t
            ]
            return Line(label, isinstance(place, Boom), tuple(_least(list(ends)) for ends in pairwise(at_edges)))

        on_deck = {}
        for deck in spec.decks:
            on_deck[deck.id] = line(deck.label, deck, lambda load: [load])
            yield on_deck[deck.id]
            if spec.icing:
                label = msg("{deck}, iced", deck=deck.label)
                iced = line(label, deck, lambda load: [load, edits.edited(load, icing="rule")])
                if iced.permitted_t != on_deck[deck.id].permitted_t:
                    yield iced
        for boom in spec.booms:
            yield line(msg("{boom}, deck clear", boom=boom.label), boom, lambda load: [_hauling(load)])
            landing = boom.landing_deck or next(iter(on_deck), "")
            half = math.floor(5 * max(t or 0.0 for t in on_deck[landing].permitted_t)) / 10 if landing else 0.0
            if half:
                label = msg("{boom}, up to {mass:g} t on deck", boom=boom.label, mass=half)
                yield line(label, boom, partial(_laden, Cargo(place=landing, kind=self._kind.id, mass_t=half)))

    def _permitted(self, load: Condition, place: Deck | Boom) -> float | None:
        """A boom's is that of its worst position."""
        if not self._trials.whole(load).passes:
            return None
        search = MarginSearch(self._trials, load)
        if isinstance(place, Deck):
            return search.cargo(place, self._kind).amount
        return min(search.lift(place, position).amount for position in (None, *(each.id for each in place.positions)))

    def _held(self, base: Condition, mass_t: float) -> Condition:
        """Shared among the holds by their size."""
        whole = sum(self._capacities.values())
        cargo = (
            Cargo(place=hold, kind=self._kind.id, mass_t=mass_t * m3 / whole) for hold, m3 in self._capacities.items()
        )
        return edits.edited(base, cargo=tuple(cargo))


def _hauling(load: Condition) -> Condition:
    return edits.edited(load, operation="hauling")


def _laden(cargo: Cargo, load: Condition) -> list[Condition]:
    return [_hauling(load), _hauling(edits.with_cargo(load, cargo))]


def _least(amounts: list[float | None]) -> float | None:
    known = [amount for amount in amounts if amount is not None]
    return min(known) if len(known) == len(amounts) else None
