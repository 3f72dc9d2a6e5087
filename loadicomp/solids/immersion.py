"""The exact volume, moments and waterplane of solids below a water surface, from the kernel."""

import math
from collections.abc import Sequence
from ctypes import addressof, c_double
from functools import lru_cache
from weakref import WeakKeyDictionary

import numpy as np

from ..files import InputError
from ..kernel.binding import BAD_INPUT, FOUND, CPart, CSpace, kernel
from ..text import msg
from .solid import Array, Solid

Part = tuple[Solid, float]

# The rows of a cut, in the water's axes: the volume, its moments, the waterplane's area, its first and second moments.
VOLUME, MOMENT_X, MOMENT_Y, MOMENT_Z, AREA, AREA_X, AREA_Y, AREA_XX, AREA_XY, AREA_YY = range(10)
_SYMMETRY = 2e-5
_MESHES: WeakKeyDictionary[Solid, Array] = WeakKeyDictionary()


class Immersion:
    """Weighted solids under one water level. A negative weight is buoyancy lost.

    A surface is a heel to starboard and a trim by the stern, in radians, and a level above the origin.
    """

    def __init__(self, parts: Sequence[Part]) -> None:
        self.volume_m3 = sum(solid.volume_m3 * weight for solid, weight in parts)
        self.bounds_m = parts[0][0].bounds_m
        self._meshes = [_mesh(solid) for solid, _ in parts]
        addresses = [CPart(mesh.ctypes.data, weight) for mesh, (_, weight) in zip(self._meshes, parts, strict=True)]
        self._parts = (CPart * len(parts))(*addresses)
        self.space = CSpace(addressof(self._parts), len(parts))

    def cut(self, surfaces: Array | Sequence[Sequence[float]]) -> Array:
        """Indexed by row and surface."""
        given = np.array(surfaces, dtype=float, order="C").reshape(-1, 3)
        cuts = np.empty((len(given), 10))
        if kernel().cut_surfaces(addressof(self.space), given.ctypes.data, len(given), cuts.ctypes.data) != FOUND:
            raise ValueError("a surface is not made of numbers")
        return cuts.T

    def volume_below_m3(self, surface: Sequence[float]) -> float:
        """The first row of one cut, without the cost of arrays."""
        given, cut = (c_double * 3)(*surface), (c_double * 10)()
        if kernel().cut_surfaces(addressof(self.space), given, 1, cut) != FOUND:
            raise ValueError("a surface is not made of numbers")
        return float(cut[VOLUME])

    def fill(self, volume_m3: float, heels: Array, trim: float = 0.0) -> tuple[Array, Array] | None:
        """The cut at each heel when it holds that volume, and the levels. None where one was not found."""
        surfaces, cuts = np.full((len(heels), 3), np.nan), np.empty((len(heels), 10))
        surfaces[:, 0], surfaces[:, 1] = heels, trim
        arguments = surfaces.ctypes.data, len(surfaces), cuts.ctypes.data
        found = kernel().fill_surfaces(addressof(self.space), volume_m3, *arguments) == FOUND
        return (cuts.T, surfaces[:, 2]) if found else None


def _mesh(solid: Solid) -> Array:
    """The kernel's tree of boxes over its faces, made once."""
    if (mesh := _MESHES.get(solid)) is None:
        vertices = np.ascontiguousarray(solid.vertices, dtype=float).reshape(-1, 3)
        faces = np.ascontiguousarray(solid.faces, dtype=np.int64).reshape(-1, 3)
        mesh = np.empty(kernel().mesh_bytes(len(faces)) // 8 + 1)
        given = vertices.ctypes.data, len(vertices), faces.ctypes.data, len(faces)
        if kernel().build_mesh(*given, mesh.ctypes.data, mesh.nbytes) == BAD_INPUT:
            raise InputError(msg("This mesh cannot be cut: its faces do not bound one solid."))
        mesh = _MESHES.setdefault(solid, mesh)
    return mesh


def waterplane(cut: Array) -> tuple[Array, Array, Array, Array, Array]:
    """Its centre (x, y), and its second moments about that centre (xx, xy, yy)."""
    x, y = cut[AREA_X:AREA_XX] / np.where(cut[AREA] > 1e-12, cut[AREA], np.inf)
    return x, y, cut[AREA_XX] - x * cut[AREA_X], cut[AREA_XY] - x * cut[AREA_Y], cut[AREA_YY] - y * cut[AREA_Y]


def is_symmetric(solid: Solid) -> bool:
    """Port and starboard float alike, within a small part of the curve's own tolerance."""
    return are_mirror_images(solid, solid)


@lru_cache(maxsize=1024)
def are_mirror_images(one: Solid, other: Solid) -> bool:
    """Probed by cuts at many heels and depths, as two sides of a shape are seldom divided into the same triangles."""
    aft, forward, left, right, *_ = one.bounds_m
    if abs(left + other.bounds_m[3]) + abs(right + other.bounds_m[2]) > 0.01 * (right - left):
        return False
    surfaces = []
    for heel in map(math.radians, (10, -40, 75, -130)):
        heights = one.vertices[:, 2] * math.cos(heel) - one.vertices[:, 1] * math.sin(heel)
        low, high = float(heights.min()), float(heights.max())
        surfaces += [(heel, 0.0, low + (high - low) * share) for share in (0.2, 0.4, 0.6, 0.8, 1.01)]
    mine, theirs = (
        Immersion([(one, 1.0)]).cut(surfaces),
        Immersion([(other, 1.0)]).cut(np.multiply(surfaces, (-1, 1, 1))),
    )
    theirs[MOMENT_Y] *= -1
    gaps = np.abs(mine - theirs)[:AREA].max(axis=1) / one.volume_m3
    return bool(
        gaps[VOLUME] < _SYMMETRY
        and gaps[MOMENT_X] < _SYMMETRY * max(abs(aft), abs(forward))
        and gaps[MOMENT_Y] < _SYMMETRY * max(abs(left), abs(right)) * 2
    )
