"""The kernel held to the plain cut, and given bad input. Run with a library's path, it tries that library."""

import math
import sys
from ctypes import addressof

import numpy as np
from numpy.testing import assert_allclose

from loadicomp.hydro.geometry.equilibrium import Floater
from loadicomp.hydro.geometry.reserve import Filling, PartFilled
from loadicomp.hydro.geometry.sweep import GZ, HEEL, LEVEL, TRIM, Extent, Solving, Sweep
from loadicomp.kernel import binding
from loadicomp.solids import Solid
from loadicomp.solids.immersion import Immersion
from tests.hulls import water_axes
from tests.kernel.plain_cut import plain_cut, random_mesh

BOX = Solid.box((0, 20, -3, 3, 0, 3))


def cuts(seed):
    chance, solid = np.random.default_rng(seed), random_mesh(seed)
    for heel, trim in ((0, 0), *chance.uniform([-7, -1.4], [7, 1.4], (2, 2))):
        # Upright it is exactly through a corner.
        level = chance.choice(solid.vertices @ water_axes(heel, trim)[2]) + (chance.normal(0, 0.1) if heel else 0)
        found = Immersion([(solid, 0.5)]).cut([(heel, trim, level)])[:, 0]
        assert_allclose(found, plain_cut(solid, heel, trim, level) / 2, rtol=1e-9, atol=1e-8)


def large_cut():
    """A mesh of so many faces has small leaves. No two of these faces share a vertex, which takes the most room."""
    solid, copies, surface = random_mesh(1), 40, (0.7, 0.1, 0.0)
    corners = np.concatenate([solid.triangles.reshape(-1, 3)] * copies)
    corners += np.random.default_rng(1).normal(0, 1e-12, corners.shape)
    many = Solid(corners, np.arange(len(corners)).reshape(-1, 3))
    assert len(many.faces) > 2000
    expected = plain_cut(solid, *surface)
    assert expected[4] > 1
    assert_allclose(Immersion([(many, 1 / copies)]).cut([surface])[:, 0], expected, rtol=1e-9, atol=1e-8)


def floater(seed):
    """With a space open to the sea, and another part full. They need not lie inside her to balance."""
    chance, hull = np.random.default_rng(seed), random_mesh(seed)
    centre = np.array(hull.centre_m)
    lost, wet = (
        Solid((random_mesh(seed + n).vertices - centre) * 0.25 + centre, random_mesh(seed + n).faces) for n in (2, 4)
    )
    weight, water = hull.volume_m3 * chance.uniform(0.2, 0.6), wet.volume_m3 * chance.uniform(0.02, 0.98)
    made = Floater(Immersion([(hull, 1.0), (lost, -0.3)]), weight, tuple(centre), [(Immersion([(wet, 1.0)]), water)])
    return made, (hull, lost, wet, weight, water, centre)


def equilibria(seed):
    """Anywhere on her curve, the plain cut gives her weight, no trimming moment, and the same GZ."""
    made, (hull, lost, wet, weight, water, centre) = floater(seed)
    course = Sweep(made, Extent(60), symmetric=False).course("port" if seed % 3 else "starboard")
    point = course.points[np.random.default_rng(seed).integers(len(course.points))]
    heel, trim = math.radians(point[HEEL]), point[TRIM]
    (level,) = Immersion([(wet, 1.0)]).fill(water, np.array([heel]), trim)[1]
    inside = plain_cut(wet, heel, trim, level)
    net = plain_cut(hull, heel, trim, point[LEVEL]) - 0.3 * plain_cut(lost, heel, trim, point[LEVEL]) - inside
    along, across, _ = net[1:4] / net[0] - water_axes(heel, trim) @ centre
    assert_allclose([inside[0] / water, net[0] / weight, along, across], [1, 1, 0, point[GZ]], atol=2e-3)


def many_at_once():
    alone, together = ([Sweep(floater(seed)[0], Extent(30), False) for seed in range(14)] for _ in range(2))
    Solving(together[::-1])
    for one, other in zip(alone, together, strict=True):
        assert one.course("port").points.tobytes() == other.course("port").points.tobytes()


def plain_reserves():
    """A box is wall-sided to 26°, with KB 0.75 m and BM 2 m. A loll, a capsize or a flooding is not plain."""

    def reserve(kg_m, inlets_m=(), count=161, reach_deg=20):
        floater, extent = Floater(Immersion([(BOX, 1.0)]), 180, (10, 0, kg_m)), Extent(reach_deg, inlets_m=inlets_m)
        return PartFilled(Filling(floater, extent, False, np.full(count, 0.001)), 0.5).reserve

    heel = math.radians(20)
    gz_m = math.sin(heel) * (1 + math.tan(heel) ** 2)
    assert_allclose(reserve(1.75), [gz_m + 0.001, gz_m - 0.001, 0.0573, 20], atol=2e-4)
    assert reserve(2.8) is reserve(9) is reserve(1.75, ((10, -3, 2),)) is reserve(1.75, count=160) is None
    assert reserve(0.5, count=721, reach_deg=90) and not reserve(0.5, count=729, reach_deg=91)


def bad_input():
    kernel, hull = binding.kernel(), Immersion([(BOX, 1.0)])
    vertices, faces, memory = BOX.vertices.copy(), BOX.faces.astype(np.int64), np.empty(1000)

    def built(vertices=vertices, faces=faces, count=12, size=memory.nbytes):
        return kernel.build_mesh(vertices.ctypes.data, 8, faces.ctypes.data, count, memory.ctypes.data, size)

    assert built() == binding.FOUND
    for keys in (
        {"faces": faces + 1},
        {"faces": faces - 1},
        {"vertices": vertices * np.nan},
        {"count": 0},
        {"size": 999},
    ):
        assert built(**keys) == binding.BAD_INPUT
    assert kernel.cut_surfaces(None, None, 1, None) == kernel.find_equilibrium(None, None) == binding.BAD_INPUT
    assert kernel.sweep_next(None, 1, None) == kernel.is_done(None) == 0
    unbuilt = binding.CPart(memory.ctypes.data, 1.0)
    memory[:] = 0
    space = binding.CSpace(addressof(unbuilt), 1)
    assert kernel.cut_surfaces(addressof(space), memory.ctypes.data, 1, memory.ctypes.data) == binding.BAD_INPUT
    for bad in (math.nan, math.inf, -1e300):
        assert Floater(hull, bad, (10, 0, 1)).at(0) == Floater(hull, 100, (10, bad, 1)).at(0) == "unsolved"
        assert Floater(hull, 100, (10, 0, 1)).at(bad) == Floater(hull, 100, (10, 0, 1)).at(0, bad) == "unsolved"
        assert hull.fill(1.0, np.array([bad])) is None
        assert Sweep(Floater(hull, 100, (10, 0, 1)), Extent(30, step_deg=bad), False).upright == "unsolved"
    assert Floater(hull, 100, (10, 0, 1), [(hull, 0.1)] * 300).at(0) == "unsolved"
    assert Floater(hull, 360, (10, 0, 1)).at(0) == Floater(hull, 100, (1e6, 0, 1)).at(0) == "plunges"
    # Nearly awash, nearly dry, and absurdly top-heavy: each must come to an end.
    for volume, z in ((359.999, 1), (1e-4, 1), (100, 1e4)):
        assert len(Sweep(Floater(hull, volume, (10.001, 0, z)), Extent(180), False).course("port").points) <= 722


if __name__ == "__main__":
    binding.library_path = lambda: sys.argv[1]
    for each in range(3):
        cuts(each)
        equilibria(each)
    large_cut()
    many_at_once()
    plain_reserves()
    bad_input()
