"""Motor boats 13.4 on a box of 5 x 2 x 1 m, whose flooded waterline and curve are known in closed form."""

import math

import pytest
import tomli_w
from pytest import approx
from scipy.optimize import brentq

from loadicomp import assess
from loadicomp.vessel import vessel_from_files
from tests.boxes import check, condition, csv

SEA = 1.025
WHOLE = [-1, 6, -2, 2, -1, 2]
NAMES = ("freeboard", "moment", "range")


def dinghy(draught_m=0.5, permeability=0.6, kg=0.3, persons=4, own=None, area="IV", **sections):
    """Swamped, with 25 kg a person, she floats at that draught."""
    spec = {
        "format": 1,
        "vessel": {"name": "Dinghy"},
        "dimensions": {"length_bp_m": 5, "length_hull_m": 5, "length_waterline_m": 5, "breadth_m": 2},
        "hull_form": {"decked": False},
        "lightship": {"mass_t": SEA * 10 * (1 - permeability) * draught_m - 0.025 * persons, "centre_m": [2.5, 0, kg]},
        "limits": {"min_draught_m": 0.1, "max_draught_m": 0.6, "max_persons": persons},
        "geometry": {"hull": "offsets.csv"},
        "rules": {"prs-motor-boat": {"area": area, **({"unsinkable": True} if own is None else own)}},
        "deck_edge": {"points_m": [[0, 1, 1], [5, 1, 1]]},
        "windage": {"profile_m": [[0, 0], [5, 0], [5, 1], [0, 1]]},
        "person_places": [{"id": "thwart", "centre_m": [2.5, 0, kg]}],
        "compartments": [{"id": "inside", "box_m": WHOLE, "permeability": permeability}],
    } | sections
    offsets = csv("xyz", [[x, y, z] for x in (0, 5) for y, z in ((0, 0), (1, 0), (1, 1))])
    toml = tomli_w.dumps({key: value for key, value in spec.items() if value is not None})
    return vessel_from_files({"vessel.toml": toml.encode(), "offsets.csv": offsets})


def found(vessel, name):
    return check(vessel).criterion(f"prs-motor-boat/unsinkable-{name}")


def half_sunk_gz(heel_deg, kg):
    """The section at a draught of 0.5 m, once the deck edge is under: past 26.6°."""
    heel = math.radians(heel_deg)
    slope = math.tan(heel)
    return (0.5 - 1 / (24 * slope**2)) * math.cos(heel) + (0.5 - 1 / (12 * slope) - kg) * math.sin(heel)


@pytest.mark.parametrize(
    ("draught", "attained", "status"), [(0.5, 0.5, "pass"), (0.99, 0.01, "pass"), (1.01, None, "fail")]
)
def test_swamped_freeboard(draught, attained, status):
    criterion = found(dinghy(draught), "freeboard")
    assert (criterion.attained, criterion.status) == (approx(attained, abs=1e-4), status)


@pytest.mark.parametrize(("freeboard", "status"), [(0.051, "pass"), (0.049, "fail")])
def test_subdivided_freeboard(freeboard, status):
    # Without her middle 2 m she has 0.6 of her waterplane; the ends hardly take water.
    compartments = [
        {"id": "middle", "box_m": [1.5, 3.5, -2, 2, -1, 2], "permeability": 1.0},
        {"id": "stern", "box_m": [-1, 1.5, -2, 2, -1, 2], "permeability": 0.01},
        {"id": "bow", "box_m": [3.5, 6, -2, 2, -1, 2], "permeability": 0.01},
    ]
    criterion = found(dinghy(1 - freeboard, 0.4, compartments=compartments), "freeboard")
    assert (criterion.attained, criterion.status) == (approx(freeboard, abs=1e-4), status)
    assert "middle" in criterion.note.text()


@pytest.mark.parametrize(("share", "status"), [(1.01, "pass"), (0.99, "fail")])
def test_moment(share, status):
    required = 0.5 * 2 * (100 + 50 * 4)
    lever = max(half_sunk_gz(heel / 10, 0.8) for heel in range(266, 900))
    mass = share * required / 9810 / lever
    criterion = found(dinghy(0.5, 1 - mass / (SEA * 5), kg=0.8), "moment")
    assert (criterion.attained, criterion.required) == (approx(share * required, rel=2e-3), required)
    assert criterion.status == status


@pytest.mark.parametrize(("spare", "status"), [(0.3, "pass"), (-0.3, "fail")])
def test_range(spare, status):
    def range_deg(kg):
        """KM is 11/12 m and BM 2/3 m, so she lolls to tan² θ = 3·(KG − KM)."""
        return brentq(half_sunk_gz, 30, 60, (kg,)) - math.degrees(math.atan(math.sqrt(3 * (kg - 11 / 12))))

    kg = brentq(lambda kg: range_deg(kg) - 30 - spare, 0.917, 0.94)
    criterion = found(dinghy(kg=kg), "range")
    assert criterion.required == 30
    assert (criterion.attained, criterion.status) == (approx(30 + spare, abs=0.1), status)


@pytest.mark.parametrize(
    ("sections", "key"),
    [
        ({"compartments": None}, "compartments"),
        ({"compartments": [{"id": "engine", "box_m": [-1, 1, -2, 2, -1, 2], "permeability": 0.85}]}, "only 1.0 m"),
        (
            {"compartments": [{"id": each, "box_m": [1, 4, -2, 2, -1, 2], "permeability": 0.3} for each in "ab"]},
            "only 3.0 m of her 5.0 m",
        ),
        ({"person_places": None}, "person_places"),
        ({"limits": None}, "max_persons"),
    ],
)
def test_missing_data_is_named_and_never_passes(sections, key):
    for name in NAMES:
        criterion = found(dinghy(**sections), name)
        assert criterion.status == "not-evaluated"
        assert key in criterion.note.text()


def test_she_cannot_pass_before_the_flooding_is_calculated():
    assert check(dinghy()).verdict == "pass"
    assert assess(dinghy(), condition(), damage=False).verdict == "undetermined"


def test_a_trial_settles_it_and_is_named():
    assessment = check(dinghy(own={"unsinkable": True, "unsinkability_trial": "Report 7"}, compartments=None))
    assert assessment.verdict == "pass"
    assert "Report 7" in assessment.criterion("prs-motor-boat/unsinkable").note.text()


def test_a_small_boat_at_sea_that_makes_no_claim_is_warned():
    assert any("13.1" in each.text() for each in check(dinghy(own={})).warnings)
    assert not any("13.1" in each.text() for each in check(dinghy(own={}, area="2")).warnings)
