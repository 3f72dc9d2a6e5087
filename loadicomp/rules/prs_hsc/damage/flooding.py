"""One load with the compartments of one case open to the sea, and each way that her tanks may fare."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import cache
from itertools import chain, combinations
from typing import TYPE_CHECKING, Any, TypeVar

from ....hydro.floating import SIDES, SIGN, Side
from ....hydro.stability import Heeling
from ....lazy import cached_property
from ....loading.load import combined
from ....records import quickly_made
from ....text import Message, msg
from ...case import Boat, Case
from ..craft import parameters
from ..parameters import HscParameters
from .cases import Damage, Opened, damage_cases, together
from .ripples import past_ripples

if TYPE_CHECKING:
    from ....hydro.geometry.damage import Drained, Flooded

T = TypeVar("T")
OPPOSITE: dict[Side, Side] = {"starboard": "port", "port": "starboard"}
SHOWN_DEG = 60  # As far as class asks to see a damaged curve.
# With more cases than this, a curve is followed beyond what is shown only where a criterion is close.
_FEW_CASES = 16
_FEW_TANKS = 3


@quickly_made
@dataclass(frozen=True, eq=False)
class FinalState:
    """`told_by` sets it apart from the other states of its case. A `twin` is the same state turned over, port for
    starboard, and is solved in its place."""

    flooded: "Flooded"
    told_by: tuple[Message, ...] = ()
    lost_tanks: tuple[str, ...] = ()
    twin: "FinalState | None" = None

    @cached_property
    def whole(self) -> "Flooded":
        """With all her curve."""
        return self.twin.whole if self.twin else self.flooded.unlimited()

    @cached_property
    def solved(self) -> "Flooded":
        """Where it has a twin, the twin's figures."""
        if self.twin:
            return self.twin.solved
        return self.whole if self.flooded.outcome == "undetermined" else self.flooded


@quickly_made
@dataclass(frozen=True, eq=False)
class FloodedCase:
    """Nothing is solved until it is asked for. `same` is an earlier case that opens the same compartments, and
    `opposite` one that may be its mirror image, which stands for it only where she is judged `alike` on both sides."""

    case: Case
    damage: Damage
    reach_deg: float | None = None
    same: "FloodedCase | None" = None
    opposite: "FloodedCase | None" = None
    alike: bool = False

    @cached_property
    def finals(self) -> tuple[FinalState, ...]:
        if self.same:
            return self.same.finals
        all_lost = self._flooded(self.damage.opened)
        breached = all_lost.breached_tanks
        states: list[FinalState] = []
        for kept, told_by in self._ways_of(breached):
            own = self._flooded(self.damage.opened, kept) if kept else all_lost
            flooded, twin = self._with_twin(own, kept, states) if self.alike else (own, None)
            states.append(FinalState(flooded, told_by, tuple(tank for tank in breached if tank not in kept), twin))
        return tuple(states)

    def _flooded(self, opened: tuple[Opened, ...], kept: tuple[str, ...] = ()) -> "Flooded":
        from ....hydro.geometry.damage import flood

        case, own, images = self.case, *([each for each, mirrored in opened if mirrored == flag] for flag in (0, 1))
        return flood(
            case.vessel, case.load, own, images, kept=kept, reach_deg=self.reach_deg, drained=case.once(_drained)
        )

    def _with_twin(
        self, own: "Flooded", kept: tuple[str, ...], earlier: Sequence[FinalState]
    ) -> tuple["Flooded", FinalState | None]:
        """Her state with those tanks whole; and its mirror image, in the opposite case or `earlier` in this one."""
        if twin := _mirror_image(own, self.opposite.finals if self.opposite else ()):
            return own, twin
        if earlier and set(self.damage.image) == set(self.damage.opened):
            turned = self._flooded(self.damage.image, kept)
            if twin := _mirror_image(turned, earlier):
                return turned, twin
        return own, None

    def _ways_of(self, tanks: tuple[str, ...]) -> Iterator[tuple[tuple[str, ...], tuple[Message, ...]]]:
        """2.6.2: the tanks that stay whole. A few each fare their own way; more fare by port, middle and starboard."""
        yield (), (msg("tanks open to the sea"),) if tanks else ()
        if not tanks:
            return
        yield tanks, (msg("tanks whole"),)
        vessel = self.case.vessel
        groups: dict[object, list[str]] = {}
        for tank in tanks:
            groups.setdefault(tank if len(tanks) <= _FEW_TANKS else self._side_of(tank), []).append(tank)
        for count in range(1, len(groups)):
            for chosen in combinations(groups.values(), count):
                kept = tuple(chain(*chosen))
                names = together(tank.label for tank in vessel.spec.tanks if tank.id in kept)
                yield kept, (msg("whole: {tanks}", tanks=names),)

    def _side_of(self, tank: str) -> int:
        table = self.case.vessel.tank_tables[tank]
        across = round(table.centre_m(table.capacity_m3)[1], 2)
        return (across > 0) - (across < 0)


