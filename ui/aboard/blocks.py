"""The parts of the list of the whole load: a group with its total and its entries, which opens at a touch."""

from collections.abc import Callable, Sequence

from PySide6.QtCore import QRect, QSize
from PySide6.QtGui import QMouseEvent, QPainter, QPaintEvent
from PySide6.QtWidgets import QSizePolicy

from loadicomp.drawing.picture import Hit
from loadicomp.text import Message, msg

from ..language import Words, tr
from ..theme import font, palette
from ..widgets import Button
from ..widgets.painting import CENTRE, LEFT, RIGHT, draw_text, elided, fitted_font
from .summary import ListLine

_HEAD_PX, _LINE_PX, _LEAST_PX = 26, 18, 48
_UNFINISHED = msg("unfinished")


class GroupBlock(Button):
    """`opened` is given the entry that was touched. A `small` one has only its total."""

    def __init__(self, title: Message, opened: Callable[[Hit | None], object], small: bool) -> None:
        super().__init__("", lambda: opened(self._take_touch()), "tile", title)
        self._title, self._small = title, small
        self.total: Words = ""
        self.lines: Sequence[ListLine] = ()
        self._tone_bad, self._touched = False, -1
        self.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)

    def show_load(self, total: Message, lines: Sequence[ListLine], unfinished: bool) -> None:
        shown = (_UNFINISHED if unfinished else total, lines, unfinished)
        if shown != (self.total, self.lines, self._tone_bad):
            self.total, self.lines, self._tone_bad = shown
            self.setAccessibleDescription(tr(self.total))
            self.updateGeometry()
            self.update()

    def line_box(self, number: int) -> QRect:
        return QRect(10, _HEAD_PX + number * _LINE_PX, self.width() - 20, _LINE_PX)

    def sizeHint(self) -> QSize:
        return QSize(60, max(_LEAST_PX, _HEAD_PX + len(self.lines) * _LINE_PX + 5))

    def mousePressEvent(self, event: QMouseEvent) -> None:
        self._touched = (round(event.position().y()) - _HEAD_PX) // _LINE_PX
        super().mousePressEvent(event)

    def paintEvent(self, event: QPaintEvent) -> None:
        super().paintEvent(event)
        with QPainter(self) as painter:
            self._paint_small(painter) if self._small else self._paint_lines(painter)

    def _paint_small(self, painter: QPainter) -> None:
        colours, width, middle = palette(), self.width() - 8, self.height() // 2
        for words, top, size, colour in (
            (self._title, middle - 19, 12, colours.accent),
            (self.total, middle, 14, colours.bad if self._tone_bad else colours.text),
        ):
            face = fitted_font(tr(words), width, size, words is self.total, 9)
            draw_text(painter, QRect(4, top, width, 19), CENTRE, tr(words), face, colour)

    def _paint_lines(self, painter: QPainter) -> None:
        colours = palette()
        head = QRect(10, 4, self.width() - 20, _HEAD_PX - 4 if self.lines else self.height() - 8)
        draw_text(painter, head, LEFT, f"{tr(self._title)} ›", font(14, True), colours.accent)
        tone = colours.bad if self._tone_bad else colours.accent
        draw_text(painter, head, RIGHT, tr(self.total), font(14, True), tone)
        for number, line in enumerate(self.lines):
            box, amount = self.line_box(number), tr(line.amount)
            draw_text(painter, box, RIGHT, amount, font(13, True), colours.text)
            room = box.width() - painter.fontMetrics().horizontalAdvance(amount) - 10
            draw_text(painter, box, LEFT, elided(tr(line.name), font(13), room), font(13), colours.text)

    def _take_touch(self) -> Hit | None:
        touched, self._touched = self._touched, -1
        return self.lines[min(touched, len(self.lines) - 1)].hit if self.lines and touched >= 0 else None
