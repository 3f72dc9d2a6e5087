"""Tables from the box's hull against her closed forms."""

import random

import pytest

from loadicomp import assess, load_vessel
from loadicomp.files.sheets import read_sheet
from tests import boxes
from tests.boxes import check, condition, weight
from tests.commission.folders import FUEL, hull_box, table_box

SMALL = ("--draughts", "1.2:1.8:0.3", "--trims", "0")


def rows(file, key="displacement_t"):
    sheet = read_sheet(file.read_bytes(), file.name, key)
    return [dict(zip(sheet.headers, row, strict=True)) for row in sheet.cells.tolist()]


def test_the_tables_are_the_closed_forms(cli, tmp_path):
    folder = hull_box(tmp_path / "box", tanks=[FUEL])
    assert cli("vessel", "tables", folder, *SMALL)[0] == 0
    found = (rows(folder / f"{name}.csv") for name in ("hydrostatics", "cross_curves", "immersion_angles"))
    for draught, upright, levers, angles in zip((1.2, 1.5, 1.8), *found, strict=True):
        assert upright == pytest.approx(
            {
                "trim_m": 0, "displacement_t": 123 * draught, "draught_m": draught, "lcb_m": 10, "lcf_m": 10,
                "kb_m": draught / 2, "kmt_m": draught / 2 + 3 / draught, "tpc_t_cm": 1.23, "mct_tm_cm": 2.05,
            },
            abs=1e-4,
        )  # fmt: skip
        for heel in boxes.HEELS:
            assert levers[str(heel)] == pytest.approx(boxes.box_kn(draught, heel), abs=5e-4)
        assert angles["deck-edge"] == pytest.approx(boxes.deck_edge_deg(draught), abs=0.05)
    full = rows(folder / "tanks/fuel.csv", "sounding_m")[-1]
    assert (full["sounding_m"], full["volume_m3"], full["z_m"]) == pytest.approx((1, 8, 0.5))


def test_the_usual_tables_carry_any_load_as_the_hull_does(cli, tmp_path):
    folder = hull_box(tmp_path / "box", openings=[{"id": "vent", "closing": "none", "point_m": [15, 2.8, 3.2]}])
    status, output, _ = cli("vessel", "tables", folder)
    assert (status, "Warning:" in output) == (0, False)
    assert cli("vessel", "validate", folder)[0] == 0
    vessel, chance = load_vessel(folder), random.Random(8)
    for _ in range(10):
        load = condition(weights=[weight(chance.uniform(0, 50), chance.uniform(8, 12), chance.uniform(-0.3, 0.3), 1.5)])
        tables, hull = assess(vessel, load), assess(vessel, load, "geometry")
        assert tables.method == "tables"
        assert tables.flotation.upright.trim_m == pytest.approx(hull.flotation.upright.trim_m, abs=0.003)
        assert tables.flotation.gm_m == pytest.approx(hull.flotation.gm_m, abs=0.003)
        floods = [each.curve("starboard").flooding.angle_deg for each in (tables, hull)]
        assert floods[0] == pytest.approx(floods[1], abs=0.5)
        assert tables.curve("port").flooding is hull.curve("port").flooding is None


def test_a_word_processors_spaces_are_read_here_as_everywhere(cli, tmp_path):
    file = hull_box(tmp_path / "box") / "vessel.toml"
    file.write_text(file.read_text("utf-8").replace(" = ", "\u00a0= "), "utf-8")
    assert cli("vessel", "tables", file.parent, *SMALL)[0] == 0
    assert load_vessel(file.parent).tables


def test_files_are_written_over_only_when_asked(cli, tmp_path):
    folder = hull_box(tmp_path / "box", files={"hydrostatics.csv": b"the yard's own"})
    status, _, complaint = cli("vessel", "tables", folder, *SMALL)
    assert (status, (folder / "hydrostatics.csv").read_bytes()) == (2, b"the yard's own")
    assert "--replace" in complaint
    for _ in range(2):
        assert cli("vessel", "tables", folder, *SMALL, "--replace")[0] == 0
    assert (folder / "vessel.toml").read_text().count("[tables]") == 1


