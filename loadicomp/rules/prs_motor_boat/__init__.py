"""PRS Rules for the Classification and Construction of Motor Boats, Part III, chapters 6 and 12 to 14."""

from . import intact, unsinkability
from .book import RULES

__all__ = ["RULES", "intact", "unsinkability"]
