import math

import pytest

from loadicomp import assess
from loadicomp.solids import Solid
from tests.boxes import KG, box_files, box_kn, condition, weight, write_folder
from tests.hulls import BOX, hull_vessel, obj, sine

VENT = {"id": "vent", "closing": "none", "point_m": [10, 2, 2.5], "both_sides": True}
VENT_DEG = math.degrees(math.atan(1 / 2))


def disagreements(vessel, **keys):
    plain, checked = (assess(vessel, condition(**keys), cross_check=flag) for flag in (False, True))
    assert (checked.method, checked.criteria) == ("tables", plain.criteria)
    return " ".join(str(warning) for warning in checked.warnings if warning not in plain.warnings)


@pytest.mark.parametrize("keys", [{}, {"weights": [weight(10, x=8, y=1)]}])
def test_true_tables_bring_no_warning(keys):
    assert disagreements(hull_vessel(tables={}), **keys) == ""


@pytest.mark.parametrize(("error", "warns"), [(0.049, False), (0.051, True)])
def test_draught_within_5_cm(error, warns):
    raised = Solid.box([0, 20, -3, 3, error, 3 + error])
    said = disagreements(hull_vessel(raised, tables={}))
    assert ("on the draught aft: 1.500 m against 1.551 m, where 0.050 m is allowed" in said) == warns
    assert ("draught" in said) == warns


@pytest.mark.parametrize(("error", "warns"), [(0.049, False), (0.051, True)])
def test_gz_within_5_cm(error, warns):
    vessel = hull_vessel(tables={}, gz=lambda heel: box_kn(1.5, heel) - KG * sine(heel) + error * (heel == 60))
    assert ("GZ at 60°" in disagreements(vessel)) == warns


def test_area_within_5_per_cent():
    for factor, warns in ((1.04, False), (1.07, True)):
        vessel = hull_vessel(tables={}, gz=lambda heel, k=factor: k * (box_kn(1.5, heel) - KG * sine(heel)))
        assert ("area under GZ" in disagreements(vessel)) == warns


@pytest.mark.parametrize(("error", "warns"), [(1.9, False), (2.1, True)])
def test_flooding_angle_within_2_degrees(error, warns):
    vessel = hull_vessel(tables={}, openings=[VENT], angles={"vent": VENT_DEG + error})
    assert ("flooding angle of vent" in disagreements(vessel)) == warns


def test_a_hull_that_cannot_carry_the_load_is_said_so():
    assert "could not be compared" in disagreements(hull_vessel(Solid.box([0, 20, -1, 1, 0, 3]), tables={}))


def test_the_command_line_warns(cli, tmp_path):
    narrow = Solid(BOX.vertices * (1, 0.9, 1), BOX.faces)
    files = box_files(geometry={"hull": "hull.obj"}, files={"hull.obj": obj(narrow), "empty.toml": b"format = 1"})
    folder = write_folder(tmp_path, files)
    assert "tables and the hull model disagree" in " ".join(cli("check", folder, folder / "empty.toml")[1].split())
