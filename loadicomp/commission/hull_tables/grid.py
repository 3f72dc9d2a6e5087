"""The draughts, trims and heels that tables are made for."""

import math
from contextlib import suppress
from dataclasses import dataclass

from ...files import InputError
from ...files.numbers import parse_number
from ...hydro import float_load
from ...hydro.floating import Undetermined, Upright
from ...loading import Condition, sum_load
from ...loading.standard import delivered_conditions
from ...text import Message, msg
from ...vessel import Vessel
from ...vessel.missing import needed

HEELS_DEG = tuple(float(heel) for heel in range(0, 91, 5))
MOST_VALUES = 200
MOST_ROWS = 2000
_DRAUGHTS = 20
_TRIM_STEP_OF_LENGTH = 0.02


@dataclass(frozen=True)
class TableGrid:
    draughts_m: tuple[float, ...]
    trims_m: tuple[float, ...]
    heels_deg: tuple[float, ...] = HEELS_DEG

    def __post_init__(self) -> None:
        if len(self.draughts_m) < 2 or len(self.draughts_m) * len(self.trims_m) > MOST_ROWS:
            cause = msg("Tables need at least two draughts, and may have {rows} rows in all.", rows=MOST_ROWS)
            raise InputError(cause, place="--draughts")
        if sum(heel > 0 for heel in self.heels_deg) < 2 or not all(0 <= heel <= 180 for heel in self.heels_deg):
            raise InputError(msg("Give at least two heels besides 0°, none past 180°."), place="--heels")

    @property
    def scope(self) -> Message:
        return msg(
            "Draughts {light:g} to {deep:g} m, trims {head:g} to {stern:g} m, heels to {heel:g}°.",
            light=self.draughts_m[0],
            deep=self.draughts_m[-1],
            head=self.trims_m[0],
            stern=self.trims_m[-1],
            heel=self.heels_deg[-1],
        )


def parse_series(text: str, place: str) -> tuple[float, ...]:
    """`FIRST:LAST:STEP`, or one number. Either decimal sign."""
    numbers = [number for part in text.split(":") if (number := parse_number(part)) is not None]
    if len(numbers) == 1 and ":" not in text:
        return (numbers[0],)
    if len(numbers) == text.count(":") + 1 == 3:
        first, last, step = numbers
        if step >= 0.001 and 0 <= (last - first) / step < MOST_VALUES:
            return tuple(round(first + step * index, 4) + 0.0 for index in range(int((last - first) / step + 1e-6) + 1))
    cause = msg("Give FIRST:LAST:STEP, such as 0.8:2.0:0.05, rising, for at most {most} values.", most=MOST_VALUES)
    raise InputError(cause, place=place)


def default_grid(vessel: Vessel) -> TableGrid:
    """From under the lightship to over the load line, and well to each side of the trims that she is known to take."""
    spec = vessel.spec
    try:
        known = [_upright(vessel, Condition())]
    except Undetermined as unknown:
        raise InputError(unknown.reason, "vessel.toml", "lightship") from unknown
    for condition in delivered_conditions(vessel).values():
        with suppress(Undetermined):
            known.append(_upright(vessel, condition))
    *_, keel, top = needed(vessel.shapes, "geometry").hull.bounds_m
    deck = min(spec.dimensions.depth_m or top, top)
    draughts, trims = [each.draught_m for each in known], [each.trim_m for each in known]
    deepest = max(*draughts, spec.limits.max_draught_m or keel + 0.7 * (deck - keel))
    low = min(keel + 0.85 * (min(draughts) - keel), spec.limits.min_draught_m or math.inf)
    high = min(keel + 1.15 * (deepest - keel), (deepest + deck) / 2)
    step = _round_step(_TRIM_STEP_OF_LENGTH * spec.dimensions.length_bp_m)
    reach = 1.5 * _TRIM_STEP_OF_LENGTH * spec.dimensions.length_bp_m
    by_head = min(min(trims) - reach, -(spec.limits.max_trim_by_head_m or 0))
    by_stern = max(max(trims) + reach, spec.limits.max_trim_by_stern_m or 0)
    high = max(high, deepest)
    return TableGrid(
        _spanning(low, high, _round_step((high - low) / (_DRAUGHTS - 1))), _spanning(by_head, by_stern, step)
    )


def _upright(vessel: Vessel, condition: Condition) -> Upright:
    return float_load(vessel, sum_load(vessel, condition), "geometry").upright


def _round_step(about: float) -> float:
    """The nearest of 1, 2, 2.5 and 5 times a power of ten."""
    about = max(about, 0.01)
    power = 10.0 ** math.floor(math.log10(about))
    return min((factor * power for factor in (1, 2, 2.5, 5, 10)), key=lambda step: abs(math.log(step / about)))


def _spanning(low: float, high: float, step: float) -> tuple[float, ...]:
    return tuple(round(index * step, 4) for index in range(math.floor(low / step), math.ceil(high / step) + 1))
