"""An assessment as readable tables."""

from collections.abc import Sequence

from ..assessment import Assessment, wording
from ..assessment.curves import GzCurve
from ..assessment.damage import DamageResult
from ..assessment.wording import quantity
from ..reports.rows import CRITERION_HEADERS, WEIGHT_HEADERS, criterion_row, weight_rows
from ..rules.criterion import Criterion
from ..text import msg
from ..version import PROGRAM, VERSION
from .framework import tr
from .output import Cell, print_table, print_warnings, say

_DAMAGE_CASES_LISTED = 8


def print_assessment(assessment: Assessment, working: bool = False) -> None:
    say(f"{tr(assessment.vessel.label)} · {tr(assessment.condition)}", "heading")
    say(f"{PROGRAM} {VERSION}, {tr(wording.METHODS[assessment.method])}. {tr(wording.standing(assessment.vessel))}")
    say()
    print_verdict(assessment)
    print_warnings(assessment.warnings)
    say()
    print_table(("", ""), wording.figures(assessment))
    _print_curve(assessment.curve())
    say()
    _print_criteria(assessment.criteria)
    if assessment.damage:
        say()
        _print_damage(assessment.damage, working)
    if working:
        _print_working(assessment)
    for advice in assessment.advice:
        say()
        say(msg("Advice: {text}", text=advice))


def print_verdict(assessment: Assessment) -> None:
    say(f"{tr(wording.headline(assessment))}. {tr(assessment.summary)}", wording.shown_as(assessment))
    for caution in wording.caution_lines(assessment):
        say(caution, "undetermined")


def _print_curve(curve: GzCurve | None) -> None:
    if curve:
        points = [(heel, gz) for heel, gz in zip(curve.heels_deg, curve.gz_m, strict=True) if heel in range(0, 91, 10)]
        say()
        print_table(
            (wording.SIDE_NAMES[curve.side], *(f"{heel:.0f}°" for heel, _ in points)),
            [("GZ, m", *(quantity(gz, "", 3) for _, gz in points))],
            right=range(1, len(points) + 1),
        )


def _print_criteria(criteria: Sequence[Criterion]) -> None:
    def title(criterion: Criterion) -> Cell:
        explained = criterion.status in ("fail", "not-evaluated") or "/damage-" in criterion.id
        return f"{tr(criterion.title)}\n  {tr(criterion.note)}" if explained and criterion.note else criterion.title

    rows = ((title(each), *criterion_row(each)[1:]) for each in criteria)
    print_table(CRITERION_HEADERS, rows, right=(1, 2), styles=[each.status for each in criteria])


def _print_damage(cases: Sequence[DamageResult], every_case: bool) -> None:
    """The worst of the vessel's cases in a table; then the very worst, and the user's own, in full."""
    ranked = [case for case in wording.worst_first(cases) if not case.what_if]
    listed = ranked if every_case else ranked[:_DAMAGE_CASES_LISTED]
    if ranked:
        say(wording.damage_tally(cases), "heading")
        styles = [wording.damage_status(case) for case in listed]
        print_table(wording.DAMAGE_HEADERS, map(wording.damage_row, listed), right=(2, 3), styles=styles)
    if len(listed) < len(ranked):
        say(msg("These are the worst. --working lists them all, and --json gives each in full."))
    for case in (*ranked[:1], *(case for case in cases if case.what_if)):
        say()
        say(wording.damage_heading(case), "heading")
        if case.reason:
            say(case.reason, "fail")
            continue
        afloat = zip(wording.DAMAGE_HEADERS[1:4], wording.damage_row(case)[1:4], strict=True)
        print_table(("", ""), (*afloat, *wording.damage_figures(case)), right=(1,))
        _print_curve(case.curve)
        if case.criteria and (every_case or case.what_if):
            say()
            _print_criteria(case.criteria)


def _print_working(assessment: Assessment) -> None:
    say()
    print_table(WEIGHT_HEADERS, weight_rows(assessment.load), right=range(1, 6))
    for criterion in assessment.criteria:
        if criterion.working:
            say()
            say(f"{tr(criterion.title)} ({tr(wording.source(criterion))})", "heading")
            print_table(("", ""), ((step.label, wording.step_value(step)) for step in criterion.working), right=(1,))
