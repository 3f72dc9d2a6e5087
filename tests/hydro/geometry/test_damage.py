import math
import random

import numpy as np
import pytest
from pytest import approx

from loadicomp.files import InputError
from loadicomp.hydro.floating import Sinks
from loadicomp.hydro.geometry.damage import flood, solve_together, water_at_depth_m3
from loadicomp.loading import sum_load
from loadicomp.solids import Solid
from tests.boxes import box_tank, condition, weight
from tests.hulls import hull_vessel, lump, obj, sine, water_axes

MIDDLE = {"id": "middle", "box_m": [8, 12, -9, 9, -1, 9], "permeability": 1.0}
WING = {"id": "wing", "box_m": [6, 12, 2, 9, -1, 9], "permeability": 0.95}
TANK = {"id": "fuel", "box_m": [9, 11, -1, 1, 0, 1], "density_t_m3": 0.82}
VENT = {"id": "vent", "closing": "none", "point_m": [10, 2, 2.8], "both_sides": True}
FULL = {"tanks": {"fuel": {"percent": 100}}}


def flooded(vessel, *compartments, keys=None, **options):
    return flood(vessel, sum_load(vessel, condition(**keys or {})), compartments, **options)


def test_water_and_openings_at_her_equilibrium():
    vessel = hull_vessel(compartments=[MIDDLE], openings=[VENT, {"id": "door", "closing": "watertight"}])
    case = flooded(vessel, "middle")
    assert (case.outcome, case.reason, case.heel_deg) == ("afloat", None, 0)
    assert case.water_m3 == {("middle", False): approx(24 * 1.875)}
    assert case.opening_heights_m == {"vent": approx(2.8 - 1.875), "door": None}


def test_a_compartment_may_be_a_mesh():
    mesh = {"id": "middle", "mesh": "middle.obj", "permeability": 1.0}
    vessel = hull_vessel(compartments=[mesh], files={"middle.obj": obj(Solid.box(MIDDLE["box_m"]))})
    assert flooded(vessel, "middle").draughts_m == approx((1.875, 1.875))


def test_a_compartment_under_a_watertight_flat_takes_only_its_volume():
    case = flooded(hull_vessel(compartments=[MIDDLE | {"box_m": [5, 15, -9, 9, -1, 0.5]}]), "middle")
    kb = (210 * 1.75 / 2 - 30 * 0.25) / 180
    assert (*case.draughts_m, case.stability.gm_m) == approx((1.75, 1.75, kb + 2 - 2.2), abs=1e-4)


def test_compartments_that_overlap_flood_once_at_the_greater_permeability():
    vessel = hull_vessel(compartments=[MIDDLE, {"id": "long", "box_m": [7, 13, -9, 9, -1, 9], "permeability": 0.5}])
    case = flooded(vessel, "long", "middle", "middle")
    assert case.draughts_m == approx((2, 2))
    assert case.water_m3 == {("long", False): approx(12), ("middle", False): approx(48)}


def test_the_mirror_image_heels_her_the_other_way():
    vessel = hull_vessel(compartments=[WING], openings=[VENT])
    starboard, port = flooded(vessel, "wing"), flooded(vessel, mirrored=["wing"])
    assert starboard.heel_deg > 5 and port.mirrors(starboard) and not starboard.mirrors(starboard)
    assert (port.heel_deg, *port.draughts_m) == approx((-starboard.heel_deg, *starboard.draughts_m))
    assert port.opening_heights_m == approx(starboard.opening_heights_m)
    assert flooded(vessel, "wing", mirrored=["wing"]).heel_deg == approx(0, abs=1e-6)


@pytest.mark.parametrize(
    ("sections", "keys"),
    [
        ({}, {"weights": [weight(0.1, y=1)]}),
        ({"openings": [VENT | {"both_sides": False}]}, {}),
        ({"geometry": {"bodies": [{"id": "house", "box_m": [0, 4, 0, 3, 3, 5]}]}}, {}),
        ({"compartments": [WING | {"tanks": ["fuel"]}], "tanks": [TANK | {"box_m": [9, 11, 2, 3, 0, 1]}]}, {}),
    ],
)
def test_no_case_is_taken_for_a_mirror_image_where_anything_differs(sections, keys):
    vessel = hull_vessel(**{"compartments": [WING]} | sections)
    port = flooded(vessel, mirrored=["wing"], keys=keys, tanks="kept")
    assert not port.mirrors(flooded(vessel, "wing", keys=keys, tanks="kept"))


