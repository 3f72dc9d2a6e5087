"""Each kind of wrong data is named by file, line and column. The box's draughts are 0.50 m on line 2, by 0.05 m."""

import json
import shutil
from pathlib import Path

import pytest

from loadicomp import InputError, load_vessel
from loadicomp.commission.hull_tables.delivery import write_tables
from loadicomp.commission.validation import validate
from loadicomp.vessel import find_vessel, vessel_from_files
from tests.boxes import box_files, box_tank, csv, write_folder

TANK = {"tanks": [{"id": "fuel", "density_t_m3": 0.85, "table": "fuel.csv"}]}


def rows_of(content):
    return [line.split(",") for line in content.decode().splitlines()]


def changed(files, file, column, change, lines=None):
    headers, *rows = rows_of(files[file])
    place = headers.index(column)
    for line, row in enumerate(rows, 2):
        if lines is None or line in lines:
            row[place] = change(float(row[place] or 0))
    return files | {file: csv(headers, rows)}


def found(files, severity="error"):
    findings = validate(vessel_from_files(files))
    return [(each.check, each.file, each.line, each.column) for each in findings if each.severity == severity]


def test_a_lost_minus_in_lcb_names_the_middle_row():
    headers = ["draught_m", "displacement_t", "lcb_m", "kb_m", "lcf_m", "kmt_m", "mct_tm_cm"]
    rows = [[t, 123 * t, lcb, t / 2, 0, t / 2 + 3 / t, 2.05] for t, lcb in ((1.4, -5.265), (1.5, 5.245), (1.6, -5.225))]
    assert ("smoothness", "hydrostatics.csv", 3, "lcb_m") in found(
        box_files(files={"hydrostatics.csv": csv(headers, rows)})
    )


def test_two_identical_blocks_are_both_named():
    files = box_files()
    headers, *rows = rows_of(files["cross_curves.csv"])
    files["cross_curves.csv"] = csv(["trim_m", *headers], [[trim, *row] for trim in (0, 0.4) for row in rows])
    (finding,) = (each for each in validate(vessel_from_files(files)) if each.severity == "error")
    assert "line 43, column trim_m: The rows for a trim of 0.4 m are the same as those for 0 m, from line 2" in str(
        finding.message
    )


def test_a_repeated_row_is_merged_if_equal_and_named_if_not():
    files = box_files()
    last = files["hydrostatics.csv"].splitlines()[-1]
    assert last.startswith(b"2.5,")
    files["hydrostatics.csv"] += b"\n" + last
    assert len(vessel_from_files(files).tables.hydrostatics.blocks[0].rows) == 41
    with pytest.raises(InputError, match="Lines 42 and 43"):
        vessel_from_files(changed(files, "hydrostatics.csv", "kmt_m", lambda km: km + 0.01, [43]))
    with pytest.raises(InputError, match=r"line 4[23]"):
        vessel_from_files(changed(files, "hydrostatics.csv", "displacement_t", lambda mass: mass + 1, [43]))


def test_displacement_against_tpc():
    files = box_files()
    headers, *rows = rows_of(files["hydrostatics.csv"])
    for tpc, checks in ((1.23, []), (1.4, ["tpc"])):
        files["hydrostatics.csv"] = csv([*headers, "tpc_t_cm"], [[*row, tpc] for row in rows])
        assert [check for check, *_ in found(files)] == checks


def test_km_against_the_slope_of_kn():
    assert [check for check, *_ in found(changed(box_files(), "hydrostatics.csv", "kmt_m", lambda km: km + 0.3))] == [
        "km-kn"
    ]


@pytest.mark.parametrize(
    ("column", "change", "lines", "where"),
    [
        ("y_m", lambda y: 4.0, None, ("place", 3, "y_m")),
        ("z_m", lambda z: 2 - z, None, ("space", 4, "z_m")),
        ("inertia_m4", lambda inertia: 0, None, ("space", 2, "inertia_m4")),
        ("inertia_m4", lambda inertia: 1000 * inertia, None, ("space", 2, "inertia_m4")),
        ("volume_m3", lambda volume: volume + 0.3, [7], ("space", 7, "volume_m3")),
        ("x_m", lambda x: x + 1, [7], ("space", 7, "x_m")),
        ("inertia_m4", lambda inertia: 0.9, [7], ("space", 7, "inertia_m4")),
    ],
)
def test_a_tanks_volumes_centres_and_free_surface(column, change, lines, where):
    headers = rows_of(box_tank(4, 3, 1))[0]
    tank = csv(headers, [[step / 10, 1.2 * step, 10, 0, step / 20, 9] for step in range(11)])
    files = box_files(files={"fuel.csv": tank}, **TANK)
    assert found(files) == []
    assert found(changed(files, "fuel.csv", column, change, lines)) == [(where[0], "fuel.csv", *where[1:])]


