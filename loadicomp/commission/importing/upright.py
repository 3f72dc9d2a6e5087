"""The hydrostatic table and the windage, and the displacement that goes with another table's row."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import groupby
from typing import Self

import numpy as np

from ...text import counted, msg
from ...vessel.tables import Array, Table, Tables, bracket
from .records import GatheredRows, Made, Record
from .source import STATIONS, Source
from .titles import stated_density

_COLUMNS = {"lcb": "lcb_m", "kb": "kb_m", "km": "kmt_m", "lcf": "lcf_m", "tpc": "tpc_t_cm", "mct": "mct_tm_cm"}
_HEADERS = {"draught": "draught_m", "trim": "trim_m", "displacement": "displacement_t", **_COLUMNS}
_WORKED_OUT_FROM = {"displacement": "volume", "km": "gm"}
_SAME_TRIM_M = 0.002
WINDAGE_FILE = "windage.csv"


@dataclass(frozen=True)
class BaseTable:
    """The hydrostatics that other tables are read against."""

    table: Table
    density_t_m3: float

    @classmethod
    def of(cls, tables: Tables) -> Self:
        return cls(tables.hydrostatics, tables.water_density_t_m3)

    @property
    def lightest_t(self) -> float:
        return min(block.displacements_t[0] for block in self.table.blocks)

    @property
    def heaviest_t(self) -> float:
        return max(block.displacements_t[-1] for block in self.table.blocks)

    def nearest_trim_m(self, trim_m: float) -> float:
        return min(max(trim_m, self.table.blocks[0].trim_m), self.table.blocks[-1].trim_m)

    def trim_m(self, mass_t: float, lcg_m: float) -> float | None:
        """That which brings LCB to the LCG. None beyond the table."""
        rows = [
            (block.trim_m, dict(zip(self.table.columns, values.tolist(), strict=True)))
            for block in self.table.blocks
            if (values := block.at(mass_t)) is not None
        ]
        rows.sort(key=lambda each: abs(each[1]["lcb_m"] - lcg_m))
        if not rows:
            return None
        (trim, row), (other_trim, other) = rows[0], rows[min(1, len(rows) - 1)]
        lever = row["lcb_m"] - lcg_m
        if span := row["lcb_m"] - other["lcb_m"]:
            return float(trim + lever * (other_trim - trim) / span)
        return float(trim + mass_t * lever / (100 * row["mct_tm_cm"])) if row.get("mct_tm_cm") else None

    def between(self, trim_m: float, given: str, value: float, wanted: str, length_m: float) -> float:
        """`wanted` where `given` is `value`. A station or "lcf" stands for the draught there. NaN beyond the table."""
        found = bracket([block.trim_m for block in self.table.blocks], trim_m, _SAME_TRIM_M)
        if found is None:
            return np.nan
        results = []
        for block in (self.table.blocks[found[0]], self.table.blocks[found[1]]):
            columns = dict(zip(self.table.columns, block.rows.T, strict=True))
            columns["displacement_t"] = np.array(block.displacements_t)
            along = columns.get("lcf_m", np.nan) / length_m if given == "lcf" else STATIONS.get(given, 0.5)
            points = columns.get(given, columns["draught_m"] + block.trim_m * (0.5 - along))
            inside = points[0] - 1e-5 <= value <= points[-1] + 1e-5
            results.append(float(np.interp(value, points, columns[wanted])) if inside else np.nan)
        return results[0] + found[2] * (results[1] - results[0])


def water_density(source: Source, otherwise: float | None = None) -> float:
    """As a title says, or as displacement and volume show if they are for plain sea or fresh water."""
    stated = next((each for each in map(stated_density, source.captions) if each and 0.98 <= each <= 1.05), None)
    ratio = density_shown(source)
    shown = next((usual for usual in (1.025, 1.0) if ratio and abs(ratio - usual) < 0.0006), None)
    if otherwise and not (stated or shown):
        if line := source.remark_against("water_density_t_m3", otherwise):
            return float(source.own_setting("water_density_t_m3", line))
        return float(source.given("water_density_t_m3") if source.has_its_own("water_density_t_m3") else otherwise)
    return float(source.setting("water_density_t_m3", stated or shown))


def density_shown(source: Source) -> float | None:
    masses, volumes = source.values("displacement"), source.values("volume")
    if masses is None or volumes is None or not (wet := (masses > 0) & (volumes > 0)).any():
        return None
    return float(masses[wet].sum() / volumes[wet].sum())


def displacements_t(source: Source, density_t_m3: float) -> Array | None:
    """In water of that density. None where the table has neither displacement nor volume."""
    if source.place_of("displacement") is not None:
        return source.needed("displacement") * density_t_m3 / water_density(source, density_t_m3)
    return None if source.place_of("volume") is None else source.needed("volume") * density_t_m3


def draught_station(source: Source) -> str:
    place = source.place_of("draught")
    if place is None or not source.trims_m.any():
        return "amidships"
    return str(source.setting("draught_at", source.columns[place].stated.get("draught_at")))


def note_left_out(source: Source, count: int) -> None:
    if count:
        source.notes.append(
            counted(
                "{count} row is left out: it has no displacement, or is beyond the hydrostatics.",
                "{count} rows are left out: they have no displacement, or are beyond the hydrostatics.",
                count,
            )
        )


def gather_hydrostatics(source: Source, records: GatheredRows, density_t_m3: float) -> None:
    draughts, masses = source.needed("draught"), displacements_t(source, density_t_m3)
    if source.whole and masses is not None and (masses < 0).any():
        raise source.refusal(msg("It must be more than 0."), int(masses.argmin()), source.place_of("displacement"))
    draught_station(source)
    if masses is not None:
        note_left_out(source, int((masses == 0).sum()))
        draughts[masses == 0] = np.nan
    keys = list(zip(source.trims_m.tolist(), draughts.tolist(), strict=True))
    columns = {"draught": draughts, "trim": source.trims_m, "displacement": masses}
    columns |= {quantity: source.values(quantity) for quantity in (*_COLUMNS, "bm", "kml", "bml")}
    if columns["km"] is None and (heights := source.values("gm")) is not None:
        columns["km"] = heights + source.assumed_kg_m
        source.notes.append(msg("There is no KM. It is taken as GM and the KG that this is for."))
    scale = density_t_m3 / water_density(source, density_t_m3)
    for quantity, values in columns.items():
        if values is not None and source.whole:
            place = source.place_of(quantity, _WORKED_OUT_FROM.get(quantity, quantity))
            scaled = values * (scale if quantity in ("tpc", "mct") else 1)
            records.add_column(keys, _HEADERS.get(quantity, quantity), scaled, source, place)


def hydrostatics(records: GatheredRows, length_m: float) -> Made:
    records.settle_repeats()
    rows = [_completed(row, length_m) for row in records.in_order]
    if not any("kb_m" in row for row in rows) and all("displacement_t" in row for row in rows):
        rows = [row for _, block in groupby(rows, lambda row: row["trim_m"].value) for row in _with_kb(list(block))]
        rows = [_completed_by_kb(row, length_m) for row in rows]
        note = msg("There is no KB. It is worked out from displacement by draught, and bears only on the trim.")
        rows[0]["draught_m"].source.notes.append(note)
    one_trim = rows[0]["trim_m"].value == rows[-1]["trim_m"].value
    optional = ("tpc_t_cm",) if one_trim else ("lcf_m", "tpc_t_cm", "mct_tm_cm")
    columns = [name for name in _COLUMNS.values() if name not in optional or all(name in row for row in rows)]
    return Made("hydrostatics.csv", ("trim_m", "draught_m", "displacement_t", *columns), rows)


def _with_kb(rows: list[Record]) -> list[Record]:
    """B is the centre of the layers under the waterline. Under the first row, mass goes as a power of draught."""
    draughts, masses = (np.array([row[name].value for row in rows]) for name in ("draught_m", "displacement_t"))
    power = 1.0
    if len(rows) > 1 and 0 < draughts[0] < draughts[1] and 0 < masses[0] < masses[1]:
        power = float(np.clip(np.log(masses[1] / masses[0]) / np.log(draughts[1] / draughts[0]), 1, 4))
    layers = np.diff(masses) * (draughts[1:] + draughts[:-1]) / 2
    moments = masses[0] * draughts[0] * power / (power + 1) + np.concatenate([[0], np.cumsum(layers)])
    heights = (moments / masses).tolist()
    return [row | {"kb_m": replace(row["draught_m"], value=kb)} for row, kb in zip(rows, heights, strict=True)]


def _completed_by_kb(row: Record, length_m: float) -> Record:
    """MCT is Δ·BML/(100·L)."""
    if "kml" in row and "kb_m" in row:
        row.setdefault("bml", replace(row["kml"], value=row["kml"].value - row["kb_m"].value))
    if "bml" in row and "displacement_t" in row:
        mct = row["displacement_t"].value * row["bml"].value / (100 * length_m)
        row.setdefault("mct_tm_cm", replace(row["bml"], value=mct))
    return row


def _completed(row: Record, length_m: float) -> Record:
    """KM is KB + BM. The draught is moved to amidships."""
    value = {name: figure.value for name, figure in row.items()}
    if "bm" in row and "kb_m" in row:
        row.setdefault("kmt_m", replace(row["bm"], value=value["kb_m"] + value["bm"]))
    if "bm" in row and "kmt_m" in value:
        row.setdefault("kb_m", replace(row["bm"], value=value["kmt_m"] - value["bm"]))
    row = _completed_by_kb(row, length_m)
    draught = row["draught_m"]
    station = draught_station(draught.source)
    if station == "lcf" and "lcf_m" not in row:
        raise draught.source.missing("lcf")
    along = value["lcf_m"] / length_m if station == "lcf" else STATIONS[station]
    return row | {"draught_m": replace(draught, value=draught.value + value["trim_m"] * (along - 0.5))}


def windage(sources: Sequence[Source]) -> Made | None:
    records = GatheredRows()
    for source in sources:
        draughts, areas, heights = (source.needed(quantity) for quantity in ("draught", "area", "z"))
        along = source.values("x")
        stated = next(each.stated.get("windage_centre") for each in source.columns.values() if each.quantity == "z")
        above = {"z-origin": 0.0, "waterline": 1.0, "half-draught": 0.5}[source.setting("windage_centre", stated)]
        heights += above * draughts - (source.z_origin_m if above else 0)
        columns = {"draught": draughts, "area": areas, "z": heights, "x": along}
        names = ("draught_m", "area_m2", "centre_z_m", "centre_x_m")
        keys = [(each,) for each in draughts.tolist()]
        for (quantity, values), name in zip(columns.items(), names, strict=True):
            if values is not None and source.whole:
                records.add_column(keys, name, values, source, source.place_of(quantity))
    records.settle_repeats()
    rows = records.in_order
    return Made(WINDAGE_FILE, names[: 3 + all("centre_x_m" in row for row in rows)], rows) if rows else None
