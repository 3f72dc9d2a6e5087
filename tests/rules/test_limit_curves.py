"""Limit curves on the box, which floats at 1.50 m with KG 2.20 m and GM 0.55 m."""

import pytest
from pytest import approx

from loadicomp import InputError
from tests.boxes import box, box_tank, check, csv, weight

DOOR = {"id": "door", "name": "Door", "closing": "weathertight", "point_m": [10, 1, 3.4]}
ICING = {"rule": "prs-motor-boat"}


def curves(rows=((1.4, 2.4), (1.8, 2.8)), headers=("draught_m", "max_kg_m"), own=None, rules=None, **sections):
    rules = {"limit-curves": {"table": "limits.csv", **(own or {})}, **(rules or {})}
    files = {"limits.csv": csv(headers, rows), "strict.csv": csv(("draught_m", "max_kg_m"), [(1, 2), (2, 2)])}
    files |= {"easy.csv": csv(("draught_m", "min_gm_m"), [(1, 0.1), (2, 0.1)]), "hold.csv": box_tank(4, 2, 2)}
    return box(rules=rules, files=files, **sections)


@pytest.mark.parametrize(("spare", "status"), [(0.001, "pass"), (-0.001, "fail")])
def test_kg(spare, status):
    # A quarter of the way from 2.4 to 2.8 m is 2.5 m, of which a free surface takes the last 0.3 m.
    assessment = check(curves(), weights=[weight(0, free_surface_moment_tm=184.5 * (0.3 - spare))])
    criterion = assessment.criterion("limit-curves/kg")
    assert (criterion.attained, criterion.required) == approx((2.5 - spare, 2.5))
    assert assessment.verdict == status


@pytest.mark.parametrize(("spare", "status"), [(0.001, "pass"), (-0.001, "fail")])
def test_gm(spare, status):
    vessel = curves([(1.0, 0.65 - spare), (2.0, 0.45 - spare)], ("draught_m", "min_gm_m"))
    criterion = check(vessel).criterion("limit-curves/gm")
    assert (criterion.attained, criterion.required, criterion.status) == (approx(0.55), approx(0.55 - spare), status)


def test_between_trims_whose_rows_do_not_line_up():
    rows = [(0, 1.4, 2.4), (0, 1.8, 2.8), (0.4, 2.0, 2.3), (0.4, 1.0, 2.3)]
    vessel = curves(
        rows, ("trim_m", "draught_m", "max_kg_m"), lightship={"centre_m": [10 - 41 * 0.1 / 184.5 * 5, 0, 2.2]}
    )
    assessment = check(vessel)
    assert assessment.flotation.upright.trim_m == approx(0.1)  # MCT is 2.05 t·m/cm.
    assert assessment.criterion("limit-curves/kg").required == approx(2.5 - 0.2 / 4)
    assert check(vessel, weights=[weight(5, x=20)]).verdict == "undetermined"


@pytest.mark.parametrize(
    ("keys", "cause"),
    [
        ({"weights": [weight(40)]}, "runs from 1.4 to 1.8 m"),
        ({"weights": [weight(5, x=0)]}, "A trim of 0.24 m"),
        ({"weights": [weight(1, y=2)]}, "within 1° of upright"),
        ({"pulls": [{"force_kn": 1, "point_m": [10, 0, 3]}]}, "no line pulling"),
        ({"open": ["door"]}, "only with these shut: Door"),
        ({"icing": "rule"}, "rules.limit-curves.iced_table"),
        ({"operation": "hauling"}, "rules.limit-curves.hauling_table"),
    ],
)
def test_a_load_that_the_curves_were_not_drawn_for_never_passes(keys, cause):
    assessment = check(curves(openings=[DOOR], angles={"door": 40}, icing=ICING), **keys)
    assert assessment.verdict == "undetermined"
    assert cause in assessment.summary.text()


def test_the_curves_reference_stands_beside_the_criterion():
    assert check(curves(own={"reference": "Booklet, 7"})).criterion("limit-curves/kg").approval == "Booklet, 7"


def test_a_listed_load_above_the_curve_still_fails():
    assert check(curves(), weights=[weight(10, y=0.3, z=11)]).criterion("limit-curves/kg").status == "fail"


def test_a_curve_of_no_stated_trim_serves_the_approved_trims():
    assert check(curves(limits={"max_trim_by_stern_m": 0.3}), weights=[weight(5, x=0)]).verdict == "pass"


@pytest.mark.parametrize(
    ("key", "keys"), [("iced_table", {"icing": "rule"}), ("hauling_table", {"operation": "hauling"})]
)
def test_icing_and_hauling_have_their_own_curves(key, keys):
    vessel = curves(own={key: "strict.csv"}, icing=ICING)
    assert (check(vessel).verdict, check(vessel, **keys).verdict) == ("pass", "fail")


