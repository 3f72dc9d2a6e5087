"""Curves between points at which both the value and the exact slope are known."""

import numpy as np

from .floating import Array


def hermite(knots: Array, values: Array, slopes: Array, at: Array) -> Array:
    """The cubic through each pair of ascending knots. `values` and `slopes` may hold several curves, one a row."""
    if len(knots) == 1:
        return values[..., np.zeros(len(at), dtype=np.intp)]
    span = knots[1:-1].searchsorted(at, "right")
    width = knots[span + 1] - knots[span]
    ahead = (at - knots[span]) / width
    behind = 1 - ahead
    start, end = values.take(span, axis=-1), values.take(span + 1, axis=-1)
    bend = slopes.take(span, axis=-1) * behind - slopes.take(span + 1, axis=-1) * ahead
    curve: Array = start + (end - start) * (ahead * ahead * (3 - 2 * ahead)) + bend * (width * ahead * behind)
    return curve
