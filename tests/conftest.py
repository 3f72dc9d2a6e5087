import os
from pathlib import Path

import pytest

os.environ.setdefault("QT_QPA_PLATFORM", "offscreen")
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")

SHARED = Path(__file__).parents[2] / "shared"


@pytest.fixture(scope="session")
def shared():
    """The folder of reference vessels and of data published by others, which lies beside the checkout."""
    if not (SHARED / "reference").is_dir():
        pytest.skip("the reference and outside data are not beside this checkout")
    return SHARED


@pytest.fixture(autouse=True)
def _own_home(tmp_path, monkeypatch):
    """No test touches the user's own log, keys or settings."""
    monkeypatch.setenv("LOADICOMP_HOME", str(tmp_path / "home"))
    monkeypatch.setenv("LOADICOMP_LANG", "en")
    monkeypatch.setenv("LOADICOMP_DEBUG", "1")


@pytest.fixture
def cli(capsys):
    """`cli("check", vessel, ...)` gives the exit status, standard output and standard error."""
    from loadicomp.cli.framework import run

    def call(*arguments):
        status = run([str(argument) for argument in arguments])
        return status, *capsys.readouterr()

    return call
