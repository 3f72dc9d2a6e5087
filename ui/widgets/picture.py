"""A picture of `loadicomp.drawing`, painted in the theme, whose parts can be touched."""

from collections.abc import Callable, Collection, Sequence
from functools import cache, lru_cache
from itertools import pairwise

from PySide6.QtCore import QPointF, QRectF, QSize, Qt, Signal
from PySide6.QtGui import (
    QBrush,
    QColor,
    QFontMetricsF,
    QMouseEvent,
    QPainter,
    QPainterPath,
    QPaintEvent,
    QPen,
    QPolygonF,
    QStaticText,
)
from PySide6.QtWidgets import QSizePolicy, QWidget

from loadicomp.drawing.layout import Layout, lay_out
from loadicomp.drawing.picture import Colour, Dot, Hit, Picture, Shape, Style, Xy

from ..language import Words, language, on_language, tr
from ..theme import TOUCH_PX, Palette, font, mixed, palette
from .painting import CENTRE, WRAP, draw_text

_CHOSEN = Style("accent", width=2.5)


class PictureView(QWidget):
    """`touched` gives a part's `hit`, as in ("tank", "fuel-port"). A part counts as no smaller than a finger."""

    touched = Signal(str, str)

    def __init__(self, name: Words, text_px: int = 12) -> None:
        super().__init__()
        self._text_px = text_px
        self._source: Picture | Callable[[], Picture | None] | None = None
        self._instead: Words = ""
        self._chosen: Collection[Hit] = ()
        self._laid: tuple[object, Layout] | None = None
        self.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Expanding)
        self.setMinimumSize(80, 60)
        on_language(self, lambda: self.setAccessibleName(tr(name)))
        on_language(self, self.update)

    def show_picture(self, picture: Picture | Callable[[], Picture | None] | None, instead: Words = "") -> None:
        """A function is called only when the picture is needed. `instead` is shown where there is none."""
        self._source, self._instead, self._laid = picture, instead, None
        self.update()

    def set_chosen(self, hits: Collection[Hit]) -> None:
        """Outline those parts."""
        self._chosen = hits
        self.update()

    def picture(self) -> Picture | None:
        if callable(self._source):
            # If drawing fails, the repaint that follows the error's report must not fail again.
            draw, self._source = self._source, None
            self._source = draw()
        return self._source

    def texts(self) -> list[str]:
        layout = self._layout()
        return [each.text for each in layout.texts] if layout else [tr(self._instead)]

    def parts(self) -> list[tuple[Hit, QRectF]]:
        """What can be touched and where, the smallest first."""
        layout = self._layout()
        parts = [
            (shape.hit, _outline(shape).boundingRect()) for shape in (layout.shapes if layout else ()) if shape.hit
        ]
        return sorted(parts, key=lambda part: part[1].width() * part[1].height())

    def sizeHint(self) -> QSize:
        return QSize(320, 180)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        at, parts = event.position(), self.parts()
        near = [part for part in parts if _finger_sized(part[1]).contains(at)]
        near.sort(key=lambda part: (part[1].center() - at).manhattanLength())
        under = [part for part in parts if part[1].contains(at)] or near
        if under:
            # Twin tanks hide each other in profile, so a second touch takes the one behind.
            twins = [hit for hit, box in under if box == under[0][1]]
            last = next((number for number, hit in enumerate(twins) if hit in self._chosen), -1)
            self.touched.emit(*twins[(last + 1) % len(twins)])

    def paintEvent(self, event: QPaintEvent) -> None:
        layout, colours = self._layout(), palette()
        inks = _inks(colours)
        with QPainter(self) as painter:
            if layout is None:
                room = self.rect().adjusted(12, 0, -12, 0)
                draw_text(painter, room, CENTRE | WRAP, tr(self._instead), font(14), colours.muted)
                return
            left, top, right, bottom = layout.area
            area = QRectF(left, top, right - left, bottom - top).toAlignedRect()
            painter.setClipRect(area)
            chosen = [(shape, _CHOSEN) for shape in layout.shapes if shape.hit in self._chosen]
            for shape, style in (*((shape, shape.style) for shape in layout.shapes), *chosen):
                _paint(painter, shape, style, colours)
            painter.setClipping(False)
            painter.setFont(font(self._text_px))
            ascent = QFontMetricsF(painter.font()).ascent()
            for text in layout.texts:
                painter.setPen(inks[text.colour])
                painter.drawStaticText(QPointF(text.at[0], text.at[1] - ascent), _shaped(text.text, self._text_px))

    def _layout(self) -> Layout | None:
        picture, size, px = self.picture(), (self.width(), self.height()), self._text_px
        if picture is None:
            return None
        if self._laid is None or self._laid[0] != (size, language()):
            self._laid = (size, language()), lay_out(picture, size, language(), px, lambda text: _width(text, px))
        return self._laid[1]


