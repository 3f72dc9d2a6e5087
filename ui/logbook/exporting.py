"""An inspected period exported, and its findings printed."""

from datetime import datetime
from functools import partial
from pathlib import Path

from PySide6.QtWidgets import QWidget

from loadicomp.logbook import wording
from loadicomp.logbook.inspection import Inspection
from loadicomp.reports.log_export import Form, export
from loadicomp.text import Message, msg, sentences

from ..language import language
from ..theme import TONES
from ..widgets import Button, Callout, Dialog, Label, ask_save_path, row
from .printing import Printer
from .working import WorkBar

_FORMS: dict[Form, tuple[Message | str, Message, str]] = {
    "report": (msg("Inspection report"), msg("The findings, and exactly what was verified, as a PDF."), "pdf"),
    "file": (msg("Verifiable file"), msg("The entries themselves: open and verify them on any computer."), "sqlite"),
    "pdf": ("PDF", msg("A list to print."), "pdf"),
    "csv": ("CSV", msg("A table for a spreadsheet."), "csv"),
}


class ExportDialog(Dialog):
    def __init__(self, parent: QWidget, inspection: Inspection) -> None:
        period = wording.period_in_words(inspection.review.period)
        super().__init__(parent, msg("Export the log"), Label(period, "strong"), width=680)
        self._inspection = inspection
        self.bar, self.outcome = WorkBar(), Callout()
        self.form_keys: dict[Form, Button] = {}
        for form, (name, about, _) in _FORMS.items():
            self.form_keys[form] = key = Button(name, partial(self._export, form))
            key.setFixedWidth(200)
            self.body.addLayout(row(key, (Label(about, wrap=True), 1), spacing=14))
        self.body.addWidget(self.bar)
        self.body.addWidget(self.outcome)
        self.add_key(msg("Close"), True, "primary")
        self.finished.connect(self.bar.stop)

    def _export(self, form: Form) -> None:
        path = ask_save_path(self, msg("Export the log"), _file_name(form))
        if path:
            self.outcome.say(msg("Exporting…"), "muted")
            work = partial(export, self._inspection, {form: path}, language())
            refused = lambda error: self.outcome.say(error.message, "bad")  # noqa: E731
            self.bar.start(msg("Exporting…"), work, partial(self._written, path), refused)

    def _written(self, path: Path, _: None) -> None:
        genuine = self._inspection.conclusions[0]
        self.outcome.say(sentences([genuine.text, msg("Written: {file}", file=str(path))]), TONES[genuine.state])


def print_findings(printer: Printer, inspection: Inspection) -> None:
    chosen = language()
    printer.print_file(_file_name("report"), lambda path: export(inspection, {"report": path}, chosen))


def _file_name(form: Form) -> str:
    now = datetime.now()
    return f"inspection-{now:%Y-%m-%d-%H%M%S}.pdf" if form == "report" else f"log-{now.date()}.{_FORMS[form][2]}"
