"""Figures of `vessel.toml` that cannot all be true, as when one is in feet, or is measured from the deck.

Each bound is wide, so that no real vessel meets it, and lies on the side where the slip would flatter her.
"""

from collections.abc import Iterator

import numpy as np

from ..meshes.remarks import Remark
from ..text import Message, msg
from .deck import is_under_deck, main_deck_m
from .model import VESSEL_FILE, Vessel
from .windage import Profile

# A pipe or a funnel may be left out of her profile.
_ABOVE_HER_M = 2.0
# From her lowest place for persons, which is at their centre of gravity, down to a deck that they crowd on.
_UNDER_PERSONS_M = 1.5
_LEAST_ICED_SHARE = 0.1
_LEAST_WINDAGE_SHARE = 0.5

_Fault = tuple[str, Message]


def contradictions(vessel: Vessel) -> Iterator[Remark]:
    for find in (_sizes, _icing, _windage, _crowding):
        yield from (Remark("particulars", cause, True, file=VESSEL_FILE, key=key) for key, cause in find(vessel))
    yield from _openings(vessel)


def _sizes(vessel: Vessel) -> Iterator[_Fault]:
    spec = vessel.spec
    sizes = {f"dimensions.{key}": value for key, value in spec.dimensions}
    if vessel.shapes:
        aft, forward, port, starboard, _, _ = vessel.shapes.buoyant().bounds_m
        sizes |= {"geometry (x)": forward - aft, "geometry (y)": starboard - port}
    if spec.deck_edge:
        _, across, heights = zip(*spec.deck_edge.points_m, strict=True)
        sizes |= {"deck_edge (2·y)": 2 * max(map(abs, across)), "deck_edge (z)": max(heights)}
    for name, other, most in (
        ("length_hull_m", "dimensions.length_bp_m", 1.6),
        ("length_hull_m", "geometry (x)", 1.15),
        ("length_bp_m", "dimensions.length_hull_m", 1.15),
        ("length_bp_m", "geometry (x)", 1.15),
        ("length_waterline_m", "dimensions.length_bp_m", 1.35),
        ("length_waterline_m", "geometry (x)", 1.15),
        ("breadth_m", "geometry (y)", 1.25),
        ("breadth_m", "deck_edge (2·y)", 2.0),
        ("breadth_waterline_m", "dimensions.breadth_m", 1.25),
        ("breadth_waterline_m", "geometry (y)", 1.25),
        ("depth_m", "deck_edge (z)", 1.25),
    ):
        stated, found = sizes[f"dimensions.{name}"], sizes.get(other)
        if stated and found and stated > most * found:
            yield f"dimensions.{name}", _against(stated, other, found)
    if spec.deck_edge and (depth_m := spec.dimensions.depth_m) and (deck_m := _amidships_m(vessel)) > 2.5 * depth_m:
        yield "dimensions.depth_m", _against(depth_m, "deck_edge (z)", deck_m)


def _against(stated_m: float, other: str, found_m: float) -> Message:
    return msg(
        "This is {stated:g} m, but {other} gives {found:.2f} m. One of the two is wrong, or is in another unit.",
        stated=stated_m,
        other=other,
        found=found_m,
    )


def _icing(vessel: Vessel) -> Iterator[_Fault]:
    spec, size = vessel.spec, vessel.spec.dimensions
    if not (spec.icing and spec.icing.decks):
        return
    for number, deck in enumerate(spec.icing.decks if spec.hull_form.decked else (), 1):
        z = deck.centre_m[2]
        if is_under_deck(vessel, deck.centre_m) and is_under_deck(vessel, (size.length_bp_m / 2, 0, z)):
            cause = msg("A height of {height:g} m is under her deck. Give it above the baseline.", height=z)
            yield f"icing.decks[{number}].centre_m", cause
    area_m2, plan_m2 = sum(deck.area_m2 for deck in spec.icing.decks), size.length_bp_m * (size.breadth_m or 0)
    if area_m2 < _LEAST_ICED_SHARE * plan_m2:
        cause = msg(
            "These come to {area:g} m², but her length times her breadth is {plan:.0f} m². Give every exposed deck.",
            area=area_m2,
            plan=plan_m2,
        )
        yield "icing.decks", cause


def _windage(vessel: Vessel) -> Iterator[_Fault]:
    spec, given = vessel.spec, vessel.windage
    length_m, deck_m = spec.dimensions.length_bp_m, _amidships_m(vessel)
    cause = msg("This leaves out part of her side, whose deck is {deck:.2f} m above the baseline.", deck=deck_m)
    if isinstance(given, Profile):
        if deck_m and given.top_m(np.array([length_m / 2]))[0] < 0.9 * deck_m:
            yield "windage.profile_m", cause
    elif given and (given.rows[:, 0] < _LEAST_WINDAGE_SHARE * length_m * (deck_m - np.array(given.draughts_m))).any():
        yield "windage.table", cause


def _crowding(vessel: Vessel) -> Iterator[_Fault]:
    spec = vessel.spec
    lowest_m = min((place.centre_m[2] for place in spec.person_places), default=-np.inf)
    heights = {f"crowding[{number}].centre_m": each.centre_m[2] for number, each in enumerate(spec.crowding, 1)}
    heights |= {f'crowding_areas["{each.id}"].z_m': each.z_m for each in spec.crowding_areas}
    for key, z in heights.items():
        if z < lowest_m - _UNDER_PERSONS_M:
            cause = msg(
                "A height of {height:g} m is far under every place for persons. Give it above the baseline.", height=z
            )
            yield key, cause


def _openings(vessel: Vessel) -> Iterator[Remark]:
    """One that is too high never floods her. It is only doubtful where it might be an air pipe on a mast."""
    spec, profile = vessel.spec, vessel.windage.corners if isinstance(vessel.windage, Profile) else ()
    top_m = max((z for _, z in profile), default=2 * (spec.dimensions.depth_m or spec.dimensions.length_bp_m / 2) + 5)
    top_m = max(top_m, vessel.shapes.buoyant().bounds_m[5] if vessel.shapes else 0.0) + _ABOVE_HER_M
    for opening in spec.openings:
        if opening.point_m and (z := opening.point_m[2]) > top_m:
            cause = msg("At z = {z:g} m this lies far above her, where it would never flood her.", z=z)
            fault = opening.fish_hatch or z > 2 * top_m
            yield Remark("place", cause, fault, file=VESSEL_FILE, key=f'openings["{opening.id}"].point_m')


def _amidships_m(vessel: Vessel) -> float:
    return main_deck_m(vessel, vessel.spec.dimensions.length_bp_m / 2)
