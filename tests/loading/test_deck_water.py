"""Water on deck, and a line's pull along her."""

import math
import random

import numpy as np
import pytest
from pytest import approx

from loadicomp.loading import sum_load
from loadicomp.loading.deck_water import shift_moment_tm
from tests.boxes import box, check, condition


def pool(depth, breadth=5.0, **keys):
    return {"depth_m": depth, "length_m": 4, "breadth_m": breadth, "centre_m": [10, 0, 3], **keys}


def test_the_shift_against_a_count_of_cells():
    draw, vessel = random.Random(3), box()
    for _ in range(25):
        breadth, rim, heel = draw.uniform(1, 6), draw.uniform(0.3, 1.2), math.radians(draw.uniform(1, 70))
        depth = draw.uniform(0.1, 1) * rim
        (item,) = sum_load(vessel, condition(deck_water=[pool(depth, breadth, bulwark_m=rim)])).of("water")
        cells = (np.arange(400) + 0.5) / 400
        y, z = (each.ravel() for each in np.meshgrid((cells - 0.5) * breadth, cells * rim))
        height = z * math.cos(heel) - y * math.sin(heel)
        level = min(np.quantile(height, depth / rim), rim * math.cos(heel) - breadth / 2 * math.sin(heel))
        arms = (y * math.cos(heel) + (z - depth / 2) * math.sin(heel))[height < level]
        counted = 1.025 * 4 * breadth * rim * arms.sum() / 400**2
        found = shift_moment_tm(item, np.degrees([heel, -heel]))
        assert found == approx([counted, -counted], rel=0.02, abs=0.002)


def test_five_centimetres_have_their_whole_free_surface():
    # 1.025 · 4 · 5³/12 = 42.7 t·m on 185.5 t.
    assert check(box(), deck_water=[pool(0.05)]).load.free_surface_correction_m == approx(0.230, abs=0.001)


@pytest.mark.parametrize("depth", [0.001, 0.005, 0.05])
def test_water_takes_no_more_from_gz_than_its_weight_at_the_side_can(depth):
    mass = 1.025 * 4 * 5 * depth
    solid = check(box(), weights=[{"mass_t": mass, "centre_m": [10, 0, 3 + depth / 2]}]).curve("starboard")
    wet = check(box(), deck_water=[pool(depth)]).curve("starboard")
    lost = (np.array(solid.gz_m) - wet.gz_m)[np.array(wet.heels_deg) > 0]
    assert lost.min() > -1e-9
    assert 0.8 * mass * 2.5 / 185 < lost.max() < mass * math.hypot(2.5, 1) / 184.5


@pytest.mark.parametrize(("bearing", "sign"), [(180, 1), (0, -1)])
def test_a_pull_along_her_trims_her(bearing, sign):
    # 5 t at 4 m, against the water at 0.75 m, with an MCT of 2.05 t·m/cm.
    pulled = check(box(), pulls=[{"force_kn": 49.05, "point_m": [0, 0, 4], "bearing_deg": bearing}])
    assert pulled.flotation.upright.trim_m == approx(sign * 5 * 3.25 / 205)
    assert pulled.load.centre_m[0] == approx(10)


@pytest.mark.parametrize("bearing", [90, -90])
def test_a_line_that_leads_across_her_heels_her_more_as_its_block_rises(bearing):
    """5 t, level, at a block 4 m up and 3 m out. The water resists at 0.75 m, on her centreline."""
    sign, side, heel = bearing // 90, "starboard" if bearing > 0 else "port", math.radians(20)

    def lost_m(y):
        pulled = check(box(), pulls=[{"force_kn": 49.05, "point_m": [10, y, 4], "bearing_deg": bearing}])
        bare, curve = check(box()).curve(side), pulled.curve(side)
        return bare.gz_m[bare.heels_deg.index(20)] - curve.gz_m[curve.heels_deg.index(20)]

    assert lost_m(-3 * sign) == approx(5 * (3.25 * math.cos(heel) + 3 * math.sin(heel)) / 184.5)
    assert lost_m(3 * sign) == approx(5 * 3.25 * math.cos(heel) / 184.5)
