"""One entry, as the master saw it."""

from collections.abc import Callable, Sequence
from functools import partial

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QGridLayout, QStackedWidget, QWidget
from shiboken6 import isValid

from loadicomp import Assessment, Vessel
from loadicomp.assessment import wording as results
from loadicomp.drawing.boat import boat_picture
from loadicomp.drawing.gz_plot import assessment_plot
from loadicomp.logbook import Logbook, wording
from loadicomp.logbook.opening import Opened
from loadicomp.logbook.verification import Fault, Verification
from loadicomp.reports.rows import CRITERION_HEADERS, WEIGHT_HEADERS, criterion_row, weight_rows
from loadicomp.text import Message, msg

from ..language import Words
from ..theme import TONES, Tone
from ..widgets import (
    Button,
    Callout,
    Card,
    Dialog,
    Label,
    PictureView,
    Segments,
    TableCell,
    TextTable,
    column,
    row,
    scrolling,
)
from .printing import Printer
from .verdict import VerdictLine


class EntryDialog(Dialog):
    """`correct` is offered only for an entry of the open vessel in this computer's own log.

    `recalculate` calls back with the verification that then holds this entry's result.
    """

    def __init__(
        self,
        parent: QWidget,
        log: Logbook,
        opened: Opened,
        attention: Sequence[Message],
        correct: Callable[[], object] | None,
        recalculate: Callable[[Callable[[Verification], object]], object] | None,
    ) -> None:
        entry, assessment = opened.entry, opened.details.assessment
        super().__init__(parent, wording.title(entry), width=900)
        self.verdict, printer = VerdictLine(), Printer(self)
        pages: dict[str, tuple[Message, QWidget]] = {"record": (msg("The record"), _record(opened, attention))}
        if assessment and opened.vessel:
            self.verdict.show_result(assessment, opened.details.flooding)
            self.body.addWidget(self.verdict)
        if assessment and opened.vessel and not opened.details.flooding:
            pages["boat"] = (msg("Boat and curve"), _boat(opened.vessel, assessment))
            pages["criteria"] = (msg("Criteria"), _criteria(assessment))
            pages["weights"] = (msg("Weights"), _weights(assessment))
            if assessment.damage:
                pages["damage"] = (msg("Damage cases"), _damage(assessment))
        stack = QStackedWidget()
        for _, page in pages.values():
            stack.addWidget(page)
        self.pages = Segments((key, name) for key, (name, _) in pages.items())
        self.pages.chosen.connect(lambda key: stack.setCurrentWidget(pages[key][1]))
        self._number, self._outcome = entry.number, Callout()
        self.body.addLayout(row(self.pages, None))
        self.body.addWidget(stack, 1)
        self.body.addWidget(self._outcome)
        if recalculate:
            self.keys.insertWidget(0, Button(msg("Recalculate"), partial(self._recalculate, recalculate)))
        self.pages.setVisible(len(pages) > 1)
        self.correct_key = Button(msg("Correct…"), self.accept)
        self.print_key = Button(msg("Print"), lambda: printer.print_entry(log, entry, ask=False))
        save_key = Button(msg("Save PDF…"), lambda: printer.print_entry(log, entry, ask=True, full=True))
        for key in (self.correct_key, save_key, self.print_key):
            self.keys.addWidget(key)
        self.correct_key.setVisible(correct is not None)
        if correct:
            self.accepted.connect(correct)
        self.add_key(msg("Close"), False, "primary")
        room = self.screen().availableGeometry()
        self.resize(min(1240, room.width() - 40), min(700, room.height() - 50))

    def _recalculate(self, recalculate: Callable[[Callable[[Verification], object]], object]) -> None:
        self._outcome.say(msg("Calculating again…"), "muted")
        recalculate(self._show_recalculation)

    def _show_recalculation(self, found: Verification) -> None:
        if not isValid(self):  # It was closed meanwhile.
            return
        outcomes: list[tuple[Sequence[Fault], Tone]] = [(found.differences, "bad"), (found.corrected, "warn")]
        if self._number in (found.calculated or ()):
            self._outcome.say(msg("A new calculation gives the recorded result."), "good")
        else:
            outcomes.append((found.faults, "bad"))
        for faults, tone in outcomes:
            for fault in faults:
                if fault.number == self._number:
                    self._outcome.say(fault.why, tone)


def _record(opened: Opened, attention: Sequence[Message]) -> QWidget:
    entry, assessment = opened.entry, opened.details.assessment
    warnings = (*(attention or opened.warnings), *(assessment.warnings if assessment else ()))
    named = [(msg("Vessel"), entry.vessel)] if entry.vessel else []
    left = column(
        *(Label(warning, "note", "warn") for warning in warnings),
        Card(
            *(Label(line, wrap=True) for line in opened.details.report),
            _grid([*named, *opened.particulars]),
            *([Label(results.standing(assessment.vessel), "small", wrap=True)] if assessment else []),
        ),
        Card(_grid(wording.proof(entry), small=True)),
        None,
    )
    intact = None if opened.details.flooding else assessment
    figures = [(Card(_grid(results.figures(intact), spacing=3), None), 2)] if intact else []
    return scrolling(row((left, 3), *figures))


def _grid(rows: Sequence[tuple[Words, Words]], small: bool = False, spacing: int = 6) -> QGridLayout:
    grid = QGridLayout()
    grid.setColumnStretch(1, 1)
    grid.setHorizontalSpacing(16)
    grid.setVerticalSpacing(spacing)
    for line, (name, value) in enumerate(rows):
        text = Label(value, "small" if small else "body", wrap=True)
        text.setTextInteractionFlags(Qt.TextInteractionFlag.TextSelectableByMouse)
        grid.addWidget(Label(name, "small" if small else "body", "muted"), line, 0, Qt.AlignmentFlag.AlignTop)
        grid.addWidget(text, line, 1)
    return grid


def _boat(vessel: Vessel, assessment: Assessment) -> QWidget:
    profile, section = PictureView(msg("The vessel as loaded")), PictureView(msg("The vessel as loaded"))
    profile.show_picture(partial(boat_picture, vessel, assessment, "profile"))
    section.show_picture(partial(boat_picture, vessel, assessment, "section"))
    plot = PictureView(msg("Static and dynamic stability"))
    plot.show_picture(partial(assessment_plot, assessment), assessment.summary)
    return Card(row((column(profile, section), 1), (plot, 1)))


def _criteria(assessment: Assessment) -> QWidget:
    table, rows = TextTable(msg("Criteria"), CRITERION_HEADERS, numeric=(1, 2)), list[list[TableCell | Words]]()
    for each in sorted(assessment.criteria, key=lambda each: each.status == "not-applicable"):
        *figures, result, rule = criterion_row(each)
        rows.append([*figures, TableCell(result, TONES[each.status]), rule])
    table.set_rows(rows)
    return Card(table)


def _weights(assessment: Assessment) -> QWidget:
    table = TextTable(msg("Weights"), WEIGHT_HEADERS, numeric=range(1, 6))
    table.set_rows(weight_rows(assessment.load))
    return Card(table)


def _damage(assessment: Assessment) -> QWidget:
    table = TextTable(msg("Damage cases"), results.DAMAGE_HEADERS, numeric=(2, 3))
    table.set_rows([results.damage_row(case) for case in results.worst_first(assessment.damage)])
    return Card(table)
