"""Text that is only ever plain text."""

from functools import lru_cache
from typing import Literal

from PySide6.QtCore import QRect, QSize, Qt
from PySide6.QtGui import QColor, QFont, QFontMetrics, QPainter, QPaintEvent
from PySide6.QtWidgets import QLabel, QSizePolicy, QWidget

from ..language import Words, on_language, tr
from ..theme import Tone, font, palette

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
# A figure this large has two lines for its remark.
_ROOMY_PX = 40


def restyle(widget: QWidget, name: str, value: object) -> None:
    """Change a property that the style sheet selects by."""
    if widget.property(name) != value:
        widget.setProperty(name, value)
        widget.style().unpolish(widget)
        widget.style().polish(widget)
        widget.update()


@lru_cache(maxsize=512)
def fitted_font(text: str, width: int, size_px: int, bold: bool = False, least_px: int = 10) -> QFont:
    """The largest font, up to `size_px`, in which the text fits on one line."""
    needed = QFontMetrics(font(size_px, bold)).horizontalAdvance(text)
    size = size_px if needed <= width else max(least_px, size_px * width // needed)
    while size > least_px and QFontMetrics(font(size, bold)).horizontalAdvance(text) > width:
        size -= 1
    return font(size, bold)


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


class Readout(QWidget):
    """An instrument's figure: its name above, and a remark below. The figure shrinks to fit, and is never cut."""

    def __init__(self, title: Words, size_px: int = 22) -> None:
        super().__init__()
        self._title: Words = title
        self._value: Words = "–"
        self._remark: Words = ""
        self._tone: Tone = ""
        self._size_px = size_px
        self.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Preferred)
        on_language(self, self._retranslate)

    def say(self, value: Words, remark: Words = "", tone: Tone = "", title: Words | None = None) -> None:
        said = (value, remark, tone, title or self._title)
        if said != (self._value, self._remark, self._tone, self._title):
            self._value, self._remark, self._tone, self._title = said
            self._retranslate()

    def text(self) -> str:
        return f"{tr(self._value)} {tr(self._remark)}".strip()

    def sizeHint(self) -> QSize:
        return QSize(4 * self._size_px, self._value_px() + 2 * self._line_px())

    def minimumSizeHint(self) -> QSize:
        return QSize(60, self.sizeHint().height())

    def paintEvent(self, event: QPaintEvent) -> None:
        colours, line, width = palette(), self._line_px(), self.width()
        lines = 2 if self._size_px >= _ROOMY_PX else 1
        tall = min(self.height() - (1 + lines) * line, 3 * self._value_px())
        top = (self.height() - tall - (1 + lines) * line) // 2
        with QPainter(self) as painter:
            for words, box, size, bold, colour in (
                (self._title, QRect(0, top, width, line), line * 3 // 4, False, colours.muted),
                (self._value, QRect(0, top + line, width, tall), tall * 5 // 6, True, colours.of(self._tone)),
                (self._remark, QRect(0, top + line + tall, width, lines * line), line * 3 // 4, False, colours.muted),
            ):
                wraps = lines > 1 and box.top() > top + line
                room = (width - self._size_px // 2) * (1.7 if wraps else 1)
                painter.setFont(fitted_font(tr(words), round(room), size, bold, 9))
                painter.setPen(QColor(colour))
                painter.drawText(
                    box, Qt.AlignmentFlag.AlignCenter | (Qt.TextFlag.TextWordWrap if wraps else 0), tr(words)
                )

    def _value_px(self) -> int:
        return self._size_px * 6 // 5

    def _line_px(self) -> int:
        return max(16, self._size_px // 2)

    def _retranslate(self) -> None:
        self.setAccessibleName(f"{tr(self._title)}: {self.text()}")
        self.update()
