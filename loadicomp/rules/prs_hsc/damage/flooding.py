"""One load with the compartments of one case open to the sea: each way her tanks may fare, and each stage."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING, Generic, TypeVar

from ....hydro.floating import Side
from ....hydro.stability import Heeling
from ....text import Message, msg
from ...case import Boat, Case
from .cases import Damage, damage_cases

if TYPE_CHECKING:
    from ....hydro.geometry.damage import Flooded

T = TypeVar("T")
STAGES = (0.25, 0.5, 0.75)


@dataclass(frozen=True)
class State:
    """`told_by` is what sets it apart from the other states of its case."""

    flooded: "Flooded"
    told_by: tuple[Message, ...] = ()
    lost_tanks: tuple[str, ...] = ()


@dataclass(frozen=True, eq=False)
class Flooding:
    """Nothing is solved until it is asked for."""

    case: Case
    damage: Damage

    @cached_property
    def finals(self) -> tuple[State, ...]:
        """2.6.2: a breached tank is taken both as lost to the sea and as whole."""
        from ....hydro.geometry.damage import flood

        own, images = ([each for each, mirrored in self.damage.opened if mirrored == flag] for flag in (False, True))
        lost = flood(self.case.vessel, self.case.load, own, images)
        if not lost.breached_tanks:
            return (State(lost),)
        kept = flood(self.case.vessel, self.case.load, own, images, tanks="kept")
        return State(lost, (msg("tanks open to the sea"),), lost.breached_tanks), State(kept, (msg("tanks whole"),))

    @cached_property
    def stages(self) -> tuple[State, ...]:
        """Where she is lost in the end, the way there does not matter."""
        lost = tuple(final for final in self.finals if final.flooded.outcome in ("sinks", "capsizes"))
        return lost or tuple(
            State(final.flooded.stage(share), (*final.told_by, msg("{share:g} % flooded", share=100 * share)))
            for final in self.finals
            for share in STAGES
        )


def floodings(case: Case) -> tuple[Flooding, ...]:
    """Call it through `once`."""
    return tuple(Flooding(case, damage) for damage in damage_cases(case.vessel).each)


@dataclass(frozen=True)
class Holed(Boat):
    """A boat whose `heeling` is that of a flooded state. Her load and waterline stay the intact ones, from which
    the rules take every heeling moment."""

    flooded: "Flooded"

    @cached_property
    def heeling(self) -> Heeling:
        return self.flooded.stability.toward(self.side)

    def intact(self, work: Callable[[Boat], T]) -> T:
        """`work` of the intact boat toward this side, done once for all the cases."""
        return self.case.once(_Toward(work, self.side))

    def referred_m(self, intact_lever_m: float) -> float:
        """The same moment as a lever of what she weighs now, less the tanks that she has lost."""
        return intact_lever_m * self.load.mass_t / self.flooded.load.mass_t


@dataclass(frozen=True)
class _Toward(Generic[T]):
    work: Callable[[Boat], T]
    side: Side

    def __call__(self, case: Case) -> T:
        return self.work(Boat(case, self.side))
