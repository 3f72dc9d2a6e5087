"""The VESSEL and CONDITION that most commands take."""

import os
from pathlib import Path

import click

from ..files import InputError
from ..loading import Condition, load_condition, sum_load
from ..text import msg
from ..vessel import Vessel, load_vessel, standard_conditions
from .framework import option

vessel_argument = click.argument("vessel_name", metavar="VESSEL")
condition_argument = click.argument("condition_name", metavar="CONDITION")
json_option = option("--json", "in_json", is_flag=True, about=msg("Print JSON."))
method_option = option(
    "--method", type=click.Choice(["tables", "geometry"]), about=msg("Calculate from the tables or from the hull.")
)


def load_inputs(vessel_name: str, condition_name: str) -> tuple[Vessel, Condition]:
    """CONDITION is a file, or the name of one of the vessel's standard conditions."""
    vessel = load_vessel(vessel_name)
    path = Path(condition_name)
    if not os.path.exists(path):  # noqa: PTH110 (Path.exists raises on a folder that is locked)
        path = standard_conditions(vessel).get(condition_name, path)
    condition = load_condition(path)
    try:
        sum_load(vessel, condition)
    except InputError as error:
        error.file = error.file or str(path)
        raise
    return vessel, condition
