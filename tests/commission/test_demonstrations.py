"""The three fast craft, and the stored results of every demonstration vessel."""

import pytest

from loadicomp import assess, load_vessel
from loadicomp.commission.selftest import run_selftest
from loadicomp.commission.selftest.stored import THIS_RELEASE, stored_results
from loadicomp.commission.validation import validate
from loadicomp.loading.standard import delivered_conditions
from loadicomp.vessel import standard_conditions

FAST = {
    "crew-boat": ("failing-tall-cargo", "prs-hsc/weather"),
    "passenger-catamaran": ("failing-iced-sun-deck", "prs-hsc/open-decks"),
    "hydrofoil": ("failing-roof-load", "prs-hsc/transient-heel"),
}
ALL = ["fishing-boat", "open-fishing-boat", "passenger-launch", *FAST]


@pytest.mark.parametrize("name", FAST)
def test_only_the_instructive_condition_fails_intact(name):
    vessel = load_vessel(name)
    failures = [
        (key, criterion.id)
        for key, condition in delivered_conditions(vessel).items()
        for criterion in assess(vessel, condition, damage=False).criteria
        if criterion.status == "fail"
    ]
    assert (failures, vessel.spec.vessel.demonstration) == ([FAST[name]], True)
    assert [each.message.text("en") for each in validate(vessel) if each.severity == "error"] == []


@pytest.mark.parametrize("name", ALL)
def test_the_stored_results_are_this_releases(name):
    """After a change to a calculation or a vessel, store them again with `loadicomp selftest NAME --store`."""
    vessel = load_vessel(name)
    assert {key: (each.program, each.verdict) for key, each in stored_results(vessel).items()} == {
        key: (THIS_RELEASE, "fail" if key.startswith("failing-") else "pass") for key in standard_conditions(vessel)
    }
    # Damage cases are slow, so a fast craft runs one condition here.
    test = run_selftest(vessel, ["departure"] if name in FAST else ())
    assert [line.label.text("en") for each in test.conditions for line in each.differing] == []
    assert test.verdict == "pass"
