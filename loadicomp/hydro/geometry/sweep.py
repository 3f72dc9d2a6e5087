"""One floater heeled through her whole range, at heels close enough that cubics between them are the curve."""

from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from ...solids import Solid
from ...solids.immersion import AREA, MOMENT_X, MOMENT_Y, VOLUME, Immersion, water_axes
from ..floating import Array
from ..hermite import hermite
from .equilibrium import AFLOAT, FATE, GZ, GZ_SLOPE, HEEL, LEVEL, LEVEL_SLOPE, RISE, TRIM, TRIM_SLOPE, Floater

_STEP_DEG = 5
_FINEST = np.radians(0.2)
# Of the breadth, and of 10 m at most: how far the cubic's mean may lie from the true mean of GZ.
_TOLERANCE = 2e-5
_MIRROR = np.array([-1, 1, 1, -1, -1, -1, 1, 1, 1])[:, None]


@dataclass(frozen=True)
class Sweep:
    """`knots` is a solution at ascending heels. `fates` says what ended it to port and to starboard."""

    knots: Array
    fates: tuple[float, float]

    @property
    def reach_deg(self) -> tuple[float, float]:
        port, starboard = np.degrees(self.knots[HEEL, [0, -1]]).round(9).tolist()
        return port, starboard

    def at(self, heels_deg: Array) -> Array:
        """Rows of trim, level and GZ."""
        return _between(self.knots, np.radians(heels_deg))


def sweep(floater: Floater, symmetric: bool, whole_turn: bool = False) -> Sweep:
    """To 90° each way, and on to 180° where she still rights herself there. She must float upright."""
    sides = [1] if symmetric else [-1, 1]
    first = np.radians(np.arange(_STEP_DEG, 90.1, _STEP_DEG))
    knots = _merged(floater.upright[:, None], floater.at(np.concatenate([side * first for side in sides])))
    knots = _retried(floater, knots)
    further = [
        side * (first + np.pi / 2)
        for side in sides
        if (gz := side * knots[GZ, -1 if side > 0 else 0]) > 0 or (whole_turn and not np.isnan(gz))
    ]
    if further:
        knots = _retried(floater, _merged(knots, floater.at(np.concatenate(further))))
    tolerance = _TOLERANCE * min(floater.size_m[1], 10)
    while len(heels := _wanted(knots, tolerance, floater.size_m[0])):
        trims, levels, _ = _between(knots[:, knots[FATE] == AFLOAT], heels)
        knots = _to_first_failures(_merged(knots, floater.settle(heels, trims, levels)))
    if symmetric:
        knots[GZ, (knots[HEEL] % np.pi < 1e-9) & (knots[FATE] == AFLOAT)] = 0
        knots = np.concatenate([knots[:, :0:-1] * _MIRROR, knots], axis=1)
    return Sweep(knots[:, knots[FATE] == AFLOAT], (knots[FATE, 0], knots[FATE, -1]))


def _between(knots: Array, heels: Array) -> Array:
    return hermite(knots[HEEL], knots[TRIM:TRIM_SLOPE], knots[TRIM_SLOPE:RISE], heels)


def _merged(knots: Array, more: Array) -> Array:
    both = np.concatenate([knots, more], axis=1)
    return both[:, both[HEEL].argsort()]


def _to_first_failures(knots: Array) -> Array:
    """Nothing is kept beyond a heel with no solution, which stays as the end."""
    failed = knots[HEEL, knots[FATE] != AFLOAT]
    if not len(failed):
        return knots
    port, starboard = failed[failed < 0].max(initial=-np.inf), failed[failed > 0].min(initial=np.inf)
    return knots[:, (port <= knots[HEEL]) & (knots[HEEL] <= starboard)]


def _retried(floater: Floater, knots: Array) -> Array:
    """A heel that failed from a distant guess is approached again from its neighbour, in small steps."""
    for side in (-1, 1):
        while len(failed := np.flatnonzero((knots[FATE] != AFLOAT) & (side * knots[HEEL] > 0))):
            index = failed[0 if side > 0 else -1]
            inner = knots[:, index - side]
            steps = np.linspace(0, knots[HEEL, index] - inner[HEEL], 11)[1:]
            again = floater.settle(
                inner[HEEL] + steps, inner[TRIM] + 0 * steps, inner[LEVEL] + inner[LEVEL_SLOPE] * steps
            )
            knots = _merged(np.delete(knots, index, axis=1), again)
            if again[FATE].any():
                break
    return _to_first_failures(knots)


def _wanted(knots: Array, tolerance_m: float, length_m: float) -> Array:
    """The thirds of each span whose cubic is in doubt.

    The area under GZ is exactly the rise of G over B, which shows an error of one sign. An error that changes sign
    within the span shows as a strong twist in the cubic itself.
    """
    start, end = knots[:, :-1], knots[:, 1:]
    change, mean = end - start, (start + end) / 2
    width = change[HEEL]
    cosines, sines = np.cos(knots[TRIM]), np.sin(knots[TRIM])
    work, work_slope = knots[GZ] * cosines, knots[GZ_SLOPE] * cosines - knots[GZ] * sines * knots[TRIM_SLOPE]
    error = (work[1:] + work[:-1]) / 2 - width * np.diff(work_slope) / 12 - change[RISE] / width
    trim, level, gz = np.abs(mean[TRIM_SLOPE:RISE] * width - change[TRIM:TRIM_SLOPE])
    twist = np.maximum(gz, (level + trim * length_m / 2) / 2)
    doubtful = ((np.abs(error) > tolerance_m) | (twist > 10 * tolerance_m)) & (width > _FINEST)
    return (start[HEEL, doubtful] + width[doubtful] * np.array([[1 / 3], [2 / 3]])).ravel()


@lru_cache(maxsize=256)
def is_symmetric(solid: Solid) -> bool:
    """Port and starboard float alike, within a small part of the curve's own tolerance.

    Probed by cuts at many heels and depths, as the two sides of one shape are seldom divided into the same triangles.
    """
    fractions = np.tile([0.2, 0.4, 0.6, 0.8, 1.01], 4)[:, None]
    heels = np.radians([10, 40, 75, 130]).repeat(5)
    immersion, level = Immersion([(solid, 1.0)]), np.zeros(len(heels))
    axes = water_axes(heels, level)
    low, high = immersion.span(axes[2])
    levels = low + (high - low) * fractions
    starboard, port = immersion.cut(axes, levels)[:AREA], immersion.cut(water_axes(-heels, level), levels)[:AREA]
    port[MOMENT_Y] *= -1
    aft, forward, left, right, *_ = solid.bounds_m
    gaps = np.abs(starboard - port).max(axis=(1, 2)) / solid.volume_m3
    return bool(
        gaps[VOLUME] < _TOLERANCE
        and gaps[MOMENT_X] < _TOLERANCE * max(abs(aft), abs(forward))
        and gaps[MOMENT_Y] < _TOLERANCE * (right - left)
    )
