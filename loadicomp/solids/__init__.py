"""Closed triangle meshes: read, closed, combined, and cut exactly by a water surface."""

from .closing import close
from .reading import Placement, read_solid
from .size import MAX_TRIANGLES
from .solid import Solid

__all__ = ["MAX_TRIANGLES", "Placement", "Solid", "close", "read_solid"]
