"""What is wrong in a vessel's shapes and particulars, though they could be read. She opens, but cannot pass."""

from collections.abc import Iterator
from itertools import combinations
from weakref import WeakKeyDictionary

from ..files import InputError
from ..files.models import Box
from ..meshes.remarks import Remark, extents
from ..solids import Solid
from ..text import Message, msg
from .dimensions import against_dimensions, envelope_m
from .model import VESSEL_FILE, Vessel
from .particulars import contradictions
from .shapes import Shapes
from .spaces import Spaces
from .spec import SEA_WATER_T_M3, VesselSpec

# Shares of a tank's volume. Two meshes of one curved bulkhead, or of the shell, never quite agree.
_OVERLAP = 0.01
_OUTSIDE = 0.05
# Of her light displacement: a bar keel, a skeg or a sonar dome may hang below the baseline, but not her bottom.
_BELOW_BASELINE = 0.08
# Of her height: a model may lack the bar keel.
_ABOVE_BASELINE = 0.05
# Of her length: a mesh that is smaller every way was drawn in a greater unit than is stated.
_LEAST_SIZE = 0.004

# By her spaces, which the trial vessels of a search share with her.
_FOUND: WeakKeyDictionary[Spaces, tuple[Remark, ...]] = WeakKeyDictionary()


def faults(vessel: Vessel) -> tuple[Message, ...]:
    """Each names its file or key. They are found once."""
    return tuple(remark.message for remark in shape_remarks(vessel) if remark.fault)


def shape_remarks(vessel: Vessel) -> tuple[Remark, ...]:
    """Her faults, and with them what is only doubtful and what was mended."""
    if vessel.spaces not in _FOUND:
        found = [*(vessel.shapes.remarks if vessel.shapes else ()), *vessel.spaces.remarks]
        try:
            found += _baseline(vessel.spec, vessel.shapes) if vessel.shapes else ()
            found += against_dimensions(vessel.spec, vessel.shapes) if vessel.shapes else ()
            found += _places(vessel)
            found += contradictions(vessel)
            found += _overlaps(vessel.spaces)
        except InputError as error:
            found.append(Remark("place", error.cause, fault=True, file=VESSEL_FILE, key="geometry"))
        _FOUND[vessel.spaces] = tuple(dict.fromkeys(found))
    return _FOUND[vessel.spaces]


def _baseline(spec: VesselSpec, shapes: Shapes) -> Iterator[Remark]:
    """Draughts, and with them the wind's lever and her roll, count from z = 0."""
    hull = shapes.buoyant()
    aft, forward, port, starboard, keel, top = hull.bounds_m
    light_m3 = min(spec.lightship.mass_t / SEA_WATER_T_M3, hull.volume_m3)
    sunk = keel < -0.02 and (
        (hull & Solid.box([aft - 1, forward + 1, port - 1, starboard + 1, keel - 1, 0])).volume_m3
        > _BELOW_BASELINE * light_m3
    )
    if sunk or keel > max(0.05, _ABOVE_BASELINE * (top - keel)):
        cause = msg(
            "She has her keel at z = {keel:.3f} m, but z must count from the baseline there. Check geometry.axes, or "
            "add {shift:.3f} m to the z of geometry.origin_m and to every height that was measured the same way.",
            keel=keel,
            shift=-keel,
        )
        box = (aft, forward, port, starboard, min(keel, 0.0), max(keel, 0.0))
        yield Remark("baseline", cause, True, box, VESSEL_FILE, "geometry.origin_m")


