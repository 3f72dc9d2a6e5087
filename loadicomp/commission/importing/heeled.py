"""Cross curves as KN, by displacement."""

import math
from collections import Counter
from dataclasses import replace
from itertools import groupby, pairwise

import numpy as np

from ...text import Message, counted, msg
from ...vessel.spec import SEA_WATER_T_M3
from ...vessel.tables import Array
from . import asking
from .headers import lever_named, plain
from .records import GatheredRows, Made, Record, TracedFigure
from .source import Source
from .upright import BaseTable, displacements_t, draught_station, note_left_out

KEYS = ("trim_m", "displacement_t")
_MOST_ROWS_FROM_A_GRAPH = 200
_MOST_TURNS = 5
_BEYOND = msg("None of these rows lies within the draughts and trims of the hydrostatics.")


def _looked_up(source: Source, base: BaseTable | None, given: str, values: Array, wanted: str) -> Array:
    if base is None or not source.whole:
        return values
    pairs = zip(source.trims_m.tolist(), values.tolist(), strict=True)
    found = np.array([base.between(trim, given, value, wanted, source.length_m) for trim, value in pairs])
    if np.isnan(found).all():
        raise source.refusal(_BEYOND)
    return found


def row_displacements(source: Source, base: BaseTable | None) -> tuple[Array, int | None]:
    """Each row's displacement, or NaN for a row that cannot be used; and the column that it comes from."""
    place = source.place_of("displacement", "volume", "draught")
    masses = displacements_t(source, base.density_t_m3 if base else SEA_WATER_T_M3)
    if masses is None:
        masses = _looked_up(source, base, draught_station(source), source.needed("draught"), "displacement_t")
    elif base and source.whole and (masses.max() < base.lightest_t or masses.min() > base.heaviest_t):
        raise source.refusal(_BEYOND, None, place)
    return np.where(masses == 0, np.nan, masses), place


def gather_cross_curves(source: Source, records: GatheredRows, base: BaseTable | None) -> None:
    places = [place for place, column in source.columns.items() if column.quantity == "lever"]
    said = {source.columns[place].stated.get("levers") for place in places} - {None}
    captions = plain(" ".join(source.captions))
    said = said or {lever_named(captions) or ("gz" if source.titled_kg and "righting" in captions else None)}
    kind = source.setting("levers", said.pop() if len(said) == 1 else None)
    trims = source.trims_m
    masses, key_place = row_displacements(source, base)
    # Each kind of lever is measured from a pole on the centreline: K, M or an assumed G.
    if kind == "ms":
        pole = _looked_up(source, base, "displacement_t", masses, "kmt_m")
        masses = np.where(np.isnan(pole), np.nan, masses)
    else:
        pole = np.full(len(masses), source.assumed_kg_m if kind == "gz" else source.z_origin_m)
    levers = {place: source.at(place) for place in places}
    if not source.whole:
        return
    keys: list[tuple[float, ...]] = list(zip(trims.tolist(), masses.tolist(), strict=True))
    note_left_out(source, int(np.isnan(masses).sum()))
    records.add_column(keys, "displacement_t", np.round(masses, 6), source, key_place)
    records.add_column(keys, "trim_m", trims, source, source.place_of("trim"))
    for place, values in levers.items():
        heel = source.columns[place].detail
        heels = source.needed("heel") if heel is None else np.full(len(values), heel)
        for row, kn in enumerate((values + pole * np.sin(np.radians(heels))).tolist()):
            if not np.isnan(masses[row]) and heels[row] >= 0:
                records.add(keys[row], f"{heels[row] + 0.0:g}", TracedFigure(kn, source, row, place))


def cross_curves(records: GatheredRows) -> Made:
    records.settle_repeats()
    blocks = [list(rows) for _, rows in groupby(records.in_order, lambda row: row["trim_m"].value)]
    for rows in blocks:
        _refuse_interleaved(rows)
    blocks = [_at_common_displacements(rows) if _source(rows[0]).table.pairs else rows for rows in blocks]
    heels = _heels([row for rows in blocks for row in rows])
    # One trim's curves may go further than another's.
    reach = min(float((_heels(rows) or ["inf"])[-1]) for rows in blocks)
    if beyond := tuple(heel for heel in heels if float(heel) > reach):
        _source(blocks[0][0]).notes.append(
            msg("Not every trim has these heels, which are left out: {heels}.", heels=beyond)
        )
        heels = heels[: -len(beyond)]
    return Made("cross_curves.csv", (*KEYS, *heels), _without_gaps(blocks, heels))


