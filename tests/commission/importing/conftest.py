import pytest

from tests.commission.importing.arrivals import Office


@pytest.fixture
def office(tmp_path, capsys):
    return Office(tmp_path, capsys)
