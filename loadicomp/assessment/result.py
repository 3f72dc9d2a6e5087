"""An assessment: plain, immutable data, which the window, the paper and the log only show or store."""

from dataclasses import dataclass, replace
from typing import Literal

from ..hydro.floating import Method, Side, Upright
from ..loading import Load
from ..rules.criterion import Criterion
from ..rules.rule_set import Notice
from ..text import Message
from ..vessel import Vessel
from ..vessel.seal import Seal
from .curves import GzCurve
from .damage import DamageResult

Verdict = Literal["pass", "fail", "undetermined"]


@dataclass(frozen=True, slots=True)
class VesselIdentity:
    label: Message
    identifier: str | None
    fingerprint: str
    seal: Seal | None
    demonstration: bool


def identity_of(vessel: Vessel) -> VesselIdentity:
    named = vessel.spec.vessel
    return VesselIdentity(named.label, named.identifier, vessel.fingerprint, vessel.seal, named.demonstration)


@dataclass(frozen=True, slots=True)
class MarkReading:
    id: str
    label: Message
    draught_m: float


@dataclass(frozen=True, slots=True)
class Flotation:
    """`heel_deg` is her list or loll, positive to starboard, and None where she has no known equilibrium."""

    upright: Upright
    gm_m: float
    gm_solid_m: float
    side: Side
    heel_deg: float | None
    freeboard_m: float | None
    marks: tuple[MarkReading, ...]


@dataclass(frozen=True, slots=True)
class Caution:
    """Something that is known against a pass, and what to do about it. Its `id` never changes with the language."""

    id: str
    message: Message


@dataclass(frozen=True, slots=True)
class Assessment:
    """`flotation` is None where no waterline was found. Unless `complete`, damage cases are outstanding."""

    vessel: VesselIdentity
    condition: Message
    method: Method
    verdict: Verdict
    summary: Message
    governing_id: str | None
    complete: bool
    load: Load
    flotation: Flotation | None
    curves: tuple[GzCurve, ...]
    criteria: tuple[Criterion, ...]
    damage: tuple[DamageResult, ...]
    notices: tuple[Notice, ...]
    cautions: tuple[Caution, ...] = ()

    @property
    def all_well(self) -> bool:
        """Only this is ever shown in green."""
        return self.verdict == "pass" and not self.cautions

    def cautioned(self, *cautions: Caution) -> "Assessment":
        """With cautions from outside the calculation as well."""
        return replace(self, cautions=tuple(dict.fromkeys((*self.cautions, *cautions)))) if cautions else self

    @property
    def warnings(self) -> tuple[Message, ...]:
        return tuple(notice.message for notice in self.notices if notice.kind == "warning")

    @property
    def advice(self) -> tuple[Message, ...]:
        return tuple(notice.message for notice in self.notices if notice.kind == "advice")

    def curve(self, side: Side | None = None, variant: str = "") -> GzCurve | None:
        """Toward `side`, or else toward her list."""
        wanted = side or (self.flotation.side if self.flotation else "starboard")
        return next((curve for curve in self.curves if (curve.side, curve.variant) == (wanted, variant)), None)

    def criterion(self, criterion_id: str) -> Criterion:
        """Raises `KeyError` if the assessment has none of that id."""
        return {criterion.id: criterion for criterion in self.criteria}[criterion_id]