def test_an_empty_cell_after_a_small_angle_is_under_water_and_is_named():
    files = changed(box_files(), "immersion_angles.csv", "deck-edge", lambda angle: "", [2, 41, 42])
    angles = vessel_from_files(files).tables.immersion_angles.blocks[0].rows[:, 0]
    assert angles[[0, -2, -1]].tolist() == [90, 0, 0]
    assert ("angles", "immersion_angles.csv", 41, "deck-edge") in found(files, "warning")


def test_tables_that_are_smooth_but_of_another_hull():
    files = dict(load_vessel("fishing-boat").files)
    for file in ("hydrostatics.csv", "cross_curves.csv", "immersion_angles.csv"):
        files = changed(files, file, "displacement_t", lambda mass: 1.03 * mass)
    files = changed(files, "cross_curves.csv", "40", lambda kn: kn + 0.15)
    files = changed(files, "immersion_angles.csv", "fish-hatch", lambda angle: angle + 5)
    wrong = {(file, column) for check, file, _, column in found(files) if check == "hull"}
    assert wrong == {
        ("hydrostatics.csv", "displacement_t"),
        ("cross_curves.csv", "40"),
        ("immersion_angles.csv", "fish-hatch"),
    }


def test_a_standard_condition_outside_the_tables(cli, tmp_path):
    heavy = b"format = 1\n[[weights]]\nmass_t = 150\ncentre_m = [10, 0, 1]"
    folder = write_folder(tmp_path / "box", box_files(files={"conditions/heavy.toml": heavy}))
    status, out, _ = cli("vessel", "validate", folder)
    assert status == 1
    assert "Error: conditions/heavy.toml: She weighs 334.5 t, which is beyond the tables" in out
    first = json.loads(cli("vessel", "validate", folder, "--json")[1])["findings"][0]
    assert (first["severity"], first["check"], first["file"]) == ("error", "condition", "conditions/heavy.toml")


def test_a_sound_vessel_passes_and_one_that_cannot_be_read_is_refused(cli, tmp_path):
    folder = shutil.copytree(find_vessel("fishing-boat"), tmp_path / "boat")
    assert cli("vessel", "validate", folder)[0] == 0
    (folder / "cross_curves.csv").write_text("")
    assert cli("vessel", "validate", folder)[0] == 2


def test_a_confirmed_figure_is_a_warning_until_it_is_changed(cli, tmp_path):
    sample = {"confirmed.toml": (Path(__file__).parents[2] / "samples/confirmed-format-1.toml").read_bytes()}
    write_folder(tmp_path, changed(box_files(files=sample), "hydrostatics.csv", "kmt_m", lambda km: 2.95, [22]))
    status, out, _ = cli("vessel", "validate", tmp_path)
    assert status == 0
    assert "Warning: hydrostatics.csv, line 22, column kmt_m: 2.95 is out of line" in out
    assert "It is confirmed: As on page 12" in out
    write_folder(tmp_path, changed(box_files(), "hydrostatics.csv", "kmt_m", lambda km: 2.96, [22]))
    assert cli("vessel", "validate", tmp_path)[0] == 1


def test_a_chine_is_no_slip_but_a_slip_beside_the_hull_is_still_found(tmp_path):
    folder = shutil.copytree(find_vessel("crew-boat"), tmp_path / "boat")
    write_tables(folder)
    files = dict(load_vessel(folder).files)
    assert found(files) == []
    slipped = changed(files, "hydrostatics.csv", "lcb_m", lambda lcb: lcb + 0.3, [12])
    assert found(slipped) == [("smoothness", "hydrostatics.csv", 12, "lcb_m")]
