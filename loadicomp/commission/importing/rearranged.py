"""Tables that are not a column for each quantity: on their side, as pairs of columns, or with a column for each heel
of an opening. Each is set out as a plain table, whose cells keep their own places."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import groupby, pairwise

from ...files.numbers import figure
from .cells import Cells, SourceCell, SourceSheet, row_line, row_text
from .headers import parse_header
from .tables import SourceTable
from .titles import speaks_of_flooding, stated_trim

_UPRIGHT = {"draught", "displacement", "volume", "lcb", "kb", "km"}
_KEYS = {"draught", "displacement", "volume"}


def _labelled(row: Cells) -> tuple[str, list[SourceCell]]:
    """The words at its start, and its figures if it has several."""
    cells = [cell for cell in row.values() if not (cell.merged and cell.is_words)]
    start = next((place for place, cell in enumerate(cells) if place and not cell.is_words), 0)
    figures = sum(cell.is_figure for cell in cells[start:])
    is_figures = start > 0 and figures > 1 and 2 * figures > len(cells) - start
    return " ".join(cell.text for cell in cells[:start]), cells[start:] if is_figures else []


def on_their_side(rows: list[Cells]) -> list[tuple[int, int]]:
    """The stretches of rows with quantities down the first column, and a draught in each of the others."""
    found: list[tuple[int, int]] = []
    labels = [label if values else "" for label, values in (_labelled(r) if _has_words(r) else ("", []) for r in rows)]
    for has_label, run in groupby(range(len(rows)), lambda place: bool(labels[place])):
        places = list(run)
        headers = [parse_header(label) for label in {labels[place] for place in places}] if has_label else []
        quantities = {quantity for header in headers for quantity in header.quantities}
        heels = sum(header.heel_deg is not None for header in headers)
        is_by_heel = any(_is_a_curve(labels[place]) for place in places)
        if len(quantities & _UPRIGHT) + heels > 3 and len(headers) > 3 and not is_by_heel:
            found.append((places[0], places[-1] + 1))
    return found


def _has_words(row: Cells) -> bool:
    return next(iter(row.values())).is_words or next(iter(row.values())).text.endswith("°")


def _is_a_curve(label: str) -> bool:
    """The row of a condition's GZ, under a row of heels."""
    return parse_header(label).name == "gz"


def turned(sheet: SourceSheet, titles: list[str], rows: list[Cells]) -> Iterator[SourceTable]:
    """A new table begins under each title, and where the first label comes again."""
    run: list[tuple[str, list[SourceCell]]] = []
    for row in [*rows, {}]:
        label, values = _labelled(row)
        if run and (not values or label == run[0][0]):
            columns: dict[int, Cells] = {}
            for place, (_, cells) in enumerate(run):
                for cell in cells:
                    columns.setdefault(cell.column, {})[place] = cell
            yield SourceTable(sheet, titles, dict(enumerate(label for label, _ in run)), list(columns.values()))
            titles, run = (titles if values else []), []
        if values:
            run.append((label, values))
        else:
            titles = [*titles, row_text(row)]


def _set_out(*cells: SourceCell | None) -> Cells:
    return {place: cell for place, cell in enumerate(cells) if cell}


def in_pairs(sheet: SourceSheet, words: list[Cells], figures: list[Cells]) -> SourceTable | None:
    """Curves that were read off a graph: for each heel a column of displacements, and one of levers beside it."""
    columns = sorted({column for row in figures for column in row})
    pairs = list(zip(columns[::2], columns[1::2], strict=False))
    if len(columns) % 2 or len(pairs) < 2 or any(right - left != 1 for left, right in pairs):
        return None
    for above in range(1, min(len(words), 3) + 1):
        row = words[-above]
        heels = [_heel_over(row, pair) for pair in pairs]
        angles = [heel[0] for heel in heels if heel]
        if len(angles) < len(pairs) or any(a >= b for a, b in pairwise(angles)):
            continue
        key, lever = (
            " ".join(each[at].text for each in words[len(words) - above + 1 :] if at in each) for at in pairs[0]
        )
        key = key or (re.sub(r"[\d°]", "", row[columns[0]].text) if columns[0] in row else "")
        if not _KEYS & set(parse_header(key).quantities):
            key = "X"
        if "lever" not in parse_header(lever).quantities:
            lever = next((heel[1] for heel in heels if heel and heel[1]), "").upper() or "Y"
        rows = [
            _set_out(each.get(left), SourceCell(angle, row_line(each), left), each.get(right))
            for angle, (left, right) in zip(angles, pairs, strict=True)
            for each in figures
            if any(at in each and not each[at].is_nothing for at in (left, right))
        ]
        titles = [row_text(each) for each in words[-above - 5 : -above]]
        return SourceTable(sheet, titles, {0: key, 1: "Heel", 2: lever}, rows, pairs=True) if rows else None
    return None


