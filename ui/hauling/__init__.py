"""The screen for the fishing grounds, to be read from two metres."""

from .view import HaulingView

__all__ = ["HaulingView"]
