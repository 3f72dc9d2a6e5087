"""How much more she can take. A margin is an amount up to which every criterion is met, all the way."""

import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import partial
from typing import Literal

from ..assessment.cautions import with_kg_raised
from ..assessment.wording import quantity
from ..loading import Condition, sum_load
from ..loading.condition import BoomLoad, Cargo, find
from ..loading.summing import PERSON_T, boom_position
from ..text import Message, counted, msg
from ..vessel import Vessel
from ..vessel.outfit import Boom, CargoKind, Deck, Hold, PersonPlace
from . import edits
from .search import furthest, proved_all_the_way
from .trials import Stop, Trial, Trials, trials_of

Subject = Literal["cargo", "boom", "persons", "ice", "kg"]
Varied = Callable[[int], tuple[Condition, Vessel | None]]
STEP_T = 0.01
_STEP_CM = 0.1
_STEP_M = 0.001
# The longest stride of a search, as a share of her displacement.
_STRIDE = 0.08
_THICKEST_ICE_CM = 100
_FULL = Stop("capacity", msg("The hold is full"))
_UNBOUNDED = Stop("none", msg("Nothing, as far as was tried"))


@dataclass(frozen=True, slots=True)
class Margin:
    """`amount` is so many more tonnes, persons, centimetres of ice or metres of KG; for a boom, its whole load.

    `place` is the id of the hold, deck, boom or place for persons, or the side that ices; `kind` is the id of the
    cargo or of the boom's position. Each margin holds alone, with everything else as it is.
    """

    subject: Subject
    label: Message
    amount: float
    stop: Stop
    place: str = ""
    kind: str = ""
    boxes: int | None = None

    @property
    def words(self) -> Message:
        if self.subject == "persons":
            return counted("{count} person", "{count} persons", count=int(self.amount))
        if self.subject == "ice":
            return quantity(self.amount, "cm", 1)
        return quantity(self.amount, "m") if self.subject == "kg" else cargo_in_words(self.amount, self.boxes)


def cargo_in_words(mass_t: float, boxes: int | None) -> Message:
    if boxes is None:
        return quantity(mass_t, "t")
    return counted("{count} box ({mass:.2f} t)", "{count} boxes ({mass:.2f} t)", count=boxes, mass=mass_t)


def margins(vessel: Vessel, condition: Condition, method: str | None = None) -> tuple[Margin, ...]:
    """Her passengers first. Where she does not pass, they are all 0, but for a boom whose own load is the cause."""
    search = MarginSearch(trials_of(vessel, condition, method), condition)
    return tuple(search.each(search.cargo, search.lift))


def room_for(vessel: Vessel, condition: Condition, place: str, kind: str, method: str | None = None) -> Margin:
    search = MarginSearch(trials_of(vessel, condition, method), condition)
    return search.cargo(find(vessel.spec.cargo_places, place, "place"), find(vessel.spec.cargoes, kind, "kind"))


def heaviest_lift(
    vessel: Vessel, condition: Condition, boom: str, position: str | None = None, method: str | None = None
) -> Margin:
    """At that position, or else where the condition has the boom."""
    search = MarginSearch(trials_of(vessel, condition, method), condition)
    found = find(vessel.spec.booms, boom, "boom")
    hanging = search.condition.booms.get(found.id)
    return search.lift(found, position or (hanging.position if hanging else None))


