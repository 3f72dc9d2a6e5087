"""From the source files and the answers to the vessel's tables, with every open question and every refusal."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from ...files import InputError
from ...files.disk import read_bytes
from ...text import msg
from . import heeled, upright
from .cells import Cell, column_letters
from .checking import read_back
from .grids import Grid, Row, read_grids
from .layout import find_blocks
from .mapping import Answers, Kind
from .questions import Interview
from .records import Made, Records
from .source import Source
from .spaces import space
from .target import Target

MAX_TABLES = 1000


@dataclass
class Reading:
    """`without_tables` are the files and sheets that have no rows of figures."""

    sources: list[Source] = field(default_factory=list)
    without_tables: list[str] = field(default_factory=list)
    made: list[Made] = field(default_factory=list)
    refusals: list[InputError] = field(default_factory=list)
    density_t_m3: float | None = None

    def of(self, kind: Kind) -> list[Source]:
        return [source for source in self.sources if source.kind == kind]

    @contextmanager
    def noting(self, *sources: Source) -> Iterator[None]:
        """A refusal stops these tables only. One that may come of an open question is not reported."""
        try:
            yield
        except InputError as error:
            if all(source.whole for source in sources):
                self.refusals.append(error)
            for source in sources:
                source.whole = False


def read_sources(files: Sequence[Path], target: Target, interview: Interview) -> Reading:
    reading = Reading()
    names = [file.name.casefold() for file in files]
    for file in files:
        if names.count(file.name.casefold()) > 1:
            raise InputError(msg("Two of the files have this name. Rename one."), str(file))
        encoding = _first(_sections(interview, file.name), "encoding")
        for grid in read_grids(read_bytes(file), file.name, encoding):
            _add_sources(reading, grid, target, interview)
    for source in reading.sources:
        if source.kind != "skip":
            with reading.noting(source):
                source.identify_columns()
    _booklet(reading, target)
    with reading.noting(*reading.of("windage")):
        reading.made += filter(None, [upright.windage(reading.of("windage"))])
    for source in reading.of("tank"):
        with reading.noting(source):
            made = space(source, target.entries("tanks"), target.entries("holds"))
            if made and any(each.file.casefold() == made.file.casefold() for each in reading.made):
                raise source.refusal(
                    msg('Another table has the id "{id}" too. Give one its own in the mapping.', id=made.entry["id"])
                )
            reading.made += filter(None, [made])
    return reading


def _sections(interview: Interview, name: str) -> list[Answers]:
    return [*interview.mapping.sections(name, of_its_parts=True), interview.mapping]


def _first(sections: list[Answers], key: str) -> Any:
    return next((value for section in sections if (value := getattr(section, key)) is not None), None)


def _add_sources(reading: Reading, grid: Grid, target: Target, interview: Interview) -> None:
    sections = _sections(interview, grid.name)
    skipped = {line for section in sections for line in section.skip_lines or ()}
    mended = {address.upper(): value for section in reversed(sections) for address, value in section.cells.items()}
    rows = [row for row in grid.rows if row[0].line not in skipped]
    if mended:
        rows = [_mended(row, mended) for row in rows]
    blocks = find_blocks(Grid(grid.name, rows), _first(sections, "transposed"))
    if not blocks:
        reading.without_tables.append(grid.name)
    if len(reading.sources) + len(blocks) > MAX_TABLES:
        raise InputError(msg("One import may have {tables} tables.", tables=MAX_TABLES), grid.name)
    for block in blocks:
        source = Source(block, interview, target.length_m, target.openings)
        used = tuple(cell.address for row in block.rows for cell in row.values() if mended and cell.address in mended)
        if used:
            source.notes.append(msg("Taken from the mapping: {cells}.", cells=used))
        reading.sources.append(source)


def _mended(row: Row, values: dict[str, float]) -> Row:
    cells = {cell.column: cell for cell in row}
    for column in range(row[-1].column + 2):
        if (address := f"{column_letters(column)}{row[0].line}") in values:
            cells[column] = Cell(values[address], row[0].line, column)
    return [cells[column] for column in sorted(cells)]


def _booklet(reading: Reading, target: Target) -> None:
    """The hydrostatics come first: the other tables are read against them."""
    sources, base = reading.of("hydrostatics"), None
    if sources:
        records = Records()
        for source in sources:
            with reading.noting(source):
                reading.density_t_m3 = reading.density_t_m3 or upright.water_density(source, None)
                upright.gather_hydrostatics(source, records, reading.density_t_m3)
        if records and reading.density_t_m3 and all(source.whole for source in sources):
            with reading.noting(*sources):
                made = upright.hydrostatics(records, target.length_m)
                base = upright.Upright.of(read_back(made, target, reading.density_t_m3))
                reading.made.append(made)
    elif reading.of("cross-curves") or reading.of("immersion-angles"):
        base = upright.Upright.of(target.own_tables())
        reading.density_t_m3 = base.density_t_m3
    levers, angles = Records(), dict[str, Records]()
    for source in reading.of("cross-curves"):
        with reading.noting(source):
            heeled.gather_cross_curves(source, levers, base)
    for source in reading.of("immersion-angles"):
        with reading.noting(source):
            heeled.gather_angles(source, angles, base)
    if base and levers:
        with reading.noting(*reading.of("cross-curves")):
            reading.made.append(heeled.cross_curves(levers))
    if base and angles:
        with reading.noting(*reading.of("immersion-angles")):
            reading.made.append(heeled.immersion_angles(angles))
