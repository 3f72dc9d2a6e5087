"""The exact volume, moments and waterplane of solids below many water surfaces at once.

Each face and the origin make a cone, whose volume and moments are known beforehand. The faces with two or three wet
corners are one matrix product; a face that crosses the water then gains or loses the tip at its odd corner. The
tips' edges are the waterline, which gives the waterplane, and that closes the solid with one more cone.
"""

import os
from collections.abc import Callable, Sequence
from contextlib import AbstractContextManager, nullcontext
from functools import cache, partial

import numpy as np

from .solid import Array, Solid

Part = tuple[Solid, float]

# The rows of a cut, in the water's axes: the volume, its moments, the waterplane's area, its first and second moments.
VOLUME, MOMENT_X, MOMENT_Y, MOMENT_Z, AREA, AREA_X, AREA_Y, AREA_XX, AREA_XY, AREA_YY = range(10)

# Faces times surfaces in one pass: bounds the memory, and keeps the arrays near the processor's cache.
_BATCH = 400_000
# By which corners are wet (a bit each): the odd corner, and whether its tip is added or taken away.
_ODD = np.array([0, 0, 1, 2, 2, 1, 0, 0])
_SIGN = np.array([0.0, 1, 1, -1, 1, -1, -1, 0])
_DIVISORS = np.array([1, 4, 4, 4, 2, 6, 6, 12, 24, 12.0])[:, None, None]


def water_axes(heel: Array, trim: Array) -> Array:
    """Forward, starboard and up, level with the water, in the vessel's axes; indexed by axis, surface, component.

    Angles are in radians: heel to starboard about her own length, and trim by the stern.
    """
    sin_heel, cos_heel, sin_trim, cos_trim = np.sin(heel), np.cos(heel), np.sin(trim), np.cos(trim)
    axes = np.array(
        [
            [cos_trim, sin_heel * sin_trim, -cos_heel * sin_trim],
            [0 * heel, cos_heel, sin_heel],
            [sin_trim, -sin_heel * cos_trim, cos_heel * cos_trim],
        ]
    )
    return axes.transpose(0, 2, 1)


