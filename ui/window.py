"""The window: a bar, the verdict, and one view at a time."""

from functools import partial

from PySide6.QtCore import QPoint, Qt
from PySide6.QtGui import QCloseEvent, QShowEvent
from PySide6.QtWidgets import QApplication, QStackedWidget, QWidget

from loadicomp.advice.cause import weight_in_question
from loadicomp.version import PROGRAM

from .alarm import sound_alarm
from .bars import StatusLine, TopBar
from .desk import Desk
from .display import DisplayDialog
from .emergency.state import Emergency
from .emergency.undamaged import FloodingNotice
from .instruments import AlarmBar, link_of
from .language import on_language, tr
from .load import LoadView
from .menu import Menu, WindowCommands
from .session import READ_HER_AGAIN, Session
from .settings import Preferences
from .verdict import Kind, VerdictStrip, state_of
from .vessels import VesselsView
from .views import VIEWS
from .widgets import column
from .widgets.tabbing import focus_first_entry, order_tabs_as_laid_out


class MainWindow(QWidget):
    """`shown` is a key of `VIEWS`, or "vessels"."""

    def __init__(self, preferences: Preferences) -> None:
        super().__init__()
        self.session = session = Session(self)
        self.preferences, self.desk = preferences, Desk(self, session, preferences)
        # The strip listens first, so that no fault in a view can keep an old verdict on it.
        self.strip = VerdictStrip(session, self.record, self._advise)
        self.shown = ""
        session.vessel_changed.connect(self._take_vessel)
        self.emergency = Emergency(session, preferences.keeps)
        self.emergency_banner: QWidget | None = None
        self.emergency.switched.connect(self._switch_emergency)
        commands = WindowCommands(
            self.record, self.show_view, self.show_display, self._drop_menu, self.print_page, self.history
        )
        self.bar = TopBar(session, preferences, commands)
        self.emergency.changed.connect(self.bar.offer_history)
        self.status = StatusLine(session)
        self._stack = QStackedWidget()
        self._stack.setFocusPolicy(Qt.FocusPolicy.ClickFocus)
        self._views: dict[str, QWidget] = {}
        self._flooding_notice = FloodingNotice(session)
        self._stack.addWidget(self._flooding_notice)
        self._last_state = ""
        self.menu = Menu(self, session, self.desk, preferences, commands)
        link_of(session).follow_vessels()
        self.alarms = AlarmBar(session, self.sound, self.record)
        self._banners = column(self.strip, self.alarms, spacing=4)
        body = column(self._banners, (self._stack, 1), self.status, spacing=6, margin=8)
        body.setContentsMargins(8, 6, 8, 3)
        column(self.bar, (body, 1), spacing=0, on=self)
        self.resize(1366, 768)
        self.desk.said.connect(self.status.announce)
        self.desk.vessel_refused.connect(lambda: self.show_view("vessels"))
        session.readings_dropped.connect(lambda: self.status.announce(READ_HER_AGAIN))
        session.assessed.connect(self._sound_a_failure)
        if isinstance(application := QApplication.instance(), QApplication):
            application.focusChanged.connect(session.end_typing)
        on_language(self, self._entitle)
        self.show_view("vessels")

    def view(self, key: str) -> QWidget:
        if key not in self._views:
            if key == "vessels":
                self._views[key] = VesselsView(self.desk, partial(self.show_view, "log"))
            else:
                self._views[key] = VIEWS[key].build(self.session, *([self.desk] if key == "load" else []))
            self._stack.addWidget(self._views[key])
            if log_changed := getattr(self._views[key], "log_changed", None):
                log_changed.connect(self._show_banner)
        return self._views[key]

    def show_view(self, key: str) -> None:
        if key == "emergency" and VIEWS[key].offered(self.session.vessel) and not self.emergency.active:
            self.emergency.enter()
        if key == "vessels" or VIEWS[key].offered(self.session.vessel):
            self._stack.setFocus()
            withheld = self.emergency.active and key in VIEWS and VIEWS[key].intact
            self._stack.setCurrentWidget(self._flooding_notice if withheld else self.view(key))
            self.shown = key
            self._focus_the_view()
        self.bar.mark(self.shown)
        self.strip.set_at_sea(self.shown == "hauling")
        self._show_banner()

    def _switch_emergency(self) -> None:
        """Its banner is built when it is first needed, so that an ordinary start does not wait for it."""
        from .emergency.banner import EmergencyBanner

        if self.emergency_banner is None:
            self.emergency_banner = EmergencyBanner(self.emergency, self.record, self.print_page)
            self._banners.insertWidget(0, self.emergency_banner)
        self.emergency_banner.setVisible(self.emergency.active)
        self._show_banner()
        self.show_view("emergency" if self.emergency.active else "load")

    def _show_banner(self) -> None:
        elsewhere = self.shown == "vessels" or getattr(self._stack.currentWidget(), "shows_another_log", False)
        self.strip.setVisible(self.session.vessel is not None and not elsewhere and not self.emergency.active)

    def record(self, kind: Kind = "departure") -> None:
        from .logbook import record_departure

        if self.session.vessel:
            record_departure(self.session, self, kind)

    def history(self) -> Session | Emergency:
        """What Undo and Redo work on."""
        return self.emergency if self.shown == "emergency" else self.session

    def print_page(self) -> None:
        if self.emergency.active:
            from .emergency.printing import print_flooding

            print_flooding(self, self.emergency)
        else:
            self.desk.print_condition()

    def sound(self) -> None:
        if self.preferences.settings.sound:
            sound_alarm()

    def show_display(self) -> None:
        DisplayDialog(self, self.preferences).open()

    def focusNextPrevChild(self, forward: bool) -> bool:
        order_tabs_as_laid_out(self)
        return super().focusNextPrevChild(forward)

    def showEvent(self, event: QShowEvent) -> None:
        if not event.spontaneous():
            self._focus_the_view()

    def _focus_the_view(self) -> None:
        if self.isVisible() and (view := self._stack.currentWidget()):
            focus_first_entry(view)

    def closeEvent(self, event: QCloseEvent) -> None:
        self.desk.flush()
        link_of(self.session).end()
        super().closeEvent(event)

    def _advise(self) -> None:
        """To the remedies; or to the weight that must be described before she can be judged."""
        weight = (
            weight_in_question(self.session.condition, self.session.assessment) if self.session.assessment else None
        )
        self.show_view("margins" if weight is None else "load")
        if weight is not None and isinstance(view := self.view("load"), LoadView):
            view.aboard.go_to(("weight", str(weight)))

    def _drop_menu(self) -> None:
        self.menu.popup(self.bar.mapToGlobal(QPoint(4, self.bar.height())))

    def _take_vessel(self) -> None:
        self._last_state = ""
        self._entitle()
        self.show_view("load")

    def _entitle(self) -> None:
        vessel = self.session.vessel
        self.setWindowTitle(f"{tr(vessel.spec.vessel.label)} – {PROGRAM}" if vessel else PROGRAM)

    def _sound_a_failure(self) -> None:
        """While hauling nobody watches the screen. A load that cannot be judged is no better than one that fails."""
        state = state_of(self.session)
        if state in ("none", "checking"):
            return
        state = "pass" if state == "caution" else state
        worse = state != "pass" and self._last_state not in ("", state, "fail")
        hauling = self.shown == "hauling" or self.session.condition.operation == "hauling"
        self._last_state = state
        if worse and hauling:
            self.sound()
