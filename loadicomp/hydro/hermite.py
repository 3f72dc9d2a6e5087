"""Curves between points at which both the value and the exact slope are known."""

from typing import TypeVar

import numpy as np

from .floating import Array

Values = TypeVar("Values", float, Array)


def cubic(start: Values, end: Values, leaving: Values, arriving: Values, width: Values, ahead: Values) -> Values:
    """At the fraction `ahead` of a span with those values and slopes at its ends."""
    behind = 1 - ahead
    bend = (leaving * behind - arriving * ahead) * (width * ahead * behind)
    return start + (end - start) * (ahead * ahead * (3 - 2 * ahead)) + bend


def hermite(knots: Array, values: Array, slopes: Array, at: Array, smooth: Array | None = None) -> Array:
    """The cubic through each pair of ascending knots. `values` and `slopes` may hold several curves, one a row.

    A span is straight where `smooth` is 0 at its first knot.
    """
    if len(knots) == 1:
        return values[..., np.zeros(len(at), dtype=np.intp)]
    span = knots[1:-1].searchsorted(at, "right")
    following, first = span + 1, knots.take(span)
    width = knots.take(following) - first
    ahead = (at - first) / width
    start, end = values.take(span, axis=-1), values.take(following, axis=-1)
    curve = cubic(start, end, slopes.take(span, axis=-1), slopes.take(following, axis=-1), width, ahead)
    return curve if smooth is None else np.where(smooth.take(span), curve, start + (end - start) * ahead)
