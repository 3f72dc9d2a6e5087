"""All the watches together: what the instruments say of the entered load at one moment."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from datetime import UTC, datetime
from importlib import import_module

from ..assessment.result import Caution
from ..logbook import Sensed
from ..logbook.sensed import CLOCK_TOLERANCE
from ..text import Message, msg
from ..vessel.outfit import Boom
from .channels import HEALTH, Channel, Switchboard
from .entered import Entered, SlowSums
from .hauling import Haul, HaulWatch, cell_load_t
from .lifting import LiftGm, LiftPlan, lift_plan, unladen
from .roll import SeaRoll
from .roll_test import BerthRoll
from .sailing import NO_FIX_S, HarbourWatch, Position, position_on, speed_kn_on, utc_s_on
from .samples import QUANTITIES, Quantity
from .setup import InstrumentSetup, Role
from .slow_roll import SlowRoll
from .steady_list import ListWatch
from .tanks import TankGauge, TankWatch, read_gauge
from .timing import unrolled
from .unchecked import DepartureWatch, RecordFinder
from .weather import SprayIcing, WeatherReport, WeatherWatch, mean_wind_m_s, weather_cautions
from .wiring import Wired, wired

ALARMS = ("lift-over-limit", "heel-over-limit", "sailing-unchecked")
# An instrument is given so long to be heard at the start, and a hiccup is no caution.
_FIRST_HEARING_S, _HICCUP_S = 30.0, 5.0
_CELL_IN_USE = 0.004


@dataclass(frozen=True, slots=True)
class Sighting:
    """None is whatever is not fitted, is lost, or does not apply just now. `heel_deg` is the last minute's mean."""

    cautions: tuple[Caution, ...] = ()
    wires: tuple[Wired, ...] = ()
    gauges: dict[str, TankGauge] = field(default_factory=dict)
    differing: frozenset[str] = frozenset()
    heel_deg: float | None = None
    haul: Haul | None = None
    lift_gm: LiftGm | None = None
    roll: SeaRoll | None = None
    measured: WeatherReport = field(default_factory=WeatherReport)
    icing: SprayIcing | None = None
    position: Position | None = None
    utc_s: float | None = None
    berthed: bool = False

    @property
    def alarms(self) -> tuple[Caution, ...]:
        return tuple(caution for caution in self.cautions if caution.id in ALARMS)

    def wire(self, role: Role, target: str | None = None) -> Wired | None:
        return next((w for w in self.wires if (w.assignment.role, w.assignment.target) == (role, target)), None)

    def sensed(self, gauged_tanks: tuple[str, ...] = ()) -> Sensed:
        north, east = self.position or (None, None)
        return Sensed(
            north, east, None if self.utc_s is None else datetime.fromtimestamp(self.utc_s, UTC), gauged_tanks
        )


