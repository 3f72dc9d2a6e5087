"""The exact volume, moments and waterplane of solids below many water surfaces at once.

Each face and the origin make a cone, whose volume and moments are known beforehand. The faces with two or three wet
corners are one matrix product; a face that crosses the water then gains or loses the tip at its odd corner. The
tips' edges are the waterline, which gives the waterplane, and that closes the solid with one more cone.
"""

import math
import os
from collections.abc import Callable, Sequence
from contextlib import AbstractContextManager, nullcontext
from functools import cache, partial
from itertools import pairwise
from typing import TypeVar

import numpy as np

from .solid import Array, Solid

Part = tuple[Solid, float]
_Real = TypeVar("_Real", float, Array)

# The rows of a cut, in the water's axes: the volume, its moments, the waterplane's area, its first and second moments.
VOLUME, MOMENT_X, MOMENT_Y, MOMENT_Z, AREA, AREA_X, AREA_Y, AREA_XX, AREA_XY, AREA_YY = range(10)

# Faces times surfaces in one pass: bounds the memory, and keeps the arrays near the processor's cache.
_BATCH = 80_000
_MOST_SURFACES = 256
# By which corners are wet (a bit each): the odd corner, and whether its tip is added or taken away.
_ODD = np.array([0, 0, 1, 2, 2, 1, 0, 0])
_SIGN = np.array([0.0, 1, 1, -1, 1, -1, -1, 0])
_DIVISORS = np.array([1, 4, 4, 4, 2, 6, 6, 12, 24, 12.0])[:, None]
_ONE, _ONES = np.uint8(1), np.ones(3)

# glibc hands freed memory back to the system, to fault it in again at the next cut, until it has once freed a block
# larger than a cut needs. This block is never touched, so it costs nothing.
np.empty(2**20)


def water_axes(heel: Array, trim: Array) -> Array:
    """Forward, starboard and up, level with the water, in the vessel's axes; indexed by axis, surface, component.

    Angles are in radians: heel to starboard about her own length, and trim by the stern.
    """
    components = axes_components(np.sin(heel), np.cos(heel), np.sin(trim), np.cos(trim))
    return np.array(components).reshape(3, 3, -1).transpose(0, 2, 1)


def axes_components(sin_heel: _Real, cos_heel: _Real, sin_trim: _Real, cos_trim: _Real) -> tuple[_Real, ...]:
    return (
        cos_trim, sin_heel * sin_trim, -cos_heel * sin_trim,
        0 * sin_heel, cos_heel, sin_heel,
        sin_trim, -sin_heel * cos_trim, cos_heel * cos_trim,
    )  # fmt: skip


