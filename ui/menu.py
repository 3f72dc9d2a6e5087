"""The window's one menu, and its shortcuts."""

from collections.abc import Callable
from functools import partial
from typing import NamedTuple

from PySide6.QtCore import Qt
from PySide6.QtGui import QAction, QKeySequence
from PySide6.QtWidgets import QMenu, QWidget

from loadicomp.text import Message, msg, next_language

from . import display
from .desk import Desk
from .emergency.state import Emergency
from .language import caption, language, on_language
from .session import Session
from .settings import Preferences
from .verdict import Kind
from .views import VIEWS


class WindowCommands(NamedTuple):
    """What the menu and the bar ask of the window."""

    record: Callable[[Kind], object]
    show_view: Callable[[str], object]
    show_display: Callable[[], object]
    drop_menu: Callable[[], object]
    print_page: Callable[[], object]
    history: Callable[[], Session | Emergency]


class Menu(QMenu):
    """`commands` are by their first shortcut. Some have only the shortcut, and no line in the menu."""

    def __init__(
        self, window: QWidget, session: Session, desk: Desk, preferences: Preferences, asks: WindowCommands
    ) -> None:
        super().__init__(window)
        self._window, self._session, self._desk = window, session, desk
        self.commands: dict[str, QAction] = {}
        self._need_a_vessel = [
            self._line(msg("Record departure"), partial(asks.record, "departure"), "Ctrl+R"),
            self._line(msg("Record a check at sea"), partial(asks.record, "check"), "Ctrl+K"),
            self.addSeparator(),
            self._line(msg("Open a condition"), desk.open_condition, "Ctrl+O"),
            self._line(msg("Save the condition"), desk.save_condition, "Ctrl+S"),
            self._line(msg("Print the condition"), asks.print_page, "Ctrl+P"),
            self.addSeparator(),
            self._line(msg("Self-test"), self._test, "Ctrl+T"),
        ]
        self._method = self._line(Message(""), self._change_method, "Ctrl+G")
        self._line(msg("Simulated trip"), self._simulate, "Ctrl+Shift+T")
        self._line(msg("Another vessel"), partial(asks.show_view, "vessels"), "Ctrl+Shift+O")
        self.addSeparator()
        self._line(msg("Display and sound"), asks.show_display, "Ctrl+D")
        self._line(msg("Full screen"), self._change_screen, "F11")
        self._line(msg("Quit"), window.close, "Ctrl+Q")
        for key, view in VIEWS.items():
            self._key(partial(asks.show_view, key), view.shortcut)
        self._key(lambda: asks.history().undo(), "Ctrl+Z")
        self._key(lambda: asks.history().redo(), "Ctrl+Y", "Ctrl+Shift+Z")
        self._key(asks.drop_menu, "Ctrl+M")
        self._key(partial(display.next_palette, preferences), "Ctrl+N")
        self._key(partial(display.dim, preferences, -0.1), "Ctrl+-")
        self._key(partial(display.dim, preferences, 0.1), "Ctrl++", "Ctrl+=")
        self._key(lambda: display.choose_language(preferences, next_language(language())), "Ctrl+L")
        self._session.vessel_changed.connect(self._offer)
        on_language(self, self._offer)

    def _key(self, command: Callable[[], object], *shortcuts: str) -> QAction:
        self.commands[shortcuts[0]] = action = QAction(self._window)
        action.setShortcuts([QKeySequence(shortcut) for shortcut in shortcuts])
        action.triggered.connect(lambda: command())
        self._window.addAction(action)
        return action

    def _line(self, words: Message, command: Callable[[], object], shortcut: str) -> QAction:
        action = self._key(command, shortcut)
        on_language(action, lambda: action.setText(caption(words)))
        self.addAction(action)
        return action

    def _offer(self) -> None:
        vessel = self._session.vessel
        for action in self._need_a_vessel:
            action.setEnabled(vessel is not None)
        self._method.setVisible(bool(vessel and vessel.tables and vessel.shapes))
        on_hull = self._session.method == "geometry"
        words = msg("Calculate from the booklet's tables") if on_hull else msg("Calculate from the hull, to compare")
        self._method.setText(caption(words))

    def _change_method(self) -> None:
        self._session.set_method(None if self._session.method == "geometry" else "geometry")
        self._offer()

    def _change_screen(self) -> None:
        self._window.setWindowState(self._window.windowState() ^ Qt.WindowState.WindowFullScreen)

    def _simulate(self) -> None:
        from .instruments.trip import show_simulated_trip

        show_simulated_trip(self._window)

    def _test(self) -> None:
        from .selftest import SelfTestDialog

        if self._session.vessel:
            SelfTestDialog(self._window, self._session.vessel, self._desk.consult_log).open()
