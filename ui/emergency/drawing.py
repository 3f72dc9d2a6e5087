"""The boat with her compartments named, which asks which one is meant where several lie under the finger."""

from collections.abc import Sequence

from PySide6.QtCore import QPoint, QRectF, Qt, Signal
from PySide6.QtGui import QColor, QFontMetricsF, QMouseEvent, QPainter, QPaintEvent
from PySide6.QtWidgets import QMenu

from loadicomp.drawing.boat import CAPTIONS, View
from loadicomp.emergency.rooms import Room
from loadicomp.text import Message, msg

from ..language import Words, caption, tr
from ..theme import TOUCH_PX, font, palette
from ..widgets import PictureView
from ..widgets.painting import CENTRE, WRAP

# A finger this near a bulkhead or a deck may have meant either side of it.
_DOUBT_PX = 3


def numbered(rooms: Sequence[Room], room: Room) -> Message:
    """Its number is the one on the drawing."""
    return Message("{number}  {name}", {"number": rooms.index(room) + 1, "name": room.label})


class CompartmentDrawing(PictureView):
    """`picked` gives a room's key. Without `labelled`, it bears no names: seen from astern they all coincide."""

    picked = Signal(str)

    def __init__(self, name: Words, labelled: bool = True) -> None:
        super().__init__(name)
        self.rooms: Sequence[Room] = ()
        self._labelled = labelled

    def places(self) -> list[tuple[Room, QRectF]]:
        boxes = {name: box for (kind, name), box in self.parts() if kind == "compartment"}
        return [(room, boxes[room.key]) for room in self.rooms if room.key in boxes]

    def mousePressEvent(self, event: QMouseEvent) -> None:
        reach, places = _DOUBT_PX, self.places()
        under = [room for room, box in places if box.adjusted(-reach, -reach, reach, reach).contains(event.position())]
        if len(under) == 1:
            self.picked.emit(under[0].key)
        elif under:
            self._ask(under, event.globalPosition().toPoint())

    def paintEvent(self, event: QPaintEvent) -> None:
        super().paintEvent(event)
        with QPainter(self) as painter:
            painter.setPen(QColor(palette().text))
            for box, rooms in self._piles() if self._labelled else ():
                numbers = "/".join(str(self.rooms.index(room) + 1) for room in rooms)
                name = tr(numbered(self.rooms, rooms[0]))
                needed = QFontMetricsF(font(11)).boundingRect(box, CENTRE | WRAP, name)
                fits = len(rooms) == 1 and needed.width() <= box.width() and needed.height() <= box.height()
                painter.setFont(font(11, not fits))
                painter.drawText(box, CENTRE | WRAP | Qt.TextFlag.TextDontClip, name if fits else numbers)

    def _piles(self) -> list[tuple[QRectF, list[Room]]]:
        """Those whose labels would cover each other share one."""
        piles: list[tuple[QRectF, list[Room]]] = []
        for room, box in self.places():
            for other, rooms in piles:
                apart = other.center() - box.center()
                if abs(apart.x()) < TOUCH_PX / 2 and abs(apart.y()) < 9:
                    rooms.append(room)
                    break
            else:
                piles.append((box, [room]))
        return piles

    def _ask(self, rooms: Sequence[Room], at: QPoint) -> None:
        """The highest first. The menu opens beside the finger, so that lifting it chooses nothing."""
        menu = QMenu(self)
        menu.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        menu.addAction(caption(msg("Which compartment?"))).setEnabled(False)
        for room in sorted(rooms, key=lambda room: -room.bounds_m[4]):
            action = menu.addAction(caption(numbered(self.rooms, room)))
            action.triggered.connect(lambda _=False, key=room.key: self.picked.emit(key))
        menu.popup(at + QPoint(8, 8))


def compartment_drawings() -> dict[View, CompartmentDrawing]:
    views: tuple[View, ...] = ("profile", "plan", "section")
    return {view: CompartmentDrawing(CAPTIONS[view], labelled=view != "section") for view in views}
