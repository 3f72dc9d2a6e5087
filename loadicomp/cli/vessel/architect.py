"""The commands that take a vessel from her hull to her seal."""

from .lightship import alterations, inclining
from .sealing import install, keygen, seal

COMMANDS = (inclining, alterations, keygen, seal, install)
