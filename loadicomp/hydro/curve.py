"""A curve of righting levers toward one side, and the constructions made on it."""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ..text import msg
from .floating import Array, Undetermined


@dataclass(frozen=True, slots=True)
class Lever:
    """A heeling lever: `constant_m + cosine_m·cos θ + sine_m·sin θ`. Moving G across gives the cosine."""

    constant_m: float = 0.0
    cosine_m: float = 0.0
    sine_m: float = 0.0

    def __add__(self, other: "Lever") -> "Lever":
        return Lever(self.constant_m + other.constant_m, self.cosine_m + other.cosine_m, self.sine_m + other.sine_m)

    def at(self, heels_deg: Array) -> Array:
        if not (self.cosine_m or self.sine_m):
            return np.full_like(heels_deg, self.constant_m)
        heels = np.radians(heels_deg)
        lever: Array = self.constant_m + self.cosine_m * np.cos(heels) + self.sine_m * np.sin(heels)
        return lever


@dataclass(frozen=True)
class Curve:
    """Straight lines between close points. Heels count from upright, and are negative to windward."""

    heels_deg: Array
    gz_m: Array

    @property
    def last_deg(self) -> float:
        return float(self.heels_deg[-1])

    def mirrored(self) -> "Curve":
        return Curve(0.0 - self.heels_deg[::-1], 0.0 - self.gz_m[::-1])

    def less(self, lever: Lever) -> "Curve":
        return Curve(self.heels_deg, self.gz_m - lever.at(self.heels_deg))

    def at(self, heel_deg: float) -> float:
        if not self.heels_deg[0] - 1e-9 <= heel_deg <= self.heels_deg[-1] + 1e-9:
            raise Undetermined(msg("The righting levers are not known at {heel:.1f}°.", heel=abs(heel_deg)))
        return float(np.interp(heel_deg, self.heels_deg, self.gz_m))

    @cached_property
    def running_area(self) -> Array:
        """From the first point to each, in m·rad."""
        strips = (self.gz_m[1:] + self.gz_m[:-1]) * (self.heels_deg[1:] - self.heels_deg[:-1])
        return np.concatenate([[0.0], strips.cumsum()]) * (math.pi / 360)

    def area(self, start_deg: float, stop_deg: float) -> float:
        """In m·rad, and 0 where `stop_deg` is not past `start_deg`."""
        return self._area_to(stop_deg) - self._area_to(start_deg) if stop_deg > start_deg else 0.0

    def between(self, start_deg: float, stop_deg: float) -> "Curve":
        first = int(self.heels_deg.searchsorted(start_deg, "right"))
        last = int(self.heels_deg.searchsorted(stop_deg))
        return Curve(
            np.concatenate([[start_deg], self.heels_deg[first:last], [stop_deg]]),
            np.concatenate([[self.at(start_deg)], self.gz_m[first:last], [self.at(stop_deg)]]),
        )

    def rising_zero(self, start_deg: float) -> float | None:
        """The first heel from `start_deg` on where GZ becomes positive: where she comes to rest."""
        return self._first(self.gz_m > 0, start_deg)

    def falling_zero(self, start_deg: float) -> float | None:
        """The first heel past `start_deg` where GZ vanishes."""
        return self._first((self.gz_m <= 0) & (self.heels_deg > start_deg + 1e-6), start_deg)

    def _first(self, reached: "np.typing.NDArray[np.bool_]", start_deg: float) -> float | None:
        first = int(self.heels_deg.searchsorted(start_deg, "right"))
        if not reached[first:].any():
            return None
        index = first + int(reached[first:].argmax())
        heel0, heel1 = self.heels_deg[max(index - 1, 0)], self.heels_deg[index]
        gz0, gz1 = self.gz_m[max(index - 1, 0)], self.gz_m[index]
        if gz0 * gz1 > 0 or gz0 == gz1:
            return max(start_deg, float(heel0))
        return max(start_deg, float(heel0 + (heel1 - heel0) * gz0 / (gz0 - gz1)))

    def _area_to(self, heel_deg: float) -> float:
        gz = self.at(heel_deg)
        index = max(int(self.heels_deg.searchsorted(heel_deg, "right")) - 1, 0)
        strip = (self.gz_m[index] + gz) * (heel_deg - self.heels_deg[index]) * (math.pi / 360)
        return float(self.running_area[index] + strip)
