"""Curves of the greatest KG by draught and trim, as the files that `[rules.limit-curves]` names."""

import math
import statistics
from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass
from itertools import count, groupby, pairwise, product
from typing import Any

from ...assessment import Assessment, assess
from ...files import InputError
from ...files.sheets import sheet_csv
from ...hydro.floating import Undetermined
from ...loading import Condition
from ...loading.standard import delivered_conditions
from ...text import Message, msg
from ...vessel import Vessel
from ...vessel.model import VESSEL_FILE
from ...vessel.rule_parameters import LimitCurveParameters
from .grid import TableGrid
from .limit_search import STEP_M, KgSearch, is_met
from .sheets import Progress

FILES = {
    "table": "limit_curves.csv",
    "iced_table": "limit_curves_iced.csv",
    "hauling_table": "limit_curves_hauling.csv",
}
_DRAUGHTS = 6
_TRIM_REACH_OF_LENGTH = 0.01
Curves = dict[tuple[float, float], float]


@dataclass(frozen=True)
class LimitTables:
    """`files` are by their keys in `section`; `patterns` are the standard conditions that they were drawn for."""

    files: dict[str, bytes]
    section: dict[str, Any]
    patterns: tuple[Message, ...]
    warnings: tuple[Message, ...]


def file_names(stated: LimitCurveParameters | None) -> dict[str, str]:
    return {key: getattr(stated, key, None) or name for key, name in FILES.items()}


def limit_tables(
    vessel: Vessel,
    stated: LimitCurveParameters | None = None,
    draughts_m: Sequence[float] | None = None,
    trims_m: Sequence[float] | None = None,
    progress: Progress = lambda done, total: None,
) -> LimitTables:
    """`vessel` is without limit curves of her own; `stated` is what her data says of them, if anything."""
    usable = _usable_conditions(vessel)
    if "table" not in usable:
        cause = msg("Limit curves need a rule set, and a standard condition without ice or hauling that meets it.")
        raise InputError(cause, VESSEL_FILE)
    assessed = [assessment for group in usable.values() for _, assessment in group]
    draughts, trims = draughts_m or _draughts_m(vessel, assessed), trims_m or _trims_m(vessel, assessed)
    TableGrid(tuple(draughts), tuple(trims))  # Refuses too few or too many.
    list_deg = (stated or LimitCurveParameters(table=FILES["table"])).max_list_deg
    searches = {key: KgSearch.over(vessel, group, list_deg) for key, group in usable.items()}
    total, done = len(searches) * (len(draughts) * len(trims) + len(_cells(draughts, trims))), count()
    names, files = file_names(stated), {}
    warnings: list[Message] = []
    for key, search in searches.items():
        curves = _drawn(search, draughts, trims, lambda: progress(next(done), total))
        if curves:
            rows = ((*at, kg, *search.drawn_for.values()) for at, kg in curves.items())
            files[key] = sheet_csv(("trim_m", "draught_m", "max_kg_m", *search.drawn_for), rows, 4)
        warnings += _gaps(curves, draughts, trims, names[key])
    if "table" not in files:
        raise InputError(warnings[0], VESSEL_FILE)
    section = {**{key: names[key] for key in files}, "max_list_deg": list_deg}
    if all(searches[key].has_damage for key in files):
        section["covers_damage"] = True
    return LimitTables(files, section, tuple(each.condition for each in assessed), tuple(warnings))


def _usable_conditions(vessel: Vessel) -> dict[str, list[tuple[Condition, Assessment]]]:
    """Those that meet every criterion, by the curve that would serve them."""
    usable: dict[str, list[tuple[Condition, Assessment]]] = {}
    for condition in delivered_conditions(vessel).values() if vessel.spec.rules.names else ():
        assessment = assess(vessel, condition, "geometry", cautions=False)
        load = assessment.load
        if all(map(is_met, assessment.criteria)) and not (load.hauling and load.iced):
            key = "hauling_table" if load.hauling else "iced_table" if load.iced else "table"
            usable.setdefault(key, []).append((condition, assessment))
    return usable


