"""The damage view, on a box whose flooded draught is known: 1.5 m × 20/(20 − the flooded length)."""

import pytest
from loadicomp_ui.damage import DamageView
from loadicomp_ui.session import Session
from PySide6.QtCore import Qt
from pytest import approx

from tests.boxes import box, weight


def compartment(name, aft, forward):
    return {"id": name, "name": f"<b>{name}", "box_m": [aft, forward, -4, 4, -1, 4], "permeability": 1.0}


@pytest.fixture
def view(qtbot):
    corners = [(x, y, z) for x in (0, 20) for y in (-3, 3) for z in (0, 3)]
    faces = ["1 2 4 3", "5 7 8 6", "1 5 6 2", "3 4 8 7", "1 3 7 5", "2 6 8 4"]
    hull = "\n".join([*(f"v {x} {y} {z}" for x, y, z in corners), *(f"f {face}" for face in faces)])
    vessel = box(
        geometry={"hull": "hull.obj"},
        files={"hull.obj": hull.encode()},
        compartments=[compartment("aft", 0, 8), compartment("middle", 8, 12), compartment("fore", 12, 20)],
        damage_cases=[{"id": "amidships", "compartments": ["middle"]}],
    )
    session = Session()
    session.open(vessel)
    view = DamageView(session)
    qtbot.addWidget(view)
    view.resize(1250, 600)
    view.show()
    qtbot.waitUntil(lambda: view.shown is not None, timeout=30_000)
    return view


def test_the_worst_case_is_shown_and_is_never_stale(view, qtbot):
    assert view.shown.draught_aft_m == approx(1.875, abs=0.001)
    assert any("<b>middle" in name and value.startswith("45.00") for name, value in view.figures.texts())
    view.session.edit("weights", weights=[weight(12.3, z=1.0)])
    assert view.shown is None
    qtbot.waitUntil(lambda: view.shown is not None, timeout=30_000)
    assert view.shown.draught_aft_m == approx(2.0, abs=0.001)


def test_a_touch_floods_a_compartment_and_leaves_the_verdict(view, qtbot):
    verdict, plan = view.session.final.verdict, view.pictures["plan"]
    for name in ("aft", "fore"):
        qtbot.mouseClick(plan, Qt.LeftButton, pos=dict(plan.parts())["compartment", name].center().toPoint())
    qtbot.waitUntil(lambda: view.shown is not None, timeout=30_000)
    assert (view.shown.outcome, view.session.final.verdict) == ("sinks", verdict)
    assert view.outcome.text().startswith("✗")
    qtbot.mouseClick(view.dry_key, Qt.LeftButton)
    assert view.shown.id == "amidships"
