"""One table of a source file, whose columns are given in the program's own units and axes."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from ...files import InputError
from ...files.sheets import cell_place
from ...lazy import cached_property
from ...text import Message, msg
from ...vessel.tables import Array
from . import asking
from .cells import doubtful_cell, figure
from .columns import OPENING, Column, answered, fits, kind_of, readings, settled
from .headers import parse_header, plain
from .layout import Block
from .mapping import Answers, Kind
from .questions import Interview, Question
from .titles import stated_trim
from .vocabulary import DIMENSIONS, IGNORE, UNITS, USED, USUAL_SPELLINGS, USUAL_UNITS

STATIONS = {"aft-perpendicular": 0.0, "amidships": 0.5, "forward-perpendicular": 1.0}
_LETTERS = {"lcb": "fa", "lcf": "fa", "x": "fa", "y": "sp", "trim": "af"}


class Source:
    """Where a question is left open a stand-in is used, to find the next questions; the table is then not `whole`."""

    def __init__(self, block: Block, interview: Interview, length_m: float, openings: dict[str, str]) -> None:
        self.block, self.name, self.length_m = block, block.name, length_m
        self._interview, self._openings = interview, openings
        self.whole = True
        self.settings: dict[str, Any] = {}
        self.notes: list[Message] = []
        self.columns: dict[int, Column] = {}
        self._known: tuple[object, list[Answers]] = (None, [])

    @property
    def _sections(self) -> list[Answers]:
        mapping = self._interview.mapping
        if self._known[0] is not mapping:
            self._known = mapping, [*mapping.sections(self.name), mapping]
        return self._known[1]

    def given(self, key: str, stated: Any = None) -> Any:
        """The table's own section comes first, then what the file itself has `stated`, then the general answer."""
        *own, general = (getattr(section, key) for section in self._sections)
        value = next((value for value in (*own, stated, general) if value is not None), None)
        if value is not None:
            self.settings[key] = value
        return value

    def setting(self, key: str, stated: Any = None, seen: Message | str = "") -> Any:
        """`seen` is what in the table may help the user to answer."""
        if self.given(key, stated) is None:
            question, stand_in = asking.question(key, self.name, seen)
            if not self._interview.put(question):
                self.whole = False
                return stand_in
        return self.given(key, stated)

    @cached_property
    def kind(self) -> Kind:
        headers = {place: parse_header(text) for place, text in self.block.headers.items()}
        named = {place: column for place in headers if (column := self._named(place))}
        found = kind_of([headers[place] for place in headers.keys() - named], named.values(), self._openings)
        kind: Kind = self.setting("kind", found, ", ".join(filter(None, self.block.headers.values()))[:200])
        self.settings.pop("kind", None)
        return kind

    def identify_columns(self) -> None:
        filled = {place for row in self.block.rows for place, cell in row.items() if cell.is_figure}
        worded = {place for row in self.block.rows for place, cell in row.items() if not cell.is_nothing}
        possible: dict[int, list[Column] | None] = {}
        for place, text in self.block.headers.items():
            named = self._named(place)
            possible[place] = [named] if named else readings(parse_header(text), self.kind, self._openings)
        taken = {found[0].quantity for found in possible.values() if found and len(found) == 1}
        for place, found in possible.items():
            is_angle = self.kind == "immersion-angles" and self.block.headers[place]
            if found == [] or (place not in filled and not (found and (is_angle or place in worded))):
                continue
            header = parse_header(self.block.headers[place])
            column = self._named(place) or (settled(header, found, taken) if found else None)
            choices = [each.written for each in found] if found else self._still_wanted(header.unit, taken)
            if not column and choices and (found or self.given("unknown_columns") != "ignore"):
                stand_in = next((each for each in found or () if each.quantity not in taken), None)
                column = self._ask_about(place, choices, stand_in)
            self._keep(place, column)
        self._settle_twins()

    def _keep(self, place: int, column: Column | None) -> None:
        if column and column.quantity in (*USED[self.kind], OPENING):
            self.columns[place] = column

    def _still_wanted(self, unit: str, taken: set[str]) -> list[str]:
        """What an unknown column could be, by its unit."""
        free = [each for each in USED[self.kind] if each not in taken or each == "lever"]
        choices = [each for each in free if unit not in UNITS or fits(each, unit)]
        if self.kind == "immersion-angles" and (unit not in UNITS or fits(OPENING, unit)):
            choices += [f"{OPENING} {each}" for each in dict.fromkeys(self._openings.values()) or ["ID"]]
        return choices

    def _named(self, place: int) -> Column | None:
        """By its number, as "#3", or else by its header."""
        text = self.block.headers.get(place, "")
        for section in self._sections:
            # Two headers may differ in their letter case alone, as r and R do.
            alike = [key for key in section.columns if key not in self.block.headers.values() and key[0] != "#"]
            for key in (f"#{place + 1}", text, *(key for key in alike if plain(key) == plain(text) != "")):
                if key in section.columns:
                    try:
                        return answered(section.columns[key], parse_header(text))
                    except InputError as error:
                        raise InputError(error.cause, str(self._interview.path), f'columns."{key}"') from error
        return None

    def _ask_about(
        self, place: int, choices: list[str], stand_in: Column | None, by_number: bool = False
    ) -> Column | None:
        text = self.block.headers[place]
        keys = ("tables", self.name, "columns", f"#{place + 1}") if by_number or not plain(text) else ("columns", text)
        values = [row[place].text for row in self.block.rows if place in row] or ["–"]
        about = asking.about_a_column(self.name, place + 1, text, values[0], values[-1], twin=by_number)
        if self._interview.put(
            Question(keys, about, (*choices, IGNORE)), lambda typed: answered(typed, parse_header(text))
        ):
            return self._named(place)
        self.whole = False
        return stand_in

    def _settle_twins(self) -> None:
        """Of two columns for one quantity, the user says which is meant, unless they are the same."""

        def is_still(place: int, meaning: object) -> bool:
            return place in self.columns and (self.columns[place].quantity, self.columns[place].detail) == meaning

        groups: dict[object, list[int]] = {}
        for place, column in self.columns.items():
            groups.setdefault((column.quantity, column.detail), []).append(place)
        for meaning, places in groups.items():
            contents = {tuple(row[place].value if place in row else "" for row in self.block.rows) for place in places}
            for place in places if len(contents) > 1 else ():
                numbered = any(f"#{place + 1}" in section.columns for section in self._sections)
                if not numbered and sum(is_still(each, meaning) for each in places) > 1:
                    meant = self._ask_about(place, [self.columns[place].written], self.columns[place], by_number=True)
                    del self.columns[place]
                    self._keep(place, meant)
            others = [place for place in places if is_still(place, meaning)][1:]
            if others and len(contents) > 1 and self.whole:
                raise self.refusal(msg("This is given twice."), None, others[0])
            for place in others:
                del self.columns[place]

    def place_of(self, quantity: str) -> int | None:
        return next((place for place, column in self.columns.items() if column.quantity == quantity), None)

    def refusal(self, cause: Message, row: int | None = None, place: int | None = None) -> InputError:
        header = self.block.headers.get(place, "") if place is not None else ""
        if row is None:
            return InputError(cause, self.name, header)
        return InputError(cause, self.name, cell_place(self.line(row, place), header or str((place or 0) + 1)))

    def line(self, row: int, place: int | None = None) -> int:
        cells = self.block.rows[row]
        return (cells[place] if place in cells else next(iter(cells.values()))).line

    def missing(self, quantity: str) -> InputError:
        cause = msg(
            'No column gives "{quantity}". If one does, name it under [columns] in the mapping.', quantity=quantity
        )
        return self.refusal(cause)

    def needed(self, quantity: str) -> Array:
        values = self.values(quantity)
        if values is None:
            raise self.missing(quantity)
        return self.filled(values, self.place_of(quantity))

    def filled(self, values: Array, place: int | None) -> Array:
        if np.isnan(values).any():
            raise self.refusal(msg("This cell is empty."), int(np.isnan(values).argmax()), place)
        return values

    def values(self, quantity: str) -> Array | None:
        place = self.place_of(quantity)
        return None if place is None else self.at(place)

    def at(self, place: int) -> Array:
        """An empty cell is NaN."""
        column = self.columns[place]
        numbers, lettered = self._figures(place)
        values = self.in_own_units(numbers, column.quantity, column.unit)
        finite = numbers[~np.isnan(numbers)]
        seen = asking.range_seen(self.block.headers[place], finite.min(initial=np.inf), finite.max(initial=-np.inf))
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
            own = self.setting if "draught_origin" in column.stated else self.given
            origin = own("draught_origin")
            values += self.z_origin_m if origin is None else 0.0 if origin == "baseline" else origin
        elif column.quantity in ("kb", "km", "kml", "z"):
            values += self.z_origin_m
        return values

    @property
    def z_origin_m(self) -> float:
        origin = self.setting("z_origin")
        return 0.0 if origin == "baseline" else float(origin)

    def in_own_units(self, numbers: Array, quantity: str, unit: str) -> Array:
        dimension = DIMENSIONS.get(quantity, "angle")
        if not unit and dimension != "angle" and np.nan_to_num(numbers).any():
            unit = USUAL_UNITS[self.setting("units")][dimension]
        found, size = UNITS.get(unit, (dimension, 1.0))
        if quantity == "trim" and found == "angle":
            return self.length_m * np.tan(np.radians(numbers * size))
        return numbers * size

    @cached_property
    def _decimal_sign(self) -> str | None:
        doubt = doubtful_cell(row[place] for row in self.block.rows for place in self.columns if place in row)
        sign = (
            self.setting("decimal_sign", seen=f"{doubt.address}: {doubt.text}") if doubt else self.given("decimal_sign")
        )
        return {"point": ".", "comma": ","}.get(sign)

    def _figures(self, place: int) -> tuple[Array, NDArray[np.bool_]]:
        """The numbers as written, and which of them have a letter that settles their sign."""
        letters = _LETTERS.get(self.columns[place].quantity, "")
        numbers, lettered = np.full(len(self.block.rows), np.nan), np.zeros(len(self.block.rows), dtype=bool)
        for row, cells in enumerate(self.block.rows):
            cell = cells.get(place)
            if cell is None or cell.is_nothing:
                continue
            found = figure(cell.value, self._decimal_sign)
            if found and found[1] == USUAL_SPELLINGS.get(self.columns[place].unit):
                found = found[0], ""
            if found is None or found[1] not in letters or (found[1] and found[0] < 0):
                cause = msg(
                    'A number is needed, not "{found}". Mend the file, or give cells.{address} in the mapping.',
                    found=cell.text[:60],
                    address=cell.address,
                )
                raise self.refusal(cause, row, place)
            numbers[row], lettered[row] = -found[0] if found[1] and found[1] == letters[1] else found[0], bool(found[1])
        return numbers, lettered

    @property
    def captions(self) -> list[str]:
        """Its titles from the nearest up, then its sheet's name and its file's."""
        file, _, sheet = (self.name.rpartition("#")[0] if self.block.one_of_several else self.name).partition("/")
        stem = file.rpartition(".")[0] or file
        return [*reversed(self.block.titles), *filter(None, (sheet, stem))]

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
        found = next(filter(None, map(stated_trim, self.captions)), None)
        stated = None
        if found and not any(section.trim_m is not None for section in self._sections[:-1]):
            stated = float(self.in_own_units(np.array([found.value]), "trim", found.unit)[0])
            if stated and (found.toward or self.setting("trim_positive", seen=f"{found.value:g}")) == "head":
                stated = -stated
        return np.full(len(self.block.rows), round(self.setting("trim_m", stated), 4) + 0.0)
