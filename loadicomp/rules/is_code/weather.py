"""Severe wind and rolling (A 2.3), with the choices that a vessel's data makes."""

from collections.abc import Iterator
from contextlib import suppress

from ...hydro.floating import Undetermined
from ...loading.windage import windage
from ...text import msg
from ...vessel.windage import Lateral
from .. import severe_wind
from ..case import Boat, Case
from ..criterion import Finding
from ..rolling import tabulated
from ..rule_set import Notice
from ..wind import WindRule
from .parameters import WeatherParameters

STANDARD_PA = 504.0
# B 2.1.4.2, by the height of the windage's centre above the water.
_FISHING_PA = {1.0: 316.0, 2.0: 386.0, 3.0: 429.0, 4.0: 460.0, 5.0: 485.0, 6.0: 504.0}
WIND = WindRule(
    pressure_at_26_m_s_pa=STANDARD_PA,
    stated=None,
    keys_for=lambda speed: {"wind_pressure_pa": STANDARD_PA * (speed / 26) ** 2, "wind_pressure_by_height": False},
)


def wind_heel(boat: Boat, given: WeatherParameters) -> Finding:
    lateral = _windage(boat, given)
    return severe_wind.wind_heel(boat, _pressure_pa(boat, given, lateral), lateral)


def area_ratio(boat: Boat, given: WeatherParameters) -> Finding:
    lateral = _windage(boat, given)
    pressure = _pressure_pa(boat, given, lateral)
    return severe_wind.area_ratio(boat, pressure, given.roll_amplitude_deg, lateral, given.breadth_key)


def notices(case: Case, given: WeatherParameters) -> Iterator[Notice]:
    if given.roll_amplitude_deg is None:
        with suppress(Undetermined):  # The weather criterion then says what is missing.
            for message in severe_wind.beyond_the_formula(case.boat("starboard"), given.breadth_key):
                yield Notice("warning", message)


def _windage(boat: Boat, given: WeatherParameters) -> Lateral:
    """The Code adds nothing to her area, but 5 % when she is iced (B 6.3.1)."""
    if given.windage_allowance:
        return boat.case.windage
    return windage(boat.case.vessel, boat.load, boat.upright.draught_m, 0.05 if boat.load.iced else 0.0)


def _pressure_pa(boat: Boat, given: WeatherParameters, lateral: Lateral) -> float:
    """504 Pa or the vessel's own; a fishing vessel from 24 m to under 45 m may take it by height."""
    if not given.wind_pressure_by_height:
        return given.wind_pressure_pa or STANDARD_PA
    if not 24 <= boat.spec.dimensions.rule_length_m < 45:
        raise Undetermined(msg("This is for a fishing vessel of 24 to 45 m that has no wind pressure of its own."))
    return tabulated(_FISHING_PA, lateral.z_m - boat.upright.draught_m)
