"""An error that nobody foresaw: it is reported and kept, and no verdict stays on the screen."""

import datetime
import sys
import traceback
from contextlib import suppress
from types import TracebackType

from PySide6.QtCore import QObject, Qt, Signal
from PySide6.QtWidgets import QWidget
from shiboken6 import isValid

from loadicomp.files.places import data_folder
from loadicomp.text import msg
from loadicomp.version import PROGRAM, VERSION

from .session import Session
from .widgets import Dialog, tell

_LONGEST_FILE_BYTES = 1_000_000


def report_errors(window: QWidget, session: Session) -> None:
    sys.excepthook = _Reporter(window, session).catch


class _Reporter(QObject):
    """It acts from the event loop, because the error may have come from the middle of a repaint."""

    _caught = Signal(str)

    def __init__(self, window: QWidget, session: Session) -> None:
        super().__init__(window)
        self._window, self._session = window, session
        self._file = data_folder() / "errors.txt"
        self._dialog: Dialog | None = None
        self._caught.connect(self._report, Qt.ConnectionType.QueuedConnection)

    def catch(self, kind: type[BaseException], error: BaseException, trace: TracebackType | None) -> None:
        if issubclass(kind, KeyboardInterrupt):
            self._window.close()
            return
        with suppress(OSError):
            self._file.parent.mkdir(parents=True, exist_ok=True)
            full = self._file.exists() and self._file.stat().st_size > _LONGEST_FILE_BYTES
            with self._file.open("w" if full else "a", encoding="utf-8", errors="replace") as file:
                print(datetime.datetime.now().astimezone().isoformat(timespec="seconds"), PROGRAM, VERSION, file=file)
                traceback.print_exception(kind, error, trace, file=file)
        if isValid(self):
            self._caught.emit(f"{kind.__name__}: {error}"[:300])

    def _report(self, error: str) -> None:
        why = msg("The program met an unexpected error, so it gives no verdict.")
        # Once is enough, and a view that fails on hearing of it would otherwise do so for ever.
        if self._session.refusal("") == why:
            return
        self._session.break_down(why)
        if self._dialog is None or not isValid(self._dialog):
            details = msg(
                "Your load is kept. If this happens again, use the stability booklet, and send the file {file} "
                "to whoever supplied the program. ({error})",
                file=str(self._file),
                error=error,
            )
            self._dialog = tell(self._window, why, details, "bad")
