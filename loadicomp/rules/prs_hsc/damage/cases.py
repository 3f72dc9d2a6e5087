"""A vessel's damage cases: those that her data lists, and those that the extents of 2.7 give. On both sides.

Nothing here depends on the load, so it is worked out once for a vessel.
"""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from functools import lru_cache

import numpy as np

from ....hydro.floating import Array, Undetermined
from ....lazy import cached_property
from ....solids import Solid
from ....solids.immersion import is_symmetric
from ....text import Message, msg
from ....vessel import Vessel, VesselSpec
from ....vessel.geometry_spec import Compartment, DamageCase
from ....vessel.missing import missing, needed
from ....vessel.shapes import Shapes
from ..parameters import HscParameters
from .bottom import Bottom
from .extents import design_extents, end_damage, side_damage
from .stations import HAIR_M, Stations
from .subdivision import subdivision_fault

MIRRORED = ":mirrored"
# The clause that an approval waives, where the listed cases are to replace those of the rule.
OWN_CASES = "damage-extents"
# A compartment's id, and whether its mirror image is meant.
Opened = tuple[str, bool]
# Two solids whose volumes, centres and spreads agree to this share of their size are alike.
_ALIKE = 2e-3


@dataclass(frozen=True, slots=True)
class Damage:
    """Compartments flooded together. `full_raking` is judged by 4.2, in place of the usual criteria.

    `opposite` is the index of an earlier case that opens the same compartments on the other side. `image` has the
    compartment opposite each of its own.
    """

    id: str
    label: Message
    opened: tuple[Opened, ...]
    full_raking: bool = False
    opposite: int | None = None
    image: tuple[Opened, ...] = ()


@dataclass(frozen=True, slots=True)
class DamageCases:
    """`incomplete` says why these cannot give a pass: a damage that the rules assume may be none of them, or her
    compartments' data is at fault. `spaces` are all that can flood."""

    each: tuple[Damage, ...]
    incomplete: Message | None = None
    spaces: tuple[Opened, ...] = ()


@lru_cache(maxsize=16)
def damage_cases(vessel: Vessel) -> DamageCases:
    """Raises `Undetermined` where her data gives none."""
    spec, shapes = vessel.spec, needed(vessel.shapes, "geometry")
    craft = spec.rules.of(HscParameters)
    if not spec.damage_cases and not (craft and spec.compartments):
        raise missing("compartments" if craft else "damage_cases")
    generated = craft is not None and not (spec.damage_cases and lists_replace_the_rule(spec))
    hull = _Subdivision(shapes, spec.compartments)
    cases = _cases(hull, spec.damage_cases, craft, generated, spec.limits.max_draught_m)
    fault = subdivision_fault(vessel, cases.spaces) if craft else None
    return replace(cases, incomplete=fault) if fault else cases


def lists_replace_the_rule(spec: VesselSpec) -> bool:
    wanted = f"{HscParameters.id}/{OWN_CASES}"
    return any(each.criterion == wanted and each.waived and each.when is None for each in spec.approvals)


def compartment_label(compartments: Iterable[Compartment], opened: Opened) -> Message:
    label = next(each.label for each in compartments if each.id == opened[0])
    return _mirrored(label) if opened[1] else label


def together(labels: Iterable[Message]) -> Message:
    """Joined by plus signs, as a name may have a comma of its own."""
    first, *rest = labels
    if not rest:
        return first
    half = len(rest) // 2  # Halved, so that a long list is not nested deeply.
    return Message("{one} + {other}", {"one": together([first, *rest[:half]]), "other": together(rest[half:])})


@dataclass(frozen=True)
class _Subdivision:
    shapes: Shapes
    compartments: tuple[Compartment, ...]

    def opposite(self, opened: Opened) -> Opened:
        """The compartment that lies where its mirror image does (itself, if it spans her); or else that image."""
        return (opened[0], False) if opened[1] else self._opposites[opened[0]]

    def mirror_images(self, sets: Iterable[int]) -> set[int]:
        """Of sets of her `spaces`, where her hull is symmetric. The search for damage steps along the edges of her
        mesh, which differ between the sides, and may find on one side a narrow chance that it misses on the other."""
        if not is_symmetric(self.shapes.buoyant()):
            return set()
        bit_of = {opened: 1 << index for index, opened in enumerate(self.spaces)}
        images = ([self.opposite(opened) for opened, bit in bit_of.items() if bits & bit] for bits in sets)
        return {sum({bit_of[each] for each in image}) for image in images if bit_of.keys() >= set(image)}

    @cached_property
    def spaces(self) -> list[Opened]:
        """Her compartments, and the mirror image of each whose other side is not described."""
        images = (
            opened
            for opened in self._opposites.values()
            if opened[1]
            and not (image := self.shapes.compartment(*opened)).is_empty
            and not self.shapes.touched_by(image)
        )
        return [*((each.id, False) for each in self.compartments), *images]

    @cached_property
    def _opposites(self) -> dict[str, Opened]:
        solids = {each.id: self.shapes.compartment(each.id) for each in self.compartments}
        found = {}
        for own in solids:
            image = self.shapes.compartment(own, mirrored=True)
            twin = next((each for each in (own, *solids) if _alike(solids[each], image)), None)
            found[own] = (own, True) if twin is None else (twin, False)
        return found


