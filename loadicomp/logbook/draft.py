"""A calculation that is ready to be recorded, and the rules for what must be said with it."""

from dataclasses import dataclass
from typing import Any, Literal

from ..assessment import Assessment, assess
from ..files import InputError
from ..loading import Condition, condition_toml
from ..text import Message, msg
from ..vessel import Vessel
from .details import Closure, Details, Particulars
from .entry import vessel_key

MAX_NAME_LENGTH, MAX_REASON_LENGTH, MAX_PERSONS = 200, 2000, 10_000


@dataclass(frozen=True)
class Draft:
    """Made by `prepare`, so that the result is always the complete one for exactly this condition."""

    kind: Literal["departure", "check"]
    vessel: Vessel
    condition: Condition
    assessment: Assessment

    @property
    def needs_reason(self) -> bool:
        return self.kind == "departure" and self.assessment.verdict != "pass"

    @property
    def closures(self) -> tuple[Closure, ...]:
        """Those that the calculation takes to be shut, as yet unconfirmed."""
        spec, open_ids = self.vessel.spec, self.assessment.load.open_ids
        shut = (each for each in spec.openings if not each.always_floods and each.id not in open_ids)
        return tuple(Closure(each.id, each.label, confirmed=False) for each in shut)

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
            closures=tuple(Closure(each.id, each.label, each.id in said.closures) for each in self.closures),
            observed=said.observed,
            outlook=said.outlook,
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
    if kind == "departure" and condition.operation != "passage":
        condition = condition.changed(operation="passage")
    return Draft(kind, vessel, condition, assess(vessel, condition, cross_check=True))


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
