"""The trip ahead: the load at each of its moments, assessed before she sails."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Literal

from ..assessment import Verdict
from ..assessment.result import Caution
from ..files import InputError
from ..loading import Condition, sum_load
from ..loading.condition import Cargo, find
from ..loading.trip_plan import Expected, TripPlan
from ..rules.criterion import severity
from ..text import Message, msg
from ..vessel import Vessel
from ..vessel.missing import missing
from . import edits
from .stores import Stores
from .trials import Trial, Trials, trials_of

Stage = Literal["departure", "outward", "grounds", "hauling", "homeward", "under-way", "return", "empty-return"]
STAGES: dict[Stage, Message] = {
    "departure": msg("Leaving port"),
    "outward": msg("On the way out"),
    "grounds": msg("On the grounds"),
    "hauling": msg("Hauling"),
    "homeward": msg("On the way home"),
    "under-way": msg("Under way"),
    "return": msg("Entering port"),
    "empty-return": msg("Entering port with no catch"),
}
_SHARES = (0.0, 0.25, 0.5, 0.75, 1.0)
_BADNESS = {"fail": 0, "undetermined": 1, "pass": 2}


@dataclass(frozen=True, slots=True)
class Moment:
    stage: Stage
    hour: float
    condition: Condition
    trial: Trial

    @property
    def label(self) -> Message:
        if not self.hour:
            return STAGES[self.stage]
        return msg("{stage}, after {hours:.1f} h", stage=STAGES[self.stage], hours=self.hour)


@dataclass(frozen=True, slots=True)
class Trip:
    """A forecast. Its `verdict` is that of its worst moment, and has no bearing on the verdict of the load."""

    moments: tuple[Moment, ...]
    warnings: tuple[Message, ...]

    @property
    def worst(self) -> Moment:
        return min(self.moments, key=_rank)

    @property
    def verdict(self) -> Verdict:
        return self.worst.trial.verdict

    @property
    def summary(self) -> Message:
        values = {"moment": self.worst.label, "why": self.worst.trial.summary}
        return {
            "pass": msg("She passes throughout the planned trip. The worst moment: {moment}. {why}", **values),
            "fail": msg("She will FAIL on the planned trip. The worst moment: {moment}. {why}", **values),
            "undetermined": msg("Part of the planned trip cannot be judged: {moment}. {why}", **values),
        }[self.verdict]

    @property
    def cautions(self) -> tuple[Caution, ...]:
        if self.verdict == "pass":
            return ()
        why = msg(
            "She will not pass on the planned trip ({moment}). Change the plan or the load.", moment=self.worst.label
        )
        return (Caution("trip-fails", why),)

    @property
    def findings(self) -> tuple[Message, ...]:
        first = next((moment for moment in self.moments if not moment.trial.passes), self.worst)
        sooner = [] if first is self.worst else [msg("She first does not pass: {moment}.", moment=first.label)]
        return (self.summary, *sooner, *self.warnings)


def trip_ahead(vessel: Vessel, condition: Condition, method: str | None = None) -> Trip:
    """By the condition's own `trip`. Raises `InputError` where it has none, or one that does not fit her."""
    return trip_by(trials_of(vessel, condition, method), condition)


def trip_by(trials: Trials, condition: Condition) -> Trip:
    if condition.trip is None:
        raise InputError(msg("The condition has no plan of a trip."), place="trip")
    voyage = _Voyage(trials.vessel, condition, condition.trip)
    moments = (Moment(stage, hour, load, trials.whole(load)) for stage, hour, load in voyage.moments())
    return Trip(tuple(moments), tuple(voyage.stores.shortages()))


def _rank(moment: Moment) -> tuple[int, float]:
    governing = moment.trial.governing
    return _BADNESS[moment.trial.verdict], severity(governing)[1] if governing else float("-inf")


