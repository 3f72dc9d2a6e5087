"""What is done from a fresh clone: open a vessel, run the tests, build the type-approval file."""

import os
import subprocess
import sys
import tempfile
from collections.abc import Sequence
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from . import environment, trial
from .environment import program
from .processes import DIST, announce, run
from .system import QT_DESKTOP, QT_X11, VIRTUAL_SCREEN, ensure_packages


def open_vessel(vessel: str, condition: str | None) -> int:
    environment.prepare()
    if sys.platform == "linux" and not (os.environ.get("DISPLAY") or os.environ.get("WAYLAND_DISPLAY")):
        announce("There is no display, so here is her check")
        return subprocess.call([program("loadicomp"), "check", vessel, condition or "departure"])
    ensure_packages((*QT_DESKTOP, *QT_X11))
    return subprocess.call([program("loadicomp-gui"), vessel, *([condition] if condition else [])])


def run_tests() -> None:
    _prepare_tests()
    with ThreadPoolExecutor(1) as beside:
        wheel = beside.submit(trial.try_wheel)
        for name, *arguments in (("ruff", "check"), ("ruff", "format", "--check"), ("mypy",), ("lint-imports",)):
            announce(" ".join((name, *arguments)))
            run(program(name), *arguments)
        announce("The wheel, installed in a clean environment")
        wheel.result()
    announce("pytest")
    run(program("pytest"), "--quiet", "--numprocesses=auto", "--dist=worksteal")


def build_approval_file(references: Sequence[Path], language: str) -> int:
    """A test that fails does not stop it: the file then says so."""
    _prepare_tests()
    DIST.mkdir(exist_ok=True)
    with tempfile.TemporaryDirectory() as scratch:
        results = Path(scratch) / "tests.xml"
        subprocess.call([program("pytest"), "--quiet", "--numprocesses=auto", f"--junitxml={results}"], cwd=DIST.parent)
        options = [f"--tests={results}", f"--lang={language}", *(f"--reference={folder}" for folder in references)]
        return subprocess.call(
            [program("loadicomp"), "approval-file", DIST / f"type-approval-{language}.pdf", *options]
        )


def _prepare_tests() -> None:
    ensure_packages((*QT_DESKTOP, *QT_X11, *VIRTUAL_SCREEN))
    environment.prepare(tests=True)