def flooded_cases(case: Case) -> tuple[FloodedCase, ...]:
    """Every case, or those that `case.damage` names, with the final states begun. Call it through `once`."""
    from ....hydro.geometry.damage import solve_together

    cases = unsolved_cases(case)
    solve_together([state.flooded for flooded in cases for state in flooded.finals if not state.twin])
    return cases


def unsolved_cases(case: Case) -> tuple[FloodedCase, ...]:
    each = damage_cases(case.vessel).each
    reach, alike = SHOWN_DEG if len(each) > _FEW_CASES else None, judged_alike_on_both_sides(case)
    found: dict[int, FloodedCase] = {}
    first: dict[frozenset[Opened], FloodedCase] = {}
    for index, damage in enumerate(each):
        if isinstance(case.damage, bool) or damage.id in case.damage:
            opposite = None if damage.opposite is None else found.get(damage.opposite)
            found[index] = FloodedCase(case, damage, reach, first.get(frozenset(damage.opened)), opposite, alike)
            first.setdefault(frozenset(damage.opened), found[index])
    return tuple(found.values())


def _mirror_image(flooded: "Flooded", among: Sequence[FinalState]) -> FinalState | None:
    return next((other for other in among if not other.twin and flooded.mirrors(other.flooded)), None)


def _drained(case: Case) -> "Drained":
    return {}


def judged_alike_on_both_sides(case: Case) -> bool:
    """In what the criteria take from her besides how she floats."""
    if case.vessel.spec.rules.of(HscParameters) is None:
        return True
    craft = parameters(case)
    _, (_, persons_across, _) = combined((item.mass_t, item.centre_m) for item in case.load.of("persons"))
    return (
        persons_across == 0
        and all(station.both_sides or station.point_m[1] == 0 for station in craft.embarkation)
        and all(boat.both_sides for boat in craft.survival_craft)
    )


@quickly_made
@dataclass(frozen=True)
class Holed(Boat):
    """A boat whose `heeling` is that of a flooded state. Her load and waterline stay the intact ones, from which
    the rules take every heeling moment."""

    flooded: "Flooded"

    @cached_property
    def heeling(self) -> Heeling:
        return past_ripples(self.flooded.toward(self.side))

    @cached_property
    def rests_deg(self) -> set[float]:
        """Her heel at rest, positive to starboard. Where she lolls she may lie to either side, or beyond a ripple."""
        sides = map(self.flooded.stability.toward, SIDES)
        return {SIGN[first.side] * each.list_deg + 0.0 for first in sides for each in (first, past_ripples(first))}

    def intact(self, work: Callable[[Boat], T]) -> T:
        """`work` of the intact boat toward this side, done once for all the cases."""
        found: T = self.case.once(_toward(work, self.side))
        return found

    def lever_m(self, intact_lever_m: Callable[[Boat], float]) -> float:
        """The intact boat's moment, as a lever of what she weighs now, less the tanks that she has lost."""
        return self.intact(intact_lever_m) * self.case.load.mass_t / self.flooded.load.mass_t


def holed(case: Case, side: Side, flooded: "Flooded") -> Holed:
    """The same one for each clause, so that what it has worked out serves them all."""
    known = case.once(_holed)
    return known.get((flooded, side)) or known.setdefault((flooded, side), Holed(case, side, flooded))


def _holed(case: Case) -> dict[tuple["Flooded", Side], Holed]:
    return {}


@cache
def _toward(work: Callable[[Boat], Any], side: Side) -> Callable[[Case], Any]:
    """The same function each time, as `once` knows work by its function."""
    return lambda case: work(case.boat(side))
