"""The emergency's banner, which stands in place of the verdict above every view. It is never green."""

import re
from collections.abc import Callable

from PySide6.QtCore import QRectF
from PySide6.QtGui import QColor, QFontMetrics, QMouseEvent, QPainter, QPaintEvent, QPen
from PySide6.QtWidgets import QSizePolicy, QWidget

from loadicomp.emergency import wording
from loadicomp.text import Message, msg, sentences

from ..language import on_language, tr
from ..theme import Tone, font, mixed, palette
from ..widgets import Button, column, row, tell
from ..widgets.painting import CENTRE, LEFT, WRAP, draw_text, fitted_font
from .state import Emergency

_HEIGHT_PX, _BLOCK_PX = 96, 230
_BEFORE_UNIT = re.compile(r"(?<=\d) (?=m\b)")
_TITLE = msg("EMERGENCY")


def emergency_answer(emergency: Emergency) -> tuple[Message, Message, Tone]:
    """Its word, its sentences and its colour. Whatever makes the answer doubtful comes first."""
    now, unfinished = emergency.situation, emergency.session.problem
    doubts = [each for each in (emergency.trouble, emergency.failure) if each]
    if unfinished:
        doubts.append(msg("An entry of the load is not counted. {why}", why=unfinished))
    tone: Tone = "bad"
    if now:
        word, said = wording.headline(now), [wording.summary(now)]
        tone = "bad" if now.in_danger or doubts else "warn"
    elif emergency.failure:
        word, said = msg("NO ANSWER"), []
    elif emergency.case.spaces:
        word, said = Message("…"), [msg("Calculating…")]
    else:
        word, said = msg("FLOODING"), [msg("First choose the compartments that are flooding.")]
    return word, sentences([*doubts, *said]), tone


class EmergencyBanner(QWidget):
    def __init__(self, emergency: Emergency, record: Callable[[], object], print_page: Callable[[], object]) -> None:
        super().__init__()
        self._emergency, self.face = emergency, _EmergencyFace()
        self.record_key = Button(msg("Record the flooding"), record, "primary")
        self.print_key = Button(msg("Print one page"), print_page)
        self.setFixedHeight(_HEIGHT_PX)
        row((self.face, 1), column(self.record_key, self.print_key, spacing=4), on=self)
        emergency.changed.connect(self._refresh)
        emergency.session.assessed.connect(self._refresh)
        self._refresh()

    def _refresh(self) -> None:
        self.face.say(*emergency_answer(self._emergency))
        for key in (self.record_key, self.print_key):
            key.setEnabled(bool(self._emergency.case.spaces))


class _EmergencyFace(QWidget):
    """A heavy frame sets it apart from any verdict, also where all colours are one."""

    def __init__(self) -> None:
        super().__init__()
        self.word = self.sentences = Message("")
        self.tone: Tone = "bad"
        self.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Expanding)
        on_language(self, self._retranslate)

    def say(self, word: Message, sentences: Message, tone: Tone) -> None:
        self.word, self.sentences, self.tone = word, sentences, tone
        self._retranslate()

    def mousePressEvent(self, event: QMouseEvent) -> None:
        tell(self, self.word, self.sentences, self.tone)

    def paintEvent(self, event: QPaintEvent) -> None:
        colours = palette()
        tone, text = colours.of(self.tone), _BEFORE_UNIT.sub("\u00a0", tr(self.sentences))
        room = self.rect().adjusted(_BLOCK_PX + 14, 5, -10, -5)
        fitting = (px for px in range(20, 11, -1) if _height(px, room.width(), text) <= room.height())
        with QPainter(self) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            painter.setPen(QPen(QColor(tone), 4))
            painter.setBrush(QColor(mixed(tone, colours.card, 0.09)))
            painter.drawRect(QRectF(self.rect()).adjusted(2, 2, -2, -2))
            painter.fillRect(QRectF(0, 0, _BLOCK_PX, self.height()), QColor(tone))
            draw_text(painter, QRectF(0, 10, _BLOCK_PX, 22), CENTRE, f"⚠ {tr(_TITLE)}", font(14, True), colours.on_fill)
            face = fitted_font(tr(self.word), _BLOCK_PX - 20, 34, True)
            draw_text(painter, QRectF(0, 30, _BLOCK_PX, 56), CENTRE, tr(self.word), face, colours.on_fill)
            draw_text(painter, room, LEFT | WRAP, text, font(next(fitting, 11)), colours.text)

    def _retranslate(self) -> None:
        self.setAccessibleName(f"{tr(_TITLE)}. {tr(self.word)}. {tr(self.sentences)}")
        self.update()


def _height(size_px: int, width: int, text: str) -> int:
    return QFontMetrics(font(size_px)).boundingRect(0, 0, width, 1000, LEFT | WRAP, text).height()
