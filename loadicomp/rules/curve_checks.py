"""Checks on the GZ curve that several rule books make, each against its own limit."""

from collections.abc import Iterable
from dataclasses import replace

from ..hydro.curve import Lever
from ..hydro.stability import Capsizes, Heeling
from ..text import Message, msg
from ..vessel.tables import NEVER_DEG
from .case import Boat
from .criterion import Finding, Later, Mark, NotApplicable, Step

GM = msg("Metacentric height GM")
MAX_GZ = msg("Greatest righting lever")
MAX_GZ_ANGLE = msg("Heel of the greatest righting lever")
RANGE = msg("Range of stability")
GZ_30 = msg("Righting lever at 30° or more")
AREA_30_40 = msg("Area under the curve from 30° to 40°")
AREA_TO_PEAK = msg("Area under the curve to its maximum")
WEATHER = msg("Weather criterion")
WIND_HEEL = msg("Heel in a steady wind")
CROWDING_HEEL = msg("Heel with everyone at one side")
TURNING_HEEL = msg("Heel in a turn")
FLOODING_HEIGHT = msg("Height of the lowest flooding point")
HEELING_LEVER = msg("Heeling lever")
LIMIT = msg("Limit")


def kg_steps(boat: Boat) -> tuple[Step, Step]:
    return (
        Step("kg_m", msg("Centre of gravity above base KG"), boat.kg_m, "m"),
        Step("free_surface_correction_m", msg("Free-surface correction"), boat.load.free_surface_correction_m, "m"),
    )


def gm_at_least(boat: Boat, required_m: float) -> Finding:
    working = (Step("kmt_m", msg("Metacentre above base KM"), boat.upright.kmt_m, "m"), *kg_steps(boat))
    return Finding("at-least", boat.stability.gm_m, required_m, working)


def gm_positive(boat: Boat) -> Finding:
    return replace(gm_at_least(boat, 0.0), sense="more-than")


def max_gz_at_least(heeling: Heeling, required_m: float, from_deg: float | None = None) -> Finding:
    attained = heeling.greatest_gz_m if from_deg is None else heeling.greatest_gz_from(from_deg)
    start = heeling.list_deg if from_deg is None else from_deg
    marks = Later(lambda: [Mark("lever", LIMIT, start, max(heeling.end_deg, start), Lever(required_m))])
    ends_there = heeling.ends_by == "flooding" and max(heeling.peak[0], start) >= heeling.end_deg
    note = flooded_by(heeling) if ends_there else None
    return Finding("at-least", attained, required_m, (), marks, note, if_cut_short(heeling))


def max_gz_angle_at_least(heeling: Heeling, required_deg: float) -> Finding:
    """A list moves the maximum outward, but a boat that falls short upright is no safer for it."""
    angle = heeling.peak[0]
    note = flooded_by(heeling) if angle >= heeling.end_deg else None
    if angle >= required_deg > (upright := heeling.unlisted_peak_deg):
        angle, note = upright, msg("This is with her upright: a list does not count in her favour.")
    marks = (Mark("angle", LIMIT, required_deg), Mark("angle", MAX_GZ, angle))
    return Finding("at-least", angle, required_deg, (), marks, note, if_cut_short(heeling))


def range_at_least(heeling: Heeling, required_deg: float) -> Finding:
    start, stop, end = heeling.list_deg, heeling.end_deg, msg("End of the curve")
    working = Later(lambda: [Step("list_deg", msg("List"), start, "deg"), Step("end_deg", end, stop, "deg")])
    marks = Later(lambda: [Mark("angle", LIMIT, start + required_deg), Mark("angle", end, stop)])
    note = flooded_by(heeling)
    return Finding("at-least", heeling.range_deg, required_deg, working, marks, note, if_cut_short(heeling))


def area_at_least(heeling: Heeling, from_deg: float | None, to_deg: float, required_m_rad: float) -> Finding:
    """From the list where `from_deg` is None; never past the end of the curve."""
    start = heeling.list_deg if from_deg is None else max(from_deg, heeling.list_deg)
    stop = max(min(to_deg, heeling.end_deg), start)
    ends_early = heeling.end_deg < to_deg
    return Finding(
        "at-least",
        heeling.area(from_deg, to_deg),
        required_m_rad,
        Later(lambda: span_steps(start, stop)),
        Later(lambda: [Mark("area", msg("Area"), start, stop)]),
        flooded_by(heeling) if ends_early else None,
        if_cut_short(heeling) if ends_early else None,
    )


def span_steps(start_deg: float, stop_deg: float) -> tuple[Step, Step]:
    return Step("from_deg", msg("From"), start_deg, "deg"), Step("to_deg", msg("To"), stop_deg, "deg")


def area_to_peak(heeling: Heeling, to_deg: float, required_m_rad: float) -> Finding:
    """Where the tables end before 30°, the maximum may lie later, with more area and a lower limit."""
    finding = area_at_least(heeling, None, to_deg, required_m_rad)
    return replace(finding, undecided=if_cut_short(heeling)) if heeling.end_deg < 30 else finding


def angle_at_least(angle_deg: float | None, required_deg: float, note: Message | None = None) -> Finding:
    """None is an angle that she never reaches."""
    attained = NEVER_DEG if angle_deg is None else angle_deg
    return Finding("at-least", attained, required_deg, marks=(Mark("angle", LIMIT, required_deg),), note=note)


def list_at_most(heeling: Heeling, limit_deg: float) -> Finding:
    finding = heel_at_most(heeling, Lever(), limit_deg)
    return replace(finding, working=(), marks=tuple(finding.marks)[1:])


def heel_at_most(heeling: Heeling, lever: Lever, limit_deg: float, steps: Iterable[Step] = ()) -> Finding:
    """Her heel at rest under a heeling lever."""
    stop = max(heeling.end_deg, limit_deg)
    working = Later(lambda: [*steps, Step("lever_m", HEELING_LEVER, lever.constant_m + lever.cosine_m, "m")])
    marks = Later(lambda: [Mark("lever", HEELING_LEVER, 0.0, stop, lever), Mark("angle", LIMIT, limit_deg)])
    try:
        return Finding("at-most", heeling.heel_under(lever), limit_deg, working, marks)
    except Capsizes as lost:
        return Finding("at-most", None, limit_deg, working, marks, lost.reason)


def flooding_height_at_least(boat: Boat, required_m: float) -> Finding:
    """Upright."""
    lowest = boat.stability.flooding_height_m()
    if lowest is None:
        raise NotApplicable(msg("No opening can flood."))
    return Finding("at-least", lowest[0], required_m, note=lowest[1])


def if_cut_short(heeling: Heeling) -> Message | None:
    return heeling.tables_end if heeling.cut_short else None


def flooded_by(heeling: Heeling) -> Message | None:
    """Names the opening that ends the curve, if one does."""
    if heeling.ends_by != "flooding" or heeling.flooding is None:
        return None
    flooding = heeling.flooding
    return msg("Water comes in at {heel:.1f}° through: {opening}.", heel=flooding.angle_deg, opening=flooding.label)
