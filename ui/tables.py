"""The vessel's data exactly as it was delivered, to lay beside the booklet."""

from dataclasses import dataclass

from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QWidget

from loadicomp.files.decoding import decode
from loadicomp.files.sheets import written_rows
from loadicomp.text import Message, msg
from loadicomp.vessel import Vessel
from loadicomp.vessel.model import VESSEL_FILE, file_name

from .session import Session
from .theme import TOUCH_PX
from .widgets import Card, Label, TextTable, row


@dataclass(frozen=True, slots=True)
class _Delivered:
    """`key` is a header that the table is known by. A file without one is shown line by line."""

    title: Message
    file: str
    key: str | None = None


def _delivered(vessel: Vessel) -> list[_Delivered]:
    spec, tables, curves = vessel.spec, vessel.spec.tables, vessel.spec.rules.limit_curves
    found = [
        (msg("Hydrostatics"), tables and tables.hydrostatics, "displacement_t"),
        (msg("Cross curves"), tables and tables.cross_curves, "displacement_t"),
        (msg("Angles of immersion"), tables and tables.immersion_angles, "displacement_t"),
        (msg("Windage area"), spec.windage and spec.windage.table, "draught_m"),
        (msg("Limit curves"), curves and curves.table, "draught_m"),
        (msg("Limit curves, iced"), curves and curves.iced_table, "draught_m"),
        (msg("Limit curves, hauling"), curves and curves.hauling_table, "draught_m"),
        *((space.label, space.table, "sounding_m") for space in (*spec.tanks, *spec.holds)),
        (msg("Particulars, limits and rules"), VESSEL_FILE, None),
    ]
    return [_Delivered(title, file_name(file), key) for title, file, key in found if isinstance(file, str)]


class TablesView(QWidget):
    def __init__(self, session: Session) -> None:
        super().__init__()
        self._session = session
        self._vessel: Vessel | None = None
        self._files: list[_Delivered] = []
        self.files = TextTable(msg("Vessel's data"), [msg("Vessel's data")], row_px=TOUCH_PX)
        self.cells = TextTable(msg("Table"), numeric=range(500), stretch=None, row_px=26)
        self.lines = TextTable(msg("Particulars, limits and rules"), ["", ""], numeric=[0], stretch=1, row_px=22)
        self._title, self._remark = Label(role="title"), Label(role="small", tone="muted", wrap=True)
        self._fingerprint = Label(role="small", tone="muted", wrap=True)
        side = Card((self.files, 1))
        side.setFixedWidth(320)
        row(side, (Card(self._title, self._remark, (self.cells, 1), (self.lines, 1), self._fingerprint), 1), on=self)
        self.files.row_chosen.connect(self._show_file)
        session.vessel_changed.connect(self._refresh)

    def showEvent(self, event: QShowEvent) -> None:
        self._refresh()

    def _refresh(self) -> None:
        vessel = self._session.vessel
        if vessel is None or vessel is self._vessel or not self.isVisible():
            return
        self._vessel, self._files = vessel, _delivered(vessel)
        self._fingerprint.say(msg("Fingerprint of the vessel's data: {fingerprint}", fingerprint=vessel.fingerprint))
        self.files.set_rows([[each.title] for each in self._files])
        self.files.selectRow(0)
        self._show_file(0)

    def _show_file(self, number: int) -> None:
        if self._vessel is None or not 0 <= number < len(self._files):
            return
        chosen = self._files[number]
        content = self._vessel.files[chosen.file]
        self._title.say(chosen.title)
        self._remark.say(msg("{file}, as delivered. It cannot be changed here.", file=chosen.file))
        self.cells.setVisible(chosen.key is not None)
        self.lines.setVisible(chosen.key is None)
        if chosen.key is None:
            lines = decode(content, chosen.file).splitlines()
            self.lines.set_rows([[str(place), line] for place, line in enumerate(lines, 1)])
        else:
            headers, *rows = (cells for _, cells in written_rows(content, chosen.file, chosen.key))
            self.cells.set_rows([[*cells, *[""] * (len(headers) - len(cells))] for cells in rows], headers)
