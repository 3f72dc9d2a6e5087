"""Liquid inside a solid: its table by level, and where a given volume lies at any heel and trim."""

import numpy as np

from .immersion import AREA, MOMENT_X, MOMENT_Y, MOMENT_Z, VOLUME, Immersion, water_axes, waterplane
from .solid import Array, Solid

_ROWS = 128
_MOST_STEPS = 80
# Of the depth. The last correction is applied to the moments too, so their error is about its square.
_TOLERANCE = 1e-4


def level_table(solid: Solid, permeability: float) -> Array:
    """Rows of sounding, volume, the centre's x, y and z, and the surface's transverse inertia, from empty to full."""
    floor, top = solid.bounds_m[4:]
    hair = 1e-6 * (top - floor)
    # Closer near the floor, where a tank in the bilge widens fastest; and on both sides of every flat.
    even = floor + (top - floor) * np.linspace(0, 1, _ROWS) ** 1.5
    heights = solid.triangles[:, :, 2]
    flats = np.unique(heights[np.ptp(heights, axis=1) < hair, 0].round(9))[:_ROWS]
    levels = np.unique(np.concatenate([even, flats - hair, flats + hair]).clip(floor + hair, top - hair))
    levels = levels[np.diff(levels, prepend=-np.inf) > hair / 2]
    level = np.zeros(len(levels))
    cut = Immersion([(solid, permeability)]).cut(water_axes(level, level), levels[:, None])[:, :, 0]
    x, y, _, _, inertia = waterplane(cut)
    volume = np.maximum.accumulate(cut[VOLUME].clip(0))
    # A film too thin for its moments to outweigh rounding is centred on its surface.
    deep = volume > 1e-7 * volume[-1]
    centres = np.where(deep, cut[MOMENT_X:AREA] / np.where(deep, volume, 1), [x, y, levels])
    rows = np.column_stack([levels - floor, volume, *centres, inertia.clip(0)])
    if not deep[0]:
        rows[0, 2:4] = rows[1, 2:4]
    rows[0, [0, 1, 4]] = 0, 0, floor
    rows[-1, :5] = top - floor, solid.volume_m3 * permeability, *solid.centre_m
    return rows


def fill(spaces: Immersion, axes: Array, volumes_m3: Array, guess: Array | None = None) -> tuple[Array, Array]:
    """The cut of each group holding its volume, and its levels. The cut is NaN where no level was found."""
    low, high = spaces.span(axes[2])
    tolerance = _TOLERANCE * (high - low)
    levels = low + (high - low) * volumes_m3 / spaces.volumes_m3
    if guess is not None:
        levels = np.where((low < guess) & (guess < high), guess, levels)
    result = np.full((10, *levels.shape), np.nan)
    found = levels.copy()
    left = np.arange(len(levels))
    for _ in range(_MOST_STEPS):
        cut = spaces.cut(axes[:, left], levels)
        lacking = volumes_m3 - cut[VOLUME]
        step = lacking / np.maximum(cut[AREA], 1e-12)
        settled = (np.abs(step) < tolerance) | (np.abs(lacking) < 1e-9 * spaces.volumes_m3)
        step[settled & (np.abs(step) >= tolerance)] = 0
        done = settled.all(axis=1)
        if done.any():
            x, y, *_ = waterplane(cut)
            cut[VOLUME] = volumes_m3
            cut[MOMENT_X] += lacking * x
            cut[MOMENT_Y] += lacking * y
            cut[MOMENT_Z] += lacking * (levels + step / 2)
            result[:, left[done]], found[left[done]] = cut[:, done], (levels + step)[done]
            if done.all():
                break
        low, high = np.where(lacking > 0, levels, low), np.where(lacking > 0, high, levels)
        levels = levels + step
        levels = np.where(settled | ((low < levels) & (levels < high)), levels, (low + high) / 2)
        left, levels, low, high, tolerance = (each[~done] for each in (left, levels, low, high, tolerance))
    return result, found
