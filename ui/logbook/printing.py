"""An entry's PDF, written off the interface thread and opened in the system's viewer."""

from contextlib import suppress
from pathlib import Path

from PySide6.QtWidgets import QWidget

from loadicomp.files.places import data_folder
from loadicomp.logbook import Entry, Logbook
from loadicomp.text import msg

from ..background import Job
from ..language import language
from ..widgets import ask_save_path, show_file, tell


class Printer:
    def __init__(self, owner: QWidget) -> None:
        self._owner, self._job = owner, Job(owner)

    def print_entry(self, log: Logbook, entry: Entry, ask: bool) -> None:
        """Unless the user is asked where, it goes to the folder `printouts`: printing is then a single touch."""
        chosen = language()
        name = f"entry-{entry.number}-{entry.hash[:8]}-{chosen}.pdf"
        path = ask_save_path(self._owner, msg("Save PDF…"), name) if ask else data_folder() / "printouts" / name
        if path is None:
            return

        def write() -> Path:
            from loadicomp.reports.departure import print_recorded

            with suppress(OSError):  # Writing says what is wrong.
                path.parent.mkdir(parents=True, exist_ok=True)
            print_recorded(path, log, entry, chosen)
            return path

        def written(_: Path) -> None:
            if ask or not show_file(path):
                tell(self._owner, msg("Print"), msg("Written: {file}", file=str(path)))

        self._job.start(write, written, lambda error: tell(self._owner, msg("Print"), error.message, "bad"))