def _draughts_m(vessel: Vessel, assessed: Sequence[Assessment]) -> list[float]:
    limits = vessel.spec.limits
    known = [each.flotation.upright.draught_m for each in assessed if each.flotation]
    known += filter(None, (limits.min_draught_m, limits.max_draught_m))
    light = math.floor(100 * min(known) + 1e-6)
    deep = max(math.ceil(100 * max(known) - 1e-6), light + 1)
    return sorted({round(light + (deep - light) * step / (_DRAUGHTS - 1)) / 100 for step in range(_DRAUGHTS)})


def _trims_m(vessel: Vessel, assessed: Sequence[Assessment]) -> list[float]:
    """Her limits of trim and the middle of them; without limits, a little beyond her conditions' trims."""
    limits, reach = vessel.spec.limits, _TRIM_REACH_OF_LENGTH * vessel.spec.dimensions.length_bp_m
    known = [each.flotation.upright.trim_m for each in assessed if each.flotation]
    head = min(known) - reach if limits.max_trim_by_head_m is None else min(*known, -limits.max_trim_by_head_m)
    stern = max(known) + reach if limits.max_trim_by_stern_m is None else max(*known, limits.max_trim_by_stern_m)
    ends = math.floor(100 * head + 1e-6), math.ceil(100 * stern - 1e-6)
    return sorted({each / 100 for each in (*ends, sum(ends) // 2)})


def _drawn(search: KgSearch, draughts: Sequence[float], trims: Sequence[float], tick: Callable[[], None]) -> Curves:
    """By trim and draught. Each cell is lowered until a straight line through it is safe at its middle too."""

    def greatest(trim: float, draught: float, ceiling: float | None = None) -> float | None:
        tick()
        with suppress(Undetermined):
            return search.greatest_kg_m(draught, trim, ceiling)
        return None

    curves: Curves = {}
    for trim in trims:
        curves |= _longest_run([((trim, draught), greatest(trim, draught)) for draught in draughts])
    for corners in _cells(draughts, trims):
        if all(corner in curves for corner in corners):
            between = statistics.fmean(curves[corner] for corner in corners)
            trim, draught = map(statistics.fmean, zip(*corners, strict=True))
            found = greatest(trim, draught, between + STEP_M - 1e-4)
            if found is None:
                raise InputError(_none_met(trim, (draught,), FILES["table"]), VESSEL_FILE)
            lowering = STEP_M * max(math.ceil((between - found) / STEP_M - 1e-6), 0)
            curves |= {corner: curves[corner] - lowering for corner in corners}
    return curves


def _cells(draughts: Sequence[float], trims: Sequence[float]) -> list[list[tuple[float, float]]]:
    spans = pairwise(trims) if len(trims) > 1 else [tuple(trims)]
    return [list(product(*cell)) for cell in product(spans, pairwise(draughts))]


def _longest_run(points: Sequence[tuple[tuple[float, float], float | None]]) -> Curves:
    """A curve has no gap, since it is read between its points."""
    runs = groupby(points, lambda point: point[1] is None)
    longest = max(({at: kg for at, kg in run if kg is not None} for _, run in runs), key=len)
    return longest if len(longest) > 1 else {}


def _gaps(curves: Curves, draughts: Sequence[float], trims: Sequence[float], file: str) -> Iterator[Message]:
    for trim in trims:
        if absent := tuple(draught for draught in draughts if (trim, draught) not in curves):
            yield _none_met(trim, absent, file)


def _none_met(trim_m: float, draughts_m: Sequence[float], file: str) -> Message:
    return msg(
        "At a trim of {trim:.2f} m, {file} has no KG that meets the rules for these draughts: {draughts}.",
        trim=trim_m,
        file=file,
        draughts=tuple(Message("{value:.2f} m", {"value": each}) for each in draughts_m),
    )
