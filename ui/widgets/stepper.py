"""Entry of a number, by typing or by two large buttons or on the keypad."""

import math
import re

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import QSizePolicy, QWidget

from loadicomp.files.models import LARGEST
from loadicomp.files.sheets import parse_number
from loadicomp.text import Message, msg, number

from ..language import Words, language, on_language, tr
from ..theme import TOUCH_PX
from .buttons import Button
from .fields import NumberField
from .keypad import Keypad
from .labels import restyle
from .layout import column, row

_LARGE_PX = 68
# "1,500" is one and a half to some hands, and fifteen hundred to others.
_AMBIGUOUS = re.compile(r"([1-9]\d{0,2})[.,](\d{3})")


class Stepper(QWidget):
    """Takes a decimal comma or point. The signals come from the user alone.

    What cannot be used gives `refused`, and `value()` is then None. An `optional` one may be empty: it gives `cleared`.
    """

    edited = Signal(float)
    refused = Signal(Message)
    cleared = Signal()
    # Before and after a step, whose value is whole, as one that is being typed is not.
    stepping = Signal()

    def __init__(
        self,
        name: Words,
        unit: Words = "",
        step: float = 1.0,
        decimals: int = 0,
        minimum: float = 0.0,
        maximum: float = LARGEST,
        *,
        value: float | None = None,
        whole: bool = False,
        optional: bool = False,
        keys: bool = True,
        large: bool = False,
    ) -> None:
        super().__init__()
        self._name, self._unit, self._step, self._decimals = name, unit, step, decimals
        self._minimum, self._maximum, self._whole, self.optional = minimum, maximum, whole, optional
        self._value = value
        # The keys stop here, but more may be typed, so that whoever knows why it cannot fit may say so.
        self.stop = maximum
        self.field = NumberField(30 if large else 17)
        self.less = Button("−", lambda: self.step_by(-1), "step", msg("Less: {name}", name=name))
        self.more = Button("+", lambda: self.step_by(1), "step", msg("More: {name}", name=name))
        self._meanings: list[Button] = []
        self._column = column(row(self.less, (self.field, 1), self.more, spacing=4), spacing=4, on=self)
        for key in (self.less, self.more):
            key.setAutoRepeat(True)
            key.setFixedWidth(_LARGE_PX if large else TOUCH_PX)
            key.setSizePolicy(QSizePolicy.Policy.Fixed, QSizePolicy.Policy.Ignored)
            key.setFocusPolicy(Qt.FocusPolicy.NoFocus)
            key.setVisible(keys)
        self.setMinimumWidth(2 * TOUCH_PX + 104 if keys else 72)
        if large:
            self.field.setStyleSheet(f"min-height: {_LARGE_PX}px")
        self.setSizePolicy(QSizePolicy.Policy.Preferred, QSizePolicy.Policy.Fixed)
        self.setFocusProxy(self.field)
        self.field.textEdited.connect(self._read)
        self.field.stepped.connect(self.step_by)
        self.field.keypad_asked.connect(self._open_keypad)
        on_language(self, self._retranslate)

    def value(self) -> float | None:
        return self._value

    def set_value(self, value: float | None) -> None:
        """What the user is typing is left alone if it already means that."""
        self.mark_refused(False)
        self._ask_which(())
        self._value = value
        typed = parse_number(self.field.figure(self.field.text()))
        if value is None or typed is None or not self._has_keyboard() or not math.isclose(typed, value):
            self._write()

    def set_scale(self, unit: Words, step: float, decimals: int) -> None:
        self._unit, self._step, self._decimals = unit, step, decimals
        self.field.set_unit(tr(unit))

    def mark_refused(self, refused: bool) -> None:
        if refused or self.field.property("refused"):
            restyle(self.field, "refused", refused)

    def show_refused(self, text: str) -> None:
        """What was typed and could not be used, as after a restart."""
        self.mark_refused(True)
        if text != self.field.text():
            self._value = None
            self._put(text)
            self._ask_which(self._readings_of(text))

    def choose(self, value: float) -> None:
        """As if the user had entered it whole."""
        self.set_value(value)
        if self._has_keyboard():
            self.field.selectAll()
        self.stepping.emit()
        self.edited.emit(value)
        self.stepping.emit()

    def step_by(self, steps: int) -> None:
        """To the next whole multiple of the step."""
        place = round((self._value or 0.0) / self._step, 6)
        value = round(((math.floor(place) if steps > 0 else math.ceil(place)) + steps) * self._step, 9)
        self.choose(max(self._minimum, min(value, self.stop)))

    def _read(self, text: str) -> None:
        value, readings = parse_number(self.field.figure(text)), self._readings_of(text)
        self._value = None
        self._ask_which(readings)
        if self.optional and not text.strip():
            self.mark_refused(False)
            self.cleared.emit()
        elif readings:
            self.mark_refused(True)
            small, great = map(self._with_unit, readings)
            self.refused.emit(msg("{name}: do you mean {small} or {great}?", name=self._name, small=small, great=great))
        elif why := self._fault(value):
            self.mark_refused(True)
            self.refused.emit(why)
        else:
            self._value = value
            self.mark_refused(False)
            self.edited.emit(value)

    def _readings_of(self, text: str) -> tuple[float, ...]:
        """Both, where it can be read in two ways. Metres and densities are usually given to three places."""
        found = _AMBIGUOUS.fullmatch(self.field.figure(text).strip())
        if not found or self._decimals >= 3 or self._unit == "m":
            return ()
        return float(f"{found[1]}.{found[2]}"), float(found[1] + found[2])

    def _with_unit(self, value: float) -> Message:
        return Message("{value:g}\u00a0{unit}" if self._unit else "{value:g}", {"value": value, "unit": self._unit})

    def _ask_which(self, readings: tuple[float, ...]) -> None:
        def settle(which: int) -> None:
            if both := self._readings_of(self.field.text()):
                # A fourth place says that the sign is a decimal one.
                digits = number(both[which], "g", language())
                self._enter(digits + "0" * bool(self._readings_of(digits)))

        if readings and not self._meanings:
            self._meanings = [Button("", lambda: settle(0), "danger"), Button("", lambda: settle(1), "danger")]
            self._column.addLayout(row(*self._meanings, spacing=4))
        for place, button in enumerate(self._meanings):
            button.setVisible(bool(readings))
            button.say(self._with_unit(readings[place]) if readings else "")

    def _open_keypad(self) -> None:
        entry = NumberField(30)
        entry.set_unit(self.field.unit)
        entry.setAccessibleName(self.field.accessibleName())
        entry.setText(self.field.text())
        entry.selectAll()
        keypad = Keypad(self, self._name, entry, signed=self._minimum < 0)
        keypad.accepted.connect(lambda: self._enter(entry.text()))
        keypad.open()

    def _enter(self, text: str) -> None:
        """A whole number at once."""
        self._put(text)
        self.stepping.emit()
        self._read(text)
        self.stepping.emit()

    def _has_keyboard(self) -> bool:
        """Also while another window is in front."""
        return self.window().focusWidget() is self.field

    def _put(self, text: str) -> None:
        self.field.setText(text)
        if self._has_keyboard():
            self.field.selectAll()

    def _fault(self, value: float | None) -> Message | None:
        if value is None:
            return msg("{name}: type a number.", name=self._name)
        if self._whole and not value.is_integer():
            return msg("{name}: type a whole number.", name=self._name)
        if value < self._minimum:
            return msg("{name}: it cannot be less than {limit:g}.", name=self._name, limit=self._minimum)
        if value > self._maximum:
            return msg("{name}: it cannot be more than {limit:g}.", name=self._name, limit=self._maximum)
        return None

    def _write(self) -> None:
        """With its usual decimals, and up to two more where the value has them."""
        text, value = "", self._value
        if value is not None:
            exact = (n for n in range(self._decimals, self._decimals + 3) if abs(round(value, n) - value) < 1e-9)
            text = number(value, f".{next(exact, self._decimals + 1)}f", language())
        if text != self.field.text():
            self._put(text)

    def _retranslate(self) -> None:
        self.field.setAccessibleName(tr(self._name))
        self.field.set_unit(tr(self._unit))
        if self._value is not None:
            self._write()
