"""Ways in which a damaged craft could pass wrongly, or fail wrongly."""

import math
import random
from dataclasses import replace
from types import SimpleNamespace

import numpy as np
import pytest
from pytest import approx

from loadicomp import assess, load_vessel
from loadicomp.advice.margin import room_for
from loadicomp.assessment.as_json import as_json
from loadicomp.assessment.assess import case_of
from loadicomp.assessment.cautions import criteria_of
from loadicomp.hydro.floating import SIDES, DryAsFarAsKnown
from loadicomp.hydro.geometry.damage import flood
from loadicomp.hydro.stability import Capsizes, Stability
from loadicomp.loading import Condition, sum_load
from loadicomp.rules.prs_hsc.damage.cases import damage_cases
from loadicomp.rules.prs_hsc.damage.ripples import past_ripples
from loadicomp.solids import Solid
from loadicomp.text import Message
from loadicomp.vessel import vessel_from_files
from tests.boxes import box_tank, condition
from tests.rules.prs_hsc.craft import HOLD, damaged, rules, solid_box

FULL = {"percent": 100}
CREWED = Condition(
    persons={"wheelhouse": 3, "saloon": 12},
    tanks={"fuel-port": FULL, "fuel-starboard": FULL, "fresh-water": FULL, "sewage": {"percent": 10}},
)
FORE_PEAK = '\n[[damage_cases]]\nid = "fore-peak"\ncompartments = ["fore-peak"]\n'
WAIVER = '\n[[approvals]]\ncriterion = "prs-hsc/damage-extents"\nwaived = true\nreference = "Letter 7"\n'


@pytest.fixture(scope="module")
def crew_boat():
    return load_vessel("crew-boat")


def with_cargo(kind, mass_t, **keys):
    return CREWED.changed(cargo=[{"place": "cargo-deck", "kind": kind, "mass_t": mass_t}], **keys)


def appended(vessel, text):
    return vessel_from_files({**vessel.files, "vessel.toml": vessel.files["vessel.toml"] + text.encode()})


def test_a_listed_case_adds_to_those_of_the_rule(crew_boat):
    result = assess(appended(crew_boat, FORE_PEAK), with_cargo("equipment", 11, icing="port"))
    lever = result.criterion("prs-hsc/damage-gz")
    assert (result.verdict, lever.status, lever.attained) == ("fail", "fail", approx(0.081, abs=0.002))
    ids = [case.id for case in result.damage]
    assert ids[0] == "fore-peak" and sorted(ids) == sorted(case.id for case in damage_cases(crew_boat).each)


@pytest.mark.parametrize(("more", "replaced"), [("", True), ('when = "iced"\n', False)])
def test_only_a_waiver_for_every_load_lets_the_list_replace_them(crew_boat, more, replaced):
    vessel = appended(crew_boat, FORE_PEAK + WAIVER + more)
    assert (len(damage_cases(vessel).each) == 1) == replaced
    waiver = assess(vessel, CREWED, damage=False).criterion("prs-hsc/damage-extents")
    assert (waiver.status, waiver.approval) == ("not-applicable", "Letter 7" if replaced else None)


def test_a_listed_case_does_not_stand_for_a_hull_that_is_not_divided():
    limits = {"min_draught_m": 1.0, "max_draught_m": 2.0}
    assert damaged(solid_box(limits=limits), "heel").status == "pass"
    heel = damaged(solid_box(listed_only=False, limits=limits), "heel")
    assert heel.status == "not-evaluated" and "none of the compartments" in str(heel.note)


def test_a_listed_id_that_a_generated_case_has_too_hides_neither(crew_boat):
    vessel = appended(crew_boat, FORE_PEAK.replace('id = "fore-peak"', 'id = "engine-room"'))
    opened = {case.id: case.opened for case in damage_cases(vessel).each}
    assert (opened["engine-room"], opened["rule:engine-room"]) == ((("fore-peak", False),), (("engine-room", False),))


@pytest.mark.parametrize(("above_m", "status"), [(0.01, "pass"), (-0.01, "fail")])
def test_full_length_raking_keeps_a_weathertight_hatch_above_the_water(above_m, status):
    """Her double bottom of 60 m³ floods, which takes her from 1.5 m to 2 m; the usual case, only to 1.875 m."""
    bottom = {"id": "bottom", "box_m": [0, 20, -9, 9, -1, 0.5], "permeability": 1.0}
    vessel = solid_box(
        rules=rules(service="passenger-b", full_raking_cases=["raked"]),
        compartments=[HOLD, bottom],
        damage_cases=[{"id": "hold", "compartments": ["hold"]}, {"id": "raked", "compartments": ["bottom"]}],
        openings=[{"id": "hatch", "closing": "weathertight", "point_m": [10, 0, 2 + above_m]}],
        lightship={"centre_m": [10, 0, 1.5]},
    )
    hatch = damaged(vessel, "weathertight")
    assert (hatch.attained, hatch.status) == (approx(above_m, abs=1e-4), status)


