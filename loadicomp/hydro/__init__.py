"""How a load floats: from the booklet's tables or from the hull, behind one interface."""

from ..files import InputError
from ..loading import Load
from ..text import msg
from ..vessel import Vessel
from .floating import Floating, Method
from .tables import OnTables

__all__ = ["choose_method", "float_load"]


def choose_method(vessel: Vessel, method: str | None = None) -> Method:
    """Where a vessel has both, the tables govern."""
    if vessel.tables and method in (None, "tables"):
        return "tables"
    if vessel.shapes and method in (None, "geometry"):
        return "geometry"
    raise InputError(msg("This vessel has no [{method}] to calculate from.", method=str(method)), place="method")


def float_load(vessel: Vessel, load: Load, method: Method) -> Floating:
    """Raises `Undetermined` where no upright waterline is found."""
    if method == "tables" and vessel.tables:
        return OnTables(vessel, vessel.tables, load)
    from .geometry import float_on_hull

    return float_on_hull(vessel, load)
