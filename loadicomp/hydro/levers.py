"""What is taken from the GZ of a rigid vessel, whichever way she was floated."""

import numpy as np

from ..loading import Load
from ..loading.deck_water import shift_moment_tm
from ..vessel import Vessel
from .floating import Array
from .liquids import free_surface_lever_m
from .spline import STEP_DEG


def correction_m(vessel: Vessel, load: Load, draught_m: float, heels_deg: Array) -> Array:
    """Free surface, water on deck, and each line's pull against the water's resistance at half the draught."""
    lever = free_surface_lever_m(vessel, load, heels_deg)
    for water in [item for item in load.items if item.group == "water"]:
        by_inertia = water.free_surface_moment_tm * np.sin(np.radians(heels_deg))
        lever = lever + (shift_moment_tm(water, heels_deg) - by_inertia) / load.mass_t
    if load.pulls:
        moment_tm = sum(pull.force_t * (pull.z_m - draught_m / 2) for pull in load.pulls)
        lever = lever + moment_tm / load.mass_t * np.cos(np.radians(heels_deg))
    return lever


class Corrections:
    """`correction_m` of a load with no line pulling, kept for her many flooded states, which ask at the same heels."""

    def __init__(self, vessel: Vessel, load: Load) -> None:
        self._vessel, self._load = vessel, load
        self._at: dict[bytes, Array] = {}
        self._within: dict[float, tuple[Array, Array]] = {}

    def at(self, heels_deg: Array) -> Array:
        if (key := heels_deg.tobytes()) not in self._at:
            self._at[key] = correction_m(self._vessel, self._load, 0.0, heels_deg)
        return self._at[key]

    def within(self, reach_deg: float) -> tuple[Array, Array]:
        """Every heel of a curve that reaches so far to each side, and the correction at each."""
        if reach_deg not in self._within:
            heels = np.arange(-reach_deg, reach_deg + STEP_DEG, STEP_DEG)
            self._within[reach_deg] = heels, self.at(heels)
        return self._within[reach_deg]
