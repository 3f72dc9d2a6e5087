"""Where her deck and her keel are."""

from operator import itemgetter

from ..files.models import Point
from .model import Vessel
from .spec import DeckEdge
from .tables import interpolated
from .windage import Profile

# A deck may lie this far under her deck edge.
_SHEER_M = 0.5


def main_deck_m(vessel: Vessel, x_m: float) -> float:
    """The height of her deck edge or gunwale. Where her data has none, nothing is known to be below it."""
    spec = vessel.spec
    return edge_at_m(spec.deck_edge, x_m)[1] if spec.deck_edge else spec.dimensions.depth_m or 0.0


def edge_at_m(edge: DeckEdge, x_m: float) -> tuple[float, float]:
    """Its y and z there; beyond its ends, those of the nearest point. At a step, the points keep their order."""
    from_aft = edge.points_m if edge.points_m[0][0] <= edge.points_m[-1][0] else edge.points_m[::-1]
    along, across, up = zip(*sorted(from_aft, key=itemgetter(0)), strict=True)
    return interpolated(along, across, x_m), interpolated(along, up, x_m)


def is_under_deck(vessel: Vessel, point_m: Point) -> bool:
    """Too low to be on her deck, as a height is that was measured from the deck or the water."""
    return point_m[2] < main_deck_m(vessel, point_m[0]) - _SHEER_M


def lowest_deck_m(vessel: Vessel) -> float:
    """Of all her deck edge, which may be given at too few points to tell its height at one place."""
    edge = vessel.spec.deck_edge
    return min(z for _, _, z in edge.points_m) if edge else main_deck_m(vessel, 0.0)


def keel_m(vessel: Vessel) -> float:
    """Her lowest point: the baseline, unless her hull or her profile goes below it."""
    profile = [z for _, z in vessel.windage.corners] if isinstance(vessel.windage, Profile) else []
    if profile and min(profile) <= 0:
        return min(profile)
    return min(0.0, vessel.shapes.hull.bounds_m[4] if vessel.shapes else 0.0)
