"""Rows gathered from several source tables, each figure with the place that it came from."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field

from ...files.sheets import sheet_csv
from ...text import msg
from .source import Source


@dataclass(frozen=True, slots=True)
class Figure:
    value: float
    source: Source
    row: int
    place: int | None


Record = dict[str, Figure]


class Records(dict[tuple[float, ...], Record]):
    """By their keys. Pages that share keys are joined, and a figure that is given twice must be the same."""

    def add(self, key: tuple[float, ...], name: str, figure: Figure) -> None:
        if math.isnan(figure.value):
            return
        earlier = self.setdefault(tuple(round(part, 6) for part in key), {}).setdefault(name, figure)
        if abs(earlier.value - figure.value) > 1e-9:
            cause = msg(
                "This row and line {line} of {table} are both for {value:g}, but differ.",
                line=earlier.source.line(earlier.row, earlier.place),
                table=earlier.source.name,
                value=key[-1],
            )
            raise figure.source.refusal(cause, figure.row, figure.place)

    def add_column(
        self, keys: Sequence[tuple[float, ...]], name: str, values: Iterable[float], source: Source, place: int | None
    ) -> None:
        for row, (key, value) in enumerate(zip(keys, values, strict=True)):
            if not math.isnan(key[-1]):
                self.add(key, name, Figure(float(value), source, row, place))

    @property
    def in_order(self) -> list[Record]:
        return [self[key] for key in sorted(self)]


@dataclass(frozen=True)
class Made:
    """A table for the vessel's folder. `entry` are the keys of its tank or hold in `vessel.toml`."""

    file: str
    columns: Sequence[str]
    rows: Sequence[Record]
    entry: dict[str, str | float] = field(default_factory=dict)

    def __post_init__(self) -> None:
        for row in self.rows:
            for name in self.columns:
                if name not in row:
                    raise self._lacking(row, name)

    def _lacking(self, row: Record, name: str) -> Exception:
        known = next(iter(row.values()))
        other = next((each[name] for each in self.rows if name in each), None)
        if other is None:
            return known.source.missing(name.removesuffix("_m").removesuffix("_tm_cm").replace("kmt", "km"))
        if other.source is known.source:
            return known.source.refusal(msg("This cell is empty."), known.row, other.place)
        cause = msg("{table} has no row to go with this one.", table=other.source.name)
        return known.source.refusal(cause, known.row, known.place)

    @property
    def content(self) -> bytes:
        return sheet_csv(self.columns, ([row[name].value for name in self.columns] for row in self.rows))

    def origin(self, line: int, column: str) -> Figure:
        row = self.rows[min(max(line - 2, 0), len(self.rows) - 1)]
        return next((figure for name, figure in row.items() if name.lower() == column), next(iter(row.values())))
