import math
from datetime import UTC, datetime, timedelta
from random import Random

import pytest

from loadicomp import InputError, assess
from loadicomp.advice import corrected, period_by_stopwatch, period_by_taps, timed_roll, weigh, weight_gain
from tests.advice.random_loads import demonstration
from tests.boxes import box, condition, weight

ROLLER = box(roll={"coefficient": 0.4})


@pytest.mark.parametrize(
    "readings", [{"midships": 1.6}, {"aft": 1.6, "Forward": 1.6}, {"freeboard-port": 1.4, "freeboard-starboard": 1.4}]
)
def test_weight_that_nobody_entered_shows_in_her_draught(readings):
    """10 cm of the box: 20 · 6 · 0.1 · 1.025 = 12.3 t, and 1.23 t for a centimetre of doubt."""
    found = weigh(box(), condition(), readings)
    assert (found.unexplained_t, found.uncertainty_t) == pytest.approx((12.3, 1.23), abs=0.005)
    assert found.warns
    assert "12.30 t" in found.findings[0].text()


def test_the_difference_is_added_high_and_is_still_logged():
    readings = {"aft": 1.6, "forward": 1.6}
    correction = weigh(box(), condition(), readings).correction
    assert (correction.mass_t, correction.centre_m) == (12.3, (10, 0, 4))
    again = weigh(box(), corrected(condition(), correction), readings)
    assert (again.warns, again.correction, again.undeclared_t) == (False, None, pytest.approx(12.3, abs=0.005))


def test_trim_shows_where_it_lies():
    """MCT is 2.05 t·m/cm, so 30 cm by the stern is 61.5 t·m: 12.3 t, 5 m aft of amidships."""
    found = weigh(box(), condition(), {"aft": 1.75, "forward": 1.45})
    assert found.x_m == pytest.approx(5, abs=0.01)
    assert "5.0 m aft of amidships" in found.findings[1].text()


def test_a_hidden_weight_is_found_again_on_a_real_hull():
    vessel, standard = demonstration("fishing-boat")
    random, entered = Random(6), standard["departure"]
    for _ in range(5):
        mass, x, y = random.uniform(1.5, 4), random.uniform(3, 9), random.uniform(-0.6, 0.6)
        real = assess(vessel, entered.changed(weights=[*entered.weights, weight(mass, x, y, 1.8)])).flotation
        tilt = 2.5 * math.tan(math.radians(real.heel_deg))
        readings = {mark.id: mark.draught_m for mark in real.marks}
        readings |= {"freeboard-port": real.freeboard_m + tilt, "freeboard-starboard": real.freeboard_m - tilt}
        found = weigh(vessel, entered, readings)
        assert (found.unexplained_t, found.x_m) == pytest.approx((mass, x), abs=0.02)
        assert found.y_m == pytest.approx(y, abs=0.06)


@pytest.mark.parametrize(("draught", "warns"), [(1.529, False), (1.531, True), (1.469, True)])
def test_the_tolerance_is_two_per_cent(draught, warns):
    assert weigh(box(), condition(), {"midships": draught}).warns == warns


def test_no_credit_is_taken_for_a_lighter_boat():
    assert weigh(box(), condition(), {"midships": 1.4}).correction is None


@pytest.mark.parametrize(
    ("readings", "words"),
    [
        ({"freeboard-port": 1.65, "freeboard-starboard": 1.35}, "List as read: 2.9° to starboard"),
        ({"aft": 1.65, "forward": 1.35}, "Trim as read: 0.30 m by the stern"),
        ({"aft": 1.46, "midships": 1.58, "forward": 1.46}, "disagree with each other"),
    ],
)
def test_the_right_weight_in_the_wrong_place_is_a_warning(readings, words):
    found = weigh(box(), condition(), readings)
    assert found.warns
    assert words in found.findings[0].text()


@pytest.mark.parametrize(
    ("readings", "words"),
    [
        ({}, "at least one"),
        ({"stern": 1}, "no .stern"),
        ({"aft": 160}, "in metres"),
        ({"aft": 2.9}, "beyond the tables"),
    ],
)
def test_readings_that_cannot_be_used_are_refused(readings, words):
    with pytest.raises(InputError, match=words):
        weigh(box(), condition(), readings)


def test_a_roll_that_agrees():
    """2 · 0.4 · 6/√0.55 = 6.472 s. The coefficient's 5 % is 10 % of GM."""
    found = timed_roll(ROLLER, condition(), period_by_stopwatch(64.72, 10))
    assert (found.gm_m, found.uncertainty_m) == pytest.approx((0.55, 0.055), abs=0.001)
    assert (found.warns, found.correction) == (False, None)


def test_a_slow_roll_takes_gm_down_to_the_least_that_it_allows():
    """(4.8/8)² = 0.36 m, less 10 %."""
    found = timed_roll(ROLLER, condition(), period_by_stopwatch(80, 10))
    after = corrected(condition(), found.correction)
    assert found.warns
    assert assess(ROLLER, after).flotation.gm_m == pytest.approx(0.324, abs=0.001)
    assert not timed_roll(ROLLER, after, found.period).warns


def test_half_rolls_earn_no_credit():
    found = timed_roll(ROLLER, condition(), period_by_stopwatch(32, 10))
    assert (found.warns, found.correction) == (True, None)


def test_a_missed_and_a_doubled_tap_do_not_spoil_the_period():
    period = period_by_taps([100, 106.1, 111.9, 112.1, 118, 130, 136.1, 141.9])
    assert (period.rolls, period.seconds) == (7, pytest.approx(6, abs=0.03))


@pytest.mark.parametrize(
    "taps", [[], [0, 6, 12], [0, 0, 0, 0], [0, 6, 3, 9, 15], [0, 4.2, 12, 15.6, 24], [0, 0.1, 0.2, 0.3]]
)
def test_taps_that_give_no_period_are_refused(taps):
    with pytest.raises(InputError):
        period_by_taps(taps)


def test_no_coefficient_is_guessed():
    with pytest.raises(InputError, match=r"roll\.coefficient"):
        timed_roll(box(), condition(), period_by_stopwatch(60, 10))


def gain(*masses, days=30):
    start = datetime(2026, 1, 1, tzinfo=UTC)
    found = weight_gain(box(), [(start + timedelta(days=days * n), mass) for n, mass in enumerate(masses)])
    return found.text() if found else ""


def test_a_steady_gain_is_pointed_out_in_spite_of_one_bad_reading():
    assert "about 4.0 t in 240 days, 2.2 %" in gain(0, 0.5, 1, 1.5, 2, 2.5, -9, 3.5, 4)


def test_a_lasting_excess_is_pointed_out():
    assert "about 5.0 t more" in gain(5, 5, 5, 5, days=1)


@pytest.mark.parametrize("masses", [(), (0, 2, 4), (0, 1, -1, 0.5, 0, 9), (3, 2, 1, 0), (0, 0.1, 0.2, 0.3)])
def test_scatter_is_no_gain(masses):
    assert gain(*masses) == ""
