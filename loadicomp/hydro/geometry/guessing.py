"""Where to begin the search for a waterline: from a solid's centre and spread alone, as if it were a slab."""

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from ...solids.immersion import Part

_ROOT_3 = math.sqrt(3)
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
        volume, x, _, _, xx, yy, zz, xy, yz, zx = self
        sine, cosine, full = math.sin(heel), math.cos(heel), volume_m3 / volume
        deviation = math.sqrt(abs(yy * sine * sine + zz * cosine * cosine - 2 * yz * sine * cosine))
        # A slab's wet part has its centre √3·(1 − full) deviations below the whole's, and along the slab's own tilt.
        trim = ((x - x_m) * deviation / (_ROOT_3 * (1.001 - full)) + xy * sine - zx * cosine) / (abs(xx) + 1e-12)
        if abs(trim) > _STEEPEST_TRIM:
            trim = math.copysign(_STEEPEST_TRIM, trim)
        return trim, self.level(volume_m3, heel, trim, _KEEL_ALLOWANCE)

    def level(self, volume_m3: float, heel: float, trim: float, allowance: float = 0.0) -> float:
        volume, x, y, z, xx, yy, zz, xy, yz, zx = self
        along, across, up = math.sin(trim), -math.sin(heel) * math.cos(trim), math.cos(heel) * math.cos(trim)
        square = xx * along * along + yy * across * across + zz * up * up
        square += 2 * (xy * along * across + yz * across * up + zx * up * along)
        deviations = _ROOT_3 * (2 * volume_m3 / volume - 1) + allowance
        return x * along + y * across + z * up + deviations * math.sqrt(abs(square))
