"""Where the crowd stands, by hand."""

import math
import random

import pytest
from pytest import approx

from loadicomp import InputError
from loadicomp.loading import sum_load
from loadicomp.loading.crowding import crowding_shift_m
from tests.boxes import box, condition

DECK = {"id": "deck", "area_m2": 60, "across_m": [-3, 3], "z_m": 3}


def crowd_centre(persons, heel_deg=10, sign=1, start_y=0, **sections):
    """The crowd's (y, z), for persons who start on the baseline."""
    vessel = box(person_places=[{"id": "start", "centre_m": [10, start_y, 0]}], **sections)
    load = sum_load(vessel, condition(persons={"start": persons}))
    return tuple(shift * load.mass_t / (0.075 * persons) for shift in crowding_shift_m(vessel, load, sign, heel_deg))


def test_four_stand_on_a_square_metre_from_the_rail_in():
    # 40 persons take 10 m² of a deck 10 m long: its outer metre.
    assert crowd_centre(40, crowding_areas=[DECK]) == approx((2.5, 4))


def test_a_narrow_passage_holds_half_as_many():
    passage = {"id": "passage", "area_m2": 3, "across_m": [3.5, 4.1], "z_m": 3, "narrow": True}
    assert crowd_centre(46, crowding_areas=[DECK, passage]) == approx(((6 * 3.8 + 40 * 2.5) / 46, 4))


def test_a_motor_boats_side_deck_is_never_halved():
    side = {"id": "side", "area_m2": 3, "across_m": [3.5, 4.1], "z_m": 3, "narrow": True}
    rules = {"prs-motor-boat": {"area": "IV"}}
    assert crowd_centre(12, crowding_areas=[DECK, side], rules=rules) == approx((3.8, 4))


def test_a_seat_holds_one_at_three_tenths_above_it():
    bench = {"id": "bench", "seats": 10, "across_m": [2, 3], "z_m": 3.45}
    assert crowd_centre(5, crowding_areas=[bench]) == approx((2.75, 3.75))


def test_the_worst_deck_fills_first():
    # At 10°, 3 m of height are worth 0.53 m of breadth.
    low = {"id": "low", "seats": 10, "across_m": [3, 3], "z_m": 3}
    high = {"id": "high", "seats": 10, "across_m": [2.6, 2.6], "z_m": 6}
    assert crowd_centre(10, crowding_areas=[low, high]) == approx((2.6, 6.3))
    assert crowd_centre(10, heel_deg=0, crowding_areas=[low, high]) == approx((3, 3.3))


def test_listed_places_fill_in_order_and_before_the_areas():
    places = [{"persons": 1, "centre_m": [10, 0, 5]}, {"persons": 2, "centre_m": [10, 2, 4]}]
    assert crowd_centre(5, crowding=places) == approx((8 / 5, 21 / 5))
    assert crowd_centre(41, crowding=places[:1], crowding_areas=[DECK]) == approx((100 / 41, 165 / 41))


def test_more_than_there_is_room_for_stand_as_the_others_do():
    bench = {"id": "bench", "seats": 2, "across_m": [2, 3], "z_m": 3}
    assert crowd_centre(9, crowding_areas=[bench]) == approx((2.5, 3.3))


def test_the_shift_counts_from_where_they_were():
    assert crowd_centre(40, sign=-1, start_y=1, crowding_areas=[DECK])[0] == approx(3.5)


def test_those_who_are_further_out_than_the_crowding_place_stay_there():
    places = [{"persons": 4, "centre_m": [10, 2, 0]}]
    assert crowd_centre(4, start_y=2.8, crowding=places) == (0, 0)
    assert crowd_centre(4, start_y=2.8, sign=-1, crowding=places) == approx((4.8, 0))


def test_another_area_never_eases_the_moment():
    chance, slope = random.Random(1), math.tan(math.radians(10))
    for _ in range(20):
        extra = {"id": "extra", "area_m2": chance.uniform(0.1, 9), "z_m": chance.uniform(1, 7)}
        extra["across_m"] = [chance.uniform(-3, 3), chance.uniform(-3, 3)]
        persons = chance.randint(1, 240)
        (y0, z0), (y1, z1) = (crowd_centre(persons, crowding_areas=areas) for areas in ([DECK], [DECK, extra]))
        assert y1 + z1 * slope >= y0 + z0 * slope - 1e-9


def test_an_area_is_deck_or_seats():
    with pytest.raises(InputError, match="area_m2, seats"):
        box(crowding_areas=[DECK | {"seats": 3}])
