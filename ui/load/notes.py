"""Warnings, reminders and the rules' advice."""

from loadicomp.text import Message

from ..desk import Desk
from ..live import Delayed
from ..session import READ_HER_AGAIN, Session, has_readings
from ..verdict import record_state
from ..widgets import column, scrolling
from ..widgets.lines import LabelList, Line


class NotesPanel(Delayed):
    def __init__(self, session: Session, desk: Desk) -> None:
        super().__init__(session)
        self._desk = desk
        self._list = LabelList("note", spacing=4)
        area = scrolling(column(self._list, None, spacing=0))
        area.setMinimumHeight(32)
        column(area, on=self)
        session.record_changed.connect(self.refresh)
        desk.notes_changed.connect(self.refresh)

    def _unconfirmed(self) -> tuple[Message, ...]:
        dropped = self.session.former_readings and not has_readings(self.session.condition)
        return (READ_HER_AGAIN,) if dropped else ()

    def refresh(self) -> None:
        assessment = self.session.assessment
        record, record_tone = record_state(self.session)
        warnings, advice = (assessment.warnings, assessment.advice) if assessment else ((), ())
        notes: list[Line] = [
            *(
                (Message("⚠ {text}", {"text": text}), "warn")
                for text in (*self._unconfirmed(), *warnings, *self._desk.notes)
            ),
            *([(record, record_tone)] if record_tone == "warn" else []),
            *((text, "muted") for text in advice),
        ]
        self._list.say(notes)
