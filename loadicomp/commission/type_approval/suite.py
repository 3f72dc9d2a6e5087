"""The results of a run of the test suite, read from its JUnit XML."""

from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path
from xml.etree import ElementTree

from ...assessment import Verdict
from ...files import InputError
from ...files.disk import MEGABYTE, read_bytes
from ...text import Message, msg


@dataclass(frozen=True, slots=True)
class Tally:
    """`absent` counts the tests that were asked for and are not in the run."""

    passed: int = 0
    failed: int = 0
    skipped: int = 0
    absent: int = 0

    @property
    def verdict(self) -> Verdict:
        if self.failed:
            return "fail"
        return "pass" if self.passed and not self.skipped and not self.absent else "undetermined"

    @property
    def label(self) -> Message:
        counts = (
            (self.passed, msg("passed: {number}", number=self.passed)),
            (self.failed, msg("FAILED: {number}", number=self.failed)),
            (self.skipped, msg("skipped: {number}", number=self.skipped)),
            (self.absent, msg("not run: {number}", number=self.absent)),
        )
        return Message("{parts}", {"parts": tuple(words for count, words in counts if count)})


@dataclass(frozen=True)
class Suite:
    """Each test's dotted name, without its parameters, and how it ended."""

    outcomes: tuple[tuple[str, str], ...] = ()
    time: str = ""

    def tally(self, wanted: Iterable[str] = ("",)) -> Tally:
        """`wanted` are folders, files or single tests under `tests/`, as in "rules/test_limits.py::test_list"."""
        chosen: set[int] = set()
        absent = 0
        for name in wanted:
            start = f"tests/{name}".replace(".py", "").replace("::", ".").replace("/", ".").rstrip(".") + "."
            found = {index for index, (test, _) in enumerate(self.outcomes) if f"{test}.".startswith(start)}
            chosen |= found
            absent += not found
        ends = [self.outcomes[index][1] for index in chosen]
        return Tally(ends.count("passed"), ends.count("failed"), ends.count("skipped"), absent)

    @property
    def failures(self) -> list[str]:
        return sorted({test for test, outcome in self.outcomes if outcome == "failed"})


def read_suite(path: Path) -> Suite:
    cause = msg("This is not a JUnit XML file of test results.")
    try:
        root = ElementTree.fromstring(read_bytes(path, 64 * MEGABYTE))
    except (ElementTree.ParseError, LookupError, ValueError) as error:
        raise InputError(cause, str(path)) from error
    run = next(root.iter("testsuite"), None)
    if run is None:
        raise InputError(cause, str(path))
    return Suite(tuple(map(_outcome, root.iter("testcase"))), run.get("timestamp", "")[:16].replace("T", " "))


def _outcome(case: ElementTree.Element) -> tuple[str, str]:
    name = f"{case.get('classname', '')}.{case.get('name', '').partition('[')[0]}".strip(".")
    tags = {part.tag for part in case}
    return name, "failed" if tags & {"failure", "error"} else "skipped" if "skipped" in tags else "passed"
