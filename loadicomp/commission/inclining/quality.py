"""What each book asks of the test itself."""

import statistics
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import partial

from ...assessment import Assessment
from ...rules.criterion import Criterion, Finding, Sense, status_of, worst
from ...text import Message, msg
from .measurements import Measurement, probable_error_m, used_gms
from .record import Book, InclineRecord

DOCUMENTS: dict[Book, Message] = {
    "prs-hsc": msg("High-speed craft rules, Part IV"),
    "prs-motor-boat": msg("Motor boat rules, Part III, Annex 3"),
}
# The one unit that is shown as a bare whole number.
_COUNT = "persons"
_USED = msg("Measurements used")
_ERROR_IN_SERVICE = msg("Probable error in the worst condition")


def hsc_conduct(record: InclineRecord, found: Sequence[Measurement], lightship_t: float) -> Iterator[Criterion]:
    missing = sum(mass.mass_t for mass in record.missing)
    surplus = sum(mass.mass_t for mass in record.surplus if mass.kind == "other")
    pendulums = len(record.pendulum_lengths_m)
    yield _hsc("missing", "1.7.5", msg("Missing masses"), "t", "at-most", missing, 0.02 * lightship_t)
    yield _hsc("surplus", "1.7.5", msg("Surplus masses"), "t", "at-most", surplus, 0.04 * lightship_t)
    yield _hsc("gm", "1.7.6", msg("GM at the test"), "m", "at-least", statistics.fmean(used_gms(found)), 0.2)
    yield _no_slack_tanks("prs-hsc", "1.7.6", record, kinds=("ballast",))
    yield _hsc(
        "pendulums", "1.7.7", msg("Pendulums"), _COUNT, "at-least", pendulums, 1 if record.inclinometers >= 2 else 2
    )


def hsc_accuracy(
    found: Sequence[Measurement], lightship_t: float, conditions: Sequence[Assessment]
) -> Iterator[Criterion]:
    """Unless all four hold, the probable error is taken off GM (1.7.9)."""
    gms = used_gms(found)
    gm, error = statistics.fmean(gms), probable_error_m(gms)
    strays = sum(each.gm_m is not None and not each.used for each in found)
    yield _hsc("strays", "1.7.8.1", msg("Measurements left out"), _COUNT, "at-most", strays, 1)
    yield _hsc(
        "error", "1.7.8.2", msg("Probable error"), "m", "at-most", error, 0.02 * (1 + gm) if gm <= 2 else 0.04 * gm
    )
    in_service = [_error_in(condition, error, lightship_t) for condition in conditions]
    yield worst(in_service) if in_service else _error_unknown(msg("The vessel has no standard conditions."))
    yield _hsc("count", "1.7.8.4", _USED, _COUNT, "at-least", len(gms), 8)


def motor_boat_conduct(record: InclineRecord, found: Sequence[Measurement], lightship_t: float) -> Iterator[Criterion]:
    """Surplus and missing masses are summed, which is the stricter reading of item 7."""
    odd = sum(mass.mass_t for mass in (*record.missing, *(each for each in record.surplus if each.kind == "other")))
    wind = _boat("wind", "4", msg("Wind, Beaufort"), _COUNT, "at-most", record.wind_beaufort or 0, 2)
    unknown = msg("The record lacks {key}.", key="wind_beaufort")
    yield replace(wind, status="not-evaluated", attained=None, note=unknown) if record.wind_beaufort is None else wind
    yield _boat("list", "6", msg("List before the test"), "deg", "at-most", abs(record.initial_heel_deg), 1)
    yield _boat("masses", "7", msg("Surplus and missing masses"), "t", "at-most", odd, 0.02 * lightship_t)
    yield _no_slack_tanks("prs-motor-boat", "9", record, kinds=("ballast", "other"))
    yield _boat("heel", "12", msg("Greatest heel"), "deg", "at-most", max(abs(each.heel_deg) for each in found), 5)
    if record.pendulum_lengths_m:
        yield _boat("pendulum", "16", msg("Shortest pendulum"), "m", "at-least", min(record.pendulum_lengths_m), 1.5)
    yield _boat("count", "18", _USED, _COUNT, "at-least", len(used_gms(found)), 6)


def _error_in(condition: Assessment, error_m: float, lightship_t: float) -> Criterion:
    """The book prints 0.04 m as a lower bound of the error; it is read as the least value of the limit."""
    curve = condition.curve()
    if condition.flotation is None or curve is None:
        return _error_unknown(Message("{title}. {why}", {"title": condition.condition, "why": condition.summary}))
    end = min(60.0, 60.0 if curve.end_deg is None else curve.end_deg)
    greatest = max((gz for heel, gz in zip(curve.heels_deg, curve.gz_m, strict=True) if 0 <= heel <= end), default=0.0)
    limit = max(0.04, min(0.05 * condition.flotation.gm_m, 0.1 * greatest))
    scaled = error_m * lightship_t / condition.load.mass_t
    return replace(
        _hsc("service-error", "1.7.8.3", _ERROR_IN_SERVICE, "m", "at-most", scaled, limit), note=condition.condition
    )


def _error_unknown(why: Message) -> Criterion:
    return Criterion(
        "inclining/service-error", _ERROR_IN_SERVICE, DOCUMENTS["prs-hsc"], "1.7.8.3", "m", "not-evaluated", note=why
    )


def _no_slack_tanks(book: Book, clause: str, record: InclineRecord, kinds: Sequence[str]) -> Criterion:
    slack = sum(mass.kind in kinds and mass.free_surface_moment_tm > 0 for mass in record.surplus)
    return _judged(book, "slack-tanks", clause, msg("Slack tanks"), _COUNT, "at-most", slack, 0)


def _judged(
    book: Book, name: str, clause: str, title: Message, unit: str, sense: Sense, attained: float, required: float
) -> Criterion:
    status = status_of(Finding(sense, attained, required), required)
    return Criterion(f"inclining/{name}", title, DOCUMENTS[book], clause, unit, status, sense, attained, required)


_hsc = partial(_judged, "prs-hsc")
_boat = partial(_judged, "prs-motor-boat")
