"""Slips in a table of offsets that still lofts into a closed hull."""

from collections.abc import Iterator, Sequence

import numpy as np

from ..solids.solid import Array
from ..text import msg
from .joining import Section
from .lofting import Station
from .remarks import Remark
from .seams import distances_m

# Of the station's half-breadth or height, whichever is greater.
_ASTRAY = 0.06
# So many points were not typed.
_MOST_POINTS = 200


def unfair_points(stations: Sequence[Station]) -> Iterator[Remark]:
    """A point that lies inside both its neighbours or outside both, by more than her lines lead up to."""
    if max(len(section) for _, section in stations) > _MOST_POINTS:
        return
    sections = [np.array(section) for _, section in stations]
    for place in range(2, len(stations) - 2):
        own, five = sections[place], sections[place - 2 : place + 3]
        if min(map(len, five)) < 3:
            continue
        least = _ASTRAY * np.ptp(own, axis=0).max()
        aft, fore = _outside_by(own, five[1]), _outside_by(own, five[3])
        astray = np.minimum(np.abs(aft), np.abs(fore)) * (aft * fore > 0)
        if astray.max() <= least:
            continue
        spans = np.diff([x for x, _ in stations[place - 2 : place + 3]])
        trend = np.maximum(
            np.abs(aft - _outside_by(own, five[0])) * max(spans[1] / spans[0], 1),
            np.abs(fore - _outside_by(own, five[4])) * max(spans[2] / spans[3], 1),
        )
        astray *= astray > 2 * trend
        if astray.max() > least:
            y, z = own[astray.argmax()].tolist()
            cause = msg(
                "At x = {x:g}, the point y = {y:g}, z = {z:g} is out of line with the stations on either side. "
                "Unless she is built so, an offset is mistyped or missing there.",
                x=stations[place][0],
                y=y,
                z=z,
            )
            yield Remark("offsets", cause)


def _outside_by(points: Array, section: Array) -> Array:
    """How far each point is from a half section's outline; negative within it."""
    starts, edges = section[:-1], np.diff(section, axis=0)
    to = points[:, None] - starts
    distances: Array = distances_m(points, starts, section[1:])[0].min(axis=1)
    level = (starts[:, 1] > points[:, 1:]) != (section[1:, 1] > points[:, 1:])
    outboard = (to[..., 1] * edges[:, 0] - to[..., 0] * edges[:, 1]) * edges[:, 1] > 0
    return np.where((level & outboard).sum(axis=1) % 2, -distances, distances)


def is_two_stations(points: Section) -> bool:
    """Whether the points run from keel to sheer twice, or back."""
    for run in (points, points[::-1]):
        (keel_y, keel_z), top = run[0], max(z for _, z in run)
        for place in range(2, len(run) - 1):
            (sheer_y, sheer_z), (y, z), (last_y, last_z) = run[place - 1], run[place], run[-1]
            if y <= keel_y < min(sheer_y, last_y) and min(sheer_z, last_z) - max(keel_z, z) > (top - keel_z) / 3 > 0:
                return True
    return False
