"""Figures that contradict each other, on the box of 20 x 6 x 3 m: each just inside its bound, and just outside."""

import pytest

from loadicomp.commission.validation import validate
from loadicomp.vessel.deck import main_deck_m
from tests.boxes import box, box_tank, check, csv
from tests.hulls import hull_vessel

PROFILE = {"profile_m": [[0, 0], [20, 0], [20, 4], [0, 4]]}


def sized(key, make=box, **more):
    return lambda value: make(dimensions={key: value}, **more)


def iced(area_m2=120, z=3):
    return box(icing={"rule": "is-code-2008", "decks": [{"area_m2": area_m2, "centre_m": [10, 0, z]}]})


def opening(z, **keys):
    return box(windage=PROFILE, openings=[{"id": "in", "closing": "weathertight", "point_m": [10, 0, z], **keys}])


def windage_table(area_m2):
    rows = csv(["draught_m", "area_m2", "centre_z_m"], [[1, area_m2, 2.5], [2, 0.9 * area_m2, 2.8]])
    return box(windage={"profile_m": None, "table": "windage.csv"}, files={"windage.csv": rows})


def crowded(z):
    places = [{"id": "deck", "centre_m": [10, 0, 4]}]
    return box(person_places=places, crowding=[{"persons": 5, "centre_m": [10, 2.5, z]}])


def edged(z):
    house = {"id": "house", "box_m": [1, 19, -2, 2, 3, 6]}
    edge = {"points_m": [[0, 3, z], [20, 3, z]]}
    return hull_vessel(deck_edge=edge, windage=PROFILE, geometry={"bodies": [house]})


def tanked(table):
    return box(tanks=[{"id": "fuel", "table": "fuel.csv", "density_t_m3": 0.85}], files={"fuel.csv": table})


def boom(z):
    return box(booms=[{"id": "net", "head_m": [10, 4, 6], "positions": [{"id": "up", "head_m": [10, 0, z]}]}])


def landing(z):
    decks = [{"id": "aft", "area_m2": 9, "centre_m": [4, 0, z]}]
    return box(decks=decks, booms=[{"id": "net", "head_m": [10, 4, 6], "landing_deck": "aft"}])


CASES = [
    ("deck_edge", edged, 3.28, 3.32),
    ("deck_edge", edged, 2.72, 2.68),
    ("limits.max_draught_m", lambda z: box(limits={"max_draught_m": z}), 2.99, 3.01),
    ("lightship.centre_m", lambda z: box(lightship={"centre_m": [10, 0, z]}), 0.31, 0.29),
    ("lightship.centre_m", lambda x: box(lightship={"centre_m": [x, 0, 2]}), 4.1, 3.9),
    ('decks["aft"].centre_m', lambda z: box(decks=[{"id": "aft", "area_m2": 9, "centre_m": [4, 0, z]}]), 0.01, 0),
    ('person_places["mess"].centre_m', lambda z: box(person_places=[{"id": "mess", "centre_m": [4, 0, z]}]), 0.01, 0),
    ('booms["net"]', boom, 2.55, 2.45),
    ('decks["aft"].centre_m', landing, 1.01, 0.99),
    ('tanks["fuel"]', lambda z: tanked(box_tank(2, 2, 1, floor_z=z - 0.5)), -0.19, -0.21),
    ("dimensions.length_hull_m", sized("length_hull_m"), 31.9, 32.1),
    ("dimensions.length_hull_m", sized("length_hull_m", hull_vessel), 22.9, 23.1),
    ("dimensions.length_bp_m", sized("length_hull_m"), 17.5, 17.3),
    ("dimensions.length_waterline_m", sized("length_waterline_m"), 26.9, 27.1),
    ("dimensions.breadth_m", sized("breadth_m", hull_vessel), 7.4, 7.6),
    ("dimensions.breadth_m", sized("breadth_m"), 11.9, 12.1),
    ("dimensions.breadth_waterline_m", sized("breadth_waterline_m"), 7.4, 7.6),
    ("dimensions.depth_m", sized("depth_m"), 3.7, 3.8),
    ("dimensions.depth_m", sized("depth_m"), 1.25, 1.15),
    ("icing.decks", lambda z: iced(z=z), 2.55, 2.45),
    ("icing.decks", iced, 12.1, 11.9),
    ("windage.profile_m", lambda z: box(windage={"profile_m": [[0, 0], [20, 0], [20, z], [0, z]]}), 2.75, 2.65),
    ("windage.table", windage_table, 20.1, 19.9),
    ("crowding[1].centre_m", crowded, 2.55, 2.45),
    ('openings["in"].point_m', opening, 11.9, 12.1),
    ('openings["in"].point_m', lambda z: opening(z, fish_hatch=True), 5.9, 6.1),
]


@pytest.mark.parametrize(("key", "make", "sound", "wrong"), CASES)
def test_a_contradiction_is_named_and_gives_no_pass(key, make, sound, wrong):
    assert "limits/data" not in [each.id for each in check(make(sound)).criteria]
    result = check(make(wrong))
    assert result.verdict != "pass" and f"vessel.toml, {key}:" in str(result.criterion("limits/data").note)
    assert ("error", key) in [(each.severity, each.column) for each in validate(make(wrong))]


@pytest.mark.parametrize("inertia_m4", [0, 0.001])
def test_a_tanks_table_with_too_little_free_surface_gives_no_pass(inertia_m4):
    headers = ["sounding_m", "volume_m3", "x_m", "y_m", "z_m", "inertia_m4"]
    table = csv(headers, [[h, 24 * h, 10, 0, h / 2, inertia_m4] for h in (0, 0.5, 1)])
    assert "fuel.csv, line 2, column inertia_m4" in str(check(tanked(table)).criterion("limits/data").note)


@pytest.mark.parametrize("order", [1, -1])
def test_a_well_decker_with_a_stern_ramp_is_sound(order):
    edge = [[0, 3, 5], [6, 3, 5], [6, 3, 3], [15, 3, 3], [15, 3, 5], [20, 3, 5]][::order]
    decks = [{"area_m2": 6, "centre_m": [1, 0, 2]}, {"area_m2": 54, "centre_m": [10, 0, 3]}]
    vessel = box(deck_edge={"points_m": edge}, icing={"rule": "is-code-2008", "decks": decks})
    assert [main_deck_m(vessel, x) for x in (3, 7, 14, 18)] == [5, 3, 3, 5]
    assert "limits/data" not in [each.id for each in check(vessel).criteria]


@pytest.mark.parametrize(("area_m2", "severity"), [(0.65, "warning"), (0.66, "error")])
def test_a_day_tank_may_have_its_inertia_printed_as_nought(area_m2, severity):
    """A square of 0.657 m² has 0.036 m⁴, which is a thousandth of 0.1 × 20 × 6 × 3."""
    headers = ["sounding_m", "volume_m3", "x_m", "y_m", "z_m", "inertia_m4"]
    vessel = tanked(csv(headers, [[h, area_m2 * h, 10, 0, 1 + h / 2, 0] for h in (0, 0.5, 1)]))
    assert [each.severity for each in validate(vessel) if each.column == "inertia_m4"] == [severity]
    assert ("limits/data" in [each.id for each in check(vessel).criteria]) == (severity == "error")
