"""Cuts against manifold3d's, which clips the mesh itself, and against a tank's closed forms."""

import numpy as np
import pytest
from pytest import approx

from loadicomp.solids import Solid, read_solid
from loadicomp.solids.filling import fill, level_table
from loadicomp.solids.immersion import AREA, MOMENT_X, VOLUME, Immersion, water_axes, waterplane
from tests.hulls import BOX, lump

LEVEL = water_axes(np.zeros(1), np.zeros(1))


def clipped(solid, axes, level):
    return Solid(solid.vertices @ axes.T, solid.faces) & Solid.box([-99, 99, -99, 99, -99, level])


@pytest.mark.parametrize("seed", range(3))
def test_any_plane_through_a_hollow_solid(seed):
    chance, solid = np.random.default_rng(seed), lump(seed) - Solid.box([5, 12, -1, 1, -1, 2])
    axes = water_axes(chance.uniform(-np.pi, np.pi, 6), chance.uniform(-1, 1, 6))
    immersion = Immersion([(solid, 1.0)])
    low, high = immersion.span(axes[2])
    levels = low + (high - low) * chance.uniform(0.2, 0.8, (6, 1))
    for surface, cut in enumerate(immersion.cut(axes, levels)[:, :, 0].T):
        wet = clipped(solid, axes[:, surface], levels[surface, 0])
        assert cut[:AREA] == approx([wet.volume_m3, *np.multiply(wet.centre_m, wet.volume_m3)], abs=1e-7)
        film = wet - Solid.box([-99, 99, -99, 99, -99, levels[surface, 0] - 1e-5])
        _, x, y, _, xx, yy, _, xy, _, _ = film.moments / 1e-5
        assert cut[AREA:] == approx([film.volume_m3 / 1e-5, x, y, xx, xy, yy], rel=1e-3, abs=0.05)


@pytest.mark.parametrize(
    ("level", "volume", "area"), [(-1, 0, 0), (0, 0, 0), (1, 120, 120), (3, 360, 120), (4, 360, 0)]
)
def test_water_exactly_at_a_flat_or_clear_of_the_solid(level, volume, area):
    cut = Immersion([(BOX, 1.0)]).cut(LEVEL, np.array([[level]], dtype=float))[:, 0, 0]
    assert (cut[VOLUME], cut[AREA], cut[MOMENT_X]) == approx((volume, area, 10 * volume))


def test_each_group_has_its_own_level_and_weights_in_any_number_of_batches():
    room, count = Solid.box([0, 5, -3, 3, 0, 3]), 700
    depths = np.linspace(-1, 4, count)
    axes = water_axes(np.zeros(count), np.zeros(count))
    cut = Immersion([(BOX, 1.0), (room, -0.5)], [(room, 0.9)]).cut(axes, np.column_stack([depths, 3 - depths]))
    assert cut[VOLUME, :, 0] == approx(105 * depths.clip(0, 3))
    assert cut[VOLUME, :, 1] == approx(27 * (3 - depths).clip(0, 3))


def test_the_table_of_a_v_shaped_tank():
    """Four metres long, and twice as wide as it is deep."""
    rows = level_table(read_solid(b"x,0,1\n0,0,1\n4,0,1\n", "tank.csv"), 0.98)
    depth = rows[:, 0]
    assert depth[[0, -1]] == approx([0, 1])
    expected = [4 * depth**2, 2 + 0 * depth, 0 * depth, 2 * depth / 3, 4 * (2 * depth) ** 3 / 12]
    assert rows[:, 1:] == approx(np.transpose(expected) * [0.98, 1, 1, 1, 0.98], abs=5e-4)


@pytest.mark.parametrize("share", [0.001, 0.3, 0.5, 0.999])
def test_a_volume_finds_its_level_even_across_a_gap(share):
    twins = Solid.box([0, 4, -3, -2, 0, 1]) | Solid.box([0, 4, 2, 3, 0, 1])
    axes = water_axes(np.radians([0, 30, 90, 170]), np.full(4, 0.05))
    cut, levels = fill(Immersion([(twins, 1.0)]), axes, np.array([8 * share]))
    for surface in range(4):
        wet = clipped(twins, axes[:, surface], levels[surface, 0])
        assert (wet.volume_m3, *wet.centre_m) == approx((8 * share, *cut[1:4, surface, 0] / (8 * share)), abs=1e-3)


def test_the_waterplane_is_about_its_own_centre():
    cut = Immersion([(Solid.box([2, 8, 1, 3, 0, 1]), 1.0)]).cut(LEVEL, np.array([[0.5]]))[:, 0, 0]
    assert waterplane(cut) == approx((5, 2, 2 * 6**3 / 12, 0, 6 * 2**3 / 12))
