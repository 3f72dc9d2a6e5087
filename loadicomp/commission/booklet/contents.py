"""A booklet's figures, gathered before any page is laid out (high-speed craft 1.6.11.5, motor boats 12.1.5)."""

import os
from collections.abc import Callable, Iterator
from dataclasses import dataclass

from ...assessment import Assessment, assess
from ...files import InputError
from ...files.sheets import Sheet, read_sheet
from ...loading.standard import delivered_conditions
from ...rules import books_of
from ...rules.lightship import inclining_due
from ...text import Message, msg
from ...vessel import Vessel
from ...vessel.spec import SEA_WATER_T_M3
from ..hull_tables.grid import default_grid
from ..hull_tables.sheets import hull_tables
from ..inclining import INCLINING_FILE, Inclining, load_inclining
from .notes import ALWAYS, PARTICULARS, TOPICS, Notes, read_notes

# The report gives the lightship to a kilogram and a millimetre; the vessel's data may round it this much further.
_ROUNDED_T, _ROUNDED_M = 0.0051, 0.0051


@dataclass(frozen=True)
class Booklet:
    """`sheets` are by their keys in `[tables]`: the vessel's own, or else made from her hull."""

    vessel: Vessel
    notes: Notes
    conditions: tuple[Assessment, ...]
    inclining: Inclining | None
    sheets: dict[str, Sheet]
    water_density_t_m3: float
    table_warnings: tuple[Message, ...] = ()

    def wants(self, key: str) -> bool:
        """Whether her rules ask for that particular or topic."""
        return key in ALWAYS or any(key in book.booklet_keys for book in books_of(self.vessel.spec))

    @property
    def outstanding(self) -> tuple[Message, ...]:
        """What stands between this draft and one that can be submitted."""
        return (*self._lacking(), *self._of_the_lightship(), *self.table_warnings)

    def _lacking(self) -> Iterator[Message]:
        unsaid = tuple(key for key in (*PARTICULARS, *TOPICS) if self.wants(key) and self.notes.on(key) is None)
        if unsaid:
            yield msg("To be written in booklet.toml: {keys}.", keys=unsaid)
        if self.vessel.shapes is None:
            yield msg("Without a hull model, the lines plan and the table of offsets must be attached.")
        if not self.conditions:
            yield msg("The vessel has no standard conditions.")
        if failing := tuple(each.condition for each in self.conditions if each.verdict != "pass"):
            yield msg("These conditions do not pass: {names}.", names=failing)
        for key in ("cross_curves", "immersion_angles"):
            if key not in self.sheets:
                yield msg("The vessel's data lacks {key}.", key=f"tables.{key}")

    def _of_the_lightship(self) -> Iterator[Message]:
        stated = self.vessel.spec.lightship
        yield from inclining_due(self.vessel.spec)
        if self.inclining is None:
            yield msg("There is no inclining.toml, so the report of the inclining test must be attached.")
            return
        if self.inclining.verdict != "pass":
            yield self.inclining.summary
        found = self.inclining.lightship
        apart = max(abs(one - other) for one, other in zip(found.centre_m, stated.centre_m, strict=True))
        if abs(found.mass_t - stated.mass_t) > _ROUNDED_T or apart > _ROUNDED_M:
            yield msg("The lightship in vessel.toml is not the one that the inclining test gives.")


def compile_booklet(vessel: Vessel, progress: Callable[[int, int], None] = lambda done, total: None) -> Booklet:
    notes, conditions = read_notes(vessel), delivered_conditions(vessel)
    inclined = vessel.folder is not None and os.path.lexists(vessel.folder / INCLINING_FILE)
    inclining = load_inclining(vessel) if inclined else None
    assessments: list[Assessment] = []
    for condition in conditions.values():
        progress(len(assessments), len(conditions) + 1)
        assessments.append(assess(vessel, condition, cross_check=True))
    progress(len(conditions), len(conditions) + 1)
    if tables := vessel.tables:
        own = {key: getattr(tables, key) for key in ("hydrostatics", "cross_curves", "immersion_angles")}
        sheets = {key: table.sheet for key, table in own.items() if table}
        return Booklet(vessel, notes, tuple(assessments), inclining, sheets, tables.water_density_t_m3)
    try:
        made = hull_tables(vessel, default_grid(vessel), SEA_WATER_T_M3)
    except InputError as error:
        return Booklet(vessel, notes, tuple(assessments), inclining, {}, SEA_WATER_T_M3, (error.cause,))
    sheets = {key: read_sheet(content, key, "displacement_t") for key, content in made.files.items()}
    return Booklet(vessel, notes, tuple(assessments), inclining, sheets, SEA_WATER_T_M3, made.warnings)
