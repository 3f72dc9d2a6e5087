"""Each intact criterion of the motor boat rules, by hand and from both sides of its limit.

The box's curve is replaced by GZ = 0.55·sin θ and every load is put at her KG, so that moving G across by y
heels her to tan θ = y/0.55.
"""

import math
import random

import pytest
from pytest import approx

from loadicomp import InputError
from tests.boxes import KG, MASS, box, box_tank, check, csv, displacement, weight

GM = 0.55
VENT = {"id": "vent", "name": "Vent", "closing": "none", "point_m": [10, 2, 3.5], "both_sides": True}
PLACE = {"id": "deck", "centre_m": [10, 0, KG]}
FISH = [
    {"id": "bulk", "stowage_t_m3": 0.9, "catch": True},
    {"id": "boxed", "stowage_t_m3": 0.6, "catch": True},
    {"id": "ice", "stowage_t_m3": 0.5},
]
HOLD = {
    "holds": [{"id": "hold", "table": "hold.csv", "pound_boards": True}],
    "cargoes": FISH,
    "files": {"hold.csv": box_tank(10, 4, 2, floor_z=KG - 1)},
}
DRAUGHTS = [1.4, 1.5, 1.6, 1.8, 2.0]
HYDROSTATICS = csv(
    ["draught_m", "displacement_t", "lcb_m", "kb_m", "lcf_m", "kmt_m", "mct_tm_cm"],
    [[draught, displacement(draught), 10, draught / 2, 10, KG + GM, 2.05] for draught in DRAUGHTS],
)
EACH_SIDE = pytest.mark.parametrize(("spare", "status"), [(1, "pass"), (-1, "fail")])


def boat(area="IV", own=None, **sections):
    settings = {
        "rules": {"prs-motor-boat": {"area": area, **(own or {})}},
        "gz": lambda heel: GM * math.sin(math.radians(heel)),
        "draughts": DRAUGHTS,
        "openings": [VENT],
        "angles": {"vent": 50},
        "person_places": [PLACE],
    }
    return box(**settings | sections | {"files": {"hydrostatics.csv": HYDROSTATICS, **sections.get("files", {})}})


def crowded_to(heel_deg, **settings):
    """A boat that 200 persons (15 t) heel so far."""
    across = GM * math.tan(math.radians(heel_deg)) * (MASS + 15) / 15
    return boat(crowding=[{"persons": 200, "centre_m": [10, across, KG]}], **settings)


def found(vessel, name, **condition):
    return check(vessel, **condition).criterion(f"prs-motor-boat/{name}")


def working(criterion):
    return {step.key: step.value for step in criterion.working}


@EACH_SIDE
@pytest.mark.parametrize(
    ("area", "length", "limit"),
    [("III", 20, 1.2), ("IV", 10, 0.6), ("IV", 6, 0.4), ("2", 20, 1.0), ("3", 10, 0.5), ("3", 5, 0.3)],
)
def test_flooding_height(area, length, limit, spare, status):
    vent = VENT | {"point_m": [10, 2, 1.5 + limit + spare / 1000]}
    criterion = found(boat(area, openings=[vent], dimensions={"length_hull_m": length}), "flooding-height")
    assert (criterion.required, criterion.status) == (approx(limit), status)
    assert criterion.attained == approx(limit + spare / 1000)


@EACH_SIDE
@pytest.mark.parametrize(("area", "limit"), [("IV", 1.08), ("2", 1.02), ("3", 0.9)])
def test_an_open_boats_flooding_height_is_her_gunwales_lowest(area, limit, spare, status):
    edge = {"points_m": [[0, 3, 3], [5, 3, 1.5 + limit + spare / 1000], [20, 3, 3]]}
    assessment = check(boat(area, hull_form={"decked": False}, deck_edge=edge))
    criterion = assessment.criterion("prs-motor-boat/flooding-height")
    assert (criterion.required, criterion.status, criterion.note.text()) == (approx(limit), status, "Gunwale")
    for name in ("flooding-angle", "opening-angle"):
        assert assessment.criterion(f"prs-motor-boat/{name}").status == "not-applicable"


def test_an_open_boat_fails_in_area_iii():
    assessment = check(boat("III", hull_form={"decked": False}))
    assert assessment.verdict == "fail"
    assert "not allowed in area III" in assessment.summary.text()


