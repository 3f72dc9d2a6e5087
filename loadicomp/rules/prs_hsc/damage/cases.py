"""A vessel's damage cases: those that her data lists, or else those that the extents of 2.7 give. On both sides.

Nothing here depends on the load, so it is worked out once for a vessel.
"""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from ....hydro.floating import Undetermined
from ....solids import Solid
from ....text import Message, msg
from ....vessel import Vessel
from ....vessel.hsc_parameters import HscParameters
from ....vessel.missing import missing, needed
from ....vessel.shapes import Shapes
from .bottom import Bottom
from .extents import Extents, end_damage, side_damage
from .stations import Stations

MIRRORED = ":mirrored"
# A compartment's id, and whether its mirror image is meant.
Opened = tuple[str, bool]
# Two solids whose bounds, centres and volumes agree to this share of their size are alike.
_ALIKE = 2e-3


@dataclass(frozen=True, slots=True)
class Damage:
    """Compartments flooded together. `full_raking` is judged by 4.2, in place of the usual criteria."""

    id: str
    label: Message
    opened: tuple[Opened, ...]
    full_raking: bool = False


@dataclass(frozen=True, slots=True)
class DamageCases:
    """`incomplete` says why a damage that the rules assume may be none of these."""

    each: tuple[Damage, ...]
    incomplete: Message | None = None


@lru_cache(maxsize=16)
def damage_cases(vessel: Vessel) -> DamageCases:
    """Raises `Undetermined` where her data gives none."""
    spec, shapes = vessel.spec, needed(vessel.shapes, "geometry")
    if spec.damage_cases:
        return DamageCases(tuple(_listed(vessel, shapes)))
    craft = needed(spec.rules.prs_hsc, "damage_cases")
    if not spec.compartments:
        raise missing("compartments")
    return _generated(vessel, shapes, craft)


def compartment_label(vessel: Vessel, opened: Opened) -> Message:
    label = next(each.label for each in vessel.spec.compartments if each.id == opened[0])
    return _mirrored(label) if opened[1] else label


def extents_of(vessel: Vessel) -> tuple[Extents, Solid]:
    """And her part below the design waterline, which is level at the load line."""
    hull = needed(vessel.shapes, "geometry").buoyant()
    draught = needed(vessel.spec.limits.max_draught_m, "limits.max_draught_m")
    aft, forward, port, starboard, keel, _ = hull.bounds_m
    if draught <= keel:
        raise Undetermined(msg("No part of the hull is below limits.max_draught_m."))
    underwater = hull & Solid.box((aft - 1, forward + 1, port - 1, starboard + 1, keel - 1, draught))
    return Extents(underwater.volume_m3, underwater.bounds_m[1] - underwater.bounds_m[0], draught), underwater


def _listed(vessel: Vessel, shapes: Shapes) -> Iterator[Damage]:
    """Each under its own id; then each mirror image that is not among them."""
    craft = vessel.spec.rules.prs_hsc
    raking = craft.full_raking_cases if craft else ()
    listed = [
        Damage(
            case.id, case.label, tuple((each, False) for each in dict.fromkeys(case.compartments)), case.id in raking
        )
        for case in vessel.spec.damage_cases
    ]
    yield from listed
    known = {(frozenset(damage.opened), damage.full_raking) for damage in listed}
    opposite = {each.id: _opposite(vessel, shapes, each.id) for each in vessel.spec.compartments}
    for damage in listed:
        opened = tuple(opposite[each] for each, _ in damage.opened)
        if (frozenset(opened), damage.full_raking) not in known:
            yield Damage(damage.id + MIRRORED, _mirrored(damage.label), opened, damage.full_raking)


def _opposite(vessel: Vessel, shapes: Shapes, compartment_id: str) -> Opened:
    """The compartment that lies where its mirror image does (itself, if it spans her); or else that image."""
    image = shapes.compartment(compartment_id, mirrored=True)
    ids = (compartment_id, *(each.id for each in vessel.spec.compartments))
    twin = next((each for each in ids if _alike(shapes.compartment(each), image)), None)
    return (compartment_id, True) if twin is None else (twin, False)


def _alike(one: Solid, other: Solid) -> bool:
    if abs(one.volume_m3 - other.volume_m3) > _ALIKE * one.volume_m3:
        return False
    gaps = np.subtract((*one.bounds_m, *one.centre_m), (*other.bounds_m, *other.centre_m))
    return bool(np.abs(gaps).max() < _ALIKE * one.volume_m3 ** (1 / 3))


def _generated(vessel: Vessel, shapes: Shapes, craft: HscParameters) -> DamageCases:
    extents, underwater = extents_of(vessel)
    spaces = _spaces(vessel, shapes)
    stations = Stations(shapes.buoyant(), [shapes.compartment(*opened) for opened in spaces])
    bottom = Bottom(stations, extents, underwater, craft.raking_limit_m)
    labels = [compartment_label(vessel, opened) for opened in spaces]

    def cases(cause: Message, sets: Iterable[int], full_raking: bool = False) -> Iterator[Damage]:
        for indices in sorted([index for index in range(len(spaces)) if bits >> index & 1] for bits in sets):
            opened = tuple(spaces[index] for index in indices)
            name = "+".join(each + MIRRORED * mirrored for each, mirrored in opened)
            label = Message("{cause}: {names}", {"cause": cause, "names": tuple(labels[index] for index in indices)})
            yield Damage("full-raking:" * full_raking + name, label, opened, full_raking)

    found: list[Damage] = []
    seen: set[int] = set()
    for cause, sets in (
        (msg("Side damage"), side_damage(stations, extents, 1) | side_damage(stations, extents, -1)),
        (msg("Bow damage"), end_damage(stations, extents.length_m, 1)),
        (msg("Stern damage"), end_damage(stations, extents.penetration_m, -1)),
        (msg("Bottom damage"), bottom.other()),
        (msg("Raking damage"), bottom.raking()),
    ):
        found += cases(cause, sets - seen)
        seen |= sets
    if craft.service == "passenger-b":
        found += cases(msg("Full-length raking"), bottom.full_raking(), full_raking=True)
    if stations.undivided_m is None:
        return DamageCases(tuple(found))
    x, y, z = stations.undivided_m
    gap = msg(
        "Damage can reach a part of the hull that is in none of the compartments, at x = {x:.2f} m, y = {y:.2f} m, "
        "z = {z:.2f} m.",
        x=x,
        y=y,
        z=z,
    )
    return DamageCases(tuple(found), gap)


def _spaces(vessel: Vessel, shapes: Shapes) -> list[Opened]:
    """Her compartments, and the mirror image of each whose other side is not described."""
    ids = [each.id for each in vessel.spec.compartments]
    images = (
        each
        for each in ids
        if not (image := shapes.compartment(each, mirrored=True)).is_empty
        and not any(_alike(shapes.compartment(other), image) for other in ids)
        and not shapes.touched_by(image)
    )
    return [*((each, False) for each in ids), *((each, True) for each in images)]


def _mirrored(label: Message) -> Message:
    return msg("{name} (mirror image)", name=label)
