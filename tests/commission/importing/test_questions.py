"""Nothing is guessed: what a file does not say is asked, and the answers are kept."""

import io
from pathlib import Path

import pytest

from loadicomp import load_vessel
from tests.boxes import check
from tests.commission.importing.arrivals import HYDROSTATICS, PLAIN, levers, table, text

TRIMS = (-0.5, 0.0, 0.5)
FILES = {
    "h.csv": text(table({"Trim": "trim", **HYDROSTATICS}, TRIMS)),
    "c.csv": text(table({"Trim": "trim", "Displ": "mass", **levers()})),
}
NEEDED = {key: value for key, value in PLAIN.items() if key != "y_positive"} | {"levers": "kn"}


def test_one_run_lists_every_question_and_notes_it_in_the_mapping(office):
    printed = office.refused(FILES, answers=None)
    saved = (office.folder / "import.toml").read_text(encoding="utf-8")
    assert f"{len(NEEDED)} questions are open" in printed
    assert saved.startswith("format = 1\n")
    for key in NEEDED:
        assert f"  {key} = " in printed
        assert f"#? {key} = " in saved


@pytest.mark.parametrize("key", NEEDED)
def test_no_answer_is_assumed(office, key):
    assert f"  {key} = " in office.refused(FILES, answers=NEEDED | {key: None})


def test_typed_answers_are_saved_and_a_wrong_one_is_asked_again(office, monkeypatch):
    order = [
        line.split()[0]
        for line in office.refused(FILES, answers=None).splitlines()
        if line.startswith("  ") and line.split()[1] == "="
    ]
    monkeypatch.setattr("sys.stdin", io.StringIO("sideways\n" + "".join(f"{NEEDED[key]}\n" for key in order)))
    status, printed = office.attempt(FILES, "--ask", answers=None)
    assert status == 0
    assert '"sideways"' in printed
    assert "#?" not in (office.folder / "import.toml").read_text(encoding="utf-8")
    assert office.attempt(FILES, answers=None)[0] == 0
    assert check(load_vessel(office.folder)).flotation.gm_m == pytest.approx(0.55)


def test_answers_on_the_command_line_with_or_without_their_quotes(office):
    files = {"h.1.csv": text(table({**HYDROSTATICS, "Q.x": "tpc"}))}
    assert 'columns."Q.x"' in office.refused(files)
    vessel = office.imported(files, "--answer=tables.h.1.csv.trim_m=0", '--answer=columns."Q.x"=tpc t/cm')
    assert "tpc_t_cm" in vessel.tables.hydrostatics.columns
    assert "x_origin" in office.refused(files, "--answer=x_orign=0")
    assert "KEY=VALUE" in office.refused(files, "--answer=amidships")


def test_it_shows_what_it_understood(office):
    status, printed = office.attempt(FILES, "--dry-run", answers=NEEDED)
    assert status == 0
    assert "h.csv: hydrostatics, 15 rows" in printed
    assert '"KMt" → km, "MTc" → mct tm/cm' in printed
    assert "x_origin = aft-perpendicular" in printed
    assert not (office.folder / "hydrostatics.csv").exists()


def test_of_two_columns_for_one_quantity_the_user_chooses(office):
    files = {"h.csv": text(table({"Displacement": "volume", **HYDROSTATICS}))}
    assert "Two columns seem" in office.refused(files, trim_m=0)
    vessel = office.imported(files, trim_m=0, tables={"h.csv": {"columns": {"#1": "ignore"}}})
    assert vessel.tables.hydrostatics.blocks[0].displacements_t[0] == 123


def test_a_table_without_headers_is_named_by_its_columns_numbers(office):
    files = {"h.csv": text(table(HYDROSTATICS)[1:])}
    assert "What kind of table" in office.refused(files, trim_m=0)
    columns = {f"#{n}": name for n, name in enumerate(["draught", "displacement", "lcb", "lcf", "kb", "km", "mct"], 1)}
    assert check(office.imported(files, trim_m=0, columns=columns)).flotation.gm_m == pytest.approx(0.55)


def test_nothing_is_written_over_unasked(office):
    office.imported(FILES, answers=NEEDED)
    other = {"h.csv": text(table({"Trim": "trim", **HYDROSTATICS}))}
    assert "--replace" in office.refused(other)
    assert len(office.imported(other).tables.hydrostatics.blocks) == 1
    assert (office.folder / "vessel.toml").read_text().startswith("# Her own comment.")


def test_cross_curves_may_follow_the_hydrostatics_but_not_go_before(office):
    assert "hydrostatics first" in office.refused({"c.csv": FILES["c.csv"]}, answers=NEEDED)
    office.imported({"h.csv": FILES["h.csv"]})
    assert office.imported({"c.csv": FILES["c.csv"]}, answers=NEEDED).tables.heels_deg[-1] == 60


def test_a_sealed_folder_is_left_alone(office):
    from loadicomp.vessel.seal import SEAL_FILE

    (office.folder / SEAL_FILE).write_text("{}")
    assert "She is sealed" in office.refused(FILES)


def test_the_first_format_of_mapping_is_read_and_a_newer_one_is_refused(office):
    sample = Path(__file__).parents[2] / "samples/mapping-format-1.toml"
    assert office.attempt(FILES, "--dry-run", "--mapping", str(sample))[0] == 0
    assert "newer than this program" in office.refused(FILES, format=2)
