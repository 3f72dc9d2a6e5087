"""Single weights: what each lies on, and how large it may be where it does not say."""

import math
from collections.abc import Iterator

import numpy as np

from ..files.models import Point
from ..text import Message, msg, named
from ..vessel import Vessel
from ..vessel.deck import main_deck_m
from ..vessel.outfit import Deck, Hold
from ..vessel.windage import Profile
from .cargo import is_stowed_whole
from .condition import Condition, Weight
from .load import Item

# A centre this little under a deck was meant to be on it.
_ON_DECK_M = 0.05
# Where her profile stands this high above a deck, there is a roof over it.
_HEADROOM_M = 1.8
# Light containers, or empty boxes.
_LIGHT_STOWAGE_T_M3 = 0.1


def weight_label(weight: Weight, number: int) -> Message:
    return named(weight.name, weight.name_pl) if weight.name else msg("Weight {number}", number=number)


def weight_items(vessel: Vessel, condition: Condition) -> Iterator[Item]:
    for number, weight in enumerate(condition.weights, 1):
        centre = weight.centre_m
        deck = deck_under(vessel, centre, weight.length_m or 0.0)
        on_deck = deck is not None or centre[2] >= main_deck_m(vessel, centre[0]) - _ON_DECK_M
        place = deck if on_deck else _hold_around(vessel, centre)
        if weight.kind == "cargo" and isinstance(place, Hold) and is_stowed_whole(vessel, place):
            table = vessel.hold_tables[place.id]
            centre = (centre[0], centre[1], max(centre[2], table.centre_m(table.capacity_m3)[2]))
        yield Item(
            "weight",
            weight_label(weight, number),
            weight.total_t,
            centre,
            weight.free_surface_moment_tm,
            place=place.id if place else "",
            kind=weight.kind or "",
            count=weight.count,
            size_m=_size_m(weight),
            on_deck=on_deck,
        )


def deck_under(vessel: Vessel, centre_m: Point, length_m: float = 0.0) -> Deck | None:
    """The highest of her `[[decks]]` that any part of such a weight lies on or above, with no roof between."""
    x, _, z = centre_m
    under = [
        deck
        for deck in vessel.spec.decks
        if abs(x - deck.centre_m[0]) <= (deck_length_m(vessel, deck) + length_m) / 2 + 1e-9
        and z >= deck.centre_m[2] - _ON_DECK_M
        and not _roof_between(vessel, deck, x, z)
    ]
    return max(under, key=lambda deck: (deck.centre_m[2], -abs(centre_m[1] - deck.centre_m[1])), default=None)


def at_worst(vessel: Vessel, weight: Weight) -> Weight:
    """Cargo unless it is said to be gear; and unless its size is plain, bulky and standing on the deck under it."""
    if not weight.total_t:
        return weight
    x, _, z = weight.centre_m
    deck = deck_under(vessel, weight.centre_m, weight.length_m or 0.0)
    room_m = 2 * (z - (deck.centre_m[2] if deck else main_deck_m(vessel, x)))
    changes: dict[str, object] = {"kind": weight.kind or "cargo"}
    if room_m > 0 and (not _size_m(weight) or (weight.count or 0) > 1):
        volume, dimensions = bulk_m3(vessel, weight, _LIGHT_STOWAGE_T_M3), vessel.spec.dimensions
        side, longest = volume ** (1 / 3), deck_length_m(vessel, deck) if deck else dimensions.length_bp_m / 2
        widest = deck.area_m2 / longest if deck else dimensions.breadth_m or side
        height = max(weight.height_m or 0.0, min(room_m, max(side, volume / (longest * widest))))
        length = max(weight.length_m or 0.0, min(longest, volume / (height * min(side, widest))))
        changes |= {"length_m": length, "height_m": height}
    return weight.model_copy(update=changes)


def bulk_m3(vessel: Vessel, weight: Weight, stowage_t_m3: float = 1.0) -> float:
    """A size may be that of each piece. With none, it stows as her lightest cargo, or as given if that is lighter."""
    if weight.length_m and weight.height_m:
        return (weight.count or 1) * weight.length_m * (weight.breadth_m or weight.length_m) * weight.height_m
    return weight.total_t / min([stowage_t_m3, *(kind.stowage_t_m3 for kind in vessel.spec.cargoes)])


def _size_m(weight: Weight) -> Point | None:
    """Its breadth makes no windage, and may be left out."""
    if weight.length_m and weight.height_m:
        return weight.length_m, weight.breadth_m or 0.0, weight.height_m
    return None


def deck_length_m(vessel: Vessel, deck: Deck) -> float:
    """A deck that gives none may be as narrow as half her breadth. None is broader than she is."""
    dimensions = vessel.spec.dimensions
    narrow = min(math.sqrt(deck.area_m2), (dimensions.breadth_m or math.inf) / 2)
    if deck.length_m:
        return max(deck.length_m, deck.area_m2 / (dimensions.breadth_m or math.inf))
    return min(deck.area_m2 / narrow, dimensions.length_bp_m)


def _roof_between(vessel: Vessel, deck: Deck, x_m: float, z_m: float) -> bool:
    if deck.length_m or not isinstance(vessel.windage, Profile):
        return False
    return deck.centre_m[2] + _HEADROOM_M < float(vessel.windage.top_m(np.array([x_m]))[0]) < z_m


def _hold_around(vessel: Vessel, centre_m: Point) -> Hold | None:
    return next((hold for hold in vessel.spec.holds if _is_within(centre_m, _bounds_m(vessel, hold))), None)


def _bounds_m(vessel: Vessel, hold: Hold) -> tuple[float, ...]:
    """A table gives no walls, so the hold is taken as square in plan."""
    if hold.box_m:
        return hold.box_m
    table = vessel.hold_tables[hold.id]
    (x, y, z), depth = table.centre_m(table.capacity_m3), table.depth_m
    half = math.sqrt(table.capacity_m3 / depth) / 2
    return x - half, x + half, y - half, y + half, z - depth, z + depth / 2


def _is_within(point_m: Point, bounds_m: tuple[float, ...]) -> bool:
    return all(low <= value <= high for value, low, high in zip(point_m, bounds_m[::2], bounds_m[1::2], strict=True))
