"""Which kind each source table is, and what each of its columns gives. Like questions are asked as one."""

from collections.abc import Iterator, Sequence
from itertools import pairwise

from ...files import InputError
from ...text import Message, counted, msg
from . import asking
from .cells import LINES_A_PAGE, row_line
from .columns import OPENING, Column, answered, fits, readings, settled
from .headers import parse_header, plain, slug
from .kinds import kind_of, may_give_flooding
from .mapping import Kind
from .questions import Interview, Question
from .source import Source
from .tables import SourceTable
from .vocabulary import IGNORE, NEEDED, UNITS, USED, WORDED

# Each opening's id, by the headers that may stand for it.
Openings = dict[str, str]
# As programs that read curves off a graph name them.
_AXES = {"X": Column("displacement"), "Y": Column("lever")}
_KG = ("kg", "vcg", "zg", "assumed kg", "assumed vcg")
_LEAST_ROWS_ON_A_PAGE = 3
_MOST_LINES_OF_A_HEADER = 7


def recognised(source: Source, openings: Openings) -> Kind | None:
    """As the mapping or the table itself says."""
    table = source.table
    named = {place: column for place in table.headers if (column := _named(source, place))}
    headers = [parse_header(text) for place, text in table.headers.items() if place not in named]
    found = "cross-curves" if table.pairs else kind_of(table, headers, named.values(), openings)
    kind: Kind | None = source.answer("kind", found)
    return kind


def identify_kinds(sources: Sequence[Source], openings: Openings, interview: Interview) -> list[InputError]:
    """The ticks of a plot's axis, and the like, are not asked about. Returns what may be the lost rest of a table."""
    unknown = []
    for source in sources:
        kind = recognised(source, openings)
        source.kind = kind or "skip"
        if kind is None and (source.table.page is None or len(source.table.rows) >= _LEAST_ROWS_ON_A_PAGE):
            unknown.append(source)
    if len(unknown) == 1:
        unknown[0].kind = unknown[0].setting("kind", seen=_headers(unknown[0]))
        unknown[0].settings.pop("kind", None)
    elif unknown:
        is_answered = interview.put(asking.listed("kind", _described(unknown), ("skip",)))
        for source in unknown:
            source.kind, source.whole = source.answer("kind") or "skip", is_answered
    _ask_about_flooding(sources, interview)
    return [_lost_rest(last, source) for last, source in pairwise(sources) if _may_go_on(last, source)]


def _ask_about_flooding(sources: Sequence[Source], interview: Interview) -> None:
    """The answer that skips all unrecognised tables does not skip one that may give the first opening to flood."""
    unsaid = (source for source in sources if not (source.answer("unread_flooding") or source.has_its_own("kind")))
    doubted = [source for source in unsaid if source.kind == "skip" and may_give_flooding(source.table)]
    if doubted and interview.mapping.kind == "skip":
        interview.put(asking.listed("unread_flooding", _described(doubted)))


def _lost_rest(last: Source, source: Source) -> InputError:
    cause = msg(
        "These rows may be the rest of {table}, but do not stand in its columns. "
        'Give their kind and columns in a section of their own, or there give kind = "skip".',
        table=last.name,
    )
    return InputError(cause, source.where(0)[0])


def _may_go_on(last: Source, source: Source) -> bool:
    """Skipped rows at the top of the page after a table's last, with about as many figures in each."""
    one, other = last.table, source.table
    if source.kind != "skip" or last.kind in ("skip", "weights") or other.page is None or other.sheet is not one.sheet:
        return False
    counts = [sum(not cell.is_words for cell in row.values()) for row in (one.rows[-1], other.rows[0])]
    page, line = divmod(other.first_line, LINES_A_PAGE)
    is_next = page == row_line(one.rows[-1]) // LINES_A_PAGE + 1 and line <= _MOST_LINES_OF_A_HEADER
    is_untitled = line == 1 or all(len(title) < 20 or title in one.titles for title in other.titles)
    is_alike = not any(other.headers.values()) or len(_words(one) & _words(other)) > len(_words(one)) / 2
    return is_next and is_untitled and is_alike and abs(counts[0] - counts[1]) < 2 and not source.has_its_own("kind")


def _words(table: SourceTable) -> set[str]:
    return {word for header in table.headers.values() for word in header.split()}


