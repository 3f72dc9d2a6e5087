"""The vessel's approved limit curves of KG or GM, which stand for the criteria that they were drawn from."""

import math
from dataclasses import replace

from ..hydro.floating import Undetermined
from ..hydro.tables import ONE_TRIM_REACH
from ..loading.hauling import has_catch_below
from ..text import Message, msg
from ..vessel.limit_curves import LimitCurves
from ..vessel.missing import missing, needed
from ..vessel.rule_parameters import LimitCurveParameters
from ..vessel.tables import beyond_trims
from . import curve_checks as checks
from .case import Boat, Case
from .closures import left_open
from .criterion import Finding, NotApplicable, Step, status_of
from .drawn_for import beyond_what_was_drawn
from .rule_set import RuleSet

# No curve allows a negative GM, though one drawn at few draughts may pass a little over KM between them.
_BEYOND_KM = 1.25
RULES = RuleSet("limit-curves", msg("The vessel's limit curves"), fixed=("kg", "gm"), listed_ice_free=("kg", "gm"))


@RULES.clause(
    "kg", "", msg("Centre of gravity KG, with free surface"), "m",
    toward="no-side", when=lambda case: _is_given(case, "max_kg_m"),
)  # fmt: skip
def kg(boat: Boat) -> Finding:
    fluid_kg_m = boat.kg_m + boat.load.free_surface_correction_m
    return _against_curve(boat, "max_kg_m", Finding("at-most", fluid_kg_m, None, checks.kg_steps(boat)))


@RULES.clause("gm", "", checks.GM, "m", toward="no-side", when=lambda case: _is_given(case, "min_gm_m"))
def gm(boat: Boat) -> Finding:
    return _against_curve(boat, "min_gm_m", checks.gm_at_least(boat, 0.0))


def _hauling_curve_falls_short(case: Case) -> bool:
    """A curve for hauling is drawn for an empty hold (104/P 1.5.4)."""
    vessel = case.vessel
    return case.load.hauling and (has_catch_below(vessel, case.load) or "hauling_table" not in vessel.limit_curves)


def _on_passage(case: Case) -> Case:
    plain: dict[str, object] = {
        "operation": "passage",
        "open": (),
        "booms": {},
        "pulls": (),
        "icing": "none",
        "ice": None,
    }
    return case.varied("passage", case.condition.model_copy(update=plain))


# A curve for hauling is often the easier one, or absent: it may not excuse the load itself.
RULES.repeat(
    "passage",
    ("kg", "gm"),
    lambda title: msg("{title}, with the hatch shut and nothing hanging", title=title),
    when=_hauling_curve_falls_short,
    on=_on_passage,
)


def initial_heel_deg(boat: Boat) -> float:
    """From GM alone, so that it needs no cross curves."""
    return math.degrees(math.atan2(abs(boat.load.centre_m[1]), boat.stability.gm_m))


def _parameters(case: Case) -> LimitCurveParameters:
    return needed(case.vessel.spec.rules.limit_curves, "rules.limit-curves")


def _own_key(case: Case) -> str:
    return "hauling_table" if case.load.hauling else "iced_table" if case.load.iced else "table"


def _is_given(case: Case, column: str) -> bool:
    return any(column in curves.sheet.headers for curves in case.vessel.limit_curves.values())


def _curves(case: Case) -> list[LimitCurves]:
    tables, key = case.vessel.limit_curves, _own_key(case)
    keys = (key, "table") if key == "iced_table" and not case.has_iced_limits else (key,)
    return [tables.get(each, tables["table"]) for each in keys]


def _against_curve(boat: Boat, column: str, finding: Finding) -> Finding:
    """A load that the curves were not drawn for cannot pass by them. Other rule sets may still judge it."""
    curves = [each for each in _curves(boat.case) if column in each.sheet.headers]
    if not curves:
        raise NotApplicable(msg("Her curves for this load set no such limit."))
    parameters, upright = _parameters(boat.case), boat.upright
    doubt = _not_drawn_for(boat, curves)
    judged_otherwise = len(boat.spec.rules.names) > 1 and not parameters.covers_damage
    unjudged = NotApplicable if judged_otherwise else Undetermined
    if doubt and _own_key(boat.case) not in boat.case.vessel.limit_curves:
        raise unjudged(doubt)
    strictest = min if finding.sense == "at-most" else max
    limit = strictest(each.at(column, upright.draught_m, upright.trim_m) for each in curves)
    if column == "max_kg_m" and limit > _BEYOND_KM * upright.kmt_m:
        cause = msg(
            "{file} allows a KG of {limit:.2f} m, but her KM is {km:.2f} m. Is it in metres above the baseline?",
            file=curves[0].sheet.file,
            limit=limit,
            km=upright.kmt_m,
        )
        raise Undetermined(cause)
    if doubt and status_of(finding, limit) == "pass":
        raise unjudged(doubt)
    working = (
        Step("draught_m", msg("Draught amidships"), upright.draught_m, "m"),
        Step("trim_m", msg("Trim"), upright.trim_m, "m"),
        *finding.working,
    )
    return replace(finding, required=limit, working=working, approval=parameters.reference)


def _not_drawn_for(boat: Boat, curves: list[LimitCurves]) -> Message | None:
    load, key = boat.load, _own_key(boat.case)
    if key not in boat.case.vessel.limit_curves:
        return missing(f"rules.limit-curves.{key}").reason
    if load.hauling and load.iced:
        return msg("There is no limit curve for hauling while iced.")
    if openings := left_open(boat.case.vessel, load):
        return msg("The limit curves hold only with these shut: {openings}.", openings=openings)
    greatest = _parameters(boat.case).max_list_deg
    if load.pulls or initial_heel_deg(boat) > greatest + 1e-9:
        return msg("The limit curves hold only within {heel:g}° of upright, with no line pulling.", heel=greatest)
    for each in curves:
        if len(each.trims_m) < 2 and not _near_its_trim(boat, each):
            return beyond_trims(each.sheet, boat.upright.trim_m).reason
    return next((why for each in curves for why in beyond_what_was_drawn(boat.case.vessel, load, each)), None)


def _near_its_trim(boat: Boat, curves: LimitCurves) -> bool:
    """A curve that names no trim serves the trims of `[limits]`."""
    trim, limits = boat.upright.trim_m, boat.spec.limits
    reach = ONE_TRIM_REACH * boat.spec.dimensions.length_bp_m
    if curves.trims_m:
        return abs(trim - curves.trims_m[0]) <= reach
    approved = limits.max_trim_by_stern_m if trim > 0 else limits.max_trim_by_head_m
    return abs(trim) <= (reach if approved is None else approved + 1e-9)
