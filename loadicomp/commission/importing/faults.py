"""All that is wrong in a table's own cells, found before anything is made of it and whatever questions are open."""

from bisect import bisect_right
from collections.abc import Iterator

import numpy as np

from ...files import InputError
from ...text import msg
from ...vessel.tables import Array
from .cells import UNPLACED
from .source import Source
from .vocabulary import NEEDED, WORDED

_MOST_MERGED_NAMED = 20
_NEVER_EMPTY = {
    "hydrostatics": ("draught", "displacement", "lcb", "km", "kb"),
    "cross-curves": ("heel",),
    "windage": ("draught", "area", "z"),
    "tank": ("sounding", "volume"),
    "openings": ("x", "y", "z"),
}


def faults(source: Source) -> list[InputError]:
    """A table with any is no longer whole."""
    rows = source.table.rows
    places = [place for place, column in source.columns.items() if column.quantity not in WORDED]
    for place in places:
        source.written(place)
    for row, place, error in (*_empty(source), *_out_of_order(source)):
        source.faults.setdefault((row, place), error)
    merged = tuple(row[at].address for row in rows for at in places if at in row and row[at].merged)
    if merged:
        shown = (*merged[:_MOST_MERGED_NAMED], *["…"] * (len(merged) > _MOST_MERGED_NAMED))
        source.notes.append(msg("These cells take the value that they are merged with: {cells}.", cells=shown))
    source.whole &= not source.faults
    # A row whose cells cannot be told apart is named once.
    unplaced = {row for row, at in source.faults if at in rows[row] and rows[row][at].text.startswith(UNPLACED)}
    once = {(row, 0 if row in unplaced else at): error for (row, at), error in sorted(source.faults.items())[::-1]}
    return list(once.values())[::-1]


def lacking_columns(source: Source) -> list[InputError]:
    """Hydrostatics may go on in another table, and are held to this when they are joined."""
    lacking = [group[0] for group in NEEDED[source.kind] if source.place_of(*group) is None]
    if not lacking or not source.whole or source.kind == "hydrostatics":
        return []
    source.whole = False
    return [source.missing(*lacking)]


def _empty(source: Source) -> Iterator[tuple[int, int, InputError]]:
    """A row for no displacement is left out, and needs nothing."""
    mass = source.place_of("displacement", "volume")
    is_dry = source.written(mass)[0] == 0 if mass is not None else False
    for place in map(source.place_of, _NEVER_EMPTY.get(source.kind, ())):
        if place is not None:
            for row in np.flatnonzero(np.isnan(source.written(place)[0]) & ~np.asarray(is_dry)).tolist():
                yield row, place, source.refusal(msg("This cell is empty."), row, place)


def _out_of_order(source: Source) -> Iterator[tuple[int, int, InputError]]:
    level, place = source.place_of("sounding"), source.place_of("volume")
    if source.kind != "tank" or level is None or place is None:
        return
    levels, volumes = source.written(level)[0], source.written(place)[0]
    rows = np.lexsort((volumes, levels))
    rows = rows[~np.isnan((levels + volumes)[rows])]
    for row in np.delete(rows, _longest_rise(volumes[rows])).tolist():
        cause = msg(
            "Volume must not fall as the sounding rises. Mend the file, or give cells.{address} in the mapping.",
            address=source.table.rows[row][place].address,
        )
        yield row, place, source.refusal(cause, row, place)


def _longest_rise(values: Array) -> list[int]:
    """The places of the most values that never fall, so that the rest are the fewest that can be wrong."""
    ends, lasts, before = list[float](), list[int](), dict[int, int]()
    for place, value in enumerate(values.tolist()):
        length = bisect_right(ends, value)
        before[place] = lasts[length - 1] if length else -1
        ends[length : length + 1], lasts[length : length + 1] = [value], [place]
    kept, place = [], lasts[-1] if lasts else -1
    while place >= 0:
        kept.append(place)
        place = before[place]
    return kept
