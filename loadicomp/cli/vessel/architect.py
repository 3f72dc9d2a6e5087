"""The commands that take a vessel from her hull to her seal."""

from .from_hull import booklet, tables
from .lightship import alterations, inclining
from .sealing import install, keygen, seal

COMMANDS = (tables, booklet, inclining, alterations, keygen, seal, install)
