"""The cut done slowly and obviously, and random meshes to do it on."""

import numpy as np

from loadicomp.solids import Solid
from tests.hulls import water_axes


def plain_cut(solid, heel, trim, level):
    """Each face is clipped to its wet polygon. The prisms between those and the surface add up to the wet solid, and
    their shadows to the waterplane. The middles of a triangle's edges integrate any quadratic exactly."""
    cut = np.zeros(10)
    for corners in solid.triangles @ water_axes(heel, trim).T:
        wet = []
        for start, end in zip(corners, np.roll(corners, -1, axis=0), strict=True):
            if start[2] < level:
                wet.append(start)
            if (start[2] < level) != (end[2] < level):
                wet.append(start + (end - start) * (level - start[2]) / (end[2] - start[2]))
        for a, b, c in ((wet[0], wet[at], wet[at + 1]) for at in range(1, len(wet) - 1)):
            shadow = -np.cross(b - a, c - a)[2] / 2
            for x, y, z in ((a + b) / 2, (b + c) / 2, (c + a) / 2):
                depth = level - z
                prism = [depth, depth * x, depth * y, depth * (level + z) / 2]
                cut += shadow / 3 * np.array([*prism, 1, x, y, x * x, x * y, y * y])
    return cut


def random_mesh(seed):
    """A lumpy spindle, or for odd seeds a lumpy ring, of 50 to 400 faces, anywhere near the origin."""
    chance = np.random.default_rng(seed)
    rings, around = chance.integers(5, 15, 2)
    first, second = np.meshgrid(np.arange(rings), np.arange(around), indexing="ij")
    girth, angle = chance.uniform(0.6, 1.4, first.shape), 2 * np.pi * second / around
    if seed % 2:
        turn, radius = 2 * np.pi * first / rings, 4 + girth * np.cos(angle)
        points = np.stack([2 * radius * np.cos(turn), radius * np.sin(turn), girth * np.sin(angle)], axis=2)
    else:
        girth[[0, -1]] = 0
        points = np.stack([20 * first / (rings - 1), 3 * girth * np.cos(angle), 2 * girth * np.sin(angle)], axis=2)
    a, b, c, d = (
        ((first + i) % rings * around + (second + j) % around).ravel() for i, j in ((0, 0), (1, 0), (1, 1), (0, 1))
    )
    faces = np.concatenate([np.stack([a, b, c], axis=1), np.stack([a, c, d], axis=1)])
    solid = Solid(points.reshape(-1, 3) + chance.uniform(-3, 3, 3), faces)
    return solid if solid.volume_m3 > 0 else Solid(solid.vertices, faces[:, ::-1])
