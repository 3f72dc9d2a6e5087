"""`loadicomp vessel`: the naval architect's commands."""

from importlib import import_module
from importlib.util import find_spec

from ...text import msg
from ..framework import group

vessel = group("vessel", msg("Prepare, check and seal a vessel's data."))
for _module in ("preparing", "architect"):
    if find_spec(f"{__name__}.{_module}"):
        for _command in import_module(f".{_module}", __name__).COMMANDS:
            vessel.add_command(_command)
