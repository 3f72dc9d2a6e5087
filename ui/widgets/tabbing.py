"""The order of the Tab key. Qt's own is the order in which controls were made, and editors are made on demand."""

from collections.abc import Iterator
from itertools import pairwise

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QLayout, QScrollArea, QWidget


def order_tabs_as_laid_out(window: QWidget) -> None:
    for first, second in pairwise(_controls(window)):
        QWidget.setTabOrder(first, second)


def _controls(part: QWidget | QLayout | None) -> Iterator[QWidget]:
    if isinstance(part, QLayout):
        for item in filter(None, map(part.itemAt, range(part.count()))):
            yield from _controls(item.widget() or item.layout())
    elif part is None or not part.isVisible():
        return
    elif part.focusPolicy() & Qt.FocusPolicy.TabFocus:
        yield part
    else:
        if part.hasFocus():  # A view that was just shown has it, and passes it to its first control.
            yield part
        yield from _controls(part.widget() if isinstance(part, QScrollArea) else part.layout())
