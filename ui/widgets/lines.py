"""Lines of text that change several times a second."""

from collections.abc import Sequence

from PySide6.QtWidgets import QWidget

from ..language import Words
from ..theme import Tone
from .labels import Callout, Role
from .layout import column

Line = tuple[Words, Tone]


class LabelList(QWidget):
    """Its labels are used again, so that nothing is laid out anew while only the figures change."""

    def __init__(self, role: Role = "body", spacing: int = 6) -> None:
        super().__init__()
        self._role: Role = role
        self._labels: list[Callout] = []
        self._body = column(spacing=spacing, on=self)

    def say(self, lines: Sequence[Line]) -> None:
        while len(self._labels) < len(lines):
            self._labels.append(Callout(self._role))
            self._body.addWidget(self._labels[-1])
        for number, label in enumerate(self._labels):
            label.say(*lines[number] if number < len(lines) else ("", None))
