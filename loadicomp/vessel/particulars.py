"""Figures of `vessel.toml` that cannot all be true, as when one is in feet, or is measured from the deck.

Each bound is wide, so that no real vessel meets it, and lies on the side where the slip would flatter her.
"""

from collections.abc import Iterator

import numpy as np

from ..meshes.remarks import Remark
from ..text import Message, msg
from .deck import edge_at_m, keel_m, lowest_deck_m, main_deck_m
from .dimensions import envelope_m, side_height_m
from .model import VESSEL_FILE, Vessel
from .outfit import Boom
from .windage import Profile

# A pipe or a funnel may be left out of her profile.
_ABOVE_HER_M = 2.0
# From her lowest place for persons, which is at their centre of gravity, down to a deck that they crowd on.
_UNDER_PERSONS_M = 1.5
# A stern ramp lies lower than her deck edge, but not all her decks together.
_UNDER_DECK_M = 0.5
# Between her hull's side and her deck edge, as a share of that height: less than any bulwark.
_SIDE_SHARE, _LEAST_SIDE_M = 0.08, 0.3
# Of her depth.
_LEAST_KG_SHARE = 0.1
_LEAST_ICED_SHARE = 0.1
_LEAST_WINDAGE_SHARE = 0.5

_Fault = tuple[str, Message]


def contradictions(vessel: Vessel) -> Iterator[Remark]:
    for find in (_sizes, _load_line, _lightship, _under_her_keel, _booms, _side, _icing, _windage, _crowding):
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
        sizes["deck_edge (z)"] = max(heights)
        if not vessel.shapes:  # They tell her breadth better: a trimaran's deck edge may be her main hull's.
            sizes["deck_edge (2·y)"] = 2 * max(map(abs, across))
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


def _load_line(vessel: Vessel) -> Iterator[_Fault]:
    spec = vessel.spec
    edge = spec.deck_edge.points_m if spec.deck_edge else ()
    hull_m = vessel.shapes.hull.bounds_m[5] if vessel.shapes else 0.0
    top_m = max(spec.dimensions.depth_m or 0.0, hull_m, *(z for _, _, z in edge))
    if (deepest_m := spec.limits.max_draught_m) and 0 < top_m < deepest_m:
        yield "limits.max_draught_m", msg("A draught of {draught:g} m is over her deck.", draught=deepest_m)


def _against(stated_m: float, other: str, found_m: float) -> Message:
    return msg(
        "This is {stated:g} m, but {other} gives {found:.2f} m. One of the two is wrong, or is in another unit.",
        stated=stated_m,
        other=other,
        found=found_m,
    )


def _lightship(vessel: Vessel) -> Iterator[_Fault]:
    size, (x, y, z) = vessel.spec.dimensions, vessel.spec.lightship.centre_m
    lowest_m = _LEAST_KG_SHARE * (size.depth_m or 0.0)
    if not 0.2 < x / size.length_bp_m < 0.8 or abs(y) > (size.breadth_m or size.length_bp_m) / 4 or z <= lowest_m:
        cause = msg("This centre cannot be hers. x is from the aft perpendicular, and z from the baseline.")
        yield "lightship.centre_m", cause


def _under_her_keel(vessel: Vessel) -> Iterator[_Fault]:
    """Whatever is put there would steady her. A raked keel may take a tank a little under the baseline."""
    spec, keel = vessel.spec, keel_m(vessel)
    heights = {f'decks["{each.id}"].centre_m': each.centre_m[2] for each in spec.decks}
    heights |= {f'person_places["{each.id}"].centre_m': each.centre_m[2] for each in spec.person_places}
    heights |= {f'booms["{each.id}"]': _lowest_head_m(each) for each in spec.booms}
    if spec.icing and spec.icing.decks:
        heights["icing.decks"] = min(each.centre_m[2] for each in spec.icing.decks)
    under = [(key, z) for key, z in heights.items() if z <= keel]
    for section, tables in (("tanks", vessel.tank_tables), ("holds", vessel.hold_tables)):
        centres = ((f'{section}["{own}"]', table.centre_m(table.capacity_m3)[2]) for own, table in tables.items())
        under += [(key, z) for key, z in centres if z < keel - 0.01 * spec.dimensions.length_bp_m]
    for key, z in under:
        yield key, msg("A height of {height:g} m is at her keel or under it. Give it above the baseline.", height=z)


