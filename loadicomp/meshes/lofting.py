"""A surface in straight lines from each section to the next, and its volume against that of the sections."""

import math
from bisect import bisect_left
from collections.abc import Sequence
from itertools import pairwise

import numpy as np

from ..solids.solid import Array
from ..text import msg
from .joining import Join, Section, area, area_between, join_by_height, join_by_shape, point_at, without_spare_points
from .polygons import triangulated
from .remarks import Remark
from .size import check_count

Station = tuple[float, Section]
_Xyz = tuple[float, float, float]

# Of her volume. Class allows 2 % in the displacement.
_WRONG = 0.02
_COARSE = 0.01
_FAIR_FROM_STATIONS = 7
# With so many points, each is joined to the nearest that is given, and none is added.
_DENSE = 8000
# Two sides that differ by less were cut from one symmetrical surface.
_ALIKE = 0.002


def half_section(points: Section) -> Section:
    """From the centreplane at the keel to the centreplane at the deck, whichever way the points were listed."""
    turning = area(points)
    if turning < 0 or (turning == 0 and points[0][1] > points[-1][1]):
        points = points[::-1]
    return without_spare_points([(0.0, points[0][1]), *points, (0.0, points[-1][1])])


def ring_section(points: Section) -> Section:
    """Anticlockwise from its lower port corner and back to it, wherever the points were begun."""
    if area([*points, points[0]]) < 0:
        points = points[::-1]
    breadth, height = (max(along) - min(along) or 1.0 for along in zip(*points, strict=True))
    first = min(range(len(points)), key=lambda point: 0.9 * points[point][0] / breadth + points[point][1] / height)
    return without_spare_points([*points[first:], *points[: first + 1]])


def starboard_half(ring: Section) -> Section | None:
    """Of a whole section, if that is the same on both sides of y = 0."""
    closed = [*ring, ring[0]] if area([*ring, ring[0]]) >= 0 else [ring[0], *ring[::-1]]
    points: Section = []
    for (y0, z0), (y1, z1) in pairwise(closed):
        points += [(y0, z0), (0.0, z0 + (z1 - z0) * y0 / (y0 - y1))] if y0 * y1 < 0 else [(y0, z0)]
    middle = [point for point, (y, _) in enumerate(points) if y == 0]
    if not middle:
        return None
    keel, deck = (end(middle, key=lambda point: points[point][1]) for end in (min, max))
    points, deck = [*points[keel:], *points[: keel + 1]], (deck - keel) % len(points)
    starboard, port = points[: deck + 1], [(-y, z) for y, z in reversed(points[deck:])]
    (breadth, mine), (other_breadth, theirs) = ((max(y for y, _ in half), area(half)) for half in (starboard, port))
    if abs(breadth - other_breadth) > _ALIKE * breadth or abs(mine - theirs) > _ALIKE * abs(mine):
        return None
    return without_spare_points([(max(y, 0.0), z) for y, z in starboard])


def loft(stations: Sequence[Station], remarks: list[Remark], by_height: bool = False) -> Array:
    """Triangles, with both ends closed. Stations ascend. Of half sections, the centreplane is left open."""
    check_count(4 * sum(len(section) - 1 for _, section in stations[1:]))
    sections = [section if len(section) > 1 else section * 2 for _, section in stations]
    joins = [(join_by_height if by_height else join_by_shape)(*pair) for pair in pairwise(sections)]
    if sum(map(len, sections)) > _DENSE:
        joins = [list(dict.fromkeys((round(mine), round(theirs)) for mine, theirs in join)) for join in joins]
    # A section has the points that both its neighbours need, so that the two strips meet edge to edge.
    places = [
        sorted({place for _, place in before} | {place for place, _ in after})
        for before, after in pairwise([[], *joins, []])
    ]
    check_count(2 * sum(map(len, places)) + 2 * sum(map(len, joins)))
    points = [
        [(x, *point_at(section, place)) for place in own]
        for (x, _), section, own in zip(stations, sections, places, strict=True)
    ]
    corners = [
        corner
        for strip, join in enumerate(joins)
        for corner in _strip(join, places[strip : strip + 2], points[strip : strip + 2])
    ]
    remarks += _against_the_sections([x for x, _ in stations], sections, joins)
    return np.concatenate([np.array(corners).reshape(-1, 3, 3), _end(points[0][::-1]), _end(points[-1])])


