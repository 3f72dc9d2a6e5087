"""A calculation that is ready to be recorded, and the rules for what must be said with it."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from typing import Any, Literal

from ..advice import Gauge, gauges, trip_ahead, weigh
from ..assessment import Assessment, assess
from ..files import InputError
from ..loading import Condition, condition_toml
from ..rules.closures import closures_to_confirm
from ..text import Message, msg
from ..vessel import Vessel
from .details import Closure, Details, Observed, Outlook, Particulars, Reading, pack_damage
from .entry import vessel_key

MAX_NAME_LENGTH, MAX_REASON_LENGTH, MAX_PERSONS = 200, 2000, 10_000


@dataclass(frozen=True)
class Draft:
    """Made by `prepare`, so that the result is always the complete one for exactly this condition."""

    kind: Literal["departure", "check"]
    vessel: Vessel
    condition: Condition
    assessment: Assessment
    warnings: tuple[Message, ...] = ()
    outlook: Outlook | None = None
    packed_damage: bytes = b""

    @property
    def needs_reason(self) -> bool:
        return self.kind == "departure" and self.assessment.verdict != "pass"

    @property
    def closures(self) -> tuple[Closure, ...]:
        """What the calculation counts on, as yet unconfirmed."""
        asked = closures_to_confirm(self.vessel, self.assessment.load)
        return tuple(Closure(f"{each.kind}/{each.id}", each.statement, confirmed=False) for each in asked)

    def observe(self, readings: Mapping[str, float]) -> Observed | None:
        """From metres by gauge. An impossible reading raises `InputError`."""
        if not readings:
            return None
        try:
            found = weigh(self.vessel, self.condition, readings)
        except InputError as error:
            if error.place:
                raise
            # The fault is in no one reading, as when she is off her tables: then they are worth recording all the more.
            known = {gauge.id.casefold(): gauge for gauge in gauges(self.vessel)}
            read = [(known[key.casefold()], metres) for key, metres in readings.items()]
            return Observed(_readings(read), findings=(error.cause,), agrees=False)
        return Observed(
            _readings(found.readings), found.undeclared_t, found.uncertainty_t, found.findings, not found.warns
        )

    def fields(self, said: Particulars) -> dict[str, Any]:
        """This draft's part of an entry. Raises `InputError`, whose `place` is the particular at fault."""
        required = self.kind == "departure"
        texts = {
            "master": _text(said.master, "master", msg("The master's name is needed.")),
            "port": _text(said.port, "port", msg("The port of departure is needed.") if required else None),
            "destination": _text(said.destination, "destination"),
            "reason": _text(said.reason, "reason", self._why_a_reason(said), MAX_REASON_LENGTH),
            "remarks": _text(said.remarks, "remarks", None, MAX_REASON_LENGTH),
        }
        unexplained_t = said.observed.unexplained_t if said.observed else None
        return {
            **texts,
            **vessel_fields(self.vessel),
            "kind": self.kind,
            "verdict": self.assessment.verdict,
            "persons": self._persons(said.persons),
            "corrects": said.corrects,
            "unexplained_kg": None if unexplained_t is None else round(unexplained_t * 1000),
        }

    def details(self, said: Particulars) -> Details:
        return Details(
            condition_toml=condition_toml(self.condition),
            assessment=self.assessment,
            closures=tuple(Closure(each.id, each.label, said.closures_confirmed) for each in self.closures),
            observed=said.observed,
            outlook=self.outlook,
        )

    def _why_a_reason(self, said: Particulars) -> Message | None:
        if said.corrects is not None:
            return msg("A correction is recorded only with a reason. Nothing was recorded.")
        if self.needs_reason:
            return msg(
                "A departure that does not pass is recorded only with a reason. Nothing was recorded. {summary}",
                summary=self.assessment.summary,
            )
        return None

    def _persons(self, stated: int | None) -> int | None:
        counted = self.assessment.load.persons
        if stated is not None and not 0 <= stated <= MAX_PERSONS:
            raise InputError(msg("This is no number of persons."), place="persons")
        if counted and stated not in (None, counted):
            cause = msg(
                "The condition counts {counted} aboard, not {stated}. Change the condition.",
                counted=counted,
                stated=stated or 0,
            )
            raise InputError(cause, place="persons")
        return counted or stated


def prepare(vessel: Vessel, condition: Condition, kind: Literal["departure", "check"] = "departure") -> Draft:
    """The slow part of recording. A departure is judged for a passage, never by the limits for hauling."""
    warnings = []
    if kind == "departure" and condition.operation != "passage":
        condition = condition.changed(operation="passage")
        warnings.append(msg("A departure is judged for a passage, not by the limits for hauling."))
    assessment = assess(vessel, condition, cross_check=True)
    outlook = _outlook(vessel, condition) if kind == "departure" and condition.trip else None
    return Draft(kind, vessel, condition, assessment, tuple(warnings), outlook, pack_damage(assessment))


def _outlook(vessel: Vessel, condition: Condition) -> Outlook:
    """A plan that no longer fits the load never keeps the departure from being recorded."""
    try:
        trip = trip_ahead(vessel, condition)
    except InputError as error:
        return Outlook("undetermined", (msg("The plan of the trip cannot be used. {why}", why=error.message),))
    return Outlook(trip.verdict, trip.findings)


def _readings(read: Iterable[tuple[Gauge, float]]) -> tuple[Reading, ...]:
    return tuple(Reading(gauge.id, gauge.label, metres) for gauge, metres in read)


def vessel_fields(vessel: Vessel) -> dict[str, str]:
    return {"vessel": vessel.spec.vessel.name, "vessel_key": vessel_key(vessel), "vessel_data": vessel.fingerprint}


def _text(given: str, place: str, needed: Message | None = None, limit: int = MAX_NAME_LENGTH) -> str | None:
    """On one line, without characters that cannot be seen."""
    text = " ".join("".join(letter if letter.isprintable() else " " for letter in given).split())
    if needed and not text:
        raise InputError(needed, place=place)
    if len(text) > limit:
        raise InputError(msg("This is too long: the greatest length is {limit}.", limit=limit), place=place)
    return text or None
