"""One table of a source file, whose columns are given in the program's own units and axes."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from ...files import InputError
from ...files.numbers import figure
from ...files.sheets import cell_place
from ...lazy import cached_property
from ...text import Message, msg
from ...vessel.tables import Array
from . import asking
from .cells import LINES_A_PAGE, NO_VALUE, UNPLACED, SourceCell, at_least, doubtful_cell
from .columns import OPENING, Column
from .mapping import Answers, Kind
from .questions import Interview
from .remarks import remarked
from .tables import SourceTable
from .titles import StatedTrim, speaks_of_a_trim, stated_kg, stated_trim, trim_in_a_name
from .vocabulary import DIMENSIONS, UNITS, USUAL_SPELLINGS, USUAL_UNITS, WORDED

STATIONS = {"aft-perpendicular": 0.0, "amidships": 0.5, "forward-perpendicular": 1.0}
_LETTERS = {"lcb": "fa", "lcf": "fa", "x": "fa", "y": "sp", "trim": "af"}
_ANGLES = ("flooding", "deck-edge", OPENING)
_BOUNDS = msg('An angle such as ">60" is taken as 60°.')


class Source:
    """Where a question is left open a stand-in is used, to find the next questions; the table is then not `whole`.

    `identifying` gives it its `kind` and `columns`. A cell that is no number is noted among its `faults`.
    """

    def __init__(self, table: SourceTable, interview: Interview, length_m: float) -> None:
        self.table, self.name, self.length_m, self.interview = table, table.name, length_m, interview
        self.whole = True
        self.kind: Kind = "skip"
        self.among_numbered_sheets = False
        self.settings: dict[str, Any] = {}
        self.notes: list[Message] = []
        self.columns: dict[int, Column] = {}
        self.faults: dict[tuple[int, int], InputError] = {}
        self._known: tuple[object, list[Answers]] = (None, [])
        self._read: dict[tuple[int, Column], tuple[Array, NDArray[np.bool_]]] = {}

    @property
    def sections(self) -> list[Answers]:
        """Its own in the mapping, and last the general answers."""
        mapping = self.interview.mapping
        if self._known[0] is not mapping:
            self._known = mapping, [*mapping.sections(self.name, heading=self.table.heading), mapping]
        return self._known[1]

    def answer(self, key: str, stated: Any = None) -> Any:
        """The table's own section comes first, then what the file itself has `stated`, then the general answer."""
        *own, general = (getattr(section, key) for section in self.sections)
        return next((value for value in (*own, stated, general) if value is not None), None)

    def has_its_own(self, key: str) -> bool:
        """Whether a section of its own answers that, and not only the general answer."""
        return any(getattr(section, key) is not None for section in self.sections[:-1])

    def given(self, key: str, stated: Any = None) -> Any:
        """The answer, which is then shown among the table's settings."""
        if (value := self.answer(key, stated)) is not None:
            self.settings[key] = value
        return value

    def setting(self, key: str, stated: Any = None, seen: Message | str = "") -> Any:
        """`seen` is what in the table may help the user to answer."""
        if self.given(key, stated) is None:
            question, stand_in = asking.question(key, self.name, seen)
            if not self.interview.put(question):
                self.whole = False
                return stand_in
        if stated is None and (line := self.remark_against(key, self.answer(key))):
            return self.own_setting(key, line)
        return self.given(key, stated)

    @cached_property
    def _remarks(self) -> list[tuple[str, str | float, str]]:
        return [(*each, line) for line in (*self.table.titles, *self.table.footnotes) for each in remarked(line)]

    def remark_against(self, key: str, answer: Any) -> str | None:
        """A title or a footnote that points to another answer."""
        return next((line[:120] for about, value, line in self._remarks if about == key and value != answer), None)

    def own_setting(self, key: str, seen: str) -> Any:
        """Where the table casts doubt on the general answer, only its own section will do."""
        question, stand_in = asking.question(key, self.name, seen, own=True)
        if not self.has_its_own(key) and not self.interview.put(question):
            self.whole = False
            return stand_in
        return self.given(key)

    def place_of(self, *quantities: str) -> int | None:
        """Of the first of them that a column gives."""
        places = (place for each in quantities for place, column in self.columns.items() if column.quantity == each)
        return next(places, None)

    def needed_place(self, *quantities: str) -> int:
        place = self.place_of(*quantities)
        if place is None:
            raise self.missing(quantities[0])
        return place

    def refusal(self, cause: Message, row: int | None = None, place: int | None = None) -> InputError:
        header = self.table.headers.get(place, "") if place is not None else ""
        if row is None:
            return InputError(cause, self.name, header)
        file, line = self.where(row, place)
        return InputError(cause, file, cell_place(line, header or str((place or 0) + 1)))

    def where(self, row: int, place: int | None = None) -> tuple[str, int]:
        """The table's name and the line; in a PDF, the name with the page, and the line on that page."""
        cells = self.table.rows[row]
        line = (cells[place] if place in cells else next(iter(cells.values()))).line
        if self.table.page is None:
            return self.name, line
        return f"{self.name} [p. {line // LINES_A_PAGE}]", line % LINES_A_PAGE

    def missing(self, *quantities: str) -> InputError:
        cause = msg(
            'No column gives "{quantity}". If one does, name it under [columns] in the mapping.',
            quantity='", "'.join(quantities),
        )
        return self.refusal(cause)

    def needed(self, quantity: str) -> Array:
        place = self.needed_place(quantity)
        return self.filled(self.at(place), place)

    def filled(self, values: Array, place: int | None) -> Array:
        if self.whole and np.isnan(values).any():
            raise self.refusal(msg("This cell is empty."), int(np.isnan(values).argmax()), place)
        return values

    def values(self, quantity: str) -> Array | None:
        place = self.place_of(quantity)
        return None if place is None else self.at(place)

    def words(self, quantity: str) -> list[str]:
        return self.table.texts(self.table.listed_names if quantity == "name" else self.place_of(quantity))

    def at(self, place: int) -> Array:
        """An empty cell is NaN."""
        column = self.columns[place]
        numbers, lettered = self.written(place)
        values = self.in_own_units(numbers, column.quantity, column.unit)
        finite = numbers[~np.isnan(numbers)]
        seen = asking.range_seen(self.table.headers[place], finite.min(initial=np.inf), finite.max(initial=-np.inf))
        unsigned = ~lettered & (np.nan_to_num(values) != 0)
        if column.quantity in _LETTERS and unsigned.any():
            key, usual = {"trim": ("trim_positive", "stern"), "y": ("y_positive", "starboard")}.get(
                column.quantity, ("x_positive", "forward")
            )
            if self.setting(key, column.stated.get(key), seen) != usual:
                values[unsigned] *= -1
        if column.quantity in ("lcb", "lcf", "x"):
            origin = self.setting("x_origin", column.stated.get("x_origin"), seen)
            values += STATIONS[origin] * self.length_m if origin in STATIONS else origin
        elif column.quantity == "draught":
            values += self.draught_origin_m("draught_origin" in column.stated)
        elif column.quantity in ("kb", "km", "kml", "z"):
            values += self.z_origin_m
        return values

    @property
    def z_origin_m(self) -> float:
        origin = self.setting("z_origin")
        return 0.0 if origin == "baseline" else float(origin)

    @property
    def titled_kg(self) -> tuple[float, str] | None:
        found = set(filter(None, map(stated_kg, self.table.titles)))
        return found.pop() if len(found) == 1 else None

    @property
    def assumed_kg_m(self) -> float:
        """The KG that its GZ or GM is for."""
        stated = None
        if found := self.titled_kg:
            stated = round(float(self.in_own_units(np.array(found[:1]), "z", found[1])[0]) + self.z_origin_m, 6)
        return float(self.setting("assumed_kg_m", stated))

    def draught_origin_m(self, must_ask: bool = False) -> float:
        origin = (self.setting if must_ask else self.given)("draught_origin")
        return self.z_origin_m if origin is None else 0.0 if origin == "baseline" else float(origin)

    def in_own_units(self, numbers: Array, quantity: str, unit: str) -> Array:
        dimension = DIMENSIONS.get(quantity, "angle")
        if not unit and dimension not in ("angle", "density") and np.nan_to_num(numbers).any():
            unit = USUAL_UNITS[self.setting("units")][dimension]
        found, size = UNITS.get(unit, (dimension, 1.0))
        if quantity == "trim" and found == "angle":
            return self.length_m * np.tan(np.radians(numbers * size))
        return numbers * size

    @cached_property
    def _decimal_sign(self) -> str | None:
        places = [place for place, column in self.columns.items() if column.quantity not in WORDED]
        doubt = doubtful_cell(row[place] for row in self.table.rows for place in places if place in row)
        sign = (
            self.setting("decimal_sign", seen=f"{doubt.address}: {doubt.text}") if doubt else self.given("decimal_sign")
        )
        return {"point": ".", "comma": ","}.get(sign)

    def written(self, place: int) -> tuple[Array, NDArray[np.bool_]]:
        """The numbers as written, and which of them have a letter that settles their sign."""
        column = self.columns[place]
        if (place, column) in self._read:
            return self._read[place, column]
        letters, unit = _LETTERS.get(column.quantity, ""), USUAL_SPELLINGS.get(column.unit)
        letters = "sp" if column.quantity == "lever" else letters
        numbers, lettered = np.full(len(self.table.rows), np.nan), np.zeros(len(self.table.rows), dtype=bool)
        for row, cells in enumerate(self.table.rows):
            cell = cells.get(place)
            if cell is None or cell.is_nothing:
                continue
            bound = at_least(cell.text) if column.quantity in _ANGLES and column.unit != "rad" else None
            found = figure(bound or cell.value, self._decimal_sign)
            if bound and _BOUNDS not in self.notes:
                self.notes.append(_BOUNDS)
            number, letter = (found[0], "" if found[1] == unit else found[1]) if found else (0.0, "?")
            if letter not in letters or (letter and number < 0):
                self.faults[row, place] = self.refusal(_no_number(cell), row, place)
                self.whole = False
            else:
                numbers[row], lettered[row] = -number if letter and letter == letters[1] else number, bool(letter)
        return self._read.setdefault((place, column), (numbers, lettered))

    @property
    def captions(self) -> list[str]:
        """Its titles from the nearest up, then its sheet's name and its file's."""
        file, _, sheet = self.table.sheet.name.partition("/")
        return [*reversed(self.table.titles), *filter(None, (sheet, file.rpartition(".")[0] or file))]

    @property
    def own_name(self) -> str:
        """Its sheet's, or else its file's."""
        return self.captions[len(self.table.titles)]

    @cached_property
    def trims_m(self) -> Array:
        """By the stern, for each row."""
        place = self.place_of("trim")
        if place is not None:
            trims = self.at(place)
            written = trims[~np.isnan(trims)]
            if not np.isnan(trims[0]) and len(set(written.tolist())) == len(written):  # Once over each block of rows.
                trims = written[np.cumsum(~np.isnan(trims)) - 1]
            return np.round(self.filled(trims, place), 4) + 0.0
        has_its_own = self.has_its_own("trim_m")
        found = None if has_its_own else next(filter(None, map(stated_trim, self.captions)), None) or self._sheet_trim()
        stated = None
        if found:
            stated = float(self.in_own_units(np.array([found.value]), "trim", found.unit)[0])
            if stated and (found.toward or self.setting("trim_positive", found.positive, f"{found.value:g}")) == "head":
                stated = -stated
            stated = round(stated, 4) + 0.0
        doubt = None if has_its_own else self._doubt_of_trim(found, stated)
        trim = self.own_setting("trim_m", doubt[:80]) if doubt else self.setting("trim_m", stated)
        if stated and not self.whole:  # Its sign or its unit may be a stand-in's.
            self.settings.pop("trim_m", None)
        return np.full(len(self.table.rows), round(trim, 4) + 0.0)

    def _doubt_of_trim(self, found: StatedTrim | None, trim_m: float | None) -> str | None:
        """A line that speaks of a trim which was not understood, or whose words go against its sign."""
        if found is None:
            return next(filter(speaks_of_a_trim, (*self.table.titles[-3:], *self.table.footnotes)), None)
        if self.whole and trim_m and found.bracketed and (found.bracketed == "stern") != (trim_m > 0):
            return next(filter(stated_trim, self.captions))
        return None

    def _sheet_trim(self) -> StatedTrim | None:
        found = trim_in_a_name(self.own_name)
        must_ask = self.among_numbered_sheets and self.answer("trim_m") is None
        answer = found and (self.setting("sheet_trims", seen=self.own_name) if must_ask else self.given("sheet_trims"))
        if not found or answer in (None, "no"):
            return None
        return StatedTrim(found.value, found.unit, "stern" if answer == "positive-by-stern" else "head")


def _no_number(cell: SourceCell) -> Message:
    if cell.text.startswith(UNPLACED):
        return msg("This row has a figure too few or too many, and nothing shows which. Mend the file.")
    if cell.value == NO_VALUE:
        return msg(
            "This formula was saved without its value. Open the workbook in a spreadsheet and save it again, "
            "or give cells.{address} in the mapping.",
            address=cell.address,
        )
    return msg(
        'A number is needed, not "{found}". Mend the file, or give cells.{address} in the mapping.',
        found=cell.text[:60],
        address=cell.address,
    )
