"""The program as a wheel."""

import shutil
import tempfile
from pathlib import Path

from . import environment
from .processes import ROOT

_SOURCES = ("loadicomp", "ui", "vessel_configs", "docs")


def build_wheel(into: Path) -> Path:
    """From a copy of the source, because setuptools would pack whatever an earlier build left in `build/`."""
    with tempfile.TemporaryDirectory() as scratch:
        for folder in _SOURCES:
            shutil.copytree(ROOT / folder, Path(scratch, folder), ignore=shutil.ignore_patterns("__pycache__"))
        for file in ("pyproject.toml", "README.md"):
            shutil.copy(ROOT / file, scratch)
        environment.pip("wheel", "--no-deps", "--no-build-isolation", "--wheel-dir", into, scratch)
    return next(into.glob("loadicomp-*.whl"))
