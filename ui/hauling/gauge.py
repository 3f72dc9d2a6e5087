"""The bag against its limit, to be read from the deck."""

from PySide6.QtCore import QRect, QSize
from PySide6.QtGui import QColor, QPainter, QPaintEvent
from PySide6.QtWidgets import QSizePolicy, QWidget

from loadicomp.assessment.wording import UNKNOWN, quantity
from loadicomp.text import Message, msg

from ..language import on_language, tr
from ..theme import palette
from ..widgets.painting import LEFT, RIGHT, draw_text, fitted_font

# Where the limit stands along the bar.
_LIMIT_AT = 0.75


class HaulGauge(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self.bag_t: float | None = None
        self.limit_t: float | None = None
        self.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Expanding)
        on_language(self, self._retranslate)

    @property
    def too_heavy(self) -> bool:
        return self.bag_t is not None and self.limit_t is not None and self.bag_t > self.limit_t + 1e-9

    def show_haul(self, bag_t: float | None, limit_t: float | None) -> None:
        self.bag_t, self.limit_t = bag_t, limit_t
        self._retranslate()

    def words(self) -> tuple[Message, Message]:
        bag = UNKNOWN if self.bag_t is None else quantity(self.bag_t, "t")
        limit = Message("…") if self.limit_t is None else quantity(self.limit_t, "t")
        return msg("✗ {mass}: too heavy", mass=bag) if self.too_heavy else bag, msg("at most {mass}", mass=limit)

    def minimumSizeHint(self) -> QSize:
        return QSize(300, 60)

    def paintEvent(self, event: QPaintEvent) -> None:
        colours, width = palette(), self.width()
        tone = colours.bad if self.too_heavy else colours.accent
        bar = QRect(0, self.height() * 5 // 8, width, self.height() * 3 // 8 - 4)
        tick, size = round(_LIMIT_AT * width), min(bar.top() * 3 // 4, 64)
        bag, limit = map(tr, self.words())
        with QPainter(self) as painter:
            painter.fillRect(bar, QColor(colours.control))
            if self.bag_t and self.limit_t is not None:
                share = min(_LIMIT_AT * self.bag_t / self.limit_t, 1.0) if self.limit_t else 1.0
                painter.fillRect(QRect(0, bar.y(), round(share * width), bar.height()), QColor(tone))
            painter.fillRect(QRect(tick - 5, bar.y(), 10, bar.height()), QColor(colours.card))
            painter.fillRect(QRect(tick - 2, bar.y() - 4, 4, bar.height() + 8), QColor(colours.text))
            half = width // 2
            for text, box, colour, side in (
                (bag, QRect(0, 0, half, bar.top() - 4), tone, LEFT),
                (limit, QRect(half, 0, half, bar.top() - 4), colours.text, RIGHT),
            ):
                draw_text(painter, box, side, text, fitted_font(text, half - 12, size, True), colour)

    def _retranslate(self) -> None:
        self.setAccessibleName(", ".join(map(tr, self.words())))
        self.update()
