import json
import re
from pathlib import Path

import numpy
import pytest
from pypdf import PdfReader

from loadicomp.commission.type_approval import dossier
from loadicomp.commission.type_approval.references import references_in
from loadicomp.commission.type_approval.requirements import read_requirements
from loadicomp.commission.type_approval.suite import Tally, read_suite
from tests.boxes import box_files, write_folder

TESTS = Path(__file__).parents[1]
RUN = """<testsuites><testsuite timestamp="2026-03-01T06:30:00">
<testcase classname="tests.rules.test_limits" name="test_list[1]"/>
<testcase classname="tests.rules.test_limits" name="test_list[2]"><failure/></testcase>
<testcase classname="tests.rules.test_limits" name="test_list_to_port"/>
<testcase classname="tests.validation.test_booklets" name="test_sofia"><skipped/></testcase>
</testsuite></testsuites>"""


@pytest.fixture
def run(tmp_path):
    (tmp_path / "run.xml").write_text(RUN)
    return tmp_path / "run.xml"


def box_with(folder, **results):
    files = {"conditions/empty.toml": b"format = 1", "expected/empty.json": json.dumps(results).encode()}
    return write_folder(folder, box_files(files=files))


def test_each_cited_test_exists():
    for requirement in read_requirements().requirements:
        for name in requirement.tests:
            path, _, function = name.partition("::")
            assert (TESTS / path).exists(), name
            assert not function or f"def {function}(" in (TESTS / path).read_text("utf-8"), name


@pytest.mark.parametrize(
    ("wanted", "tally", "verdict"),
    [
        (["rules"], Tally(2, 1), "fail"),
        (["rules/test_limits.py::test_list"], Tally(1, 1), "fail"),
        (["rules/test_limits.py::test_list_to_port"], Tally(1), "pass"),
        (["rules/test_limits.py::test_list_to_port", "rules/test_gone.py"], Tally(1, absent=1), "undetermined"),
        (["validation/test_booklets.py"], Tally(skipped=1), "undetermined"),
    ],
)
def test_a_test_that_was_skipped_or_not_run_is_no_evidence(run, wanted, tally, verdict):
    found = read_suite(run).tally(wanted)
    assert (found, found.verdict) == (tally, verdict)


def test_the_worst_of_each_kind_of_figure_is_listed(tmp_path):
    """The box has GM 0.55 m, and GZ 0.101 m at 10° and 0.233 m at 20°."""
    levers = [{"heel_deg": 10, "gz_m": 0.13}, {"heel_deg": 20, "gz_m": 0.233}]
    (reference,) = references_in([box_with(tmp_path, gm_m=0.61, gz=levers)])
    worst = [(str(line.label), line.agrees) for _, line in reference.worst]
    assert (worst, reference.differing) == ([("Metacentric height GM", False), ("GZ at 10°", True)], 1)


@pytest.mark.parametrize(("language", "failed"), [("en", "FAILED: 1"), ("pl", "NIEZALICZONE: 1")])
def test_the_file_is_made_from_this_run_and_hides_no_failure(cli, tmp_path, run, monkeypatch, language, failed):
    folder = box_with(tmp_path / "box", gm_m=0.54)
    monkeypatch.setattr(dossier, "installed_vessels", lambda: {"box": folder})
    status, _, _ = cli("approval-file", tmp_path / "a.pdf", "--tests", run, "--reference", folder, "--lang", language)
    text = " ".join(" ".join(page.extract_text() for page in PdfReader(tmp_path / "a.pdf").pages).split())
    assert status == 1
    assert failed in text and "tests.rules.test_limits.test_list" in text and "prs-104p/max-gz" in text
    assert re.search(r"0.540 m 0.550 m 0.010 m 0.050 m ✓", text)


def test_refusals(cli, tmp_path):
    (tmp_path / "run.xml").write_text("<testsuite")
    status, _, complaint = cli("approval-file", tmp_path / "a.pdf", "--tests", tmp_path / "run.xml")
    assert status == 2 and "run.xml" in complaint and "JUnit" in complaint
    own = box_with(tmp_path / "box", program="Loadicomp 0.1.0", gm_m=0.55)
    status, _, complaint = cli("approval-file", tmp_path / "a.pdf", "--reference", own)
    assert status == 2 and "results from elsewhere" in complaint
    assert not (tmp_path / "a.pdf").exists()


def test_a_library_that_is_not_installed_is_left_out(monkeypatch):
    monkeypatch.setattr(dossier.metadata, "requires", lambda _: ["numpy>=1.26", 'not-here>=1; extra == "rhino"'])
    assert list(dossier._identity())[-1][1] == f"numpy {numpy.__version__}"
