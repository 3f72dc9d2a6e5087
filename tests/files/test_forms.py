"""Every table and condition gives the same result however it was saved, within stated limits."""

import random

import pytest

from loadicomp import InputError, assess
from loadicomp.assessment.as_json import as_json
from loadicomp.files.disk import MEGABYTE
from loadicomp.files.sheets import read_sheet
from loadicomp.loading import parse_condition
from loadicomp.vessel import vessel_from_files
from tests.boxes import box_files, box_tank, csv

FILES = box_files(
    draughts=[1.4, 1.5, 1.6, 1.7],
    tanks=[{"id": "fuel", "density_t_m3": 0.85, "table": "fuel.csv"}],
    windage={"profile_m": None, "table": "windage.csv"},
    rules={"is-code-2008": {"vessel": "cargo"}},
    files={
        "fuel.csv": box_tank(4, 3, 1),
        "windage.csv": csv(["draught_m", "area_m2", "centre_z_m"], [[1.0, 40.0, 2.0], [2.0, 20.0, 2.5]]),
    },
)
CONDITION = 'format = 1\nname = "Wyjście z Łeby"\nicing = "none"\n[tanks]\nfuel = { percent = 50 }\n'
ENCODINGS = ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "cp1250"]


def result(files, condition):
    found = as_json(assess(vessel_from_files(files), parse_condition(condition)), "en")
    return {key: value for key, value in found.items() if key != "vessel"}


def saved_otherwise(content, dice):
    headers, *rows = (line.split(",") for line in content.decode().splitlines())
    separator = dice.choice([",", ";", "\t", "|", "; "])
    comma, case = dice.random() < 0.5, dice.choice([str.lower, str.upper, str.title])
    dice.shuffle(rows)
    if comma:
        rows = [
            [f'"{cell}"'.replace(".", ",") if separator == "," else cell.replace(".", ",") for cell in row]
            for row in rows
        ]
    lines = [separator.join(row) for row in ([*map(case, headers)], *rows)]
    for extra in dice.sample(["", separator * (len(headers) - 1), lines[0], lines[-1], "  "], 2):
        lines.insert(dice.randint(1, len(lines)), extra)
    titles = dice.sample(
        ["Kuter WŁA-1, tabela 3", "", f"sep={separator}", '"Zażółć"; 1,5', '12" pipe'], dice.randint(0, 3)
    )
    return (
        dice.choice(["\n", "\r\n", "\r"])
        .join([*titles, *lines, *dice.choice([[], ["Source: the booklet"]])])
        .encode(dice.choice(ENCODINGS))
    )


@pytest.mark.parametrize("seed", range(12))
def test_any_mixture_of_forms_gives_the_same_result(seed):
    dice = random.Random(seed)
    files = {
        name: saved_otherwise(content, dice) if name.endswith(".csv") else content for name, content in FILES.items()
    }
    files["vessel.toml"] = FILES["vessel.toml"].decode().replace("\n", "\r\n").encode(dice.choice(ENCODINGS))
    condition = CONDITION.replace("fuel = { percent", "FUEL = { Percent").replace('"none"', '"None"')
    assert result(files, condition.encode(ENCODINGS[seed % 6])) == result(FILES, CONDITION.encode())


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (b"key;b\n1,234;2.5", "line 2, column key: This number has a comma"),
        (b"key,b\n1,5,2,5", "line 2: This row has 4 cells under 2 headers"),
        (b"key,b,c\n1,2", "line 2: This row has 2 cells under 3 headers"),
        (b"key,b,B\n1,2,3", "column b: This is given twice"),
        (b"key,b\n# A comment, passed over\n#DIV/0!,2\n3,4", 'line 3, column key: A number is needed, not "#DIV/0!"'),
        (b"key,b\n#N/A,2\n3,4", "line 2, column key"),
        (b"key,b\n####,2\n3,4", "line 2, column key"),
        (b"key,,b\n1,7,2", '"7" stands under no header'),
        (b"key,b\n1,inf", 'A number is needed, not "inf"'),
        (b"\xff\xfe\x00\xd8", "not text"),
    ],
)
def test_what_is_ambiguous_is_refused_with_its_cause(content, cause):
    with pytest.raises(InputError, match=cause):
        read_sheet(content, "t.csv", "key")


def test_the_limits_of_a_table():
    assert len(read_sheet(b"key,b\n" + b"1,2\n" * 49_999, "t.csv", "key").lines) == 49_999
    for content in (b"key,b\n" + b"1,2\n" * 50_000, b"key" + b",b" * 500, b"key,b\n1," + b"2" * 30_000):
        with pytest.raises(InputError, match="A table may have 50000 lines, 500 columns"):
            read_sheet(content, "t.csv", "key")
    with pytest.raises(InputError, match="the limit is 16 MB"):
        read_sheet(bytes(17 * MEGABYTE), "t.csv", "key")
    trims = csv(["trim_m", "displacement_t", "10", "20"], [[trim / 100, 100, 1, 2] for trim in range(201)])
    with pytest.raises(InputError, match="may have 200 trims"):
        vessel_from_files(FILES | {"cross_curves.csv": trims})


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (b"format = 1\n#" + b" " * MEGABYTE, "the limit is 1 MB"),
        (b"format = 1\n" + b"a." * 200_000 + b"a = 1", "line 2: This is not valid TOML"),
        (b"format = 1\na = " + b"[" * 100_000, "line 2: This is not valid TOML"),
        (b"format = 1\na = " + b"{a=" * 100_000, "This is not valid TOML"),
        (b"format = 1\nwater_density_t_m3 = 1" + b"0" * 5000, "This is not valid TOML"),
        (b"format = 1\nwater_density_t_m3 = 0x" + b"f" * 5000, "This is not valid TOML"),
        (b"format = 1\nwater_density_t_m3 = 1,025", "with a decimal point, not a comma"),
    ],
    ids=range(7),
)
def test_the_limits_of_toml(content, cause):
    with pytest.raises(InputError, match=cause):
        parse_condition(content)
