"""The dialogue in which an inspector gives her anchors."""

from collections.abc import Sequence
from functools import partial
from pathlib import Path

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QWidget

from loadicomp import InputError
from loadicomp.assessment.wording import SYMBOLS
from loadicomp.logbook.anchors import HASH_LABEL, Anchor, read_anchor
from loadicomp.logbook.verification import AnchorCheck
from loadicomp.text import Message, Value, msg

from ..background import Job
from ..theme import TONES
from ..widgets import Button, Callout, Dialog, Label, TextField, ask_open_path, clear, column, row


class AnchorDialog(Dialog):
    """It only reads an anchor: the view verifies it, and shows here what came of it."""

    given = Signal(Anchor)
    forgotten = Signal()

    def __init__(self, parent: QWidget, checks: Sequence[AnchorCheck], folder: Path | None) -> None:
        about = msg(
            "An earlier print-out or export shows whether this is still the same log. Choose its file, scan its "
            "QR code, or type the first 32 characters of its line “Entry's hash”. One that was kept ashore proves "
            "most: a master who rebuilds the log can print anew."
        )
        self._field = TextField(HASH_LABEL, msg("Hash or QR text from a print-out"))
        self._checks, self._refusal = column(), Callout()
        typing = row((self._field, 1), Button(msg("Verify"), self._take_typed, "primary"))
        choosing = row(Button(msg("Choose a PDF or an export…"), self._ask_for_a_file), None)
        parts = (Label(about, wrap=True), choosing, typing, self._refusal, self._checks, None)
        super().__init__(parent, msg("Compare with a print-out"), *parts, width=760)
        self._reading, self._folder, self._submitted = Job(self), folder, ""
        self._forget_key = Button(msg("Forget the print-outs"), self.forgotten.emit)
        self.keys.insertWidget(0, self._forget_key)
        self.add_key(msg("Close"), True)
        self._field.returnPressed.connect(self._take_typed)
        self._field.setFocus()
        self.show_checks(checks)

    def show_checks(self, checks: Sequence[AnchorCheck]) -> None:
        """A slip stays in the box, to be put right."""
        clear(self._checks)
        self._refusal.hide()
        for check in checks:
            values: dict[str, Value] = {
                "symbol": SYMBOLS[check.state],
                "text": check.text,
                "source": check.anchor.brief,
            }
            self._checks.addWidget(Label(Message("{symbol} {text}\n{source}", values), "note", TONES[check.state]))
        if all(check.state != "undetermined" for check in checks) and self._field.text() == self._submitted:
            self._field.clear()
        self._forget_key.setVisible(bool(checks))

    def show_refusal(self, error: InputError) -> None:
        self._refusal.say(error.message, "warn")

    def _take_typed(self) -> None:
        self._take(self._field.text())

    def _ask_for_a_file(self) -> None:
        if path := ask_open_path(self, msg("Choose a PDF or an export…"), "*.pdf *.sqlite;;*", self._folder):
            self._take(str(path))

    def _take(self, given: str) -> None:
        self._submitted = self._field.text()
        self._refusal.say(msg("Verifying…"), "muted")
        self._reading.start(partial(read_anchor, given.strip()), self.given.emit, self.show_refusal)
