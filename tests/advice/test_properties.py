from pathlib import Path
from random import Random

import pytest

from loadicomp.advice import margins, remedies, room_for
from tests.advice.random_loads import check_margin, demonstration, passes, random_condition

NAMES = sorted(file.parent.name for file in (Path(__file__).parents[2] / "vessel_configs").glob("*/vessel.toml"))


@pytest.mark.parametrize("name", NAMES)
def test_a_margin_passes_and_a_little_more_does_not(name):
    """Damage cases take seconds, so a craft that has them gets one load and one margin."""
    vessel, _ = demonstration(name)
    random, spec = Random(name), vessel.spec
    loads = (random_condition(name, random) for _ in range(40))
    passing = (condition for condition in loads if passes(vessel, condition))
    if spec.compartments:
        condition, place = next(passing), random.choice([*spec.holds, *spec.decks])
        check_margin(vessel, condition, room_for(vessel, condition, place.id, random.choice(spec.cargoes).id))
        return
    for condition in [next(passing) for _ in range(3)]:
        for margin in margins(vessel, condition):
            check_margin(vessel, condition, margin, [random.random()])


@pytest.mark.parametrize("name", NAMES)
def test_every_remedy_passes(name):
    vessel, _ = demonstration(name)
    random, slow = Random(name), bool(vessel.spec.compartments)
    loads = (random_condition(name, random, failing=True) for _ in range(40))
    failing = (condition for condition in loads if not passes(vessel, condition))
    for condition in [next(failing) for _ in range(1 if slow else 3)]:
        offered = remedies(vessel, condition, limit=1 if slow else 4)
        assert offered, condition
        assert all(passes(vessel, remedy.condition) for remedy in offered)
