"""Meshes as files, and vessels that float on them. The box is that of `boxes`."""

import math

import numpy as np

from loadicomp.hydro.geometry import float_on_hull
from loadicomp.hydro.stability import Stability
from loadicomp.loading import sum_load
from loadicomp.solids import Solid

from .boxes import BREADTH, DEPTH, LENGTH, box, condition

BOX = Solid.box([0, LENGTH, -BREADTH / 2, BREADTH / 2, 0, DEPTH])


def binary_stl(triangles, header=b""):
    records = np.zeros(len(triangles), [("normal", "<f4", 3), ("corners", "<f4", (3, 3)), ("attribute", "<u2")])
    records["corners"] = triangles
    return header.ljust(80) + len(triangles).to_bytes(4, "little") + records.tobytes()


def text_stl(triangles):
    facets = (
        "facet normal 0 0 0\n outer loop\n{} endloop\nendfacet\n".format(
            "".join(f"  vertex {x:e} {y:e} {z:e}\n" for x, y, z in triangle)
        )
        for triangle in triangles
    )
    return f"solid hull\n{''.join(facets)}endsolid hull\n".encode()


def obj(solid):
    lines = [f"v {x!r} {y!r} {z!r}" for x, y, z in solid.vertices.tolist()]
    return "\n".join(lines + [f"f {a} {b} {c}" for a, b, c in (solid.faces + 1).tolist()]).encode()


def quartered(triangles):
    """The same surface in four times the triangles."""
    a, b, c = triangles.transpose(1, 0, 2)
    ab, bc, ca = (a + b) / 2, (b + c) / 2, (c + a) / 2
    return np.concatenate([np.stack(each, axis=1) for each in ((a, ab, ca), (ab, b, bc), (ca, bc, c), (ab, bc, ca))])


def lump(seed):
    """A convex hull of no symmetry, about the size of the box."""
    from manifold3d import Manifold

    points = np.random.default_rng(seed).uniform([0, -3, 0], [20, 3, 3], (60, 3))
    mesh = Manifold.hull_points(points).to_mesh64()
    return Solid(np.array(mesh.vert_properties), np.array(mesh.tri_verts, dtype=np.intp))


def hull_vessel(solid=BOX, *, geometry=None, files=None, tables=None, **sections):
    """`tables={}` keeps the box's tables beside the hull."""
    geometry, files = {"hull": "hull.obj"} | (geometry or {}), {"hull.obj": obj(solid)} | (files or {})
    return box(geometry=geometry, files=files, tables=tables, **sections)


def afloat(vessel, **keys):
    load = sum_load(vessel, condition(**keys))
    return Stability(vessel, load, float_on_hull(vessel, load))


def sine(degrees):
    return math.sin(math.radians(degrees))


def water_axes(heel, trim):
    """Rows of forward, starboard and up, level with the water, in the vessel's axes.

    Angles are in radians: heel to starboard about her own length, and trim by the stern.
    """
    sin_heel, cos_heel, sin_trim, cos_trim = math.sin(heel), math.cos(heel), math.sin(trim), math.cos(trim)
    return np.array(
        [
            (cos_trim, sin_heel * sin_trim, -cos_heel * sin_trim),
            (0.0, cos_heel, sin_heel),
            (sin_trim, -sin_heel * cos_trim, cos_heel * cos_trim),
        ]
    )
