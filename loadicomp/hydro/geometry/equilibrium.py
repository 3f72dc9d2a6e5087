"""Sinkage and trim at given heels, all at once, by Newton's method on the exact waterplane.

A floating body rests where its potential energy is least, so a step that raises the energy is halved. That keeps
the search from ending on a trim that she would fall away from.
"""

from collections.abc import Sequence
from functools import cached_property

import numpy as np

from ...files.models import Point
from ...solids.filling import fill
from ...solids.immersion import AREA, MOMENT_X, VOLUME, Immersion, Part, water_axes, waterplane
from ..floating import Array

# The rows of a solution, with a column for each heel. Angles are in radians; LEVEL is the water's height above G,
# RISE is G's above B, and the slopes are by heel, free to trim. Where FATE is not AFLOAT, all but HEEL are NaN.
HEEL, TRIM, LEVEL, GZ, TRIM_SLOPE, LEVEL_SLOPE, GZ_SLOPE, RISE, FATE = range(9)
AFLOAT, PLUNGES, UNSOLVED = 0, 1, 2

MOST_STEPS = 100
# Of the hull's depth. The last correction is applied to GZ too, so its error is about the square of this.
_TOLERANCE = 5e-5
_LONGEST_TRIM_STEP = 0.2
_ON_END = np.radians(80)


