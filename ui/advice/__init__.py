"""The views that give advice: margins and remedies, the trip ahead, and the real boat."""

from .margins_view import MarginsView
from .real_boat_view import RealBoatView
from .trip_view import TripView

__all__ = ["MarginsView", "RealBoatView", "TripView"]
