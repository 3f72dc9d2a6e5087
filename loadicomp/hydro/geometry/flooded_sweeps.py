"""A flooded state as the kernel takes it: buoyancy lost, and floodwater held."""

from functools import lru_cache
from itertools import chain, combinations_with_replacement
from math import isclose

from ...files.models import Point
from ...loading import Load
from ...solids.immersion import Immersion, is_symmetric
from ...vessel import Vessel
from ...vessel.missing import needed
from ...vessel.shapes import Dropped
from .equilibrium import Floater
from .flooded_spaces import Breach, FloodedSpace, flooded_spaces
from .mirroring import opposite_spaces
from .sweep import Extent, Sweep

# For each compartment of a breach: the water that it holds, or None where it is open to the sea.
Held = tuple[float | None, ...]
_STEP_DEG = 10.0
_TOLERANCE = 6e-5
_SAME_WATER = 2e-5
# A stage's short curve only shows that it is far from its limits, so its GZ may be out by this share.
_STAGE_SHARE, _SHORT_DEG = 0.005, 60


class FloodedSweeps:
    """A flooded state's sweep without each set of bodies that may drop out, made once."""

    def __init__(self, vessel: Vessel, load: Load, breach: Breach, held_m3: Held, extent: Extent) -> None:
        self._state, self._extent = (vessel, load, breach, held_m3), extent
        self._made: dict[Dropped, Sweep] = {}

    def __call__(self, dropped: Dropped) -> Sweep:
        if dropped not in self._made:
            floater, symmetric = floater_of(*self._state, dropped)
            self._made[dropped] = Sweep(floater, self._extent, symmetric)
        return self._made[dropped]


def floater_of(vessel: Vessel, load: Load, breach: Breach, held_m3: Held, dropped: Dropped) -> tuple[Floater, bool]:
    """And whether her solids and her floodwater are symmetric."""
    buoyancy, spaces, opposites = _solids(vessel, breach, tuple([held is None for held in held_m3]), dropped)
    floodwater = [
        (space.immersion, held)
        for space, held in zip(spaces, held_m3, strict=True)
        if held and space.parts and held > 1e-6 * space.capacity_m3
    ]
    symmetric = opposites is not None and all(
        isclose(held_m3[one] or 0, held_m3[other] or 0, rel_tol=_SAME_WATER) for one, other in opposites
    )
    return Floater(buoyancy, load.mass_t / load.water_density_t_m3, load.centre_m, floodwater), symmetric


@lru_cache(maxsize=256)
def extent_of(reach_deg: float | None, is_stage: bool, inlets_m: tuple[Point, ...] = ()) -> Extent:
    is_short = is_stage and reach_deg is not None and reach_deg < _SHORT_DEG
    return Extent(reach_deg, _STEP_DEG, _TOLERANCE, _STAGE_SHARE if is_short else 0.0, inlets_m)


@lru_cache(maxsize=2048)
def _solids(
    vessel: Vessel, breach: Breach, is_open: tuple[bool, ...], dropped: Dropped
) -> tuple[Immersion, tuple[FloodedSpace, ...], tuple[tuple[int, int], ...] | None]:
    """Her buoyancy less what is open to the sea; the breach's spaces; and, where all that is symmetric, the pairs of
    them that lie opposite each other."""
    hull, spaces = needed(vessel.shapes, "geometry").buoyant(dropped), flooded_spaces(vessel, breach, dropped)
    lost = [part for space, opened in zip(spaces, is_open, strict=True) if opened for part in space.parts]
    buoyancy = Immersion([(hull, 1.0), *((solid, -permeability) for solid, permeability in lost)])
    pairs = [
        (one, other)
        for one, other in combinations_with_replacement(range(len(spaces)), 2)
        if is_open[one] == is_open[other] and opposite_spaces(spaces[one], spaces[other])
    ]
    symmetric = is_symmetric(hull) and len(set(chain(*pairs))) == len(spaces)
    return buoyancy, spaces, tuple(pair for pair in pairs if pair[0] != pair[1]) if symmetric else None