@lru_cache(maxsize=16)
def _cases(
    hull: _Subdivision,
    listed: tuple[DamageCase, ...],
    craft: HscParameters | None,
    generated: bool,
    draught_m: float | None,
) -> DamageCases:
    """Not keyed by the vessel, of which a search for her margins makes many copies."""
    cases = DamageCases(tuple(_listed(hull, listed, craft.full_raking_cases if craft else ())))
    if craft and generated:
        try:
            cases = _added(cases.each, _generated(hull, craft, needed(draught_m, "limits.max_draught_m")))
        except Undetermined as unknown:
            if not listed:
                raise
            cases = replace(cases, incomplete=unknown.reason)
    earlier: dict[frozenset[Opened], int] = {}
    paired: list[Damage] = []
    for index, damage in enumerate(cases.each):
        opposite = earlier.get(frozenset(map(hull.opposite, damage.opened)))
        order = [] if opposite is None else [hull.opposite(each) for each in paired[opposite].opened]
        # In the other's order, in which the two are compared.
        opened = tuple(order) if sorted(order) == sorted(damage.opened) else damage.opened
        paired.append(replace(damage, opened=opened, opposite=opposite, image=tuple(map(hull.opposite, opened))))
        earlier.setdefault(frozenset(damage.opened), index)
    return replace(cases, each=tuple(paired), spaces=tuple(hull.spaces))


def _added(listed: tuple[Damage, ...], generated: DamageCases) -> DamageCases:
    """The listed cases keep their ids, and stand for the same ones among the generated."""
    known, ids = {(frozenset(each.opened), each.full_raking) for each in listed}, {each.id for each in listed}
    others = (each for each in generated.each if (frozenset(each.opened), each.full_raking) not in known)
    renamed = (replace(each, id=f"rule:{each.id}") if each.id in ids else each for each in others)
    return replace(generated, each=(*listed, *renamed))


def _listed(hull: _Subdivision, cases: Iterable[DamageCase], raking: tuple[str, ...]) -> Iterator[Damage]:
    """Each under its own id; then each mirror image that is not among them."""
    listed = [
        Damage(
            case.id, case.label, tuple((each, False) for each in dict.fromkeys(case.compartments)), case.id in raking
        )
        for case in cases
    ]
    yield from listed
    known = {(frozenset(damage.opened), damage.full_raking) for damage in listed}
    for damage in listed:
        opened = tuple(map(hull.opposite, damage.opened))
        if (frozenset(opened), damage.full_raking) not in known:
            yield Damage(damage.id + MIRRORED, _mirrored(damage.label), opened, damage.full_raking)


def _alike(one: Solid, other: Solid) -> bool:
    if abs(one.volume_m3 - other.volume_m3) > _ALIKE * one.volume_m3:
        return False
    return bool(np.abs(_spread_m(one) - _spread_m(other)).max() < _ALIKE * one.volume_m3 ** (1 / 3))


def _spread_m(solid: Solid) -> Array:
    """Its centre, and its spread along each axis. Its bounds would not do: a cut may leave a flap of no volume."""
    means = solid.moments[1:7] / solid.volume_m3
    return np.append(means[:3], np.sqrt(np.maximum(means[3:] - means[:3] ** 2, 0)))


def _generated(hull: _Subdivision, craft: HscParameters, draught_m: float) -> DamageCases:
    extents, underwater = design_extents(hull.shapes.buoyant(), draught_m)
    spaces = hull.spaces
    stations = Stations(hull.shapes.buoyant(), [hull.shapes.compartment(*opened) for opened in spaces])
    bottom = Bottom(stations, extents, underwater, craft.raking_limit_m)
    labels = [compartment_label(hull.compartments, opened) for opened in spaces]

    def cases(cause: Message, sets: Iterable[int], full_raking: bool = False) -> Iterator[Damage]:
        for indices in sorted([index for index in range(len(spaces)) if bits >> index & 1] for bits in sets):
            opened = tuple(spaces[index] for index in indices)
            name = "+".join(each + MIRRORED * mirrored for each, mirrored in opened)
            label = Message("{cause}: {names}", {"cause": cause, "names": together(labels[index] for index in indices)})
            yield Damage("full-raking:" * full_raking + name, label, opened, full_raking)

    neighbours = _neighbours(stations.bounds_m, [each in craft.unvented_voids for each, _ in spaces])

    def with_voids(sets: set[int]) -> set[int]:
        """2.6.5.2: each also with the unvented voids next to it."""
        sets = sets | hull.mirror_images(sets)
        return sets | {bits | sum(void for void, beside in neighbours.items() if bits & beside) for bits in sets}

    found: list[Damage] = []
    seen: set[int] = set()
    for cause, sets in (
        (msg("Side damage"), side_damage(stations, extents, 1) | side_damage(stations, extents, -1)),
        (msg("Bow damage"), end_damage(stations, extents.length_m, 1)),
        (msg("Stern damage"), end_damage(stations, extents.penetration_m, -1)),
        (msg("Bottom damage"), bottom.other()),
        (msg("Raking damage"), bottom.raking()),
    ):
        found += cases(cause, with_voids(sets) - seen)
        seen |= with_voids(sets)
    if craft.service == "passenger-b":
        found += cases(msg("Full-length raking"), with_voids(bottom.full_raking()), full_raking=True)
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


def _neighbours(bounds_m: Array, wanted: list[bool]) -> dict[int, int]:
    """For each wanted compartment's bit, the set of those whose bounds meet its own over an area."""
    found = {}
    for index in np.flatnonzero(wanted).tolist():
        shared = np.minimum(bounds_m[:, 1::2], bounds_m[index, 1::2]) - np.maximum(
            bounds_m[:, ::2], bounds_m[index, ::2]
        )
        meets = (shared > -HAIR_M).all(axis=1) & ((shared > HAIR_M).sum(axis=1) >= 2)
        found[1 << index] = sum(1 << other for other in np.flatnonzero(meets).tolist())
    return found


def _mirrored(label: Message) -> Message:
    return msg("{name} (mirror image)", name=label)
