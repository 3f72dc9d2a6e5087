"""Things to press, none smaller than a wet finger."""

from collections.abc import Callable, Iterable
from typing import Literal

from PySide6.QtCore import QPoint, QRect, QRectF, QSize, Qt, Signal
from PySide6.QtGui import QColor, QMouseEvent, QPainter, QPaintEvent, QPen
from PySide6.QtWidgets import (
    QButtonGroup,
    QCheckBox,
    QLineEdit,
    QMenu,
    QPushButton,
    QSizePolicy,
    QStyle,
    QStyleOptionButton,
    QWidget,
)

from ..language import Words, caption, on_language, tr
from ..theme import TOUCH_PX, font, palette
from .layout import row
from .painting import CENTRE, LEFT, WRAP, draw_text, elided, fitted_font

Kind = Literal["", "primary", "danger", "quiet", "step", "choice", "tile", "alarm"]
Options = Iterable[tuple[str, Words]]


class Button(QPushButton):
    """`name` is what a screen reader and the tool tip say where the face is only a symbol."""

    # A press leaves the keyboard in the number that had it. What is typed after the press is a new number.
    ends_typing = True

    def __init__(
        self,
        words: Words,
        pressed: Callable[[], object] | None = None,
        kind: Kind = "",
        name: Words = "",
        two_lines: bool = False,
    ) -> None:
        super().__init__()
        self._words, self._name, self._two_lines = words, name, two_lines
        self.setProperty("kind", kind)
        symbol = isinstance(words, str) and len(words) == 1
        self.setFont(font(20 if kind == "step" or symbol else 14, kind in ("primary", "step")))
        self.setAutoDefault(False)
        self.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        if pressed:
            self.clicked.connect(lambda: pressed())
        on_language(self, self._retranslate)

    def say(self, words: Words) -> None:
        if words != self._words:
            self._words = words
            self._retranslate()

    def mousePressEvent(self, event: QMouseEvent) -> None:
        field = self.window().focusWidget()
        if self.ends_typing and isinstance(field, QLineEdit) and field.property("number"):
            field.selectAll()
        super().mousePressEvent(event)

    def sizeHint(self) -> QSize:
        return super().sizeHint().expandedTo(QSize(TOUCH_PX, TOUCH_PX))

    def _retranslate(self) -> None:
        self.setText(_broken(caption(self._words)) if self._two_lines else caption(self._words))
        self.setAccessibleName(tr(self._name or self._words))


def _broken(text: str) -> str:
    """At the space nearest its middle."""
    spaces = [place for place, letter in enumerate(text) if letter == " "]
    middle = min(spaces, key=lambda place: abs(2 * place - len(text)), default=None)
    return text if middle is None else f"{text[:middle]}\n{text[middle + 1 :]}"


