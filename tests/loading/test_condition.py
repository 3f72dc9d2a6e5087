from pathlib import Path

import pytest
from pytest import approx

from loadicomp import InputError, load_condition, load_vessel
from loadicomp.loading import parse_condition, save_condition, sum_load

SAMPLE = Path(__file__).parents[1] / "samples" / "condition-format-1.toml"


def test_format_1_opens_whole():
    load = sum_load(load_vessel("fishing-boat"), load_condition(SAMPLE))
    # Fuel 0.756 + 0.765, water 0.4, crew 0.225, lift 0.5, fish 1.12, ice 0.5, weights 0.35 + 0.2.
    assert load.deadweight_t == approx(4.816)
    assert all(load.of(group) for group in ("ice", "water", "pull"))


def test_a_saved_condition_opens_the_same(tmp_path):
    condition = load_condition(SAMPLE).changed(name='Żółć "=1+1" <b>\n')
    save_condition(condition, tmp_path / "saved.toml")
    assert load_condition(tmp_path / "saved.toml") == condition


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("format = 2\nnew_key = 1", "format: Format 2 is newer"),
        ('name = "x"', "format: The file must begin"),
        ("format = 1\nwater_densty_t_m3 = 1.0", 'water_densty_t_m3: .*Did you mean "water_density_t_m3"'),
        ("format = 1\nwater_density_t_m3 = 1005", "water_density_t_m3: It must be at most 1.05"),
        ("format = 1\nwater_density_t_m3 = 1,005", "line 2: .*decimal point"),
        ("format = 1\n[tanks]\nfuel = { percent = nan }", "tanks.fuel.percent: A number is needed"),
        ("format = 1\n[tanks]\nfuel = { percent = inf }", "tanks.fuel.percent: A number is needed"),
        ('format = 1\n[tanks]\nfuel = { percent = "half" }', "tanks.fuel.percent: A number is needed"),
        ("format = 1\n[tanks]\nfuel = { percent = true }", "tanks.fuel.percent: A number is needed"),
        ("format = 1\n[tanks]\nfuel = { percent = 5, litres = 5 }", "tanks.fuel: Give exactly one"),
        ("format = 1\n[persons]\ndeck = 2.5", "persons.deck: A whole number"),
        ("format = 1\n[[weights]]\nmass_t = -1\ncentre_m = [1, 2, 3]", r"weights\[1\].mass_t: It must be at least 0"),
        ('format = 1\n[[weights]]\nname = "Nets"\nmass_t = 1\ncentre_m = [1, 2]', r'"Nets"\].centre_m.*x, y and z'),
        ("format = 1\n[[weights]]\nmass_t = 1", r"weights\[1\].centre_m: This key is required"),
        ('format = 1\noperation = "trawling"', "operation: .*not one of"),
    ],
)
def test_bad_input_is_refused_by_file_place_and_cause(text, message):
    with pytest.raises(InputError, match=f"^trip.toml, .*{message}"):
        parse_condition(text.encode(), "trip.toml")
