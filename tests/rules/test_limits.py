"""The vessel's own limits, and limits changed by an approval."""

import pytest
from pytest import approx

from loadicomp import InputError
from tests.boxes import box, box_tank, check, sine_boat, weight

BOTH_SIDES = pytest.mark.parametrize(("share", "status"), [(0.995, "pass"), (1.005, "fail")])
IS_CODE = {"is-code-2008": {"vessel": "cargo"}}
PRS = {"prs-104p": {"area": "III", "min_freeboard_m": 0.4}}
TABLES = {"space.csv": box_tank(5, 4, 2)}
CARGOES = [{"id": "bulk", "stowage_t_m3": 0.93, "catch": True}, {"id": "boxed", "stowage_t_m3": 0.6, "catch": True}]
DECK = {"id": "place", "area_m2": 10, "centre_m": [10, 0, 3]}
HOLD = {"id": "place", "table": "space.csv"}


def found(vessel, name, **condition):
    return check(vessel, **condition).criterion(f"limits/{name}")


def cargo(kind, mass_t):
    return [{"place": "place", "kind": kind, "mass_t": mass_t}]


@BOTH_SIDES
def test_load_line(share, status):
    criterion = found(box(), "load-line", weights=[weight(share * 61.5, z=1)])
    assert (criterion.attained, criterion.status) == (approx(1.5 + share * 0.5), status)


def test_load_line_counts_brackish_water_and_not_ice():
    icing = {"rule": "prs-104p", "decks": [{"area_m2": 120, "centre_m": [10, 0, 3]}]}
    criterion = found(box(icing=icing), "load-line", icing="rule", water_density_t_m3=1.005)
    assert criterion.attained == approx(1.5 * 1.025 / 1.005)


@BOTH_SIDES
def test_deadweight(share, status):
    assert found(box(limits={"max_deadweight_t": 10}), "deadweight", weights=[weight(10 * share)]).status == status


@BOTH_SIDES
@pytest.mark.parametrize(
    ("name", "key", "limit", "aft"),
    [
        ("trim-by-stern", "max_trim_by_stern_m", 0.2, 1),
        ("trim-by-head", "max_trim_by_head_m", 0.2, -1),
        ("draught-fwd", "min_draught_fwd_m", 1.5, 1),
        ("draught-aft", "min_draught_aft_m", 1.5, -1),
    ],
)
def test_trim_and_least_draughts(name, key, limit, aft, share, status):
    # MCT is 2.05 t·m/cm, so 41 t·m trims her 0.2 m; 12.3 t sinks her to 1.6 m.
    shifted = weight(12.3, x=10 - aft * share * 41 / 12.3)
    criterion = found(box(limits={key: limit}), name, weights=[shifted])
    assert criterion.attained == approx(0.2 * share if "trim" in name else 1.6 - 0.1 * share)
    assert criterion.status == status


@pytest.mark.parametrize(("limit", "status"), [(5.01, "pass"), (4.99, "fail")])
def test_list(limit, status):
    # Wall-sided at 5°: tan 5°·(0.55 + tan² 5°) = 0.04879 m.
    criterion = found(box(limits={"max_list_deg": limit}, lightship={"centre_m": [10, -0.048788, 2.2]}), "list")
    assert (criterion.attained, criterion.side, criterion.status) == (approx(5, abs=0.002), "port", status)


@pytest.mark.parametrize(("count", "status"), [(12, "pass"), (13, "fail")])
@pytest.mark.parametrize("name", ["persons", "passengers", "seats"])
def test_persons_passengers_and_seats(name, count, status):
    places = [
        {"id": "saloon", "centre_m": [10, 0, 3], "passengers": True, "max_persons": 12},
        {"id": "bridge", "centre_m": [10, 0, 4], "max_persons": 3},
    ]
    vessel = box(limits={"max_persons": 14, "max_passengers": 12}, person_places=places)
    assert found(vessel, name, persons={"saloon": count, "bridge": 2}).status == status


@BOTH_SIDES
def test_liquid_density(share, status):
    vessel = box(
        tanks=[{"id": "fuel", "table": "space.csv", "density_t_m3": 0.85, "max_density_t_m3": 0.9}], files=TABLES
    )
    assert (
        found(vessel, "liquid-density", tanks={"fuel": {"percent": 10, "density_t_m3": 0.9 * share}}).status == status
    )


