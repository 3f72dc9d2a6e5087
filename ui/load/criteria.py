"""Each criterion as a margin bar, those that are not met first."""

from PySide6.QtCore import QModelIndex, QPersistentModelIndex, QRect, QSize, Qt, Signal
from PySide6.QtGui import QColor, QFont, QFontMetrics, QPainter
from PySide6.QtWidgets import QListWidget, QScroller, QStyle, QStyledItemDelegate, QStyleOptionViewItem

from loadicomp.advice.cause import nearest_criteria
from loadicomp.assessment import wording
from loadicomp.rules.criterion import Criterion, severity
from loadicomp.text import msg

from ..language import on_language, tr
from ..live import Delayed
from ..session import Session
from ..theme import TONES, font, mixed, palette
from ..widgets import column
from ..widgets.painting import CENTRE, LEFT, RIGHT, WRAP, draw_text, elided, fitted_font

Index = QModelIndex | QPersistentModelIndex
_ROW_PX, _BAR_PX, _FIGURES_PX = 34, 44, 76


class CriteriaList(Delayed):
    """`chosen` gives a criterion's id, or "" for none. With a `most`, it holds only so many of the nearest."""

    chosen = Signal(str)

    def __init__(self, session: Session, most: int = 0) -> None:
        super().__init__(session)
        self._most = most
        self.shown: list[Criterion] = []
        self._chosen = ""
        self.rows = rows = QListWidget()
        rows.setItemDelegate(_Bars(self))
        rows.setUniformItemSizes(True)
        rows.setVerticalScrollMode(QListWidget.ScrollMode.ScrollPerPixel)
        rows.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        QScroller.grabGesture(rows.viewport(), QScroller.ScrollerGestureType.TouchGesture)
        rows.itemSelectionChanged.connect(self._follow_selection)
        column(rows, on=self)
        rows.setMinimumHeight(_ROW_PX)
        if most:
            rows.setFixedHeight(most * _ROW_PX)
            rows.setVerticalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        on_language(self, self._retranslate)
        session.vessel_changed.connect(self._choose_none)

    def choose(self, criterion_id: str) -> None:
        self._chosen = criterion_id
        self._select()
        self.chosen.emit(criterion_id)

    def refresh(self) -> None:
        assessment, rows = self.session.assessment, self.rows
        self.shown = sorted(assessment.criteria if assessment else (), key=lambda criterion: severity(criterion)[0])
        if assessment and self._most:
            self.shown = nearest_criteria(assessment)[: self._most]
        rows.blockSignals(True)
        while rows.count() > len(self.shown):
            rows.takeItem(rows.count() - 1)
        rows.addItems([""] * (len(self.shown) - rows.count()))
        rows.blockSignals(False)
        # The rows are painted from `shown`: their text is for a screen reader.
        for number, criterion in enumerate(self.shown):
            rows.item(number).setText(f"{tr(criterion.title)}: {tr(wording.STATUSES[criterion.status])}")
        self._select()
        rows.viewport().update()

    def _select(self) -> None:
        number = next((number for number, each in enumerate(self.shown) if each.id == self._chosen), None)
        self.rows.blockSignals(True)
        if number is None:
            self.rows.clearSelection()
        else:
            self.rows.setCurrentRow(number)
        self.rows.blockSignals(False)

    def _follow_selection(self) -> None:
        if self.rows.selectedItems():
            self.choose(self.shown[self.rows.currentRow()].id)

    def _choose_none(self) -> None:
        self.choose("")

    def _retranslate(self) -> None:
        self.rows.setAccessibleName(tr(msg("Nearest criteria") if self._most else msg("Criteria")))
        self.refresh()


class _Bars(QStyledItemDelegate):
    def __init__(self, owner: CriteriaList) -> None:
        super().__init__(owner)
        self._owner = owner

    def sizeHint(self, option: QStyleOptionViewItem, index: Index) -> QSize:
        return QSize(0, _ROW_PX)

    def paint(self, painter: QPainter, option: QStyleOptionViewItem, index: Index) -> None:
        criterion, colours, box = self._owner.shown[index.row()], palette(), option.rect
        tone = colours.of(TONES[criterion.status])
        if option.state & QStyle.StateFlag.State_Selected:
            painter.fillRect(box, QColor(mixed(colours.accent, colours.card, 0.18)))
        elif criterion.status == "fail":
            painter.fillRect(box, QColor(mixed(colours.bad, colours.card, 0.1)))
        if option.state & QStyle.StateFlag.State_HasFocus:
            painter.fillRect(box.x(), box.y(), 3, box.height(), QColor(colours.accent))
        symbol = wording.SYMBOLS[criterion.status]
        draw_text(painter, QRect(box.x() + 2, box.y(), 22, box.height()), CENTRE, symbol, font(16, True), tone)
        bar = QRect(box.right() - _BAR_PX - 4, box.center().y() - 3, _BAR_PX, 8)
        figures = QRect(bar.x() - _FIGURES_PX - 8, box.y() + 1, _FIGURES_PX, box.height() // 2)
        ink = colours.muted if criterion.status == "not-applicable" else colours.text
        room = QRect(box.x() + 26, box.y(), figures.x() - box.x() - 28, box.height())
        draw_text(painter, room, LEFT | WRAP, *_fitted_title(tr(criterion.title), room), ink)
        if criterion.margin is None:
            draw_text(painter, box.adjusted(0, 0, -6, 0), RIGHT, tr(wording.STATUSES[criterion.status]), font(12), tone)
            return
        attained, required = tr(wording.attained(criterion)), tr(wording.required(criterion))
        draw_text(painter, figures, RIGHT, attained, fitted_font(attained, _FIGURES_PX, 13, True), ink)
        below = figures.translated(0, figures.height() - 2)
        draw_text(painter, below, RIGHT, required, fitted_font(required, _FIGURES_PX, 11, least_px=9), colours.muted)
        _margin(painter, bar, criterion.margin, QColor(tone))


def _fitted_title(text: str, room: QRect) -> tuple[str, QFont]:
    if QFontMetrics(font(13)).horizontalAdvance(text) <= room.width():
        return text, font(13)
    fits = QFontMetrics(font(12)).boundingRect(room, WRAP, text).height() <= room.height()
    return text if fits else elided(text, font(12), round(1.6 * room.width())), font(12)


def _margin(painter: QPainter, bar: QRect, margin: float, tone: QColor) -> None:
    """From the limit's tick: to the right what is to spare, up to the limit again; to the left what is lacking."""
    colours, limit = palette(), bar.x() + bar.width() // 4
    length = round(min(max(margin, -1 / 3), 1) * 0.75 * bar.width()) or (-1 if margin < 0 else 0)
    painter.fillRect(bar, QColor(colours.control))
    painter.fillRect(QRect(min(limit, limit + length), bar.y(), abs(length), bar.height()), tone)
    painter.fillRect(QRect(limit, bar.y() - 4, 1, bar.height() + 8), QColor(colours.text))
