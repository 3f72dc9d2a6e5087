"""The dialogue in which an inspector gives the approver's key."""

from collections.abc import Sequence

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QWidget

from loadicomp import InputError
from loadicomp.logbook import Entry
from loadicomp.logbook.findings.approvers import read_approver
from loadicomp.text import msg

from ..widgets import Callout, Dialog, Label, TextField


class ApproverDialog(Dialog):
    """`given` carries the fingerprints; none where she empties the box."""

    given = Signal(list)

    def __init__(self, parent: QWidget, entries: Sequence[Entry], approvers: Sequence[str]) -> None:
        about = msg(
            "Anyone can seal data with a key of their own. Type the key's fingerprint as you have it from the "
            "approver, not from this log or its print-outs. Put a comma between two keys."
        )
        self._entries, self._refusal = entries, Callout()
        self._field = TextField(msg("Approver's key"), "XXXX-XXXX-XXXX-XXXX-XXXX-XXXX-XXXX-XXXX")
        parts = (Label(about, wrap=True), self._field, self._refusal, None)
        super().__init__(parent, msg("Approver's key"), *parts, width=760)
        self.add_key(msg("Cancel"), False)
        self.add_key(msg("Verify"), True, "primary")
        self._field.setText(", ".join(approvers))
        self._field.setFocus()

    def accept(self) -> None:
        try:
            keys = [read_approver(each, self._entries) for each in self._field.text().split(",") if each.strip()]
        except InputError as error:
            self._refusal.say(error.message, "warn")
        else:
            self.given.emit(keys)
            super().accept()
