"""A slider for a finger."""

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QMouseEvent, QWheelEvent
from PySide6.QtWidgets import QSlider, QStyle

from ..language import Words, on_language, tr

_HANDLE_PX = 30


class Slider(QSlider):
    """It goes straight to where it is touched. `moved` comes from the user alone."""

    moved = Signal(int)

    def __init__(self, name: Words, least: int = 0, most: int = 100) -> None:
        super().__init__(Qt.Orientation.Horizontal)
        self.setRange(least, most)
        self.actionTriggered.connect(lambda: self.moved.emit(self.sliderPosition()))
        on_language(self, lambda: self.setAccessibleName(tr(name)))

    def mousePressEvent(self, event: QMouseEvent) -> None:
        self.mouseMoveEvent(event)

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        along = round(event.position().x()) - _HANDLE_PX // 2
        value = QStyle.sliderValueFromPosition(self.minimum(), self.maximum(), along, self.width() - _HANDLE_PX)
        if event.buttons() & Qt.MouseButton.LeftButton and value != self.value():
            self.setValue(value)
            self.moved.emit(value)

    def wheelEvent(self, event: QWheelEvent) -> None:
        """Scrolling past a tank must not fill it."""
        event.ignore()
