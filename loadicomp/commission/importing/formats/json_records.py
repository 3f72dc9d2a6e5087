"""JSON: lists of records, of rows or of columns, however deep they lie. Each list's path names its sheet."""

import json
import re
from collections.abc import Iterator
from typing import Any

from ....files import InputError
from ....files.numbers import is_figure
from ....files.sheets import MAX_CELLS, MAX_COLUMNS, MAX_ROWS, too_large
from ....text import msg
from ..cells import SourceSheet, sheet_rows
from ..headers import parse_header, parted
from ..remarks import remarked
from ..titles import stated_density

_START = re.compile(r"\s*+(?:(?:export |const |let |var |default )++\w* ?= ?)?(?=\[\s*+[\[{]|\{\s*+\")")
# A comment, or the fence round a pasted block.
_REMARK = re.compile(r"^[ \t]*+(?://|#|```).*", re.M)
# Such a line goes under the table, where it can raise a question but never answers one.
_NOTE = "Note, "
_MOST_DEPTH = 20
_MOST_SHEETS = 500
# What a record says for all the rows that it holds.
_HANDED_DOWN = {"trim", "heel", "draught", "displacement", "volume", "name"}
Value = float | str | None
Entry = dict[str, Value]


def is_json(text: str) -> bool:
    return _START.match(_REMARK.sub("", text[:10_000])) is not None


def json_sheets(text: str, file: str) -> list[SourceSheet]:
    """A record's line is its place in its list, after the header's line."""
    if text.count(",") > 2 * MAX_CELLS:
        raise too_large(file)
    tables: dict[tuple[str, ...], tuple[list[str], list[Entry]]] = {}
    room = MAX_CELLS
    for path, titles, entry in _entries(_parsed(text, file), (), {}, [], {}):
        entries = tables.setdefault(path, (titles, []))[1]
        entries.append(entry)
        room -= len(entry)
        if room < 0 or len(entries) > MAX_ROWS or len(tables) > _MOST_SHEETS:
            raise too_large(file)
    sheets = []
    for path, (titles, entries) in tables.items():
        name = f"{file}/{'.'.join(path)[:100]}" if path and len(tables) > 1 else file
        keys = list({key: None for entry in entries for key in entry})
        if len(keys) > MAX_COLUMNS or len(keys) * len(entries) > 2 * MAX_CELLS:
            raise too_large(name)
        heads: list[list[Value]] = [[title] for title in titles if not title.startswith(_NOTE)]
        heads += [] if all(key.startswith("#") for key in keys) else [list(keys)]
        lines = [*heads, *([entry.get(key) for key in keys] for entry in entries)]
        lines += [[title] for title in titles if title.startswith(_NOTE)]
        sheets.append(SourceSheet(name, sheet_rows(enumerate(lines, 1), name)))
    return sheets or [SourceSheet(file, [])]


def _parsed(text: str, file: str) -> Any:
    """One value, or one on each line."""
    decoder = json.JSONDecoder(parse_int=float, parse_constant=str)
    text = _REMARK.sub("", text).rstrip().removesuffix(";")
    start, values = _START.match(text), []
    place = start.end() if start else 0
    try:
        while place < len(text):
            value, place = decoder.raw_decode(text, place)
            values.append(value)
            while place < len(text) and text[place].isspace():
                place += 1
    except (ValueError, RecursionError) as error:
        line = msg("line {line}", line=getattr(error, "lineno", 1))
        raise InputError(msg("This line cannot be read as JSON."), file, line) from error
    return values[0] if len(values) == 1 else values


def _is_plain(value: Any) -> bool:
    return not isinstance(value, dict | list)


def _is_column(value: Any) -> bool:
    return isinstance(value, list) and bool(value) and all(map(_is_plain, value))


def _is_flat_record(value: Any) -> bool:
    return isinstance(value, dict) and all(map(_is_plain, value.values()))


def _value(value: Any) -> Value:
    if isinstance(value, float):
        return value
    return "-" if value is None else str(value).encode(errors="replace").decode()


def _means(key: str) -> set[str]:
    return set(parse_header(key[:300]).quantities)


def _remarks(node: dict[str, Any]) -> list[str]:
    """The words of a record, and of those directly in it, that tell of the axes."""
    records = [node, *filter(_is_flat_record, node.values())]
    pairs = ((key, value) for record in records for key, value in record.items() if isinstance(value, str))
    return list(filter(remarked, (str(_value(f"{_NOTE}{parted(key[:100])}: {value[:300]}")) for key, value in pairs)))


def _entries(
    node: Any, path: tuple[str, ...], above: Entry, titles: list[str], heels: dict[int, list[Any]], depth: int = 0
) -> Iterator[tuple[tuple[str, ...], list[str], Entry]]:
    """`above` is what the records round `node` say of it, and `heels` their lists of heels, by length."""
    if depth > _MOST_DEPTH or _is_plain(node):
        return
    if isinstance(node, list):
        for each in node:
            if _is_column(each):
                yield path, titles, above | {f"#{place}": _value(value) for place, value in enumerate(each)}
            else:
                yield from _entries(each, path, above, titles, heels, depth + 1)
        return
    node = {str(_value(key)): value for key, value in node.items()}
    own: Entry = {key: _value(value) for key, value in node.items() if _is_plain(value)}
    columns = {key: value for key, value in node.items() if _is_column(value)}
    deeper = {key: value for key, value in node.items() if key not in own and key not in columns and value}
    for key, inner in list(deeper.items()):
        if own and depth and _is_flat_record(inner):
            own |= {str(_value(f"{key} {name}"[:300])): _value(each) for name, each in inner.items()}
            del deeper[key]
    if not deeper and own and depth and all(len(column) in heels for column in columns.values()):
        for key, column in columns.items():
            own |= {f"{key} {heel}": _value(each) for heel, each in zip(heels[len(column)], column, strict=True)}
        yield path, titles, above | own
        return
    above = above | {
        key: value for key, value in own.items() if _means(key) & _HANDED_DOWN and (depth or "trim" in _means(key))
    }
    said = (f"{parse_header(key[:300]).name} {value}" for key, value in own.items() if isinstance(value, float))
    titles = [*titles, *filter(stated_density, said), *_remarks(node)[:6]][-12:]
    heels = heels | {len(column): column for key, column in columns.items() if "heel" in _means(key)}
    for length in {len(column) for column in columns.values()}:
        alike = {key: column for key, column in columns.items() if len(column) == length}
        for values in zip(*alike.values(), strict=True) if len(alike) > 1 else ():
            yield path, titles, above | dict(zip(alike, map(_value, values), strict=True))
    for key, inner in deeper.items():
        if is_figure(key) or parse_header(key[:300]).heel_deg is not None:
            # A figure as a key is a trim or a heel: the user is asked which, unless its parent's name says.
            name = path[-1] if path and _means(path[-1]) & _HANDED_DOWN else "key"
            heel = None if is_figure(key) else parse_header(key[:300]).heel_deg
            found: Entry = {name: key} if heel is None else {"heel": heel}
            yield from _entries(inner, path, above | found, titles, heels, depth + 1)
        else:
            yield from _entries(inner, (*path, key), above, titles, heels, depth + 1)
