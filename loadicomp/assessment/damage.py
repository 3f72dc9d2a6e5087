"""The damage cases of an assessment."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Literal

from ..files import InputError
from ..hydro.floating import SIGN, Side
from ..loading.condition import find
from ..rules.case import Case
from ..rules.criterion import Criterion
from ..rules.prs_hsc.damage.cases import MIRRORED, Damage, Opened, compartment_label, together
from ..rules.prs_hsc.damage.flooding import OPPOSITE, SHOWN_DEG, Flooding, floodings
from ..rules.prs_hsc.damage.judging import judged_case
from ..text import Message, msg
from ..vessel import Vessel
from .curves import GzCurve, gz_curve, if_known

OWN_CASE_ID = "flood"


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

    def opened(name: str) -> Opened:
        mirrored = name.endswith(MIRRORED) and all(each.id != name for each in compartments)
        return find(compartments, name.removesuffix(MIRRORED) if mirrored else name, "flood").id, mirrored

    chosen = tuple(dict.fromkeys(map(opened, flood)))
    names = together(compartment_label(compartments, each) for each in chosen)
    return Damage(OWN_CASE_ID, msg("What if: {names}", names=names), chosen)


def _result(flooding: Flooding) -> DamageResult:
    spec, damage = flooding.case.vessel.spec, flooding.damage
    state, criteria = judged_case(flooding)
    solved = state.solved
    low = if_known(lambda: solved.stability.side) or "starboard"
    side = OPPOSITE[low] if state.twin else low
    heel = aft = forward = None
    water: dict[Opened, float] = {}
    heights: dict[str, float | None] = {}
    if solved.outcome == "afloat":
        heel, (aft, forward) = SIGN[side] * abs(solved.heel_deg) + 0.0, solved.draughts_m
        water = dict(zip(state.flooded.breach.compartments, solved.water_m3.values(), strict=True))
        heights = solved.opening_heights_m
    permeabilities = {each.id: each.permeability for each in spec.compartments}
    labels = {opened: compartment_label(spec.compartments, opened) for opened in damage.opened}
    return DamageResult(
        id=damage.id,
        label=damage.label,
        side=side,
        outcome=solved.outcome,
        heel_deg=heel,
        draught_aft_m=aft,
        draught_fwd_m=forward,
        curve=if_known(lambda: replace(_shown_part(gz_curve(solved.stability.toward(low))), side=side)),
        compartments=tuple(
            FloodedCompartment(own, label, permeabilities[own], water.get((own, mirrored)), mirrored)
            for (own, mirrored), label in labels.items()
        ),
        openings=tuple(OpeningHeight(each.id, each.label, heights.get(each.id)) for each in spec.openings),
        # Only the curve toward her list is kept, so there is none on which to draw the other side's marks.
        criteria=tuple(each if each.side in (side, None) else replace(each, marks=()) for each in criteria),
        lost_tanks=state.lost_tanks,
        reason=solved.reason,
    )


def _shown_part(curve: GzCurve) -> GzCurve:
    """A log entry may hold hundreds of these."""
    first = curve.heels_deg.index(0)
    shown = slice(first, first + SHOWN_DEG + 1)
    return replace(
        curve, heels_deg=curve.heels_deg[shown], gz_m=curve.gz_m[shown], dynamic_m_rad=curve.dynamic_m_rad[shown]
    )
