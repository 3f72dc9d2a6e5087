"""A closed solid, its unions, intersections and differences, and its outlines."""

import atexit
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any
from weakref import WeakKeyDictionary

import numpy as np
from numpy.typing import NDArray

from ..files import InputError
from ..files.models import Box, Point
from ..lazy import cached_property
from ..text import msg

Array = NDArray[np.float64]
Indices = NDArray[np.intp]

# Solids that share less than this fraction of the smaller one only touch.
TOUCHING = 1e-6
_BOX_FACES = "013 032 467 475 045 051 237 276 026 064 157 173"


@dataclass(frozen=True, eq=False)
class Solid:
    """`faces` index `vertices`, and are wound so that the volume is positive. It may be empty."""

    vertices: Array
    faces: Indices

    @classmethod
    def box(cls, box_m: Sequence[float]) -> "Solid":
        corners = [(x, y, z) for x in box_m[:2] for y in box_m[2:4] for z in box_m[4:]]
        return cls(np.array(corners, dtype=float), np.array([list(map(int, face)) for face in _BOX_FACES.split()]))

    @property
    def triangles(self) -> Array:
        """Indexed by triangle, corner and axis."""
        return self.vertices[self.faces]

    @cached_property
    def cones(self) -> Array:
        """Rows of volume and of its three moments, for the cone from the origin to each face."""
        (ax, bx, cx), (ay, by, cy), (az, bz, cz) = self.vertices.T.take(self.faces.T, axis=1)
        volume = (ax * (by * cz - bz * cy) + ay * (bz * cx - bx * cz) + az * (bx * cy - by * cx)) / 6
        quarter = volume / 4
        return np.array([volume, quarter * (ax + bx + cx), quarter * (ay + by + cy), quarter * (az + bz + cz)])

    @cached_property
    def moments(self) -> Array:
        """The integrals of 1; of x, y and z; and of xx, yy, zz, xy, yz and zx."""
        corners, volumes = self.vertices.T.take(self.faces.T, axis=1), self.cones[0]
        sums = corners[:, 0] + corners[:, 1] + corners[:, 2]
        at_vertices = np.bincount(self.faces.T.ravel(), np.concatenate([volumes] * 3), len(self.vertices))
        products = ((sums * volumes) @ sums.T + (self.vertices.T * at_vertices) @ self.vertices) / 20
        return np.concatenate([self.cones.sum(axis=1), products.diagonal(), products[[0, 1, 2], [1, 2, 0]]])

    @cached_property
    def volume_m3(self) -> float:
        return float(self.cones[0].sum())

    @property
    def centre_m(self) -> Point:
        x, y, z = (self.cones[1:].sum(axis=1) / self.volume_m3).tolist()
        return x, y, z

    @cached_property
    def bounds_m(self) -> Box:
        """x0, x1, y0, y1, z0, z1."""
        if not len(self.faces):
            return 0.0, 0.0, 0.0, 0.0, 0.0, 0.0
        x, y, z = self.vertices.T
        return float(x.min()), float(x.max()), float(y.min()), float(y.max()), float(z.min()), float(z.max())

    @property
    def is_empty(self) -> bool:
        return self.volume_m3 < 1e-9

    def mirrored(self) -> "Solid":
        return Solid(self.vertices * (1, -1, 1), self.faces[:, ::-1])

    def __or__(self, other: "Solid") -> "Solid":
        if self._is_clear_of(other):
            faces = np.concatenate([self.faces, other.faces + len(self.vertices)])
            return Solid(np.concatenate([self.vertices, other.vertices]), faces)
        return _from_manifold(self._manifold + other._manifold)

    def __and__(self, other: "Solid") -> "Solid":
        if self._is_clear_of(other):
            return Solid(self.vertices[:0], self.faces[:0])
        return _from_manifold(self._manifold ^ other._manifold)

    def __sub__(self, other: "Solid") -> "Solid":
        return self if self._is_clear_of(other) else _from_manifold(self._manifold - other._manifold)

    def overlaps(self, other: "Solid") -> bool:
        """They share a volume, not only a face."""
        if self._is_clear_of(other, 1e-9):
            return False
        shared: float = (self._manifold ^ other._manifold).volume()
        return shared > TOUCHING * min(self.volume_m3, other.volume_m3)

    def outline(self, axis: int, at_m: float | None = None) -> list[Array]:
        """Polygons in the other two axes: the shadow along `axis`, or the section where it is `at_m`."""
        turned = self._manifold.transform(np.eye(4)[[*(other for other in range(3) if other != axis), axis]])
        shape = turned.project() if at_m is None else turned.slice(at_m)
        return [np.array(polygon, dtype=float) for polygon in shape.simplify(1e-4).to_polygons()]

    def _is_clear_of(self, other: "Solid", depth_m: float = -1e-9) -> bool:
        mine, theirs = self.bounds_m, other.bounds_m
        shared = (min(mine[low + 1], theirs[low + 1]) - max(mine[low], theirs[low]) for low in (0, 2, 4))
        return not len(self.faces) or not len(other.faces) or min(shared) < depth_m

    @property
    def _manifold(self) -> Any:
        if self not in _MANIFOLDS:
            _MANIFOLDS[self] = _to_manifold(self)
        return _MANIFOLDS[self]


# Held apart from their solids, since the library prints pages about any that are still alive at exit.
_MANIFOLDS: WeakKeyDictionary[Solid, Any] = WeakKeyDictionary()
atexit.register(_MANIFOLDS.clear)


def _to_manifold(solid: Solid) -> Any:
    from manifold3d import Error, Manifold, Mesh64

    faces = np.array(solid.faces, dtype=np.uint64, order="C")
    manifold = Manifold(Mesh64(np.array(solid.vertices, order="C"), faces))
    if manifold.status() != Error.NoError:
        raise InputError(msg("This mesh cannot be cut: its faces do not bound one solid."))
    return manifold


def _from_manifold(manifold: Any) -> Solid:
    mesh = manifold.to_mesh64()
    vertices = np.array(mesh.vert_properties, dtype=float).reshape(-1, 3)
    return Solid(vertices, np.array(mesh.tri_verts, dtype=np.intp).reshape(-1, 3))
