"""Figures that contradict each other, on the box of 20 x 6 x 3 m: each just inside its bound, and just outside."""

import pytest

from loadicomp.commission.validation import validate
from tests.boxes import box, check, csv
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


CASES = [
    ("dimensions.length_hull_m", sized("length_hull_m"), 31.9, 32.1),
    ("dimensions.length_hull_m", sized("length_hull_m", hull_vessel), 22.9, 23.1),
    ("dimensions.length_bp_m", sized("length_hull_m"), 17.5, 17.3),
    ("dimensions.length_waterline_m", sized("length_waterline_m"), 26.9, 27.1),
    ("dimensions.breadth_m", sized("breadth_m", hull_vessel), 7.4, 7.6),
    ("dimensions.breadth_m", sized("breadth_m"), 11.9, 12.1),
    ("dimensions.breadth_waterline_m", sized("breadth_waterline_m"), 7.4, 7.6),
    ("dimensions.depth_m", sized("depth_m"), 3.7, 3.8),
    ("dimensions.depth_m", sized("depth_m"), 1.25, 1.15),
    ("icing.decks[1].centre_m", lambda z: iced(z=z), 2.55, 2.45),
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
