"""The tables on a sheet: title rows, header rows and rows of figures, over page breaks."""

import re
from collections.abc import Iterator
from dataclasses import replace
from itertools import pairwise

from .cells import LINES_A_PAGE, Cells, SheetRow, SourceSheet, row_line, row_text
from .headers import parse_header
from .rearranged import by_heel_rows, by_trims, heels_down_the_side, in_pairs, on_their_side, turned
from .tables import SourceTable
from .titles import names_a_condition, stated_tank, stated_trim
from .weight_rows import is_complete, lightship_row

_MOST_HEADER_ROWS = 6
_MOST_TITLES = 10
_LINES_OF_A_FOOT = 6
_KEYS = {"draught", "displacement", "sounding", "ullage", "heel"}
_PAGE = re.compile(r"\b(page|str|strona|sheet|arkusz|continued|cont|cd|c\.d)\b", re.I)


def find_tables(sheet: SourceSheet, transposed: bool | None = None) -> list[SourceTable]:
    rows = [cells for row in sheet.rows if (cells := _own_cells(_with_letters(row)))]
    tables: list[SourceTable] = []
    sideways = [(0, len(rows))] if transposed else on_their_side(rows) if transposed is None else []
    done = 0
    for start, end in [*sideways, (len(rows), len(rows))]:
        left = _add_upright(sheet, rows[done:start], tables)
        if start < end:
            titles = _titles(sheet, left, rows[start]) or (tables[-1].titles if tables and done else [])
            tables += turned(sheet, titles, rows[start:end])
        done = end
    parts = [part for table in by_heel_rows(tables) for part in _by_name(heels_down_the_side(table))]
    return parts if len(parts) == 1 else [replace(part, number=place) for place, part in enumerate(parts, 1)]


def _add_upright(sheet: SourceSheet, rows: list[Cells], tables: list[SourceTable]) -> list[Cells]:
    """Returns the rows of words that are left under the last table."""
    for words, figures in _runs(rows, sheet.realigned):
        if not figures:
            if tables and tables[-1].listed_names is not None:
                tables[-1].passed_over += words[:1]
            elif tables and not sheet.type_sizes:
                tables[-1].footnotes = [row_text(row) for row in words[:_LINES_OF_A_FOOT]]
            return words
        if paired := in_pairs(sheet, words, figures):
            tables.append(paired)
            continue
        if beside := by_trims(sheet, words, figures):
            tables += beside
            continue
        above, headers = _titles_and_headers(words, figures)
        table = SourceTable(sheet, _titles(sheet, above, figures[0]), headers, figures)
        last = tables[-1] if tables else None
        if last and _lacks_a_header(last, table, words):
            under = SourceTable(sheet, _titles(sheet, words, figures[0]), last.headers, figures)
            table = under if len(figures) > 1 or not sheet.type_sizes or _continues(last, under) else table
        _add_the_foot(table, last, words)
        if last and _continues(last, table):
            last.rows += figures
            last.passed_over += words
        else:
            tables.append(table)
    return []


