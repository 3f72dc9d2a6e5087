"""The verdict as a block of colour and shape, with the sentence that matters and the criterion under it."""

import re
from dataclasses import dataclass

from PySide6.QtCore import QPointF, QRect, QRectF, QSize, Qt
from PySide6.QtGui import (
    QColor,
    QFont,
    QFontMetrics,
    QMouseEvent,
    QPainter,
    QPainterPath,
    QPaintEvent,
    QPen,
    QPixmap,
    QPolygonF,
)
from PySide6.QtWidgets import QWidget

from loadicomp.text import Message

from .language import on_language, tr
from .theme import Tone, font, mixed, palette, palette_name
from .widgets import tell
from .widgets.painting import CENTRE, LEFT, WRAP, draw_text, elided, fitted_font

HEIGHT_PX = 72
_DETAIL_PX = 16
# A line never breaks between a number and its unit.
_AFTER_A_NUMBER = re.compile(r"(?<=\d) (?=\w{1,2}\b)")
_TONES: dict[str, Tone] = {"pass": "good", "caution": "warn", "fail": "bad"}


@dataclass(frozen=True)
class Answer:
    """`state` is "pass" (green), "caution" (amber) or "fail" (red); "undetermined", "checking" and "none" are grey.

    The `details` come second, in smaller type.
    """

    state: str
    symbol: str
    word: Message
    sentence: Message
    details: tuple[Message, ...] = ()

    @property
    def tone(self) -> Tone:
        return _TONES.get(self.state, "muted")


class Banner(QWidget):
    """Where all colours are one, a pass is a round outline, a caution a pointed block, a failure a square one, and
    no verdict a dashed outline."""

    def __init__(self, answer: Answer) -> None:
        super().__init__()
        self.answer = answer
        self._painted: tuple[object, QPixmap] = (None, QPixmap())
        on_language(self, self._retranslate)

    def say(self, answer: Answer) -> None:
        if answer != self.answer:
            self.answer = answer
            self._retranslate()

    def minimumSizeHint(self) -> QSize:
        return QSize(500, HEIGHT_PX)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        answer = self.answer
        tell(self, answer.word, "\n\n".join(map(tr, (answer.sentence, *answer.details))), answer.tone)

    def paintEvent(self, event: QPaintEvent) -> None:
        colours, answer = palette(), self.answer
        wide = min(3 * self.height() + 20, self.width() // 4 + 10)
        with QPainter(self) as painter:
            painter.drawPixmap(0, 0, self._face(wide))
            room = self.rect().adjusted(wide + 18, 2, -8, -3)
            if answer.details:
                line = QRect(room.x(), room.bottom() - _DETAIL_PX, room.width(), _DETAIL_PX)
                room.setBottom(line.top())
                detail = elided(self.accessibleDescription(), font(12), line.width())
                draw_text(painter, line, LEFT, detail, font(12), colours.muted)
            face, sentence = _fitted(_AFTER_A_NUMBER.sub("\u00a0", tr(answer.sentence)), room)
            draw_text(painter, room, LEFT | WRAP, sentence, face, colours.text)

    def _face(self, wide: int) -> QPixmap:
        """The frame and the word, which most edits leave as they are."""
        colours, answer, ratio = palette(), self.answer, self.devicePixelRatioF()
        look = (answer.state, answer.symbol, tr(answer.word), colours, self.size(), ratio)
        if look != self._painted[0]:
            tone = colours.amber if answer.state == "caution" else colours.of(answer.tone)
            face = QPixmap(self.size() * ratio)
            face.setDevicePixelRatio(ratio)
            face.fill(Qt.GlobalColor.transparent)
            with QPainter(face) as painter:
                painter.setRenderHint(QPainter.RenderHint.Antialiasing)
                painter.setPen(QPen(QColor(tone), 1))
                painter.setBrush(QColor(mixed(tone, colours.card, 0.1)))
                painter.drawRoundedRect(QRectF(self.rect()).adjusted(0.5, 0.5, -0.5, -0.5), 8, 8)
                self._paint_word(painter, QRectF(5, 5, wide, self.height() - 10), tone)
            self._painted = look, face
        return self._painted[1]

    def _paint_word(self, painter: QPainter, block: QRectF, tone: str) -> None:
        colours, state, day = palette(), self.answer.state, palette_name() == "day"
        solid = state in ("caution", "fail") or (state == "pass" and day)
        dashes = Qt.PenStyle.SolidLine if state in _TONES else Qt.PenStyle.DashLine
        painter.setPen(QPen(QColor(tone), 2, dashes))
        painter.setBrush(QColor(tone if solid else mixed(tone, colours.card, 0.16)))
        painter.drawPath(_outline(state, block))
        word = f"{self.answer.symbol} {tr(self.answer.word)}"
        face = fitted_font(word, round(block.width()) - 28, self.height() * 2 // 5, True)
        ink = colours.text if state == "caution" and day else colours.on_fill if solid else tone
        draw_text(painter, block, CENTRE, word, face, ink)

    def _retranslate(self) -> None:
        self.setAccessibleName(f"{tr(self.answer.word)}. {tr(self.answer.sentence)}")
        self.setAccessibleDescription(" ".join(map(tr, self.answer.details)))
        self.update()


def _outline(state: str, block: QRectF) -> QPainterPath:
    path, half = QPainterPath(), block.height() / 2
    if state == "caution":
        left, right, top, bottom, point = block.left(), block.right(), block.top(), block.bottom(), 0.6 * half
        upper = [(left, top + half), (left + point, top), (right - point, top), (right, top + half)]
        path.addPolygon(
            QPolygonF([QPointF(x, y) for x, y in (*upper, (right - point, bottom), (left + point, bottom))])
        )
        path.closeSubpath()
    else:
        radius = half if state == "pass" else 0
        path.addRoundedRect(block, radius, radius)
    return path


def _fitted(text: str, room: QRect) -> tuple[QFont, str]:
    """The largest letters in which it fits. What is too long even then is cut, and a touch shows the whole."""
    for size in (24, 21, 19, 17, 15, 13):
        metrics = QFontMetrics(font(size, True))
        if metrics.boundingRect(room, LEFT | WRAP, text).height() <= room.height() - 4:
            return font(size, True), text
    lines = room.height() // metrics.height()
    return font(13), elided(text, font(13), lines * (room.width() - 50))
