from pathlib import Path

import pytest
from pytest import approx

from loadicomp import InputError, assess, load_vessel
from loadicomp.vessel import vessel_from_files
from tests.boxes import box, box_files, box_tank, condition, write_folder

TANK = {"id": "fuel", "table": "tank.csv", "density_t_m3": 0.85}
FILES = {"tank.csv": box_tank(1, 1, 1)}


def test_format_1_opens_whole():
    vessel = load_vessel(Path(__file__).parents[1] / "samples" / "vessel-format-1")
    assessment = assess(vessel, condition(tanks={"fuel": {"percent": 0}}))
    assert (assessment.flotation.gm_m, assessment.flotation.upright.draught_m) == approx((0.55, 1.5))


@pytest.mark.parametrize(
    ("sections", "message"),
    [
        ({"format": 2}, "format: Format 2 is newer"),
        ({"tables": None}, r"needs \[tables\], \[geometry\]"),
        ({"dimensions": {"length_bp_m": None}}, "dimensions.length_bp_m: This key is required"),
        ({"limits": {"max_draft_m": 2}}, 'limits.max_draft_m: .*Did you mean "max_draught_m"'),
        ({"lightship": {"mass_t": float("nan")}}, "lightship.mass_t: A number is needed"),
        ({"lightship": {"mass_t": 0}}, "lightship.mass_t: It must be more than 0"),
        ({"rules": {"prs-104p": {}}}, "rules.prs-104p.area: This key is required"),
        ({"rules": {"prs-104": {}}}, 'Did you mean "prs-104p"'),
        ({"tanks": [TANK, TANK], "files": FILES}, r'tanks\["fuel"\].id: This is given twice'),
        ({"tanks": [TANK | {"density_t_m3": 850}], "files": FILES}, "density_t_m3: It must be at most 3"),
        ({"tanks": [TANK | {"pair": "other"}], "files": FILES}, 'pair: This vessel has no "other"'),
        ({"tanks": [TANK]}, "tank.csv: This file is missing"),
        ({"tables": {"hydrostatics": "../other/hydrostatics.csv"}}, "leaves the vessel's folder"),
        ({"tables": {"hydrostatics": "/hydrostatics.csv"}}, "leaves the vessel's folder"),
        ({"angles": {"vent": 40}}, 'immersion_angles.csv.*"vent" is not known'),
        ({"windage": {"profile_m": [[0, 0], [20, 3], [20, 0], [0, 4]]}}, "without crossing"),
    ],
)
def test_bad_data_is_refused_by_name(sections, message):
    with pytest.raises(InputError, match=message):
        box(**sections)


def test_a_link_out_of_the_folder_is_refused(tmp_path):
    folder = write_folder(tmp_path / "box", box_files())
    (folder / "hydrostatics.csv").rename(tmp_path / "outside.csv")
    (folder / "hydrostatics.csv").symlink_to(tmp_path / "outside.csv")
    with pytest.raises(InputError, match="leaves the vessel's folder"):
        load_vessel(folder)


def test_the_fingerprint_follows_every_file_that_is_read_and_no_other():
    files = box_files()
    fingerprint = vessel_from_files(files).fingerprint
    assert vessel_from_files(files | {"notes.txt": b"x"}).fingerprint == fingerprint
    for name in files:
        assert vessel_from_files(files | {name: files[name] + b"\n"}).fingerprint != fingerprint