def _refuse_interleaved(rows: list[Record]) -> None:
    """Two tables whose rows alternate are not pages of one. They may be for two trims."""
    turns = Counter(
        frozenset((_source(a), _source(b)))
        for a, b in pairwise(rows)
        if _source(a) != _source(b) and a.keys() == b.keys()
    )
    for pair, count in turns.items():
        one, other = sorted(pair, key=lambda source: (source.table.first_line, source.name))
        if count > _MOST_TURNS and not (one.table.pairs or other.table.pairs):
            cause = msg(
                "This table and {table} are both taken for a trim of {trim:g} m, and cover the same displacements. "
                'Give one its own trim_m, or kind = "skip".',
                table=one.name,
                trim=rows[0]["trim_m"].value,
            )
            raise other.refusal(cause)


def _source(row: Record) -> Source:
    return row["displacement_t"].source


def _heels(rows: list[Record]) -> list[str]:
    return sorted({name for row in rows for name in row if name not in KEYS}, key=float)


def _curves(rows: list[Record], heels: list[str]) -> dict[str, list[Record]]:
    return {heel: [row for row in rows if heel in row] for heel in heels}


def _along(curve: list[Record], heel: str, mass_t: float) -> TracedFigure | None:
    """One heel's lever between its rows at other displacements."""
    masses = [row["displacement_t"].value for row in curve]
    if not masses or not masses[0] <= mass_t <= masses[-1]:
        return None
    nearest = curve[int(np.abs(np.array(masses) - mass_t).argmin())][heel]
    return replace(nearest, value=float(np.interp(mass_t, masses, [row[heel].value for row in curve])))


def _across(row: Record, heel: str) -> TracedFigure | None:
    """A row's lever between its other heels, by KN/sin, which changes slowly."""
    if float(heel) == 0:
        return replace(row["displacement_t"], value=0.0)
    others = [name for name in _heels([row]) if 0 < float(name) < 180]
    angles = [float(name) for name in others]
    if not angles or not angles[0] < float(heel) < angles[-1]:
        return None
    ratios = [row[name].value / math.sin(math.radians(float(name))) for name in others]
    kn = float(np.interp(float(heel), angles, ratios)) * math.sin(math.radians(float(heel)))
    return replace(row[others[0]], value=kn)


def _at_common_displacements(rows: list[Record]) -> list[Record]:
    """Each curve is read at the others' points, over the range that they all cover."""
    curves, source = _curves(rows, _heels(rows)), _source(rows[0])
    least = max((curve[0]["displacement_t"].value for curve in curves.values()), default=0)
    most = min((curve[-1]["displacement_t"].value for curve in curves.values()), default=0)
    if least >= most:
        raise source.refusal(msg("These curves have no range of displacement in common."))
    kept: list[Record] = []
    for row in rows:
        mass = row["displacement_t"].value
        is_apart = not kept or mass - kept[-1]["displacement_t"].value >= (most - least) / _MOST_ROWS_FROM_A_GRAPH
        if least <= mass <= most and (is_apart or mass == most):
            kept.append(row | {heel: lever for heel, curve in curves.items() if (lever := _along(curve, heel, mass))})
    note = msg(
        "The curves are interpolated to common displacements, from {least:g} to {most:g} t.", least=least, most=most
    )
    source.notes.append(note)
    return kept


def _without_gaps(blocks: list[list[Record]], heels: list[str]) -> list[Record]:
    """A missing point takes the lower of two interpolations: between displacements, and between heels."""
    gappy = [row for rows in blocks for row in rows if any(heel not in row for heel in heels)]
    if unanswered := [row for row in gappy if _source(row).answer("missing_levers") is None]:
        _source(gappy[0]).interview.put(asking.listed("missing_levers", (_gap(row, heels) for row in unanswered)))
    whole, filled, dropped = [], dict[Source, int](), dict[Source, int]()
    for rows in blocks:
        curves = _curves(rows, heels)
        for row in rows:
            lacking, source, found = [heel for heel in heels if heel not in row], _source(row), {}
            answer = source.given("missing_levers") if lacking else None
            for heel in lacking if answer == "interpolate" else ():
                guesses = (_along(curves[heel], heel, row["displacement_t"].value), _across(row, heel))
                if any(guesses):
                    found[heel] = min(filter(None, guesses), key=lambda guess: guess.value)
            if len(found) == len(lacking):
                whole.append(row | found)
                filled |= {source: filled.get(source, 0) + len(found)} if found else {}
            elif answer:
                dropped[source] = dropped.get(source, 0) + 1
    for source, count in filled.items():
        source.notes.append(counted("{count} point is interpolated.", "{count} points are interpolated.", count))
    for source, count in dropped.items():
        source.notes.append(
            counted("{count} row with a gap is left out.", "{count} rows with gaps are left out.", count)
        )
    if not whole:
        _source(gappy[0]).whole &= not unanswered
        raise _source(gappy[0]).refusal(msg("No displacement has a lever at every heel."))
    return whole


def _gap(row: Record, heels: list[str]) -> Message:
    key = row["displacement_t"]
    lacking = tuple(f"{heel}°" for heel in heels if heel not in row)
    return msg("{mass:g} t ({place}) has none at {heels}", mass=key.value, place=key.where, heels=lacking)
