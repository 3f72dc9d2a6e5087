"""A simulated trip of the demonstration fishing boat: the sentences that her instruments would send.

The boat that is simulated carries a load of her own, which differs from the entered one as the story goes.
"""

import math
import random
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from datetime import UTC, datetime
from functools import reduce
from operator import xor

from ..advice import edits
from ..assessment.cautions import with_kg_raised
from ..loading import Condition
from ..loading.condition import Weight
from ..loading.standard import delivered_conditions
from ..text import Message, msg
from ..vessel import Vessel, load_vessel
from .channels import Switchboard
from .entered import entered
from .readers import Decoder
from .samples import KNOT_M_S
from .setup import TONNES_A_NEWTON, Assignment, InstrumentSetup
from .tanks import with_gauges
from .weather import WeatherReport

SOURCE = "simulation"
_VESSEL, _BOOM = "fishing-boat", "net-boom"
_TANKS = {"fuel-port": ("FUEL#0", 45.0), "fuel-starboard": ("FUEL#1", 100.0), "fresh-water": ("FRESHWATER#0", 100.0)}
_START_UTC_S = datetime(2025, 1, 15, 5, 30, tzinfo=UTC).timestamp()
_BERTH = (54.7967, 18.4183)
_STEPS_A_SECOND = 4
_DAMPING = 0.05
_HOISTING_T_S = 0.25
_SHIFTED = Weight(mass_t=1.3, centre_m=(3.0, -2.0, 2.5))
_MILD = {"wind_m_s": 7.0, "air_c": 4.0, "sea_c": 4.0}


@dataclass(frozen=True, slots=True)
class TripStage:
    """`pace` is simulated seconds in a real one. `bag_t` hangs for its last minute."""

    title: Message
    story: Message
    seconds: int
    pace: int
    speed_kn: float = 0.0
    roll_deg: float = 0.03
    hauling: bool = False
    bag_t: float = 0.0
    gm_lost_m: float = 0.0
    shifted: bool = False
    rolled: bool = False
    cell_dead: bool = False
    weather: WeatherReport = field(default_factory=lambda: WeatherReport(**_MILD))


def _stages() -> tuple[TripStage, ...]:
    haul = TripStage(Message(""), Message(""), 100, 4, roll_deg=0.7, hauling=True)
    return (
        TripStage(
            msg("At the quay"),
            msg("The tanks were entered as full, but the port fuel tank is not. Take the gauges."),
            70, 10,
        ),
        TripStage(
            msg("The roll test"),
            msg("The crew set her rolling and stand still. The heel sensor times the roll."),
            60, 5, rolled=True,
        ),
        TripStage(
            msg("Leaving harbour"),
            msg("Nobody has recorded the departure. There is an alarm, and five minutes to make the record."),
            420, 15, speed_kn=7, roll_deg=0.4,
        ),
        TripStage(
            msg("A list"),
            msg("Water that nobody knows of has gathered on the port side."),
            270, 20, speed_kn=8, roll_deg=2, shifted=True,
        ),
        replace(
            haul, title=msg("A good bag"), bag_t=0.8, seconds=160, pace=8,
            story=msg("The water is pumped out. A bag of 0.8 t is lifted, and the lift measures her GM."),
        ),
        replace(haul, title=msg("Too heavy a bag"), story=msg("This one weighs 1.7 t."), bag_t=1.7),
        replace(
            haul, title=msg("Without the load cell"), bag_t=0.9, cell_dead=True,
            story=msg("The load cell's cable has parted. Her change of heel weighs a bag of 0.9 t."),
        ),
        replace(
            haul, title=msg("Weight high up"), bag_t=0.7, gm_lost_m=0.3,
            story=msg("Gear has been stowed high, and not entered. The next lift finds it."),
        ),
        TripStage(
            msg("Steaming home"),
            msg("The gear is still up there, and she rolls slowly. It takes the watch some time to be sure."),
            1800, 90, speed_kn=8, roll_deg=3, gm_lost_m=0.3,
        ),
        TripStage(
            msg("A freezing gale"),
            msg("The wind rises, and the air falls to −9 °C."),
            900, 60, speed_kn=5, roll_deg=4, gm_lost_m=0.3, weather=WeatherReport(wind_m_s=24.0, air_c=-9.0, sea_c=2.0),
        ),
    )  # fmt: skip


def sentence(body: str) -> str:
    return f"${body}*{reduce(xor, body.encode(), 0):02X}"


def rmc(utc_s: float, north: float, east: float, speed_kn: float) -> str:
    def minutes(degrees: float, width: int, sides: str) -> str:
        whole, part = divmod(round(abs(degrees) * 60, 4), 60)
        return f"{whole:0{width}.0f}{part:07.4f},{sides[degrees < 0]}"

    moment, place = datetime.fromtimestamp(utc_s, UTC), f"{minutes(north, 2, 'NS')},{minutes(east, 3, 'EW')}"
    return sentence(f"GPRMC,{moment:%H%M%S},A,{place},{speed_kn:.1f},,{moment:%d%m%y},,,A")