def _strip(join: Join, places: list[list[float]], points: list[list[_Xyz]]) -> list[_Xyz]:
    corners: list[_Xyz] = []
    for start, end in pairwise(join):
        aft, fore = (
            points[side][bisect_left(places[side], start[side]) : bisect_left(places[side], end[side]) + 1]
            for side in (0, 1)
        )
        (_, y0, z0), (_, y1, z1), (_, y2, z2), (_, y3, z3) = panel = aft[0], aft[-1], fore[0], fore[-1]
        rim = aft + fore[::-1]
        if len(aft) <= 2 and (y1 - y0) * (z3 - z2) == (z1 - z0) * (y3 - y2):
            apex, sides = rim[0], list(pairwise(rim[1:]))
        else:
            # About its middle: either diagonal alone would fatten or thin a twisted panel.
            x, y, z = (sum(along) / 4 for along in zip(*panel, strict=True))
            apex, sides = (x, y, z), list(pairwise([*rim, rim[0]]))
        corners += [corner for side in sides for corner in (*side, apex)]
    return corners


def _end(points: list[_Xyz]) -> Array:
    rim = np.array(points[:-1] if points[0] == points[-1] else points).reshape(-1, 3)
    return rim[triangulated(rim)] if len(rim) > 2 else np.empty((0, 3, 3))


def _against_the_sections(xs: list[float], sections: list[Section], joins: list[Join]) -> list[Remark]:
    """Between two stations the area lies between that of a cone's frustum and that of the trapezoidal rule."""
    areas = np.array([area(section) for section in sections]).clip(0)
    middles = np.array([area_between(*pair, join) for pair, join in zip(pairwise(sections), joins, strict=True)])
    means, lengths = (areas[1:] + areas[:-1]) / 2, np.diff(xs)
    least = (means + np.sqrt(areas[1:] * areas[:-1])) / 2
    most = np.maximum(means, [_stretched(*pair) for pair in pairwise(sections)])
    volume = float(lengths @ (means + 2 * middles)) / 3
    astray = np.abs(middles - middles.clip(least, most)) * lengths * 2 / 3
    if not volume > 0:
        return []
    if astray.sum() > _WRONG * volume:
        worst = int(astray.argmax())
        cause = msg(
            "The lofted volume is {percent:.1f} % from that of the sections. Those at x = {aft:g} and {fore:g} are too "
            "unlike: check the order of their points, or add stations between them.",
            percent=float(100 * astray.sum() / volume),
            aft=xs[worst],
            fore=xs[worst + 1],
        )
        return [Remark("offsets", cause, fault=True)]
    lacking = _fair_volume(lengths, areas) / volume - 1 if len(xs) >= _FAIR_FROM_STATIONS else 0.0
    if lacking > _COARSE:
        cause = msg(
            "A fair curve through the sections' areas holds {percent:.1f} % more than the straight lines that join "
            "the stations. Unless she is built so, add stations toward her ends.",
            percent=100 * lacking,
        )
        return [Remark("offsets", cause)]
    return []


def _stretched(one: Section, other: Section) -> float:
    """The area half way, where one section is the other made broader and lower."""
    sizes: list[list[float]] = [
        [max(along) - min(along) for along in zip(*section, strict=True)] for section in (one, other)
    ]
    fullness = (area(one) + area(other)) / (math.prod(sizes[0]) + math.prod(sizes[1]) or 1)
    return fullness * (sizes[0][0] + sizes[1][0]) * (sizes[0][1] + sizes[1][1]) / 4


def _fair_volume(lengths: Array, areas: Array) -> float:
    """Under cubics that never overshoot the areas, so that a parallel body stays parallel."""
    slopes = np.diff(areas) / lengths
    product, total = slopes[1:] * slopes[:-1], slopes[1:] + slopes[:-1]
    inner = np.divide(2 * product, total, out=np.zeros_like(total), where=product > 0)
    tangents = np.concatenate([slopes[:1], inner, slopes[-1:]])
    return float(lengths @ ((areas[1:] + areas[:-1]) / 2 - lengths * np.diff(tangents) / 12))
