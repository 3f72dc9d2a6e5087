"""The damage cases of an assessment."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal

from ..hydro.floating import Side
from ..rules.case import Case
from ..rules.criterion import Criterion
from ..text import Message
from .curves import GzCurve


@dataclass(frozen=True, slots=True)
class FloodedCompartment:
    id: str
    label: Message
    permeability: float
    water_m3: float | None


@dataclass(frozen=True, slots=True)
class OpeningHeight:
    id: str
    label: Message
    height_m: float | None


@dataclass(frozen=True, slots=True)
class DamageResult:
    """Heel (positive to starboard) and centreline draughts at equilibrium; None where she has none."""

    id: str
    label: Message
    side: Side
    outcome: Literal["afloat", "sinks", "capsizes", "undetermined"]
    heel_deg: float | None
    draught_aft_m: float | None
    draught_fwd_m: float | None
    curve: GzCurve | None
    compartments: tuple[FloodedCompartment, ...]
    openings: tuple[OpeningHeight, ...]
    criteria: tuple[Criterion, ...]


def damage_results(case: Case, flood: Sequence[str] = ()) -> tuple[DamageResult, ...]:
    """The vessel's cases, then the compartments that the user names in `flood`."""
    return ()
