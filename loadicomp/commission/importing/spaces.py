"""A tank's or a hold's table by sounding, and its entry in `vessel.toml`."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import replace
from itertools import chain

import numpy as np

from ...text import msg
from ...vessel.soundings import COLUMNS
from ...vessel.tables import Array
from .contents import Entry, TabledSpace, settle_contents
from .headers import slug
from .records import GatheredRows, Made, Record
from .source import Source
from .titles import stated_density
from .upright import density_shown


def spaces_of(
    sources: Sequence[Source], tanks: Sequence[Entry], holds: Sequence[Entry], densities: Mapping[str, float]
) -> list[TabledSpace]:
    """`tanks` and `holds` are those that the vessel has already, and `densities` what the booklet lists by name."""
    spaces = [_identified(source, tanks, holds) for source in sources]
    settle_contents(spaces, densities)
    return spaces


def _identified(source: Source, tanks: Sequence[Entry], holds: Sequence[Entry]) -> TabledSpace:
    name = source.given("name") or source.table.heading or source.own_name[:100]
    wanted = source.given("id")
    own = wanted or _id(name)
    by_id = (each for each in (*tanks, *holds) if _same(each.get("id"), own))
    by_name = (each for each in (*tanks, *holds) if _same(each.get("name"), name) or _same(each.get("name_pl"), name))
    known = next(by_id if wanted else chain(by_name, by_id), {})
    entry: Entry = {"id": known.get("id", own), "name": source.given("name") or known.get("name", name)}
    stated = next((each for each in map(stated_density, source.table.titles) if each and 0.3 <= each <= 3), None)
    shown = density_shown(source)
    return TabledSpace(
        source,
        entry,
        is_new=not known,
        contents=source.answer("contents", "hold" if known in holds else known.get("contents")),
        density_t_m3=known.get("density_t_m3"),
        table_density_t_m3=round(shown, 3) if shown and 0.3 <= shown <= 3 else stated,
    )


def sounding_table(space: TabledSpace) -> Made | None:
    """None while a question is open."""
    source, entry, is_hold, own_density = space.source, space.entry, space.contents == "hold", space.table_density_t_m3
    if not is_hold:
        entry |= {"contents": space.contents} if space.contents else {}
        entry |= {"density_t_m3": space.density_t_m3}
    columns = _columns(source, is_hold, own_density)
    if not source.whole:
        return None
    soundings, ullages = columns["sounding_m"][0], source.values("ullage")
    if ullages is not None and not is_hold and (top := np.nanmedian(soundings + ullages)) > 0:
        entry["ullage_reference_m"] = round(float(top), 4)
    records = GatheredRows()
    for column, (values, place) in columns.items():
        records.add_column([(each,) for each in soundings.tolist()], column, values, source, place)
    records.settle_repeats()
    entry["table"] = f"{'holds' if is_hold else 'tanks'}/{_id(str(entry['id']))}.csv"
    names = [column for column in COLUMNS if column in columns]
    return Made(entry["table"], names, _with_sound_ends(records.in_order, source), entry)


def _same(one: object, other: str) -> bool:
    return isinstance(one, str) and one.casefold() == other.casefold()


def _id(name: str) -> str:
    """A code in brackets at the end, as in "Fore peak (201)"; else the whole name, as a file may have it."""
    code = re.search(r"\((\w*\d\w*)\)$", name)
    return code[1] if code else slug(name) or "tank"


def _columns(source: Source, is_hold: bool, own_density: float | None) -> dict[str, tuple[Array, int | None]]:
    def taken(quantity: str, *times_density: str) -> tuple[Array, int | None]:
        place = source.needed_place(quantity, *times_density)
        if source.columns[place].quantity == quantity:
            return source.at(place), place
        return source.at(place) / source.setting("table_density_t_m3", own_density), place

    def has(quantity: str) -> bool:
        return source.place_of(quantity) is not None

    columns = {"volume_m3": taken("volume", "displacement")}
    if has("ullage") and not has("sounding"):
        ullages = source.needed("ullage")
        columns["sounding_m"] = ullages.max() - ullages, source.place_of("ullage")
    else:
        columns["sounding_m"] = source.needed("sounding"), source.place_of("sounding")
    for axis in "xy":
        columns[f"{axis}_m"] = (
            taken(axis) if has(axis) else (np.full(len(source.table.rows), source.setting(f"{axis}_m")), None)
        )
    columns["z_m"] = taken("z")
    if not is_hold:
        columns["inertia_m4"] = taken("inertia", "fsm")
    source.filled(*columns["volume_m3"])
    # Programs print 0, 0, 0 for the centre of nothing, which would draw small fillings toward the origin.
    for name in ("x_m", "y_m", "z_m"):
        columns[name][0][columns["volume_m3"][0] == 0] = np.nan
    return columns


def _with_sound_ends(rows: list[Record], source: Source) -> list[Record]:
    wet = next((row for row in rows if row["volume_m3"].value > 0), None)
    if wet is None:
        raise source.refusal(msg("The table must run from empty, or a sounding of 0, to full."))
    if wet is rows[0] and wet["sounding_m"].value > 0:
        rows.insert(0, {name: replace(wet[name], value=0.0) for name in ("sounding_m", "volume_m3")})
        note = msg(
            "An empty row is added at a sounding of 0, under the first at {level:g} m.", level=wet["sounding_m"].value
        )
        source.notes.append(note)
    dry = rows[: rows.index(wet)]
    for row in dry:
        row |= {name: figure for name, figure in wet.items() if name not in row or name == "inertia_m4"}
        if "z_m" in wet:
            layer = wet["sounding_m"].value - dry[-1]["sounding_m"].value
            row["z_m"] = replace(wet["z_m"], value=wet["z_m"].value - layer / 2)
    last = rows[-1].get("inertia_m4")
    if len(rows) > 2 and "inertia_m4" in rows[-2] and not (last and last.value) and rows[-2]["inertia_m4"].value:
        rows[-1]["inertia_m4"] = rows[-2]["inertia_m4"]
        source.notes.append(msg("The full row takes the free surface of the row before it."))
    return rows
