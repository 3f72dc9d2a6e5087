"""How a load floats, worked out from the hull itself: intact at any heel and trim, or flooded."""

from .afloat import OnHull, float_on_hull

__all__ = ["OnHull", "float_on_hull"]