def test_an_installed_vessel_is_left_as_she_is(cli, tmp_path):
    assert "not changed in place" in cli("vessel", "tables", "hydrofoil")[2]
    options = ("--draughts", "0.9:1:0.1", "--trims", "0", "--no-limit-curves", "--output", tmp_path)
    assert cli("vessel", "tables", "hydrofoil", *options)[0] == 0
    assert len(rows(tmp_path / "hydrostatics.csv")) == 2
    assert load_vessel("hydrofoil").tables is None


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        (("--draughts", "2:1:0.1"), "FIRST:LAST:STEP"),
        (("--draughts", "1:2:0"), "FIRST:LAST:STEP"),
        (("--trims", "nan"), "FIRST:LAST:STEP"),
        (("--draughts", "1.5"), "two draughts"),
        (("--draughts", "5:6:0.5"), "no waterline"),
        (("--heels", "0:200:50"), "180°"),
        (("--limit-curves",), "need a rule set"),
        (("--limit-curves", "--heels", "0:90:5"), "no heels"),
        (("--limit-curves", "--no-limit-curves"), "not both"),
    ],
)
def test_refusals_write_nothing(cli, tmp_path, options, cause):
    folder = hull_box(tmp_path / "box")
    before = sorted(folder.iterdir())
    status, _, complaint = cli("vessel", "tables", folder, *options)
    assert (status, sorted(folder.iterdir())) == (2, before)
    assert cause in complaint


def test_tables_need_a_hull(cli, tmp_path):
    assert "no [geometry]" in cli("vessel", "tables", table_box(tmp_path / "box"))[2]


def with_gm_limit(folder, **rules):
    """Under the IS Code with every limit waived but GM, which must be 0.8 m."""
    others = ("area-30", "area-40", "area-30-40", "gz-30", "max-gz-angle", "wind-heel", "weather")
    approvals = [{"criterion": f"is-code-2008/{name}", "waived": True, "reference": "T"} for name in others]
    approvals.append({"criterion": "is-code-2008/gm", "required": 0.8, "reference": "T"})
    rules = {"is-code-2008": {"vessel": "cargo"}, **rules}
    return hull_box(folder, rules=rules, approvals=approvals, lightship={"mass_t": 140, "centre_m": [10, 0, 1.6]})


def test_a_limit_curve_is_km_less_the_least_gm_and_is_safe_between_its_points(cli, tmp_path):
    folder = with_gm_limit(tmp_path / "box", **{"limit-curves": {"table": "kg.csv"}})
    assert cli("vessel", "tables", folder, "--limit-curves", "--draughts", "1.2:1.8:0.1", "--trims", "0")[0] == 0
    for row in rows(folder / "kg.csv", "draught_m"):
        assert 0 <= row["draught_m"] / 2 + 3 / row["draught_m"] - 0.8 - row["max_kg_m"] + 1e-9 < 0.016
    curves = load_vessel(folder).limit_curves["table"]
    for draught in (1.25, 1.35, 1.55, 1.75):
        assert curves.at("max_kg_m", draught, 0) <= draught / 2 + 3 / draught - 0.8


def test_no_load_under_the_limit_curves_fails_the_rules_that_they_come_from(cli, tmp_path):
    sections = {
        "rules": {"is-code-2008": {"vessel": "cargo"}, "limit-curves": {"table": "kg.csv"}},
        "lightship": {"mass_t": 130, "centre_m": [10, 0, 1.5]},
        "limits": {"min_draught_m": 1.05, "max_draught_m": 1.5},
        "openings": [{"id": "vent", "closing": "none", "point_m": [15, 1, 4.2]}],
        "tanks": [FUEL],
    }
    folder = hull_box(tmp_path / "box", **sections)
    grid = ("--draughts", "1.1:1.5:0.2", "--trims", "-0.2:0.2:0.4")
    assert cli("vessel", "tables", folder, "--limit-curves", *grid)[0] == 0
    vessel, chance, near = load_vessel(folder), random.Random(3), 0
    for _ in range(25):
        mass = chance.uniform(7, 53)
        limit = vessel.limit_curves["table"].at("max_kg_m", (130 + mass) / 123, 0)
        z = ((130 + mass) * (limit + chance.uniform(-0.03, 0.07)) - 130 * 1.5) / mass
        found = check(
            vessel, weights=[weight(mass, 10 + chance.uniform(-30, 30) / mass, chance.uniform(-1, 1) / mass, z)]
        )
        by_curve = all(each.status == "pass" for each in found.criteria if each.id.startswith("limit-curves"))
        by_rules = all(each.status != "fail" for each in found.criteria if each.id.startswith("is-code"))
        assert by_rules or not by_curve
        near += by_curve == by_rules
    assert near >= 10, "the curves waste too much of her stability"
