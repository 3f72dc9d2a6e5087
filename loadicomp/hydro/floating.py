"""How a load floats: the one interface behind which tables and geometry both stand."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Literal, Protocol

import numpy as np
from numpy.typing import NDArray

from ..text import Message
from ..vessel.missing import Undetermined as Undetermined

Array = NDArray[np.float64]
Method = Literal["tables", "geometry"]
Side = Literal["starboard", "port"]
SIDES: tuple[Side, ...] = ("starboard", "port")
SIGN: Mapping[Side, int] = {"starboard": 1, "port": -1}


class Sinks(Undetermined):
    """The load is known to be more than the hull can carry."""


class DryAsFarAsKnown(Undetermined):
    """A point stays above the water to the end of a curve that could not be followed further."""


class TooHeavyForTables(Undetermined):
    """The load lies beyond the tables, deeper than `least_draught_m` amidships."""

    def __init__(self, reason: Message, least_draught_m: float) -> None:
        super().__init__(reason)
        self.least_draught_m = least_draught_m


@dataclass(frozen=True, slots=True)
class Upright:
    """The vessel held upright and free to trim. Draughts are at the perpendiculars."""

    draught_aft_m: float
    draught_fwd_m: float
    volume_m3: float
    lcb_m: float
    kb_m: float
    kmt_m: float
    lcf_m: float | None = None
    tpc_t_cm: float | None = None
    mct_tm_cm: float | None = None

    @property
    def draught_m(self) -> float:
        return (self.draught_aft_m + self.draught_fwd_m) / 2

    @property
    def trim_m(self) -> float:
        return self.draught_aft_m - self.draught_fwd_m

    def draught_at(self, x_m: float, length_bp_m: float) -> float:
        return self.draught_aft_m - self.trim_m * x_m / length_bp_m


class Floating(Protocol):
    """One load afloat. Heels are in degrees, positive to starboard. What is unknown raises `Undetermined`."""

    @property
    def upright(self) -> Upright: ...

    @property
    def warnings(self) -> tuple[Message, ...]: ...

    def levers(self) -> tuple[Array, Array]:
        """Ascending heels, to port and to starboard and through 0, and the corrected GZ at each.

        GZ is positive where it turns the vessel toward port. The points are so close (0.25°) that straight
        lines between them are the curve. A heel given twice is a step. Where GZ is still positive at the
        last heel, nothing is known beyond it.
        """

    def opening_angle_deg(self, opening_id: str, side: Side) -> float | None:
        """The heel toward `side` that puts the opening, or its twin, under water. None: not before 90°."""

    def deck_edge_angle_deg(self, side: Side) -> float | None:
        """Likewise for the deck edge, or an open boat's gunwale."""

    def heights_m(self, points_m: Array, heel_deg: float) -> Array:
        """How far each of the points (rows of x, y, z) is above the water at that heel."""
