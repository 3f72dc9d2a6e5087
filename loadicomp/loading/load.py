"""A condition summed: every mass aboard, and their total."""

from collections.abc import Iterable
from dataclasses import dataclass, field, replace
from typing import Literal

from ..files.models import Point
from ..records import record
from ..text import Message

GRAVITY_M_S2 = 9.81
Group = Literal["lightship", "tank", "hold", "deck", "persons", "boom", "weight", "ice", "water", "pull"]
# Ice is outside the deadweight but for motor boats; water on deck and a line's pull are no cargo.
_DEADWEIGHT: tuple[Group, ...] = ("tank", "hold", "deck", "persons", "boom", "weight")


@record
class Item:
    """One mass. `place` is the id of its tank, hold, deck, person place or boom; `kind` of its cargo.

    `count` is its persons, boxes or pieces, and `volume_m3` the room that it takes in its place. A weight's
    `kind` is "gear" or "cargo" where it says so, and `on_deck` whether it lies on or above any deck.
    `size_m` is along her, across her and up.
    """

    group: Group
    label: Message
    mass_t: float
    centre_m: Point
    free_surface_moment_tm: float = 0.0
    place: str = ""
    kind: str = ""
    count: int | None = None
    volume_m3: float = 0.0
    size_m: Point | None = None
    on_deck: bool = False


@record
class Space:
    """How full a tank, a hold or a deck is. A deck has no capacity, and its `level_m` is the cargo's depth."""

    group: Literal["tank", "hold", "deck"]
    id: str
    label: Message
    mass_t: float
    volume_m3: float
    level_m: float
    capacity_m3: float | None = None
    density_t_m3: float | None = None

    @property
    def percent(self) -> float:
        return 100 * self.volume_m3 / self.capacity_m3 if self.capacity_m3 else 0.0

    @property
    def room_m3(self) -> float:
        return (self.capacity_m3 or 0.0) - self.volume_m3


@dataclass(frozen=True, slots=True)
class SidePull:
    """The athwartships part of a line's pull, in tonnes-force and positive to starboard, and its height.

    `forward_t` is its part along her.
    """

    force_t: float
    z_m: float
    forward_t: float = 0.0


@dataclass(frozen=True, slots=True)
class Load:
    """`open_ids` are the openings that flood."""

    FORMERLY_STORED = ("full_icing",)

    items: tuple[Item, ...]
    water_density_t_m3: float
    spaces: tuple[Space, ...] = ()
    pulls: tuple[SidePull, ...] = ()
    open_ids: tuple[str, ...] = ()
    hauling: bool = False
    free_surface_method: str = "actual"
    mass_t: float = field(init=False)
    centre_m: Point = field(init=False)
    free_surface_moment_tm: float = field(init=False)

    def __post_init__(self) -> None:
        mass, centre = combined((item.mass_t, item.centre_m) for item in self.items)
        object.__setattr__(self, "mass_t", mass)
        object.__setattr__(self, "centre_m", centre)
        moment = sum(item.free_surface_moment_tm for item in self.items)
        object.__setattr__(self, "free_surface_moment_tm", moment)

    @property
    def free_surface_correction_m(self) -> float:
        return self.free_surface_moment_tm / self.mass_t

    @property
    def liquids(self) -> tuple[Space, ...]:
        return tuple(space for space in self.spaces if space.group == "tank" and space.volume_m3 > 0)

    @property
    def deadweight_t(self) -> float:
        return self.mass_of(*_DEADWEIGHT)

    @property
    def persons(self) -> int:
        return sum(item.count or 0 for item in self.of("persons"))

    @property
    def iced(self) -> bool:
        return self.mass_of("ice") > 0

    @property
    def cargo(self) -> tuple[Item, ...]:
        """In her holds and on her decks, and each weight that is said to be cargo."""
        return (*self.of("hold", "deck"), *(item for item in self.of("weight") if item.kind == "cargo"))

    def mass_in(self, place: str) -> float:
        """All that lies in that hold or on that deck, gear included."""
        return sum(item.mass_t for item in self.of("hold", "deck", "weight") if item.place == place)

    def of(self, *groups: Group) -> tuple[Item, ...]:
        return tuple(item for item in self.items if item.group in groups)

    def mass_of(self, *groups: Group) -> float:
        return sum(item.mass_t for item in self.items if item.group in groups)

    def without(self, *groups: Group) -> "Load":
        return replace(self, items=tuple(item for item in self.items if item.group not in groups))


def combined(masses: Iterable[tuple[float, Point]]) -> tuple[float, Point]:
    """The total and its centre; the origin where there is no mass."""
    total = along = across = up = 0.0
    for mass, (x, y, z) in masses:
        total += mass
        along += mass * x
        across += mass * y
        up += mass * z
    if total == 0:
        return 0.0, (0.0, 0.0, 0.0)
    # Equal moments to port and starboard must leave her exactly upright, not listed by a rounding error.
    return total, (along / total, round(across / total, 12) + 0.0, up / total)
