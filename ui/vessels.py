"""Choosing a vessel, and why one was refused."""

from collections.abc import Callable
from functools import partial
from pathlib import Path

from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QGridLayout, QWidget

from loadicomp import InputError
from loadicomp.files.decoding import decode
from loadicomp.files.disk import read_bytes
from loadicomp.files.toml import toml_data
from loadicomp.text import Message, msg, named
from loadicomp.vessel import installed_vessels
from loadicomp.vessel.model import VESSEL_FILE
from loadicomp.vessel.pins import vessels_folder

from .desk import Desk
from .widgets import Button, Callout, Card, Label, ask_open_path, clear, column, row, scrolling


class VesselsView(QWidget):
    def __init__(self, desk: Desk, open_log: Callable[[], object]) -> None:
        super().__init__()
        self._desk = desk
        self.refusal = Callout(tone="bad")
        self._lists = column(spacing=10)
        keys = row(
            Button(msg("Install a vessel's file…"), self._install),
            Button(msg("Open a vessel's folder…"), self._open_folder),
            Button(msg("Read the log"), open_log),
        )
        card = Card(Label(msg("Which vessel?"), "title"), self.refusal, self._lists, keys, spacing=18, margin=28)
        card.setFixedWidth(860)
        column(scrolling(column(None, row(None, card, None), None)), on=self)
        desk.vessel_refused.connect(self._show_refusal)

    def showEvent(self, event: QShowEvent) -> None:
        super().showEvent(event)
        self._show_refusal(self._desk.refusal)
        clear(self._lists)
        folders = installed_vessels()
        own = [name for name, folder in folders.items() if folder.parent == vessels_folder()]
        for title, names in (
            (msg("Installed on this computer"), own),
            (msg("Demonstrations: not for use at sea"), [name for name in folders if name not in own]),
        ):
            if names:
                grid = QGridLayout()
                for number, name in enumerate(names):
                    key = Button(_name_of(folders[name]), partial(self._desk.open_vessel, name), "tile")
                    grid.addWidget(key, *divmod(number, 2))
                self._lists.addWidget(Label(title, "heading"))
                self._lists.addLayout(grid)

    def _show_refusal(self, why: Message | None) -> None:
        self.refusal.say(msg("✗ Not opened. {why}", why=why) if why else "")

    def _open_folder(self) -> None:
        if path := ask_open_path(self, msg("Open a vessel's folder…"), VESSEL_FILE):
            self._desk.open_vessel(str(path.parent))

    def _install(self) -> None:
        """Another key or older data is refused here: accepting either is the naval architect's decision."""
        from loadicomp.commission.sealing import install_vessel

        if path := ask_open_path(self, msg("Install a vessel's file…"), "*.vessel"):
            try:
                self._desk.open_vessel(install_vessel(path).name)
            except InputError as error:
                self._show_refusal(error.message)


def _name_of(folder: Path) -> Message:
    """Without loading her, which for a hull takes a while. Opening her says what is wrong with a bad file."""
    try:
        identity = toml_data(decode(read_bytes(folder / VESSEL_FILE), VESSEL_FILE), VESSEL_FILE)["vessel"]
        return named(str(identity["name"]), str(identity.get("name_pl", "")))
    except (InputError, KeyError, TypeError):
        return named(folder.name)
