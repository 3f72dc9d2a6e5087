"""The vessel's solids: her hull and other buoyant bodies, and her compartments."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import partial, reduce
from operator import or_

from ..files import InputError
from ..files.models import Box
from ..lazy import cached_property
from ..meshes import Placement, read_solid
from ..meshes.reading import kind_of
from ..meshes.remarks import Remark
from ..solids import Solid
from ..solids.solid import Array
from ..text import Message, msg
from .geometry_spec import DIRECTIONS, METRES, Body, GeometrySpec, Region
from .missing import needed
from .outfit import Tank, TankOrHold
from .spec import VesselSpec

Read = Callable[[str], bytes]
Dropped = frozenset[str]
INTACT: Dropped = frozenset()


class Shapes:
    """Every file is read, and every shape checked, when this is built. Solids are in the vessel's axes."""

    def __init__(self, spec: VesselSpec, read: Read) -> None:
        geometry = needed(spec.geometry, "geometry")
        file = needed(geometry.hull, "geometry.hull")
        self._length_m = spec.dimensions.length_bp_m
        self.placement = placement_of(geometry)
        self.remarks: list[Remark] = []
        self.hull = read_solid(
            read(file),
            file,
            self.placement,
            half=geometry.half,
            deck=geometry.close_deck,
            part=geometry.part,
            remarks=self.remarks,
        )
        self._check_size(file)
        shape = partial(shape_of, placement=self.placement, read=read, remarks=self.remarks)
        self.bodies = {body.id: shape(body, "geometry.bodies") for body in geometry.bodies}
        self._regions = {each.id: shape(each, "compartments") for each in spec.compartments}
        self._buoyant: dict[Dropped, Solid] = {}
        self._compartments: dict[tuple[str, bool, Dropped], Solid] = {}
        with naming(file):
            self.buoyant()
            for compartment in spec.compartments:
                if self.compartment(compartment.id).is_empty:
                    raise _outside_the_hull(compartment, "compartments")

    def buoyant(self, dropped: Dropped = INTACT) -> Solid:
        """The hull and the other bodies as one solid, without those whose ids are `dropped`."""
        if dropped not in self._buoyant:
            bodies = (solid for body_id, solid in self.bodies.items() if body_id not in dropped)
            self._buoyant[dropped] = reduce(or_, bodies, self.hull)
        return self._buoyant[dropped]

    def compartment(self, compartment_id: str, mirrored: bool = False, dropped: Dropped = INTACT) -> Solid:
        """What lies of it inside the vessel; its `bounds_m` are its true extents."""
        key = compartment_id, mirrored, dropped
        if key not in self._compartments:
            region = self._regions[compartment_id]
            self._compartments[key] = self.buoyant(dropped) & (region.mirrored() if mirrored else region)
        return self._compartments[key]

    def touched_by(self, region: Box | Solid) -> tuple[str, ...]:
        """The ids of the compartments that share a volume with the region."""
        solid = region if isinstance(region, Solid) else Solid.box(region)
        return tuple(each for each in self._regions if self.compartment(each).overlaps(solid))

    @cached_property
    def profile(self) -> list[Array]:
        """Polygons of (x, z)."""
        return self.buoyant().outline(1)

    @cached_property
    def plan(self) -> list[Array]:
        """Polygons of (x, y)."""
        return self.buoyant().outline(2)

    def section(self, x_m: float | None = None) -> list[Array]:
        """Polygons of (y, z) at that x, or else amidships."""
        return self.buoyant().outline(0, self._length_m / 2 if x_m is None else x_m)

    @cached_property
    def warnings(self) -> tuple[Message, ...]:
        aft, forward, _, _, keel, _ = self.hull.bounds_m
        if min(forward, self._length_m) - max(aft, 0) > 0.8 * self._length_m:
            return ()
        warning = msg(
            "The hull runs from x = {aft:.2f} m to {forward:.2f} m, with its keel at z = {keel:.2f} m. "
            "Check geometry.axes and geometry.origin_m: x counts from the aft perpendicular and z from the baseline.",
            aft=aft,
            forward=forward,
            keel=keel,
        )
        return (warning,)

    def _check_size(self, file: str) -> None:
        length = self.hull.bounds_m[1] - self.hull.bounds_m[0]
        if not 0.75 < length / self._length_m < 2:
            cause = msg(
                "The hull is {length:g} m long, but length_bp_m is {stated:g} m. "
                "Check geometry.units and geometry.axes.",
                length=round(length, 3),
                stated=self._length_m,
            )
            raise InputError(cause, file)


def placement_of(geometry: GeometrySpec | None) -> Placement:
    if geometry is None:
        return Placement()
    unit = METRES[geometry.units]
    axes = tuple((unit * x, unit * y, unit * z) for x, y, z in map(DIRECTIONS.__getitem__, geometry.axes))
    return Placement(axes, geometry.origin_m, "units" in geometry.model_fields_set)


def cut_to_the_hull(space: TankOrHold, solid: Solid, shapes: Shapes | None) -> Solid:
    """A tank's or a hold's box is cut by the hull where there is one; a mesh is taken as it is."""
    if shapes and space.box_m:
        with naming("vessel.toml"):
            solid = shapes.buoyant() & solid
        if solid.is_empty:
            raise _outside_the_hull(space, "tanks" if isinstance(space, Tank) else "holds")
    return solid


def shape_of(
    thing: Region | TankOrHold, section: str, placement: Placement | None, read: Read, remarks: list[Remark]
) -> Solid:
    if thing.mesh is not None:
        half, deck = (thing.half, thing.close_deck) if isinstance(thing, Body) else (False, False)
        # Of a GHS file, the part with no name would be the hull.
        own = thing.id if kind_of(thing.mesh) == ".gf" and not isinstance(thing, Body) else None
        part = thing.part or own
        return read_solid(read(thing.mesh), thing.mesh, placement, half=half, deck=deck, part=part, remarks=remarks)
    box = needed(thing.box_m, "box_m")
    if any(box[low + 1] - box[low] < 0.001 for low in (0, 2, 4)):
        cause = msg("A box is [x0, x1, y0, y1, z0, z1], with the lesser of each pair first.")
        raise InputError(cause, "vessel.toml", f'{section}["{thing.id}"].box_m')
    solid = Solid.box(box)
    return solid | solid.mirrored() if isinstance(thing, Body) and thing.half else solid


def _outside_the_hull(thing: Region | TankOrHold, section: str) -> InputError:
    return InputError(msg("This lies wholly outside the hull."), "vessel.toml", f'{section}["{thing.id}"]')


@contextmanager
def naming(file: str) -> Iterator[None]:
    try:
        yield
    except InputError as error:
        error.file = error.file or file
        raise
