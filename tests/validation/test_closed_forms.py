"""Box, wall-sided formula, cylinder, Wigley hull, slack tank and flooded box, from their meshes."""

from dataclasses import replace

import pytest
from pytest import approx

from loadicomp.commission.closed_forms import closed_form_rows


@pytest.fixture(scope="module")
def rows():
    return closed_form_rows()


def test_every_figure_is_within_its_tolerance(rows):
    assert [(str(row.case), str(row.quantity), row.expected, row.calculated) for row in rows if not row.passes] == []
    assert len({str(row.case) for row in rows}) == 11


def test_the_formulas_give_the_figures_worked_by_hand(rows):
    box = {str(row.quantity): row.expected for row in rows if row.case == rows[0].case}
    assert [box["Displacement"], box["GM"], box["GZ at 20°"], box["GZ at 90°"]] == approx(
        [184.5, 0.55, 0.2334, -0.7], abs=1e-4
    )


@pytest.mark.parametrize(("unit", "allowed"), [("m", 0.002), ("°", 0.1), ("m·rad", 0.0005), ("t", 0.05)])
def test_a_row_fails_just_outside_its_tolerance(rows, unit, allowed):
    row = replace(rows[0], unit=unit, expected=100)
    assert replace(row, calculated=100 - 0.99 * allowed).passes
    assert not replace(row, calculated=100 + 1.01 * allowed).passes
    assert not replace(row, calculated=float("nan")).passes
