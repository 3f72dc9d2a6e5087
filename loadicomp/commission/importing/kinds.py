"""What kind of table each is, by its headers, its rows and its titles."""

import re
from collections.abc import Collection

from .columns import OPENING, Column
from .headers import Header, parse_header
from .mapping import Kind
from .tables import SourceTable
from .titles import speaks_of_flooding

_LONGEST_TITLE = 80
_OF_RESULTS = re.compile(r"\d[.,]\d+ ?(?:°|[mt]\b)|criteri|kryteri", re.I)


def kind_of(
    table: SourceTable, headers: Collection[Header], given: Collection[Column], openings: Collection[str]
) -> Kind | None:
    """From the `headers` that are known, and the columns that the user has named."""
    found = {quantity for header in headers for quantity in header.quantities} | {each.quantity for each in given}
    found |= {"volume" for header in headers if header.trim == 0}
    keyed = bool(found & {"draught", "displacement", "volume"})
    of_flooding = any(map(speaks_of_flooding, (*table.titles[-2:], *table.headers.values(), table.sheet.name)))
    if table.listed_names is not None:
        in_tonnes = {"displacement" for header in headers if not header.is_known and header.unit == "t"}
        kind = _kind_of_a_list(found | in_tonnes, keyed, of_flooding)
        is_headed = 2 * sum(header.is_known for header in headers) >= len(headers)
        return None if table.page and not (is_headed and (len(table.rows) > 1 or kind == "openings")) else kind
    if table.page and not _is_solid(table, headers):
        return None
    heels = [header.heel_deg for header in headers if header.heel_deg is not None]
    heels += [90.0 for each in given if each.quantity == "lever"]
    if found & {"sounding", "ullage"} and found & {"volume", "displacement"} and not found & {"km", "kb", "lcb"}:
        return "tank"
    if keyed and len(heels) > 1 and max(heels) >= 10:
        return "cross-curves"
    if "heel" in found and _is_one_condition(table):
        return None
    if keyed and {"heel", "lever"} <= found:
        return "cross-curves"
    if keyed and found & {"km", "bm", "tpc", "mct", "lcb", "lcf"}:
        return None if _has_a_trim_each(table) else "hydrostatics"
    if keyed and (found & {"deck-edge", "flooding", OPENING} or any(header.name in openings for header in headers)):
        return "immersion-angles"
    if keyed and any(header.unit == "deg" and speaks_of_flooding(header.name) for header in headers):
        return "immersion-angles"
    if "heel" in found and "displacement" in found and of_flooding:
        return "immersion-angles"
    return "windage" if {"draught", "area", "z"} <= found else None


def may_give_flooding(table: SourceTable) -> bool:
    """A condition's criteria and results speak of it too. What stands over these has figures of its own."""
    if any(_OF_RESULTS.search(text) and not parse_header(text).is_known for text in table.headers.values()):
        return False
    if table.column_of("lever") is not None:
        return False
    said = (*table.titles[-1:], *table.headers.values(), table.sheet.name.rpartition("/")[2] if not table.page else "")
    return any(speaks_of_flooding(words) and len(words) < _LONGEST_TITLE for words in said)


def _kind_of_a_list(found: set[str], keyed: bool, of_flooding: bool) -> Kind | None:
    if keyed and "flooding" in found:
        return "immersion-angles"
    if (
        "displacement" in found
        and not found & {"km", "draught", "sounding"}
        and ("code" in found or {"x", "z"} <= found)
    ):
        return "weights"
    return "openings" if of_flooding and {"x", "y"} <= found and found & {"z", "sounding"} else None


def _is_solid(table: SourceTable, headers: Collection[Header]) -> bool:
    """The ticks and labels of a plot also stand in rows, but scattered, and under stray words."""
    places = {place for row in table.rows for place in row}
    is_filled = sum(map(len, table.rows)) > 0.5 * len(places) * len(table.rows)
    names = table.column_of("name")
    worded = sum(cell.is_words for row in table.rows for place, cell in row.items() if place != names)
    is_worded = 3 * worded > 2 * len(table.rows)
    known = [header for header in headers if header.is_known and header.name != "m"]
    is_headed = len(headers) < len(table.headers) or 3 * len(known) >= len(places)
    return len(table.rows) > 1 and is_filled and is_headed and not (is_worded and len(table.rows) < 5)


def _figures(table: SourceTable, quantity: str) -> list[float]:
    return [number for number in table.numbers(table.column_of(quantity)) if number is not None]


def _is_one_condition(table: SourceTable) -> bool:
    """Its GZ curve has a row for each heel, all at one displacement."""
    masses, heels = _figures(table, "displacement"), _figures(table, "heel")
    is_once_each = len(set(heels)) == len(heels) > 2 and table.column_of("lever") is not None
    return is_once_each and (not masses or max(masses) - min(masses) <= 0.01 * abs(max(masses)))


def _has_a_trim_each(table: SourceTable) -> bool:
    """As a summary of conditions has."""
    return len(set(_figures(table, "trim"))) == len(table.rows) > 1
