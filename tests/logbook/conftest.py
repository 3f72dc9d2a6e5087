import shutil

import pytest

from loadicomp.logbook import Logbook
from tests.logs import daily, five_entries


@pytest.fixture(scope="session")
def _five(tmp_path_factory):
    home = tmp_path_factory.mktemp("five")
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("LOADICOMP_HOME", str(home))
        five_entries()
    return home


@pytest.fixture
def log(_five, tmp_path):
    """This installation's log, of `five_entries`, with its key."""
    shutil.copytree(_five, tmp_path / "home")
    return Logbook(clock=daily("2026-06-01T06:30+02:00"))
