"""The forecast in words, beside the worst conditions that she is approved for."""

import math
from bisect import bisect_right

from ..loading.forecast import BEAUFORT_TOPS_M_S, KNOT_M_S, WIND_KEYS, Forecast, WindKey
from ..rules.service import worst_conditions
from ..text import Message, msg
from ..vessel import VesselSpec


def wind_unit(forecast: Forecast | None) -> WindKey | None:
    return next((key for key in WIND_KEYS if getattr(forecast, key, None) is not None), None)


def wind_in_words(value: float, unit: WindKey) -> Message:
    if unit == "wind_beaufort":
        return msg("{force} Beaufort", force=round(value))
    return msg("{speed:g} knots", speed=value) if unit == "wind_knots" else msg("{speed:g} m/s", speed=value)


def strongest_allowed(limit_m_s: float, unit: WindKey) -> Message:
    """In the unit of the forecast, and rounded down to what would pass."""
    if unit == "wind_beaufort":
        return wind_in_words(max(bisect_right(BEAUFORT_TOPS_M_S, limit_m_s) - 1, 0), unit)
    return wind_in_words(math.floor(limit_m_s / KNOT_M_S) if unit == "wind_knots" else limit_m_s, unit)


def forecast_in_words(spec: VesselSpec, forecast: Forecast | None, usual: WindKey = "wind_m_s") -> Message | None:
    """It also says what was not entered. None where there is neither a forecast nor a limit.

    Her limit of wind is in the forecast's unit, or else in the `usual` one.
    """
    (most_wind, most_waves), given, unit = worst_conditions(spec), forecast or Forecast(), wind_unit(forecast)
    waves = given.wave_height_m
    if unit is None and waves is None and not most_wind and not most_waves:
        return None
    wind = _beside(
        wind_in_words(getattr(given, unit), unit) if unit else None,
        strongest_allowed(most_wind, unit or usual) if most_wind else None,
    )
    height = _beside(None if waves is None else _metres(waves), _metres(most_waves) if most_waves else None)
    return msg("Wind: {wind}. Waves: {waves}.", wind=wind, waves=height)


def _metres(height_m: float) -> Message:
    return Message("{height:g}\u00a0m", {"height": height_m})


def _beside(given: Message | None, limit: Message | None) -> Message:
    said = given or msg("not entered")
    if limit:
        return msg("{given} (her limit is {limit})", given=said, limit=limit)
    return msg("{given} (her data sets no limit)", given=said) if given else said
