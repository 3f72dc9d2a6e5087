"""The dialogue that exports a period."""

from datetime import date
from functools import partial
from pathlib import Path

from PySide6.QtWidgets import QWidget

from loadicomp.logbook import Logbook, Period, wording
from loadicomp.logbook.verification import Verification
from loadicomp.reports.log_export import Form, export
from loadicomp.text import Message, msg

from ..language import language
from ..theme import TONES
from ..widgets import Button, Dialog, Label, ask_save_path, row
from .working import WorkBar

_FORMS: dict[Form, tuple[Message | str, Message, str]] = {
    "file": (msg("Verifiable file"), msg("The entries themselves: open and verify them on any computer."), "sqlite"),
    "pdf": ("PDF", msg("A list to print."), "pdf"),
    "csv": ("CSV", msg("A table for a spreadsheet."), "csv"),
}


class ExportDialog(Dialog):
    def __init__(self, parent: QWidget, log: Logbook, period: Period) -> None:
        super().__init__(parent, msg("Export the log"), Label(wording.period_in_words(period), "strong"), width=680)
        self._log, self._period = log, period
        self.bar, self.outcome = WorkBar(), Label(role="note")
        self.form_keys: dict[Form, Button] = {}
        for form, (name, about, _) in _FORMS.items():
            self.form_keys[form] = key = Button(name, partial(self._export, form))
            key.setFixedWidth(200)
            self.body.addLayout(row(key, (Label(about, wrap=True), 1), spacing=14))
        self.body.addWidget(self.bar)
        self.body.addWidget(self.outcome)
        self.outcome.hide()
        self.add_key(msg("Close"), True, "primary")
        self.finished.connect(self.bar.stop)

    def _export(self, form: Form) -> None:
        path = ask_save_path(self, msg("Export the log"), f"log-{date.today()}.{_FORMS[form][2]}")
        if path:
            self.outcome.say(msg("Exporting…"), "muted")
            self.outcome.show()
            work = partial(export, self._log, {form: path}, self._period, language())
            refused = lambda error: self.outcome.say(error.message, "bad")  # noqa: E731
            self.bar.start(msg("Exporting…"), work, partial(self._written, path), refused)

    def _written(self, path: Path, found: Verification) -> None:
        said = wording.sentences([found.summary, msg("Written: {file}", file=str(path))])
        self.outcome.say(said, TONES[found.verdict])
