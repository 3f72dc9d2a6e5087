"""What kind of craft she is, whom she carries, and which annex judges her."""

from dataclasses import replace
from functools import lru_cache

from ...hydro.floating import Method, Undetermined
from ...hydro.stability import Heeling
from ...vessel import Vessel
from ...vessel.spec import SEA_WATER_T_M3
from ...vessel.tables import row_at
from ..case import Case
from .parameters import HscParameters

KEY = "rules.prs-hsc"


def parameters(case: Case) -> HscParameters:
    return case.vessel.spec.rules.needed(HscParameters)


def is_hydrofoil(case: Case) -> bool:
    return parameters(case).craft == "hydrofoil"


def is_passenger_craft(case: Case) -> bool:
    return parameters(case).carries_passengers


def is_category_b(case: Case) -> bool:
    return parameters(case).service == "passenger-b"


def damage_by_limit_curves(case: Case) -> bool:
    """Approved limit curves stand for the damage cases, where her data has no compartments to flood."""
    spec = case.vessel.spec
    curves = spec.rules.limit_curves
    return bool(curves and curves.covers_damage and not (spec.compartments and spec.geometry and spec.geometry.hull))


def preferred_annex(case: Case) -> int:
    """That of her kind (2.3.2, 2.3.3), unless her data chooses the other."""
    craft = parameters(case)
    return craft.annex or (2 if craft.craft == "multihull" else 3)


def annex(case: Case) -> int:
    return case.once(_annex)


def _annex(case: Case) -> int:
    """Table 2.3.4 decides. Where it allows both, she has the one that she prefers."""
    if is_hydrofoil(case) and parameters(case).annex is None:
        return 3
    try:
        stiff, heeling = _design_gm_m(case) > 3, case.once(_with_doors_shut)
        # Tables that end on a rising curve leave the peak unknown: she then has the annex that holds for any.
        unknown, late_peak = heeling.cut_short and heeling.peak[0] >= heeling.end_deg, heeling.peak[0] > 25
    except Undetermined:  # The criteria then say why.
        return preferred_annex(case)
    if stiff == late_peak and (late_peak or not unknown):
        return preferred_annex(case)
    return 2 if stiff else 3


def _design_gm_m(case: Case) -> float:
    """At her design waterline, as the table asks, with the G and the free surface of the present load."""
    stability = case.stability
    kmt_m = _design_kmt_m(case.vessel, case.method)
    return stability.gm_m if kmt_m is None else stability.gm_m + kmt_m - stability.floating.upright.kmt_m


@lru_cache(maxsize=8)
def _design_kmt_m(vessel: Vessel, method: Method) -> float | None:
    draught_m = vessel.spec.limits.max_draught_m
    if draught_m is None:
        return None
    if method == "tables" and vessel.tables:
        table = vessel.tables.hydrostatics
        rows = table.most_level.rows
        found = row_at(rows[:, 0].tolist(), rows[:, table.columns.index("kmt_m")], draught_m)
        return None if found is None else float(found)
    from ...hydro.geometry.booklet import hydrostatics

    return hydrostatics(vessel, [draught_m], 0.0, SEA_WATER_T_M3)[0].kmt_m


def _with_doors_shut(case: Case) -> Heeling:
    """A door left open cuts her curve short, which must not win her an easier annex."""
    stability = case.stability
    unavoidable = tuple(each.id for each in case.vessel.spec.openings if each.always_floods)
    if unavoidable != case.load.open_ids:
        stability = replace(stability, load=replace(case.load, open_ids=unavoidable))
    return stability.toward(stability.side)


def intact_by_annex_2(case: Case) -> bool:
    return not is_hydrofoil(case) and annex(case) == 2


def intact_by_annex_3(case: Case) -> bool:
    return not is_hydrofoil(case) and annex(case) == 3
