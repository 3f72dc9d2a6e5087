"""`loadicomp vessel`: the naval architect's commands."""

from ...text import msg
from ..framework import Group
from .from_hull import booklet, tables
from .importing import import_
from .lightship import alterations, inclining
from .preparing import mesh, new, schema, validate
from .sealing import install, keygen, seal

_COMMANDS = (new, schema, import_, mesh, validate, tables, booklet, inclining, alterations, keygen, seal, install)
vessel = Group("vessel", _COMMANDS, about=msg("Prepare, check and seal a vessel's data."))
