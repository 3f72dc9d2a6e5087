"""What is aboard: an editor for each input of a condition."""

from .panel import AboardPanel

__all__ = ["AboardPanel"]
