"""A part of the screen that follows the session while it is shown, and does no work while it is hidden."""

from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QWidget

from .session import Session


class Live(QWidget):
    def __init__(self, session: Session) -> None:
        super().__init__()
        self.session = session
        session.assessed.connect(self._follow)

    def refresh(self) -> None:
        """Show the session as it now stands."""
        raise NotImplementedError

    def showEvent(self, event: QShowEvent) -> None:
        super().showEvent(event)
        self.refresh()

    def _follow(self) -> None:
        if self.isVisible():
            self.refresh()
