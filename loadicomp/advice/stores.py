"""How her tanks run down on a trip."""

from collections.abc import Iterator
from dataclasses import dataclass

from ..files import InputError
from ..loading import Condition, Load
from ..loading.condition import find
from ..loading.free_surface import PRESSED_UP
from ..loading.trip_plan import TripPlan
from ..text import Message, msg
from ..vessel import Vessel
from ..vessel.outfit import Tank
from . import edits

_NAMES = {"fuel": msg("Fuel"), "fresh-water": msg("Fresh water")}
# An all but empty tank still has its free surface, and no weight left to make up for it.
_DREGS = 0.01
_RESERVE = 0.1


@dataclass(frozen=True, slots=True)
class _Draw:
    """A tank runs down evenly, from `volume_m3` at one hour to nothing at another."""

    tank: Tank
    volume_m3: float
    from_h: float
    dry_h: float

    def used_m3(self, hour: float) -> float:
        return self.volume_m3 * min(max((hour - self.from_h) / (self.dry_h - self.from_h), 0.0), 1.0)

    def hour_at(self, left_m3: float) -> float:
        return self.dry_h - (self.dry_h - self.from_h) * left_m3 / self.volume_m3


class Stores:
    """The plan's `tank_order` are drawn one after another, and then the rest of each kind together."""

    def __init__(self, vessel: Vessel, load: Load, plan: TripPlan) -> None:
        self._vessel, self._duration_h = vessel, plan.duration_h
        self._draws: list[_Draw] = []
        self._lasts_h: dict[str, float] = {}
        volumes = {space.id: space.volume_m3 for space in load.liquids}
        first = list(dict.fromkeys(find(vessel.spec.tanks, name, "trip.tank_order").id for name in plan.tank_order))
        for contents, key, rate_m3_h in (
            ("fuel", "fuel_l_h", plan.fuel_l_h / 1000),
            ("fresh-water", "water_l_day", plan.water_l_day / 24_000),
        ):
            tanks = {tank.id: tank for tank in vessel.spec.tanks if edits.contents_of(tank) == contents}
            if not rate_m3_h:
                continue
            if not tanks:
                raise InputError(msg("The vessel's data has no tank for this."), place=f"trip.{key}")
            hour, wet = 0.0, [name for name in tanks if name in volumes]
            for group in (*([name] for name in first if name in wet), [name for name in wet if name not in first]):
                dry = hour + sum(volumes[name] for name in group) / rate_m3_h
                self._draws += [_Draw(tanks[name], volumes[name], hour, dry) for name in group if dry > hour]
                hour = dry
            self._lasts_h[contents] = hour

    def at(self, condition: Condition, hour: float) -> Condition:
        for draw in self._draws:
            if used := draw.used_m3(hour):
                condition = edits.with_liquid(self._vessel, condition, draw.tank, -used)
        return condition

    def turning_hours(self) -> Iterator[float]:
        """When a tank has just gone slack, and when it is all but dry."""
        for draw in self._draws:
            slack_m3 = (PRESSED_UP - _DREGS) * self._vessel.tank_tables[draw.tank.id].capacity_m3
            if draw.volume_m3 > slack_m3:
                yield draw.hour_at(slack_m3)
            yield draw.hour_at(_DREGS * draw.volume_m3)

    def shortages(self) -> Iterator[Message]:
        for contents, hours in self._lasts_h.items():
            if hours < self._duration_h:
                yield msg("{store} runs out after {hours:.1f} h.", store=_NAMES[contents], hours=hours)
            elif contents == "fuel" and (left := 1 - self._duration_h / hours) < _RESERVE - 1e-9:
                yield msg("She returns with only {share:.0f} % of the fuel that she left with.", share=100 * left)