class Lookout:
    """Of one vessel. `look` should be called about every second, and more often while hauling."""

    def __init__(
        self, board: Switchboard, find_record: RecordFinder, harbours: Sequence[Position] = (), background: bool = False
    ) -> None:
        self.board, self.harbour, self.departures = board, HarbourWatch(harbours), DepartureWatch(find_record)
        self._sums = SlowSums(background)
        self._tanks, self._weather = TankWatch(self._sums), WeatherWatch(self._sums)
        self._list, self._haul, self._roll = ListWatch(), HaulWatch(), SlowRoll()
        self._berth_roll = BerthRoll()
        self._no_fix_since_s: float | None = None
        self._sensor: object = None
        self._cautioned = False
        self._lost_since_s: dict[object, float] = {}

    def look(
        self,
        setup: InstrumentSetup,
        load: Entered,
        typed: WeatherReport,
        now_s: float,
        clock_s: float | None = None,
        ending: bool = False,
    ) -> Sighting:
        """`clock_s` is the computer's time, where the instruments are live and can be set against it.

        As the watch is `ending`, a lost instrument is given no more time.
        """
        board, vessel = self.board, load.vessel
        wires = {(each.role, each.target): wired(board, each, now_s) for each in setup.assignments}
        sensor, boom = wires.get(("heel", None)), self._boom(load, wires, now_s)
        if self._sensor != (sensor and sensor.assignment):
            self._sensor = sensor and sensor.assignment
            self._list, self._haul, self._roll = ListWatch(), HaulWatch(), SlowRoll()
            self._berth_roll = BerthRoll()
        cell = wires.get(("force", boom.id)) if boom else None
        plan = self._plan(load, boom) if boom and (sensor or cell) else None
        haul = self._haul.follow(plan, sensor, cell, now_s) if plan else None
        if plan is None:
            self._haul.rest()
            if boom is None:
                self._sums.forget("lift")
        tanks = ((tank, wires.get(("tank-level", tank.id))) for tank in vessel.spec.tanks)
        gauges = {tank.id: read_gauge(vessel, tank, wire, now_s) for tank, wire in tanks if wire}
        measured = self._measured_weather(wires, now_s)
        weather = measured.at_worst(typed)
        icing = self._weather.icing(load, weather, now_s)
        sailing = self.harbour.follow(board, now_s, load.hauling)
        berthed, utc = self.harbour.berth is not None, utc_s_on(board, now_s)
        utc = utc if utc is None or clock_s is None else unrolled(utc, clock_s)
        cautions = [
            *self._haul.cautions(load, haul, plan, now_s),
            *(self._of_the_heel(load, sensor, plan, haul, now_s) if sensor else ()),
            *self._tanks.cautions(load, gauges.values()),
            *weather_cautions(load, weather, icing),
            self.departures.follow(load, sailing, berthed, now_s),
            _of_the_clock(utc, clock_s),
            *self._of_the_lost(load, list(wires.values()), now_s, ending),
            None if ("position", None) in wires else self._of_the_receiver(now_s),
        ]
        self._cautioned = any(caution and caution.id != "instrument-lost" for caution in cautions)
        return Sighting(
            cautions=tuple(sorted(filter(None, cautions), key=lambda caution: caution.id not in ALARMS)),
            wires=tuple(wires.values()),
            gauges=gauges,
            differing=frozenset(self._tanks.differing),
            heel_deg=self._list.minutes[0] if sensor and self._list.minutes else None,
            haul=haul,
            lift_gm=self._haul.measured,
            roll=self._roll.latest if sensor and sensor.live and not berthed else None,
            measured=measured,
            icing=icing,
            position=position_on(board, now_s),
            utc_s=utc,
            berthed=berthed,
        )

    def has_scipy(self) -> bool:
        """It takes a second to import, for which the window must not wait."""
        return bool(self._sums.answer("scipy", True, lambda: import_module("scipy.signal")))

    def _boom(self, load: Entered, wires: dict[tuple[Role, str | None], Wired], now_s: float) -> Boom | None:
        """The one whose load cell bears most; or else, while hauling, the one that is entered or chosen."""
        booms, least = load.vessel.spec.booms, _CELL_IN_USE * load.assessment.load.mass_t
        borne = {boom.id: cell_load_t(wires.get(("force", boom.id)), now_s) or 0.0 for boom in booms}
        if booms and max(borne.values()) > least:
            return max(booms, key=lambda boom: borne[boom.id])
        hanging = [item.place for item in load.assessment.load.of("boom") if item.mass_t]
        if not booms or not (load.hauling or hanging):
            return None
        return next((boom for name in (*hanging, load.boom) for boom in booms if boom.id == name), booms[0])

    def _plan(self, load: Entered, boom: Boom) -> LiftPlan | None:
        plan = self._sums.answer("lift", (unladen(load, boom), boom.id, load.method), lambda: lift_plan(load, boom))
        return plan if plan and plan.boom.id == boom.id else None

    def _of_the_heel(
        self, load: Entered, sensor: Wired, plan: LiftPlan | None, haul: Haul | None, now_s: float
    ) -> Iterator[Caution | None]:
        self._list.follow(sensor.live if sensor.assignment.calibrated else None, sensor.assignment, now_s)
        if not sensor.assignment.calibrated:
            words = msg(
                "The heel sensor is not in use yet. Zero it and check its sign, in the set-up of the instruments."
            )
            yield Caution("instrument-lost", words)
        if plan and haul:
            bag = plan.limit_t if haul.load_t is None else haul.load_t
            yield self._list.caution(load, now_s, (plan.heels_deg[0], plan.heel_with_deg(bag)))
        else:
            yield self._list.caution(load, now_s)
        roll, expected = load.vessel.spec.roll, load.roll_period_s
        uncertainty = roll.uncertainty if roll else 0.0
        if sensor.live and self.harbour.berth is None and self.has_scipy():
            self._roll.follow(sensor.live, now_s, expected, uncertainty)
        if not expected:
            return
        at_berth = self._berth_roll
        if sensor.live and self.harbour.berth and at_berth.due(sensor.live, now_s) and self.has_scipy():
            at_berth.follow(sensor.live, now_s, expected)
        if period := self._roll.too_long_s(now_s, expected, uncertainty) or at_berth.too_long_s(expected, uncertainty):
            words = msg(
                "She keeps rolling in {period:.1f} s, and should in {expected:.1f} s: she may have lost {share:.0f} % "
                "of her GM. Look for water, ice and weight high up.",
                period=period,
                expected=expected,
                share=100 * (1 - (expected / period) ** 2),
            )
            yield Caution("slow-roll", words)

    def _measured_weather(self, wires: dict[tuple[Role, str | None], Wired], now_s: float) -> WeatherReport:
        def channel(role: Role, *others: Quantity) -> Channel | None:
            if wire := wires.get((role, None)):
                return wire.live
            return next(filter(None, (self.board.best(quantity, now_s) for quantity in (role, *others))), None)

        air, sea = channel("air-temperature"), channel("sea-temperature")
        return WeatherReport.model_construct(
            wind_m_s=mean_wind_m_s(channel("wind", "apparent-wind"), speed_kn_on(self.board, now_s), now_s),
            air_c=air.value if air else None,
            sea_c=sea.value if sea else None,
        )

    def _of_the_receiver(self, now_s: float) -> Caution | None:
        """The watch for a departure needs no assignment, and so neither does the caution that it has stopped."""
        heard = [each for each in self.board.channels.values() if each.quantity == "position"]
        if not heard or position_on(self.board, now_s):
            self._no_fix_since_s = None
            return None
        if self._no_fix_since_s is None:
            self._no_fix_since_s = now_s
        if now_s - self._no_fix_since_s < NO_FIX_S:
            return None
        return _keeps_no_watch(QUANTITIES["position"], HEALTH[self.board.health(heard[0], now_s)])

    def _of_the_lost(self, load: Entered, wires: list[Wired], now_s: float, ending: bool) -> Iterator[Caution]:
        """No caution may end in a moment of green because the instrument that gave it was lost."""
        before, self._lost_since_s = self._lost_since_s, {}
        for wire in wires:
            if wire.live:
                continue
            began = now_s - _HICCUP_S if self._cautioned else now_s
            since = self._lost_since_s[wire.assignment] = before.get(wire.assignment, began)
            if ending or now_s - since >= (_FIRST_HEARING_S if wire.health == "unheard" else _HICCUP_S):
                yield _keeps_no_watch(wire.assignment.label(load.vessel), HEALTH[wire.health])


def _keeps_no_watch(what: Message, why: Message) -> Caution:
    return Caution("instrument-lost", msg("{what}: {why}, so it keeps no watch.", what=what, why=why))


def _of_the_clock(utc_s: float | None, clock_s: float | None) -> Caution | None:
    if utc_s is None or clock_s is None or abs(utc_s - clock_s) <= CLOCK_TOLERANCE.total_seconds():
        return None
    words = msg(
        "The satellites give {time} UTC, and this computer's clock does not. Set whichever is wrong.",
        time=f"{datetime.fromtimestamp(utc_s, UTC):%Y-%m-%d %H:%M}",
    )
    return Caution("clock-wrong", words)
