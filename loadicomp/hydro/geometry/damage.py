"""A vessel with compartments open to the sea: by lost buoyancy at the end, and by the water aboard on the way there."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import lru_cache
from typing import Literal

from ...files.models import Point
from ...lazy import cached_property
from ...loading import Load
from ...records import quickly_made
from ...text import Message
from ...vessel import Vessel
from ...vessel.missing import needed
from ...vessel.shapes import INTACT, Dropped
from ..as_built import as_built
from ..floating import Array, Side, Sinks, Undetermined
from ..levers import Corrections
from ..spline import STEP_DEG
from ..stability import CAPSIZED_DEG, Capsizes, Heeling, Stability
from .afloat import OnHull, floodable_bodies
from .equilibrium import Waterline
from .flooded_spaces import Breach, FloodedSpace, Opened, flooded_spaces, tanks_in
from .flooded_sweeps import FloodedSweeps, Held, extent_of, floater_of
from .mirroring import floods_alike, loads_alike, opposite_breaches
from .reserve import Filling, PartFilled, PlainHeeling, PlainReserve
from .sweep import Solving

Outcome = Literal["afloat", "sinks", "capsizes", "undetermined"]
Tanks = Literal["lost", "kept"]
Drained = dict[frozenset[str], tuple[Load, Corrections]]


def flood(
    vessel: Vessel,
    load: Load,
    compartments: Iterable[str] = (),
    mirrored: Iterable[str] = (),
    *,
    tanks: Tanks = "lost",
    kept: Iterable[str] = (),
    water_m3: Mapping[Opened, float] | None = None,
    reach_deg: float | None = None,
    drained: Drained | None = None,
) -> "Flooded":
    """Open the `compartments`, and the mirror images of those in `mirrored`, to the sea. Nothing is solved yet.

    The tanks in them have either `"lost"` their contents and flood to 95 %, or `"kept"` them and take no water.
    Those named in `kept` keep them either way. Any other compartment in `water_m3` is shut to the sea and holds that
    volume, or as much as it can, with its tanks whole. With `reach_deg` the curve is cut short at that heel, which is
    quicker, and no point is seen to go under beyond it. An unknown id raises `InputError`.
    Many cases of one load may share `drained`, which keeps that load without each set of tanks.
    """
    opened = tuple(dict.fromkeys((*((each, False) for each in compartments), *((each, True) for each in mirrored))))
    held = {each: volume for each, volume in (water_m3 or {}).items() if each not in opened}
    if not all(volume >= 0 for volume in held.values()):
        raise ValueError("an amount of water is negative, or no number")
    built, drained = as_built(vessel), {} if drained is None else drained
    breached = tuple(tanks_in(built, opened))
    lost = frozenset(() if tanks == "kept" else breached).difference(kept)
    if lost not in drained:
        left = _drained(load, lost)
        drained[lost] = left, Corrections(vessel, left)
    breach = Breach((*opened, *held), frozenset(tanks_in(built, (*opened, *held))) - lost)
    (left, corrections), held_m3 = drained[lost], (*[None] * len(opened), *held.values())
    return Flooded(vessel, built, left, corrections, breach, breached, reach_deg, held_m3)


def water_at_depth_m3(vessel: Vessel, compartment: Opened, depth_m: float) -> float:
    """What it holds to that depth above its lowest point, upright and on an even keel, with its tanks whole."""
    vessel = as_built(vessel)
    breach = Breach((compartment,), frozenset(tanks_in(vessel, (compartment,))))
    floor = needed(vessel.shapes, "geometry").compartment(*compartment).bounds_m[4]
    return flooded_spaces(vessel, breach, INTACT)[0].water_m3((0.0, 0.0, floor + depth_m))


def solve_together(cases: Iterable["Flooded"]) -> None:
    """Begin their curves on the other cores. The first that is asked for and not ready has this one join in."""
    Solving(case._sweeps(INTACT) for case in cases)


def find_reserves(stages: Iterable["Flooded"]) -> None:
    """As `solve_together`, but only for the plain reserve of each that may have one."""
    Solving(stage.part_filled or stage._sweeps(INTACT) for stage in stages)


def _drained(load: Load, tank_ids: frozenset[str]) -> Load:
    if not tank_ids:
        return load
    items = tuple(item for item in load.items if item.group != "tank" or item.place not in tank_ids)
    spaces = tuple(
        replace(space, mass_t=0.0, volume_m3=0.0, level_m=0.0)
        if space.group == "tank" and space.id in tank_ids
        else space
        for space in load.spaces
    )
    return replace(load, items=items, spaces=spaces)


@quickly_made
@dataclass(frozen=True, eq=False)
class Flooded:
    """One case at one stage. `load` is what is left aboard, to whose displacement GZ is referred.

    `outcome` and `reason` never raise. The other figures raise `Sinks`, `Capsizes` or `Undetermined` where there is
    none; one that capsizes still has `floating` and `stability`.
    """

    vessel: Vessel
    built: Vessel  # As `as_built` gives her.
    load: Load
    corrections: Corrections
    breach: Breach
    breached_tanks: tuple[str, ...]
    reach_deg: float | None = None
    held_m3: Held = ()
    is_stage: bool = False
    part_filled: PartFilled | None = None

    def __del__(self) -> None:
        if "stability" in vars(self):
            self.stability.forget()

    def stage(self, fraction: float, reach_deg: float | None = None) -> "Flooded":
        """With that share of her final water in each open compartment, where it keeps its amount and its own level.

        Where she has no final equilibrium, it is a share of what the compartments hold when full.
        """
        if fraction >= 1:
            return self
        final = self._final_m3
        held = tuple([fraction * last if own is None else own for own, last in zip(self.held_m3, final, strict=True)])
        reach_deg = reach_deg or self.reach_deg
        filling = self._filling(reach_deg)
        same = self.vessel, self.built, self.load, self.corrections, self.breach, self.breached_tanks
        return Flooded(*same, reach_deg, held, True, PartFilled(filling, fraction) if filling else None)

    def _filling(self, reach_deg: float | None) -> Filling | None:
        """For her stages. None where they cannot have a plain reserve, or some of her water does not come in stages."""
        if reach_deg not in self._fillings:
            self._fillings[reach_deg], inlets = None, _inlets_m(self.vessel, self.load.open_ids)
            is_short = reach_deg and reach_deg <= CAPSIZED_DEG and not reach_deg % STEP_DEG
            is_simple = inlets is not None and not (floodable_bodies(self.vessel) or self.load.pulls)
            if reach_deg and is_short and is_simple and set(self.held_m3) == {None}:
                floater, symmetric = floater_of(self.built, self.load, self.breach, tuple(self._final_m3), INTACT)
                extent, (_, corrections) = extent_of(reach_deg, True, inlets), self.corrections.within(reach_deg)
                self._fillings[reach_deg] = Filling(floater, extent, symmetric, corrections)
        return self._fillings[reach_deg]

    @cached_property
    def _fillings(self) -> dict[float | None, Filling | None]:
        return {}

    @cached_property
    def plain_reserve(self) -> PlainReserve | None:
        """Of a stage, straight from the kernel. Where it is None, `stability` must be asked, which takes far longer."""
        return self.part_filled.reserve if self.part_filled else None

    def toward(self, side: Side) -> Heeling:
        """As her `stability` has it, but without her curve where that can be."""
        if self.plain_reserve:
            return PlainHeeling(self.plain_reserve, side, lambda: self.stability)
        return self.stability.toward(side)

    def unlimited(self) -> "Flooded":
        """The same, with her whole curve."""
        return self if self.reach_deg is None else replace(self, reach_deg=None, part_filled=None)

    def mirrors(self, other: "Flooded", in_order: bool = True) -> bool:
        """Each figure of this case is that of the other turned over, port for starboard. Nothing is solved.

        Unless they are `in_order`, compartments that are all open to the sea may be opposite any of the other's.
        """
        return (
            (self.reach_deg, self.held_m3) == (other.reach_deg, other.held_m3)
            and floods_alike(self.vessel)
            and opposite_breaches(self.built, self.breach, other.breach, in_order or set(self.held_m3) != {None})
            and loads_alike(self.load, other.load)
        )

    @cached_property
    def is_symmetric(self) -> bool:
        """Each figure of this final state is the same toward both sides."""
        return not (self.is_stage or self.load.centre_m[1]) and self.mirrors(self, in_order=False)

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
        return self._outcome[0]

    @property
    def reason(self) -> Message | None:
        """Why she is not afloat."""
        return self._outcome[1]

    @cached_property
    def heel_deg(self) -> float:
        return self.plain_reserve.heel_deg if self.plain_reserve else self.stability.heel_deg

    @property
    def waterline(self) -> Waterline:
        return self.floating.waterline(self.heel_deg)

    @property
    def gm_m(self) -> float:
        """The slope of GZ at her rest, with every free surface."""
        return self.floating.gz_slope_m(self.heel_deg)

    def heights_m(self, points_m: Array | Sequence[Point]) -> Array:
        """Above the water, at her rest."""
        return self.waterline.heights_m(points_m)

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
            opening.id: self.waterline.least_height_m(opening.points_m) if opening.points_m else None
            for opening in self.vessel.spec.openings
        }

    @cached_property
    def _sweeps(self) -> FloodedSweeps:
        reach = self.reach_deg or (180 if floodable_bodies(self.vessel) else None)
        return FloodedSweeps(self.built, self.load, self.breach, self.held_m3, extent_of(reach, self.is_stage))

    @cached_property
    def _floating(self) -> OnHull | Undetermined:
        try:
            return OnHull(self.vessel, self.load, self.load.water_density_t_m3, self._sweeps, self.corrections)
        except Undetermined as unknown:
            return unknown

    @cached_property
    def _outcome(self) -> tuple[Outcome, Message | None]:
        try:
            heel = self.heel_deg
            if not self.is_stage:
                self.floating.waterline(heel)
        except Sinks as loss:
            return "sinks", loss.reason
        except Capsizes as loss:
            return "capsizes", loss.reason
        except Undetermined as unknown:
            return "undetermined", unknown.reason
        return "afloat", None

    @cached_property
    def _water_m3(self) -> tuple[float, ...]:
        spaces = self._spaces(self.floating.dropped_at(self.heel_deg) if None in self.held_m3 else INTACT)
        return tuple(
            space.water_m3(self.waterline.surface) if held is None else min(held, space.capacity_m3)
            for space, held in zip(spaces, self.held_m3, strict=True)
        )

    @cached_property
    def _final_m3(self) -> Sequence[float]:
        end = self.unlimited() if self.outcome == "undetermined" else self
        return end._water_m3 if end.outcome == "afloat" else [space.capacity_m3 for space in self._spaces()]

    def _spaces(self, dropped: Dropped = INTACT) -> tuple[FloodedSpace, ...]:
        return flooded_spaces(self.built, self.breach, dropped)


@lru_cache(maxsize=64)
def _inlets_m(vessel: Vessel, open_ids: tuple[str, ...]) -> tuple[Point, ...] | None:
    """Every point that ends her curve. None for an open boat, or where an opening is not placed."""
    openings = [each.points_m for each in vessel.spec.openings if each.id in open_ids]
    if vessel.spec.hull_form.decked is False or not all(openings):
        return None
    return tuple(point for points in openings for point in points)
