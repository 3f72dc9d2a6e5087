"""The angles at which the deck edge and each opening go under, by displacement, however the booklet gives them."""

import math
import re
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from ...text import msg
from ...vessel.tables import DECK_EDGE, filled_angles
from .columns import OPENING
from .headers import parse_header, plain, slug
from .heeled import KEYS, row_displacements
from .identifying import Openings
from .records import GatheredRows, Made, Record, TracedFigure
from .source import Source
from .titles import stated_opening
from .upright import BaseTable, note_left_out, water_density

LOWEST_OPENING = "lowest-opening"
ANGLES_FILE = "immersion_angles.csv"
ByName = dict[str, GatheredRows]
_PORT = re.compile(r"\b(?:port|ps|lb|lewa)\b")


def _flooding_name(source: Source, openings: Openings) -> str:
    label = source.table.label
    return openings.get(parse_header(label).name) or slug(label) or LOWEST_OPENING


def name_by_titles(sources: Sequence[Source]) -> None:
    """A table for each opening may name it in its title. One such title alone may as well name the vessel."""
    names = {source: next(filter(None, map(stated_opening, source.table.titles[::-1])), "") for source in sources}
    for source, name in names.items() if len(set(names.values()) - {""}) > 1 else ():
        source.table.label = source.table.label or name


def gather_angles(source: Source, by_name: ByName, base: BaseTable | None, openings: Openings) -> None:
    """An opening whose angles are all unknown gets no rows."""
    if source.place_of("heel") is not None and source.place_of("flooding", "deck-edge", OPENING) is None:
        _gather_by_heel(source, by_name.setdefault(_flooding_name(source, openings), GatheredRows()), base, openings)
        return
    names = {"deck-edge": DECK_EDGE, "flooding": _flooding_name(source, openings)}
    columns = {
        str(names.get(column.quantity, column.detail)): place
        for place, column in source.columns.items()
        if column.quantity in (*names, OPENING)
    }
    if not columns:
        raise source.missing("flooding")
    trims = source.trims_m
    masses, _ = row_displacements(source, base)
    keys = list(zip(trims.tolist(), masses.tolist(), strict=True))
    note_left_out(source, int(np.isnan(masses).sum()))
    for name, place in columns.items():
        angles = source.at(place)
        if _PORT.search(plain(source.table.headers[place])) and (angles < 0).any() and not (angles > 0).any():
            angles = np.abs(angles)
            source.notes.append(msg("The negative angles of {name} are taken as heel to port.", name=name))
        if np.isnan(angles).any() and not source.faults and source.setting("empty_angle") == "never":
            angles = filled_angles(angles, trims, masses)
        if source.whole:
            by_name.setdefault(name, GatheredRows()).add_column(keys, name, angles, source, place)


def _gather_by_heel(source: Source, rows: GatheredRows, base: BaseTable | None, openings: Openings) -> None:
    """The displacement at which an opening goes under at each heel, turned into its angle by displacement."""
    place = source.needed_place("displacement")
    masses, heels, trims = source.at(place), np.abs(source.needed("heel")), source.trims_m
    blocks = {trim: np.flatnonzero(trims == trim) for trim in sorted(set(trims.tolist()))}
    is_sparse = any((~np.isnan(masses[block])).sum() < 2 for block in blocks.values())
    is_dry = (source.setting if is_sparse else source.given)("empty_angle") == "never"
    if base is None or not source.whole:
        return
    masses *= base.density_t_m3 / water_density(source, base.density_t_m3)
    for trim, block in blocks.items():
        points: list[tuple[float, float, int]] = []
        for row in block[np.lexsort((masses[block], heels[block]))].tolist():
            if masses[row] < (points[-1][0] if points else math.inf):
                points.append((float(masses[row]), float(heels[row]), row))
        dry = [row for row in block.tolist() if not points or heels[row] < points[0][1]]
        if is_dry and dry and (not points or points[0][0] < base.heaviest_t):
            row = max(dry, key=heels.__getitem__)
            points.insert(0, (base.heaviest_t, float(heels[row]), row))
        if points and points[-1][0] > base.lightest_t:
            points.append((base.lightest_t, *points[-1][1:]))
        for mass, heel, row in points:
            rows.add((trim, mass), _flooding_name(source, openings), TracedFigure(heel, source, row, place))
    source.notes.append(
        msg(
            "The displacements are turned into angles. Lighter than the least of them, she is taken to flood at its "
            "heel. Heavier than the greatest, the angle is unknown; "
            'with empty_angle = "never" it falls to the heel before.'
        )
    )


def immersion_angles(by_name: ByName) -> Made:
    """Columns that came at different displacements are each read at the others', over the range that all have."""
    for records in by_name.values():
        records.settle_repeats()
    trims = [{key[0] for key in records} for records in by_name.values()]
    common = set.intersection(*trims)
    for (name, records), own in zip(by_name.items(), trims, strict=True):
        if lacking := sorted(set.union(*trims) - own):
            source = records.in_order[0][name].source
            cause = msg(
                '"{name}" has no angles for a trim of {trim:g} m, as the others have.', name=name, trim=lacking[0]
            )
            # Interpolating over a trim that is left out would lose what the others say of it.
            if not common or any(min(common) < trim < max(common) for trim in lacking):
                raise source.refusal(cause)
            source.notes.append(msg("{text} Only the trims that all have are kept.", text=cause))
    return Made(ANGLES_FILE, (*KEYS, *by_name), [row for trim in sorted(common) for row in _block(by_name, trim)])


def _block(by_name: ByName, trim: float) -> list[Record]:
    curves = {
        name: [(key[1], records[key][name]) for key in sorted(records) if key[0] == trim]
        for name, records in by_name.items()
    }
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
    return block
