"""The damage cases of an assessment."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Literal

from ..files import InputError
from ..hydro.floating import Side
from ..loading.condition import find
from ..rules.case import Case
from ..rules.criterion import Criterion
from ..rules.prs_hsc.damage.cases import MIRRORED, Damage, compartment_label
from ..rules.prs_hsc.damage.flooding import Flooding, floodings
from ..rules.prs_hsc.damage.judging import judged_case
from ..text import Message, msg
from ..vessel import Vessel
from .curves import GzCurve, gz_curve, if_known

OWN_CASE_ID = "flood"
_LAST_HEEL_DEG = 60  # As far as class asks to see a damaged curve.


@dataclass(frozen=True, slots=True)
class FloodedCompartment:
    """`mirrored`: it is the mirror image of the compartment `id` that is open."""

    id: str
    label: Message
    permeability: float
    water_m3: float | None
    mirrored: bool = False


@dataclass(frozen=True, slots=True)
class OpeningHeight:
    id: str
    label: Message
    height_m: float | None


@dataclass(frozen=True, slots=True)
class DamageResult:
    """Heel (positive to starboard) and centreline draughts at equilibrium; None where she has none.

    `lost_tanks` are open to the sea in this state, the worse of those that were tried. `reason` says why she is not
    afloat. A `what_if` case is the user's own, and has no part in the verdict.
    """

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
    lost_tanks: tuple[str, ...] = ()
    reason: Message | None = None
    what_if: bool = False


def damage_results(case: Case, flood: Sequence[str] = ()) -> tuple[DamageResult, ...]:
    """The vessel's cases, then the compartments that the user names in `flood`, each as "ID" or "ID:mirrored".

    The user's case is worked out even while the vessel's are outstanding.
    """
    own = _own_case(case.vessel, flood) if flood else None
    results = [_result(each) for each in if_known(lambda: case.once(floodings)) or ()] if case.damage else []
    if own:
        results.append(replace(_result(Flooding(replace(case, damage=True), own)), what_if=True))
    return tuple(results)


def _own_case(vessel: Vessel, flood: Sequence[str]) -> Damage:
    compartments = vessel.spec.compartments
    if vessel.shapes is None or not compartments:
        key = "compartments" if vessel.shapes else "geometry"
        raise InputError(msg("The vessel's data lacks {key}.", key=key), place="flood")

    def opened(name: str) -> tuple[str, bool]:
        mirrored = name.endswith(MIRRORED) and all(each.id != name for each in compartments)
        return find(compartments, name.removesuffix(MIRRORED) if mirrored else name, "flood").id, mirrored

    chosen = tuple(dict.fromkeys(map(opened, flood)))
    names = tuple(compartment_label(vessel, each) for each in chosen)
    return Damage(OWN_CASE_ID, msg("What if: {names}", names=names), chosen)


def _result(flooding: Flooding) -> DamageResult:
    vessel, damage = flooding.case.vessel, flooding.damage
    state, criteria = judged_case(flooding)
    flooded = state.flooded
    afloat = flooded.outcome == "afloat"
    side = if_known(lambda: flooded.stability.side) or "starboard"
    aft, forward = flooded.draughts_m if afloat else (None, None)
    water, heights = (flooded.water_m3, flooded.opening_heights_m) if afloat else ({}, {})
    permeabilities = {each.id: each.permeability for each in vessel.spec.compartments}
    return DamageResult(
        id=damage.id,
        label=damage.label,
        side=side,
        outcome=flooded.outcome,
        heel_deg=flooded.heel_deg if afloat else None,
        draught_aft_m=aft,
        draught_fwd_m=forward,
        curve=if_known(lambda: _shown_part(gz_curve(flooded.stability.toward(side)))),
        compartments=tuple(
            FloodedCompartment(
                opened[0], compartment_label(vessel, opened), permeabilities[opened[0]], water.get(opened), opened[1]
            )
            for opened in damage.opened
        ),
        openings=tuple(OpeningHeight(each.id, each.label, heights.get(each.id)) for each in vessel.spec.openings),
        # Only the curve toward her list is kept, so there is none on which to draw the other side's marks.
        criteria=tuple(each if each.side in (side, None) else replace(each, marks=()) for each in criteria),
        lost_tanks=state.lost_tanks,
        reason=flooded.reason,
    )


def _shown_part(curve: GzCurve) -> GzCurve:
    """A log entry may hold hundreds of these."""
    first = curve.heels_deg.index(0)
    shown = slice(first, first + _LAST_HEEL_DEG + 1)
    return replace(
        curve, heels_deg=curve.heels_deg[shown], gz_m=curve.gz_m[shown], dynamic_m_rad=curve.dynamic_m_rad[shown]
    )
