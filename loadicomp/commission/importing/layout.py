"""The tables in a grid: title rows, header rows and rows of figures, over page breaks and on their side."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from itertools import pairwise

from .cells import Cell, figure
from .grids import Grid, Row
from .headers import parse_header
from .titles import stated_trim
from .vocabulary import NAMES

Cells = dict[int, Cell]
_MOST_HEADER_ROWS = 4
_PAGE = re.compile(r"\b(page|str|strona|sheet|arkusz|continued|cont|cd|c\.d)\b", re.I)


@dataclass
class Block:
    """`headers` and `rows` are by column. `passed_over` are the lines of words between its rows."""

    name: str
    titles: list[str]
    headers: dict[int, str]
    rows: list[Cells]
    passed_over: list[int] = field(default_factory=list)
    one_of_several: bool = False


def find_blocks(grid: Grid, transposed: bool | None = None) -> list[Block]:
    """Where a grid has several, they are named with #1, #2 and so on."""
    rows = [{cell.column: cell for cell in _with_letters(row)} for row in grid.rows]
    blocks: list[Block] = []
    if _lies_on_its_side(rows) if transposed is None else transposed:
        blocks = list(_turned(grid.name, rows))
    else:
        for words, figures in _runs(rows):
            titles, headers = _titles_and_headers(words, figures)
            block = Block(grid.name, titles, headers, figures)
            if blocks and not any(parse_header(header).is_known for header in headers.values()):
                block = Block(grid.name, [_text(row) for row in words], blocks[-1].headers, figures)
            if blocks and _continues(blocks[-1], block):
                blocks[-1].rows += figures
                blocks[-1].passed_over += [_line(row) for row in words]
            else:
                blocks.append(block)
    parts = [part for block in blocks for part in _by_name(block)]
    if len(parts) == 1:
        return parts
    return [replace(part, name=f"{grid.name}#{place}", one_of_several=True) for place, part in enumerate(parts, 1)]


def _text(row: Cells) -> str:
    return " ".join(cell.text for cell in row.values())


def _line(row: Cells) -> int:
    return next(iter(row.values())).line


def _with_letters(row: Row) -> Row:
    """F or A in a column of its own joins the figure before it."""
    joined: Row = []
    for cell in row:
        last = joined[-1] if joined else None
        if last and cell.text.lower() in ("f", "a", "p", "s") and last.is_figure and last.column == cell.column - 1:
            joined[-1] = replace(last, value=f"{last.value}{cell.text}")
        else:
            joined.append(cell)
    return joined


def _runs(rows: list[Cells]) -> Iterator[tuple[list[Cells], list[Cells]]]:
    """Each run of rows of figures, with the rows of words above it."""
    words: list[Cells] = []
    figures: list[Cells] = []
    for row, below in pairwise([*rows, {}]):
        beside = figures[-1] if figures else below if words and _is_figures(below, None) else None
        if _is_figures(row, beside, bool(figures)) and not _is_heels(row, below, bool(figures)):
            figures.append(row)
        else:
            if figures:
                yield words, figures
                words, figures = [], []
            words.append(row)
    if figures:
        yield words, figures


def _is_figures(row: Cells, beside: Cells | None, among_figures: bool = False) -> bool:
    """A row with a mistyped cell is still one of figures, so that the cell is named and the row is not lost."""
    filled = [cell for cell in row.values() if not cell.is_nothing]
    count = sum(cell.is_figure for cell in filled)
    if (count > 1 and 2 * count > len(filled)) or (len(row) > 1 and count == len(filled) > 0):
        return True
    if beside is None or not count or stated_trim(_text(row)):
        return False
    return (among_figures and row.keys() == beside.keys()) or (count == len(filled) and min(row) == min(beside))


def _is_heels(row: Cells, below: Cells, among_figures: bool) -> bool:
    """Round angles that rise from left to right, under or beside the words of a header."""
    columns = [column for column, cell in row.items() if cell.is_figure]
    heels = [found[0] for column in columns if (found := figure(row[column].value))]
    if len(heels) < 2 or not all(a < b for a, b in pairwise(heels)) or any(heel % 0.5 for heel in heels):
        return False
    labelled = min(row) < columns[0] and any(
        parse_header(cell.text).is_known for cell in row.values() if not cell.is_figure
    )
    indented = not among_figures and bool(below) and min(below) < columns[0]
    return 10 <= heels[-1] <= 180 and (labelled or indented)