def _titles(sheet: SourceSheet, above: list[Cells], first: Cells) -> list[str]:
    """In a PDF, those on the table's own page, or else at the foot of the page before."""
    if sheet.type_sizes:
        page = row_line(first) // LINES_A_PAGE
        above = [row for row in above if row_line(row) // LINES_A_PAGE == page] or above[-2:]
    return [row_text(row) for row in above[-_MOST_TITLES:]]


def _add_the_foot(table: SourceTable, last: SourceTable | None, words: list[Cells]) -> None:
    """A page may break among the titles. After a table like this one, a trim or a tank named there is this one's.

    After any other, it may as well belong to what went before.
    """
    if table.page is None or len(table.titles) >= _LINES_OF_A_FOOT:
        return
    foot = [row_text(row) for row in words if row_line(row) // LINES_A_PAGE == table.page - 1][-_LINES_OF_A_FOOT:]
    lines = table.titles if last and last.headers == table.headers else table.footnotes
    for states in (stated_trim, stated_tank):
        if not any(map(states, table.titles)):
            lines[:0] = [line for line in foot if states(line)][-1:]


def _with_letters(row: SheetRow) -> SheetRow:
    """F or A in a column of its own joins the figure before it."""
    joined: SheetRow = []
    for cell in row:
        last = joined[-1] if joined else None
        is_letter = isinstance(cell.value, str) and cell.value.lower() in ("f", "a", "p", "s")
        if last and is_letter and last.is_figure and last.column == cell.column - 1:
            joined[-1] = replace(last, value=f"{last.value}{cell.text}")
        else:
            joined.append(cell)
    return joined


def _own_cells(row: SheetRow) -> Cells:
    """A row with no figure of its own does not repeat the cells above that it is merged with."""
    if any(cell.merged for cell in row) and not any(cell.is_figure and not cell.merged for cell in row):
        kept: SheetRow = []
        for cell in row:
            if not cell.merged or (kept and kept[-1].value == cell.value and kept[-1].column == cell.column - 1):
                kept.append(cell)
        row = kept
    return {cell.column: cell for cell in row}


def _runs(rows: list[Cells], realigned: frozenset[int]) -> Iterator[tuple[list[Cells], list[Cells]]]:
    """Each run of rows of figures, with the rows of words above it; and last the words under them all."""
    words: list[Cells] = []
    figures: list[Cells] = []
    for row, below in pairwise([*rows, {}]):
        if figures and row_line(row) in realigned:
            yield words, figures
            words, figures = [], []
        beside = figures[-1] if figures else below if words and _is_figures(below, None) else None
        if _is_figures(row, beside, bool(figures)) and not _is_heels(row, below, bool(figures)):
            figures.append(row)
        else:
            if figures:
                yield words, figures
                words, figures = [], []
            words.append(row)
    yield words, figures


def _is_figures(row: Cells, beside: Cells | None, among_figures: bool = False) -> bool:
    """A row with a mistyped cell is still one of figures, so that the cell is named and the row is not lost."""
    filled = [cell for cell in row.values() if not cell.is_nothing and not (cell.merged and cell.is_words)]
    count = sum(cell.is_figure for cell in filled)
    if (count > 1 and 2 * count > len(filled)) or (len(row) > 1 and count == len(filled) > 0):
        return True
    is_named = len(filled) == 1 and filled[0].column == min(row) and len(filled[0].text) > 3
    if is_named and sum(cell.is_nothing for cell in row.values()) > 1:  # An opening that never floods.
        return True
    if not count or stated_trim(row_text(row)):
        return False
    # A name, a mass and a word or two, as in a list of weights or of conditions.
    if count > 1 and 2 * count >= len(filled) - 1 and not _is_labelled_figures(row):
        return True
    if beside is None:
        return False
    return (among_figures and row.keys() == beside.keys()) or (count == len(filled) and min(row) == min(beside))


def _is_labelled_figures(row: Cells) -> bool:
    """Words before each figure, as in a condition's results, or the units and names of a header."""
    cells = list(row.values())
    return (sum(a.is_words and b.is_figure for a, b in pairwise(cells)) > 1 and cells[0].is_words) or (
        sum(cell.is_words and parse_header(cell.text).is_known for cell in cells) > 1
    )


def _is_heels(row: Cells, below: Cells, among_figures: bool) -> bool:
    """Round angles that rise from left to right, under or beside the words of a header.

    Or any figures beside the header of a table's first column, such as trims.
    """
    columns = [column for column, cell in row.items() if cell.is_figure and not cell.merged]
    heels = [number for column in columns if (number := row[column].number) is not None]
    corner = min(row)
    is_a_header = row[corner].is_words and _KEYS & set(parse_header(row[corner].text).quantities)
    if is_a_header and not among_figures and corner in below and below[corner].is_figure:
        return True
    if len(heels) < 2 or not all(a < b for a, b in pairwise(heels)) or any(heel % 0.5 for heel in heels):
        return False
    labelled = min(row) < columns[0] and any(
        parse_header(cell.text).is_known for cell in row.values() if not cell.is_figure
    )
    indented = not among_figures and bool(below) and min(below) < columns[0]
    is_spaced = all(b - a == 2 for a, b in pairwise(columns)) and all(cell.is_figure for cell in row.values())
    over_pairs = not among_figures and is_spaced and len(below) >= 2 * len(heels)
    return 10 <= heels[-1] <= 180 and (labelled or indented or over_pairs)


def _titles_and_headers(words: list[Cells], figures: list[Cells]) -> tuple[list[Cells], dict[int, str]]:
    """The header is as many of the last rows as make the most columns known."""
    columns = sorted({column for row in figures for column in row})

    def header(rows: list[Cells], column: int) -> str:
        """A cell that is merged across several columns counts only where it helps."""
        whole = " ".join(row[column].text for row in rows if column in row)
        shared = [row for row in rows[:-1] if any(each in row and row[each].merged for each in (column, column + 1))]
        own = " ".join(row[column].text for row in rows if column in row and not any(row is each for each in shared))
        return own if shared and not parse_header(whole).is_known and parse_header(own).is_known else whole

    def joined(count: int) -> dict[int, str]:
        rows = words[len(words) - count :]
        every = sorted({*columns, *(column for row in rows for column in row)})
        return {column: header(rows, column) for column in every}

    def merit(count: int) -> tuple[float, int]:
        headers = joined(count)
        known = {column for column, header in headers.items() if parse_header(header).is_known}
        belong = all(_is_wide(row, columns) or row.keys() <= known for row in words[len(words) - count :])
        # A row of units alone also spells symbols.
        units = sum(headers[column] in ("m", "t") for column in known)
        return len(known) - units / 2, count if belong else -count

    # A trim's title may stand between the header and its first rows.
    after = []
    while words and not _is_wide(words[-1], columns, 1) and stated_trim(row_text(words[-1])):
        after.append(words[-1])
        words = words[:-1]
    most = min(len(words), _MOST_HEADER_ROWS)
    # A title that happens to complete a header is still a title.
    most = next((count for count in range(1, most) if _is_a_title(words[-count - 1], columns)), most)
    count = max(range(most + 1), key=merit)
    return [*words[: len(words) - count], *after], joined(count)


def _is_wide(row: Cells, columns: list[int], share: float = 0.5) -> bool:
    return sum(not cell.merged for cell in row.values()) > share * len(columns) - (share == 1)


def _is_a_title(row: Cells, columns: list[int]) -> bool:
    text = row_text(row)
    is_trim = stated_trim(text) is not None and not any(parse_header(cell.text).trim for cell in row.values())
    return names_a_condition(text) or stated_tank(text) is not None or (is_trim and not _is_wide(row, columns, 1))


def _lacks_a_header(last: SourceTable, table: SourceTable, words: list[Cells]) -> bool:
    """Its rows stand in the last table's columns, under no header of their own."""
    known = [header for header in map(parse_header, table.headers.values()) if header.is_known]
    if last.pairs or len(known) > (last.listed_names is not None):
        return False
    old, new = (
        {at for row in each.rows[-50:] for at, cell in row.items() if not cell.is_words} for each in (last, table)
    )
    is_headed = any(
        len(row) > 1 and _is_wide(row, list(new), 0.7) and all(c.is_words and len(c.text) < 40 for c in row.values())
        and not stated_trim(row_text(row))
        for row in words[-2:]
    )  # fmt: skip
    # Columns that were counted anew are the same only if none is missing.
    is_realigned = table.first_line in last.sheet.realigned
    same_last = max(old, default=0) == max(new, default=0) or (bool(last.sheet.realigned) and not words)
    is_in_place = last.listed_names is not None or (same_last and min(old, default=0) == min(new, default=0))
    is_under = old == new if is_realigned else is_in_place
    return is_under and new <= last.headers.keys() and not is_headed and (len(words) < 6 or not last.sheet.type_sizes)


def _continues(last: SourceTable, table: SourceTable) -> bool:
    """After a page break, a table goes on under the same header, for the same trim, tank or condition."""
    if table.headers != last.headers or last.pairs:
        return False
    new = [title for title in table.titles if title not in last.titles]
    if last.listed_names is not None:
        is_another = any(names_a_condition(title) and not _PAGE.search(title) for title in new)
        twice = lightship_row(last, last.listed_names) and lightship_row(table, last.listed_names)
        return not (is_another or twice or is_complete(last))
    trims = {trim for title in new if (trim := stated_trim(title))}
    if trims:
        return trims == {trim for title in last.titles if (trim := stated_trim(title))}
    names = last.column_of("name")
    if names is not None and names in table.rows[0]:
        return table.rows[0][names].value == next((row[names].value for row in last.rows[::-1] if names in row), None)
    column = next((column for column, cell in table.rows[0].items() if cell.is_figure), 0)
    keys = [key or 0.0 for key in last.numbers(column)]
    first, latest, following = keys[0], keys[-1], table.numbers(column)[0] or 0.0
    goes_on = (latest - first) * (following - latest) >= 0
    # One that begins anew among the last one's rows, and is no seam, is another table.
    is_anew = len(keys) > 5 and sum((latest - first) * (key - following) > 0 for key in keys) > len(keys) / 2
    is_anew = is_anew and keys in (sorted(set(keys)), sorted(set(keys), reverse=True)) and len(table.rows) > 5
    return goes_on or (all(_PAGE.search(title) for title in new) and following != first and not is_anew)


def _by_name(table: SourceTable) -> Iterator[SourceTable]:
    """Several tanks or openings in one table, each named in its first row or in all."""
    column = table.column_of("name")
    is_worded = any(column in row and column is not None and row[column].is_words for row in table.rows)
    is_of_tanks = table.column_of("sounding") is not None or table.column_of("ullage") is not None
    if column is None or table.listed_names is not None or not (is_worded or is_of_tanks or table.is_by_heel):
        yield table
        return
    rows: dict[str, list[Cells]] = {}
    name = ""
    for row in table.rows:
        name = row[column].text if column in row else name
        rows.setdefault(name, []).append(row)
    for name, own in rows.items():
        yield replace(table, label=name, rows=own)