class Floater:
    """Buoyant `parts` that carry `volume_m3` of water's weight at `centre_m`, and the `pools` of sea water inside.

    The first part encloses the others. A pool is a space and the volume in it, which finds its own level.
    """

    def __init__(
        self,
        parts: Sequence[Part],
        volume_m3: float,
        centre_m: Point,
        pools: Sequence[tuple[Sequence[Part], float]] = (),
    ) -> None:
        self.volume_m3 = volume_m3
        self.centre_m = np.array(centre_m)
        self.hull = Immersion(parts)
        bounds = np.reshape(parts[0][0].bounds_m, (3, 2))
        self.size_m: Array = bounds[:, 1] - bounds[:, 0]
        self._middle = bounds.mean(axis=1) - self.centre_m
        self._pools = Immersion(*(space for space, _ in pools)) if pools else None
        self._pool_volumes = np.array([volume for _, volume in pools])
        self._fullness = float((volume_m3 + self._pool_volumes.sum()) / max(self.hull.volumes_m3[0], 1e-12))

    @property
    def sinks(self) -> bool:
        return self._fullness >= 1 - 1e-9

    @cached_property
    def upright(self) -> Array:
        """The solution's one column at no heel."""
        level = self._middle[2] + self.size_m[2] * (self._fullness**0.75 - 0.5)
        column: Array = self.settle(np.zeros(1), np.zeros(1), np.array([level]))[:, 0]
        return column

    def at(self, heels: Array) -> Array:
        """The solution at these heels, from nothing but the upright one."""
        _, trim, level, _, _, level_slope, *_ = self.upright
        sines, cosines = np.sin(heels), np.cos(heels)
        # At first she turns about her waterplane's centre; far over, about the middle of the hull.
        _, breadth, depth = self.size_m
        _, middle_y, middle_z = self._middle
        far = middle_z * cosines - middle_y * sines
        far += (level - middle_z) * np.hypot(cosines, sines * breadth / depth)
        share = np.where(cosines > 0, sines * sines / 2, 1 - sines * sines / 2)
        near = level * cosines + level_slope * sines
        return self.settle(heels, np.full(len(heels), trim), near + share * (far - near))

    def settle(self, heels: Array, trims: Array, levels: Array) -> Array:
        """The solution at these heels, from a guess at each."""
        solution = np.full((FATE + 1, len(heels)), np.nan)
        solution[HEEL], solution[FATE] = heels, UNSOLVED
        length, depth, wanted = self.size_m[0], self.size_m[1:].min(), self.volume_m3
        left, least = np.arange(len(heels)), np.full(len(heels), np.inf)
        trim_steps = level_steps = np.zeros(len(heels))
        pivots = None
        for _ in range(MOST_STEPS):
            axes = water_axes(heels[left], trims)
            (volume, moment_x, moment_y, moment_z, area, x, y, xx, xy, yy), pivots = self._buoyancy(
                axes, levels, pivots
            )
            lacking = wanted - volume
            energy = -(lacking * levels + moment_z) / wanted
            stiffness = xx + moment_z
            stable = stiffness > 0
            sink = lacking / np.maximum(area, 1e-12)
            moment = moment_x + x * lacking
            turn = np.where(stable, moment / np.maximum(stiffness, 1e-12), np.copysign(_LONGEST_TRIM_STEP, moment))
            done = np.abs(sink) + np.abs(turn) * (length / 2 + np.abs(x)) < _TOLERANCE * depth
            better = energy <= least + 1e-7 * depth
            if done.any():
                gz = (moment_y + lacking * y - turn * xy) / wanted
                cos_trim, sin_trim = axes[0, :, 0], axes[2, :, 0]
                trim_slope = (cos_trim * xy + wanted * sin_trim * gz) / np.maximum(stiffness, 1e-12)
                gz_slope = (cos_trim * (yy + moment_z) - xy * trim_slope) / wanted
                level_slope = x * trim_slope - cos_trim * y
                rows = [trims + turn, levels + sink + x * turn, gz, trim_slope, level_slope, gz_slope, energy, 0 * gz]
                solution[TRIM:, left[done]] = np.array(rows)[:, done]
            plunges = better & (np.abs(trims) > _ON_END)
            if plunges.any():
                solution[TRIM:, left[plunges]] = np.nan
                solution[FATE, left[plunges]] = PLUNGES
            going = ~(done | plunges | np.isnan(energy))
            if not going.any():
                break
            turn = np.minimum(np.maximum(turn, -_LONGEST_TRIM_STEP), _LONGEST_TRIM_STEP)
            sink = np.minimum(np.maximum(sink, -depth / 2), depth / 2)
            trim_steps = np.where(better, turn, trim_steps / 2)
            level_steps = np.where(better, sink + x * turn, level_steps / 2)
            onward = np.where(better, 1, -1)
            trims, levels = trims + onward * trim_steps, levels + onward * level_steps
            least = np.where(better, energy, least)
            if not going.all():
                left, trims, levels, least, trim_steps, level_steps = (
                    each[going] for each in (left, trims, levels, least, trim_steps, level_steps)
                )
                pivots = None if pivots is None else pivots[going]
        return solution

    def _buoyancy(self, axes: Array, levels: Array, pivots: Array | None) -> tuple[tuple[Array, ...], Array | None]:
        """About G and less the pools: volume, its three moments, then the waterplane's area, centre and inertias.

        `pivots` are the centres of the pools' surfaces, through which the next surfaces will nearly pass.
        """
        centre = axes @ self.centre_m
        cut = self.hull.cut(axes, (levels + centre[2])[:, None])[:, :, 0]
        x, y, *inertias = waterplane(cut)
        if self._pools:
            guess = None if pivots is None else np.einsum("kgc,kc->kg", pivots, axes[2])
            pools, pool_levels = fill(self._pools, axes, self._pool_volumes, guess)
            pool_x, pool_y, *pool_inertias = waterplane(pools)
            pivots = np.einsum("akg,akc->kgc", np.array([pool_x, pool_y, pool_levels]), axes)
            cut[:AREA] -= pools[:AREA].sum(axis=2)
            inertias = [whole - lost.sum(axis=1) for whole, lost in zip(inertias, pool_inertias, strict=True)]
        moments = cut[MOMENT_X:AREA] - centre * cut[VOLUME]
        return (cut[VOLUME], *moments, cut[AREA], x - centre[0], y - centre[1], *inertias), pivots
