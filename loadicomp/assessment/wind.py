"""The wind that the criteria assume, so that nobody reads a pass as safe in any weather."""

import math
from bisect import bisect_right
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from ..rules.criterion import Criterion
from ..text import Message, msg
from ..vessel import VesselSpec

# Where forces 1 to 12 of the Beaufort scale begin.
_FORCES_M_S = (0.3, 1.6, 3.4, 5.5, 8.0, 10.8, 13.9, 17.2, 20.8, 24.5, 28.5, 32.7)
# The pressure of a mean wind of 26 m/s. 104/P names no speed: its pressure strikes as a gust, like the 750 Pa
# of the same criterion in HSC Annex 1, 1.1.4.
PRESSURE_AT_26_M_S_PA = {"prs-104p": 750.0, "is-code-2008": 504.0}
# Motor boats 12.2.7 gives the force itself, beside a speed that is a gust's.
_MOTOR_BOAT_FORCE, _MOTOR_BOAT_FORCE_IN_AREA_3 = 6, 4


@dataclass(frozen=True, slots=True)
class Wind:
    """`speed_m_s` is the mean speed, where it is known."""

    force: int
    speed_m_s: float | None = None

    @property
    def words(self) -> Message:
        if self.speed_m_s is None:
            return msg("{force} Beaufort", force=self.force)
        return msg("{force} Beaufort ({speed:.1f} m/s)", force=self.force, speed=self.speed_m_s)


def wind_of(speed_m_s: float) -> Wind:
    speed = math.floor(10 * speed_m_s + 1e-6) / 10
    return Wind(bisect_right(_FORCES_M_S, speed), speed)


def wind_pressure_pa(criterion: Criterion) -> float | None:
    return next((step.value for step in criterion.working if step.key == "wind_pressure_pa"), None)


def speed_m_s(criterion: Criterion) -> float | None:
    """Of a criterion whose rule gives only a pressure."""
    reference, pressure = PRESSURE_AT_26_M_S_PA.get(criterion.id.split("/")[0]), wind_pressure_pa(criterion)
    return 26 * math.sqrt(pressure / reference) if reference and pressure else None


def assumed_wind(spec: VesselSpec, criteria: Sequence[Criterion]) -> Wind | None:
    """The least, where her criteria assume several."""
    return min(_winds(spec, criteria), key=lambda wind: (wind.force, wind.speed_m_s or 0.0), default=None)


def wind_advice(spec: VesselSpec, criteria: Sequence[Criterion]) -> Message:
    wind = assumed_wind(spec, criteria)
    if wind is None:
        return msg("No criterion of wind was evaluated: the result says nothing of the weather that she can stand.")
    return msg("The criteria assume a wind of {wind}. A pass says nothing of worse weather.", wind=wind.words)


def _winds(spec: VesselSpec, criteria: Sequence[Criterion]) -> Iterator[Wind]:
    if spec.rules.prs_hsc:
        yield wind_of(spec.rules.prs_hsc.wind_speed_m_s)
    if spec.rules.prs_motor_boat:
        yield Wind(_MOTOR_BOAT_FORCE_IN_AREA_3 if spec.rules.prs_motor_boat.area == "3" else _MOTOR_BOAT_FORCE)
    yield from (wind_of(speed) for criterion in criteria if (speed := speed_m_s(criterion)))