def _headers(source: Source) -> str:
    return ", ".join(filter(None, source.table.headers.values()))[:100]


def _described(sources: Sequence[Source]) -> Iterator[Message]:
    """A line for all the tables that have the same headers."""
    alike: dict[str, list[Source]] = {}
    for source in sources:
        alike.setdefault(_headers(source), []).append(source)
    for headers, (first, *others) in alike.items():
        what = tuple(filter(None, (first.table.heading[:60], headers)))
        line = Message("{table}: {what}", {"table": first.where(0)[0], "what": what})
        if others:
            line = counted("{table}; and {count} like it", "{table}; and {count} like it", len(others), table=line)
        yield line


def identify_columns(sources: Sequence[Source], openings: Openings, interview: Interview) -> list[InputError]:
    """Returns what keeps a table's columns from being told apart."""
    spare: dict[str, dict[str, Message]] = {"unknown_columns": {}, "unknown_angles": {}}
    for source in sources:
        possible = _possible(source, openings)
        if source.answer(_general_key(source)) is None and _has_all(source, possible):
            taken = _taken(possible)
            for place in (place for place, found in possible.items() if found is None):
                if not _still_wanted(source, parse_header(source.table.headers[place]).unit, taken, openings):
                    continue
                key = Question(_keys(source, place), Message("")).key
                what = Message("{key} ({table})", {"key": key, "table": source.name})
                spare[_general_key(source)].setdefault(key, what)
    still_open = {key for key, of in spare.items() if of and not interview.put(asking.listed(key, of.values()))}
    refusals = []
    for source in sources:
        _identify(source, openings, _general_key(source) in still_open)
        refusals += _settle_twins(source)
    return refusals


def _general_key(source: Source) -> str:
    """A column of angles that was ignored with the rest might be the opening that floods first."""
    is_of_angles = source.kind == "immersion-angles" and source.table.listed_names is None
    return "unknown_angles" if is_of_angles and not source.table.is_by_heel else "unknown_columns"


def _possible(source: Source, openings: Openings) -> dict[int, list[Column] | None]:
    """What each column may be, without those that are of no use or hold no figure. None where it is unknown."""
    table = source.table
    filled = {place for row in table.rows for place, cell in row.items() if cell.is_figure}
    worded = {place for row in table.rows for place, cell in row.items() if not cell.is_nothing}
    possible: dict[int, list[Column] | None] = {}
    # GM stands in for KM only where there is nothing better, and KG is the same in every row.
    given = {named.quantity for place in table.headers if (named := _named(source, place))}
    needs_gm = not any(each in given or table.column_of(each) is not None for each in ("km", "bm"))
    needs_gm = needs_gm and not any(parse_header(text).name in _KG for text in table.headers.values())
    for place, text in table.headers.items():
        named = _named(source, place) or (_AXES.get(text) if table.pairs else None)
        header = parse_header(text)
        found = [named] if named else readings(header, source.kind, openings)
        if "gm" in header.quantities and not (named or needs_gm):
            continue
        if source.kind == "openings" and header.name == "height":
            found = found or [Column("z", header.unit)]
        is_angle = source.kind == "immersion-angles" and text
        # Among angles, figures under "Opening" or "Angle" may be an opening's.
        is_vague = bool({"name", "heel"} & set(header.quantities)) and place in filled and not named
        if is_vague and _general_key(source) == "unknown_angles" and header.name not in openings:
            found = None
        if found != [] and (place in filled or (found and (is_angle or place in worded))):
            possible[place] = found
    return possible


def _taken(possible: dict[int, list[Column] | None]) -> set[str]:
    return {found[0].quantity for found in possible.values() if found and len(found) == 1}


def _has_all(source: Source, possible: dict[int, list[Column] | None]) -> bool:
    found = {column.quantity for columns in possible.values() for column in columns or ()}
    return all(found & set(group) for group in NEEDED[source.kind])


