"""A fault in her shapes lets her open, is an error of `validate`, and lets no condition pass."""

import numpy as np
import pytest
from pytest import approx

from loadicomp import assess
from loadicomp.commission.validation import validate
from loadicomp.files import InputError
from loadicomp.solids import Solid
from loadicomp.vessel.faults import faults
from tests.boxes import box, box_tank, condition
from tests.hulls import BOX, afloat, hull_vessel, lump, obj

PASSING = {"rules": {"is-code-2008": {"vessel": "cargo"}}, "lightship": {"centre_m": [10, 0, 1.2]}}

NARROW = {"breadth_m": 4, "breadth_waterline_m": 4}


def errors(vessel):
    return [(each.check, each.column) for each in validate(vessel) if each.severity == "error"]


def tank(name, **shape):
    return {"id": name, "density_t_m3": 1.0, **shape}


def with_a_mesh_tank(box_m, make=hull_vessel, **sections):
    return make(tanks=[tank("one", mesh="tank.obj")], files={"tank.obj": obj(Solid.box(box_m))}, **sections)


def looped(overlap):
    """A prism of 20 x 4 x 2 m whose outline loops once more round a strip `overlap` wide."""
    half = overlap / 2
    ring = [(-2, 0), (half, 0), (half, 1.9), (-half, 1.9), (-half, 0.1), (2, 0.1), (2, 2), (-2, 2)]
    faces = [face for n in range(8) for face in ((n, (n + 1) % 8, (n + 1) % 8 + 8), (n, (n + 1) % 8 + 8, n + 8))]
    faces += [face for n in range(1, 7) for face in ((0, n + 1, n), (8, n + 8, n + 9))]
    return Solid(np.array([(x, y, z) for x in (0, 20) for y, z in ring], dtype=float), np.array(faces))


def test_a_shell_that_crosses_itself_counts_once_and_is_a_fault():
    vessel = hull_vessel(looped(2), dimensions=NARROW, lightship={"mass_t": 80, "centre_m": [10, 0, 1.2]})
    assert afloat(vessel).floating.upright.draught_m == approx((80 / 1.025 / 20 + 0.1) / 4, abs=0.001)
    assert errors(vessel) == [("self-crossing", "")]
    assert "hull.obj: The shell passes through itself" in str(*faults(vessel))


def test_a_small_crossing_is_found_and_sound_shells_have_none():
    light = {"mass_t": 80}
    assert len(faults(hull_vessel(looped(0.04), dimensions=NARROW, lightship=light))) == 1
    for seed in range(10):
        assert not [each for each in hull_vessel(lump(seed)).shapes.remarks if each.fault]


@pytest.mark.parametrize(("keel", "is_fault"), [(-1.5, True), (-0.2, True), (-0.05, False), (0.1, False), (0.3, True)])
def test_a_baseline_that_is_not_at_her_keel(keel, is_fault):
    vessel = hull_vessel(geometry={"origin_m": [0, 0, keel]})
    assert errors(vessel)[:1] == [("baseline", "geometry.origin_m")] * is_fault


def test_a_skeg_may_hang_below_the_baseline():
    assert faults(hull_vessel(BOX | Solid.box([0, 10, -0.2, 0.2, -1.5, 1]))) == ()


@pytest.mark.parametrize(("aft", "is_fault"), [(4, True), (7.9, True), (8, False)])
def test_tanks_that_overlap(aft, is_fault):
    tanks = [tank("four", box_m=[4, 8, 0, 3, 0, 2]), tank("five", box_m=[aft, aft + 4, 0, 3, 0, 2])]
    for vessel in (hull_vessel(tanks=tanks), box(tanks=tanks)):
        assert errors(vessel) == [("overlap", 'tanks["five"]')] * is_fault


def test_no_condition_passes_with_a_fault():
    def verdict(aft):
        tanks = [tank("four", box_m=[4, 8, 0, 3, 0, 2]), tank("five", box_m=[aft, aft + 4, 0, 3, 0, 2])]
        return assess(hull_vessel(tanks=tanks, **PASSING), condition()).verdict

    assert (verdict(8), verdict(4)) == ("pass", "undetermined")


@pytest.mark.parametrize(
    ("box_m", "said"),
    [
        ([4, 8, 0, 3, 0, 2], None),
        ([4, 8, -1, 1, 3, 4], None),
        ([4, 8, -1, 1, 2.5, 4], None),
        ([4, 8, 2, 4, 0, 2], "50 % of this lies outside the hull"),
        ([4, 8, -1, 1, -0.5, 1.5], "25 % of this lies outside the hull"),
        ([4, 8, -3.3, 3.3, 0, 1], "9 % of this lies outside the hull"),
        ([-6, -2, -1, 1, 0, 1], "100 % of this lies outside the hull"),
        ([4000, 8000, 0, 3000, 0, 2000], "reaches outside the vessel"),
        ([0.004, 0.008, 0, 0.003, 0, 0.002], "only 0.004 m across. Check geometry.units"),
    ],
)
def test_a_mesh_tank_lies_within_her_or_on_her_deck(box_m, said):
    found = [str(each) for each in faults(with_a_mesh_tank(box_m))]
    assert len(found) == bool(said) and all(said in each and 'tanks["one"]' in each for each in found)


def test_tank_meshes_have_units_and_axes_without_a_hull():
    drawn = [4000, 14000, -3000, 3000, 0, 1500]
    assert errors(with_a_mesh_tank(drawn, box)) == [("place", 'tanks["one"]')]
    vessel = with_a_mesh_tank(
        drawn, box, geometry={"units": "mm", "axes": ["aft", "port", "up"], "origin_m": [20, 0, 0]}
    )
    table = vessel.tank_tables["one"]
    assert (table.capacity_m3, *table.centre_m(90)) == approx((90, 11, 0, 0.75))
    assert (vessel.shapes, errors(vessel)) == (None, [])
    for sections in ({"geometry": {"half": True}}, {"geometry": {"units": "mm"}, "tables": None}):
        with pytest.raises(InputError, match=r"geometry\.hull: This key is required|needs \[tables\]"):
            box(**sections)


def test_a_tank_whose_table_puts_it_outside_her():
    vessel = box(tanks=[tank("one", table="one.csv")], files={"one.csv": box_tank(2, 2, 1, centre_x=-8)})
    assert "is outside the vessel" in str(*faults(vessel)) and errors(vessel) == [("place", "x_m")]


def test_what_was_mended_is_a_warning():
    faces = np.concatenate([BOX.faces[:1, ::-1], BOX.faces[1:], BOX.faces[5:7]])
    findings = validate(hull_vessel(Solid(BOX.vertices, faces)))
    assert [(each.severity, str(each.message)) for each in findings if each.check == "mended"] == [
        ("warning", "hull.obj: 2 faces that are repeated or have no area were left out."),
        ("warning", "hull.obj: 1 face that looked the other way was turned."),
    ]
