"""The inclining test: from its record to the lightship, by the high-speed craft's or the motor boats' rules."""

from .evaluation import Inclining, evaluate_inclining, load_inclining
from .record import INCLINING_FILE, InclineRecord, parse_record

__all__ = ["INCLINING_FILE", "InclineRecord", "Inclining", "evaluate_inclining", "load_inclining", "parse_record"]
