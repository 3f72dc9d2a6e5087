"""Origins, signs and kinds of lever: one boat gives one answer, and a wrong answer is caught by her figures."""

import numpy as np
import pytest

from tests.boxes import check, weight
from tests.commission.importing.arrivals import HYDROSTATICS, levers, table, text, workbook

TRIMS = (-0.5, 0.0, 0.5)
LEVEL = text(table(HYDROSTATICS))


def measured(x, trim=lambda row: row["trim"], **more):
    along = {"LCB": lambda row: x(row["lcb"]), "LCF": lambda row: x(row["lcf"])}
    return table({"Trim": trim, **HYDROSTATICS, **along, **more}, TRIMS)


def lettered(x):
    return f"{abs(x - 10):.4f}{'f' if x >= 10 else 'a'}"


def letters_apart():
    rows = measured(lettered)
    split = [[*row[:3], row[3][:-1], row[3][-1].upper(), *row[4:]] for row in rows[1:]]
    return [[*rows[0][:4], "", *rows[0][4:]], *split]


ORIGINS = {
    "aft perpendicular": (measured(lambda x: x), {}),
    "amidships": (measured(lambda x: x - 10), {"x_origin": "amidships"}),
    "amidships, aft": (measured(lambda x: 10 - x), {"x_origin": "amidships", "x_positive": "aft"}),
    "from forward": (measured(lambda x: 20 - x), {"x_origin": "forward-perpendicular", "x_positive": "aft"}),
    "frame 0": (measured(lambda x: x + 0.6), {"x_origin": -0.6}),
    "letters": (measured(lettered), {"x_origin": "amidships", "x_positive": None}),
    "letters apart": (letters_apart(), {"x_origin": "amidships", "x_positive": None}),
    "by the head": (measured(lambda x: x, lambda row: -row["trim"]), {"trim_positive": "head"}),
    "draught aft": (
        measured(lambda x: x, Draft=lambda row: row["t"] + row["trim"] / 2),
        {"draught_at": "aft-perpendicular"},
    ),
    "under the keel": (measured(lambda x: x, Draft=lambda row: row["t"] + 0.2), {"draught_origin": -0.2}),
}


@pytest.mark.parametrize("name", ORIGINS)
def test_the_same_draughts_from_any_origin_and_sign(office, name):
    """30.75 t at x = 8 puts G 2/7 m aft of amidships, at 1.75 m. Trim is L·(2/7)/GML, with GML = 17.72 m."""
    rows, answers = ORIGINS[name]
    vessel = office.imported({"h.csv": text(rows)}, **answers)
    afloat = check(vessel, weights=[weight(30.75, x=8)]).flotation.upright
    assert (afloat.draught_aft_m, afloat.draught_fwd_m) == pytest.approx((1.911, 1.589), abs=0.001)


@pytest.mark.parametrize(
    ("rows", "complaint"),
    [
        (measured(lambda x: x - 10), "must be measured forward from the aft perpendicular"),
        (measured(lambda x: x, lambda row: -row["trim"]), "the sign of trim or of x is reversed"),
        (measured(lambda x: x, MTc=lambda row: 205.0), "per centimetre of trim"),
    ],
)
def test_an_answer_that_the_figures_contradict_imports_nothing(office, rows, complaint):
    assert complaint in office.refused({"h.csv": text(rows)})
    assert office.attempt({"h.csv": text(rows)}, "--anyway")[0] == 1
    assert (office.folder / "hydrostatics.csv").exists()


@pytest.mark.parametrize(
    ("pole", "at_20", "answers"),
    [
        (lambda row: 0, 0.986, {"levers": "kn"}),
        (lambda row: row["km"], 0.045, {"levers": "ms"}),
        (lambda row: 2.0, 0.302, {"levers": "gz", "assumed_kg_m": 2.0}),
    ],
)
def test_the_same_gz_from_any_kind_of_cross_curve(office, pole, at_20, answers):
    rows = table({"Displ": "mass", **levers(pole=pole)})
    assert rows[3][2] == pytest.approx(at_20, abs=5e-4)
    vessel = office.imported({"h.csv": LEVEL, "c.csv": text(rows)}, trim_m=0, **answers)
    curve = check(vessel).curve()
    assert np.interp(20, curve.heels_deg, curve.gz_m) == pytest.approx(0.233, abs=0.001)


