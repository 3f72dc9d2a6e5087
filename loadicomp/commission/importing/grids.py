"""A CSV file, a printed listing or a workbook, as rows of cells that know where they stand."""

import csv
import io
import re
import warnings
import zipfile
from bisect import bisect_left
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import islice
from typing import Any

from ...files import InputError
from ...files.decoding import decode
from ...files.disk import MEGABYTE
from ...files.sheets import MAX_CELLS, MAX_COLUMNS, MAX_ROWS, refuse_if_too_large, too_large
from ...text import msg
from .cells import Cell, is_figure

MAX_SHEETS = 500
MAX_UNPACKED_BYTES = 64 * MEGABYTE
_MAX_TEXT = 300
_SAMPLED_LINES = 300
# A figure keeps a letter or a note that follows it: "22.568 f", "0.00 (fixed)".
_WORD = re.compile(r"(?<!\S)[^\sA-Za-z]*\d ?(?:[FfAaPpSs]|\(\w+\))(?!\S)|\S+")
_PHRASE = re.compile(r"\S+(?: \S+)*")
_RULE = re.compile(r"[\s\-=_+|*~\u2500-\u257f]*")

Row = list[Cell]


@dataclass(frozen=True)
class Grid:
    """`name` is the file's, and after a slash the sheet's. A row has only the cells that are filled."""

    name: str
    rows: list[Row]


def read_grids(content: bytes, file: str, encoding: str | None = None) -> list[Grid]:
    if content.startswith(b"PK\x03\x04"):
        return _workbook(content, file)
    if content.startswith((b"\xd0\xcf\x11\xe0", b"%PDF")):
        raise _not_a_workbook(file)
    return [Grid(file, _text_rows(decode(content, file, encoding), file))]


def _not_a_workbook(file: str) -> InputError:
    return InputError(msg("This cannot be read as a workbook. Save it as XLSX without a password, or as CSV."), file)


def _workbook(content: bytes, file: str) -> list[Grid]:
    import openpyxl

    try:
        with zipfile.ZipFile(io.BytesIO(content)) as archive:
            if sum(entry.file_size for entry in archive.infolist()) > MAX_UNPACKED_BYTES:
                raise _too_much(file)
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # About styles and extensions, which are not read.
            book = openpyxl.load_workbook(io.BytesIO(content), read_only=True, data_only=True, keep_links=False)
            if len(book.worksheets) > MAX_SHEETS:
                raise _too_much(file)
            grids, room = [], MAX_CELLS
            for sheet in book.worksheets:
                name = f"{file}/{sheet.title}"
                grids.append(Grid(name, _rows(_sheet_values(sheet), name, room)))
                room -= sum(map(len, grids[-1].rows))
            return grids
    except InputError:
        raise
    except Exception as error:  # A damaged workbook fails anywhere in the ZIP, XML and spreadsheet libraries.
        raise _not_a_workbook(file) from error


def _too_much(file: str) -> InputError:
    cause = msg(
        "A file may have {sheets} sheets and {cells} filled cells, and {size:g} MB unpacked.",
        sheets=MAX_SHEETS,
        cells=MAX_CELLS,
        size=MAX_UNPACKED_BYTES / MEGABYTE,
    )
    return InputError(cause, file)


def _sheet_values(sheet: Any) -> Iterator[tuple[int, list[Any]]]:
    sheet.reset_dimensions()  # Some programs state a size of one cell.
    for line, row in enumerate(sheet.iter_rows(), 1):
        if line > 2**20:
            raise ValueError(line)
        if row:
            yield line, [_shown(cell) for cell in row]


def _shown(cell: Any) -> float | str | None:
    if type(cell.value) in (int, float):
        return float(cell.value) * (100 if cell.number_format.endswith("%") else 1)
    return None if cell.value is None else str(cell.value)


def _rows(lines: Iterable[tuple[int, Sequence[Any]]], name: str, room: int = MAX_CELLS) -> list[Row]:
    rows: list[Row] = []
    for line, values in lines:
        row = []
        for column, value in enumerate(values):
            plain = " ".join(value.split())[:_MAX_TEXT] if isinstance(value, str) else value
            if plain not in (None, ""):
                row.append(Cell(plain, line, column))
        if row:
            rows.append(row)
            room -= len(row)
            if len(rows) > MAX_ROWS or row[-1].column >= MAX_COLUMNS:
                raise too_large(name)
            if room < 0:
                raise _too_much(name)
    return rows


