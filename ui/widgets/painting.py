"""Text for the widgets that paint themselves."""

from functools import lru_cache

from PySide6.QtCore import QRect, QRectF, Qt
from PySide6.QtGui import QColor, QFont, QFontMetrics, QPainter

from ..theme import font

LEFT = Qt.AlignmentFlag.AlignLeft | Qt.AlignmentFlag.AlignVCenter
RIGHT = Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter
CENTRE, WRAP = Qt.AlignmentFlag.AlignCenter, Qt.TextFlag.TextWordWrap


def draw_text(painter: QPainter, box: QRect | QRectF, flags: int, text: str, face: QFont, colour: str) -> None:
    painter.setFont(face)
    painter.setPen(QColor(colour))
    painter.drawText(box, flags, text)


def elided(text: str, face: QFont, width: int) -> str:
    return QFontMetrics(face).elidedText(text, Qt.TextElideMode.ElideRight, width)


@lru_cache(maxsize=512)
def fitted_font(text: str, width: int, size_px: int, bold: bool = False, least_px: int = 10) -> QFont:
    """The largest font, up to `size_px`, in which the text fits on one line."""
    needed = QFontMetrics(font(size_px, bold)).horizontalAdvance(text)
    size = size_px if needed <= width else max(least_px, size_px * width // needed)
    while size > least_px and QFontMetrics(font(size, bold)).horizontalAdvance(text) > width:
        size -= 1
    return font(size, bold)
