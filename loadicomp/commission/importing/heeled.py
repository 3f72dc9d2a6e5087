"""Cross curves as KN, and immersion angles, both by displacement."""

from dataclasses import replace

import numpy as np

from ...text import msg
from ...vessel.spec import SEA_WATER_T_M3
from ...vessel.tables import DECK_EDGE, Array, filled_angles
from .columns import OPENING
from .headers import lever_named, plain
from .records import Figure, Made, Record, Records
from .source import Source
from .upright import Upright, displacements_t, draught_station, note_left_out

LOWEST_OPENING = "lowest-opening"
_KEYS = ("trim_m", "displacement_t")


def _looked_up(source: Source, upright: Upright | None, given: str, values: Array, wanted: str) -> Array:
    if upright is None:
        return values
    pairs = zip(source.trims_m.tolist(), values.tolist(), strict=True)
    found = np.array([upright.between(trim, given, value, wanted, source.length_m) for trim, value in pairs])
    if np.isnan(found).all():
        raise source.refusal(msg("None of these rows lies within the draughts and trims of the hydrostatics."))
    return found


def _keys(source: Source, upright: Upright | None) -> tuple[Array, int | None]:
    """Each row's displacement, or NaN for a row that cannot be used; and the column that it comes from."""
    place = next(
        (each for each in map(source.place_of, ("displacement", "volume", "draught")) if each is not None), None
    )
    if place is None:
        raise source.missing("displacement")
    if len(source.trims_m) and upright is None:  # Its questions are asked with those that hold up the hydrostatics.
        source.whole = False
    masses = displacements_t(source, upright.density_t_m3 if upright else SEA_WATER_T_M3)
    if masses is None:
        masses = _looked_up(source, upright, draught_station(source), source.needed("draught"), "displacement_t")
    return np.where(masses == 0, np.nan, masses), place


def _add_keys(source: Source, records: Records, masses: Array, place: int | None) -> list[tuple[float, ...]]:
    keys: list[tuple[float, ...]] = list(zip(source.trims_m.tolist(), masses.tolist(), strict=True))
    note_left_out(source, int(np.isnan(masses).sum()))
    records.add_column(keys, "displacement_t", np.round(masses, 6), source, place)
    records.add_column(keys, "trim_m", source.trims_m, source, source.place_of("trim"))
    return keys


def gather_cross_curves(source: Source, records: Records, upright: Upright | None) -> None:
    places = [place for place, column in source.columns.items() if column.quantity == "lever"]
    if not places:
        raise source.missing("lever")
    said = {source.columns[place].stated.get("levers") for place in places} - {None}
    said = said or {lever_named(plain(" ".join(source.captions))) or None}
    kind = source.setting("levers", said.pop() if len(said) == 1 else None)
    masses, key_place = _keys(source, upright)
    # Each kind of lever is measured from a pole on the centreline: K, M or an assumed G.
    if kind == "ms":
        pole = _looked_up(source, upright, "displacement_t", masses, "kmt_m")
        masses = np.where(np.isnan(pole), np.nan, masses)
    else:
        pole = np.full(len(masses), source.setting("assumed_kg_m") if kind == "gz" else source.z_origin_m)
    levers = {place: source.at(place) for place in places}
    if not source.whole:
        return
    keys = _add_keys(source, records, masses, key_place)
    for place, values in levers.items():
        heel = source.columns[place].detail
        heels = source.needed("heel") if heel is None else np.full(len(values), heel)
        for row, kn in enumerate((values + pole * np.sin(np.radians(heels))).tolist()):
            if not np.isnan(masses[row]) and heels[row] >= 0:
                records.add(keys[row], f"{heels[row]:g}", Figure(kn, source, row, place))


def cross_curves(records: Records) -> Made:
    rows = records.in_order
    heels = sorted({name for row in rows for name in row if name not in _KEYS}, key=float)
    return Made("cross_curves.csv", (*_KEYS, *heels), rows)


def gather_angles(source: Source, by_name: dict[str, Records], upright: Upright | None) -> None:
    names = {"deck-edge": DECK_EDGE, "flooding": LOWEST_OPENING}
    columns = {
        str(names.get(column.quantity, column.detail)): place
        for place, column in source.columns.items()
        if column.quantity in (*names, OPENING)
    }
    if not columns:
        raise source.missing("flooding")
    masses, _ = _keys(source, upright)
    keys = list(zip(source.trims_m.tolist(), masses.tolist(), strict=True))
    note_left_out(source, int(np.isnan(masses).sum()))
    for name, place in columns.items():
        angles = source.at(place)
        if np.isnan(angles).any() and source.setting("empty_angle") == "never":
            angles = filled_angles(angles, source.trims_m, masses)
        if source.whole and not np.isnan(angles + masses).all():
            by_name.setdefault(name, Records()).add_column(keys, name, angles, source, place)


def immersion_angles(by_name: dict[str, Records]) -> Made:
    """Columns that came at different displacements are each read at the others', over the range that all have."""
    rows: list[Record] = []
    for trim in sorted({key[0] for records in by_name.values() for key in records}):
        curves = {
            name: [(key[1], records[key][name]) for key in sorted(records) if key[0] == trim]
            for name, records in by_name.items()
        }
        for name, curve in curves.items():
            if not curve:
                source = by_name[name].in_order[0][name].source
                cause = msg(
                    '"{name}" has no angles for a trim of {trim:g} m, as the others have.', name=name, trim=trim
                )
                raise source.refusal(cause)
        least, most = max(curve[0][0] for curve in curves.values()), min(curve[-1][0] for curve in curves.values())
        origins = {mass: figure for curve in curves.values() for mass, figure in curve if least <= mass <= most}
        if not origins:
            cause = msg("The tables of angles have no displacement in common at a trim of {trim:g} m.", trim=trim)
            raise next(iter(curves.values()))[0][1].source.refusal(cause)
        masses = sorted(origins)
        block = [
            {"trim_m": replace(origins[mass], value=trim), "displacement_t": replace(origins[mass], value=mass)}
            for mass in masses
        ]
        for name, curve in curves.items():
            points = [mass for mass, _ in curve]
            angles = np.interp(masses, points, [figure.value for _, figure in curve])
            nearest = np.rint(np.interp(masses, points, np.arange(len(points)))).astype(int)
            for row, angle, place in zip(block, angles.tolist(), nearest.tolist(), strict=True):
                row[name] = replace(curve[place][1], value=angle)
        rows += block
    return Made("immersion_angles.csv", (*_KEYS, *by_name), rows)
