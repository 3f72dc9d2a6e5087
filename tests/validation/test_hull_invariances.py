"""What must hold of any hull: mirror, scale, origin, refinement, and the work done in heeling her."""

import math
from itertools import pairwise

import numpy as np
import pytest
from pytest import approx

from loadicomp.hydro.geometry.booklet import cross_curve
from loadicomp.meshes import close
from loadicomp.solids import Solid
from tests.boxes import box_kn, displacement
from tests.hulls import afloat, hull_vessel, lump, quartered, sine, water_axes

HEELS = np.arange(-88, 89, 3.5)


@pytest.fixture(params=range(8))
def boat(request):
    """A lopsided hull, some with a tunnel and some symmetric, and a load anywhere from light to nearly awash."""
    chance, solid = np.random.default_rng(request.param), lump(request.param)
    if request.param % 2:
        solid -= Solid.box([-1, 21, -1.2, 0.9, -1, 1.6])
    if request.param >= 4:
        half = solid & Solid.box([-1, 21, 0, 9, -1, 9])
        solid = half | half.mirrored()
    centre = np.add(solid.centre_m, chance.uniform([-0.6, -0.2, -0.7], [0.6, 0.2, 0]))
    return solid, solid.volume_m3 * chance.uniform(0.1, 0.8), centre


def floated(solid, volume, centre, scale=1.0):
    lightship = {"mass_t": 1.025 * volume, "centre_m": list(map(float, centre))}
    return afloat(hull_vessel(solid, lightship=lightship, dimensions={"length_bp_m": 20.0 * scale}))


def levers(stability, heels=HEELS):
    return np.array([stability.curve.at(heel) for heel in heels])


def test_mirror(boat):
    solid, volume, centre = boat
    one, other = floated(*boat), floated(solid.mirrored(), volume, centre * (1, -1, 1))
    assert levers(other) == approx(-levers(one, -HEELS), abs=2e-4)
    assert (other.heel_deg, other.gm_m) == approx((-one.heel_deg, one.gm_m), abs=1e-4)


@pytest.mark.parametrize("scale", [0.1, 12.0])
def test_scale(boat, scale):
    solid, volume, centre = boat
    one, other = (
        floated(*boat),
        floated(Solid(solid.vertices * scale, solid.faces), volume * scale**3, centre * scale, scale),
    )
    assert levers(other) / scale == approx(levers(one), abs=5e-4)
    assert other.floating.upright.draught_aft_m / scale == approx(one.floating.upright.draught_aft_m, abs=1e-5)


def test_change_of_origin(boat):
    solid, volume, centre = boat
    shift = np.array([-10, 4, -1.5])
    one, other = floated(*boat), floated(Solid(solid.vertices + shift, solid.faces), volume, centre + shift)
    assert levers(other) == approx(levers(one), abs=5e-4)
    points = np.array([[0, 3, 2], [20, -1, 3.0]])
    for heel in (0, 33):
        heights = one.floating.heights_m(points, heel)
        assert other.floating.heights_m(points + shift, heel) == approx(heights, abs=5e-4)


def test_refinement_of_the_mesh(boat):
    solid, volume, centre = boat
    one, other = floated(*boat), floated(close(quartered(quartered(solid.triangles))), volume, centre)
    assert levers(other) == approx(levers(one), abs=1e-6)


def buoyancy_from_g(solid, centre, waterline):
    """The volume, and B from G in the water's axes, by clipping the mesh with manifold3d."""
    axes = water_axes(*waterline.surface[:2])
    wet = Solid(solid.vertices @ axes.T, solid.faces) & Solid.box([-99, 99, -99, 99, -99, waterline.level_m])
    return wet.volume_m3, *(wet.centre_m - axes @ centre)


def test_each_waterline_carries_her_and_gives_the_curve(boat):
    solid, volume, centre = boat
    stability = floated(*boat)
    for heel in (-77.7, -31.3, 3.1, 18.9, 42.4, 66.6):
        displaced, along, across, _ = buoyancy_from_g(solid, centre, stability.floating.waterline(heel))
        assert (displaced / volume, along, across) == approx((1, 0, stability.curve.at(heel)), abs=5e-4)


def test_the_area_under_gz_is_the_rise_of_g_over_b(boat):
    solid, _, centre = boat
    stability = floated(*boat)
    for start, stop in ((0, 30), (-40, 0), (12.3, 71.9)):
        before, after = (
            buoyancy_from_g(solid, centre, stability.floating.waterline(heel))[3] for heel in (start, stop)
        )
        # She heels about her own length, which her trim tilts out of the horizontal.
        ends = np.linspace(start, stop, 9).tolist()
        work = sum(
            stability.curve.area(one, other) * math.cos(stability.floating.waterline((one + other) / 2).trim)
            for one, other in pairwise(ends)
        )
        assert work == approx(before - after, abs=0.0005)


@pytest.mark.parametrize("draught", [0.02, 0.05, 0.4, 1.5, 2.2, 2.95])
def test_a_box_at_every_heel_to_bottom_up(draught):
    """Her curve has a corner wherever an edge meets the water."""
    vessel = hull_vessel(lightship={"mass_t": displacement(draught), "centre_m": [10, 0, 1.5]})
    heels = np.arange(0.25, 90, 0.5).tolist()
    gz = np.array([box_kn(draught, heel) - 1.5 * sine(heel) for heel in heels])
    both = [*heels, *(180 - heel for heel in heels)]
    ours = cross_curve(vessel, afloat(vessel).floating.upright, both).kn_m - [1.5 * sine(heel) for heel in both]
    assert ours == approx(np.concatenate([gz, -gz]), abs=0.002)