@BOTH_SIDES
@pytest.mark.parametrize("limits", [{"max_load_t": 4}, {"max_load_t": 9, "max_load_t_m2": 0.4}])
def test_deck_load(limits, share, status):
    assert (
        found(box(decks=[DECK | limits], cargoes=CARGOES), "deck-load", cargo=cargo("boxed", 4 * share)).status
        == status
    )


@BOTH_SIDES
def test_hold_load(share, status):
    vessel = box(holds=[HOLD | {"max_load_t": 4}], cargoes=CARGOES, files=TABLES)
    assert found(vessel, "hold-load", cargo=cargo("boxed", 4 * share)).status == status


@BOTH_SIDES
@pytest.mark.parametrize(("position", "limit"), [(None, 2), ("in", 2), ("out", 1)])
def test_boom_load(position, limit, share, status):
    positions = [{"id": "in", "head_m": [10, 0, 7]}, {"id": "out", "head_m": [10, 5, 6], "safe_working_load_t": 1}]
    vessel = box(booms=[{"id": "boom", "head_m": [10, 4, 7], "safe_working_load_t": 2, "positions": positions}])
    assert found(vessel, "boom-load", booms={"boom": {"load_t": limit * share, "position": position}}).status == status


def test_a_boom_with_no_safe_working_load_is_not_evaluated():
    criterion = found(box(booms=[{"id": "boom", "head_m": [10, 4, 7]}]), "boom-load", booms={"boom": {"load_t": 1}})
    assert criterion.status == "not-evaluated"
    assert "safe_working_load_t" in criterion.note.text()


@pytest.mark.parametrize(
    ("fitted", "out", "status"), [(True, [], "pass"), (True, ["place"], "fail"), (False, [], "fail")]
)
def test_pound_boards(fitted, out, status):
    vessel = box(decks=[DECK | {"pound_boards": fitted}], cargoes=CARGOES)
    assert found(vessel, "pound-boards", cargo=cargo("bulk", 1), pound_boards_out=out).status == status
    assert "limits/pound-boards" not in [each.id for each in check(vessel, cargo=cargo("boxed", 1)).criteria]


@pytest.mark.parametrize(("flooding", "status"), [(5.05, "pass"), (4.95, "fail")])
def test_equilibrium(flooding, status):
    vessel = box(
        lightship={"centre_m": [10, 0.048788, 2.2]},
        openings=[{"id": "vent", "closing": "none"}],
        angles={"vent": flooding},
    )
    assert found(vessel, "equilibrium").status == status


@pytest.mark.parametrize(("kg", "status"), [(2.749, "pass"), (2.75, "fail")])
def test_positive_gm(kg, status):
    assert found(box(lightship={"centre_m": [10, 0, kg]}), "positive-gm").status == status


def approved(rules, criterion, **approval):
    return sine_boat(0.23, 70, rules=rules, approvals=[{"criterion": criterion, "reference": "Letter 7", **approval}])


def test_an_approval_replaces_a_limit_and_is_named():
    criterion = check(approved(PRS, "prs-104p/max-gz", required=0.225)).criterion("prs-104p/max-gz")
    assert (criterion.required, criterion.status, criterion.approval) == (0.225, "pass", "Letter 7")


def test_an_approval_waives_a_limit_and_is_named():
    criterion = check(approved(IS_CODE, "is-code-2008/gz-30", waived=True)).criterion("is-code-2008/gz-30")
    assert (criterion.status, criterion.approval) == ("not-applicable", "Letter 7")


def test_an_approval_for_one_column_leaves_the_others():
    vessel = approved(PRS, "prs-104p/max-gz", required=0.18, when="hauling")
    assert check(vessel).criterion("prs-104p/max-gz").required == 0.25
    assert check(vessel, operation="hauling").criterion("prs-104p/max-gz").required == 0.18


def test_104p_is_never_eased_by_more_than_a_tenth():
    assert check(approved(PRS, "prs-104p/max-gz", required=0.224)).verdict == "undetermined"


@pytest.mark.parametrize(
    ("criterion", "approval", "cause"),
    [
        ("prs-104p/range", {"required": 58}, "No approval may change"),
        ("prs-104p/secured-range", {"required": 58}, "No approval may change"),
        ("limits/equilibrium", {"waived": True}, "No approval may change"),
        ("prs-104p/gm", {"waived": True}, "not waived"),
        ("prs-104p/max-gs", {"required": 0.24}, 'Did you mean "prs-104p/max-gz"'),
    ],
)
def test_an_approval_that_cannot_be_is_refused(criterion, approval, cause):
    with pytest.raises(InputError, match=cause):
        check(approved(PRS, criterion, **approval))