@EACH_SIDE
@pytest.mark.parametrize(("area", "limit"), [("III", 40), ("IV", 30), ("2", 25), ("3", 20)])
def test_flooding_angle(area, limit, spare, status):
    criterion = found(boat(area, angles={"vent": limit + spare / 10}), "flooding-angle")
    assert (criterion.attained, criterion.required, criterion.status) == (approx(limit + spare / 10), limit, status)


@EACH_SIDE
def test_opening_angle_counts_a_shut_door_but_no_watertight_one(spare, status):
    doors = [VENT | {"id": "door", "closing": "weathertight"}, VENT | {"id": "port", "closing": "watertight"}]
    vessel = boat(openings=[VENT, *doors], angles={"vent": 50, "door": 30 + spare / 10, "port": 10})
    criterion = found(vessel, "opening-angle")
    assert (criterion.attained, criterion.status) == (approx(30 + spare / 10), status)
    assert found(vessel, "flooding-angle").attained == 50
    assert found(vessel, "flooding-angle", open=["port"]).attained == 10


@EACH_SIDE
@pytest.mark.parametrize(
    ("decked", "keys"), [(True, {"closing": "watertight", "fish_hatch": True}), (False, {"in_side": True})]
)
def test_opening_angle_counts_any_fish_hatch_and_an_open_boats_side(decked, keys, spare, status):
    vessel = boat(openings=[VENT | keys], angles={"vent": 30 + spare / 10}, hull_form={"decked": decked})
    assert found(vessel, "opening-angle").status == status


def test_a_weathertight_opening_in_the_side_floods():
    side = VENT | {"closing": "weathertight", "in_side": True}
    assert found(boat(openings=[side], angles={"vent": 22}), "flooding-angle").attained == 22


def test_a_boat_that_nothing_floods_has_only_her_deck_edge_to_keep_dry():
    assessment = check(boat(openings=[], angles={}))
    assert assessment.verdict == "pass"
    assert assessment.criterion("prs-motor-boat/combined-heel").required == approx(math.degrees(math.atan(0.5)))


@EACH_SIDE
@pytest.mark.parametrize(
    ("length", "limit"),
    [(8, 20), (8.01, 18), (10, 17), (11, 16), (12, 15), (13, 14), (14, 13), (15, 12), (17, 11), (17.01, 10), (20, 10)],
)
def test_crowding_heel(length, limit, spare, status):
    vessel = crowded_to(limit - spare / 20, dimensions={"length_hull_m": length})
    criterion = found(vessel, "crowding-heel", persons={"deck": 200})
    assert (criterion.required, criterion.status) == (limit, status)
    assert criterion.attained == approx(limit - spare / 20, abs=0.005)


@pytest.mark.parametrize(
    ("length", "settings", "limit"),
    [
        (8, {"own": {"paying_passengers": True}}, 12),
        (18, {"own": {"paying_passengers": True}}, 10),
        (8, {"limits": {"max_passengers": 12}}, 12),
        (8, {"person_places": [PLACE | {"passengers": True}]}, 12),
        (8, {"person_places": [PLACE | {"passengers": True}], "own": {"paying_passengers": False}}, 20),
        (21, {"own": {"max_crowding_heel_deg": 9}}, 9),
        (18, {"own": {"max_crowding_heel_deg": 15}}, 10),
    ],
)
def test_crowding_limit_with_passengers_and_beyond_the_table(length, settings, limit):
    assert found(boat(dimensions={"length_hull_m": length}, **settings), "crowding-heel").required == limit


@pytest.mark.parametrize(("heel", "said"), [(11.9, False), (12.1, True)])
def test_a_heel_that_only_a_private_boat_may_have_says_so(heel, said):
    criterion = found(crowded_to(heel, dimensions={"length_hull_m": 8}), "crowding-heel", persons={"deck": 200})
    assert (criterion.status, criterion.note is not None) == ("pass", said)


@pytest.mark.parametrize(("across", "side"), [(1, "starboard"), (-1, "port")])
def test_crowding_adds_to_a_list_on_either_side(across, side):
    vessel = boat(crowding=[{"persons": 20, "centre_m": [10, 3, KG]}])
    criterion = found(vessel, "crowding-heel", persons={"deck": 20}, weights=[weight(4, y=across)])
    assert (criterion.attained, criterion.side) == (approx(math.degrees(math.atan(8.5 / 190 / GM)), abs=0.005), side)