def test_ms_taken_for_kn_imports_nothing(office):
    rows = table({"Displ": "mass", **levers(pole=lambda row: row["km"])})
    assert "not MS or GZ" in office.refused({"h.csv": LEVEL, "c.csv": text(rows)}, trim_m=0, levers="kn")


def test_xf_is_always_asked_and_then_checked_against_the_figures(office):
    """B is the centre of the layers under the waterline: with F at 9 + T, B is at 9 + T/2."""
    columns = {key: value for key, value in HYDROSTATICS.items() if key not in ("LCB", "LCF")}
    files = {"h.csv": text(table(columns | {"XF": lambda row: 9 + row["t"] / 2, "XS": lambda row: 9 + row["t"]}))}
    assert 'columns.XF = "lcb" | "lcf"' in office.refused(files, trim_m=0)
    assert "this column is LCB" in office.refused(files, trim_m=0, columns={"XF": "lcf", "XS": "lcb"})
    assert office.imported(files, trim_m=0, columns={"XF": "lcb"}).tables.hydrostatics.blocks[0].rows[0, 1] == 9.5


def test_one_trims_sheet_pasted_over_anothers_names_both(office):
    sheets = {"Trim 0": table(HYDROSTATICS), "Trim 0.5": table(HYDROSTATICS)}
    status, printed = office.attempt({"h.xlsx": workbook(sheets)})
    assert status == 1
    assert "h.xlsx/Trim 0.5, line 2" in printed
    assert "from line 2 (h.xlsx/Trim 0). Was one pasted" in printed


def test_a_row_repeated_at_a_page_break_is_merged_if_equal_and_named_if_not(office):
    rows = table(HYDROSTATICS)
    pages = [*rows[:4], ["Page 2"], rows[0], list(rows[3]), *rows[4:]]
    assert len(office.imported({"h.csv": text(pages)}, trim_m=0).tables.hydrostatics.blocks[0].rows) == 5
    pages[6][5] += 0.01
    assert "line 7, column KMt: This row and line 4 of h.csv" in office.refused({"h.csv": text(pages)}, trim_m=0)


@pytest.mark.parametrize("place", [0, 1, 5])
@pytest.mark.parametrize("slip", ["1.5O", "", "#REF!", "2.7.5", "1e99"])
def test_a_spoilt_cell_is_named_and_its_row_is_never_dropped(office, place, slip):
    rows = table(HYDROSTATICS)
    rows[3][place] = slip
    assert f"h.csv, line 4, column {rows[0][place]}" in office.refused({"h.csv": text(rows)}, trim_m=0)


def test_a_cell_is_mended_in_the_mapping(office):
    rows = table(HYDROSTATICS)
    rows[3][5], rows[4][6] = "2.75^", ""
    vessel = office.imported({"h.csv": text(rows)}, trim_m=0, tables={"h.csv": {"cells": {"F4": 2.75, "g5": 2.05}}})
    assert check(vessel).flotation.gm_m == pytest.approx(0.55)


def test_a_figure_that_may_be_in_thousands_is_asked_about(office):
    files = {"h.csv": text(table(HYDROSTATICS | {"Displ.": lambda row: f"{1000 * row['mass']:,.0f}"}), ";")}
    answers = {"trim_m": 0, "columns": {"Displ.": "displacement kg"}}
    assert "B2: 123,000" in office.refused(files, **answers)
    assert check(office.imported(files, decimal_sign="point", **answers)).flotation.upright.draught_m == pytest.approx(
        1.5
    )


def test_a_hull_that_is_the_same_fore_and_aft_has_the_same_levers_at_opposite_trims(office):
    def files(trims):
        return {
            "h.csv": text(measured(lambda x: x)),
            "c.csv": text(table({"Trim": "trim", "Displ": "mass", **levers()}, trims)),
        }

    assert office.attempt(files((-0.5, 0.5)), "--dry-run", levers="kn")[0] == 0
    assert "Was one pasted" in office.attempt(files((0.0, 0.5)), "--dry-run", levers="kn")[1]
