"""Rows, columns, cards and scrolling."""

from typing import TypeVar

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QBoxLayout, QFrame, QHBoxLayout, QLayout, QScrollArea, QScroller, QVBoxLayout, QWidget

from ..language import Words
from .labels import Label

# None is a stretch, and a pair gives its part a share of the spare room.
Part = QWidget | QLayout | tuple[QWidget | QLayout, int] | None
B = TypeVar("B", bound=QBoxLayout)


def row(*parts: Part, spacing: int = 8, margin: int = 0, on: QWidget | None = None) -> QHBoxLayout:
    return _filled(QHBoxLayout(on) if on else QHBoxLayout(), parts, spacing, margin)


def column(*parts: Part, spacing: int = 8, margin: int = 0, on: QWidget | None = None) -> QVBoxLayout:
    return _filled(QVBoxLayout(on) if on else QVBoxLayout(), parts, spacing, margin)


def _filled(layout: B, parts: tuple[Part, ...], spacing: int, margin: int) -> B:
    layout.setSpacing(spacing)
    layout.setContentsMargins(margin, margin, margin, margin)
    for part in parts:
        thing, share = part if isinstance(part, tuple) else (part, 0)
        if thing is None:
            layout.addStretch(1)
        elif isinstance(thing, QWidget):
            layout.addWidget(thing, share)
        else:
            layout.addLayout(thing, share)
    return layout


def clear(layout: QLayout) -> None:
    while item := layout.takeAt(0):
        if widget := item.widget():
            widget.hide()
            widget.deleteLater()
        elif inner := item.layout():
            clear(inner)
            inner.deleteLater()


def rule() -> QFrame:
    line = QFrame()
    line.setObjectName("rule")
    line.setFixedHeight(1)
    return line


class Card(QFrame):
    """A panel. `body` is its column."""

    def __init__(self, *parts: Part, title: Words = "", spacing: int = 8, margin: int = 12) -> None:
        super().__init__()
        self.setObjectName("card")
        heading = [Label(title, "heading")] if title else []
        self.body = column(*heading, *parts, spacing=spacing, margin=margin, on=self)


def scrolling(content: QWidget | QLayout) -> QScrollArea:
    """Scrolls up and down, by wheel, key or finger."""
    inside = QWidget()
    inside.setObjectName("scrolled")
    column(content, on=inside)
    area = QScrollArea()
    area.viewport().setObjectName("viewport")
    area.setWidget(inside)
    area.setWidgetResizable(True)
    area.setFocusPolicy(Qt.FocusPolicy.NoFocus)
    area.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
    QScroller.grabGesture(area.viewport(), QScroller.ScrollerGestureType.TouchGesture)
    return area
