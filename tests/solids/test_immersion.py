"""Cuts against manifold3d's, which clips the mesh itself, and against a tank's closed forms."""

import numpy as np
import pytest
from pytest import approx

from loadicomp.meshes import read_solid
from loadicomp.solids import Solid
from loadicomp.solids.filling import level_table
from loadicomp.solids.immersion import AREA, MOMENT_X, VOLUME, Immersion, waterplane
from tests.hulls import BOX, lump, water_axes


def clipped(solid, axes, level):
    return Solid(solid.vertices @ axes.T, solid.faces) & Solid.box([-99, 99, -99, 99, -99, level])


@pytest.mark.parametrize("seed", range(3))
def test_any_plane_through_a_hollow_solid(seed):
    chance, solid = np.random.default_rng(seed), lump(seed) - Solid.box([5, 12, -1, 1, -1, 2])
    for heel, trim, share in chance.uniform([-np.pi, -1, 0.2], [np.pi, 1, 0.8], (6, 3)):
        axes = water_axes(heel, trim)
        heights = solid.vertices @ axes[2]
        level = heights.min() + np.ptp(heights) * share
        cut, wet = Immersion([(solid, 1.0)]).cut([(heel, trim, level)])[:, 0], clipped(solid, axes, level)
        assert cut[:AREA] == approx([wet.volume_m3, *np.multiply(wet.centre_m, wet.volume_m3)], abs=1e-7)
        film = wet - Solid.box([-99, 99, -99, 99, -99, level - 1e-5])
        _, x, y, _, xx, yy, _, xy, _, _ = film.moments / 1e-5
        assert cut[AREA:] == approx([film.volume_m3 / 1e-5, x, y, xx, xy, yy], rel=1e-3, abs=0.05)


@pytest.mark.parametrize(
    ("level", "volume", "area"), [(-1, 0, 0), (0, 0, 0), (1, 120, 120), (3, 360, 120), (4, 360, 0)]
)
def test_water_exactly_at_a_flat_or_clear_of_the_solid(level, volume, area):
    cut = Immersion([(BOX, 1.0)]).cut([(0, 0, level)])[:, 0]
    assert (cut[VOLUME], cut[AREA], cut[MOMENT_X]) == approx((volume, area, 10 * volume))


def test_each_part_counts_by_its_weight():
    room, depths = Solid.box([0, 5, -3, 3, 0, 3]), np.linspace(-1, 4, 70)
    cut = Immersion([(BOX, 1.0), (room, -0.5)]).cut(np.outer(depths, (0, 0, 1)))
    assert cut[VOLUME] == approx(105 * depths.clip(0, 3))


def test_the_table_of_a_v_shaped_tank():
    """Four metres long, and twice as wide as it is deep."""
    rows = level_table(read_solid(b"x,0,1\n0,0,1\n4,0,1\n", "tank.csv"), 0.98)
    depth = rows[:, 0]
    assert depth[[0, -1]] == approx([0, 1])
    expected = [4 * depth**2, 2 + 0 * depth, 0 * depth, 2 * depth / 3, 4 * (2 * depth) ** 3 / 12]
    assert rows[:, 1:] == approx(np.transpose(expected) * [0.98, 1, 1, 1, 0.98], abs=5e-4)


@pytest.mark.parametrize("share", [0.001, 0.3, 0.5, 0.999, 1])
def test_a_volume_finds_its_level_even_across_a_gap(share):
    twins, heels = Solid.box([0, 4, -3, -2, 0, 1]) | Solid.box([0, 4, 2, 3, 0, 1]), np.radians([0, 30, 90, 170])
    cuts, levels = Immersion([(twins, 1.0)]).fill(8 * share, heels, 0.05)
    for heel, level, cut in zip(heels, levels, cuts.T, strict=True):
        wet = clipped(twins, water_axes(heel, 0.05), level)
        assert (wet.volume_m3, *wet.centre_m) == approx((8 * share, *cut[1:4] / (8 * share)), abs=1e-3)


def test_the_waterplane_is_about_its_own_centre():
    cut = Immersion([(Solid.box([2, 8, 1, 3, 0, 1]), 1.0)]).cut([(0, 0, 0.5)])[:, 0]
    assert waterplane(cut) == approx((5, 2, 2 * 6**3 / 12, 0, 6 * 2**3 / 12))