def _text_rows(text: str, file: str) -> list[Row]:
    refuse_if_too_large(text, file)
    lines = text.replace("\u2502", "|").replace("\f", "").split("\n")
    lines = ["" if _RULE.fullmatch(line) else line for line in lines]
    sample = list(islice(filter(None, lines), _SAMPLED_LINES))
    separator = max(";\t|, ", key=lambda separator: _score(sample, separator))
    if separator == " ":
        if len(text.split(maxsplit=MAX_CELLS)) > MAX_CELLS or max(len(line.split()) for line in lines) > MAX_COLUMNS:
            raise too_large(file)
        return _rows(_aligned([line.expandtabs() for line in lines]), file)
    return _rows(((number, _split(line, separator)) for number, line in enumerate(lines, 1)), file)


def _split(line: str, separator: str) -> list[str]:
    """Line by line, so that a stray quotation mark cannot swallow the rows after it."""
    if separator == " ":
        return _WORD.findall(line)
    return next(csv.reader([line], delimiter=separator, skipinitialspace=True), [])


def _score(lines: list[str], separator: str) -> int:
    """The right separator leaves rows of figures. Spaces split any line, so they must do clearly better."""
    score = 0
    for line in lines:
        cells = [cell.strip() for cell in _split(line, separator) if cell.strip()]
        figures = sum(map(is_figure, cells))
        if figures > 1 and 2 * figures > len(cells):
            score += 1 if separator == " " and any(sign in line for sign in ";|\t") else 2
            score += figures == len(cells)
    return score


def _aligned(lines: list[str]) -> Iterator[tuple[int, list[str]]]:
    """Columns that are set apart by spaces. A word belongs to the column of figures that it stands over."""
    words = [list(_WORD.finditer(line)) for line in lines]
    is_figures = [len(row) > 1 and 2 * sum(is_figure(word[0]) for word in row) > len(row) for row in words]
    start = 0
    for stop in range(1, len(lines) + 1):
        # Each table has its own columns, and begins with the first words after the last table's figures.
        if stop == len(lines) or (
            words[stop] and not is_figures[stop] and any(is_figures[max(start, stop - 3) : stop])
        ):
            full = [words[place] for place in range(start, stop) if is_figures[place]]
            width = max(map(len, full[1:] or full), default=0)
            full = [row for row in full if len(row) == width]
            spans = [
                (min(w.start() for w in column), max(w.end() for w in column)) for column in zip(*full, strict=True)
            ]
            for place in range(start, stop):
                yield place + 1, _placed(lines[place], words[place], spans, is_figures[place])
            start = stop


def _placed(line: str, words: list[re.Match[str]], spans: list[tuple[int, int]], is_figures: bool) -> list[str]:
    phrases = _PHRASE.findall(line)
    if len(phrases) == len(spans) and not is_figures:
        return phrases
    if len(words) == len(spans) or (is_figures and len(words) > len(spans)):
        return [word[0] for word in words]
    if not spans or (len(phrases) == 1 and not is_figures):
        return [line]
    cells = [""] * len(spans)
    starts = [start for start, _ in spans]

    def gaps(word: re.Match[str]) -> dict[int, int]:
        """To the columns nearest its end; less than 0 where it stands over them."""
        after = bisect_left(starts, word.end())
        near = range(max(after - 2, 0), min(after + 1, len(spans)))
        return {place: max(spans[place][0] - word.end(), word.start() - spans[place][1]) for place in near}

    for phrase in _PHRASE.finditer(line):
        over_one = not is_figures and sum(gap < 0 for gap in gaps(phrase).values()) < 2
        for word in [phrase] if over_one else _WORD.finditer(line, phrase.start(), phrase.end()):
            apart = gaps(word)
            cells[min(apart, key=apart.__getitem__)] += f" {word[0]}"
    return cells