@EACH_SIDE
def test_crowding_flooding_height(spare, status):
    # Heeled 8° at a draught of 199.5/123 m, a point 2 m out stands (z − T)·cos 8° − 2·sin 8° above the water.
    heel, height = math.radians(8), 0.1 + spare / 500
    vent = VENT | {"point_m": [10, 2, 199.5 / 123 + (height + 2 * math.sin(heel)) / math.cos(heel)]}
    criterion = found(crowded_to(8, openings=[vent]), "crowding-flooding-height", persons={"deck": 200})
    assert (criterion.attained, criterion.status) == (approx(height, abs=3e-4), status)


def test_past_the_deck_edge_a_height_falls_to_nothing_at_the_tables_flooding_angle():
    vessel = crowded_to(8, angles={"vent": 8.2, "deck-edge": 4})
    at_edge = (3.5 - 199.5 / 123) * math.cos(math.radians(4)) - 2 * math.sin(math.radians(4))
    criterion = found(vessel, "crowding-flooding-height", persons={"deck": 200})
    assert (criterion.attained, criterion.status) == (approx(at_edge * 0.2 / 4.2, abs=0.002), "fail")


def test_a_crowd_that_floods_her_fails_with_no_figure():
    vessel = crowded_to(8, angles={"vent": 7})
    for name in ("crowding-heel", "crowding-flooding-height", "combined-heel"):
        criterion = found(vessel, name, persons={"deck": 200})
        assert (criterion.attained, criterion.status) == (None, "fail")


@EACH_SIDE
@pytest.mark.parametrize("sign", [1, -1])
def test_lifting_heel(sign, spare, status):
    # 3 t at 7 m raise G by 3·4.8/187.5 m.
    reach = math.tan(math.radians(10 - spare / 20)) * (GM * 187.5 - 3 * 4.8) / 3
    vessel = boat(booms=[{"id": "crane", "head_m": [10, sign * reach, 7], "safe_working_load_t": 3}])
    criterion = found(vessel, "lifting-heel", booms={"crane": {"load_t": 3}})
    assert (criterion.attained, criterion.status) == (approx(10 - spare / 20, abs=0.005), status)
    assert found(vessel, "lifting-heel").status == "not-applicable"


def test_a_towline_heels_her_like_a_lift():
    # 98.1 kN abeam is 10 t, 3 m above half the draught.
    criterion = found(boat(), "lifting-heel", pulls=[{"force_kn": 98.1, "point_m": [10, 0, 3.75]}])
    assert (criterion.attained, criterion.status) == (approx(math.degrees(math.atan(30 / MASS / GM)), abs=0.01), "fail")


@EACH_SIDE
@pytest.mark.parametrize(
    ("area", "decked", "angles", "limit"),
    [
        ("IV", True, {"vent": 32}, 16),
        ("2", True, {"vent": 26}, 13),
        ("3", True, {"vent": 25}, 15),
        ("III", True, {"vent": 50, "deck-edge": 14}, 14),
        ("IV", False, {"vent": 50, "deck-edge": 24}, 12),
    ],
)
def test_combined_heel(area, decked, angles, limit, spare, status):
    vessel = crowded_to(limit - spare / 20, area=area, angles=angles, hull_form={"decked": decked})
    criterion = found(vessel, "combined-heel", persons={"deck": 200})
    assert (criterion.required, criterion.status) == (approx(limit), status)


@EACH_SIDE
def test_a_light_boat_is_held_to_her_deck_edge_angle_at_the_load_line(spare, status):
    # At the load line 1 m of side is dry, 3 m from the centreline. As she floats, 1.38 m are.
    limit = math.degrees(math.atan(1 / 3))
    assessment = check(crowded_to(limit - spare / 20), persons={"deck": 200})
    criterion = assessment.criterion("prs-motor-boat/combined-heel-deck-edge")
    assert (criterion.required, criterion.status) == (approx(limit), status)
    assert assessment.criterion("prs-motor-boat/combined-heel").status == "pass"


def test_the_deck_edge_angle_at_the_load_line_from_a_hull():
    offsets = csv("xyz", [[x, y, z] for x in (0, 20) for y, z in ((0, 0), (3, 0), (3, 3))])
    vessel = boat(tables=None, geometry={"hull": "offsets.csv"}, files={"offsets.csv": offsets})
    assert found(vessel, "combined-heel-deck-edge").required == approx(math.degrees(math.atan(1 / 3)), abs=0.01)


