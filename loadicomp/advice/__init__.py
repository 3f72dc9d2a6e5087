"""Answers beyond the verdict, all found by assessing other loads. None of them changes the verdict."""

from .gain import weighings, weight_gain
from .margin import Margin, heaviest_lift, margins, room_for, room_for_catch
from .remedy import NO_REMEDY, Remedy, remedies
from .rolling import TimedRoll, period_by_stopwatch, period_by_taps, timed_roll
from .trip import Trip, trip_ahead
from .weather import WindLimit, wind_limit
from .weighing import Gauge, Weighing, corrected, gauges, weigh

__all__ = [
    "NO_REMEDY",
    "Gauge",
    "Margin",
    "Remedy",
    "TimedRoll",
    "Trip",
    "Weighing",
    "WindLimit",
    "corrected",
    "gauges",
    "heaviest_lift",
    "margins",
    "period_by_stopwatch",
    "period_by_taps",
    "remedies",
    "room_for",
    "room_for_catch",
    "timed_roll",
    "trip_ahead",
    "weigh",
    "weighings",
    "weight_gain",
    "wind_limit",
]
