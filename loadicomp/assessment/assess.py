"""From a vessel and a condition to their assessment."""

import math
from collections.abc import Iterator, Sequence
from contextlib import suppress

from ..collecting import collection_paused
from ..hydro import choose_method
from ..hydro.floating import SIDES, Undetermined
from ..loading import Condition, sum_load
from ..rules import rule_sets
from ..rules.case import Case
from ..rules.rule_set import OUTSTANDING, Notice
from ..text import msg
from ..vessel import Vessel
from .cautions import cautions_of
from .curves import GzCurve, gz_curve, if_known
from .damage import damage_results
from .judging import Judged, judged
from .result import Assessment, Caution, Flotation, MarkReading, identity_of
from .verdict import verdict_of
from .warnings import warnings_of
from .wind import wind_advice


@collection_paused()
def assess(
    vessel: Vessel,
    condition: Condition,
    method: str | None = None,
    *,
    damage: bool = True,
    flood: Sequence[str] = (),
    cross_check: bool = False,
    cautions: bool = True,
) -> Assessment:
    """Float the vessel in that condition, and judge her. An impossible condition raises `InputError`.

    `method` is "tables" or "geometry"; where a vessel has both, the tables govern. Without `damage` the
    damage cases are left outstanding, and a vessel that must meet them cannot pass. `flood` names compartments
    for one more case, which never changes the verdict. `cross_check` compares the tables with the hull.
    A search that needs only the verdict saves time by doing without the `cautions`.
    """
    case = case_of(vessel, condition, method, damage=damage)
    found = list(judged(case))
    criteria = tuple(criterion for criterion, _ in found)
    verdict, governing, summary = verdict_of(criteria)
    flotation = if_known(lambda: _flotation(case))
    notices = [Notice("warning", warning) for warning in warnings_of(case, flotation)]
    if cross_check:
        notices += _cross_checked(case)
    notices.append(Notice("advice", wind_advice(vessel.spec, criteria)))
    notices += [notice for rules in rule_sets(vessel) for notice in rules.notices(case)]
    doubts = [Caution("doubtful-data", notice.message) for notice in notices if notice.doubts_her_data]
    assessment = Assessment(
        vessel=identity_of(vessel),
        condition=condition.label,
        method=case.method,
        verdict=verdict,
        summary=summary,
        governing_id=governing.id if governing else None,
        complete=damage or all(criterion.note is not OUTSTANDING for criterion in criteria),
        load=case.load,
        flotation=flotation,
        curves=tuple(_curves(case, found)),
        criteria=criteria,
        damage=damage_results(case, flood),
        notices=tuple(notices),
        cautions=(*cautions_of(case, criteria), *doubts[:1]) if cautions else (),
    )
    case.forget()
    return assessment


def case_of(vessel: Vessel, condition: Condition, method: str | None = None, *, damage: bool = True) -> Case:
    return Case(vessel, condition, sum_load(vessel, condition), choose_method(vessel, method), damage)


def _flotation(case: Case) -> Flotation:
    stability, spec = case.stability, case.vessel.spec
    upright, heel = stability.floating.upright, if_known(lambda: stability.heel_deg)
    slope = math.tan(math.radians(heel or 0.0))
    marks = tuple(
        MarkReading(
            mark.id,
            mark.label,
            upright.draught_at(mark.x_m, spec.dimensions.length_bp_m) + mark.y_m * slope - mark.zero_z_m,
        )
        for mark in spec.draught_marks
    )
    side = if_known(lambda: stability.side) or "starboard"
    freeboard = if_known(lambda: stability.freeboard_m)
    return Flotation(upright, stability.gm_m, stability.gm_solid_m, side, heel, freeboard, marks)


def _curves(case: Case, found: Sequence[Judged]) -> Iterator[GzCurve]:
    """Both sides of the real load, and each other curve that a criterion is drawn on."""
    drawn_on = {("", side): case for side in SIDES}
    for criterion, checked in found:
        if criterion.marks and criterion.side:
            drawn_on.setdefault((criterion.variant, criterion.side), checked)
    for (variant, side), checked in drawn_on.items():
        with suppress(Undetermined):
            yield gz_curve(checked.stability.toward(side), variant)


def _cross_checked(case: Case) -> list[Notice]:
    if case.method != "tables" or case.vessel.shapes is None or if_known(lambda: case.stability) is None:
        return []
    from ..hydro.geometry.cross_check import cross_check

    try:
        warnings = cross_check(case.vessel, case.load, case.stability.floating)
    except Undetermined as unknown:
        return [Notice("warning", msg("The tables could not be compared with the hull. {why}", why=unknown.reason))]
    return [Notice("warning", warning, doubts_her_data=True) for warning in warnings]