@pytest.mark.parametrize(("area", "speed"), [("IV", 17), ("3", 13)])
def test_combined_heel_by_hand(area, speed):
    vessel = boat(
        area,
        windage={"profile_m": [[0, 0], [20, 0], [20, 9.5], [0, 9.5]]},
        crowding=[{"persons": 20, "centre_m": [10, 2, KG]}],
        decks=[{"id": "deck", "area_m2": 100, "centre_m": [10, 0, KG - 0.1]}],
        tanks=[{"id": name, "table": f"{name}.csv", "density_t_m3": 0.8} for name in ("big", "far")],
        **HOLD | {"files": HOLD["files"] | {"big.csv": box_tank(3, 1, 1, 10, 1), "far.csv": box_tank(2, 1, 1, 10, -2)}},
    )
    cargo = [{"place": "hold", "kind": "boxed", "mass_t": 8}, {"place": "deck", "kind": "boxed", "mass_t": 2.8}]
    criterion = found(vessel, "combined-heel", persons={"deck": 20}, cargo=cargo)
    # 196.8 t float at 1.6 m: 158 m² and 5 % of 160 m², which is over L·B. The load line is at 2 m.
    wind = 0.3 * 166 * (166 / 20 + 2) * speed**2 / 9810
    crowd, shifted, tank = 1.5 * 2, 8 * 0.125 * 6 + 2.8 * 0.25 * 6, 2 * 0.8 * 2
    moments = [working(criterion)[f"{name}_moment_tm"] for name in ("wind", "crowding", "cargo", "tank")]
    assert moments == approx([wind, crowd, shifted, tank])
    # a·sin θ − b·cos θ = wind
    a, b = GM * 196.8, crowd + shifted + tank
    assert criterion.attained == approx(math.degrees(math.atan2(b, a) + math.asin(wind / math.hypot(a, b))), abs=0.005)


@pytest.mark.parametrize(("area_m2", "blows"), [(119.9, False), (120.1, True)])
def test_wind_counts_only_on_more_than_length_times_breadth(area_m2, blows):
    top = 1.5 + area_m2 / 1.05 / 20
    criterion = found(boat(windage={"profile_m": [[0, 0], [20, 0], [20, top], [0, top]]}), "combined-heel")
    assert (working(criterion)["wind_moment_tm"] > 0) is blows


@pytest.mark.parametrize(("height", "share"), [(0.5, 0.125), (1.9, 0.125), (2.1, 0.25), (3.0, 0.25)])
def test_cargo_on_an_open_boats_floor_moves_as_in_a_hold(height, share):
    decks = [{"id": "boards", "area_m2": 10, "centre_m": [10, 0, height]}]
    vessel = boat(hull_form={"decked": False}, decks=decks, cargoes=FISH)
    criterion = found(vessel, "combined-heel", cargo=[{"place": "boards", "kind": "boxed", "mass_t": 2}])
    assert working(criterion)["cargo_moment_tm"] == approx(2 * share * 6)


@EACH_SIDE
@pytest.mark.parametrize(
    ("kinds", "limit"),
    [(["bulk"], 1.7), (["bulk", "ice"], 1.7), (["boxed"], 1.6), (["bulk", "boxed"], 1.6), (["ice"], 1.6)],
)
def test_load_line(kinds, limit, spare, status):
    vessel = boat(own={"max_draught_boxed_m": 1.6}, limits={"max_draught_m": 1.7}, **HOLD)
    mass = 123 * (limit - spare / 1000 - 1.5) / len(kinds)
    criterion = found(vessel, "load-line", cargo=[{"place": "hold", "kind": kind, "mass_t": mass} for kind in kinds])
    assert (criterion.attained, criterion.required, criterion.status) == (approx(limit - spare / 1000), limit, status)


@pytest.mark.parametrize(
    "cargo",
    [
        [{"kind": "bulk", "mass_t": 0.01}, {"kind": "ice", "mass_t": 15}],
        [{"kind": "bulk", "boxes": 600, "box_mass_kg": 25}],
    ],
)
def test_a_token_of_bulk_fish_or_fish_counted_in_boxes_gets_the_lower_mark(cargo):
    vessel = boat(own={"max_draught_boxed_m": 1.6}, limits={"max_draught_m": 1.7}, **HOLD)
    criterion = found(vessel, "load-line", cargo=[{"place": "hold"} | entry for entry in cargo])
    assert (criterion.required, criterion.status) == (1.6, "fail")


def test_a_boxed_mark_above_the_load_line_is_refused():
    with pytest.raises(InputError, match="max_draught_boxed_m"):
        boat(own={"max_draught_boxed_m": 2.1})


