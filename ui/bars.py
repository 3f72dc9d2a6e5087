"""The bar above every view, and the line below it."""

from collections.abc import Callable
from functools import partial

from PySide6.QtCore import QSize, Qt, QTimer
from PySide6.QtGui import QPainter, QPaintEvent
from PySide6.QtWidgets import QFrame, QMenu, QSizePolicy, QWidget

from loadicomp.assessment import wording
from loadicomp.assessment.result import identity_of
from loadicomp.text import Message, msg
from loadicomp.version import PROGRAM, VERSION

from .display import toggle_keypad
from .emergency.state import emergency_of
from .language import Words, caption, on_language, tr
from .live import Live
from .menu import WindowCommands
from .session import Session
from .settings import Preferences
from .theme import TOUCH_PX, font, palette
from .views import VIEWS
from .widgets import Button, Label, row
from .widgets.keypad import keypad_wanted
from .widgets.painting import LEFT, WRAP, draw_text, elided, fitted_font

_NEWS_MS = 8000
_MORE = Message("{view} ▾", {"view": msg("More")})


class TopBar(QFrame):
    def __init__(self, session: Session, preferences: Preferences, asks: WindowCommands) -> None:
        super().__init__()
        self.setObjectName("bar")
        show, history = asks.show_view, asks.history
        self._session, self._history, self._name = session, history, _VesselName()
        self.menu_key = Button("☰", asks.drop_menu, "step", msg("Menu"))
        self.undo_key = Button("↶", lambda: history().undo(), "step", msg("Undo"))
        self.redo_key = Button("↷", lambda: history().redo(), "step", msg("Redo"))
        self.display_key = Button("◐", asks.show_display, "step", msg("Display and sound"))
        self.view_keys = {key: Button(view.title, partial(show, key)) for key, view in VIEWS.items() if view.daily}
        self.more_key = Button(_MORE, partial(self._drop_views, show), name=msg("More"))
        self.keypad_key = Button("123", partial(toggle_keypad, preferences), name=msg("Keypad for numbers"))
        self._shown = ""
        for key in (*self.view_keys.values(), self.more_key, self.keypad_key):
            key.setCheckable(True)
        keypad_wanted.follow(self, lambda: self.keypad_key.setChecked(keypad_wanted.value))
        tools = (self.undo_key, self.redo_key, self.keypad_key, self.display_key)
        views = (*self.view_keys.values(), self.more_key)
        line = row(self.menu_key, (self._name, 1), *views, *tools, spacing=2, margin=4, on=self)
        line.insertSpacing(line.count() - len(tools), 10)
        session.vessel_changed.connect(self._fit_out)
        session.assessed.connect(self.offer_history)
        self._fit_out()

    def mark(self, shown: str) -> None:
        for name, key in self.view_keys.items():
            key.setChecked(name == shown)
        self.offer_history()
        self._shown, other = shown, shown in VIEWS and shown not in self.view_keys
        self.more_key.setChecked(other)
        self.more_key.say(Message("{view} ▾", {"view": VIEWS[shown].title}) if other else _MORE)

    def _drop_views(self, show: Callable[[str], object]) -> None:
        self.mark(self._shown)
        menu = QMenu(self.more_key)
        menu.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        for key, view in VIEWS.items():
            if not view.daily and view.offered(self._session.vessel):
                menu.addAction(f"{caption(view.title)}\t{view.shortcut}", partial(show, key))
        menu.popup(self.more_key.mapToGlobal(self.more_key.rect().bottomLeft()))

    def _fit_out(self) -> None:
        vessel = self._session.vessel
        self._name.say(vessel.spec.vessel.label if vessel else PROGRAM)
        for name, key in self.view_keys.items():
            key.setVisible(bool(VIEWS[name].offered(vessel)))
        self.offer_history()

    def offer_history(self) -> None:
        self.undo_key.setEnabled(self._history().can_undo)
        self.redo_key.setEnabled(self._history().can_redo)


class _VesselName(QWidget):
    """It takes what room the buttons leave."""

    def __init__(self) -> None:
        super().__init__()
        self._words: Words = ""
        self.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Fixed)
        on_language(self, lambda: self.say(self._words))

    def say(self, words: Words) -> None:
        self._words = words
        self.setAccessibleName(tr(words))
        self.update()

    def sizeHint(self) -> QSize:
        return QSize(120, TOUCH_PX)

    def paintEvent(self, event: QPaintEvent) -> None:
        text, room = tr(self._words), self.rect().adjusted(4, 0, -8, 0)
        with QPainter(self) as painter:
            face = fitted_font(text, room.width(), 16, True, 13)
            draw_text(painter, room, LEFT | WRAP, elided(text, face, round(1.7 * room.width())), face, palette().on_bar)


class StatusLine(Live):
    """What the data is worth and how it is calculated, on every screen."""

    def __init__(self, session: Session) -> None:
        super().__init__(session)
        self.standing, self.news, self.method = (Label(role="small") for _ in range(3))
        self.news.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Preferred)
        self.news.setFont(font(12, True))
        self.standing.setMinimumWidth(1)
        self._emergency = emergency_of(session)
        self._emergency.switched.connect(self.refresh)
        self._fading = QTimer(self, singleShot=True, interval=_NEWS_MS)
        self._fading.timeout.connect(lambda: self.announce(Message("")))
        row(self.standing, (self.news, 1), self.method, Label(f"{PROGRAM} {VERSION}", "small"), spacing=18, on=self)

    def announce(self, news: Message) -> None:
        self.news.say(news, "accent")
        self.method.setVisible(not news.key or self.session.method is not None)
        if news.key:
            self._fading.start()

    def refresh(self) -> None:
        if vessel := self.session.vessel:
            identity = identity_of(vessel)
            self.standing.say(wording.standing(identity), "warn" if identity.demonstration or not identity.seal else "")
        if assessment := self.session.assessment:
            if self._emergency.active:
                self.method.say(msg("Calculated {method}", method=wording.METHODS["geometry"]), "")
            elif vessel and vessel.tables and assessment.method != "tables":
                self.method.say(msg("⚠ Calculated from the hull, but the booklet's tables govern"), "warn")
            else:
                self.method.say(msg("Calculated {method}", method=wording.METHODS[assessment.method]), "")
