"""The log in the window: recording a departure, and the inspector's view."""

from .departure import last_departure, record_departure
from .view import LogView

__all__ = ["LogView", "last_departure", "record_departure"]
