"""What class asks of a stability program, how each point is met, and what only class can do."""

from importlib.resources import files

from ...files.models import Model, Text
from ...files.toml import parse_toml
from ...rules.clauses import Words

_FORMAT = 1


class Requirement(Model):
    """`clause` is of IACS UR L5. `tests` are folders, files or single tests under `tests/`."""

    clause: Text
    asks: Words
    how: Words
    tests: tuple[Text, ...]


class Requirements(Model):
    format: int
    basis: Words
    requirements: tuple[Requirement, ...]
    left_to_class: tuple[Words, ...]


def read_requirements() -> Requirements:
    file = files(__package__) / "requirements.toml"
    return parse_toml(file.read_bytes(), file.name, Requirements, _FORMAT)