@pytest.mark.parametrize(
    ("keys", "status"),
    [
        ({"permeability": 0.6}, "pass"),
        ({"permeability": 0.59}, "not-evaluated"),
        ({"permeability": 0.1, "use": "foam"}, "pass"),
        ({"permeability": 0.1, "name": "Foam-filled void"}, "pass"),
        ({"permeability": 0.1, "name": "Foam pump room", "use": "machinery"}, "not-evaluated"),
        *(
            ({"permeability": least - less, "use": use}, "not-evaluated" if less else "pass")
            for use, least in (
                ("stores", 0.6),
                ("accommodation", 0.95),
                ("machinery", 0.85),
                ("vehicles", 0.9),
                ("void", 0.95),
            )
            for less in (0, 0.01)
        ),
    ],
)
def test_a_permeability_is_no_less_than_the_rule_gives(keys, status):
    heel = damaged(solid_box(compartments=[HOLD | keys]), "heel")
    assert heel.status == status and (status == "pass" or "2.6.2" in str(heel.note))


@pytest.mark.parametrize("shape", [{"box_m": [9, 11, -1, 1, 0, 1]}, {"table": "fuel.csv"}])
@pytest.mark.parametrize(("listed_in", "status"), [("hold", "pass"), ("aft", "not-evaluated"), ("", "not-evaluated")])
def test_a_tank_must_be_listed_in_the_compartment_where_it_lies(shape, listed_in, status):
    rooms = [HOLD, HOLD | {"id": "aft", "box_m": [0, 4, -9, 9, -1, 9]}]
    rooms = [room | {"tanks": ["fuel"] * (room["id"] == listed_in)} for room in rooms]
    tank = {"id": "fuel", "density_t_m3": 0.85} | shape
    heel = damaged(solid_box(compartments=rooms, tanks=[tank], files={"fuel.csv": box_tank(2, 2, 1)}), "heel")
    assert heel.status == status and (status == "pass" or "not among" in str(heel.note))


def test_a_fault_in_her_compartments_hides_no_failure():
    sunk = HOLD | {"box_m": [-1, 21, -9, 9, -1, 9], "permeability": 0.55}
    assert damaged(solid_box(compartments=[sunk]), "heel").status == "fail"


def test_each_damaged_state_gives_its_gm():
    """KB 0.625 m and BM 4.267 m, with 16 m of her 20 × 8 m left."""
    barge = solid_box(Solid.box((0, 20, -4, 4, 0, 3)), lightship={"mass_t": 164, "centre_m": [10, 0, 2]})
    cases = as_json(assess(barge, condition(), flood=["hold"]))["damage"]
    assert [case["gm_m"] for case in cases] == approx([0.625 + 16 * 8**3 / 12 / 160 - 2] * 2, abs=1e-4)


def test_gm_at_a_loll_is_the_slope_of_her_curve_there():
    """Wall-sided with a GM of −0.02 m upright, she has 2·0.02/cos θ at her loll."""
    radius = 16 * 6**3 / 12 / 180
    (case,) = assess(solid_box(lightship={"centre_m": [10, 0, 1.875 / 2 + radius + 0.02]}), condition()).damage
    assert case.gm_m == approx(0.04 / math.cos(math.atan(math.sqrt(0.04 / radius))), abs=1e-3)


def least_stage_gz(vessel, shares):
    final = flood(vessel, sum_load(vessel, condition()), ["hold"])
    return min(final.stage(share).stability.toward(side).peak[1] for share in shares for side in SIDES)


def test_a_stage_that_fails_between_the_quarters_is_found():
    """The vent floods at a few degrees of heel, and sooner as she sinks; the last stages are the worst."""
    vent = {"id": "vent", "closing": "none", "point_m": [10, 3, 2.25], "both_sides": True}
    vessel = solid_box(openings=[vent], lightship={"centre_m": [10, 0, 2.17]})
    assert least_stage_gz(vessel, (0.25, 0.5, 0.75)) > 0.05
    # At the end she floats at 1.875 m, with a GM of 0.9375 + 1.6 − 2.17 m.
    slope = 0.375 / 3
    lever = (0.3675 + 0.8 * slope**2) * math.sin(math.atan(slope))
    found = damaged(vessel, "stage-gz")
    assert (found.attained, found.status) == (approx(lever, abs=5e-4), "fail")