def _paint(painter: QPainter, shape: Shape | Dot, style: Style, colours: Palette) -> None:
    pen, brush = _tools(style, colours)
    painter.setPen(pen)
    painter.setBrush(brush)
    # Smoothing is most of a picture's cost. Upright and level lines are crisper without it; a wash has no edge.
    wash = style.stroke is None and style.opacity < 0.5
    painter.setRenderHint(QPainter.RenderHint.Antialiasing, isinstance(shape, Dot) or not (wash or _is_square(shape)))
    if isinstance(shape, Dot):
        painter.drawEllipse(QPointF(*shape.at), shape.radius, shape.radius)
    elif shape.clip:
        painter.drawPath(_outline(shape))
    elif shape.closed:
        painter.drawPolygon(_polygon(shape.points))
    else:
        painter.drawPolyline(_polygon(shape.points))


def _is_square(shape: Shape) -> bool:
    return not shape.clip and all(a[0] == b[0] or a[1] == b[1] for a, b in pairwise(shape.points))


@lru_cache(maxsize=256)
def _tools(style: Style, colours: Palette) -> tuple[QPen, QBrush]:
    inks, pen, brush = _inks(colours), QPen(Qt.PenStyle.NoPen), QBrush()
    if style.stroke:
        dashes = Qt.PenStyle.DashLine if style.dashed else Qt.PenStyle.SolidLine
        pen = QPen(inks[style.stroke], style.width, dashes, Qt.PenCapStyle.FlatCap)
    if style.fill:
        fill = QColor(inks[style.fill])
        fill.setAlphaF(style.opacity)
        brush = QBrush(fill)
    return pen, brush


def _outline(shape: Shape | Dot) -> QPainterPath:
    if isinstance(shape, Dot):
        path = QPainterPath()
        path.addEllipse(QPointF(*shape.at), shape.radius, shape.radius)
        return path
    own = _path([shape.points])
    if not shape.clip:
        return own
    hull = _clip_path(tuple(map(tuple, shape.clip)))
    if hull.contains(own):
        return own
    # Where their edges all but coincide, Qt may give a path that lies somewhere else, or none.
    cut = own.intersected(hull)
    return cut if own.boundingRect().adjusted(-1, -1, 1, 1).contains(cut.boundingRect()) else own


@lru_cache(maxsize=4)
def _clip_path(polygons: tuple[tuple[Xy, ...], ...]) -> QPainterPath:
    return _path(polygons)


def _path(polygons: Sequence[Sequence[Xy]]) -> QPainterPath:
    path = QPainterPath()
    path.setFillRule(Qt.FillRule.WindingFill)
    for points in polygons:
        path.addPolygon(_polygon(points))
        path.closeSubpath()
    return path


def _polygon(points: Sequence[Xy]) -> QPolygonF:
    return QPolygonF([QPointF(x, y) for x, y in points])


def _finger_sized(box: QRectF) -> QRectF:
    across, up = max(TOUCH_PX - box.width(), 0) / 2, max(TOUCH_PX - box.height(), 0) / 2
    return box.adjusted(-across, -up, across, up)


@lru_cache(maxsize=1024)
def _width(text: str, size_px: int) -> float:
    return QFontMetricsF(font(size_px)).horizontalAdvance(text)


@lru_cache(maxsize=256)
def _shaped(text: str, size_px: int) -> QStaticText:
    """Most labels outlast an edit, and laying out their letters costs more than painting them."""
    shaped = QStaticText(text)
    shaped.setTextFormat(Qt.TextFormat.PlainText)
    shaped.prepare(font=font(size_px))
    return shaped


@cache
def _inks(p: Palette) -> dict[Colour, QColor]:
    codes: dict[Colour, str] = {
        "paper": p.card, "ink": p.text, "faint": p.muted, "grid": mixed(p.line, p.card, 0.7), "sea": p.sea,
        "waterline": p.accent, "hull": mixed(p.hull, p.card, 0.14), "upperworks": mixed(p.hull, p.card, 0.05),
        "fuel": p.fuel, "water": p.sea, "catch": p.cargo, "ice": mixed(p.accent, p.card, 0.42),
        "cargo": mixed(p.fuel, p.hull, 0.55), "accent": p.accent, "good": p.good, "bad": p.bad, "warn": p.warn,
    }  # fmt: skip
    return {name: QColor(code) for name, code in codes.items()}
