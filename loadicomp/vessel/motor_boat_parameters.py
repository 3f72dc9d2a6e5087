"""`[rules.prs-motor-boat]`: the parameters of a motor boat."""

from typing import Annotated, Literal

from pydantic import Field

from ..files.models import Flag, Model, Positive, Text


class MotorBoatParameters(Model):
    area: Literal["III", "IV", "2", "3"]
    paying_passengers: Flag | None = None
    max_crowding_heel_deg: Annotated[Positive, Field(le=20)] | None = None
    max_draught_boxed_m: Positive | None = None
    unsinkable: Flag = False
    unsinkability_trial: Text | None = None
