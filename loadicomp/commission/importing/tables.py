"""A table as it stands in a source file: its titles, its headers and its rows."""

from dataclasses import dataclass, field

from ...lazy import cached_property
from .cells import LINES_A_PAGE, Cells, SourceSheet, row_line
from .headers import parse_header
from .titles import stated_density, stated_tank


@dataclass
class SourceTable:
    """`headers` and `rows` are by column. `passed_over` are the rows of words between its rows.

    `label` is the tank or the opening that a column of names gives it. The curves of a table that came as `pairs` of
    columns need not share their displacements. `footnotes` are lines near it that may be about it.
    """

    sheet: SourceSheet = field(repr=False)
    titles: list[str]
    headers: dict[int, str]
    rows: list[Cells]
    passed_over: list[Cells] = field(default_factory=list)
    label: str = ""
    pairs: bool = False
    number: int = 0
    footnotes: list[str] = field(default_factory=list)

    @property
    def name(self) -> str:
        """Where a sheet has several, they are named with #1, #2 and so on."""
        return f"{self.sheet.name}#{self.number}" if self.number else self.sheet.name

    @property
    def first_line(self) -> int:
        return row_line(self.rows[0])

    @property
    def page(self) -> int | None:
        return self.first_line // LINES_A_PAGE if self.sheet.type_sizes else None

    @property
    def heading(self) -> str:
        """From a title such as "Tank: Fuel 1"; else its nearest title, where its sheet's name is not its own."""
        stated = next(filter(None, map(stated_tank, reversed(self.titles))), "")
        nearest = next((title for title in reversed(self.titles) if not stated_density(title)), "")
        return (self.label or stated or (nearest if self.number else ""))[:100]

    def column_of(self, quantity: str) -> int | None:
        return next((place for place, text in self.headers.items() if quantity in parse_header(text).quantities), None)

    def numbers(self, place: int | None) -> list[float | None]:
        return [row[place].number if place is not None and place in row else None for row in self.rows]

    def texts(self, place: int | None) -> list[str]:
        return [row[place].text if place is not None and place in row else "" for row in self.rows]

    @property
    def is_by_heel(self) -> bool:
        """It has a column of heels, and no other of angles."""
        return self.column_of("heel") is not None and self.column_of("flooding") is self.column_of("deck-edge") is None

    @cached_property
    def listed_names(self) -> int | None:
        """The column of names, if this is a list in which each row is another thing, as weights and conditions are."""
        places = sorted({place for row in self.rows for place in row})
        for place in dict.fromkeys([*places[:2], self.column_of("name")]):
            cells = [row[place] for row in self.rows if place is not None and place in row]
            if 5 * len({cell.text for cell in cells if cell.is_words}) > 3 * len(self.rows):
                named = self.column_of("name")
                return place if named is None else named
        return None