def test_ice_is_inside_the_deadweight_and_under_the_load_line():
    assessment = check(boat(icing={"rule": "prs-motor-boat"}, limits={"max_deadweight_t": 2.39}), icing="rule")
    assert assessment.criterion("limits/deadweight").attained == approx(0.020 * 20 * 6)
    assert assessment.criterion("limits/load-line").attained == approx(1.5 + 2.4 / 123)
    assert assessment.load.of("ice")[0].centre_m == approx((10, 0, 2.5))  # Between the load line and the deck.
    assert assessment.verdict == "fail"
    assert any("highest first" in each.text() for each in assessment.advice)


@pytest.mark.parametrize(("other", "ice_t"), [({}, 1.5 + 0.0075 * 32.25), ({"prs-104p": {"area": "III"}}, 0)])
def test_another_books_ice_leaves_the_deadweight_only_under_that_book(other, ice_t):
    vessel = boat(
        rules={"prs-motor-boat": {"area": "IV"}, **other},
        icing={"rule": "prs-104p", "decks": [{"area_m2": 100, "centre_m": [10, 0, 3]}]},
        limits={"max_deadweight_t": 1},
    )
    assert check(vessel, icing="rule").criterion("limits/deadweight").attained == approx(ice_t)


@pytest.mark.parametrize(
    ("settings", "key"),
    [
        ({"hull_form": {"decked": None}}, "hull_form.decked"),
        ({"dimensions": {"length_hull_m": None}}, "dimensions.length_hull_m"),
        ({"dimensions": {"breadth_m": None}}, "dimensions.breadth_m"),
        ({"dimensions": {"length_hull_m": 20.1}}, "rules.prs-motor-boat.max_crowding_heel_deg"),
        ({"dimensions": {"breadth_m": 1, "length_waterline_m": None}}, "dimensions.length_waterline_m"),
        ({"dimensions": {"breadth_m": 1}, "limits": {"max_draught_m": None}}, "limits.max_draught_m"),
        ({"limits": {"max_draught_m": None}}, "limits.max_draught_m"),
        ({"limits": {"max_draught_m": 2.1}}, "hydrostatics.csv does not reach the load line"),
        ({"draughts": DRAUGHTS[:-1]}, "immersion_angles.csv does not reach the load line"),
        ({"cargoes": FISH, "limits": {"max_draught_m": None}}, "limits.max_draught_m"),
        ({"limits": {"min_draught_m": None}}, "limits.min_draught_m"),
        ({"windage": None}, "windage"),
        ({"crowding": None}, "crowding"),
        ({"hull_form": {"decked": False}, "deck_edge": None}, "deck_edge"),
        ({"openings": [{"id": "vent", "closing": "none"}]}, 'openings["vent"].point_m'),
        ({"angles": {}}, 'tables.immersion_angles["vent"]'),
        ({"tables": {"cross_curves": None}}, "tables.cross_curves"),
    ],
)
def test_missing_data_is_named_and_never_passes(settings, key):
    whole = {"crowding": [{"persons": 2, "centre_m": [10, 2, KG]}]}
    assert check(boat(**whole), persons={"deck": 2}).verdict == "pass"
    assessment = check(boat(**whole | settings), persons={"deck": 2})
    assert assessment.verdict == "undetermined"
    assert key in assessment.summary.text()


def test_a_boat_without_her_area_is_refused():
    with pytest.raises(InputError, match=r"prs-motor-boat\.area"):
        box(rules={"prs-motor-boat": {}})


def test_a_mirrored_load_is_judged_alike_and_combined_heel_is_never_the_lesser():
    vessel, chance = crowded_to(6, **HOLD), random.Random(4)
    for _ in range(15):
        mass, y, z = chance.uniform(0, 6), chance.uniform(0, 2), chance.uniform(0, 4)
        keys = {"persons": {"deck": chance.randint(0, 200)}, "cargo": [{"place": "hold", "kind": "boxed", "mass_t": 3}]}
        one, other = (check(vessel, weights=[weight(mass, y=sign * y, z=z)], **keys) for sign in (1, -1))
        assert [each.attained for each in one.criteria] == approx([each.attained for each in other.criteria])
        crowding, combined = (
            one.criterion(f"prs-motor-boat/{name}-heel").attained for name in ("crowding", "combined")
        )
        assert abs(one.flotation.heel_deg) - 1e-6 <= crowding < combined
