"""`[rules.prs-hsc]`: the parameters of a high-speed craft."""

from typing import Literal

from ..files.models import Model, Positive


class HscParameters(Model):
    craft: Literal["monohull", "multihull", "hydrofoil"]
    service: Literal["cargo", "passenger-a", "passenger-b"]
    wind_speed_m_s: Positive
    significant_wave_height_m: Positive | None = None
    turning_speed_m_s: Positive | None = None
    turning_radius_m: Positive | None = None
