"""What a clause finds, and the judged criterion that a result holds."""

import math
from collections.abc import Callable, Iterable, Iterator
from typing import Generic, Literal, TypeVar

from ..hydro.curve import Lever
from ..hydro.floating import Side
from ..records import record
from ..text import Message

T = TypeVar("T")
Status = Literal["pass", "fail", "not-applicable", "not-evaluated"]
Sense = Literal["at-least", "at-most", "more-than", "less-than"]
# Decimal limits are not exact in binary: 0.1 + 0.2 must meet a limit of at most 0.3.
_EXACT = 1e-9
_SEVERITY = {"fail": 0, "not-evaluated": 1, "pass": 2, "not-applicable": 3}


class NotApplicable(Exception):
    def __init__(self, reason: Message) -> None:
        super().__init__(reason)
        self.reason = reason


@record
class Step:
    """An intermediate value, for a surveyor who repeats the criterion by hand."""

    key: str
    label: Message
    value: float
    unit: str = ""


@record
class Mark:
    """Part of a construction on the GZ plot: a heel (`from_deg`), a lever, or the area between GZ and a lever."""

    kind: Literal["angle", "lever", "area"]
    label: Message
    from_deg: float = 0.0
    to_deg: float = 0.0
    lever: Lever = Lever()


class Later(Generic[T]):
    """Steps or marks that are made only if they are read. Of her many damaged states, few are shown."""

    __slots__ = ("_make",)

    def __init__(self, make: Callable[[], Iterable[T]]) -> None:
        self._make = make

    def __iter__(self) -> Iterator[T]:
        return iter(self._make())


@record
class Finding:
    """`attained` is None where there is no equilibrium, which fails.

    `undecided` says why the true value may be better: then a limit that is not met is not evaluated.
    `approval` is the document that the limit comes from, where that is not the rule book.
    """

    sense: Sense
    attained: float | None
    required: float | None
    working: tuple[Step, ...] | Later[Step] = ()
    marks: tuple[Mark, ...] | Later[Mark] = ()
    note: Message | None = None
    undecided: Message | None = None
    approval: str | None = None


def status_of(finding: Finding, required: float | None) -> Status:
    if finding.attained is None or required is None:
        return "fail"
    spare = _spare(finding.sense, finding.attained, required)
    if spare != spare:
        return "not-evaluated"
    if spare > (_EXACT if finding.sense in ("more-than", "less-than") else -_EXACT):
        return "pass"
    return "not-evaluated" if finding.undecided else "fail"


@record
class Criterion:
    """`marks` belong on the curve toward `side` of the load named by `variant` ("" is the real one).

    With `asks`, she passes as entered but not on another reading, and `note` names what would settle it.
    """

    id: str
    title: Message
    document: Message
    clause: str
    unit: str
    status: Status
    sense: Sense = "at-least"
    attained: float | None = None
    required: float | None = None
    side: Side | None = None
    variant: str = ""
    note: Message | None = None
    working: tuple[Step, ...] = ()
    marks: tuple[Mark, ...] = ()
    approval: str | None = None
    asks: bool = False

    @property
    def is_loading_limit(self) -> bool:
        return self.id.startswith("limits/")

    @property
    def margin(self) -> float | None:
        """What is to spare, as a share of the limit; negative where it is not met."""
        return margin_of(self.sense, self.attained, self.required)


def margin_of(sense: Sense, attained: float | None, required: float | None) -> float | None:
    if attained is None or required is None:
        return None
    return _spare(sense, attained, required) / (abs(required) or 0.1)


def severity(criterion: Criterion) -> tuple[int, float]:
    return severity_of(criterion.status, criterion.margin)


def severity_of(status: Status, margin: float | None) -> tuple[int, float]:
    """A failure sorts before a doubt, and either before a pass; then the least margin."""
    return _SEVERITY[status], -math.inf if margin is None else round(margin, 9)


def worst(criteria: Iterable[Criterion]) -> Criterion:
    """Of several that are alike, the first."""
    return min(criteria, key=severity)


def _spare(sense: Sense, attained: float, required: float) -> float:
    return attained - required if sense in ("at-least", "more-than") else required - attained
