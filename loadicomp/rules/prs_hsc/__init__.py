"""PRS Rules for High-Speed Craft, Part IV: buoyancy, stability and subdivision."""

# Each chapter adds its clauses as it is imported, and a result lists them in this order.
from . import monohull, multihull, hydrofoil, passenger  # noqa: F401, I001
from .damage import criteria  # noqa: F401
from .book import RULES

__all__ = ["RULES"]
