"""What a clause is given: one condition of one vessel, heeling toward one side."""

from collections.abc import Callable
from dataclasses import dataclass, field, replace
from typing import Any, Literal, TypeVar

from ..hydro import float_load
from ..hydro.curve import Lever
from ..hydro.floating import SIDES, SIGN, Method, Side, Undetermined, Upright
from ..hydro.stability import Heeling, Stability
from ..lazy import cached_property
from ..loading import Condition, Load, sum_load
from ..loading.crowding import crowding_shift_m
from ..loading.windage import windage
from ..vessel import Vessel, VesselSpec
from ..vessel.missing import needed
from ..vessel.windage import Lateral

T = TypeVar("T")
ICE_FREE = "ice-free"


@dataclass(frozen=True)
class Case:
    """`variant` names a load that a rule derives from the real one. Without `damage`, slow clauses wait;
    a search may give the ids of a few damage cases instead, which can refute a load but never prove it. Without
    `intact`, only the slow clauses are judged.

    Without `iced_limits`, an iced load is held to the ordinary ones.
    """

    vessel: Vessel
    condition: Condition
    load: Load
    method: Method
    damage: bool | frozenset[str] = True
    variant: str = ""
    iced_limits: bool = True
    intact: bool = True
    _known: dict[object, Any] = field(default_factory=dict, init=False, repr=False, compare=False)

    def once(self, work: Callable[["Case"], T]) -> T:
        """`work(self)`, done only the first time, even where it ends undetermined."""
        if work not in self._known:
            try:
                self._known[work] = work(self)
            except Undetermined as unknown:
                self._known[work] = unknown
        known: T | Undetermined = self._known[work]
        if isinstance(known, Undetermined):
            raise known.with_traceback(None)
        return known

    def forget(self) -> None:
        """What `once` keeps points back to this case, and would else wait for the garbage collector."""
        self._known.clear()

    @cached_property
    def stability(self) -> Stability:
        return self.once(_floated)

    def boat(self, side: Side) -> "Boat":
        return self._boats[side]

    @cached_property
    def _boats(self) -> dict[Side, "Boat"]:
        return {side: Boat(self, side) for side in SIDES}

    @cached_property
    def windage(self) -> Lateral:
        return self.once(_windage)

    @property
    def ice_free(self) -> "Case":
        return self.once(_ice_free) if self.load.iced else self

    @property
    def column(self) -> Literal["normal", "iced", "hauling"]:
        return "hauling" if self.load.hauling else "iced" if self.has_iced_limits else "normal"

    @property
    def has_iced_limits(self) -> bool:
        """Any ice, however little, so that more of it never mends a failure."""
        return self.load.iced and self.iced_limits

    def with_vessel(self, vessel: Vessel) -> "Case":
        """The same condition on a variation of her, summed afresh."""
        return replace(self, vessel=vessel, load=sum_load(vessel, self.condition))

    def varied(self, variant: str, condition: Condition, load: Load | None = None) -> "Case":
        """The same vessel in another condition, with its sum if that is known."""
        name = f"{self.variant} {variant}".strip()
        return replace(self, condition=condition, load=load or sum_load(self.vessel, condition), variant=name)


def _floated(case: Case) -> Stability:
    return Stability(case.vessel, case.load, float_load(case.vessel, case.load, case.method))


def _windage(case: Case) -> Lateral:
    return windage(case.vessel, case.load, case.stability.floating.upright.draught_m)


def _ice_free(case: Case) -> Case:
    condition = case.condition.model_copy(update={"icing": "none", "ice": None})
    return case.varied(ICE_FREE, condition, case.load.without("ice"))


@dataclass(frozen=True)
class Boat:
    case: Case
    side: Side

    @property
    def spec(self) -> VesselSpec:
        return self.case.vessel.spec

    @property
    def load(self) -> Load:
        return self.case.load

    @property
    def stability(self) -> Stability:
        return self.case.stability

    @property
    def upright(self) -> Upright:
        return self.stability.floating.upright

    @cached_property
    def heeling(self) -> Heeling:
        return self.stability.toward(self.side)

    @property
    def kg_m(self) -> float:
        """Of the solid load, with no free-surface correction."""
        return self.load.centre_m[2]

    @property
    def decked(self) -> bool:
        return needed(self.spec.hull_form.decked, "hull_form.decked")

    @property
    def crowding(self) -> Lever:
        """Everyone aboard at this side."""
        across, up = crowding_shift_m(self.case.vessel, self.load, SIGN[self.side])
        return Lever(cosine_m=across, sine_m=up)

    def dimension(self, key: str) -> float:
        """A key of `[dimensions]`."""
        value: float = needed(getattr(self.spec.dimensions, key), f"dimensions.{key}")
        return value