@pytest.mark.parametrize("seed", range(6))
def test_the_search_finds_the_least_of_many_stages(seed):
    draw = random.Random(seed)
    half, top = draw.uniform(2, 7), draw.uniform(0.6, 2.5)
    room = HOLD | {"box_m": [10 - half, 10 + half, draw.choice([-9, -1]), 9, -1, top if half < 4 else min(top, 1)]}
    vent = {"id": "vent", "closing": "none", "point_m": [10, 2, draw.uniform(3, 4)], "both_sides": True}
    vessel = solid_box(compartments=[room], openings=[vent], lightship={"centre_m": [10, 0, draw.uniform(1.2, 1.8)]})
    assert damaged(vessel, "stage-gz").attained <= least_stage_gz(vessel, [n / 50 for n in range(1, 50)]) + 0.002


@pytest.mark.parametrize("mass_t", [10.1, 10.2, 10.3])
def test_a_ripple_near_upright_is_not_her_whole_curve(crew_boat, mass_t):
    result = assess(crew_boat, with_cargo("containers", mass_t))
    assert result.verdict == "pass" and result.criterion("prs-hsc/damage-stage-gz").attained > 0.1


def test_within_her_margin_every_load_passes(crew_boat):
    margin, draw = room_for(crew_boat, CREWED, "cargo-deck", "containers").amount, random.Random(1)
    assert margin == approx(11.04, abs=0.1)
    for mass_t in (margin, *(round(draw.uniform(0, margin), 2) for _ in range(4))):
        assert assess(crew_boat, with_cargo("containers", mass_t), cautions=False).verdict == "pass"


@pytest.mark.parametrize("seed", range(3))
def test_the_quick_figures_of_a_stage_are_those_of_its_curve(crew_boat, seed):
    draw, plain = random.Random(seed), 0
    load = sum_load(crew_boat, with_cargo("equipment", draw.uniform(0, 14), icing=draw.choice(["none", "port"])))
    for _ in range(25):
        rooms = draw.sample([each.id for each in crew_boat.spec.compartments], 2)
        stage = flood(crew_boat, load, rooms).stage(draw.random(), draw.choice([10, 20, 59, 80]))
        if stage.plain_reserve:
            plain += 1
            for quick, read in ((stage.toward(side), stage.stability.toward(side)) for side in SIDES):
                assert (quick.greatest_gz_m, quick.list_deg, quick.range_deg, stage.heel_deg) == approx(
                    (read.peak[1], read.list_deg, read.range_deg, stage.stability.heel_deg), abs=1e-6
                )
                assert quick.cut_short and read.cut_short and quick.tables_end == read.tables_end
    assert 5 < plain < 25


@pytest.mark.parametrize("mass_t", [2, 11.5, 14])
def test_a_trial_of_named_cases_refutes_what_a_full_assessment_does(crew_boat, mass_t):
    case = case_of(crew_boat, with_cargo("containers", mass_t))
    named = replace(case, damage=frozenset(each.id for each in damage_cases(crew_boat).each))
    assert [(each.id, each.status) for each in criteria_of(named)] == [
        (each.id, each.status) for each in criteria_of(case)
    ]


def lolling(port_deg, tips_deg, starboard_deg, hump_m):
    """GZ is nought at each loll, and where she tips over between them. She first rests to port."""
    heels = np.arange(-90, 90.01, 0.25)
    gz = (heels + port_deg) * (heels - tips_deg) * (heels - starboard_deg)
    gz *= hump_m / gz[(heels > -port_deg) & (heels < tips_deg)].max()
    vessel = solid_box()
    stability = Stability(vessel, sum_load(vessel, condition()), SimpleNamespace(levers=lambda: (heels, gz)))
    assert stability.heel_deg == approx(-port_deg, abs=0.01)
    return stability.toward("starboard")


@pytest.mark.parametrize(
    ("curve", "rest_deg"),
    [
        ((7, 0.1, 7.4, 0.02), 7.4),
        ((26, 0.1, 26.2, 0.2), 26.2),
        ((7, 4.9, 50, 0.2), 50),
        ((7, 5.1, 50, 0.2), -7),
        ((7, 6, 19, 0.02), 19),
        ((7, 6, 21, 0.02), -7),
        ((7, 8, 19, 0.02), -7),
    ],
)
def test_where_she_may_loll_to_either_side_she_is_judged_outward_from_each(curve, rest_deg):
    assert past_ripples(lolling(*curve)).list_deg == approx(rest_deg, abs=0.01)


