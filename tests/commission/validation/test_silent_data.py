"""Data that reads well, yet contradicts itself."""

from pathlib import Path

import numpy as np
import pytest

from loadicomp import assess, load_vessel
from loadicomp.commission.sealing import install_vessel, seal_vessel
from loadicomp.commission.validation import validate
from loadicomp.files import InputError
from loadicomp.files.signing import new_key
from loadicomp.solids import Solid
from loadicomp.table_checks import booklet_findings, table_faults
from loadicomp.vessel import vessel_from_files
from loadicomp.vessel.faults import shape_remarks
from tests.boxes import box, box_files, condition, csv, write_folder
from tests.commission.folders import table_box
from tests.commission.validation.test_findings import changed
from tests.hulls import hull_vessel

PASSING = {"rules": {"is-code-2008": {"vessel": "cargo"}}, "lightship": {"centre_m": [10, 0, 1.2]}}
SIDE = [(0, 0), (3, 0), (3, 3)]
ROUND = [(0, 0), (2.5, 0.3), (2.9, 1), (3, 2), (3, 3)]
XS = np.arange(0, 21, 2.5).tolist()
WITH_TABLES = ["fishing-boat", "open-fishing-boat", "passenger-launch", "passenger-catamaran"]


def verdict(vessel):
    return assess(vessel, condition()).verdict


def said(vessel, check):
    return [(each.severity, each.column) for each in validate(vessel) if each.check == check]


def of_table(content):
    return box(tables=None, geometry={"hull": "offsets.csv"}, files={"offsets.csv": content})


def of_stations(stations):
    return of_table(csv("xyz", [(x, *point) for x, points in stations for point in points]))


def remarks(vessel):
    return [str(each.cause) for each in shape_remarks(vessel) if each.check == "offsets"]


def test_an_error_in_her_tables_lets_nothing_pass_until_it_is_confirmed(tmp_path):
    files = box_files(**PASSING)
    assert verdict(vessel_from_files(files)) == "pass"
    slipped = changed(files, "hydrostatics.csv", "kmt_m", lambda km: 2.95, [22])
    assert verdict(vessel_from_files(slipped)) == "undetermined"
    assert "hydrostatics.csv, line 22, column kmt_m" in str(*table_faults(vessel_from_files(slipped)))
    confirmed = (Path(__file__).parents[2] / "samples/confirmed-format-1.toml").read_bytes()
    vessel = load_vessel(write_folder(tmp_path, slipped | {"confirmed.toml": confirmed}))
    assert verdict(vessel) == verdict(vessel_from_files(vessel.files)) == "pass"
    assert verdict(vessel_from_files(slipped | {"confirmed.toml": b"format = ["})) == "undetermined"


def test_a_sealed_vessel_keeps_her_confirmations(tmp_path):
    slipped = changed(box_files(), "hydrostatics.csv", "kmt_m", lambda km: 2.95, [22])["hydrostatics.csv"]
    confirmed = (Path(__file__).parents[2] / "samples/confirmed-format-1.toml").read_bytes()
    folder = write_folder(table_box(tmp_path / "box"), {"hydrostatics.csv": slipped, "confirmed.toml": confirmed})
    vessel = install_vessel(seal_vessel(folder, new_key(), "A/1", "2026-03-01").package).vessel
    assert vessel.seal and vessel.files["confirmed.toml"] and not table_faults(vessel)


def test_a_whole_column_of_kn_is_held_to_the_heels_beside_it():
    vessel = vessel_from_files(changed(box_files(**PASSING), "cross_curves.csv", "30", lambda kn: kn + 0.06))
    assert said(vessel, "smoothness") == [("error", "30")]
    assert verdict(vessel) == "undetermined"


def test_so_is_a_real_ships(shared):
    files = changed(dict(load_vessel(shared / "outside/sofia").files), "cross_curves.csv", "30", lambda kn: kn + 0.25)
    assert [each.column for each in booklet_findings(vessel_from_files(files).tables, 130.5)] == ["30"]


@pytest.mark.parametrize("name", WITH_TABLES)
@pytest.mark.parametrize("step", [5, 10, 15])
def test_sound_cross_curves_at_fewer_heels_raise_no_alarm(name, step):
    files = dict(load_vessel(name).files)
    rows = [line.split(",") for line in files["cross_curves.csv"].decode().splitlines() if line[0] != "#"]
    kept = [place for place, header in enumerate(rows[0]) if place < 2 or float(header) % step == 0]
    headers, *cells = ([row[place] for place in kept] for row in rows)
    vessel = vessel_from_files(files | {"cross_curves.csv": csv(headers, cells)})
    assert not [each for each in booklet_findings(vessel.tables, 20) if "heels on either" in str(each.cause)]