class _Voyage:
    def __init__(self, vessel: Vessel, condition: Condition, plan: TripPlan) -> None:
        self._vessel, self._plan = vessel, plan
        self._start = edits.edited(edits.by_own_ids(vessel, condition), trip=None)
        self.stores = Stores(vessel, sum_load(vessel, condition), plan)
        self._out_h = plan.duration_h / 4 if plan.passage_h is None else plan.passage_h
        self._home_h = plan.duration_h - self._out_h
        self._catch = [self._own(each, f"trip.catch[{number}]") for number, each in enumerate(plan.catch, 1)]
        self._used = [self._own(each, f"trip.used[{number}]") for number, each in enumerate(plan.used, 1)]
        self._catch_t = sum(each.mass_t for each in self._catch)
        self._booms = [find(vessel.spec.booms, plan.boom, "trip.boom")] if plan.boom else vessel.spec.booms
        if plan.lift_t and not self._booms:
            raise InputError(missing("booms").reason, place="trip.lift_t")
        if (plan.rule_icing or plan.ice_cm) and not vessel.spec.icing:
            raise InputError(missing("icing").reason, place="trip.ice_cm" if plan.ice_cm else "trip.rule_icing")
        try:
            self._load(plan.duration_h, 1.0, 0.0)
        except InputError as error:
            raise InputError(error.cause, place="trip.used") from error

    def moments(self) -> Iterator[tuple[Stage, float, Condition]]:
        plan, out, home, end = self._plan, self._out_h, self._home_h, self._plan.duration_h
        turns = {round(hour, 6) for hour in self.stores.turning_hours() if 0 < hour < end}
        yield "departure", 0.0, self._start
        if not (self._catch_t or plan.lift_t):
            for hour in sorted({end * share for share in _SHARES[1:]} | turns):
                yield "under-way" if hour < end else "return", hour, self._load(hour, hour / end, 0.0)
            return
        for hour in sorted(hour for hour in turns if hour < out):
            yield "outward", hour, self._load(hour, 0.0, 0.0)
        fishing = {(out + share * (home - out), share) for share in _SHARES}
        fishing |= {(hour, (hour - out) / (home - out)) for hour in turns if out < hour < home}
        for hour, share in sorted(fishing):
            if share < 1:
                yield "grounds", hour, self._load(hour, share, share)
            yield from (("hauling", hour, load) for load in self._hauling(hour, share))
        for hour in sorted({home, (home + end) / 2, *(hour for hour in turns if hour > home)} - {end}):
            yield "homeward", hour, self._load(hour, 1.0, 1.0)
        yield "return", end, self._load(end, 1.0, 1.0)
        if self._catch_t:
            yield "empty-return", end, self._load(end, 1.0, 0.0)

    def _hauling(self, hour: float, share: float) -> Iterator[Condition]:
        """The last lift is part of the expected catch. It hangs from each boom in turn, at its own head."""
        lift = self._plan.lift_t
        caught = min(share, max(1 - lift / self._catch_t, 0.0)) if self._catch_t else 0.0
        load = edits.edited(self._load(hour, share, caught), operation="hauling")
        yield from [edits.with_lift(load, boom.id, lift, None) for boom in self._booms] if lift else [load]

    def _load(self, hour: float, used: float, caught: float) -> Condition:
        """On passage at that hour, with those shares of what is used up and of the catch."""
        vessel, plan = self._vessel, self._plan
        load = edits.edited(self.stores.at(self._start, hour), operation="passage", booms={})
        for each in self._used:
            load = edits.without_cargo(load, each.place, find(vessel.spec.cargoes, each.kind, ""), used * each.mass_t)
        for each in self._catch:
            if mass := round(caught * each.mass_t, 6):
                load = edits.with_cargo(load, Cargo(place=each.place, kind=each.kind, mass_t=mass))
        if plan.ice_cm:
            load = edits.with_even_ice(vessel, load, round(plan.ice_cm * hour / plan.duration_h, 2))
        return edits.edited(load, icing="rule") if plan.rule_icing and hour >= self._out_h else load

    def _own(self, expected: Expected, key: str) -> Expected:
        place = find(self._vessel.spec.cargo_places, expected.place, f"{key}.place")
        kind = find(self._vessel.spec.cargoes, expected.kind, f"{key}.kind")
        return Expected(place=place.id, kind=kind.id, mass_t=expected.mass_t)
