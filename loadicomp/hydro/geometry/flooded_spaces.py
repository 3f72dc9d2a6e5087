"""The solids that a breach opens to the sea, with no volume counted twice."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from ...files import InputError
from ...lazy import cached_property
from ...solids import Solid
from ...solids.immersion import Immersion, Part
from ...vessel import Vessel
from ...vessel.missing import needed
from ...vessel.outfit import Tank
from ...vessel.shapes import Dropped
from ...vessel.spec import unknown_id

# A compartment's id, and whether its mirror image is meant.
Opened = tuple[str, bool]

TANK_PERMEABILITY = 0.95  # HSC 2.6.2


class Breach(NamedTuple):
    """The tanks in `kept` hold their contents and take no water, though they lie in a flooded compartment."""

    compartments: tuple[Opened, ...]
    kept: frozenset[str] = frozenset()


@dataclass(frozen=True, eq=False)
class FloodedSpace:
    """One compartment with its tanks, as solids that do not overlap, each with its permeability."""

    parts: tuple[Part, ...]

    @cached_property
    def capacity_m3(self) -> float:
        return sum(solid.volume_m3 * permeability for solid, permeability in self.parts)

    @cached_property
    def immersion(self) -> Immersion:
        return Immersion(self.parts)

    def water_m3(self, surface: tuple[float, float, float]) -> float:
        """Up to that surface."""
        return max(self.immersion.volume_below_m3(surface), 0.0) if self.parts else 0.0


@lru_cache(maxsize=1024)
def tanks_in(vessel: Vessel, opened: tuple[Opened, ...]) -> Mapping[str, Opened]:
    """Each breached tank's id, and the first compartment that lists it. A mirror image has its tanks' twins."""
    compartments = {each.id: each for each in vessel.spec.compartments}
    tanks = {tank.id: tank for tank in vessel.spec.tanks}
    found: dict[str, Opened] = {}
    for compartment_id, mirrored in opened:
        if compartment_id not in compartments:
            raise InputError(unknown_id(compartment_id, vessel.spec.compartments), place="compartments")
        for tank_id in compartments[compartment_id].tanks:
            if twin := _twin(vessel, tanks[tank_id]) if mirrored else tank_id:
                found.setdefault(twin, (compartment_id, mirrored))
    return found


def _twin(vessel: Vessel, tank: Tank) -> str | None:
    """Its declared pair, or the tank whose centre is at its own mirrored: itself, on the centreline."""
    for other in vessel.spec.tanks:
        if tank.pair == other.id or other.pair == tank.id:
            return other.id
    table = vessel.tank_tables[tank.id]
    wanted = table.rows[-1, 2:5] * (1, -1, 1)
    gap, nearest = min(
        (float(np.linalg.norm(other.rows[-1, 2:5] - wanted)), other_id)
        for other_id, other in vessel.tank_tables.items()
    )
    return nearest if gap < table.capacity_m3 ** (1 / 3) / 2 else None


@lru_cache(maxsize=1024)
def flooded_spaces(vessel: Vessel, breach: Breach, dropped: Dropped) -> tuple[FloodedSpace, ...]:
    """In the order of the breach's compartments. Where two overlap, the greater permeability holds."""
    shapes = needed(vessel.shapes, "geometry")
    permeabilities = {each.id: each.permeability for each in vessel.spec.compartments}
    parts: dict[Opened, list[Part]] = {opened: [] for opened in breach.compartments}
    unshaped: dict[Opened, list[tuple[float, float]]] = {opened: [] for opened in breach.compartments}
    taken: list[Solid] = []

    def untaken(solid: Solid) -> Solid:
        rest = solid
        for other in taken:
            if _overlap(solid, other):
                rest = _less(rest, other)
        taken.append(solid)
        return rest

    for tank_id, opened in tanks_in(vessel, breach.compartments).items():
        in_tank = 0.0 if tank_id in breach.kept else TANK_PERMEABILITY
        if solid := vessel.spaces.tanks.get(tank_id):
            parts[opened].append((untaken(_common(solid, shapes.buoyant(dropped))), in_tank))
        else:
            unshaped[opened].append((vessel.tank_tables[tank_id].capacity_m3, in_tank))
    for opened in sorted(breach.compartments, key=lambda opened: -permeabilities[opened[0]]):
        whole = shapes.compartment(*opened, dropped)
        # A tank known only by its table has no place in the compartment, so it is spread through it.
        rest_m3 = max(whole.volume_m3 - sum(volume for volume, _ in unshaped[opened]), 1e-9)
        shares = [(rest_m3, permeabilities[opened[0]]), *unshaped[opened]]
        mean = sum(volume * each for volume, each in shares) / sum(volume for volume, _ in shares)
        parts[opened].append((untaken(whole), mean))
    return tuple(
        FloodedSpace(tuple((solid, weight) for solid, weight in space if weight > 0 and not solid.is_empty))
        for space in parts.values()
    )


_overlap = lru_cache(maxsize=4096)(Solid.overlaps)
_less = lru_cache(maxsize=512)(Solid.__sub__)
_common = lru_cache(maxsize=512)(Solid.__and__)