class Choice(Button):
    """One of several, from a menu of large rows. `chosen` comes from the user alone.

    With a `face` it is a menu of commands, and shows those words whatever was chosen. With `asks`, that is called
    instead of the menu.
    """

    chosen = Signal(str)

    def __init__(
        self,
        name: Words,
        options: Options = (),
        size_px: int = 14,
        face: Words = "",
        asks: Callable[[], object] | None = None,
    ) -> None:
        self._fixed_face = face
        self._options: dict[str, Words] = {}
        self._key = ""
        super().__init__("", kind="choice", name=name)
        self._size_px = size_px
        self.setSizePolicy(QSizePolicy.Policy.Preferred, QSizePolicy.Policy.Fixed)
        self.clicked.connect(lambda: (asks or self._drop_down)())
        self.set_options(options)

    def set_options(self, options: Options) -> None:
        self._options = dict(options)
        self.set_key(self._key if self._key in self._options else next(iter(self._options), ""))

    def key(self) -> str:
        return self._key

    def set_key(self, key: str) -> None:
        self._key = key
        self.say(self._fixed_face or self._options.get(key, ""))

    def choose(self, key: str) -> None:
        self.set_key(key)
        self.chosen.emit(key)

    def fill(self, menu: QMenu) -> None:
        for key, words in self._options.items():
            action = menu.addAction(caption(words))
            action.setFont(font(14, key == self._key and not self._fixed_face))
            action.triggered.connect(lambda _=False, key=key: self.choose(key))

    def minimumSizeHint(self) -> QSize:
        return QSize(64, TOUCH_PX)

    def paintEvent(self, event: QPaintEvent) -> None:
        option, colours, words = QStyleOptionButton(), palette(), tr(self._words)
        self.initStyleOption(option)
        with QPainter(self) as painter:
            self.style().drawControl(QStyle.ControlElement.CE_PushButtonBevel, option, painter, self)
            box = self.rect().adjusted(10, 0, -24, 0)
            face = fitted_font(words, box.width(), self._size_px, least_px=12)
            text, ink = elided(words, face, 2 * box.width() - 40), colours.text if self.isEnabled() else colours.muted
            draw_text(painter, box, LEFT | WRAP, text if " " in text else words, face, ink)
            draw_text(painter, QRect(self.width() - 24, 0, 18, self.height()), CENTRE, "▾", font(), colours.accent)

    def _drop_down(self) -> None:
        menu = QMenu(self)
        menu.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        menu.setMinimumWidth(self.width())
        self.fill(menu)
        menu.popup(self.mapToGlobal(QPoint(0, self.height())))


class Segments(QWidget):
    """A few keys side by side, of which one is down. `chosen` comes from the user alone."""

    chosen = Signal(str)

    def __init__(self, options: Options) -> None:
        super().__init__()
        self.buttons: dict[str, Button] = {}
        group = QButtonGroup(self)
        for key, words in options:
            self.buttons[key] = button = Button(words)
            button.setCheckable(True)
            button.setChecked(len(self.buttons) == 1)
            button.clicked.connect(lambda _=False, key=key: self.chosen.emit(key))
            group.addButton(button)
        row(*self.buttons.values(), spacing=4, on=self)

    def key(self) -> str:
        return next(key for key, button in self.buttons.items() if button.isChecked())

    def set_key(self, key: str) -> None:
        self.buttons[key].setChecked(True)


class Tick(QCheckBox):
    """A check box whose whole row can be touched, and whose words wrap. `clicked` comes from the user alone."""

    _BOX_PX = 28

    def __init__(self, words: Words, checked: bool = False) -> None:
        super().__init__()
        self._words = words
        self.setChecked(checked)
        policy = QSizePolicy(QSizePolicy.Policy.Preferred, QSizePolicy.Policy.Minimum)
        policy.setHeightForWidth(True)
        self.setSizePolicy(policy)
        on_language(self, lambda: self.setText(caption(self._words)))

    def hitButton(self, position: QPoint) -> bool:
        return self.rect().contains(position)

    def minimumSizeHint(self) -> QSize:
        return QSize(120, TOUCH_PX)

    def heightForWidth(self, width: int) -> int:
        room = QRect(0, 0, width - self._BOX_PX - 14, 1000)
        needed = self.fontMetrics().boundingRect(room, WRAP, tr(self._words))
        return max(TOUCH_PX, needed.height() + 6)

    def paintEvent(self, event: QPaintEvent) -> None:
        colours, side = palette(), self._BOX_PX
        box = QRectF(2, (self.height() - side) / 2, side, side)
        with QPainter(self) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            edge = colours.text if self.hasFocus() else colours.accent if self.isChecked() else colours.muted
            painter.setPen(QPen(QColor(edge), 3 if self.hasFocus() else 2))
            painter.setBrush(QColor(colours.accent if self.isChecked() else colours.card))
            painter.drawRoundedRect(box, 6, 6)
            ink = colours.text if self.isEnabled() else colours.muted
            draw_text(painter, self.rect().adjusted(side + 14, 0, 0, 0), LEFT | WRAP, tr(self._words), self.font(), ink)
            if self.isChecked():
                draw_text(painter, box, CENTRE, "✓", font(20, True), colours.on_fill)
