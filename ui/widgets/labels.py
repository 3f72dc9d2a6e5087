"""Text that is only ever plain text."""

from typing import Literal

from PySide6.QtCore import QRect, QSize, Qt
from PySide6.QtGui import QPainter, QPaintEvent
from PySide6.QtWidgets import QLabel, QSizePolicy, QWidget

from ..language import Words, on_language, tr
from ..theme import Tone, font, palette
from .painting import CENTRE, draw_text, fitted_font

Role = Literal["body", "strong", "small", "heading", "title", "big", "note"]
_FONTS: dict[Role, tuple[int, bool]] = {
    "body": (14, False),
    "strong": (14, True),
    "small": (12, False),
    "heading": (12, True),
    "title": (19, True),
    "big": (28, True),
    "note": (13, False),
}
_FIGURE_PX, _FIGURE_LINE_PX, _LINE_PX = 18, 21, 16


def restyle(widget: QWidget, name: str, value: object) -> None:
    """Change a property that the style sheet selects by."""
    if widget.property(name) != value:
        widget.setProperty(name, value)
        widget.style().unpolish(widget)
        widget.style().polish(widget)
        widget.update()


class Label(QLabel):
    """A "note" is a tinted box for a warning or a refusal."""

    def __init__(self, words: Words = "", role: Role = "body", tone: Tone = "", wrap: bool = False) -> None:
        super().__init__()
        self._words = words
        self._capitals = role == "heading"
        self.setTextFormat(Qt.TextFormat.PlainText)
        self.setWordWrap(wrap or role == "note")
        self.setProperty("role", role)
        self.setProperty("tone", tone)
        self.setFont(font(*_FONTS[role]))
        on_language(self, self._retranslate)

    def say(self, words: Words, tone: Tone | None = None) -> None:
        if words != self._words:
            self._words = words
            self._retranslate()
        if tone is not None:
            restyle(self, "tone", tone)

    def _retranslate(self) -> None:
        self.setText(tr(self._words).upper() if self._capitals else tr(self._words))


class Callout(Label):
    """Seen only while it has something to say."""

    def __init__(self, role: Role = "note", tone: Tone = "") -> None:
        super().__init__("", role, tone, wrap=True)
        self.hide()

    def say(self, words: Words, tone: Tone | None = None) -> None:
        super().say(words, tone)
        self.setVisible(bool(words))


class Readout(QWidget):
    """An instrument's figure: its name above, and a remark below. The figure shrinks to fit, and is never cut."""

    def __init__(self, title: Words) -> None:
        super().__init__()
        self._title: Words = title
        self._value: Words = "–"
        self._remark: Words = ""
        self._tone: Tone = ""
        self.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Preferred)
        on_language(self, self._retranslate)

    def say(self, value: Words, remark: Words = "", tone: Tone = "") -> None:
        if (value, remark, tone) != (self._value, self._remark, self._tone):
            self._value, self._remark, self._tone = value, remark, tone
            self._retranslate()

    def text(self) -> str:
        return f"{tr(self._value)} {tr(self._remark)}".strip()

    def sizeHint(self) -> QSize:
        return QSize(4 * _FIGURE_PX, _FIGURE_LINE_PX + 2 * _LINE_PX)

    def minimumSizeHint(self) -> QSize:
        return QSize(60, self.sizeHint().height())

    def paintEvent(self, event: QPaintEvent) -> None:
        colours, line, width = palette(), _LINE_PX, self.width()
        tall = min(self.height() - 2 * line, 3 * _FIGURE_LINE_PX)
        top = (self.height() - tall - 2 * line) // 2
        with QPainter(self) as painter:
            for words, box, size, bold, colour in (
                (self._title, QRect(0, top, width, line), 12, False, colours.muted),
                (self._value, QRect(0, top + line, width, tall), tall * 5 // 6, True, colours.of(self._tone)),
                (self._remark, QRect(0, top + line + tall, width, line), 12, False, colours.muted),
            ):
                face = fitted_font(tr(words), width - _FIGURE_PX // 2, size, bold, 9)
                draw_text(painter, box, CENTRE, tr(words), face, colour)

    def _retranslate(self) -> None:
        self.setAccessibleName(f"{tr(self._title)}: {self.text()}")
        self.update()
