"""What slack liquids take from the righting lever."""

from functools import lru_cache

import numpy as np

from ..loading import Load
from ..loading.free_surface import is_slack
from ..solids import Solid
from ..solids.immersion import MOMENT_Y, MOMENT_Z, Immersion, waterplane
from ..text import msg
from ..vessel import Vessel
from .floating import Array, Undetermined
from .hermite import hermite

# Closest about upright and bottom up, where a shallow liquid soon meets the floor or the top; likewise on her side.
_QUARTER_DEG = np.array([0, 0.25, 0.5, 1, 1.5, 2, 3, 4, 5, 6, 8, 10, 12.5, *np.arange(15, 85, 2.5), 85, 87, 88, 89])
_HALF_DEG = np.concatenate([_QUARTER_DEG, [90], 180 - _QUARTER_DEG[::-1]])
_HEELS = np.radians(np.concatenate([-_HALF_DEG[:0:-1], _HALF_DEG]))


def free_surface_lever_m(vessel: Vessel, load: Load, heels_deg: Array) -> Array:
    """Each moment times sin θ; but by the method "shift", the real shift of each slack tank that has a shape."""
    heels = np.radians(heels_deg)
    lever: Array = np.sin(heels) * (load.free_surface_moment_tm / load.mass_t)
    if load.free_surface_method == "shift":
        slack = {space.id: space for space in load.liquids if is_slack(space)}
        for item in load.of("tank"):
            if item.place in slack and (solid := vessel.spaces.tanks.get(item.place)):
                shift_m = hermite(_HEELS, *_shift_m(solid, slack[item.place].percent / 100), heels)
                lever += (item.mass_t * shift_m - item.free_surface_moment_tm * np.sin(heels)) / load.mass_t
    return lever


@lru_cache(maxsize=256)
def _shift_m(tank: Solid, fullness: float) -> tuple[Array, Array]:
    """How far the liquid's centre has moved toward starboard, level with the water, and its slope, at those heels."""
    volume = tank.volume_m3 * fullness
    filled = Immersion([(tank, 1.0)]).fill(volume, _HEELS)
    if filled is None:
        raise Undetermined(msg("The level of the liquid in a heeled tank was not found."))
    cut = filled[0] / volume
    across, up, radius = cut[MOMENT_Y], cut[MOMENT_Z], waterplane(filled[0])[4] / volume
    y, z = across[len(_HEELS) // 2], up[len(_HEELS) // 2]
    sines, cosines = np.sin(_HEELS), np.cos(_HEELS)
    return across - (y * cosines + z * sines), radius + up - (z * cosines - y * sines)
