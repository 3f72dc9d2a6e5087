"""Answers beyond the verdict, all found by assessing other loads. None of them changes the verdict."""

from ..assessment.draughts import Gauge, Weighing, gauges
from ..assessment.roll import RollPeriod, TimedRoll
from .full_check import full_check
from .gain import weighings, weight_gain
from .margin import Margin, heaviest_lift, margins, room_for
from .remedy import NO_REMEDY, Remedy, remedies
from .rolling import period_by_stopwatch, period_by_taps, timed_roll
from .trip import Trip, trip_ahead
from .weather import WindLimit, wind_limit
from .weighing import corrected, weigh

__all__ = [
    "NO_REMEDY",
    "Gauge",
    "Margin",
    "Remedy",
    "RollPeriod",
    "TimedRoll",
    "Trip",
    "Weighing",
    "WindLimit",
    "corrected",
    "full_check",
    "gauges",
    "heaviest_lift",
    "margins",
    "period_by_stopwatch",
    "period_by_taps",
    "remedies",
    "room_for",
    "timed_roll",
    "trip_ahead",
    "weigh",
    "weighings",
    "weight_gain",
    "wind_limit",
]