def test_a_hair_of_list_does_not_hide_that_she_would_capsize_the_other_way():
    with pytest.raises(Capsizes):
        past_ripples(lolling(26, 0.1, 120, 0.2))


@pytest.mark.parametrize("across_m", [0, 0.001, -0.001])
def test_nor_a_vent_that_floods_just_beyond_her_other_loll(across_m):
    """At 1.875 m with a BM of 1.6 m and a GM of -0.28 m she lolls to atan(√(0.56/1.6)), which is 30.6°."""
    vent = {"id": "vent", "closing": "none", "point_m": [10, 3, 1.875 + 3 * math.tan(math.radians(31.5))]}
    light = {"centre_m": [10, across_m, 0.9375 + 1.6 + 0.28]}
    vessel = solid_box(Solid.box((0, 20, -3, 3, 0, 6)), openings=[vent], lightship=light)
    found = damaged(vessel, "range")
    assert (found.attained, found.status) == (approx(0.9, abs=0.15), "fail")


@pytest.mark.parametrize(("angles", "end"), [({}, (61, "tables")), ({"low": 40}, (40, "flooding"))])
def test_a_curve_that_breaks_off_with_an_opening_dry_holds_as_far_as_it_goes(angles, end):
    def opening_angle_deg(name, side):
        if name in angles:
            return angles[name]
        raise DryAsFarAsKnown(Message(""))

    heels = np.arange(-61, 61.01, 0.25)
    vessel = solid_box(openings=[{"id": name, "closing": "none"} for name in ("high", "low")])
    floating = SimpleNamespace(levers=lambda: (heels, heels / 100), opening_angle_deg=opening_angle_deg)
    heeling = Stability(vessel, sum_load(vessel, condition()), floating).toward("port")
    assert (heeling.end_deg, heeling.ends_by) == end


def test_a_craft_with_damage_criteria_alone_has_margins(crew_boat):
    intact = [each.id for each in assess(crew_boat, CREWED, damage=False).criteria if each.status == "pass"]
    waiver = '\n[[approvals]]\ncriterion = "{}"\nwaived = true\nreference = "Letter 8"\n'
    vessel = appended(crew_boat, "".join(waiver.format(each) for each in intact if each.startswith("prs-hsc/")))
    assert room_for(vessel, CREWED, "cargo-deck", "containers").amount > 11


def with_a_deckhouse_that_floods_to_starboard(slivers):
    """She lists to port as her wide bottom floods. Until about 49 %, she would fall to starboard from within 5°, and
    a separate two-dimensional solver finds no rest on that side from 48 % on."""
    house = {"id": "house", "box_m": [6.8925, 23.1075, -2.65, 2.65, 2.29, 4.29], "both_sides": False}
    rooms = [{"id": "bottom", "box_m": [2.798, 27.202, -9, 9, -1, 1.172], "permeability": 0.95}]
    rooms += [{"id": f"s{n}", "box_m": [n / 10, (n + 1) / 10, -9, 9, -1, 2.29], "permeability": 0.95} for n in slivers]
    return solid_box(
        Solid.box((0, 30, -2.738, 2.738, 0, 2.29)),
        geometry={"hull": "hull.stl", "bodies": [house | {"flooding_points_m": [[15, 2.65, 2.48]]}]},
        lightship={"mass_t": 174.617, "centre_m": [15, -0.06, 2.1759]},
        compartments=rooms,
        damage_cases=[{"id": each["id"], "compartments": [each["id"]]} for each in rooms],
    )


@pytest.mark.parametrize("slivers", [0, 18])
def test_a_stage_that_fails_just_before_her_far_loll_ceases_to_count_is_found(slivers):
    assert damaged(with_a_deckhouse_that_floods_to_starboard(range(slivers)), "stage-gz").status == "fail"


@pytest.mark.parametrize(("fall_deg", "rest_deg"), [(18.01, 18.9), (18, 17)])
def test_the_step_where_a_deckhouse_floods_is_no_ripple(fall_deg, rest_deg):
    heels, gz = np.array(
        [[-60, -1], [0, 0], [9, -0.05], [17, 0], [18, 0.026], [fall_deg, -0.009], [18.9, 0], [60, 1]]
    ).T
    floating = SimpleNamespace(levers=lambda: (heels.copy(), gz.copy()))
    heeling = Stability(solid_box(), sum_load(solid_box(), condition()), floating).toward("starboard")
    assert past_ripples(heeling).list_deg == approx(rest_deg)
