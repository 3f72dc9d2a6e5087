"""A user at the window. Controls are found by the names that a screen reader says, and worked as a hand
can: by clicks and key presses, which go to whatever has the keyboard. No test sets focus, selection or text."""

from loadicomp_ui.background import Job, finish_running_work
from loadicomp_ui.language import tr
from loadicomp_ui.live import Delayed
from PySide6.QtCore import QPoint, Qt
from PySide6.QtGui import QKeySequence
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QAbstractButton, QApplication, QDialog, QLabel, QLineEdit, QMenu, QScrollArea, QWidget
from shiboken6 import delete, isValid


class Hands:
    """`actions` counts presses and entries. `viewed` are the files given to the system's viewer."""

    def __init__(self, qtbot, window, viewed, alarms):
        self.qtbot, self.window, self.session = qtbot, window, window.session
        self.viewed, self.alarms, self.actions = viewed, alarms, 0
        window.show()
        QApplication.processEvents()
        self.activate()

    def activate(self):
        front = self.dialog or self.window
        front.activateWindow()
        self.until(front.isActiveWindow)

    def leave(self):
        if isValid(self.window):
            self.window.close()
            finish_running_work()
            delete(self.window)

    def until(self, holds):
        self.qtbot.waitUntil(lambda: bool(holds()), timeout=60_000)

    def rest(self):
        """Until all slow work is done."""
        self.until(lambda: not any(job.busy for job in self.window.findChildren(Job)))
        self.glance()

    def glance(self):
        QApplication.processEvents()
        self.until(lambda: not any(part.catching_up.isActive() for part in self.window.findChildren(Delayed)))
        QApplication.processEvents()

    @property
    def dialog(self):
        return next((each for each in reversed(self.window.findChildren(QDialog)) if each.isVisible()), None)

    @property
    def verdict(self):
        return self.window.strip.banner.accessibleName()

    @property
    def state(self):
        """The banner's colour: "pass" is green, "caution" amber, "fail" red, and any other grey."""
        return self.window.strip.banner.answer.state

    @property
    def record_state(self):
        return self.window.strip.record_state.text()

    def in_sight(self, name, kind=QWidget):
        visible = (each for each in (self.dialog or self.window).findChildren(kind) if each.isVisible())
        return next((each for each in visible if _name(each) == name), None)

    def find(self, name, kind=QWidget):
        found = self.in_sight(name, kind) or self._looked_for(name, kind)
        assert found, sorted(
            {_name(each) for each in (self.dialog or self.window).findChildren(kind) if each.isVisible()}
        )
        return found

    def _looked_for(self, name, kind):
        """On the main screen: in the list of the whole load, and then in each of its groups."""
        if self.dialog or self.window.shown != "load":
            return None
        aboard = self.window.view("load").aboard
        for block in (None, *aboard.blocks.values()):
            if aboard.back_key.isVisible():
                self.press(aboard.back_key)
            if block:
                self.press(block)
            if found := self.in_sight(name, kind):
                return found
        return None

    def reads(self):
        """All the labels in sight."""
        return " ".join(each.text() for each in (self.dialog or self.window).findChildren(QLabel) if each.isVisible())

    def gauge(self, key):
        return self.window.view("load").gauges.readouts[key].text().replace("\u00a0", " ")

    def press(self, control):
        key = self.find(control, QAbstractButton) if isinstance(control, str) else control
        assert key.isEnabled(), control
        self.click(key, key.rect().center())

    def click(self, widget, point):
        self._scroll_to(widget, point)
        QTest.mouseClick(widget, Qt.MouseButton.LeftButton, pos=point)
        self.actions += 1
        self.glance()

    def _scroll_to(self, widget, point):
        area = widget.parentWidget()
        while area and not isinstance(area, QScrollArea):
            area = area.parentWidget()
        if area and area.widget().isAncestorOf(widget):
            area.ensureVisible(*widget.mapTo(area.widget(), QPoint(point)).toTuple())

    def touch(self, view, kind, name):
        picture = self.window.view("load").boat.pictures[view]
        self.click(picture, dict(picture.parts())[kind, name].center().toPoint())

    def type(self, control, text):
        """Click in the field, and type. A number is replaced by that alone; words are first chosen with Ctrl+A."""
        field = self.find(control, QLineEdit) if isinstance(control, str) else control
        field = field.focusProxy() or field
        self.activate()
        self._scroll_to(field, field.rect().center())
        QTest.mouseClick(field, Qt.MouseButton.LeftButton)
        assert field.hasFocus(), control
        if not field.property("number"):
            QTest.keySequence(field, QKeySequence.StandardKey.SelectAll)
        self.write(text) if text else self.keys("Del")

    def write(self, text):
        """Type wherever the keyboard is."""
        for letter in text:
            QTest.sendKeyEvent(
                QTest.KeyAction.Click,
                QApplication.focusWidget(),
                Qt.Key.Key_unknown,
                letter,
                Qt.KeyboardModifier.NoModifier,
            )
            QApplication.processEvents()
        self.actions += 1
        self.glance()

    def open_view(self, title):
        """By its own button in the bar, or from under "More"."""
        bar = self.window.bar
        own = next((key for key in bar.view_keys.values() if key.isVisible() and _name(key) == title), None)
        self.press(own) if own else self.choose(bar.more_key, title)

    def listed(self):
        """The list of the whole load."""
        aboard = self.window.view("load").aboard
        if aboard.back_key.isVisible():
            self.press(aboard.back_key)
        lines = (line for block in aboard.blocks.values() for line in block.lines)
        return {tr(line.name): tr(line.amount).replace("\u00a0", " ") for line in lines}

    def shows(self, name):
        return self.find(name, QLineEdit).text()

    def choose(self, name, option):
        self.press(name)
        menu = next(each for each in self.window.findChildren(QMenu) if each.isVisible())
        action = next(each for each in menu.actions() if each.text().startswith(option))
        self.click(menu, menu.actionGeometry(action).center())
        self.activate()

    def keys(self, sequence):
        self.activate()
        QTest.keySequence(QApplication.focusWidget() or self.window, QKeySequence(sequence))
        self.actions += 1
        self.glance()

    def record(self, key="Record departure", **fields):
        """The whole dialogue. It is left open, on its receipt."""
        self.press(key)
        dialog = self.dialog
        self.until(lambda: dialog.draft)
        for name, text in fields.items():
            self.type(getattr(dialog.form, name), text)
        if dialog.form.shut.isVisible():
            self.press(dialog.form.shut)
        self.press(dialog.record_key)
        self.until(lambda: dialog.receipt or dialog.refusal.isVisible())
        assert dialog.receipt, dialog.refusal.text()
        return dialog.receipt.entry


def _name(control):
    return control.accessibleName() or getattr(control, "text", str)()
