"""From loose triangles to a closed solid, or to a refusal that says where they leak."""

from functools import reduce
from operator import or_

import numpy as np

from ..files import InputError
from ..text import counted, msg
from .solid import Array, Indices, Solid
from .topology import components, open_edges, rims, shells, stitch, tidy, weld, weld_rims, wind_alike

MAX_SHELLS = 200
# Past so many holes it is a heap of loose faces, and each further rim is simply counted.
_MOST_EXAMINED = 200
# Of the mesh's size: corners this close are one, and a slit this narrow is a seam between two patches.
_SAME_POINT = 2e-6
_SEAM = 2e-4


def close(triangles: Array, *, half: bool = False, deck: bool = False, lofted: bool = False) -> Solid:
    """`half` mirrors it about y = 0. `deck` closes the long rim of each hull with straight lines athwartships.

    `lofted` is a half whose every rim is meant to be open. Shells that overlap count once.
    """
    size = float(np.ptp(triangles.reshape(-1, 3), axis=0).max()) if len(triangles) else 0.0
    if half and size:
        triangles = _one_side(triangles, _SAME_POINT * size * 4)
    if not size or not len(triangles):
        raise _no_volume()
    vertices, faces = weld(triangles)
    if len(open_edges(faces)):
        faces = wind_alike(weld_rims(vertices, faces, _SAME_POINT * size))
        vertices, faces = _close_rims(vertices, faces, size, half=half, deck=deck, lofted=lofted)
    if half:
        vertices, faces = weld(np.concatenate([vertices[faces], vertices[faces[:, ::-1]] * (1, -1, 1)]))
    parts = shells(faces)
    if len(parts) > MAX_SHELLS:
        raise InputError(msg("A mesh may have {most} separate bodies, not {found}.", most=MAX_SHELLS, found=len(parts)))
    solids = [solid for part in parts if not (solid := _outward(vertices, part)).is_empty]
    if not solids:
        raise _no_volume()
    return reduce(or_, solids)


def _no_volume() -> InputError:
    return InputError(msg("This mesh encloses no volume."))


def _one_side(triangles: Array, tolerance_m: float) -> Array:
    """To starboard, exactly on the centreplane where it is nearly so, and without faces that lie in that plane."""
    triangles = triangles.copy()
    y = triangles[:, :, 1]
    y[np.abs(y) < tolerance_m] = 0
    if y.min() < 0 < y.max():
        cause = msg(
            "This is declared a half, but it reaches from y = {low:.3f} m to {high:.3f} m.",
            low=float(y.min()),
            high=float(y.max()),
        )
        raise InputError(cause)
    np.abs(y, out=y)
    return triangles[y.any(axis=1)]


def _outward(vertices: Array, faces: Indices) -> Solid:
    used, renumbered = np.unique(faces, return_inverse=True)
    solid = Solid(vertices[used], renumbered.reshape(-1, 3))
    return solid if solid.volume_m3 >= 0 else Solid(solid.vertices, solid.faces[:, ::-1])


def _close_rims(
    vertices: Array, faces: Indices, size: float, *, half: bool, deck: bool, lofted: bool
) -> tuple[Array, Indices]:
    """Of a half, the rims on the centreplane stay open, for its mirror image to close."""
    count = len(vertices)
    bodies = components(count, faces[:, :2].ravel(), faces[:, 1:].ravel())
    patches = [faces]
    leaks: list[Array] = []
    along_the_deck: set[int] = set()
    for rim in sorted(rims(faces), key=lambda rim: -np.ptp(vertices[rim, 0])):
        points = vertices[rim]
        if len(leaks) > _MOST_EXAMINED:
            leaks.append(points)
        elif half and (lofted or points[:, 1].max() < _SEAM * size):
            patches.append(_to_centreplane(rim, points, count))
        elif _width_m(points) < _SEAM * size:
            patches.append(_fan(rim))
        elif not deck:
            leaks.append(points)
        else:
            body = vertices[bodies == bodies[rim[0]]]
            # A stern platform drawn as a patch of its own has its own rim, which touches the deck's.
            is_deck = _is_long(points, body) or not along_the_deck.isdisjoint(rim.tolist())
            if half and is_deck and points[:, 1].min() < 0.05 * body[:, 1].max():
                patches.append(_to_centreplane(rim, points, count))
                along_the_deck.update(rim.tolist())
            elif _is_long(points, body) and _is_on_top(points, body):
                patches.append(_deck(rim, points))
            else:
                leaks.append(points)
    if leaks:
        raise _leaking(leaks, half)
    return np.concatenate([vertices, vertices * (1, 0, 1)]), tidy(np.concatenate(patches))