class MarginSearch:
    def __init__(self, trials: Trials, condition: Condition) -> None:
        self._trials, self._vessel = trials, trials.vessel
        self.condition = edits.by_own_ids(self._vessel, condition)
        self._load = sum_load(self._vessel, condition)
        self._start = trials.intact(self.condition)

    def each(
        self, cargo: Callable[[Hold | Deck, CargoKind], Margin], lift: Callable[[Boom, str | None], Margin]
    ) -> Iterator[Margin]:
        """Every margin as it is proved, her passengers first, with those ways of finding cargo and lifts."""
        spec = self._vessel.spec
        yield from map(self.persons, spec.passenger_places)
        yield from (cargo(place, kind) for place in spec.cargo_places for kind in spec.cargoes)
        yield from (lift(boom, at) for boom in spec.booms for at in (None, *(each.id for each in boom.positions)))
        yield from (self.persons(place) for place in spec.person_places if not place.passengers)
        if spec.icing:
            yield from map(self.ice, ("all", "port", "starboard"))
        yield self.kg()

    def cargo(self, place: Hold | Deck, kind: CargoKind) -> Margin:
        def loaded(steps: int) -> Condition:
            entry = Cargo(place=place.id, kind=kind.id, mass_t=round(steps * STEP_T, 2))
            return edits.edited(self.condition, cargo=(*self.condition.cargo, entry))

        space = next(each for each in self._load.spaces if each.group != "tank" and each.id == place.id)
        room_t = None if space.capacity_m3 is None else max(space.room_m3, 0) * kind.stowage_t_m3
        steps, stop = self._by_mass(loaded, STEP_T, room_t)
        mass, box_kg = round(steps * STEP_T, 2), box_mass_kg(self.condition, kind)
        boxes = math.floor(1000 * mass / box_kg + 1e-9) if box_kg else None
        return Margin("cargo", _within(place.label, kind.label), mass, stop, place.id, kind.id, boxes)

    def lift(self, boom: Boom, position: str | None) -> Margin:
        def loaded(steps: int) -> Condition:
            return edits.with_lift(self.condition, boom.id, steps * STEP_T, position)

        head = boom_position(boom, BoomLoad(load_t=0.0, position=position))
        bare = MarginSearch(self._trials, loaded(0)) if boom.id in self.condition.booms else self
        steps, stop = bare._by_mass(loaded, STEP_T)
        label, kind = (boom.label, "") if head is boom else (_within(boom.label, head.label), head.id)
        return Margin("boom", label, round(steps * STEP_T, 2), stop, boom.id, kind)

    def persons(self, place: PersonPlace) -> Margin:
        steps, stop = self._by_mass(lambda steps: edits.with_persons(self.condition, place.id, steps), PERSON_T)
        return Margin("persons", msg("Persons: {place}", place=place.label), steps, stop, place.id)

    def ice(self, side: str) -> Margin:
        def iced(steps: int) -> tuple[Condition, None]:
            grown = steps * _STEP_CM
            if side == "all":
                return edits.with_even_ice(self._vessel, self.condition, grown), None
            return edits.with_ice(self.condition, 0.0, grown * (side == "port"), grown * (side == "starboard")), None

        steps, stop = self._search(iced, round(_THICKEST_ICE_CM / _STEP_CM), round(5 / _STEP_CM), _UNBOUNDED)
        label = {
            "all": msg("Ice growing all over"),
            "port": msg("Ice growing on the port side only"),
            "starboard": msg("Ice growing on the starboard side only"),
        }[side]
        return Margin("ice", label, round(steps * _STEP_CM, 1), stop, side)

    def kg(self) -> Margin:
        def raised(steps: int) -> tuple[Condition, Vessel]:
            return self.condition, with_kg_raised(self._vessel, self._load.mass_t, steps * _STEP_M)

        top = round(self._vessel.spec.dimensions.length_bp_m / _STEP_M)
        steps, stop = self._search(raised, top, top // 30 + 1, _UNBOUNDED)
        return Margin("kg", msg("Rise of the centre of gravity KG"), round(steps * _STEP_M, 3), stop)

    def holds(self, stowed: Callable[[float], Condition], room_t: float) -> float:
        """The most tonnes that may be stowed in that way."""
        return round(STEP_T * self._by_mass(lambda steps: stowed(steps * STEP_T), STEP_T, room_t)[0], 2)

    def _by_mass(
        self, loaded: Callable[[int], Condition], step_t: float, room_t: float | None = None
    ) -> tuple[int, Stop]:
        top = math.floor((10 * self._load.mass_t if room_t is None else room_t) / step_t + 1e-9)
        stride = math.ceil(_STRIDE * self._load.mass_t / step_t)
        return self._search(lambda steps: (loaded(steps), None), top, stride, _UNBOUNDED if room_t is None else _FULL)

    def _search(self, varied: Varied, top: int, stride: int, at_top: Stop) -> tuple[int, Stop]:
        trials, damaged = self._trials, self._start.outstanding
        start = trials.whole(self.condition) if damaged else self._start
        if not start.passes:
            return 0, start.stop
        if damaged:
            screened, whole = (partial(_from, start, varied, grade) for grade in (trials.screened, trials.whole))
            steps, beyond = proved_all_the_way(screened, whole, top, stride)
        else:
            steps, beyond = furthest(lambda n: trials.intact(*varied(n)), start, top, stride)
        return steps, beyond.stop if beyond else at_top


def _from(start: Trial, varied: Varied, grade: Callable[[Condition, Vessel | None], Trial], steps: int) -> Trial:
    return grade(*varied(steps)) if steps else start


def box_mass_kg(condition: Condition, kind: CargoKind) -> float | None:
    """As the skipper last weighed one, or else as the vessel's data has it."""
    weighed = [entry.box_mass_kg for entry in condition.cargo if entry.kind == kind.id and entry.box_mass_kg]
    return weighed[-1] if weighed else kind.box_mass_kg


def _within(place: Message, kind: Message) -> Message:
    return Message("{place}: {kind}", {"place": place, "kind": kind})
