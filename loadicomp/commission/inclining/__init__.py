"""The inclining test: from its record to the lightship, by the method of her rule book."""

from ...vessel.inclining import INCLINING_FILE, parse_record
from .evaluation import Inclining, evaluate_inclining, load_inclining

__all__ = ["INCLINING_FILE", "Inclining", "evaluate_inclining", "load_inclining", "parse_record"]