@pytest.mark.parametrize("shape", [{}, {"box_m": None, "table": "fuel.csv"}])
def test_a_breached_tank_loses_its_contents_or_keeps_the_sea_out(shape):
    tank = {key: value for key, value in (TANK | shape).items() if value}
    compartments = [MIDDLE | {"tanks": ["fuel"], "permeability": 0.6}]
    vessel = hull_vessel(compartments=compartments, tanks=[tank], files={"fuel.csv": box_tank(2, 2, 1)})
    lost = flooded(vessel, "middle", keys=FULL)
    kept, named = (
        flooded(vessel, "middle", keys=FULL, tanks="kept"),
        flooded(vessel, "middle", keys=FULL, kept=["fuel"]),
    )
    assert (lost.breached_tanks, lost.load.liquids) == (("fuel",), ())
    assert (lost.load.mass_t, kept.load.mass_t, named.draughts_m) == (184.5, approx(187.78), kept.draughts_m)
    for case, volume, in_tank in ((lost, 180, 0.95), (kept, 183.2, 0)):
        extra = 4 * (in_tank - 0.6)  # Known only by its table, the tank is spread through the compartment's depth.
        draught = volume / (105.6 - extra / 3) if shape else (volume + extra) / 105.6
        assert case.draughts_m == approx((draught, draught))


def test_the_mirror_image_breaches_the_twin_tank():
    tanks = [TANK | {"id": name, "box_m": [9, 11, y, y + 1, 0, 1]} for name, y in (("port", -3), ("starboard", 2))]
    vessel = hull_vessel(compartments=[WING | {"tanks": ["starboard"]}], tanks=tanks)
    case = flooded(vessel, mirrored=["wing"], keys={"tanks": {"port": {"percent": 50}, "starboard": {"percent": 50}}})
    assert (case.breached_tanks, [tank.id for tank in case.load.liquids]) == (("port",), ["starboard"])


def test_sinking_foundering_and_capsizing_are_results():
    rooms = {"most": [3, 17, -9, 9, -1, 9], "stern": [0, 8, -9, 9, -1, 9], "side": [0, 20, 1.5, 9, -1, 9]}
    vessel = hull_vessel(compartments=[MIDDLE | {"id": name, "box_m": box} for name, box in rooms.items()])
    cases = [flooded(vessel, name) for name in rooms]
    solve_together(cases)
    assert [case.outcome for case in cases] == ["sinks", "sinks", "capsizes"]
    assert "only 110.7 t" in cases[0].reason.text() and cases[2].stability.curve.at(30) < 0
    with pytest.raises(Sinks):
        cases[0].draughts_m  # noqa: B018
    assert cases[0].stage(0.25).floating.upright.draught_m == approx(1.5 + 63 / 120)


def test_an_unknown_compartment_is_named():
    with pytest.raises(InputError, match=r'no "midle"\. Did you mean "middle"'):
        flooded(hull_vessel(compartments=[MIDDLE]), "midle")


def test_a_curve_cut_short_is_never_read_beyond_its_reach():
    vessel = hull_vessel(compartments=[WING])
    whole, short = flooded(vessel, "wing"), flooded(vessel, "wing", reach_deg=20)
    assert short.heel_deg == approx(whole.heel_deg, abs=0.02) and short.stability.toward("starboard").cut_short
    too_short = flooded(vessel, "wing", reach_deg=3)
    assert (too_short.outcome, too_short.unlimited().heel_deg) == ("undetermined", whole.heel_deg)
    assert too_short.stage(0.5).water_m3 == approx(whole.stage(0.5).water_m3)


def test_stages_run_from_the_intact_to_the_final():
    case = flooded(hull_vessel(compartments=[WING], lightship={"centre_m": [10, 0, 1.8]}), "wing")
    heels = [case.stage(share).heel_deg for share in (0, 0.25, 0.5, 0.75, 0.9999)]
    assert heels == sorted(heels) and (heels[0], heels[-1]) == approx((0, case.heel_deg), abs=0.01)
    assert case.stage(0.9999).draughts_m == approx(case.draughts_m, abs=0.001) and case.stage(1) is case


