"""The conditions that come with a vessel's data. Those of a sealed vessel are read under her seal."""

from collections.abc import Iterable

from ..vessel import Vessel, standard_conditions
from ..vessel.folder import delivered_files, shown_path
from ..vessel.shapes import naming
from .condition import Condition, parse_condition
from .summing import sum_load


def delivered_conditions(vessel: Vessel, names: Iterable[str] | None = None) -> dict[str, Condition]:
    """The named standard conditions, or all of them. One that cannot be loaded raises `InputError`."""
    wanted = list(standard_conditions(vessel) if names is None else names)
    files = delivered_files(vessel, [f"conditions/{name}.toml" for name in wanted])
    conditions = {}
    for name, (file, content) in zip(wanted, files.items(), strict=True):
        condition = loadable_condition(vessel, content, shown_path(vessel, file))
        conditions[name] = condition if condition.name else condition.changed(name=name)
    return conditions


def loadable_condition(vessel: Vessel, content: bytes, file: str) -> Condition:
    """A condition file that suits this vessel. A refusal names `file`."""
    with naming(file):
        condition = parse_condition(content, file)
        sum_load(vessel, condition)
    return condition