class SimulatedTrip:
    """`board` hears her instruments. The same trip comes out every time."""

    def __init__(self) -> None:
        self.vessel: Vessel = load_vessel(_VESSEL)
        self.condition = delivered_conditions(self.vessel, ["departure"])["departure"]
        self.stages, self.number = _stages(), 0
        self.board, self.now_s, self.began_s = Switchboard(), 0.0, 0.0
        gauges = (
            Assignment(role="tank-level", target=tank, channel=f"XDR.{name}@II", measures="volume")
            for tank, (name, _) in _TANKS.items()
        )
        heel = Assignment(role="heel", channel="XDR.ROLL@II", zero=0.0, sign=1)
        cell = Assignment(role="force", target=_BOOM, channel="XDR.BOOM@II")
        self.setup = InstrumentSetup(assignments=(heel, cell, *gauges))
        self._real = with_gauges(self.vessel, self.condition, {tank: level for tank, (_, level) in _TANKS.items()})
        self._random, self._decoder = random.Random(15), Decoder()
        self._north, self._bag_t, self._roll = _BERTH[0], 0.0, 0j
        self._afloat: dict[tuple[int, float], tuple[float, float]] = {}

    @property
    def stage(self) -> TripStage:
        return self.stages[self.number]

    @property
    def stage_done(self) -> bool:
        return self.now_s - self.began_s >= self.stage.seconds

    def as_entered(self, condition: Condition) -> Condition:
        """What a careful skipper has entered by this stage."""
        levels = {tank: level for tank, (_, level) in _TANKS.items()} if self.number else {}
        operation = "hauling" if self.stage.hauling else "passage"
        return with_gauges(self.vessel, condition, levels).changed(operation=operation)

    def next_stage(self) -> None:
        self.number, self.began_s = self.number + 1, self.now_s

    def run(self, seconds: int) -> Iterator[float]:
        """Gives the end of each second, when its sentences have been heard."""
        for _ in range(seconds):
            for at, line in self._second():
                self.board.hear(SOURCE, at, self._decoder.decode(line).samples)
            self.now_s += 1
            yield self.now_s

    def _second(self) -> Iterator[tuple[float, str]]:
        stage, noise, gone = self.stage, self._random.gauss, self.now_s - self.began_s
        self._north += stage.speed_kn * KNOT_M_S / 111_195
        yield self.now_s, rmc(_START_UTC_S + self.now_s, self._north + noise(0, 1e-5), _BERTH[1], stage.speed_kn)
        wind, air, sea = stage.weather.wind_m_s or 0.0, stage.weather.air_c, stage.weather.sea_c
        yield self.now_s, sentence(f"WIMWV,270,T,{max(wind + noise(0, 1), 0):.1f},M,A")
        yield self.now_s, sentence(f"IIXDR,C,{air},C,AIRTEMP,C,{sea},C,SEATEMP")
        if self.now_s % 3 == 0:
            levels = (
                f"V,{min(level + noise(0, stage.roll_deg / 2), 100):.1f},P,{name}" for name, level in _TANKS.values()
            )
            yield self.now_s, sentence(f"IIXDR,{','.join(levels)}")
        if stage.rolled and gone == 5:
            self._roll = 5j
        wanted = stage.bag_t if gone >= stage.seconds - 60 and gone < stage.seconds else 0.0
        for step in range(_STEPS_A_SECOND):
            most = _HOISTING_T_S / _STEPS_A_SECOND
            self._bag_t += min(max(wanted - self._bag_t, -most), most)
            heel, period = self._floating(round(self._bag_t, 1))
            turn = math.tau / period / _STEPS_A_SECOND
            fading = math.exp(-_DAMPING * turn * (0.5 if stage.rolled else 1))
            push = stage.roll_deg * math.sqrt(1 - fading**2)
            self._roll = self._roll * fading * complex(math.cos(turn), math.sin(turn)) + complex(
                noise(0, push), noise(0, push)
            )
            force = (
                ""
                if stage.cell_dead
                else f",N,{(self._bag_t * noise(1, 0.01) + noise(0, 0.002)) / TONNES_A_NEWTON:.0f},N,BOOM"
            )
            yield self.now_s + step / _STEPS_A_SECOND, sentence(f"IIXDR,A,{heel + self._roll.real:.2f},D,ROLL{force}")

    def _floating(self, bag_t: float) -> tuple[float, float]:
        """Her real heel and period of roll."""
        if (self.number, bag_t) not in self._afloat:
            stage = self.stage
            condition = edits.with_lift(self._real, _BOOM, bag_t, None)
            condition = condition.changed(weights=(*condition.weights, *([_SHIFTED] if stage.shifted else [])))
            mass = entered(self.vessel, self._real).assessment.load.mass_t
            real = entered(with_kg_raised(self.vessel, mass, stage.gm_lost_m), condition)
            self._afloat[self.number, bag_t] = real.heel_deg or 0.0, real.roll_period_s or 1.0
        return self._afloat[self.number, bag_t]
