"""A line of text, and the line that a number is typed into."""

from PySide6.QtCore import QEvent, Qt, Signal
from PySide6.QtGui import (
    QFocusEvent,
    QFontMetrics,
    QInputDevice,
    QKeyEvent,
    QKeySequence,
    QMouseEvent,
    QPainter,
    QPaintEvent,
    QResizeEvent,
)
from PySide6.QtWidgets import QLineEdit, QSizePolicy

from ..language import Words, on_language, tr
from ..theme import font, palette
from .keypad import keypad_wanted
from .painting import RIGHT, draw_text, fitted_font

_FRAME_PX = 14
_STEPS: dict[int, int] = {Qt.Key.Key_Up: 1, Qt.Key.Key_Down: -1, Qt.Key.Key_PageUp: 10, Qt.Key.Key_PageDown: -10}


class TextField(QLineEdit):
    def __init__(self, name: Words, hint: Words = "") -> None:
        super().__init__()
        self.setMaxLength(300)
        on_language(self, lambda: self.setAccessibleName(tr(name)))
        on_language(self, lambda: self.setPlaceholderText(tr(hint)))


class NumberField(QLineEdit):
    """However the keyboard comes to it, all of it is selected, so that what is typed replaces what it holds."""

    stepped = Signal(int)
    keypad_asked = Signal()

    def __init__(self, size_px: int = 17) -> None:
        super().__init__()
        self.unit, self._size_px = "", size_px
        self.setProperty("number", True)
        self.setContextMenuPolicy(Qt.ContextMenuPolicy.NoContextMenu)
        self.setAcceptDrops(False)
        self.setFont(font(size_px, True))
        self.textChanged.connect(self._fit)
        self.setMaxLength(16)
        self.setMinimumWidth(56)
        self.setAlignment(Qt.AlignmentFlag.AlignCenter)
        self.setInputMethodHints(Qt.InputMethodHint.ImhFormattedNumbersOnly)
        self.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)

    def set_unit(self, unit: str) -> None:
        self.unit = unit
        self.setTextMargins(0, 0, QFontMetrics(font(12)).horizontalAdvance(unit), 0)
        self._fit()

    def figure(self, text: str) -> str:
        """Without the field's own unit, should that be typed too."""
        return text.strip().removesuffix(self.unit).strip() or text

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        self._fit()

    def _fit(self) -> None:
        """A long number is written smaller, so that its first digit stays in sight."""
        room = self.width() - self.textMargins().right() - _FRAME_PX
        if (fitted := fitted_font(self.text(), max(room, 1), self._size_px, True, least_px=12)) != self.font():
            self.setFont(fitted)

    def event(self, event: QEvent) -> bool:
        # Undo and redo belong to the whole condition, not to this field's text.
        keys = (QKeySequence.StandardKey.Undo, QKeySequence.StandardKey.Redo)
        overrides = event.type() == QEvent.Type.ShortcutOverride
        if overrides and isinstance(event, QKeyEvent) and any(event.matches(key) for key in keys):
            return False
        return super().event(event)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() in _STEPS:
            self.stepped.emit(_STEPS[event.key()])
        else:
            super().keyPressEvent(event)
        if event.key() in (*_STEPS, Qt.Key.Key_Return, Qt.Key.Key_Enter):
            self.selectAll()

    def focusInEvent(self, event: QFocusEvent) -> None:
        super().focusInEvent(event)
        self.selectAll()

    def mousePressEvent(self, event: QMouseEvent) -> None:
        self.selectAll()

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        """A hand that slips while it presses selects no part of the number."""

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        by_finger = event.deviceType() == QInputDevice.DeviceType.TouchScreen
        if (by_finger or keypad_wanted.value) and self.rect().contains(event.position().toPoint()):
            self.keypad_asked.emit()

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        self.selectAll()

    def paintEvent(self, event: QPaintEvent) -> None:
        super().paintEvent(event)
        with QPainter(self) as painter:
            draw_text(painter, self.rect().adjusted(0, 3, -8, 0), RIGHT, self.unit, font(12), palette().muted)