@pytest.mark.parametrize(("covers_damage", "status"), [(False, "not-applicable"), (True, "not-evaluated")])
def test_another_rule_set_takes_over_unless_the_curves_stand_for_damage(covers_damage, status):
    vessel = curves(own={"covers_damage": covers_damage}, rules={"is-code-2008": {"vessel": "cargo"}})
    assert check(vessel, weights=[weight(1, y=2)]).criterion("limit-curves/kg").status == status


@pytest.mark.parametrize(("spare", "status"), [(0.001, "pass"), (-0.001, "fail")])
@pytest.mark.parametrize(
    ("own", "keys", "name"),
    [
        ({}, {"ice": {"port_cm": 0.01}}, "ice-free-kg"),
        ({}, {"operation": "hauling"}, "passage-kg"),
        ({"iced_table": "easy.csv"}, {"icing": "rule"}, "ice-free-kg"),
        (
            {"hauling_table": "easy.csv"},
            {"operation": "hauling", "cargo": [{"place": "hold", "kind": "fish", "mass_t": 0.001}]},
            "passage-kg",
        ),
    ],
)
def test_neither_ice_nor_hauling_excuses_a_load_above_the_passage_curve(own, keys, name, spare, status):
    vessel = curves(
        [(1, 2.2 + spare), (2, 2.2 + spare)],
        own=own,
        rules={"is-code-2008": {"vessel": "cargo"}},
        icing=ICING,
        holds=[{"id": "hold", "table": "hold.csv"}],
        cargoes=[{"id": "fish", "stowage_t_m3": 0.6, "catch": True}],
    )
    criterion = check(vessel, **keys).criterion(f"limit-curves/{name}")
    assert (criterion.attained, criterion.status) == (approx(2.2, abs=1e-4), status)


def test_any_ice_is_judged_by_the_iced_curve_and_the_bare_load_by_the_ordinary_one():
    # 1 cm on each side is 0.58 t at about 2.4 m, which lifts G by 0.7 mm; the allowance is 2.4 t.
    vessel = curves([(1, 2.2), (2, 2.2)], own={"iced_table": "easy.csv"}, icing=ICING)
    assert check(vessel, icing="rule").verdict == "pass"
    assert check(vessel, ice={"port_cm": 1, "starboard_cm": 1}).verdict == "pass"
    top_heavy = check(vessel, ice={"port_cm": 1, "starboard_cm": 1}, weights=[weight(1, z=4)])
    assert top_heavy.criterion("limit-curves/ice-free-kg").status == "fail"


def test_no_cross_curves_are_needed():
    vessel = curves(tables={"cross_curves": None, "immersion_angles": None}, limits={"max_list_deg": 0.5})
    assert check(vessel).verdict == "pass"
    assert check(vessel, weights=[weight(1, y=1)]).criterion("limits/list").status == "fail"


@pytest.mark.parametrize(
    ("headers", "rows", "cause"),
    [
        (("draught_m", "trim_m"), [(1, 0)], "max_kg_m / min_gm_m"),
        (("draught_m", "maxkg_m"), [(1, 2)], "max_kg_m"),
        (("draught_m", "max_kg_m"), [(1, 2), (2, "")], "line 3"),
        (("draught_m", "max_kg_m"), [(1, 2), (1, 3)], "Lines 2 and 3"),
        (("draught_m", "min_gm_m"), [(1, -0.2)], "more than 0"),
    ],
)
def test_a_bad_table_is_refused_by_place(headers, rows, cause):
    with pytest.raises(InputError, match=cause):
        curves(rows, headers)


@pytest.mark.parametrize(("limit_m", "status"), [(3.43, "pass"), (3.44, "not-evaluated")])
def test_a_limit_far_above_her_km_of_2_75_m_is_not_believed(limit_m, status):
    assert check(curves([(1, limit_m), (2, limit_m)])).criterion("limit-curves/kg").status == status


@pytest.mark.parametrize(("method", "verdict"), [(None, "undetermined"), ("actual", "pass")])
def test_curves_alone_need_their_method_for_the_free_surface_where_it_decides(method, verdict):
    # Pressed up, the tank has no free surface; slack, it takes 1·2·6³/12 / 190.5 = 0.19 m. KG is 2.14 m.
    tank = {"id": "water", "table": "water.csv", "density_t_m3": 1.0, "contents": "fresh-water"}
    files = {"limits.csv": csv(("draught_m", "max_kg_m"), [(1, 2.2), (2, 2.2)]), "water.csv": box_tank(2, 6, 0.5)}
    given = {"limit-curves": {"table": "limits.csv"}}
    vessel = box(rules=given, files=files, tanks=[tank], free_surface={"method": method})
    assert check(vessel, tanks={"water": {"percent": 100}}).verdict == verdict
