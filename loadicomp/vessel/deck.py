"""Where her deck is."""

from ..files.models import Point
from .model import Vessel
from .spec import DeckEdge
from .tables import interpolated

# A deck may lie this far under her deck edge.
_SHEER_M = 0.5


def main_deck_m(vessel: Vessel, x_m: float) -> float:
    """The height of her deck edge or gunwale. Where her data has none, nothing is known to be below it."""
    spec = vessel.spec
    return edge_at_m(spec.deck_edge, x_m)[1] if spec.deck_edge else spec.dimensions.depth_m or 0.0


def edge_at_m(edge: DeckEdge, x_m: float) -> tuple[float, float]:
    """Its y and z there; beyond its ends, those of the nearest point."""
    along, across, up = zip(*sorted(edge.points_m), strict=True)
    return interpolated(along, across, x_m), interpolated(along, up, x_m)


def is_under_deck(vessel: Vessel, point_m: Point) -> bool:
    """Too low to be on her deck, as a height is that was measured from the deck or the water."""
    return point_m[2] < main_deck_m(vessel, point_m[0]) - _SHEER_M
