"""Whether one flooded state is another turned over, port for starboard, so that only one need be solved."""

from functools import lru_cache

from ...loading import Load
from ...solids.immersion import are_mirror_images, is_symmetric
from ...vessel import Vessel
from ...vessel.missing import needed
from ...vessel.shapes import INTACT
from .flooded_spaces import Breach, FloodedSpace, flooded_spaces


@lru_cache(maxsize=4096)
def opposite_breaches(vessel: Vessel, one: Breach, other: Breach, in_order: bool) -> bool:
    mine, theirs = flooded_spaces(vessel, one, INTACT), flooded_spaces(vessel, other, INTACT)
    if len(mine) != len(theirs):
        return False
    if in_order:
        return all(map(opposite_spaces, mine, theirs))
    return all(
        any(opposite_spaces(space, each) for each in others)
        for own, others in ((mine, theirs), (theirs, mine))
        for space in own
    )


def opposite_spaces(one: FloodedSpace, other: FloodedSpace) -> bool:
    """Their parts, which do not overlap, may be in any order: a port and a starboard tank change places."""
    return len(one.parts) == len(other.parts) and all(
        any(abs(weight - twin_weight) < 1e-5 and are_mirror_images(solid, twin) for twin, twin_weight in other.parts)
        for solid, weight in one.parts
    )


@lru_cache(maxsize=16)
def floods_alike(vessel: Vessel) -> bool:
    """Her buoyancy, and every point at which water can get in, are the same to port as to starboard."""
    shapes, bodies = needed(vessel.shapes, "geometry"), needed(vessel.spec.geometry, "geometry").bodies
    points = [*(opening.points_m for opening in vessel.spec.openings), *(body.points_m for body in bodies)]
    drops = [INTACT, *(frozenset([body.id]) for body in bodies if body.points_m)]
    return all({(x, -y, z) for x, y, z in each} == set(each) for each in points) and all(
        is_symmetric(shapes.buoyant(dropped)) for dropped in drops
    )


def loads_alike(one: Load, other: Load) -> bool:
    """The real shift of a liquid, and a line's pull, may differ between the sides though the sums agree."""
    if (
        one.pulls
        or other.pulls
        or one.of("water")
        or other.of("water")
        or "shift" in (one.free_surface_method, other.free_surface_method)
    ):
        return False
    x, y, z = other.centre_m
    mine = one.mass_t / other.mass_t, one.free_surface_correction_m, *one.centre_m
    theirs = 1, other.free_surface_correction_m, x, -y, z
    return (one.open_ids, one.water_density_t_m3) == (other.open_ids, other.water_density_t_m3) and all(
        abs(left - right) < 1e-5 for left, right in zip(mine, theirs, strict=True)
    )
