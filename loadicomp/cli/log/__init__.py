"""`loadicomp log`: the departure log."""

from ...text import msg
from ..framework import Group
from .auditing import audit
from .inspecting import export_period, list_entries, show, verify_log
from .keeping import copy, restore_log
from .recording import record, status

_COMMANDS = (record, status, audit, list_entries, show, verify_log, export_period, copy, restore_log)
log = Group("log", _COMMANDS, about=msg("Record departures, and read, verify and export the log."))
