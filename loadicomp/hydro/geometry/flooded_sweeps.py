"""A flooded state as the kernel takes it: buoyancy lost, and floodwater held."""

from functools import lru_cache

from ...files.models import Point
from ...loading import Load
from ...solids.immersion import Immersion, is_symmetric
from ...vessel import Vessel
from ...vessel.missing import needed
from ...vessel.shapes import INTACT, Dropped
from ..levers import Corrections
from ..spline import STEP_DEG
from ..stability import CAPSIZED_DEG
from .equilibrium import Floater
from .flooded_spaces import Breach, FloodedSpace, flooded_spaces
from .mirroring import opposite_spaces
from .sweep import Extent, Sweep

_STEP_DEG = 10.0
_TOLERANCE = 6e-5
# A stage's short curve only shows that it is far from its limits, so its GZ may be out by this share.
_STAGE_SHARE, _SHORT_DEG = 0.005, 60


class FloodedSweeps:
    """A flooded state's sweep without each set of bodies that may drop out, made once."""

    def __init__(
        self,
        vessel: Vessel,
        load: Load,
        breach: Breach,
        held_m3: tuple[float | None, ...],
        reach_deg: float | None,
        is_stage: bool,
    ) -> None:
        self._vessel, self._load, self._breach, self._held_m3, self._extent = (
            vessel,
            load,
            breach,
            held_m3,
            _extent(reach_deg, is_stage),
        )
        self._made: dict[Dropped, Sweep] = {}

    def __call__(self, dropped: Dropped) -> Sweep:
        if dropped not in self._made:
            is_open = tuple([held is None for held in self._held_m3])
            buoyancy, spaces, symmetric = _solids(self._vessel, self._breach, is_open, dropped)
            floodwater = [
                (space.immersion, held)
                for space, held in zip(spaces, self._held_m3, strict=True)
                if held and space.parts and held > 1e-6 * space.capacity_m3
            ]
            volume = self._load.mass_t / self._load.water_density_t_m3
            floater = Floater(buoyancy, volume, self._load.centre_m, floodwater)
            self._made[dropped] = Sweep(floater, self._extent, symmetric)
        return self._made[dropped]

    def plain_reserve(self, inlets_m: tuple[Point, ...], corrections: Corrections) -> tuple[float, float] | None:
        """As `Flooded.plain_reserve`."""
        reach = self._extent.reach_deg
        if not reach or reach > CAPSIZED_DEG or reach % STEP_DEG:
            return None
        return self(INTACT).plain_reserve(corrections.within(reach), inlets_m)


@lru_cache(maxsize=256)
def _extent(reach_deg: float | None, is_stage: bool) -> Extent:
    is_short = is_stage and reach_deg is not None and reach_deg < _SHORT_DEG
    return Extent(reach_deg, _STEP_DEG, _TOLERANCE, _STAGE_SHARE if is_short else 0.0)


@lru_cache(maxsize=2048)
def _solids(
    vessel: Vessel, breach: Breach, is_open: tuple[bool, ...], dropped: Dropped
) -> tuple[Immersion, tuple[FloodedSpace, ...], bool]:
    """Her buoyancy less what is open to the sea; the breach's spaces; and whether all of them are symmetric."""
    hull, spaces = needed(vessel.shapes, "geometry").buoyant(dropped), flooded_spaces(vessel, breach, dropped)
    lost = [part for space, opened in zip(spaces, is_open, strict=True) if opened for part in space.parts]
    buoyancy = Immersion([(hull, 1.0), *((solid, -permeability) for solid, permeability in lost)])
    return buoyancy, spaces, is_symmetric(hull) and all(opposite_spaces(each, each) for each in spaces)
