from pathlib import Path

import pytest

from loadicomp import InputError, assess, load_condition
from loadicomp.advice import trip_ahead
from loadicomp.loading import sum_load
from tests.advice.barge import barge, fish
from tests.advice.random_loads import demonstration
from tests.boxes import condition

FULL = {"port": {"percent": 100}, "starboard": {"percent": 100}}


def planned(**plan):
    return condition(tanks=FULL, trip={"duration_h": 100, **plan})


def test_safe_on_leaving_but_not_on_return_is_warned_of_before_she_sails():
    vessel, standard = demonstration("fishing-boat")
    fuel_l = 1000 * sum(vessel.tank_tables[name].capacity_m3 for name in ("fuel-port", "fuel-starboard"))
    catch = [{"place": "working-deck", "kind": "fish-boxed", "mass_t": 5.5}]
    load = standard["departure"].changed(trip={"duration_h": 90, "fuel_l_h": fuel_l / 100, "catch": catch})
    trip = trip_ahead(vessel, load)
    (home,) = (moment for moment in trip.moments if moment.stage == "return")
    assert assess(vessel, load).verdict == trip.moments[0].trial.verdict == "pass"
    assert home.condition.tanks["fuel-port"].percent == pytest.approx(10)
    assert assess(vessel, home.condition).verdict == trip.verdict == "fail"
    assert trip.findings[0].text().startswith("She will FAIL")


def test_fuel_burns_evenly_and_the_catch_comes_aboard_on_the_grounds():
    trip = trip_ahead(barge(), planned(fuel_l_h=50, passage_h=10, catch=[fish("hold", mass_t=20)]))
    for moment in trip.moments:
        load = sum_load(barge(), moment.condition)
        caught = 0 if moment.stage == "empty-return" else min(max((moment.hour - 10) / 80, 0), 1)
        assert load.mass_of("tank") == pytest.approx(0.8 * (10 - 0.05 * moment.hour))
        assert load.mass_of("hold") == pytest.approx(20 * caught)
        assert load.hauling == (moment.stage == "hauling")
    assert (trip.verdict, trip.warnings) == ("pass", ())


def test_the_worst_moment_may_be_half_way():
    """The port tank is drawn first: she lists most when it is all but dry, after 5 m³ at 80 l/h."""
    trip = trip_ahead(barge(limits={"max_list_deg": 1.8}), planned(fuel_l_h=80, tank_order=["port"]))
    assert (trip.verdict, trip.worst.trial.stop.id) == ("fail", "limits/list")
    assert trip.worst.hour == pytest.approx(62.5, abs=0.7)
    assert trip.moments[-1].trial.passes


def test_the_moment_that_a_tank_goes_slack_is_assessed():
    trip = trip_ahead(barge(), planned(fuel_l_h=50))
    assert trip.moments[1].condition.tanks["port"].percent == pytest.approx(97)


def test_the_last_lift_is_part_of_the_catch():
    vessel = barge(booms=[{"id": "boom", "head_m": [10, 1, 7], "safe_working_load_t": 1}])
    trip = trip_ahead(vessel, planned(catch=[fish("deck", mass_t=6)], lift_t=1.5))
    last = sum_load(vessel, [moment for moment in trip.moments if moment.stage == "hauling"][-1].condition)
    assert (last.mass_of("deck"), last.mass_of("boom")) == (4.5, 1.5)
    assert (trip.worst.stage, trip.worst.trial.stop.id) == ("hauling", "limits/boom-load")


def test_a_catch_that_cannot_fit_fails():
    trip = trip_ahead(barge(), planned(catch=[fish("hold", mass_t=45)]))
    assert trip.verdict == "fail"
    assert "cannot fit" in trip.summary.text()


@pytest.mark.parametrize(("rate", "words"), [(125, "Fuel runs out after 80.0 h."), (95, "only 5 % of the fuel")])
def test_too_little_fuel_is_pointed_out(rate, words):
    assert words in trip_ahead(barge(), planned(fuel_l_h=rate)).findings[-1].text()


def test_the_stored_plan_opens_and_is_followed():
    vessel, _ = demonstration("fishing-boat")
    trip = trip_ahead(vessel, load_condition(Path(__file__).parents[1] / "samples" / "trip-format-1.toml"))
    home = next(moment.condition for moment in trip.moments if moment.stage == "return")
    assert [(each.kind, each.mass_t) for each in home.cargo] == [("flake-ice", 0.5), ("fish-boxed", 6)]
    assert (home.icing, home.ice.port_cm, trip.moments[0].condition.icing) == ("rule", 1, "none")


@pytest.mark.parametrize(
    ("plan", "place"),
    [
        ({"catch": [fish("cabin", mass_t=1)]}, r"trip.catch\[1\].place"),
        ({"used": [fish("hold", mass_t=1)]}, "trip.used"),
        ({"tank_order": ["day"]}, "trip.tank_order"),
        ({"water_l_day": 5}, "trip.water_l_day"),
        ({"lift_t": 1}, "trip.lift_t"),
        ({"ice_cm": 1}, "trip.ice_cm"),
        ({"passage_h": 51}, "trip.passage_h"),
    ],
)
def test_a_plan_that_does_not_fit_her_is_refused_by_its_key(plan, place):
    with pytest.raises(InputError, match=f"^{place}: "):
        trip_ahead(barge(), planned(**plan))


def test_a_tank_keeps_its_greatest_free_surface_as_it_is_drawn():
    tanks = FULL | {"port": {"percent": 100, "free_surface": "greatest"}}
    trip = trip_ahead(barge(), condition(tanks=tanks, trip={"duration_h": 100, "fuel_l_h": 1}))
    assert {moment.condition.tanks["port"].free_surface for moment in trip.moments} == {"greatest"}
