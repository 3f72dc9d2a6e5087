"""What a rule book says about a vessel's data and her load. Each book of `rules/` fills it in, with no defaults."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from functools import cache
from typing import TYPE_CHECKING, Annotated, Any, ClassVar, Literal

from pydantic import Field, GetPydanticSchema

from ..files.models import Model, Positive
from ..text import Message, msg

if TYPE_CHECKING:
    from .spec import VesselSpec

RollAngle = Annotated[Positive, Field(le=60)]
# A pressure in kPa or kgf/m², an angle in radians or a power in MW is less.
_LEAST = {"wind_pressure_pa": 60.0, "roll_amplitude_deg": 3.0, "engine_power_kw": 10.0}
_Choice: Any = Literal
BookId = Annotated[str, GetPydanticSchema(lambda _, schema_of: schema_of(_Choice[tuple(every_book())]))]


class Parameters(Model):
    """`[rules.ID]` of a vessel's data."""

    id: ClassVar[str]

    def check_against(self, spec: "VesselSpec") -> None:
        """Raises `Refusal` where these keys and the rest of her data disagree."""

    def unlikely(self, spec: "VesselSpec") -> Iterator[Message]:
        """A figure that must be in another unit. She still opens, but cannot pass."""
        for key, least in _LEAST.items():
            if (value := getattr(self, key, None)) and value < least:
                yield too_small(f"rules.{self.id}.{key}", value)


def too_small(key: str, value: float) -> Message:
    return msg("{key} is only {value:g}. Is it in the unit that its name gives?", key=key, value=value)


@dataclass(frozen=True, kw_only=True)
class IceOnSurfaces:
    """On her exposed decks, and on her windage at the lightest draught with `small_items` of it added."""

    deck_t_m2: float
    windage_t_m2: float
    small_items: float


@dataclass(frozen=True, kw_only=True)
class IceOnPlan:
    """On her length times her breadth, at the centre of her windage."""

    t_m2: float


@dataclass(frozen=True, kw_only=True)
class IcingRule:
    """`windage_allowance` is that of an iced vessel, from her `icing.factor`.

    With `each_side`, the allowance is tried on both sides and on each, whichever the condition names.
    """

    ice: IceOnSurfaces | IceOnPlan
    least_factor: float
    windage_allowance: Callable[[float], float]
    in_deadweight: bool
    each_side: bool


@dataclass(frozen=True, kw_only=True)
class FreeSurfaceRule:
    """With `consumables_slack`, the `worst` of them count even when full: a set, or a pair of each kind.
    With `full_cargo_slack`, a full cargo tank has the free surface of one that is 98 % full."""

    method: Literal["actual", "half-full", "greatest"]
    consumables_slack: bool
    worst: Literal["set", "pairs"]
    full_cargo_slack: bool


@dataclass(frozen=True, kw_only=True, eq=False)
class Provisions:
    """`windage_allowance` is the share of her windage that is added for rails and small items, and twice that of its
    moment. `narrow_deck_share` is how much of a narrow deck a crowd fills. With `limits_heel_when_lifting`, one of
    the book's criteria takes the place of her limit of list.
    """

    parameters: type[Parameters]
    icing: IcingRule
    windage_allowance: Callable[["VesselSpec"], float]
    free_surface: FreeSurfaceRule
    hold_centre: Literal["filled", "whole"]
    narrow_deck_share: float
    limits_heel_when_lifting: bool

    @property
    def id(self) -> str:
        return self.parameters.id


@cache
def every_book() -> Mapping[str, Provisions]:
    """The one place where the books are handed down. They are built on this layer, so they are imported late."""
    from ..rules import BOOKS

    return BOOKS
