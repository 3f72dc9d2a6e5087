"""The wind that a book's criteria assume."""

import math
from bisect import bisect_left
from collections.abc import Callable, Mapping
from dataclasses import dataclass

from ..loading.forecast import BEAUFORT_TOPS_M_S
from ..text import Message, msg
from ..vessel import VesselSpec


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


@dataclass(frozen=True, kw_only=True)
class WindRule:
    """A book either gives a pressure, or has `stated` the wind. `keys_for` are the parameters that set her in a wind
    of another speed; without them, a criterion of pressure is a ratio that falls in proportion to it."""

    pressure_at_26_m_s_pa: float | None
    stated: Callable[[VesselSpec], Wind] | None
    keys_for: Callable[[float], Mapping[str, object]] | None


def wind_of(speed_m_s: float) -> Wind:
    speed = math.floor(10 * speed_m_s + 1e-6) / 10
    return Wind(bisect_left(BEAUFORT_TOPS_M_S[:-1], speed), speed)