class Immersion:
    """Groups of weighted solids, each group under a water level of its own. A negative weight is buoyancy lost."""

    def __init__(self, *groups: Sequence[Part]) -> None:
        parts = [part for group in groups for part in group]
        firsts = np.cumsum([0, *(len(solid.vertices) for solid, _ in parts)])
        self._vertices = np.concatenate([solid.vertices for solid, _ in parts])
        faces = np.concatenate([solid.faces + first for (solid, _), first in zip(parts, firsts, strict=False)])
        # Each face's corners twice over, so that any corner is followed by the next two.
        self._corners = np.concatenate([faces.T, faces.T[:2]]).copy(order="C")
        self._cones = np.concatenate([solid.cones * weight for solid, weight in parts], axis=1)
        self._weights = np.repeat([weight for _, weight in parts], [len(solid.faces) for solid, _ in parts])
        self._vertex_counts = [sum(len(solid.vertices) for solid, _ in group) for group in groups]
        self._face_starts = np.cumsum([0, *(sum(len(solid.faces) for solid, _ in group) for group in groups)])
        self.volumes_m3 = np.array([sum(solid.volume_m3 * weight for solid, weight in group) for group in groups])

    def span(self, up: Array) -> tuple[Array, Array]:
        """The levels at which each group is just dry and just under, by surface and group."""
        starts = np.cumsum([0, *self._vertex_counts[:-1]])
        with _one_thread()():
            heights = up @ self._vertices.T
        return np.minimum.reduceat(heights, starts, axis=1), np.maximum.reduceat(heights, starts, axis=1)

    def cut(self, axes: Array, levels: Array) -> Array:
        """Indexed by row, surface and group. `levels` are above the origin, by surface and group."""
        step = max(1, _BATCH // len(self._weights))
        with _one_thread()():
            cuts = [self._cut(axes[:, at : at + step], levels[at : at + step]) for at in range(0, len(levels), step)]
        return cuts[0] if len(cuts) == 1 else np.concatenate(cuts, axis=1)

    def _cut(self, axes: Array, levels: Array) -> Array:
        count, groups = levels.shape
        face_count = len(self._weights)
        heights = self._vertices @ axes[2].T
        heights -= levels.T if groups == 1 else levels.T.repeat(self._vertex_counts, axis=0)
        wet = (heights < 0).view(np.uint8)
        first, second, third = wet.take(self._corners[:3], axis=0)
        wet_corners = first + second + third

        # Subtracting 1 wraps 0 round to 255, which leaves only one or two wet corners under 2.
        crossing = (wet_corners - 1 < 2).T.ravel().nonzero()[0]
        surface = crossing // face_count
        face = crossing - surface * face_count
        pattern = (first + 2 * second + 4 * third).take(face * count + surface).astype(np.intp)
        at = _ODD.take(pattern) * face_count + face
        corners = self._corners.take(at + np.array([[0], [face_count], [2 * face_count]])) * count + surface
        x, y = (self._vertices @ axes[0].T).take(corners), (self._vertices @ axes[1].T).take(corners)
        sign = _SIGN.take(pattern)
        tips = _tips(x, y, heights.take(corners), sign * self._cones[0].take(face), sign * self._weights.take(face))

        starts = crossing.searchsorted((np.arange(count)[:, None] * face_count + self._face_starts[:-1]).ravel())
        sums = np.add.reduceat(tips, starts, axis=1)
        sums[:, :-1] *= starts[1:] > starts[:-1]
        cut: Array = sums.reshape(10, count, groups) / _DIVISORS
        cut[MOMENT_Z] += 0.75 * levels * cut[VOLUME]

        mostly_wet = (wet_corners > 1).astype(np.float64)
        for group in range(groups):
            faces = slice(self._face_starts[group], self._face_starts[group + 1])
            whole = self._cones[:, faces] @ mostly_wet[faces]
            cut[VOLUME, :, group] += whole[0]
            cut[MOMENT_X:AREA, :, group] += (axes * whole[1:].T).sum(axis=2)
        lid = cut[AREA] * levels
        cut[VOLUME] += lid / 3
        cut[MOMENT_X:MOMENT_Z] += cut[AREA_X:AREA_XX] * (levels / 4)
        cut[MOMENT_Z] += lid * levels / 4
        return cut


def _tips(x: Array, y: Array, heights: Array, cones: Array, weights: Array) -> Array:
    """What each crossing face adds to the rows of a cut, before their divisors; then one column of zeros.

    The first row of `x`, `y` and `heights` is the odd corner.
    """
    reach = heights[0] / (heights[0] - heights[1:])
    (x1, x2), (y1, y2) = x[0] + reach * (x[1:] - x[0]), y[0] + reach * (y[1:] - y[0])
    padded = np.empty((10, len(cones) + 1))
    padded[:, -1] = 0
    rows = padded[:, :-1]
    volume = np.multiply(reach[0] * reach[1], cones, out=rows[VOLUME])
    area = np.multiply(x2 * y1 - x1 * y2, weights, out=rows[AREA])
    x_sum, y_sum = x1 + x2, y1 + y2
    np.multiply(volume, x[0] + x_sum, out=rows[MOMENT_X])
    np.multiply(volume, y[0] + y_sum, out=rows[MOMENT_Y])
    np.multiply(volume, heights[0], out=rows[MOMENT_Z])
    np.multiply(area, x_sum, out=rows[AREA_X])
    np.multiply(area, y_sum, out=rows[AREA_Y])
    np.multiply(area, x_sum * x_sum - x1 * x2, out=rows[AREA_XX])
    np.multiply(area, x_sum * y_sum + x1 * y1 + x2 * y2, out=rows[AREA_XY])
    np.multiply(area, y_sum * y_sum - y1 * y2, out=rows[AREA_YY])
    return padded


def waterplane(cut: Array) -> tuple[Array, Array, Array, Array, Array]:
    """Its centre (x, y), and its second moments about that centre (xx, xy, yy)."""
    x, y = cut[AREA_X:AREA_XX] / np.where(cut[AREA] > 1e-12, cut[AREA], np.inf)
    return x, y, cut[AREA_XX] - x * cut[AREA_X], cut[AREA_XY] - x * cut[AREA_Y], cut[AREA_YY] - y * cut[AREA_Y]


@cache
def _one_thread() -> Callable[[], AbstractContextManager[object]]:
    """On products this small, BLAS's threads cost far more than they give."""
    if os.environ.get("OPENBLAS_NUM_THREADS") == "1":
        return nullcontext
    from threadpoolctl import ThreadpoolController

    return partial(ThreadpoolController().limit, limits=1, user_api="blas")