@pytest.mark.parametrize(
    ("half_breadth", "waterline", "found", "result"),
    [
        (3.1, 6.0, [], "pass"),
        (3.25, 6.5, [("warning", "dimensions.breadth_m")], "pass"),
        (3.6, 7.2, [("error", "dimensions.breadth_m")], "undetermined"),
        (3.0, 5.5, [("error", "dimensions.breadth_waterline_m")], "undetermined"),
    ],
)
def test_a_hull_that_is_too_broad_cannot_pass(half_breadth, waterline, found, result):
    hull = Solid.box([0, 20, -half_breadth, half_breadth, 0, 3])
    vessel = hull_vessel(hull, dimensions={"breadth_waterline_m": waterline}, limits={"min_draught_m": 1}, **PASSING)
    assert said(vessel, "hull") == found
    assert verdict(vessel) == result


def test_a_hull_too_high_or_too_long_and_a_body_too_broad_are_named():
    assert said(hull_vessel(Solid.box([0, 20, -3, 3, 0, 9.84])), "hull") == [("warning", "dimensions.depth_m")]
    long = Solid.box([0, 29, -3, 3, 0, 3])
    assert said(hull_vessel(long), "hull") == [("warning", "dimensions.length_hull_m")]
    assert said(hull_vessel(long, dimensions={"length_hull_m": None}), "hull") == [
        ("warning", "dimensions.length_bp_m")
    ]
    house = hull_vessel(geometry={"bodies": [{"id": "house", "box_m": [5, 10, -20, 20, 3, 5]}]})
    assert [str(each.cause)[:37] for each in shape_remarks(house)] == ["With geometry.bodies she is 40.00 m b"]


@pytest.mark.parametrize(("z", "severities"), [(4.7, []), (7.4, ["warning"]), (47, ["error"])])
def test_an_opening_far_above_her_is_named(z, severities):
    found = [(each, 'openings["vent"].point_m') for each in severities]
    assert said(hull_vessel(openings=[{"id": "vent", "closing": "none", "point_m": [10, 1, z]}]), "place") == found


@pytest.mark.parametrize(("place", "point"), [(2, (0.29, 1)), (2, (3.9, 1)), (4, (3, 30)), (4, (3, 2.3))])
def test_a_mistyped_offset_is_named(place, point):
    slipped = [*ROUND[:place], point, *ROUND[place + 1 :]]
    assert remarks(of_stations((x, slipped if x == 10 else ROUND) for x in XS))[0].startswith("At x = 10, the point")


def test_fair_hulls_and_steps_have_no_point_out_of_line():
    assert not remarks(of_stations((x, ROUND if x < 10 else SIDE) for x in XS))
    wigley = [(x, [((1 - (x / 10 - 1) ** 2) * y, z) for y, z in ROUND]) for x in (0, 5, 10, 15, 20)]
    assert not remarks(of_stations(wigley))
    for name in [*WITH_TABLES, "crew-boat", "beam-trawler", "hydrofoil"]:
        assert not [each for each in shape_remarks(load_vessel(name)) if each.check in ("hull", "offsets")]


def test_two_stations_at_one_x_are_told_apart_from_a_tunnel():
    raised = [(0, 0), (3, 0), (3, 4)]
    assert "a millimetre apart" in remarks(of_stations([(0, SIDE), (15, SIDE), (15, raised), (20, raised)]))[0]
    cured = of_stations([(0, SIDE), (15, SIDE), (15.001, raised), (20, raised)])
    assert not remarks(cured) and cured.shapes.hull.volume_m3 == pytest.approx(390, abs=0.01)
    assert not remarks(of_stations((x, [(0, 2), (2, 2.2), (2, 0), (3, 0), (3, 3)]) for x in (0, 20)))


@pytest.mark.parametrize(
    ("table", "cure"), [(b"z,0,10,20\n0,3,3,3\n3,3,3,3", "transposed"), (b"x,0,1,3\n0,3,,3\n20,3,3,3", "write 0")]
)
def test_a_table_of_another_form_is_told_its_cure(table, cure):
    with pytest.raises(InputError, match=cure):
        of_table(table)
