"""The commands that give advice."""

from .answers import card, margins, remedies
from .observing import observe, parse_readings, reading_option
from .planning import trip

__all__ = ["card", "margins", "observe", "parse_readings", "reading_option", "remedies", "trip"]
