"""The one calculation, and the verdict."""

from .assess import assess
from .result import Assessment, Verdict

__all__ = ["Assessment", "Verdict", "assess"]
