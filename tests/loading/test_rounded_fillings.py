"""A booklet's rounded figure for a full tank is taken; a real overfill is not."""

import pytest

from loadicomp import InputError
from loadicomp.loading import sum_load
from tests.boxes import MASS, box, box_tank, condition


def filled(capacity_m3, **filling):
    tanks = [{"id": "ballast", "density_t_m3": 1.025, "table": "tank.csv"}]
    vessel = box(tanks=tanks, files={"tank.csv": box_tank(capacity_m3, 1, 1)})
    return sum_load(vessel, condition(tanks={"ballast": filling}))


@pytest.mark.parametrize(("capacity_m3", "mass_t"), [(120.23, 123.3), (3.58, 3.7), (5, 5.13)])
def test_a_mass_over_by_its_rounding_fills_the_tank_and_all_of_it_weighs(capacity_m3, mass_t):
    load = filled(capacity_m3, mass_t=mass_t)
    assert mass_t > 1.025 * capacity_m3
    assert load.spaces[0].percent == pytest.approx(100)
    assert load.mass_t == pytest.approx(MASS + mass_t)


@pytest.mark.parametrize(
    ("capacity_m3", "filling"),
    [
        (120.23, {"mass_t": 123.5}),
        (3.58, {"mass_t": 3.68}),
        (4.6, {"volume_m3": 5}),
        (5, {"litres": 5010}),
        (5, {"percent": 100.01}),
        (5, {"volume_m3": 50}),
    ],
)
def test_more_than_rounding_is_refused(capacity_m3, filling):
    with pytest.raises(InputError, match="cannot fit"):
        filled(capacity_m3, **filling)
