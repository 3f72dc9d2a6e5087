"""`[lightship]`: the empty vessel as she was inclined, and what has been fitted or removed since."""

import datetime
from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from ..files.dates import Date
from ..files.models import Model, Number, Point, Positive, Refusal, Text
from ..text import Message, msg, named


class Alteration(Model):
    """`mass_t` is negative for what was taken off. Something that was moved is two alterations."""

    name: Text
    name_pl: Text | None = None
    date: Date
    mass_t: Number
    centre_m: Point
    kind: Literal["other", "fixed-ballast", "lifting-gear"] = "other"

    @property
    def label(self) -> Message:
        return named(self.name, self.name_pl)


class Lightship(Model):
    """`mass_t` and `centre_m` are without the `alterations`, which every calculation adds."""

    mass_t: Positive
    centre_m: Point
    inclined_on: Date | None = None
    weighed_on: Date | None = None
    alterations: Annotated[tuple[Alteration, ...], Field(max_length=1000)] = ()

    @model_validator(mode="after")
    def _alterations_follow_the_inclining(self) -> Self:
        if self.present_mass_t <= 0:
            raise Refusal(msg("More is taken off than the lightship weighs."), "alterations")
        for alteration in self.alterations:
            if alteration.date < (self.inclined_on or datetime.date.min):
                cause = msg('"{name}" is from before the inclining test, which has it already.', name=alteration.label)
                raise Refusal(cause, "alterations")
        return self

    @property
    def present_mass_t(self) -> float:
        return self.mass_t + sum(alteration.mass_t for alteration in self.alterations)

    @property
    def present_centre_m(self) -> Point:
        x, y, z = (
            start + sum(each.mass_t * (each.centre_m[axis] - start) for each in self.alterations) / self.present_mass_t
            for axis, start in enumerate(self.centre_m)
        )
        return x, y, z
