"""The views that the window offers. Each is imported and built when it is first shown."""

from collections.abc import Callable
from dataclasses import dataclass
from importlib import import_module

from PySide6.QtWidgets import QWidget

from loadicomp import Vessel
from loadicomp.text import Message, msg

from .session import Session


@dataclass(frozen=True)
class View:
    """`offered` is given the open vessel, or None."""

    title: Message
    shortcut: str
    module: str
    name: str
    offered: Callable[[Vessel | None], object] = bool

    def build(self, session: Session, *more: object) -> QWidget:
        widget: QWidget = getattr(import_module(self.module, __package__), self.name)(session, *more)
        return widget


def fishes(vessel: Vessel | None) -> bool:
    return vessel is not None and (bool(vessel.spec.booms) or any(kind.catch for kind in vessel.spec.cargoes))


VIEWS = {
    "load": View(msg("Load"), "F2", ".load", "LoadView"),
    "hauling": View(msg("Hauling"), "F3", ".hauling", "HaulingView", fishes),
    "margins": View(msg("Margins"), "F4", ".advice", "MarginsView"),
    "trip": View(msg("Trip"), "F5", ".advice", "TripView"),
    "damage": View(msg("Damage"), "F6", ".damage", "DamageView", lambda vessel: vessel and vessel.spec.compartments),
    "real-boat": View(msg("Real boat"), "F7", ".advice", "RealBoatView"),
    "figures": View(msg("Figures"), "F8", ".figures", "FiguresView"),
    "tables": View(msg("Tables"), "F9", ".tables", "TablesView"),
    "log": View(msg("Log"), "F10", ".logbook", "LogView", lambda _: True),
    "manual": View(msg("Manual"), "F1", ".manual", "ManualView", lambda _: True),
}
