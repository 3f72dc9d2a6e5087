"""One digit of a sound table is changed at random. It is found if an error, or a refusal, names its line."""

import random

import pytest

from loadicomp import InputError, load_vessel
from loadicomp.commission.validation import validate
from loadicomp.table_checks import table_findings
from loadicomp.vessel.model import vessel_from_files
from tests.boxes import box

HYDROSTATICS, CROSS_CURVES = "hydrostatics.csv", "cross_curves.csv"
TARGETS = {
    "km": (HYDROSTATICS, lambda header: header == "kmt_m"),
    "displacement": (HYDROSTATICS, lambda header: header == "displacement_t"),
    "kn": (CROSS_CURVES, lambda header: header.isdigit() and header != "0"),
    "displacement-of-kn": (CROSS_CURVES, lambda header: header == "displacement_t"),
}


def mistype(content, wanted, dice):
    """The table with one digit changed by an amount that matters, and that digit's line."""
    rows = [line.split(",") for line in content.decode().splitlines()]
    column = dice.choice([place for place, header in enumerate(rows[0]) if wanted(header)])
    row = dice.randrange(1, len(rows))
    right = rows[row][column]
    matters = 0.02 * float(right) if rows[0][column] == "displacement_t" else 0.05
    while True:
        place = dice.choice([place for place, sign in enumerate(right) if sign.isdigit()])
        rows[row][column] = right[:place] + dice.choice("0123456789") + right[place + 1 :]
        if abs(float(rows[row][column]) - float(right)) >= matters - 1e-9:
            return "\n".join(map(",".join, rows)).encode(), row + 1


def is_found(files, file, line):
    try:
        findings = table_findings(vessel_from_files(files))
    except InputError as refusal:
        return refusal.file == file and f"line {line}," in str(refusal)
    return any((each.severity, each.file, each.line) == ("error", file, line) for each in findings)


def tables_only(vessel):
    spec = 'format = 1\n[vessel]\nname = "A"\n[lightship]\nmass_t = 1\ncentre_m = [0, 0, 0]\n'
    spec += f"[dimensions]\nlength_bp_m = {vessel.spec.dimensions.length_bp_m}\n"
    spec += f'[tables]\nwater_density_t_m3 = 1.025\nhydrostatics = "{HYDROSTATICS}"\ncross_curves = "{CROSS_CURVES}"'
    return {**vessel.files, "vessel.toml": spec.encode()}


def found_in(vessel, targets, trials, seed=1):
    files, dice, found = tables_only(vessel), random.Random(seed), 0
    for trial in range(trials):
        file, wanted = TARGETS[targets[trial % len(targets)]]
        content, line = mistype(files[file], wanted, dice)
        found += is_found(files | {file: content}, file, line)
    return found


def test_95_of_100_are_found_in_the_fishing_boat():
    assert found_in(load_vessel("fishing-boat"), list(TARGETS), 100) >= 95


def test_95_of_100_are_found_in_a_real_ship(shared):
    assert found_in(load_vessel(shared / "outside/sofia"), list(TARGETS), 100) >= 95


def errors(vessel):
    return [str(finding.message) for finding in validate(vessel) if finding.severity == "error"]


def test_sound_tables_raise_no_error():
    assert errors(load_vessel("fishing-boat")) == []
    assert errors(box()) == []


@pytest.mark.parametrize("name", ["reference/fishing-boat", "reference/fast-multihull", "outside/sofia"])
def test_sound_tables_of_others_raise_no_error(folder_of, name):
    assert errors(load_vessel(folder_of(name))) == []
