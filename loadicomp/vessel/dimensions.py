"""Her hull against the dimensions that are stated for her."""

from collections.abc import Iterator

from ..files.models import Box
from ..meshes.remarks import Remark
from ..solids import Solid
from ..text import Message, msg
from .model import VESSEL_FILE
from .shapes import Shapes
from .spec import Dimensions, VesselSpec

# A breadth may be moulded or over her fenders, and a flared bow may be broader than she is amidships.
_BREADTH_DOUBTED = 0.05
_BREADTH_WRONG = 0.1
# 5 % more on the waterline is 16 % more in its inertia.
_WATERLINE_WRONG = 0.05
_DEPTH_DOUBTED = 0.15
_LENGTH_DOUBTED = 0.05
# Of her length between perpendiculars.
_OVERHANGS = 0.35


def against_dimensions(spec: VesselSpec, shapes: Shapes) -> Iterator[Remark]:
    """A hull that is too broad is stiffer than she is, so that is a fault."""
    yield from _breadth(spec, shapes)
    yield from _waterline(spec, shapes.hull)
    size, (aft, forward, *_) = spec.dimensions, shapes.hull.bounds_m
    key, share = ("length_hull_m", _LENGTH_DOUBTED) if size.length_hull_m else ("length_bp_m", _OVERHANGS)
    if forward - aft > (1 + share) * getattr(size, key):
        cause = msg(
            "The hull is {found:.2f} m long, from x = {aft:.2f} to {forward:.2f} m. Check her ends, or give that "
            "length as length_hull_m.",
            found=forward - aft,
            aft=aft,
            forward=forward,
        )
        yield _remark(cause, key)
    height = side_height_m(shapes.hull, size.length_bp_m / 2)
    if size.depth_m and height and height > (1 + _DEPTH_DOUBTED) * size.depth_m:
        cause = msg(
            "Amidships the hull's side is {found:.2f} m high, not {stated:g} m. All of it counts as buoyancy: "
            "check its heights, and that it holds no bulwark.",
            found=height,
            stated=size.depth_m,
        )
        yield _remark(cause, "depth_m")


def envelope_m(size: Dimensions) -> Box:
    """Where a tank's centre can lie, by her dimensions alone."""
    length = size.length_bp_m
    overhang = max((size.length_hull_m or 0) - length, 0.1 * length)
    half_breadth = (size.breadth_m or length) / 2
    depth = size.depth_m or length / 2
    return -overhang, length + overhang, -half_breadth, half_breadth, -depth / 2, 2 * depth + 5


def side_height_m(solid: Solid, x_m: float, half_breadth_m: float | None = None) -> float | None:
    """The top of that section's side: from a tenth within its own half-breadth, or the one given."""
    points: list[list[float]] = [point for polygon in solid.outline(0, x_m) for point in polygon.tolist()]
    side = 0.9 * (half_breadth_m or max((abs(y) for y, _ in points), default=0.0))
    return max((z for y, z in points if abs(y) >= side), default=None)


def _breadth(spec: VesselSpec, shapes: Shapes) -> Iterator[Remark]:
    if not (stated := spec.dimensions.breadth_m):
        return
    own, whole = _breadth_m(shapes.hull), _breadth_m(shapes.buoyant())
    if own > (1 + _BREADTH_DOUBTED) * stated or whole < (1 - _BREADTH_WRONG) * stated:
        cause = msg(
            "The hull is {found:.2f} m broad, not {stated:g} m. Check geometry.half and geometry.axes, and that "
            "offsets are half-breadths.",
            found=own if own > stated else whole,
            stated=stated,
        )
        yield _remark(cause, "breadth_m", own > (1 + _BREADTH_WRONG) * stated)
    elif whole > (1 + _BREADTH_WRONG) * stated:
        cause = msg(
            "With geometry.bodies she is {found:.2f} m broad, not {stated:g} m. A body is not cut to the hull: "
            "check its y.",
            found=whole,
            stated=stated,
        )
        yield _remark(cause, "breadth_m")


def _waterline(spec: VesselSpec, hull: Solid) -> Iterator[Remark]:
    """The stated breadth may be that of any draught at which she sails, so the least of the hull's is taken."""
    stated, deepest = spec.dimensions.breadth_waterline_m, spec.limits.max_draught_m
    if not (stated and deepest and _breadth_m(hull) > (1 + _WATERLINE_WRONG) * stated):
        return
    lightest = spec.limits.min_draught_m or 0.7 * deepest
    found = min(_breadth_at_m(hull, draught) for draught in (lightest, deepest))
    if found > (1 + _WATERLINE_WRONG) * stated:
        cause = msg(
            "On her waterline the hull is at least {found:.2f} m broad, not {stated:g} m. One of the two is wrong, "
            "and a hull that is too broad makes her seem stiffer than she is.",
            found=found,
            stated=stated,
        )
        yield _remark(cause, "breadth_waterline_m", True)


def _breadth_m(solid: Solid) -> float:
    return solid.bounds_m[3] - solid.bounds_m[2]


def _breadth_at_m(hull: Solid, z_m: float) -> float:
    ys = [y for polygon in hull.outline(2, z_m) for y in polygon[:, 1].tolist()]
    return max(ys, default=0.0) - min(ys, default=0.0)


def _remark(cause: Message, key: str, fault: bool = False) -> Remark:
    return Remark("hull", cause, fault, file=VESSEL_FILE, key=f"dimensions.{key}")