class Immersion:
    """Groups of weighted solids, each group under a water level of its own. A negative weight is buoyancy lost."""

    def __init__(self, *groups: Sequence[Part]) -> None:
        parts = [(solid, weight, group) for group, members in enumerate(groups) for solid, weight in members]
        face_count = sum(len(solid.faces) for solid, _, _ in parts)
        # After its x, y and z, each vertex has −1 for its group: one product then gives its height above the water.
        self._vertices = np.zeros((sum(len(solid.vertices) for solid, _, _ in parts), 3 + len(groups)))
        # Each face's corners nearly twice over, so that any corner is followed by the next two.
        self._corners = np.empty((5, face_count), dtype=np.intp)
        self._cones, self._weights = np.empty((4, face_count)), np.empty(face_count)
        self.volumes_m3 = np.zeros(len(groups))
        self._vertex_starts: list[int] = []
        face_starts: list[int] = []
        vertex = face = 0
        for solid, weight, group in parts:
            if group == len(face_starts):
                self._vertex_starts.append(vertex)
                face_starts.append(face)
            vertices, faces = slice(vertex, vertex + len(solid.vertices)), slice(face, face + len(solid.faces))
            self._vertices[vertices, :3], self._vertices[vertices, 3 + group] = solid.vertices, -1
            self._corners[:3, faces] = solid.faces.T + vertex
            self._cones[:, faces], self._weights[faces] = solid.cones * weight, weight
            self.volumes_m3[group] += solid.volume_m3 * weight
            vertex, face = vertices.stop, faces.stop
        self._corners[3:] = self._corners[:2]
        self._groups = [slice(*ends) for ends in pairwise([*face_starts, face_count])]
        self._batch = max(1, _BATCH // face_count)
        self._starts = np.add.outer(np.arange(min(self._batch, _MOST_SURFACES)) * face_count, face_starts)
        self._odd_corners = _ODD * face_count

    def span(self, up: Array) -> tuple[Array, Array]:
        """The levels at which each group is just dry and just under, by surface and group."""
        with _one_thread()():
            heights = up @ self._vertices[:, :3].T
        starts = self._vertex_starts
        return np.minimum.reduceat(heights, starts, axis=1), np.maximum.reduceat(heights, starts, axis=1)

    def cut(self, axes: Array, levels: Array) -> Array:
        """Indexed by row, surface and group. `levels` are above the origin, by surface and group."""
        with _one_thread()():
            if len(levels) <= len(self._starts):
                return self._cut(axes, levels)
            step = math.ceil(len(levels) / math.ceil(len(levels) / len(self._starts)))
            batches = [slice(at, at + step) for at in range(0, len(levels), step)]
            return np.concatenate([self._cut(axes[:, batch], levels[batch]) for batch in batches], axis=1)

    def _cut(self, axes: Array, levels: Array) -> Array:
        count, groups = levels.shape
        face_count = len(self._weights)
        heights = self._vertices.dot(np.concatenate([axes[2], levels], axis=1).T)
        wet = (heights < 0).view(np.uint8).take(self._corners[:3], axis=0).reshape(3, -1)
        first, second, third = wet[0], wet[1], wet[2]
        wet_corners = first + second + third

        # Subtracting 1 wraps 0 round to 255, which leaves only one or two wet corners under 2.
        crossing = (wet_corners - _ONE < 2).reshape(face_count, count).T.ravel().nonzero()[0]
        surface = crossing // face_count
        face = crossing - surface * face_count
        at = face * count + surface
        pattern = (wet_corners.take(at) + second.take(at) + 3 * third.take(at)).astype(np.intp)
        odd = self._odd_corners.take(pattern) + face
        corners = self._corners.take(np.concatenate([odd, odd + face_count, odd + 2 * face_count]))
        corners *= count
        corners += np.concatenate([surface, surface, surface])
        points = self._vertices[:, :3]
        x, y = (points @ axes[0].T).take(corners), (points @ axes[1].T).take(corners)
        sign = _SIGN.take(pattern)
        tips = _tips(x, y, heights.take(corners), sign * self._cones[0].take(face), sign * self._weights.take(face))

        starts = crossing.searchsorted(self._starts[:count].ravel())
        sums = np.add.reduceat(tips, starts, axis=1) / _DIVISORS
        if (empty := starts[1:] == starts[:-1]).any():
            sums[:, empty.nonzero()[0]] = 0
        level = levels.ravel()
        lid = sums[AREA] * level
        sums[MOMENT_Z] += (0.75 * sums[VOLUME] + 0.25 * lid) * level
        sums[VOLUME] += lid / 3
        sums[MOMENT_X:MOMENT_Z] += sums[AREA_X:AREA_XX] * (level / 4)

        cut: Array = sums.reshape(10, count, groups)
        mostly_wet = (wet_corners > 1).astype(np.float64).reshape(face_count, count)
        for group, faces in enumerate(self._groups):
            whole = self._cones[:, faces] @ mostly_wet[faces]
            cut[VOLUME, :, group] += whole[0]
            cut[MOMENT_X:AREA, :, group] += (axes * whole[1:].T).dot(_ONES)
        return cut


def _tips(x: Array, y: Array, heights: Array, cones: Array, weights: Array) -> Array:
    """What each crossing face adds to the rows of a cut, before their divisors; then one column of zeros.

    `x`, `y` and `heights` hold every odd corner, then every next one, then every last one. All is done on flat
    arrays, for which numpy's cost per call is a quarter of that of broadcasting.
    """
    count = len(cones)
    odd, ahead, behind = slice(count), slice(count, 2 * count), slice(2 * count, None)
    x0, y0, height = x[odd], y[odd], heights[odd]
    reach1, reach2 = height / (height - heights[ahead]), height / (height - heights[behind])
    x1, x2 = x0 + reach1 * (x[ahead] - x0), x0 + reach2 * (x[behind] - x0)
    y1, y2 = y0 + reach1 * (y[ahead] - y0), y0 + reach2 * (y[behind] - y0)
    padded = np.empty((10, count + 1))
    padded[:, -1] = 0
    rows = padded[:, :-1]
    volume = np.multiply(reach1 * reach2, cones, rows[VOLUME])
    area = np.multiply(x2 * y1 - x1 * y2, weights, rows[AREA])
    x_sum, y_sum = x1 + x2, y1 + y2
    np.multiply(volume, x0 + x_sum, rows[MOMENT_X])
    np.multiply(volume, y0 + y_sum, rows[MOMENT_Y])
    np.multiply(volume, height, rows[MOMENT_Z])
    np.multiply(area, x_sum, rows[AREA_X])
    np.multiply(area, y_sum, rows[AREA_Y])
    np.multiply(area, x_sum * x_sum - x1 * x2, rows[AREA_XX])
    np.multiply(area, x_sum * y_sum + x1 * y1 + x2 * y2, rows[AREA_XY])
    np.multiply(area, y_sum * y_sum - y1 * y2, rows[AREA_YY])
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
