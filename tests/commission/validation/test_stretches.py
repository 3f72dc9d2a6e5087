"""A stretch of wrong rows is named as a whole, and a sound table raises no alarm however it is rounded.

The barge is 100 x 16 m and wall-sided, so each of her figures has a closed form.
"""

import json

import numpy as np
import pytest

from loadicomp import load_vessel
from loadicomp.commission.validation import validate
from loadicomp.table_checks import booklet_findings
from loadicomp.vessel import vessel_from_files
from tests.boxes import box, box_files, csv, write_folder
from tests.commission.validation.spoiling import trials

HEELS = (5, 10, 15, 20)
LINE = 2  # Of the first row.


def barge(draughts, trim=0.0):
    """Her waterplane moves aft as she sinks, by 0.8 m in each metre."""
    t = np.round(draughts, 2)
    kb = t / 2 + trim**2 / (24 * t)
    return {
        "trim_m": trim + 0 * t,
        "draught_m": t,
        "displacement_t": 1640 * t,
        "tpc_t_cm": 16.4 + 0 * t,
        "mct_tm_cm": 136.7 + 0 * t,
        "lcb_m": (53 - 0.4 * t if not trim else 50 - trim * 100 / (12 * t)),
        "lcf_m": 53 - 0.8 * t if not trim else 50 + 0 * t,
        "kb_m": kb,
        "kmt_m": kb + 16**2 / (12 * t),
    }


def files_of(*sheets, cross_curves=False, decimals=3):
    rows = np.concatenate([np.column_stack(list(sheet.values())) for sheet in sheets]).round(decimals)
    t, heels = np.arange(3, 12.1, 0.5)[:, None], np.radians(HEELS)
    kn = np.sin(heels) * (t / 2 + 16**2 / (12 * t) * (1 + np.tan(heels) ** 2 / 2))
    files = {
        "hydrostatics.csv": csv(sheets[0], rows.tolist()),
        "cross_curves.csv": csv(["displacement_t", *HEELS], np.hstack([1640 * t, kn.round(3)]).tolist()),
    }
    tables = {"immersion_angles": None} | ({} if cross_curves else {"cross_curves": None})
    size, light = {"length_bp_m": 100, "length_hull_m": 100}, {"centre_m": [50, 0, 5]}
    return box_files(files=files, tables=tables, dimensions=size, lightship=light, windage=None)


def found(*sheets, **settings):
    findings = booklet_findings(vessel_from_files(files_of(*sheets, **settings)).tables, 100)
    return [
        (each.severity, each.check, each.column, each.line, each.last_line)
        for each in findings
        if each.check != "extent"
    ]


def test_two_runs_of_displacement_are_each_named():
    sheet = barge(np.arange(3, 4.5, 0.01))
    for first in (46, 106):
        sheet["displacement_t"][first : first + 4] += 32.8 * np.arange(1, 5)
    # The rows that the runs overtake are left out, or draught would fall as displacement rises.
    sheet = {name: np.delete(values, [*range(50, 58), *range(110, 118)]) for name, values in sheet.items()}
    assert found(sheet) == [("error", "tpc", "displacement_t", 48, 51), ("error", "tpc", "displacement_t", 100, 103)]


def test_a_sign_lost_in_part_of_lcf():
    sheet = barge(np.arange(3, 11.05, 0.1))
    sheet["lcf_m"] = 50 + np.abs(sheet["lcf_m"] - 50)
    # LCF passes amidships at 3.75 m, and 3.8 m is the ninth row.
    assert found(sheet) == [("error", "lcb-lcf", "lcf_m", LINE + 8, LINE + 80)]


def test_km_that_is_smoothly_too_high_against_the_slope_of_kn():
    sheet = barge(np.arange(3, 12.05, 0.1))
    t = sheet["draught_m"]
    sheet["kmt_m"] += 1.3 * np.sin(np.pi * (t.clip(3, 6) - 3) / 3) ** 2
    ((severity, check, column, first, last),) = found(sheet, cross_curves=True)
    assert (severity, check, column) == ("error", "km-kn", "kmt_m")
    assert 3 <= t[first - LINE] <= 3.4 and 5.6 <= t[last - LINE] <= 6


