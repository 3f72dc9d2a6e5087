"""Reading and writing users' files, and the one error that bad input raises."""

from .errors import InputError, nearest

__all__ = ["InputError", "nearest"]
