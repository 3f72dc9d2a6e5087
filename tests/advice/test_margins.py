import math

import pytest

from loadicomp import InputError, assess, load_condition, load_vessel
from loadicomp.abandoning import Abandoned, abandoned_when
from loadicomp.advice import heaviest_lift, margins, room_for
from loadicomp.advice.room import room_in
from loadicomp.advice.search import furthest, proved_all_the_way
from loadicomp.advice.trials import Trial, Trials, trials_of
from loadicomp.loading.condition import find
from loadicomp.rules.criterion import Criterion
from loadicomp.text import Message
from tests.advice.barge import barge, fish, pots
from tests.boxes import condition, weight


def test_the_load_line_leaves_its_layer_of_water():
    """From 1.5 to 1.7 m: 20 · 6 · 0.2 · 1.025 = 24.6 t, or 615 boxes of 40 kg."""
    margin = room_for(barge(limits={"max_draught_m": 1.7}), condition(), "hold", "fish")
    assert (margin.amount, margin.boxes, margin.stop.id) == (24.6, 615, "limits/load-line")


def test_a_hold_is_stopped_by_its_own_room():
    """80 m³ at 0.5 t/m³, less the 15 t that are in it."""
    margin = room_for(barge(), condition(cargo=[fish("HOLD", mass_t=15)]), "hold", "fish")
    assert (margin.amount, margin.stop.id) == (25, "capacity")


def test_boxes_are_counted_as_the_skipper_weighed_them():
    margin = room_for(barge(), condition(cargo=[fish("deck", boxes=20, box_mass_kg=50)]), "deck", "fish")
    assert (margin.words.text(), margin.stop.id) == ("100 boxes (5.00 t)", "limits/deck-load")


def test_gear_heavier_than_assumed_comes_off_the_margin():
    """100 pots of 358 kg, not 318: 4.0 t."""
    vessel = barge(limits={"max_deadweight_t": 40})
    assumed, real = (
        room_for(
            vessel, condition(weights=[pots(kg) | {"kind": "gear", "centre_m": [10, 0, 1]}]), "hold", "fish"
        ).amount
        for kg in (318, 358)
    )
    assert (assumed, real) == (8.2, 4.2)


def test_a_lift_is_stopped_by_the_list_that_it_gives():
    """Wall-sided: w·y = Δ·tan θ·(GM + BM/2·tan²θ), at θ = 3°."""
    positions = [{"id": "in", "head_m": [10, 0, 7]}]
    boom = {"id": "boom", "head_m": [10, 4, 7], "safe_working_load_t": 5, "positions": positions}
    vessel = barge(booms=[boom], limits={"max_list_deg": 3})

    def spare_tm(lift):
        mass, slope = 184.5 + lift, math.tan(math.radians(3))
        draught = mass / 123
        gm = draught / 2 + 3 / draught - (184.5 * 1.6 + 7 * lift) / mass
        return mass * slope * (gm + 1.5 / draught * slope**2) - 4 * lift

    out = heaviest_lift(vessel, condition(booms={"boom": {"load_t": 9}}), "boom")
    assert spare_tm(out.amount - 0.01) > 0 > spare_tm(out.amount + 0.02)
    assert out.stop.id == "limits/list"
    assert heaviest_lift(vessel, condition(booms={"boom": {"load_t": 1, "position": "in"}}), "boom").amount == 5


def test_kg_may_rise_until_gm_meets_its_limit():
    """GM is 2.75 − 1.6 = 1.15 m, against an approved limit of 1 m."""
    vessel = barge(approvals=[{"criterion": "is-code-2008/gm", "reference": "A", "required": 1.0}])
    rise = margins(vessel, condition())[-1]
    assert (rise.subject, rise.amount, rise.stop.id) == ("kg", 0.15, "is-code-2008/gm")


def test_persons_are_counted_to_the_limit():
    found = margins(barge(limits={"max_persons": 7}), condition(persons={"crew": 3}))
    assert [margin.words.text() for margin in found if margin.subject == "persons"] == ["4 persons"]


