"""Every demonstration vessel passes when loaded properly, and fails in her instructive condition."""

from functools import cache
from pathlib import Path

import pytest

from loadicomp import assess, load_condition, load_vessel
from loadicomp.rules.rule_set import OUTSTANDING

DEMONSTRATIONS = Path(__file__).parents[2] / "vessel_configs"
FOLDERS = sorted(path.parent for path in DEMONSTRATIONS.glob("*/vessel.toml"))
vessel_in = cache(load_vessel)


def test_there_is_one_for_each_kind_of_craft():
    kinds = {"fishing-boat", "open-fishing-boat", "passenger-launch", "crew-boat", "passenger-catamaran", "hydrofoil"}
    assert kinds <= {folder.name for folder in FOLDERS}


@pytest.mark.parametrize("folder", FOLDERS, ids=lambda folder: folder.name)
def test_each_is_marked_and_has_a_departure_and_a_failure(folder):
    assert vessel_in(folder).spec.vessel.demonstration
    assert vessel_in(folder).spec.vessel.name_pl
    assert (folder / "conditions" / "departure.toml").is_file()
    assert list(folder.glob("conditions/failing-*.toml"))


@pytest.mark.parametrize(
    "file", sorted(DEMONSTRATIONS.glob("*/conditions/*.toml")), ids=lambda file: f"{file.parents[1].name}/{file.stem}"
)
def test_each_condition_has_the_verdict_of_its_name(file):
    """The damage cases take seconds, so here only each departure has them; `benchmarks.rules` runs them all."""
    vessel, condition = vessel_in(file.parents[1]), load_condition(file)
    failing = file.stem.startswith("failing-")
    assessment = assess(vessel, condition, damage=file.stem == "departure")
    if failing and assessment.verdict != "fail":
        assessment = assess(vessel, condition)
    unmet = {each.status for each in assessment.criteria if each.note is not OUTSTANDING} - {"pass", "not-applicable"}
    assert "fail" in unmet if failing else not unmet, assessment.summary.text()
    assert failing or assessment.verdict == "pass" or not assessment.complete
