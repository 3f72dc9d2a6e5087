"""`loadicomp log`: the departure log."""

from ...text import msg
from ..framework import group
from . import inspecting, keeping, recording

log = group("log", msg("Record departures, and read, verify and export the log."))
for _command in (*recording.COMMANDS, *inspecting.COMMANDS, *keeping.COMMANDS):
    log.add_command(_command)
