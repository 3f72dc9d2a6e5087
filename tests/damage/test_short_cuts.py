"""Each way of sparing work gives what the long way gives."""

import random

import pytest
from pytest import approx

from loadicomp import assess, load_condition, load_vessel
from loadicomp.advice.trials import Trials
from loadicomp.assessment import judging
from loadicomp.assessment.assess import case_of
from loadicomp.hydro.floating import SIDES
from loadicomp.hydro.geometry.damage import Flooded, flood
from loadicomp.loading import sum_load
from loadicomp.rules.criterion import severity
from loadicomp.rules.damage import damage_cases, floods_as_mirror_image
from loadicomp.vessel import vessel_from_files

WING = '\n[[compartments]]\nid = "wing"\nbox_m = [3.3, 8.4, 2, 4, -1, 4]\nuse = "void"\npermeability = 0.95\n'
VENT = '\n[[openings]]\nid = "vent"\npoint_m = [6, 3.0, {z}]\nclosing = "none"\nboth_sides = false\n'
RAFT = "point_m = [10.5, 3.2, 3.0], both_sides = "
ASKEW = {
    "opening": lambda text: text + VENT.format(z=4),
    "compartment": lambda text: text + WING,
    "station": lambda text: text.replace(RAFT + "true", RAFT + "false"),
}


@pytest.fixture(scope="module")
def catamaran():
    return load_vessel("passenger-catamaran")


def crew_boat(edit=str):
    files = load_vessel("crew-boat").files
    return vessel_from_files({**files, "vessel.toml": edit(files["vessel.toml"].decode()).encode()})


def iced(name="crew-boat", **keys):
    return load_condition(load_vessel(name).folder / "conditions" / "arrival-iced.toml").changed(**keys)


def mirrors(vessel, load):
    return floods_as_mirror_image(*(case_of(vessel, load.changed(icing=side)) for side in SIDES))


def test_a_symmetric_craft_has_each_damage_on_both_sides(catamaran):
    def turned(name):
        return name.replace("port", "STARBOARD").replace("starboard", "port").lower()

    cases = {(frozenset(name for name, _ in each.opened), each.full_raking) for each in damage_cases(catamaran).each}
    assert {(frozenset(map(turned, names)), raking) for names, raking in cases} == cases


def test_ice_to_starboard_mirrors_ice_to_port_on_an_even_craft(catamaran):
    assert mirrors(crew_boat(), iced()) and mirrors(catamaran, iced("passenger-catamaran"))


@pytest.mark.parametrize("edit", ASKEW.values(), ids=list(ASKEW))
def test_it_does_not_where_her_sides_differ(edit):
    assert not mirrors(crew_boat(edit), iced())


def test_nor_where_her_tanks_differ_though_she_is_upright():
    vessel = crew_boat()
    uneven = iced(tanks={"fuel-port": {"percent": 60}, "fuel-starboard": {"percent": 20}})
    load = sum_load(vessel, uneven)
    weight = {"mass_t": 1, "centre_m": [9, -load.mass_t * load.centre_m[1], 3], "kind": "gear"}
    balanced = uneven.changed(weights=[weight])
    assert sum_load(vessel, balanced).centre_m[1] == approx(0, abs=1e-9) and not mirrors(vessel, balanced)


@pytest.mark.parametrize("seed", range(5))
def test_the_criteria_are_those_with_every_load_flooded(seed, monkeypatch):
    draw = random.Random(seed)
    vessel = crew_boat(lambda text: text + VENT.format(z=draw.uniform(3, 4.5)) * (seed % 2))
    cargo = [{"place": "cargo-deck", "kind": "equipment", "mass_t": draw.uniform(6, 11)}]
    load = iced(cargo=cargo, icing=draw.choice(["rule", *SIDES]))
    quick = assess(vessel, load).criteria
    monkeypatch.setattr(judging, "floods_as_mirror_image", lambda *_: False)
    assert assess(vessel, load).criteria == quick


@pytest.mark.parametrize("share", [0.3, 1])
def test_both_hulls_holed_alike_heel_as_they_do_with_g_a_hair_off_the_centreline(catamaran, share):
    rooms, even = ["tank-room-port", "void-starboard", "void-port", "tank-room-starboard"], iced("passenger-catamaran")
    askew = even.changed(weights=[{"mass_t": 0.001, "centre_m": [15, 0.01, 3]}])
    mirrored, swept = (flood(catamaran, sum_load(catamaran, each), rooms).stage(share) for each in (even, askew))
    for heel_deg in range(-50, 51, 10):
        assert mirrored.stability.curve.at(heel_deg) == approx(swept.stability.curve.at(heel_deg), abs=0.001)


@pytest.mark.parametrize("seed", range(4))
def test_each_damage_criterion_is_the_worst_of_those_that_her_cases_list(seed):
    draw = random.Random(seed)
    cargo = [{"place": "cargo-deck", "kind": "containers", "mass_t": draw.uniform(0, 14)}]
    result = assess(crew_boat(), iced(cargo=cargo, icing="none"))
    listed = [criterion for case in result.damage for criterion in case.criteria]
    for name in {criterion.id for criterion in listed}:
        assert severity(result.criterion(name)) == min(severity(each) for each in listed if each.id == name)


@pytest.mark.parametrize("seed", range(3))
def test_a_short_stage_has_the_rest_and_the_greatest_gz_of_a_fine_curve(catamaran, seed):
    draw, load = random.Random(seed), sum_load(catamaran, iced("passenger-catamaran"))
    for damage in draw.sample(damage_cases(catamaran).each, 15):
        final, share = flood(catamaran, load, [name for name, _ in damage.opened]), draw.random()
        short, fine = final.stage(share, 20), final.stage(share).stability
        assert short.heel_deg == approx(fine.heel_deg, abs=0.06)
        for side in SIDES:
            assert short.toward(side).greatest_gz_m == approx(fine.toward(side).curve.greatest(0, 20), abs=0.003)


def test_ice_to_starboard_is_still_flooded_after_ice_to_port_has_passed_where_her_sides_differ():
    vessel = crew_boat(lambda text: text + VENT.format(z=5))
    port, starboard = (iced(cargo=[], ice={f"{side}_cm": 1}) for side in ("port", "starboard"))
    for first, second in ((port, starboard), (starboard, port)):
        after = Trials(vessel)
        assert after.whole(first).passes
        assert after.whole(second).spares == Trials(vessel).whole(second).spares


@pytest.mark.parametrize("edit", [str, *ASKEW.values()], ids=["even", *ASKEW])
def test_one_side_stands_for_both_only_where_they_are_alike(edit, monkeypatch):
    def figures():
        cases = assess(crew_boat(edit), iced(icing="none"), cautions=False).damage
        return [criterion.attained for case in cases for criterion in case.criteria]

    quick = figures()
    monkeypatch.setattr(Flooded, "is_symmetric", False)
    assert quick == approx(figures(), abs=1e-6)