@pytest.mark.parametrize(
    ("vessel", "load", "stop"),
    [
        (barge(), condition(cargo=[fish("deck", mass_t=7)]), "limits/deck-load"),
        (barge(rules=None), condition(), "no-criteria"),
    ],
)
def test_without_a_pass_there_is_no_margin(vessel, load, stop):
    assert {(margin.amount, margin.stop.id) for margin in margins(vessel, load)} == {(0, stop)}


def test_an_impossible_load_is_refused():
    with pytest.raises(InputError, match="cannot fit"):
        margins(barge(), condition(cargo=[fish("hold", mass_t=41)]))


def trial(spare, column=""):
    criterion = Criterion(
        "a/b", Message(""), Message(""), "", "", "pass" if spare >= 0 else "fail", "at-least", 1 + spare, 1
    )
    return Trial(criterion.status, Message(""), criterion, [criterion], column)


@pytest.mark.parametrize(
    ("attempt", "last"),
    [
        (lambda n: trial(((n - 430) ** 2 - 8) / 1e5), 427),
        (lambda n: trial(-1 if n == 1 else 1), 0),
        (lambda n: trial(1, "iced") if n >= 130 else trial(-1 if n == 129 else 1), 128),
    ],
    ids=["a narrow dip", "the first step", "just before other limits apply"],
)
def test_the_search_never_steps_over_a_failing_stretch(attempt, last):
    assert furthest(attempt, attempt(0), 1000, 250)[0] == last


def test_room_for_catch_is_what_she_can_bring_home():
    # Hauling with an empty hold excuses the range and the heel of the maximum, and a passage does not.
    vessel = load_vessel("fishing-boat")
    base = load_condition(vessel.folder / "conditions" / "departure.toml")
    deck, boxed = find(vessel.spec.decks, "working-deck", ""), find(vessel.spec.cargoes, "fish-boxed", "")
    margin = room_in(trials_of(vessel, base), base.changed(operation="hauling"), deck, boxed)

    def verdicts(boxes):
        load = base.changed(cargo=[*base.cargo, {"place": "working-deck", "kind": "fish-boxed", "boxes": boxes}])
        return [assess(vessel, load.changed(operation=each)).verdict for each in ("hauling", "passage")]

    assert (verdicts(margin.boxes), verdicts(margin.boxes + 1)) == (["pass", "pass"], ["pass", "fail"])
    assert str(margin.stop.title).endswith("on the way home")


def test_an_abandoned_search_stops():
    with pytest.raises(Abandoned), abandoned_when(lambda: True):
        Trials(barge()).intact(condition())


def test_advice_leaves_the_verdict_alone():
    load = condition(weights=[weight(3)])
    planned = load.changed(trip={"duration_h": 10, "catch": [fish("deck", mass_t=50)]})
    assert assess(barge(), planned) == assess(barge(), load)


def test_a_damage_failure_between_the_ends_of_a_margin_ends_it():
    """The few suspect cases see nothing until a full assessment has met the failing stretch."""
    met = []

    def whole(steps):
        met.extend([steps] * (400 <= steps <= 600))
        return trial(-1 if 400 <= steps <= 600 else 1)

    assert proved_all_the_way(lambda steps: whole(steps) if met else trial(1), whole, 1000, 300)[0] == 399


@pytest.mark.parametrize(("top", "in_full"), [(100, {0, 100}), (101, {0, 51, 101}), (900, {0, 300, 600, 900})])
def test_every_damage_case_is_tried_between_the_ends_unless_they_are_close(top, in_full):
    tried = {"screened": set(), "whole": set()}
    screened, whole = (lambda steps, at=at: at.add(steps) or trial(1) for at in tried.values())
    assert proved_all_the_way(screened, whole, top, 400) == (top, None)
    assert tried["whole"] == in_full and (top > 100 or 50 in tried["screened"])


def test_a_search_sees_the_trend_of_her_other_loads():
    boat = load_vessel("crew-boat")
    iced = load_condition(boat.folder / "conditions" / "arrival-iced.toml")
    to_port = assess(boat, iced.changed(icing="port")).criterion("prs-hsc/damage-gz")
    assert Trials(boat).whole(iced).spares["prs-hsc/port-iced-damage-gz"] == pytest.approx(to_port.margin)
