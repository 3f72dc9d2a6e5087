"""One weight's floater and curve, for each set of bodies that may have flooded and dropped out."""

from collections.abc import Callable
from dataclasses import replace

import numpy as np

from ...vessel import Vessel
from ...vessel.missing import needed
from ...vessel.shapes import Dropped
from .equilibrium import Floater, Work
from .sweep import Extent, Sweep, sweeping


class Buoyancy:
    """`floater` makes her without the dropped bodies, and `symmetric` says whether those solids are so."""

    def __init__(
        self,
        vessel: Vessel,
        floater: Callable[[Dropped], Floater],
        symmetric: Callable[[Dropped], bool],
        extent: Extent,
    ) -> None:
        bodies = needed(vessel.spec.geometry, "geometry").bodies
        self.flooding_points_m = {body.id: np.array(body.points_m) for body in bodies if body.points_m}
        # What is left when a body floods is needed as far as she has heeled with it.
        self._extent = replace(extent, reach_deg=extent.reach_deg or 180) if self.flooding_points_m else extent
        self._make_floater, self._symmetric = floater, symmetric
        self._floaters: dict[Dropped, Floater] = {}
        self._sweeps: dict[Dropped, Sweep | None] = {}

    @property
    def is_fine(self) -> bool:
        """Her curves are held to a length, not to a share of GZ."""
        return not self._extent.share

    def floater(self, dropped: Dropped) -> Floater:
        if dropped not in self._floaters:
            self._floaters[dropped] = self._make_floater(dropped)
        return self._floaters[dropped]

    def sweep(self, dropped: Dropped) -> Sweep | None:
        """None where the rest cannot float upright."""
        return self.floater(dropped).run(self.sweeping(dropped))

    def sweeping(self, dropped: Dropped) -> Work[Sweep | None]:
        if dropped not in self._sweeps:
            self._sweeps[dropped] = yield from sweeping(self.floater(dropped), self._symmetric(dropped), self._extent)
        return self._sweeps[dropped]
