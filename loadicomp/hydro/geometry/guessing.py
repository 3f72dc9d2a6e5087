"""Where to begin the search for a waterline: from a solid's centre and spread alone, as if it were a slab."""

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from ...solids.immersion import Part

_STEEPEST_TRIM = 0.3
# A hull narrows to her keel, so she floats this much of her spread deeper than a slab would.
_KEEL_ALLOWANCE = 0.06


class Spread(NamedTuple):
    """A volume, its centre, and the means of the products of x, y and z about that centre."""

    volume_m3: float
    x: float
    y: float
    z: float
    xx: float
    yy: float
    zz: float
    xy: float
    yz: float
    zx: float

    @classmethod
    def of(cls, parts: Sequence[Part]) -> "Spread":
        volume, *sums = np.sum([solid.moments * weight for solid, weight in parts], axis=0).tolist()
        x, y, z, xx, yy, zz, xy, yz, zx = (each / max(volume, 1e-12) for each in sums)
        return cls(volume, x, y, z, xx - x * x, yy - y * y, zz - z * z, xy - x * y, yz - y * z, zx - z * x)

    def afloat(self, volume_m3: float, x_m: float, heel: float) -> tuple[float, float]:
        """The trim and the level at which it would carry that volume of water with its centre at `x_m`."""
        sine, cosine, full = math.sin(heel), math.cos(heel), volume_m3 / self.volume_m3
        # The wet part's centre lies `lean` times the spread along the vertical from the centre of the whole.
        lean = math.sqrt(3) * max(1 - full, 0.05) / self._deviation(0, -sine, cosine)
        trim = ((self.x - x_m) / lean + self.xy * sine - self.zx * cosine) / max(self.xx, 1e-12)
        trim = min(max(trim, -_STEEPEST_TRIM), _STEEPEST_TRIM)
        return trim, self.level(volume_m3, heel, trim, _KEEL_ALLOWANCE)

    def level(self, volume_m3: float, heel: float, trim: float, allowance: float = 0.0) -> float:
        along, across, up = math.sin(trim), -math.sin(heel) * math.cos(trim), math.cos(heel) * math.cos(trim)
        deviations = math.sqrt(12) * (volume_m3 / self.volume_m3 - 0.5) + allowance
        return self.x * along + self.y * across + self.z * up + deviations * self._deviation(along, across, up)

    def _deviation(self, x: float, y: float, z: float) -> float:
        square = self.xx * x * x + self.yy * y * y + self.zz * z * z
        return math.sqrt(max(square + 2 * (self.xy * x * y + self.yz * y * z + self.zx * z * x), 1e-12))