def by_trims(sheet: SourceSheet, words: list[Cells], figures: list[Cells]) -> list[SourceTable]:
    """The same columns side by side, under a title for each trim. Those to the left of them belong to all."""
    end = max(place for row in figures for place in row) + 1
    for at in range(max(len(words) - 4, 0), len(words) - 1):
        top, *below = words[at:]
        starts = [place for place, cell in top.items() if not cell.merged and stated_trim(cell.text)]
        if len(starts) < 2:
            continue

        def header(place: int, rows: list[Cells]) -> str:
            return " ".join(dict.fromkeys(row[place].text for row in rows if place in row))

        shared = {place: header(place, [top, *below]) for place in range(starts[0])}
        groups = [{place: header(place, below) for place in range(*ends)} for ends in pairwise([*starts, end])]
        is_alike = len({tuple(filter(None, group.values())) for group in groups}) == 1
        if not is_alike or any({"sounding", "ullage"} & set(parse_header(each).quantities) for each in shared.values()):
            continue
        titles = [row_text(row) for row in words[:at][-5:]]
        tables = []
        for start, group in zip(starts, groups, strict=True):
            headers = shared | group
            own = (row for row in figures if any(place in group and not row[place].is_nothing for place in row))
            rows = [{place: cell for place, cell in row.items() if place in headers} for row in own]
            tables += [SourceTable(sheet, [*titles, top[start].text], headers, rows)] if rows else []
        return tables
    return []


def _heel_over(row: Cells, pair: tuple[int, int]) -> tuple[float, str] | None:
    """The one heel that the pair's headers name, and the kind of lever if they do."""
    headers = [parse_header(row[column].text) for column in pair if column in row]
    heels = {header.heel_deg for header in headers if header.heel_deg is not None}
    return (heels.pop(), max(header.lever for header in headers)) if len(heels) == 1 else None


def heels_down_the_side(table: SourceTable) -> SourceTable:
    """Cross curves with a row for each heel, under a header of displacements, become a row for each lever."""
    (first, corner), *others = table.headers.items()
    keys = {place: found[0] for place, text in others if (found := figure(text))}
    if len(keys) < max(len(others), 2) or not _are_heels(table.numbers(first)):
        return table
    header = parse_header(corner)
    is_keyed = bool(_KEYS & set(header.quantities))
    if not ("heel" in header.quantities or (is_keyed and not _are_heels(list(keys.values())))):
        return table
    rows = [
        _set_out(SourceCell(table.headers[place], row[first].line, place), row[first], row.get(place))
        for place in keys
        for row in table.rows
    ]
    return replace(table, headers={0: corner if is_keyed else "Displacement", 1: "Heel", 2: "Lever value"}, rows=rows)


def _are_heels(numbers: Sequence[float | None]) -> bool:
    heels = [each for each in numbers if each is not None and each % 0.5 == 0 and 0 <= each <= 180]
    return len(heels) == len(numbers) > 1 and heels[-1] >= 10 and all(a < b for a, b in pairwise(heels))


def by_heel_rows(tables: list[SourceTable]) -> Iterator[SourceTable]:
    """Flooding displacements with a column for each heel and a row for each opening become a row for each figure.

    Under the cross curves on their page, they are for the same trim.
    """
    for before, table in pairwise([None, *tables]):
        assert table
        heels = {place: parse_header(text).heel_deg for place, text in table.headers.items()}
        heels = {place: heel for place, heel in heels.items() if heel is not None}
        said = " ".join([*table.titles[-3:], *table.headers.values()])
        is_of_masses = speaks_of_flooding(said) and re.search("displ|wyp[oó]r", said, re.I)
        are_heels = len(heels) >= len(table.headers) - 2 and _are_heels(list(heels.values()))
        if not are_heels or not is_of_masses or table.listed_names is None:
            yield table
            continue
        names = table.listed_names
        rows = [
            _set_out(row[names], SourceCell(heel, row[names].line, place), row.get(place))
            for row in table.rows
            for place, heel in heels.items()
            if names in row and heel is not None
        ]
        titles = table.titles
        if before and table.page and before.rows[-1] and not any(map(stated_trim, titles)):
            titles = [*filter(stated_trim, before.titles), *titles]
        yield replace(table, titles=titles, headers={0: "Opening", 1: "Heel", 2: "Flooding displacement"}, rows=rows)
