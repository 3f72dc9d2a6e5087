"""Long work on a log, with a progress bar."""

from collections.abc import Callable
from typing import TypeVar

from PySide6.QtCore import QTimer
from PySide6.QtWidgets import QProgressBar

from loadicomp import InputError
from loadicomp.abandoning import Abandoned
from loadicomp.logbook.copies import Progress

from ..background import Job
from ..language import Words, tr

T = TypeVar("T")


class WorkBar(QProgressBar):
    """Seen only while it works. New work stops the work before it, so a long recalculation never holds up the next."""

    def __init__(self) -> None:
        super().__init__()
        self._job, self._state = Job(self), [0, 0]
        self._timer = QTimer(self, interval=100)
        self._timer.timeout.connect(self._follow)
        self.setFixedHeight(10)
        self.setTextVisible(False)
        self.hide()

    @property
    def busy(self) -> bool:
        return self._job.busy

    def start(
        self,
        name: Words,
        work: Callable[[Progress], T],
        done: Callable[[T], object],
        refused: Callable[[InputError], object],
    ) -> None:
        self._state = state = [0, 0]

        def progress(count: int, total: int) -> None:
            if self._state is not state:
                raise Abandoned
            state[:] = count, total

        self.setAccessibleName(tr(name))
        self._job.start(lambda: work(progress), done, refused)
        self._timer.start()
        self._follow()

    def stop(self) -> None:
        self._state = [0, 0]
        self._job.cancel()

    def _follow(self) -> None:
        count, total = self._state
        self.setMaximum(1000 if total else 0)
        self.setValue(1000 * count // total if total else 0)
        self.setVisible(self.busy)
        if not self.busy:
            self._timer.stop()
