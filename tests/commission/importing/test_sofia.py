"""A real ship's workbooks become a vessel by the steps of docs/commissioning.md. Her figures are read in place."""

import json
import re

import openpyxl
import pytest
import tomli_w
import tomlkit

ANSWERS = """format = 1
units = "metric"
x_origin = "aft-perpendicular"
x_positive = "forward"
y_positive = "starboard"
z_origin = "baseline"
trim_positive = "head"
draught_at = "amidships"
levers = "kn"
windage_centre = "z-origin"
unknown_columns = "ignore"
kind = "skip"
[columns]
"Xf, м" = "lcf"
"""
CONTENTS = {"2": ("ballast", 1.025), "3": ("fuel", 0.97), "4": ("fuel", 0.85), "5": ("oil", 0.9)}
CONTENTS |= {"6": ("fresh-water", 1.0), "7": ("waste", 1.0), "9": ("ballast", 1.025)}


def sheets(path):
    book = openpyxl.load_workbook(path, read_only=True, data_only=True)
    found = {sheet.title: list(sheet.iter_rows(values_only=True)) for sheet in book}
    book.close()
    return found


def mended(sheet, cell):
    """The workbook's own slips: a stray mark after two volumes, and two volumes that have lost their point."""
    line = int(cell[1:])
    written = sheet[line - 1][1]
    return float(written.rstrip("^")) if isinstance(written, str) else written / 1000


@pytest.fixture
def original(shared):
    return {re.sub(r"SSS_Sofia_|_.*", "", path.stem): path for path in (shared / "outside/sofia/original").iterdir()}


def commission(cli, original, folder):
    general = {row[0].strip(): row[2] for row in sheets(original["General"])["General"] if row[0]}
    assert cli("vessel", "new", folder, "--rules", "is-code-2008", "--length", general["LBP"])[0] == 0
    spec = tomlkit.parse((folder / "vessel.toml").read_text(encoding="utf-8"))
    spec["dimensions"].update(breadth_m=general["MouldedBreadth"], depth_m=general["Moulded depth"])
    centre = [general[key] for key in ("LCG from middle", "TCG from CL", "VCG from BL")]
    spec["lightship"].update(mass_t=general["LightShip Weight"], centre_m=centre)
    spec["rules"]["is-code-2008"]["vessel"] = "cargo"
    (folder / "vessel.toml").write_text(tomlkit.dumps(spec), encoding="utf-8")

    tanks = sheets(original["Tank"])
    holds = [name for name in tanks if "(" not in name]
    tables = {f"*({code}??)": {"contents": kind, "density_t_m3": density} for code, (kind, density) in CONTENTS.items()}
    tables |= {f"*/{name}": {"contents": "hold", "id": f"hold-{name[-1]}"} for name in holds}
    (folder / "import.toml").write_text(ANSWERS + tomli_w.dumps({"tables": tables}), encoding="utf-8")
    command = ("vessel", "import", folder, original["Pantokarens"], original["Tank"], original["Windage"])

    status, out, error = cli(*command)
    assert status == 2
    assert f"{holds[1]}, line 100, column V: A number is needed" in error
    assert re.search(r"\(305\), line [67], column V: Volume must not", out)

    fuel = next(name for name in tanks if "(305)" in name)
    slips = [(holds[1], "B100"), (holds[1], "B101"), (fuel, "B6"), (fuel, "B7")]
    answers = [f'--answer=tables."*/{name}".cells.{cell}={mended(tanks[name], cell)}' for name, cell in slips]
    return cli(*command, *answers)


def write_condition(test, folder):
    tanks = {}
    for code, _, density, mass, surface, *_ in test["Compartments"][1:]:
        if mass or surface == "max":
            tanks[str(code)] = {"mass_t": mass, "density_t_m3": density}
            tanks[str(code)] |= {"free_surface": "greatest"} if surface == "max" else {}
    bulk = test["BulkCargo"][1:]
    cargo = [{"place": f"hold-{row[1][-1]}", "kind": "bulk", "mass_t": row[3]} for row in bulk]
    weights = [{"mass_t": row[1], "centre_m": list(row[2:5])} for row in test["Stores"][1:]]
    condition = {"format": 1, "tanks": tanks, "cargo": cargo, "weights": weights}
    (folder / "conditions/test-1.toml").write_text(tomli_w.dumps(condition), encoding="utf-8")
    with (folder / "vessel.toml").open("a", encoding="utf-8") as file:
        file.write(f'\n[[cargoes]]\nid = "bulk"\nstowage_t_m3 = {1 / bulk[0][2]}\n')
        file.write('\n[free_surface]\nmethod = "actual"\nconsumables_slack = false\n')


def test_her_first_test_condition_entered_tank_by_tank_is_within_the_class_tolerances(cli, shared, original, tmp_path):
    folder = tmp_path / "sofia"
    status, _, _ = commission(cli, original, folder)
    assert status == 0
    assert (len(list(folder.glob("tanks/*.csv"))), len(list(folder.glob("holds/*.csv")))) == (52, 2)

    write_condition(sheets(original["test1"]), folder)
    _, out, error = cli("check", folder, "test-1", "--json")
    assert not error
    result = json.loads(out)
    published = json.loads((shared / "outside/sofia/expected/test-1.json").read_text())
    # Her two grain bulkheads are listed without a mass, so she comes out 80 t light.
    assert result["displacement_t"] == pytest.approx(published["displacement_t"], rel=0.02)
    for key in ("draught_aft_m", "draught_fwd_m", "gm_m"):
        assert result[key] == pytest.approx(published[key], rel=0.01, abs=0.05)
    assert result["flooding_angle_deg"] == pytest.approx(published["flooding_angle_deg"], abs=2)
    levers = {point["heel_deg"]: point["gz_m"] for point in result["gz"]}
    for point in published["gz"]:
        assert levers[point["heel_deg"]] == pytest.approx(point["gz_m"], abs=0.05)
