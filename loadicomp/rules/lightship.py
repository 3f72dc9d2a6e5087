"""When alterations, or the years, call for a new inclining test or a weighing."""

import datetime
from collections.abc import Iterator
from dataclasses import dataclass

from ..files.dates import years_after
from ..text import Message, msg
from ..vessel.spec import VesselSpec

_HSC = msg("high-speed craft rules, Part IV, 1.7.2")
_HSC_BALLAST = msg("high-speed craft rules, Part IV, 1.7.3")
_MOTOR_BOAT = msg("motor boat rules, Part III, 12.1.2")
_MASS = msg("Change of the lightship's mass")
_RISE = msg("Rise of the lightship's centre")
WEIGHING_YEARS = 5


@dataclass(frozen=True, slots=True)
class Threshold:
    """The sum of all alterations since the inclining test, against what a rule allows without a new one."""

    title: Message
    change: float
    limit: float
    unit: str
    source: Message

    @property
    def exceeded(self) -> bool:
        return self.change > self.limit + 1e-9


def thresholds(spec: VesselSpec) -> tuple[Threshold, ...]:
    """A boat under 104/P has the motor boats' limits; a vessel under neither book, the high-speed craft's."""
    lightship, rules = spec.lightship, spec.rules
    mass = abs(lightship.present_mass_t - lightship.mass_t)
    shift = abs(lightship.present_centre_m[0] - lightship.centre_m[0])
    rise = lightship.present_centre_m[2] - lightship.centre_m[2]
    found: list[Threshold] = []
    if _is_boat(spec):
        found += [
            Threshold(_MASS, mass, 0.06 * lightship.mass_t, "t", _MOTOR_BOAT),
            Threshold(_RISE, rise, 0.02, "m", _MOTOR_BOAT),
        ]
    if rules.prs_hsc or not found:
        length = spec.dimensions.length_waterline_m or spec.dimensions.length_bp_m
        found += [
            Threshold(_MASS, mass, max(0.02 * lightship.mass_t, 2.0), "t", _HSC),
            Threshold(msg("Shift of the lightship's centre fore or aft"), shift, 0.01 * length, "m", _HSC),
            Threshold(_RISE, rise, min(0.02 * abs(lightship.centre_m[2]), 0.04), "m", _HSC),
        ]
    return tuple(found)


def inclining_due(spec: VesselSpec) -> Iterator[Message]:
    """Each reason for a new inclining test, with the rule's threshold."""
    if not spec.lightship.alterations:
        return
    for threshold in thresholds(spec):
        if threshold.exceeded:
            yield msg(
                "A new inclining test is due. {title}: {change:.3f} {unit}, over the limit of {limit:.3f} {unit} "
                "({source}).",
                title=threshold.title,
                change=threshold.change,
                limit=threshold.limit,
                unit=threshold.unit,
                source=threshold.source,
            )
    kinds = {alteration.kind for alteration in spec.lightship.alterations}
    if "fixed-ballast" in kinds and spec.rules.prs_hsc:
        yield msg(
            "A new inclining test is due, unless the surveyor waives it: the fixed ballast has changed ({source}).",
            source=_HSC_BALLAST,
        )
    if "lifting-gear" in kinds and _is_boat(spec):
        yield msg(
            "The lifting gear has changed: class may ask for a new stability check ({source}).", source=_MOTOR_BOAT
        )


def weighing_due(spec: VesselSpec, today: datetime.date) -> Iterator[Message]:
    """A high-speed passenger craft is weighed every five years (4.1.1)."""
    if spec.rules.prs_hsc is None or spec.rules.prs_hsc.service == "cargo":
        return
    last = max((day for day in (spec.lightship.inclined_on, spec.lightship.weighed_on) if day), default=None)
    if last is None:
        yield msg("The vessel's data gives no date of her last weighing, which is due every five years.")
    elif today >= (due := years_after(last, WEIGHING_YEARS)):
        yield msg(
            "The five-yearly weighing of the lightship has been due since {date} "
            "(high-speed craft rules, Part IV, 4.1.1).",
            date=due.isoformat(),
        )


def _is_boat(spec: VesselSpec) -> bool:
    return bool(spec.rules.prs_motor_boat or spec.rules.prs_104p)
