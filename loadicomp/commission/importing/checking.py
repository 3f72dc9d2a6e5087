"""The new tables are read back and validated before they are written. A fault is named at its place in the source."""

from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import replace

from ...files import InputError
from ...table_checks import booklet_findings
from ...table_checks.angles import windage_findings
from ...table_checks.spaces import space_findings
from ...text import Message, msg
from ...vessel.soundings import read_soundings
from ...vessel.tables import Tables
from ..validation import DataFinding
from .records import Made
from .target import Target
from .upright import WINDAGE_FILE

# These checks fail when an answer is wrong, and not for one wrong figure.
_OF_THE_ANSWERS = {"origin", "trim-sign", "lcb-lcf", "mct", "tpc", "km-kn", "place"}


def contradicts_an_answer(finding: DataFinding) -> bool:
    """One that names only a stretch of rows is about the figures."""
    return finding.severity == "error" and finding.check in _OF_THE_ANSWERS and finding.last_line is None


def read_back(made: Made, target: Target, density_t_m3: float) -> Tables:
    with _at_the_source([made]):
        return target.tables([made], density_t_m3)


def checked(
    made: Sequence[Made], target: Target, density_t_m3: float | None
) -> tuple[list[InputError], list[DataFinding]]:
    """What the program would refuse to read, and what is wrong or doubtful in the rest."""
    alone = [each for each in made if each.entry or each.file == WINDAGE_FILE]
    booklet = [each for each in made if not each.entry and each.file != WINDAGE_FILE]
    refusals, findings = [], []
    for group in filter(None, (booklet, *([each] for each in alone))):
        try:
            with _at_the_source(group):
                findings += [_moved(finding, group) for finding in _findings(group, target, density_t_m3)]
        except InputError as error:
            refusals.append(error)
    once = {(each.file, each.line, each.column, each.check): each for each in findings}
    return refusals, sorted(once.values(), key=lambda finding: finding.severity)


def _findings(group: Sequence[Made], target: Target, density_t_m3: float | None) -> Iterable[DataFinding]:
    first = group[0]
    if first.entry:
        liquid = "density_t_m3" in first.entry
        return space_findings(read_soundings(first.content, first.file, liquid), first.file, liquid, target.dimensions)
    if first.file == WINDAGE_FILE:
        return windage_findings(target.windage(first))
    return booklet_findings(target.tables(group, density_t_m3), target.length_m)


def _moved(finding: DataFinding, made: Sequence[Made]) -> DataFinding:
    table = next((each for each in made if each.file == finding.file), None)
    if table is None or finding.line is None:
        return finding
    origin = table.origin(finding.line, finding.column)
    source, cause = origin.source, finding.cause
    if isinstance(line := cause.values.get("line"), int):
        other = table.origin(line, finding.column)
        name, there = other.source.where(other.row)
        place = Message("{line} ({table})", {"line": there, "table": name})
        cause = replace(cause, values=dict(cause.values) | {"line": place})
    header = source.table.headers.get(origin.place, "") if origin.place is not None else ""
    name, line = source.where(origin.row, origin.place)
    if finding.check == "duplicated-trim":
        cause = msg('{text} To leave it out, give kind = "skip" in its section of the mapping.', text=cause)
    return replace(finding, cause=cause, file=name, line=line, column=header or finding.column)


@contextmanager
def _at_the_source(made: Sequence[Made]) -> Iterator[None]:
    try:
        yield
    except InputError as error:
        table = next((each for each in made if error.file.replace("\\", "/").endswith(each.file)), None)
        if table is None:
            raise
        place = error.place.values if isinstance(error.place, Message) else {}
        line, cause = place.get("line"), error.cause
        origin = table.origin(line if isinstance(line, int) else 2, str(place.get("column")))
        lines = {
            key: table.origin(value, "")
            for key in ("first", "second")
            if isinstance(value := cause.values.get(key), int)
        }
        cause = replace(
            cause, values=dict(cause.values) | {key: each.source.where(each.row)[1] for key, each in lines.items()}
        )
        raise origin.source.refusal(cause, *((origin.row, origin.place) if line else ())) from error
