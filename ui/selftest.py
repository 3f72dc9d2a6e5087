"""The self-test: the vessel's test conditions against their stored results."""

from collections.abc import Callable
from pathlib import Path

from PySide6.QtWidgets import QWidget

from loadicomp import InputError, Vessel
from loadicomp.assessment import wording
from loadicomp.commission.selftest import SelfTest, record_selftest, run_selftest
from loadicomp.commission.selftest import wording as words
from loadicomp.logbook import Entry
from loadicomp.text import Message, msg, sentences
from loadicomp.vessel.folder import refuse_in_sealed_folder

from .background import Job
from .language import language
from .theme import TONES
from .widgets import Button, Choice, Dialog, Label, TextTable, ask_save_path, show_file, tell


class SelfTestDialog(Dialog):
    """It runs as it opens, and leaves the working condition alone. `test` is None until it is done."""

    def __init__(self, parent: QWidget, vessel: Vessel, recorded: Callable[[], object]) -> None:
        self.outcome, self.notes = Label(msg("Calculating…"), "note"), Label(role="small", wrap=True)
        self._part = Choice(msg("Test conditions"))
        self.lines = TextTable(msg("Self-test"), words.COMPARISON_HEADERS, numeric=range(1, 5), row_px=28)
        super().__init__(parent, msg("Self-test"), self.outcome, self._part, (self.lines, 1), self.notes, width=900)
        self.resize(900, min(640, self.screen().availableGeometry().height() - 50))
        self._vessel, self._recorded, self._job = vessel, recorded, Job(self)
        self.test: SelfTest | None = None
        self._entry: Entry | None = None
        self.print_key = Button(msg("Print…"), self._print)
        self.print_key.setEnabled(False)
        self.keys.addWidget(self.print_key)
        self.add_key(msg("Close"), True, "primary")
        self._part.chosen.connect(self._show_part)
        self._job.start(lambda: _run(vessel), self._show, lambda error: self.outcome.say(error.message, "bad"))

    def _show(self, done: tuple[SelfTest, Entry | None, list[Message]]) -> None:
        self.test, self._entry, notes = done
        test = self.test
        self.outcome.say(_marked(test.verdict, wording.VERDICTS[test.verdict], test.summary), TONES[test.verdict])
        self.notes.say(sentences([*notes, *test.notes]))
        parts = [
            (str(number), _marked(each.verdict, each.assessment.condition, each.summary))
            for number, each in enumerate(test.conditions)
        ]
        self._part.set_options([*parts, ("", msg("Installation test"))] if parts else [])
        first = next((number for number, each in enumerate(test.conditions) if each.verdict != "pass"), 0)
        for widget in (self._part, self.lines):
            widget.setVisible(bool(parts))
        if parts:
            self._part.choose(str(first))
        else:
            self.body.addStretch(1)
        self.print_key.setEnabled(True)
        self._recorded()

    def _show_part(self, key: str) -> None:
        if self.test and key:
            lines = [line for line in self.test.conditions[int(key)].comparisons if line.principal or not line.agrees]
            lines.sort(key=lambda line: line.agrees)
            self.lines.set_rows([words.comparison_row(line) for line in lines], words.COMPARISON_HEADERS)
        elif self.test and self.test.installation:
            self.lines.set_rows(words.installation_rows(self.test.installation), words.INSTALLATION_HEADERS)

    def _print(self) -> None:
        test, entry, vessel, chosen = self.test, self._entry, self._vessel, language()

        def write(path: Path, test: SelfTest) -> Path:
            from loadicomp.reports.selftest import write_selftest_pdf

            refuse_in_sealed_folder(path, vessel)
            write_selftest_pdf(path, test, chosen, entry)
            return path

        if test and (path := ask_save_path(self, msg("Self-test"), "self-test.pdf")):
            self._job.start(
                lambda: write(path, test), show_file, lambda error: tell(self, msg("Self-test"), error.message, "bad")
            )


def _run(vessel: Vessel) -> tuple[SelfTest, Entry | None, list[Message]]:
    """A log that cannot be written does not hide the result."""
    test = run_selftest(vessel)
    try:
        receipt = record_selftest(vessel, test)
    except InputError as error:
        return test, None, [msg("The self-test is not in the log. {why}", why=error.message)]
    if receipt is None:
        return test, None, []
    logged = msg("The self-test is entry {number} in the log.", number=receipt.entry.number)
    return test, receipt.entry, [logged, *receipt.warnings]


def _marked(verdict: str, title: Message, why: Message) -> Message:
    return Message("{symbol} {title}. {why}", {"symbol": wording.SYMBOLS[verdict], "title": title, "why": why})
