"""All the evidence of one run, and what it amounts to."""

import platform
import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from importlib import metadata
from itertools import islice
from pathlib import Path

from ...assessment import Verdict
from ...rules.clauses import ClauseTable, books
from ...text import Message, msg
from ...version import PROGRAM, VERSION
from ...vessel import load_vessel
from ...vessel.folder import installed_vessels
from ...vessel.model import fingerprint
from ..closed_forms import ClosedForm, closed_form_rows
from ..selftest import SelfTest, run_selftest
from .references import Reference, references_in
from .requirements import Requirements, read_requirements
from .suite import Suite, read_suite


@dataclass(frozen=True)
class Dossier:
    identity: tuple[tuple[Message, str], ...]
    requirements: Requirements
    books: tuple[ClauseTable, ...]
    suite: Suite
    closed_forms: tuple[ClosedForm, ...]
    references: tuple[Reference, ...]
    selftests: tuple[SelfTest, ...]

    @property
    def findings(self) -> list[tuple[Message, Message, Verdict]]:
        """Each kind of evidence, with its count and its state."""
        cited = [test for each in self.requirements.requirements for test in each.tests]
        cited += [test for book in self.books for entry in book.entries for test in entry.tests]
        whole, named = self.suite.tally(), self.suite.tally(cited)
        return [
            (msg("The test suite"), whole.label, whole.verdict),
            (msg("Tests cited for requirements and clauses"), named.label, named.verdict),
            _counted(msg("Figures against closed forms"), [row.passes for row in self.closed_forms]),
            _counted(
                msg("Figures against reference cases"),
                [line.agrees for reference in self.references for _, line in reference.lines],
            ),
            _counted(msg("Self-tests of the installed vessels"), [each.verdict == "pass" for each in self.selftests]),
        ]

    @property
    def verdict(self) -> Verdict:
        states = {state for _, _, state in self.findings}
        return "fail" if "fail" in states else "undetermined" if "undetermined" in states else "pass"

    @property
    def summary(self) -> Message:
        wanting = tuple(title for title, _, state in self.findings if state == self.verdict)
        return {
            "pass": msg("Every test and every comparison in this file is passed."),
            "fail": msg("Not passed: {parts}.", parts=wanting),
            "undetermined": msg("The evidence is incomplete: {parts}.", parts=wanting),
        }[self.verdict]


def compile_dossier(tests: Path | None, references: Sequence[Path]) -> Dossier:
    """Everything but the test suite is run now."""
    return Dossier(
        identity=tuple(_identity()),
        requirements=read_requirements(),
        books=books(),
        suite=read_suite(tests) if tests else Suite(),
        references=tuple(references_in(references)),
        closed_forms=closed_form_rows(),
        selftests=tuple(run_selftest(load_vessel(folder)) for folder in installed_vessels().values()),
    )


def _counted(title: Message, agreed: Sequence[bool]) -> tuple[Message, Message, Verdict]:
    state: Verdict = "undetermined" if not agreed else "pass" if all(agreed) else "fail"
    return title, msg("passed: {passed} of {total}", passed=sum(agreed), total=len(agreed)), state


def _identity() -> Iterator[tuple[Message, str]]:
    package = Path(__file__).parents[2]
    source = {
        file.relative_to(package).as_posix(): file.read_bytes().replace(b"\r\n", b"\n")
        for pattern in ("*.py", "*.c", "*.h")
        for file in package.rglob(pattern)
    }
    names = sorted(re.split(r"[^\w-]", wanted)[0] for wanted in metadata.requires("loadicomp") or ())
    # An extra, or a library for the naval architect's desk, may not be there.
    installed = (f"{name} {found.version}" for name in names for found in islice(metadata.distributions(name=name), 1))
    yield msg("Program"), f"{PROGRAM} {VERSION}"
    yield msg("SHA-256 of the calculating source"), fingerprint(source)
    yield msg("Run on"), f"{platform.system()} {platform.machine()}, Python {platform.python_version()}"
    yield msg("Libraries"), ", ".join(installed)