def _girths_m(points: Array) -> Array:
    lengths: Array = np.linalg.norm(np.roll(points, -1, axis=0) - points, axis=1)
    return lengths


def _fan_areas(points: Array) -> Array:
    return np.cross(points[1:-1] - points[0], points[2:] - points[0]) / 2


def _width_m(points: Array) -> float:
    """Of a slit with the rim's girth and the area that a patch over it needs."""
    areas = _fan_areas(points)
    # A bent seam's fan folds back on itself and cancels, but so would the two lobes of a twisted hole.
    about_middle = np.linalg.norm(np.cross(areas, points[1:-1] + points[2:] - 2 * points[0]).sum(axis=0)) / 3
    girth = _girths_m(points).sum()
    return float(2 * max(np.linalg.norm(areas.sum(axis=0)), 4 * about_middle / girth) / girth)


def _is_long(points: Array, body: Array) -> bool:
    return bool(np.ptp(points[:, 0]) > np.ptp(body[:, 0]) / 2)


def _is_on_top(points: Array, body: Array) -> bool:
    """The rim faces up, and lies in the upper half."""
    facing = np.abs(_fan_areas(points).sum(axis=0))
    height = np.average(points[:, 2], weights=_girths_m(points))
    return bool(facing.argmax() == 2 and height > (body[:, 2].min() + body[:, 2].max()) / 2)


def _fan(rim: Indices) -> Indices:
    return np.column_stack([np.full(len(rim) - 2, rim[0]), rim[2:], rim[1:-1]])


def _to_centreplane(rim: Indices, points: Array, count: int) -> Indices:
    """Vertex `count + n` is vertex n moved square onto the centreplane."""
    feet = np.where(points[:, 1] == 0, rim, rim + count)
    ahead, feet_ahead = np.roll(rim, -1), np.roll(feet, -1)
    return np.concatenate([np.column_stack([ahead, rim, feet]), np.column_stack([ahead, feet, feet_ahead])])


def _deck(rim: Indices, points: Array) -> Indices:
    """Stitch the two sides of the rim together, from where it crosses its own middle aft to where it does forward."""
    across = points[:, 1] - (points[:, 1].min() + points[:, 1].max()) / 2
    crossings = np.flatnonzero((across > 0) != np.roll(across > 0, -1))
    aft, forward = crossings[points[crossings, 0].argsort()[[0, -1]]]
    rim, points = np.roll(rim, -aft - 1), np.roll(points, -aft - 1, axis=0)
    turn = (forward - aft) % len(rim)
    # Measured along the profile, so that points opposite each other have the same place.
    run = np.concatenate([[0], _girths_m(points * (1, 0, 1)).cumsum()])
    return stitch(rim[turn:][::-1], run[-1] - run[turn:-1][::-1], rim[:turn], run[:turn])


def _leaking(leaks: list[Array], half: bool) -> InputError:
    largest = max(leaks[:_MOST_EXAMINED], key=lambda points: float(_girths_m(points).sum()))
    (x0, y0, z0), (x1, y1, z1) = largest.min(axis=0).tolist(), largest.max(axis=0).tolist()
    where = msg(
        "x {x0:.3f} to {x1:.3f} m, y {y0:.3f} to {y1:.3f} m, z {z0:.3f} to {z1:.3f} m",
        **{"x0": x0, "x1": x1, "y0": y0, "y1": y1, "z0": z0, "z1": z1},
    )
    if not half and min(abs(y0), abs(y1)) < 0.01 * (y1 - y0) + 1e-6:
        hint = msg("If it is one side of a hull, set half = true.")
    else:
        hint = msg("Close it in the drawing; a missing deck can be added with close_deck = true.")
    cause = counted(
        "The mesh is not a closed solid: it has {count} hole, at {where}. {hint}",
        "The mesh is not a closed solid: it has {count} holes, the largest at {where}. {hint}",
        count=len(leaks),
        where=where,
        hint=hint,
    )
    return InputError(cause)
