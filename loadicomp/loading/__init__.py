"""A loading condition, and its sum: mass, centre and free surface."""

from .condition import Condition, condition_toml, load_condition, parse_condition, save_condition
from .load import Item, Load, Space
from .summing import sum_load

__all__ = [
    "Condition",
    "Item",
    "Load",
    "Space",
    "condition_toml",
    "load_condition",
    "parse_condition",
    "save_condition",
    "sum_load",
]
