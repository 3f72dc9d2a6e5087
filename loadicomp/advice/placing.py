"""The places where gear is put, by the names that a crew has for them."""

from dataclasses import dataclass
from functools import lru_cache
from itertools import pairwise

from ..files.models import Point
from ..text import Message, msg
from ..vessel import Vessel, VesselSpec
from ..vessel.deck import edge_at_m, main_deck_m

# A roof is about level, is longer than a mast is thick, and has a person's room under it.
_LEVEL, _LEAST_ROOF_M, _LEAST_HOUSE_M = 0.15, 0.8, 1.0
# Gear at a side lies so far out, as a share of the half-breadth there.
_AT_THE_SIDE = 0.7
_HOUSE_BREADTH = 0.55


@dataclass(frozen=True, slots=True)
class Spot:
    """`floor_m` is what the gear stands on. At either side it lies `aside_m` from there."""

    id: str
    label: Message
    floor_m: Point
    aside_m: float


@dataclass(frozen=True, slots=True)
class Roof:
    aft_m: float
    fwd_m: float
    z_m: float
    half_breadth_m: float


@lru_cache(maxsize=8)
def spots(vessel: Vessel) -> tuple[Spot, ...]:
    """In a hold it is taken to lie at half the depth, on what is stowed there."""
    spec, length = vessel.spec, vessel.spec.dimensions.length_bp_m
    found = []

    def add(name: str, label: Message, x: float, y: float, z: float, half_breadth_m: float) -> None:
        found.append(
            Spot(name, label, (round(x, 2), round(y, 2), round(z, 2)), round(_AT_THE_SIDE * half_breadth_m, 2))
        )

    for name, label, share in (("aft", msg("On deck aft"), 0.1), ("forward", msg("On deck forward"), 0.9)):
        if deck_m := main_deck_m(vessel, share * length):
            add(name, label, share * length, 0.0, deck_m, half_breadth_m(spec, share * length))
    for deck in spec.decks:
        add(f"deck/{deck.id}", deck.label, *deck.centre_m, half_breadth_m(spec, deck.centre_m[0]))
    if not spec.decks and (deck_m := main_deck_m(vessel, length / 2)):
        add("amidships", msg("On deck amidships"), length / 2, 0.0, deck_m, half_breadth_m(spec, length / 2))
    for hold in spec.holds:
        table = vessel.hold_tables[hold.id]
        centre = table.centre_m(table.capacity_m3)
        label = msg("In the hold") if len(spec.holds) == 1 else hold.label
        add(f"hold/{hold.id}", label, *centre, half_breadth_m(spec, centre[0]) * _AT_THE_SIDE)
    if houses := roofs(vessel):
        top = houses[-1]
        add("roof", msg("On the wheelhouse roof"), (top.aft_m + top.fwd_m) / 2, 0.0, top.z_m, top.half_breadth_m)
    return tuple(found)


def roofs(vessel: Vessel) -> list[Roof]:
    """Of her deckhouses, as her windage profile shows them, the highest last. Her data does not give their breadth."""
    spec = vessel.spec
    profile = spec.windage.profile_m if spec.windage and spec.windage.profile_m else ()
    found = []
    for (x0, z0), (x1, z1) in pairwise((*profile, *profile[:1])):
        middle, top, long_m = (x0 + x1) / 2, max(z0, z1), abs(x1 - x0)
        level = long_m >= _LEAST_ROOF_M and abs(z1 - z0) <= _LEVEL * long_m
        if level and (deck_m := main_deck_m(vessel, middle)) and top - deck_m >= _LEAST_HOUSE_M:
            found.append(Roof(min(x0, x1), max(x0, x1), top, _HOUSE_BREADTH * half_breadth_m(spec, middle)))
    return sorted(found, key=lambda roof: roof.z_m)


def half_breadth_m(spec: VesselSpec, x_m: float) -> float:
    if spec.deck_edge is None:
        return (spec.dimensions.breadth_m or spec.dimensions.breadth_waterline_m or 0.0) / 2
    return abs(edge_at_m(spec.deck_edge, x_m)[0])