def _places(vessel: Vessel) -> Iterator[Remark]:
    size, shapes = vessel.spec.dimensions, vessel.shapes
    envelope = envelope_m(size)
    meshes = {("tanks", each.id) for each in vessel.spec.tanks if each.mesh}
    meshes |= {("holds", each.id) for each in vessel.spec.holds if each.mesh}
    if shapes and vessel.spec.geometry:
        meshes |= {("geometry.bodies", each.id) for each in vessel.spec.geometry.bodies if each.mesh}
    solids = {"tanks": vessel.spaces.tanks, "holds": vessel.spaces.holds, "geometry.bodies": shapes and shapes.bodies}
    for section, by_id in solids.items():
        for own, solid in (by_id or {}).items():
            is_mesh, is_body = (section, own) in meshes, section == "geometry.bodies"
            # A box was cut by the hull; a body may be a float far abeam.
            if is_mesh or not shapes:
                room = _grown(envelope, size.length_bp_m / 2) if is_body else envelope
                cause = _misplaced(solid, room, size.length_bp_m if is_mesh else 0.0, None if is_body else shapes)
                if cause:
                    yield Remark("place", cause, True, solid.bounds_m, VESSEL_FILE, f'{section}["{own}"]')
    for section, spaces, tables in (
        ("tanks", vessel.spec.tanks, vessel.tank_tables),
        ("holds", vessel.spec.holds, vessel.hold_tables),
    ):
        for space in spaces:
            x, y, z = tables[space.id].centre_m(tables[space.id].capacity_m3)
            if space.table and not _is_within((x, x, y, y, z, z), envelope):
                cause = msg("Its centre, at [{x:g}, {y:g}, {z:g}] m, is outside the vessel.", x=x, y=y, z=z)
                yield Remark("centre", cause, True, (x, x, y, y, z, z), VESSEL_FILE, f'{section}["{space.id}"]')


def _misplaced(solid: Solid, envelope: Box, length_m: float, shapes: Shapes | None) -> Message | None:
    box, (x, y, z) = solid.bounds_m, solid.centre_m
    longest = max(box[low + 1] - box[low] for low in (0, 2, 4))
    # A mesh against the shell may pass the moulded breadth by a little. A box that does was meant to be cut by a hull.
    margin = 0.05 * envelope[3] if length_m else 0.005
    outside = not (_is_within(box, _grown(envelope, margin)) and _is_within((x, x, y, y, z, z), envelope))
    if longest < _LEAST_SIZE * length_m:
        return msg("This mesh is only {size:g} m across. Check geometry.units.", size=round(longest, 6))
    if shapes and not (outside and longest > length_m) and (part := solid - shapes.buoyant()).volume_m3 > 0:
        share = part.volume_m3 / solid.volume_m3
        if share > _OUTSIDE and (outside or not _stands_on_deck(part, shapes.buoyant())):
            return msg(
                "{percent:.0f} % of this lies outside the hull, at {where}. Check geometry.units, geometry.axes and "
                "geometry.origin_m, which hold for every mesh.",
                percent=100 * share,
                where=extents(part.bounds_m),
            )
    if outside and (not shapes or longest > length_m):
        return msg(
            "This reaches outside the vessel: it lies at {where}. For a mesh, check geometry.units, geometry.axes and "
            "geometry.origin_m.",
            where=extents(box),
        )
    return None


def _stands_on_deck(part: Solid, hull: Solid) -> bool:
    """The hull lies under its centre, and not over it."""
    (x, y, z), (*_, keel, top) = part.centre_m, hull.bounds_m
    under, over = (
        low < high and not (hull & Solid.box([x - 0.005, x + 0.005, y - 0.005, y + 0.005, low, high])).is_empty
        for low, high in ((keel, z), (z, top))
    )
    return under and not over


def _grown(box: Box, by_m: float) -> Box:
    x0, x1, y0, y1, z0, z1 = box
    return x0 - by_m, x1 + by_m, y0 - by_m, y1 + by_m, z0 - by_m, z1 + by_m


def _is_within(inner: Box, outer: Box) -> bool:
    return all(outer[low] <= inner[low] and inner[low + 1] <= outer[low + 1] for low in (0, 2, 4))


def _overlaps(spaces: Spaces) -> Iterator[Remark]:
    """Two holds may be two ways to stow one space. But nothing else can lie where a tank does."""
    every = [(f'tanks["{own}"]', solid) for own, solid in spaces.tanks.items()]
    every += [(f'holds["{own}"]', solid) for own, solid in spaces.holds.items()]
    for (first, one), (second, other) in combinations(every, 2):
        if one.overlaps(other) and (shared := one & other).volume_m3 > _OVERLAP * min(one.volume_m3, other.volume_m3):
            cause = msg(
                "This shares {volume:.3f} m³ with {other}, at {where}: the same space could be filled twice.",
                volume=shared.volume_m3,
                other=first,
                where=extents(shared.bounds_m),
            )
            yield Remark("overlap", cause, first.startswith("tanks"), shared.bounds_m, VESSEL_FILE, second)