def test_km_that_drops_rises_and_stands_still_at_the_start():
    sheet = barge([1.5, 1.51, *np.arange(1.55, 2.6, 0.01)])
    sheet["kmt_m"][1:7] = 14.538, 14.212, 14.538, 14.538, 14.538, 14.538
    assert found(sheet) == [("error", "smoothness", "kmt_m", LINE + 1, LINE + 6)]


@pytest.mark.parametrize(("column", "error"), [("kb_m", 0.08), ("lcb_m", -0.7), ("lcf_m", 1.5), ("mct_tm_cm", 4)])
def test_the_column_that_is_wrong_is_blamed(column, error):
    sheet = barge(np.arange(3, 7, 0.1))
    sheet[column][12:20] += error
    assert [(each[0], *each[2:]) for each in found(sheet)] == [("error", column, LINE + 12, LINE + 19)]


@pytest.mark.parametrize("decimals", [2, 3])
@pytest.mark.parametrize("step", [0.01, 0.05, 0.5])
def test_rounding_raises_no_alarm(decimals, step):
    sheet = barge(np.arange(3, 6.001, step))
    assert found(sheet, cross_curves=True, decimals=decimals) == []
    # With flare, so that KB is no round half of the draught.
    t = sheet["draught_m"]
    volume = 1640 * (t + 0.0175 * t**2)
    sheet |= {"displacement_t": volume, "tpc_t_cm": 16.4 * (1 + 0.035 * t), "lcb_m": 51 + 0 * t, "lcf_m": 51 + 0 * t}
    assert found(sheet | {"kb_m": 1640 * (t**2 / 2 + 0.035 * t**3 / 3) / volume}, decimals=decimals) == []


TRIMS = (-1, -0.5, 0.25, 0.5, 1, 1.5, 2)


@pytest.mark.parametrize(("copy", "original"), [(1, 6), (6, 1), (0, 3), (3, 4), (4, 3)])
def test_a_copied_sheet_is_blamed_and_not_the_sign_of_trim(copy, original):
    sheets = [barge(np.arange(3, 8.1, 0.5), trim) for trim in TRIMS]
    assert found(*sheets) == []
    sheets[copy] = sheets[original] | {"trim_m": sheets[copy]["trim_m"]}
    assert found(*sheets) == [("error", "duplicated-trim", "trim_m", LINE + 11 * copy, None)]


def test_a_sheet_of_another_trim_is_blamed_though_it_copies_none():
    sheets = [barge(np.arange(3, 8.1, 0.5), trim) for trim in TRIMS]
    sheets[2] = barge(np.arange(3, 8.1, 0.5), 1.75) | {"trim_m": sheets[2]["trim_m"]}
    findings = found(*sheets)
    assert findings and {(each[1], LINE + 22 <= each[3] < LINE + 33) for each in findings} == {("trim-sheet", True)}


def test_a_sheet_whose_km_is_smoothly_wrong_is_out_of_line_with_the_others():
    sheets = [barge(np.arange(3, 8.1, 0.5), trim) for trim in TRIMS]
    sheets[3]["kmt_m"] += 0.2
    assert found(*sheets) == [("error", "trim-sheet", "kmt_m", LINE + 33, LINE + 43)]


def test_a_reversed_sign_of_trim_is_still_named():
    sheets = [barge(np.arange(3, 8.1, 0.5), -trim) for trim in TRIMS]
    assert "trim-sign" in {each[1] for each in found(*(each | {"trim_m": -each["trim_m"]} for each in sheets))}


