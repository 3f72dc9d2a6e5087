"""A vessel with compartments open to the sea: by lost buoyancy at the end, and by the water aboard on the way there."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Literal

import numpy as np

from ...loading import Load
from ...solids.immersion import VOLUME, Immersion
from ...text import Message
from ...vessel import Vessel
from ...vessel.missing import needed
from ...vessel.shapes import Dropped
from ..floating import Sinks, Undetermined
from ..stability import Capsizes, Stability
from .afloat import OnHull, Waterline
from .equilibrium import Floater
from .flooded_spaces import Breach, FloodedSpace, Tanks, flooded_spaces, tanks_in
from .sweep import is_symmetric

Outcome = Literal["afloat", "sinks", "capsizes", "undetermined"]


def flood(
    vessel: Vessel,
    load: Load,
    compartments: Iterable[str] = (),
    mirrored: Iterable[str] = (),
    *,
    tanks: Tanks = "lost",
    permeabilities: Mapping[str, float] | None = None,
) -> "Flooded":
    """Open the `compartments`, and the mirror images of those in `mirrored`, to the sea. Nothing is solved yet.

    The tanks in them have either `"lost"` their contents and flood to 95 %, or `"kept"` them and take no water.
    `permeabilities` replaces those of the vessel's data. An unknown id raises `InputError`.
    """
    opened = (*((each, False) for each in compartments), *((each, True) for each in mirrored))
    breach = Breach(tuple(dict.fromkeys(opened)), tanks, tuple(sorted((permeabilities or {}).items())))
    breached = tanks_in(vessel, breach.compartments)
    if tanks == "lost" and breached:
        load = replace(
            load,
            items=tuple(item for item in load.items if item.group != "tank" or item.place not in breached),
            spaces=tuple(
                replace(space, mass_t=0.0, volume_m3=0.0, level_m=0.0)
                if space.group == "tank" and space.id in breached
                else space
                for space in load.spaces
            ),
        )
    return Flooded(vessel, load, breach, tuple(breached))


@dataclass(frozen=True, eq=False)
class Flooded:
    """One case at one stage. `load` is what is left aboard, to whose displacement GZ is referred.

    `outcome` and `reason` never raise. The other figures raise `Sinks`, `Capsizes` or `Undetermined` where there is
    none; one that capsizes still has `floating` and `stability`.
    """

    vessel: Vessel
    load: Load
    breach: Breach
    breached_tanks: tuple[str, ...]
    pools_m3: tuple[float, ...] | None = None

    def stage(self, fraction: float) -> "Flooded":
        """With that share of her final water in each compartment, where it keeps its amount and its own level.

        Where she has no final equilibrium, it is a share of what the compartments hold when full.
        """
        if fraction >= 1:
            return self
        final = self._water_m3 if self.outcome == "afloat" else [space.capacity_m3 for space in self._spaces()]
        return replace(self, pools_m3=tuple(fraction * volume for volume in final))

    @property
    def floating(self) -> OnHull:
        if isinstance(self._floating, Undetermined):
            raise self._floating
        return self._floating

    @cached_property
    def stability(self) -> Stability:
        return Stability(self.vessel, self.load, self.floating)

    @property
    def outcome(self) -> Outcome:
        return self._fate[0]

    @property
    def reason(self) -> Message | None:
        """Why she is not afloat."""
        return self._fate[1]

    @cached_property
    def heel_deg(self) -> float:
        return self.stability.heel_deg

    @property
    def waterline(self) -> Waterline:
        return self.floating.waterline(self.heel_deg)

    @property
    def draughts_m(self) -> tuple[float, float]:
        """On the centreline, at the aft and the forward perpendicular."""
        return self.waterline.draught_m(0), self.waterline.draught_m(self.vessel.spec.dimensions.length_bp_m)

    @property
    def water_m3(self) -> dict[tuple[str, bool], float]:
        """By compartment id and whether it is the mirror image; the water in its tanks is included."""
        return dict(zip(self.breach.compartments, self._water_m3, strict=True))

    @property
    def opening_heights_m(self) -> dict[str, float | None]:
        """Above the water, of the lower of twins. None where the vessel's data does not place the opening."""
        return {
            opening.id: float(self.waterline.heights_m(np.array(opening.points_m)).min()) if opening.points_m else None
            for opening in self.vessel.spec.openings
        }

    @cached_property
    def _floating(self) -> OnHull | Undetermined:
        try:
            return OnHull(self.vessel, self.load, self.load.water_density_t_m3, self._floater, self._is_symmetric)
        except Undetermined as unknown:
            return unknown

    @cached_property
    def _fate(self) -> tuple[Outcome, Message | None]:
        try:
            self.floating.waterline(self.heel_deg)
        except Sinks as loss:
            return "sinks", loss.reason
        except Capsizes as loss:
            return "capsizes", loss.reason
        except Undetermined as unknown:
            return "undetermined", unknown.reason
        return "afloat", None

    @cached_property
    def _water_m3(self) -> tuple[float, ...]:
        if self.pools_m3 is not None:
            return self.pools_m3
        waterline, spaces = self.waterline, self._spaces(self.floating.dropped_at(self.heel_deg))
        wet = [space.parts for space in spaces if space.parts]
        if not wet:
            return (0.0,) * len(spaces)
        volumes = iter(Immersion(*wet).cut(waterline.axes, np.full((1, len(wet)), waterline.level_m))[VOLUME, 0])
        return tuple(max(float(next(volumes)), 0.0) if space.parts else 0.0 for space in spaces)

    def _spaces(self, dropped: Dropped = frozenset()) -> tuple[FloodedSpace, ...]:
        return flooded_spaces(self.vessel, self.breach, dropped)

    def _floater(self, dropped: Dropped) -> Floater:
        hull = needed(self.vessel.shapes, "geometry").buoyant(dropped), 1.0
        volume, spaces = self.load.mass_t / self.load.water_density_t_m3, self._spaces(dropped)
        if self.pools_m3 is None:
            lost = ((solid, -permeability) for space in spaces for solid, permeability in space.parts)
            return Floater([hull, *lost], volume, self.load.centre_m)
        pools = [
            (space.parts, min(water, space.capacity_m3))
            for space, water in zip(spaces, self.pools_m3, strict=True)
            if space.parts and water > 1e-9
        ]
        return Floater([hull], volume, self.load.centre_m, pools)

    def _is_symmetric(self, dropped: Dropped) -> bool:
        hull = needed(self.vessel.shapes, "geometry").buoyant(dropped)
        return all(is_symmetric(solid) for space in self._spaces(dropped) for solid, _ in space.parts) and is_symmetric(
            hull
        )