def _titles_and_headers(words: list[Cells], figures: list[Cells]) -> tuple[list[str], dict[int, str]]:
    """The header is as many of the last rows as make the most columns known."""
    columns = sorted({column for row in figures for column in row})

    def joined(count: int) -> dict[int, str]:
        rows = words[len(words) - count :]
        every = sorted({*columns, *(column for row in rows for column in row)})
        return {column: " ".join(row[column].text for row in rows if column in row) for column in every}

    def merit(count: int) -> tuple[int, int]:
        known = sum(parse_header(header).is_known for header in joined(count).values())
        wide = all(len(row) > len(columns) / 2 for row in words[len(words) - count :])
        return known, count if wide else -count

    # A trim's title may stand between the header and its first rows.
    after = []
    while len(words) > 1 and len(words[-1]) < len(columns) and stated_trim(_text(words[-1])):
        after.append(_text(words[-1]))
        words = words[:-1]
    count = max(range(min(len(words), _MOST_HEADER_ROWS) + 1), key=merit)
    return [*map(_text, words[: len(words) - count]), *after], joined(count)


def _continues(last: Block, block: Block) -> bool:
    """After a page break, a table goes on under the same header, for the same trim or the same tank."""
    if block.headers != last.headers:
        return False
    new = [title for title in block.titles if title not in last.titles]
    trims = {trim for title in new if (trim := stated_trim(title))}
    if trims:
        return trims == {trim for title in last.titles if (trim := stated_trim(title))}
    column = next((column for column, cell in block.rows[0].items() if cell.is_figure), 0)
    ends = [
        figure(row[column].value) if column in row else None for row in (last.rows[0], last.rows[-1], block.rows[0])
    ]
    first, latest, following = (end[0] if end else 0.0 for end in ends)
    goes_on = (latest - first) * (following - latest) >= 0
    return goes_on or (all(_PAGE.search(title) for title in new) and following != first)


def _quantities(header: str) -> tuple[str, ...]:
    return NAMES.get(parse_header(header).name, ())


def _by_name(block: Block) -> Iterator[Block]:
    """Several tanks in one table, each named in its first row or in all."""
    column = next((column for column, header in block.headers.items() if "name" in _quantities(header)), None)
    rows: dict[str, list[Cells]] = {}
    name = ""
    for row in block.rows:
        name = row[column].text if column in row else name
        rows.setdefault(name, []).append(row)
    for name, own in rows.items():
        yield replace(block, titles=[*block.titles, f"Tank: {name}"] if name else block.titles, rows=own)


def _label(row: Cells) -> str:
    return " ".join(cell.text for cell in row.values() if not cell.is_figure and not cell.is_nothing)


def _lies_on_its_side(rows: list[Cells]) -> bool:
    """Quantities down the first column, with a draught in each of the others."""
    labels = {_label(row) for row in rows[:200] if sum(cell.is_figure for cell in row.values()) > 1}
    found = {quantity for label in labels for quantity in _quantities(label)}
    heels = sum(parse_header(label).heel_deg is not None for label in labels)
    return len(found & {"draught", "displacement", "volume", "lcb", "kb", "km"}) + heels > 3 and len(labels) > 3


def _turned(name: str, rows: list[Cells]) -> Iterator[Block]:
    """A new table begins under each title, and where the first label comes again."""
    titles: list[str] = []
    run: list[tuple[str, list[Cell]]] = []
    for row in [*rows, {}]:
        cells = list(row.values())
        start = next((place for place, cell in enumerate(cells) if place and (cell.is_figure or cell.is_nothing)), 0)
        label = " ".join(cell.text for cell in cells[:start])
        is_figures = start > 0 and sum(cell.is_figure for cell in cells[start:]) > 1
        if run and (not is_figures or label == run[0][0]):
            turned: dict[int, Cells] = {}
            for place, (_, values) in enumerate(run):
                for cell in values:
                    turned.setdefault(cell.column, {})[place] = cell
            yield Block(name, titles, dict(enumerate(label for label, _ in run)), list(turned.values()))
            titles, run = (titles if is_figures else []), []
        if is_figures:
            run.append((label, cells[start:]))
        else:
            titles.append(_text(row))
