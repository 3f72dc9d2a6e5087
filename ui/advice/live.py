"""A panel whose answer is always of the present load: it is wiped when that changes, and found anew if in sight."""

import time
from collections.abc import Callable, Iterator
from functools import partial
from typing import TypeVar

from PySide6.QtGui import QHideEvent, QShowEvent
from PySide6.QtWidgets import QWidget

from loadicomp import Condition, InputError
from loadicomp.advice.trials import Trials
from loadicomp.text import Message, msg

from ..background import Job
from ..session import Session
from ..theme import Tone
from ..widgets import Callout

T = TypeVar("T")
WORKING = msg("Working it out…")
_PAUSE_MS = 60
_BATCH_S = 0.5


class LivePanel(QWidget):
    """A subclass gives `wipe` and `work`, shows `status`, and calls `follow` once it is built."""

    def __init__(self, session: Session) -> None:
        super().__init__()
        self.session = session
        self.status = Callout(tone="muted")
        self._job = Job(self, _PAUSE_MS, abandons=True)
        self._answered: object = None

    @property
    def busy(self) -> bool:
        return self._job.busy

    def follow(self) -> None:
        self.session.assessed.connect(self._on_assessed)
        self.refresh()

    def wipe(self) -> None:
        raise NotImplementedError

    def work(self, trials: Trials, condition: Condition) -> None:
        raise NotImplementedError

    def refresh(self) -> None:
        session = self.session
        self._drop()
        self.wipe()
        self.say(session.problem or "", "warn")
        if self.isVisible():
            self._answered = self._question()
            if session.vessel and not session.problem:
                self.work(Trials(session.vessel, session.method), session.condition)

    def say(self, words: Message | str, tone: Tone = "muted") -> None:
        self.status.say(words, tone)

    def start(self, work: Callable[[], T], done: Callable[[T], object]) -> None:
        def finished(result: T) -> None:
            self.say("")
            done(result)

        self.say(WORKING)
        self._job.start(work, finished, self._refused)

    def stream(self, items: Iterator[T], arrived: Callable[[list[T]], object], ended: Callable[[], object]) -> None:
        """For answers that take seconds each: they are shown as they come."""

        def deliver(batch: tuple[list[T], bool]) -> None:
            arrived(batch[0])
            if batch[1]:
                ended()
            else:
                self.stream(items, arrived, ended)

        self.start(partial(_batch, items), deliver)

    def showEvent(self, event: QShowEvent) -> None:
        super().showEvent(event)
        self._on_assessed()

    def hideEvent(self, event: QHideEvent) -> None:
        super().hideEvent(event)
        if self.busy:
            self._drop()

    def _question(self) -> object:
        return (
            self.session.vessel,
            self.session.condition,
            self.session.method,
            self.session.unfinished,
            self.session.problem,
        )

    def _on_assessed(self) -> None:
        if self._question() != self._answered:
            self.refresh()

    def _drop(self) -> None:
        self._job.cancel()
        self._answered = None

    def _refused(self, error: InputError) -> None:
        self.say(error.cause, "bad")


def _batch(items: Iterator[T]) -> tuple[list[T], bool]:
    """What comes within a moment, and whether that was all."""
    batch, until = [], time.monotonic() + _BATCH_S
    for item in items:
        batch.append(item)
        if time.monotonic() > until:
            return batch, False
    return batch, True
