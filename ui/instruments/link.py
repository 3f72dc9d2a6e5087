"""From a session to its instruments. Nothing of them is imported until some are set up, or their view is opened."""

import os
from typing import TYPE_CHECKING

from PySide6.QtCore import QObject, QTimer, Signal
from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QWidget

from loadicomp.files.places import data_folder

from ..session import Session

if TYPE_CHECKING:
    from loadicomp.logbook import Sensed

    from .keeper import Watchkeeper


class InstrumentLink(QObject):
    """`boom` is the id of the one in use while the hauling view is shown, and None at other times."""

    changed = Signal()

    def __init__(self, session: Session) -> None:
        super().__init__(session)
        self.session = session
        self.keeper: Watchkeeper | None = None
        self.boom: str | None = None

    def follow_vessels(self) -> None:
        self.session.vessel_changed.connect(self._take_vessel)

    def begin(self) -> "Watchkeeper | None":
        """None while no vessel is open."""
        if self.keeper is None and self.session.vessel:
            from .keeper import Watchkeeper

            self.keeper = Watchkeeper(self, self.session.vessel)
            self.keeper.start()
        return self.keeper

    def end(self) -> None:
        keeper, self.keeper = self.keeper, None
        if keeper:
            keeper.stop()
            keeper.deleteLater()

    def _take_vessel(self) -> None:
        self.end()
        self.changed.emit()
        if os.path.lexists(data_folder() / "instruments"):
            QTimer.singleShot(0, self, self.begin)


def link_of(session: Session) -> InstrumentLink:
    return session.findChild(InstrumentLink) or InstrumentLink(session)


def witness(session: Session) -> "Sensed | None":
    """What the instruments add to an entry that is made now."""
    keeper = link_of(session).keeper
    return keeper.sensed() if keeper else None


class Fitting(QWidget):
    """A part of another view that is there only while the instruments have something for it."""

    def __init__(self, session: Session) -> None:
        super().__init__()
        self.link = link_of(session)
        self.link.changed.connect(self._follow)
        self.hide()
        QTimer.singleShot(0, self, self._follow)

    def wanted(self, keeper: "Watchkeeper") -> bool:
        raise NotImplementedError

    def refresh(self, keeper: "Watchkeeper") -> None:
        raise NotImplementedError

    def showEvent(self, event: QShowEvent) -> None:
        super().showEvent(event)
        if (keeper := self.link.keeper) and self.wanted(keeper):
            self.refresh(keeper)

    def _follow(self) -> None:
        keeper = self.link.keeper
        wanted = keeper is not None and self.parentWidget() is not None and self.wanted(keeper)
        if wanted == self.isHidden():
            self.setVisible(wanted)
        if keeper and self.isVisible():
            self.refresh(keeper)