def test_a_stretch_is_given_in_json_and_can_be_confirmed(cli, tmp_path):
    sheet = barge(np.arange(3, 7, 0.1))
    sheet["mct_tm_cm"][12:20] = 141
    write_folder(tmp_path, files_of(sheet))
    first = json.loads(cli("vessel", "validate", tmp_path, "--json")[1])["findings"][0]
    assert (first["line"], first["last_line"], first["text"][:32]) == (14, 21, "From a draught of 4.2 to 4.9 m, ")
    entry = 'file = "hydrostatics.csv"\ncolumn = "mct_tm_cm"\nvalue = 141\nreason = "A sponson."'
    (tmp_path / "confirmed.toml").write_text(f"format = 1\n[[figures]]\n{entry}")
    assert cli("vessel", "validate", tmp_path)[0] == 0


def named_of_100(vessel):
    assert booklet_findings(vessel.tables, vessel.spec.dimensions.length_bp_m) == []
    return sum(trial.is_named for trial in trials(vessel, 100))


def test_95_of_100_spoiled_stretches_are_named_in_the_box():
    assert named_of_100(box()) >= 95


def test_95_of_100_spoiled_stretches_are_named_in_a_real_ship(shared):
    assert named_of_100(load_vessel(shared / "outside/sofia")) >= 95


@pytest.mark.parametrize("name", ["fishing-boat", "open-fishing-boat", "passenger-launch", "passenger-catamaran"])
def test_sound_tables_raise_no_alarm_even_without_the_hull(name):
    vessel = load_vessel(name)
    assert booklet_findings(vessel.tables, vessel.spec.dimensions.length_bp_m) == []


def test_a_blank_angle_after_a_large_one_is_named():
    files = box_files(angles={"door": 60}, openings=[{"id": "door", "closing": "none"}])
    lines = files["immersion_angles.csv"].splitlines()
    files["immersion_angles.csv"] = b"\n".join([*lines[:30], *(line.removesuffix(b"60") for line in lines[30:])])
    (finding,) = (each for each in validate(vessel_from_files(files)) if each.check == "angles")
    assert (finding.column, finding.line, finding.last_line) == ("door", 31, 42)
    assert "a lighter row has 60°" in str(finding.cause)


BENCH = {"id": "bench", "seats": 13, "across_m": [1, 1], "z_m": 3}


@pytest.mark.parametrize(
    ("places", "areas", "said"),
    [
        ([(1, 0)], [BENCH], []),
        ([(1, 0), (13, 1)], [], []),
        ([(1, 0), (12, 1)], [], ["hold 13, but she may carry 14"]),
        ([(1, 0)], [], ["on the centreline", "hold 1, but she may carry 14"]),
        ([(1, 0)], [BENCH | {"across_m": [-1, -1]}], ["lies to port"]),
        ([(14, -1)], [], ["lies to port"]),
    ],
)
def test_crowding_places_too_few_or_on_the_wrong_side(places, areas, said):
    crowding = [{"persons": persons, "centre_m": [10, y, 4]} for persons, y in places]
    vessel = box(crowding=crowding, crowding_areas=areas, limits={"max_persons": 14})
    errors = [str(each.cause) for each in validate(vessel) if each.severity == "error"]
    assert len(errors) == len(said) and all(words in error for words, error in zip(said, errors, strict=True))


@pytest.mark.filterwarnings("error")
def test_any_table_that_can_be_read_can_be_validated():
    dice = np.random.default_rng(1)
    for _ in range(60):
        sheets = [barge(3 + np.arange(dice.integers(1, 15)) / 2, trim) for trim in TRIMS[: dice.integers(1, 6)]]
        for sheet in sheets:
            column = sheet[dice.choice(["lcb_m", "lcf_m", "kb_m", "kmt_m", "tpc_t_cm", "mct_tm_cm"])]
            column[dice.integers(len(column)) :] = dice.choice([0.001, 1, 1e6])
        lines = sum(len(sheet["draught_m"]) for sheet in sheets) + 1
        assert all(
            2 <= line <= (last or line) <= max(lines, 20) for *_, line, last in found(*sheets, cross_curves=True)
        )
