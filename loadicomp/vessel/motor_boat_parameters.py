"""`[rules.prs-motor-boat]`: the parameters of a motor boat."""

from typing import Literal

from ..files.models import Model


class MotorBoatParameters(Model):
    area: Literal["III", "IV", "2", "3"]
