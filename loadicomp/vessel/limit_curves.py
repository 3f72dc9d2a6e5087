"""Approved curves of the greatest KG or the least GM, by draught and trim. They are never read beyond their ends."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from ..files import InputError
from ..files.sheets import Sheet, read_sheet
from ..text import msg
from .missing import Undetermined
from .spec import VesselSpec
from .tables import beyond_trims, bracket, row_at

LIMIT_COLUMNS = ("max_kg_m", "min_gm_m")
# The most of each that the curves were drawn for, where the file says.
DRAWN_FOR_COLUMNS = ("cargo_windage_m2", "cargo_windage_m3", "deck_cargo_t", "hold_cargo_t", "persons")
# A table's last digit moves a draught or a trim by about this much.
_ROUNDING_M = 0.0005


@dataclass(frozen=True)
class LimitCurves:
    """`trims_m` is empty where the file has no such column."""

    sheet: Sheet
    trims_m: tuple[float, ...]

    def at(self, column: str, draught_m: float, trim_m: float) -> float:
        """A lone curve is read whatever the trim: how far it serves is for the caller to say."""
        if len(self.trims_m) < 2:
            return self._on_curve(column, draught_m, None)
        found = bracket(self.trims_m, trim_m, _ROUNDING_M)
        if found is None:
            raise beyond_trims(self.sheet, trim_m)
        lower, upper, share = found
        first, second = (self._on_curve(column, draught_m, self.trims_m[index]) for index in (lower, upper))
        return first + share * (second - first)

    def drawn_for(self, column: str) -> float | None:
        """Of rows that differ, the least."""
        return float(self.sheet.column(column).min()) if column in self.sheet.headers else None

    def _on_curve(self, column: str, draught_m: float, trim_m: float | None) -> float:
        rows = slice(None) if trim_m is None else self.sheet.column("trim_m") == trim_m
        draughts = self.sheet.column("draught_m")[rows].tolist()
        limit = row_at(draughts, self.sheet.column(column)[rows], round(draught_m, 6))
        if limit is None:
            cause = msg(
                "A draught of {draught:.3f} m is beyond {file}, which runs from {least:g} to {most:g} m.",
                draught=draught_m,
                file=self.sheet.file,
                least=draughts[0],
                most=draughts[-1],
            )
            raise Undetermined(cause)
        return float(limit)


def read_limit_curves(spec: VesselSpec, read: Callable[[str], bytes]) -> dict[str, LimitCurves]:
    """By the key of `[rules.limit-curves]` that names each file."""
    parameters = spec.rules.limit_curves
    if parameters is None:
        return {}
    paths = {key: getattr(parameters, key) for key in ("table", "iced_table", "hauling_table")}
    return {key: _curves(read_sheet(read(path), path, "draught_m")) for key, path in paths.items() if path}


def _curves(sheet: Sheet) -> LimitCurves:
    sheet.allow_only(("trim_m", "draught_m", *LIMIT_COLUMNS, *DRAWN_FOR_COLUMNS))
    given = [name for name in LIMIT_COLUMNS if name in sheet.headers]
    if not given:
        raise InputError(msg('The column "{column}" is missing.', column=" / ".join(LIMIT_COLUMNS)), sheet.file)
    for name in given:
        sheet.refuse_where(sheet.column(name) <= 0, name, msg("It must be more than 0."))
    for name in (name for name in DRAWN_FOR_COLUMNS if name in sheet.headers):
        sheet.refuse_where(sheet.column(name) < 0, name, msg("It must not be negative."))
    if "trim_m" not in sheet.headers:
        return LimitCurves(sheet.ordered_by("draught_m"), ())
    return LimitCurves(sheet.ordered_by("trim_m", "draught_m"), tuple(np.unique(sheet.column("trim_m")).tolist()))
