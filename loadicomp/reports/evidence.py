"""The pages behind a verdict: the drawing, weights, tanks, the curve's figures, each working, and damage."""

from collections.abc import Sequence

from reportlab.lib.units import mm
from reportlab.platypus import Flowable, KeepTogether

from ..assessment import Assessment, wording
from ..assessment.damage import DamageResult
from ..assessment.wording import quantity
from ..drawing.boat import boat_picture
from ..drawing.gz_plot import assessment_plot, gz_plot
from ..loading import Load
from ..rules.criterion import Criterion
from ..text import msg
from ..vessel import Vessel
from .document import WIDTH, Cell, Document
from .rows import CRITERION_HEADERS, HEELS_DEG, WEIGHT_HEADERS, axes_note, criterion_row, numbers, summed_weight_rows

_HALF = WIDTH / 2
_DAMAGE_CASES_LISTED = 20
_ROWS_BESIDE_A_PLOT = 16  # Columns cannot break across pages.


def add_evidence(document: Document, vessel: Vessel, assessment: Assessment) -> None:
    document.heading(msg("The vessel as loaded"))
    document.add(boat_figures(document, vessel, assessment))
    add_weights(document, assessment.load)
    add_levers(document, assessment)
    _add_workings(document, assessment)
    add_damage(document, vessel, assessment)
    document.heading(msg("Notes"))
    document.add(*(document.text(msg("Advice: {text}", text=advice)) for advice in assessment.advice))
    basis = msg(
        "Calculated {method}. Fingerprint of the vessel's data: {fingerprint}",
        method=wording.METHODS[assessment.method],
        fingerprint=assessment.vessel.fingerprint,
    )
    exempt = [each for each in assessment.criteria if each.status == "not-applicable"]
    document.add(document.text(basis))
    if exempt:
        document.heading(msg("Criteria that do not apply"), "subheading")
        rows = ((each.title, each.note or "", wording.source(each)) for each in exempt)
        document.add(document.table((), rows, (34, 43, 31)))


def boat_figures(
    document: Document, vessel: Vessel, assessment: Assessment, damage: DamageResult | None = None
) -> Flowable:
    profile, section = (boat_picture(vessel, assessment, view, damage) for view in ("profile", "section"))
    left, bottom, right, top = profile.bounds
    wide, narrow = 0.68 * WIDTH, 0.32 * WIDTH
    height = min(max(wide * (top - bottom) / (right - left), 36 * mm), 62 * mm)
    figures = [document.figure(profile, height, wide - 3 * mm), document.figure(section, height, narrow)]
    return document.columns(figures, [wide, narrow])


def criteria_table(document: Document, criteria: Sequence[Criterion], brief: bool = False) -> Flowable:
    """`brief` keeps a fast craft's many criteria legible on one page: her rule book is named once, as a heading."""
    books = {document.plain(each.document) for each in criteria if not each.is_loading_limit}
    book = books.pop() if brief and len(books) == 1 else None

    def row(criterion: Criterion) -> list[Cell]:
        title, (_, *figures, rule) = document.plain(criterion.title), criterion_row(criterion)
        if criterion.note and (criterion.status != "pass" or ("/damage-" in criterion.id and not brief)):
            title += f"\n{document.plain(criterion.note)}"
        return [title, *figures, document.plain(rule).removeprefix(f"{book}, " if book else "")]

    return document.table(
        (*CRITERION_HEADERS[:-1], book or CRITERION_HEADERS[-1]),
        map(row, criteria),
        (38, 13.5, 15, 16, 27.5),
        right=(1, 2),
        states=[criterion.status for criterion in criteria],
    )


def add_weights(document: Document, load: Load) -> None:
    document.heading(msg("Weights"))
    columns, rows = (WEIGHT_HEADERS[0], msg("Number"), *WEIGHT_HEADERS[1:]), summed_weight_rows(load)
    document.add(
        document.table(columns, rows, (38, 9, 11, 9, 9, 9, 17), right=range(1, 7), total=True),
        document.text(axes_note(load), "small", "faint"),
    )
    spaces = [space for space in load.spaces if space.capacity_m3]
    if spaces:
        document.heading(msg("Tanks and holds"))
        headers = (
            "", msg("Filled, %"), msg("Sounding, m"), msg("Volume, m³"), msg("Capacity, m³"),
            msg("Density, t/m³"), msg("Mass, t"),
        )  # fmt: skip
        lines = (
            [
                space.label,
                quantity(space.percent, "", 1),
                *numbers(space.level_m, space.volume_m3, space.capacity_m3, space.density_t_m3, space.mass_t),
            ]
            for space in spaces
        )
        document.add(document.table(headers, lines, (24, 16, 14, 14, 16, 15, 10), right=range(1, 7)))


