"""A tank 4 m long and broad and 1 m deep, of fresh water, in the box."""

import math

import pytest
from pytest import approx

from loadicomp.solids import Solid
from tests.boxes import box_tank, check
from tests.hulls import hull_vessel, obj, sine

SHAPES = {"box_m": [8, 12, -2, 2, 0, 1], "mesh": "tank.obj", "table": "tank.csv"}
FILES = {"tank.obj": obj(Solid.box(SHAPES["box_m"])), "tank.csv": box_tank(4, 4, 1)}
MOMENT = 4 * 4**3 / 12


def heeling_moment(method, percent, heel, shape="box_m", tables=None):
    """What the liquid takes from her, against the same mass frozen."""
    tank = {"id": "tank", shape: SHAPES[shape], "density_t_m3": 1.0}
    vessel = hull_vessel(tanks=[tank], free_surface={"method": method}, files=FILES, tables=tables)
    liquid = check(vessel, tanks={"tank": {"percent": percent}})
    (item,) = liquid.load.of("tank")
    frozen = check(vessel, weights=[{"mass_t": item.mass_t, "centre_m": item.centre_m}])
    gz = [each.curve("port").gz_m[each.curve("port").heels_deg.index(heel)] for each in (frozen, liquid)]
    return (gz[0] - gz[1]) * liquid.load.mass_t


@pytest.mark.parametrize("tables", [None, {}])
@pytest.mark.parametrize("shape", ["box_m", "mesh"])
def test_while_the_surface_spans_the_tank_it_is_wall_sided(shape, tables):
    expected = MOMENT * sine(12) * (1 + math.tan(math.radians(12)) ** 2 / 2)
    assert heeling_moment("shift", 50, 12, shape, tables) == approx(expected, rel=5e-4)


@pytest.mark.parametrize("percent", [5, 95])
def test_a_wedge_of_liquid_or_of_air_moves_far_less_than_its_inertia_says(percent):
    slope, depth = math.tan(math.radians(30)), 0.05
    foot = math.sqrt(2 * 4 * depth / slope)
    shift = (2 - foot / 3) * sine(60) + (foot * slope / 3 - depth / 2) * sine(30)
    assert heeling_moment("shift", percent, 30) == approx(16 * depth * shift, rel=0.002)
    assert heeling_moment("actual", percent, 30) == approx(MOMENT * sine(30), rel=5e-4)


def test_on_her_side_the_liquid_lies_against_the_wall():
    assert heeling_moment("shift", 50, 90) == approx(8 * 0.25, rel=5e-4)


def test_a_tank_with_no_shape_keeps_its_moment_and_a_full_one_has_none():
    assert heeling_moment("shift", 50, 30, "table") == approx(MOMENT * sine(30))
    assert heeling_moment("shift", 100, 30) == approx(0, abs=1e-6)
