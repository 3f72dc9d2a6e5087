from loadicomp.loading import sum_load
from loadicomp.rules.closures import closures_to_confirm
from tests.boxes import box, box_tank, condition

VESSEL = {
    "openings": [
        {"id": "vent", "closing": "none"},
        {"id": "door", "name": "Door", "name_pl": "Drzwi", "closing": "weathertight"},
        {"id": "hatch", "closing": "watertight", "fish_hatch": True},
    ],
    "closures": [{"id": "bulkhead-door"}],
    "holds": [{"id": "hold", "table": "hold.csv", "pound_boards": True}],
    "cargoes": [
        {"id": "bulk", "stowage_t_m3": 0.9, "catch": True},
        {"id": "boxed", "stowage_t_m3": 0.6, "catch": True},
    ],
    "files": {"hold.csv": box_tank(5, 4, 2)},
}


def listed(**keys):
    vessel = box(**VESSEL)
    return {each.id: each.statement for each in closures_to_confirm(vessel, sum_load(vessel, condition(**keys)))}


def test_whatever_was_counted_as_shut_is_confirmed():
    assert list(listed()) == ["door", "hatch", "bulkhead-door"]
    assert list(listed(open=["door"], operation="hauling")) == ["bulkhead-door"]
    assert listed()["door"].text() == "Door: shut and secured"


def test_pound_boards_are_confirmed_only_under_fish_in_bulk():
    assert "hold" in listed(cargo=[{"place": "hold", "kind": "bulk", "mass_t": 1}])
    assert "hold" not in listed(cargo=[{"place": "hold", "kind": "boxed", "mass_t": 1}])