def _identify(source: Source, openings: Openings, is_open: bool) -> None:
    """`is_open` while the one question about all unknown columns is."""
    possible = _possible(source, openings)
    taken = _taken(possible)
    general = source.answer(_general_key(source))
    for place, found in possible.items():
        text = source.table.headers[place]
        header = parse_header(text)
        column = _named(source, place) or (settled(header, found, taken) if found else None)
        choices = [each.written for each in found] if found else _still_wanted(source, header.unit, taken, openings)
        if not column and not found and general == "openings" and slug(header.name) and fits(OPENING, _unit(text)):
            column = Column(OPENING, _unit(text), slug(header.name))
        elif not column and not found and is_open and _has_all(source, possible):
            source.whole = False
        elif not column and choices and (found or general != "ignore"):
            stand_in = next((each for each in found or () if each.quantity not in taken), None)
            column = _ask_about(source, place, choices, stand_in)
        _keep(source, place, column)


def _unit(text: str) -> str:
    unit = parse_header(text).unit
    return unit if unit in UNITS else ""


def _keep(source: Source, place: int, column: Column | None) -> None:
    if column and column.quantity in (*USED[source.kind], OPENING):
        source.columns[place] = column


def _still_wanted(source: Source, unit: str, taken: set[str], openings: Openings) -> list[str]:
    """What an unknown column could be, by its unit."""
    free = [each for each in USED[source.kind] if (each not in taken or each == "lever") and each not in WORDED]
    choices = [each for each in free if each != "gm" and (unit not in UNITS or fits(each, unit))]
    if source.kind == "immersion-angles" and (unit not in UNITS or fits(OPENING, unit)):
        choices += [f"{OPENING} {each}" for each in dict.fromkeys(openings.values()) or ["ID"]]
    return choices


def _named(source: Source, place: int) -> Column | None:
    """By its number, as "#3", or else by its header."""
    headers = source.table.headers
    text = headers.get(place, "")
    for section in source.sections:
        # Two headers may differ in their letter case alone, as r and R do.
        alike = [key for key in section.columns if key not in headers.values() and key[0] != "#"]
        for key in (f"#{place + 1}", text, *(key for key in alike if plain(key) == plain(text) != "")):
            if key in section.columns:
                try:
                    return answered(section.columns[key], parse_header(text))
                except InputError as error:
                    raise InputError(error.cause, str(source.interview.path), f'columns."{key}"') from error
    return None


def _keys(source: Source, place: int, by_number: bool = False) -> tuple[str, ...]:
    text = source.table.headers[place]
    return (
        ("tables", source.name, "columns", f"#{place + 1}") if by_number or not plain(text) else ("columns", text[:300])
    )


def _ask_about(
    source: Source, place: int, choices: list[str], stand_in: Column | None, twin: bool = False
) -> Column | None:
    """Twins are told apart by their headers, and so for all tables at once, unless those are the same too."""
    headers = source.table.headers
    text = headers[place]
    values = [row[place].text for row in source.table.rows if place in row] or ["–"]
    about = asking.about_a_column(source.name, place + 1, text, values[0], values[-1], twin)
    by_number = twin and (list(headers.values()).count(text) > 1 or _named(source, place) is not None)
    question = Question(_keys(source, place, by_number), about, (*choices, IGNORE))
    if source.interview.put(question, lambda typed: answered(typed, parse_header(text))):
        return _named(source, place)
    source.whole = False
    return stand_in


def _settle_twins(source: Source) -> list[InputError]:
    """Of two columns for one quantity, the user says which is meant, unless they are the same."""
    columns, refusals = source.columns, []

    def is_still(place: int, meaning: object) -> bool:
        return place in columns and (columns[place].quantity, columns[place].detail) == meaning

    groups: dict[object, list[int]] = {}
    for place, column in columns.items():
        groups.setdefault((column.quantity, column.detail), []).append(place)
    for meaning, places in groups.items():
        contents = {tuple(row[place].value if place in row else "" for row in source.table.rows) for place in places}
        differ = len(contents) > 1 and columns[places[0]].quantity not in WORDED
        for place in sorted(places, key=lambda each: _named(source, each) is not None) if differ else ():
            numbered = any(f"#{place + 1}" in section.columns for section in source.sections)
            if not numbered and sum(is_still(each, meaning) for each in places) > 1:
                meant = _ask_about(source, place, [columns[place].written], columns[place], twin=True)
                del columns[place]
                _keep(source, place, meant)
        others = [place for place in places if is_still(place, meaning)][1:]
        if others and differ and source.whole:
            refusals.append(source.refusal(msg("This is given twice."), None, others[0]))
            source.whole = False
        for place in others:
            del columns[place]
    return refusals
