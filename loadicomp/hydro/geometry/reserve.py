"""The few figures of a stage of flooding that is far from any limit, for which no curve is kept."""

from collections.abc import Callable
from typing import Literal, NamedTuple

from ...kernel.binding import CSweep
from ...lazy import cached_property
from ...text import Message
from ..floating import SIGN, Array, Side
from ..stability import Heeling, Stability, tables_end_at
from .equilibrium import Floater
from .sweep import Extent, KernelJob, job_of, places


class PlainReserve(NamedTuple):
    """Of a curve on which she has one rest, and stays stable and dry as far as `reach_deg` to both sides."""

    port_gz_m: float
    starboard_gz_m: float
    heel_deg: float
    reach_deg: float


class Filling:
    """A floater with all her floodwater. `corrections_m` are for each point of her curve, from port to starboard."""

    def __init__(self, floater: Floater, extent: Extent, symmetric: bool, corrections_m: Array) -> None:
        inlets = places(extent.inlets_m)
        self.job, self._kept = job_of(floater, extent, symmetric, inlets), (floater, inlets, corrections_m)
        self.job.corrections, self.job.correction_count = corrections_m.ctypes.data, len(corrections_m)


class PartFilled(KernelJob):
    """With that share of each amount of floodwater."""

    def __init__(self, filling: Filling, share: float) -> None:
        super().__init__(CSweep.from_buffer_copy(filling.job))
        self.job.filled, self._kept = share, filling

    @property
    def reserve(self) -> PlainReserve | None:
        """None where her curve is not plain."""
        self.solve()
        if not self.job.is_plain:
            return None
        port_m, starboard_m, heel_deg = self.job.reserve[:]
        return PlainReserve(port_m, starboard_m, round(heel_deg, 7) + 0.0, self.job.reach_deg)


class PlainHeeling(Heeling):
    """Its list, end and greatest GZ are the reserve's. For anything else, her curve is worked out after all."""

    def __init__(self, reserve: PlainReserve, side: Side, stability: Callable[[], Stability]) -> None:
        self._reserve, self._stability = reserve, stability
        object.__setattr__(self, "side", side)

    @cached_property
    def stability(self) -> Stability:
        return self._stability()

    @cached_property
    def list_deg(self) -> float:
        return SIGN[self.side] * self._reserve.heel_deg + 0.0

    @cached_property
    def greatest_gz_m(self) -> float:
        return self._reserve.port_gz_m if self.side == "port" else self._reserve.starboard_gz_m

    @cached_property
    def vanishing_deg(self) -> float | None:
        return None

    @cached_property
    def _end(self) -> tuple[float, Literal["flooding", "vanishing", "tables"]]:
        return self._reserve.reach_deg, "tables"

    @cached_property
    def tables_end(self) -> Message:
        return tables_end_at(self._reserve.reach_deg)