def _booms(vessel: Vessel) -> Iterator[_Fault]:
    """A boom may land its load in a 'tween deck, but not far down in her."""
    spec, deck_m = vessel.spec, lowest_deck_m(vessel)
    for boom in spec.booms if spec.hull_form.decked else ():
        if (z := _lowest_head_m(boom)) < deck_m - _UNDER_DECK_M:
            yield f'booms["{boom.id}"]', _under_deck(z)
        for deck in spec.decks:
            if deck.id == boom.landing_deck and deck.centre_m[2] < deck_m / 3:
                yield f'decks["{deck.id}"].centre_m', _under_deck(deck.centre_m[2])


def _lowest_head_m(boom: Boom) -> float:
    return min(at.head_m[2] for at in (boom, *boom.positions))


def _under_deck(z_m: float) -> Message:
    return msg("A height of {height:g} m is under her deck. Give it above the baseline.", height=round(z_m, 2))


def _side(vessel: Vessel) -> Iterator[_Fault]:
    """A hull or a deck edge that is taken to the top of her bulwark. A poop or a bridge would not run her length."""
    if not (vessel.shapes and vessel.spec.deck_edge):
        return
    places = [vessel.spec.dimensions.length_bp_m * share for share in (0.5, 0.2, 0.8)]
    edges = {x: edge_at_m(vessel.spec.deck_edge, x) for x in places}
    for solid, sign in ((vessel.shapes.hull, 1), (vessel.shapes.buoyant(), -1)):
        heights = [(side_height_m(solid, x, abs(y)), z) for x, (y, z) in edges.items()]
        if all(side and sign * (side - edge) > max(_SIDE_SHARE * edge, _LEAST_SIDE_M) for side, edge in heights):
            cause = msg(
                "Amidships this is {edge:.2f} m high, but the hull's side is {side:.2f} m. Neither may hold a bulwark. "
                "Give a closed superstructure in geometry.bodies.",
                side=heights[0][0] or 0.0,
                edge=heights[0][1],
            )
            yield "deck_edge", cause


def _icing(vessel: Vessel) -> Iterator[_Fault]:
    spec, size = vessel.spec, vessel.spec.dimensions
    if not (spec.icing and spec.icing.decks):
        return
    area_m2, plan_m2 = sum(deck.area_m2 for deck in spec.icing.decks), size.length_bp_m * (size.breadth_m or 0)
    mean_m = sum(deck.area_m2 * deck.centre_m[2] for deck in spec.icing.decks) / area_m2
    if spec.hull_form.decked and mean_m < lowest_deck_m(vessel) - _UNDER_DECK_M:
        yield "icing.decks", _under_deck(mean_m)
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
    top_m = max((z for _, z in profile), default=envelope_m(spec.dimensions)[5])
    top_m = max(top_m, vessel.shapes.buoyant().bounds_m[5] if vessel.shapes else 0.0) + _ABOVE_HER_M
    for opening in spec.openings:
        if opening.point_m and (z := opening.point_m[2]) > top_m:
            cause = msg("At z = {z:g} m this lies far above her, where it would never flood her.", z=z)
            fault = opening.fish_hatch or z > 2 * top_m
            yield Remark("place", cause, fault, file=VESSEL_FILE, key=f'openings["{opening.id}"].point_m')


def _amidships_m(vessel: Vessel) -> float:
    return main_deck_m(vessel, vessel.spec.dimensions.length_bp_m / 2)