def test_shallow_water_runs_into_the_bilge():
    """At 20° its section is a triangle, and she is still wall-sided."""
    stage = flooded(hull_vessel(compartments=[MIDDLE]), "middle").stage(0.1)
    water, slope = 4.5, math.tan(math.radians(20))
    draught, foot = (180 + water) / 120, math.sqrt(2 * water / 4 / slope)
    kn = (draught / 2 + 3 / draught * (1 + slope**2 / 2)) * sine(20)
    pool = (3 - foot / 3) * sine(70) + foot * slope / 3 * sine(20)
    assert stage.stability.curve.at(20) == approx(((180 + water) * kn - water * pool) / 180 - 2.2 * sine(20), abs=5e-4)


def random_cases(vessel, seed):
    chance, ids = random.Random(seed), [each.id for each in vessel.spec.compartments]
    finals = [flooded(vessel, *chance.sample(ids, chance.randint(1, 2))) for _ in range(8)]
    return finals, [chance.choice([0.02, 0.3, 0.97]) for _ in finals]


@pytest.fixture(scope="module")
def subdivided():
    """With a tunnel, so that one compartment's water may lie in two pools."""
    solid = lump(3) - Solid.box([-1, 21, -1, 1, -1, 1.4])
    rooms = [[2, 5, -9, 9, -1, 9], [8, 11, 0, 9, -1, 2], [11, 13, -9, 9, -1, 1.2], [15, 17, -9, 0, -1, 9]]
    lightship = {"mass_t": 0.3 * solid.volume_m3, "centre_m": [solid.centre_m[0], 0, 1.2]}
    compartments = [{"id": str(number), "box_m": box, "permeability": 0.9} for number, box in enumerate(rooms)]
    return hull_vessel(solid, lightship=lightship, compartments=compartments)


def test_cases_solved_together_are_those_solved_alone(subdivided):
    (alone, shares), (together, _) = random_cases(subdivided, 1), random_cases(subdivided, 1)
    solve_together(together * 2)
    for cases in (alone, together):
        cases += [case.stage(share) for case, share in zip(cases, shares, strict=True)]
    solve_together(together)
    for one, other in zip(alone, together, strict=True):
        assert other.stability.curve.gz_m == approx(one.stability.curve.gz_m, abs=1e-5)


def test_stages_balance_when_their_meshes_are_clipped_instead(subdivided):
    """By manifold3d, with each pool's level found by bisection."""

    def below(solid, axes, level):
        return (Solid(solid.vertices @ axes.T, solid.faces) & Solid.box([-99, 99, -99, 99, -99, level])).moments[:4]

    for final, share in list(zip(*random_cases(subdivided, 2), strict=True))[:5]:
        stage = final.stage(share)
        for heel in (-52.5, 8.3):
            waterline = stage.floating.waterline(heel)
            axes = water_axes(*waterline.surface[:2])
            buoyancy = below(subdivided.shapes.hull, axes, waterline.level_m)
            for (compartment, _), water in stage.water_m3.items():
                room, low, high = subdivided.shapes.compartment(compartment), -8, 8
                for _ in range(20):
                    pool = 0.9 * below(room, axes, middle := (low + high) / 2)
                    low, high = (middle, high) if pool[0] < water else (low, middle)
                buoyancy = buoyancy - pool
            along, across, _ = buoyancy[1:] / buoyancy[0] - axes @ np.array(stage.load.centre_m)
            found = buoyancy[0] * 1.025 / stage.load.mass_t, along, across
            assert found == approx((1, 0, stage.stability.curve.at(heel)), abs=0.002)


def test_one_compartment_holds_a_depth_of_water_while_another_is_open():
    """Each end has 4 m of her length. With 0.5 m in both, and the middle open, she floats at 204/96 m."""
    ends = [MIDDLE | {"id": name, "box_m": [x, x + 4, -9, 9, -1, 9]} for name, x in (("aft", 0), ("fore", 16))]
    vessel = hull_vessel(compartments=[MIDDLE, *ends], lightship={"centre_m": [10, 0, 1.5]})
    water = {(name, False): water_at_depth_m3(vessel, (name, False), 0.5) for name in ("aft", "fore")}
    case, draught = flooded(vessel, "middle", water_m3=water), 204 / 96
    assert case.water_m3 == approx({("middle", False): 24 * draught, ("aft", False): 12, ("fore", False): 12})
    assert case.gm_m == approx((204 * draught / 2 - 24 * 0.25 + 288 - 144) / 180 - 1.5, abs=1e-4)
    assert case.heights_m([(3, 2, 3)]) == approx(3 - draught)
    assert list(case.stage(0.5).water_m3.values()) == approx([12 * draught, 12, 12])
