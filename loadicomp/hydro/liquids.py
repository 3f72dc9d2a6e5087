"""What slack liquids take from the righting lever."""

import numpy as np

from ..loading import Load
from ..vessel import Vessel
from .floating import Array


def free_surface_lever_m(vessel: Vessel, load: Load, heels_deg: Array) -> Array:
    lever: Array = load.free_surface_correction_m * np.sin(np.radians(heels_deg))
    return lever