def add_levers(document: Document, assessment: Assessment) -> None:
    """Both sides, where they differ."""
    curves = [curve for curve in assessment.curves if not curve.variant]
    if len(curves) == 2 and not (assessment.flotation and assessment.flotation.heel_deg):
        curves = curves[:1]
    if not curves:
        return
    document.heading(msg("Static and dynamic stability"))
    heels = [heel for heel in HEELS_DEG if heel in curves[0].heels_deg]
    rows: list[list[Cell]] = []
    for curve in curves:
        at, side = [curve.heels_deg.index(heel) for heel in heels], wording.SIDE_NAMES[curve.side]
        rows.append([msg("GZ, m ({side})", side=side), *numbers(*(curve.gz_m[index] for index in at))])
        rows.append([msg("Dynamic, m·rad"), *numbers(*(curve.dynamic_m_rad[index] for index in at))])
    headers = ("", *(f"{heel}°" for heel in heels))
    document.add(document.table(headers, rows, (2.8, *[1] * len(heels)), right=range(1, len(headers))))


def _add_workings(document: Document, assessment: Assessment) -> None:
    """Those long enough that the figures on the first page do not explain them."""
    for criterion in assessment.criteria:
        if len(criterion.working) > 3:
            steps = [(step.label, wording.step_value(step)) for step in criterion.working]
            steps.append((criterion.title, wording.attained(criterion)))
            working = document.table((), steps, (3, 1), right=[1], total=True, width=_HALF - 4 * mm)
            if criterion.marks and (plot := assessment_plot(assessment, criterion)):
                working = document.columns([working, document.figure(plot, 56 * mm, _HALF)], [_HALF, _HALF])
            title = msg("Working: {title} ({source})", title=criterion.title, source=wording.source(criterion))
            document.add(KeepTogether([document.text(title, "subheading"), working]))


def add_damage(document: Document, vessel: Vessel, assessment: Assessment) -> None:
    """The cases in a line each, the worst first; then the very worst, and the user's own, in full."""
    cases = assessment.damage
    if not cases:
        return
    document.heading(msg("Damage cases"))
    governing = [each for each in assessment.criteria if "/damage-" in each.id and each.status != "not-applicable"]
    if governing:
        document.add(_damage_criteria_table(document, governing))
    ranked = [case for case in wording.worst_first(cases) if not case.what_if]
    if ranked:
        listed = ranked[:_DAMAGE_CASES_LISTED]
        rows, states = map(wording.damage_row, listed), [wording.damage_status(case) for case in listed]
        document.heading(wording.damage_tally(cases), "subheading")
        document.add(document.table(wording.DAMAGE_HEADERS, rows, (52, 20, 12, 12, 18), right=(2, 3), states=states))
        if len(listed) < len(ranked):
            document.add(document.text(msg("Only the worst {count} are listed.", count=len(listed)), "small", "faint"))
    for case in (*ranked[:1], *(case for case in cases if case.what_if)):
        _add_damage_case(document, vessel, assessment, case)


def _add_damage_case(document: Document, vessel: Vessel, assessment: Assessment, case: DamageResult) -> None:
    heading = document.text(wording.damage_heading(case), "subheading")
    drawing = boat_figures(document, vessel, assessment, case)
    if case.reason:
        document.add(KeepTogether([heading, document.text(case.reason, colour="bad", bold=True), drawing]))
        return
    details = document.table((), wording.damage_figures(case), (3, 1), right=[1], width=_HALF - 4 * mm)
    plot = [document.figure(gz_plot(case.curve), 56 * mm, _HALF)] if case.curve else []
    if plot and len(case.compartments) + len(case.openings) <= _ROWS_BESIDE_A_PLOT:
        document.add(KeepTogether([heading, drawing, document.columns([details, *plot], [_HALF, _HALF])]))
    else:
        document.add(KeepTogether([heading, drawing]), details, *plot)
    if case.criteria:
        document.add(_damage_criteria_table(document, case.criteria))


def _damage_criteria_table(document: Document, criteria: Sequence[Criterion]) -> Flowable:
    """The first page gives their clauses, which leaves room here for the case or the state that each was found in."""
    return document.table(
        (*CRITERION_HEADERS[:-1], msg("Notes")),
        ((*criterion_row(each)[:-1], each.note or "") for each in criteria),
        (27, 13.5, 15, 15, 43),
        right=(1, 2),
        states=[each.status for each in criteria],
    )
