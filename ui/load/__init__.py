"""The main screen: what is aboard, the boat, and her stability."""

from .view import LoadView

__all__ = ["LoadView"]
