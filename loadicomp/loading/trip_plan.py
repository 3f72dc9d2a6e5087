"""`[trip]` of a condition: what the skipper expects of the trip. It is no part of the load, or of the verdict."""

from typing import Annotated, Self

from pydantic import Field, model_validator

from ..files.models import Flag, Id, Model, NonNegative, Positive, Refusal
from ..text import msg


class Expected(Model):
    """Cargo that comes aboard, or is used up, on the grounds."""

    place: Id
    kind: Id
    mass_t: NonNegative


class TripPlan(Model):
    """`passage_h` is the time to the grounds, and again home. `tank_order` are drawn first, one after another."""

    duration_h: Annotated[Positive, Field(le=10_000)]
    passage_h: NonNegative | None = None
    fuel_l_h: NonNegative = 0.0
    water_l_day: NonNegative = 0.0
    tank_order: tuple[Id, ...] = ()
    catch: tuple[Expected, ...] = ()
    used: tuple[Expected, ...] = ()
    lift_t: NonNegative = 0.0
    boom: Id | None = None
    rule_icing: Flag = False
    ice_cm: NonNegative = 0.0

    @model_validator(mode="after")
    def _there_and_back(self) -> Self:
        if 2 * (self.passage_h or 0.0) > self.duration_h:
            raise Refusal(msg("The way out and the way home take longer than the whole trip."), "passage_h")
        return self
