"""A table that is only read."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass

from PySide6.QtCore import QAbstractTableModel, QModelIndex, QPersistentModelIndex, QRect, Qt, Signal
from PySide6.QtGui import QColor, QFontMetrics, QResizeEvent
from PySide6.QtWidgets import QHeaderView, QScroller, QTableView

from ..language import Words, on_language, tr
from ..theme import Tone, font, palette

Index = QModelIndex | QPersistentModelIndex
_PADDING_PX = 19
_ROOT = QModelIndex()
_Role = Qt.ItemDataRole


@dataclass(frozen=True, slots=True)
class TableCell:
    words: Words
    tone: Tone = ""
    bold: bool = False


Rows = Sequence[Sequence[TableCell | Words]]


class _TextModel(QAbstractTableModel):
    def __init__(self, parent: QTableView) -> None:
        super().__init__(parent)
        self.headers: Sequence[Words] = ()
        self.rows: Rows = ()
        self.numeric: Collection[int] = ()

    def rowCount(self, parent: Index = _ROOT) -> int:
        return 0 if parent.isValid() else len(self.rows)

    def columnCount(self, parent: Index = _ROOT) -> int:
        return 0 if parent.isValid() else len(self.headers)

    def data(self, index: Index, role: int = _Role.DisplayRole) -> object:
        cell = self.rows[index.row()][index.column()]
        if role == _Role.DisplayRole:
            return tr(cell.words if isinstance(cell, TableCell) else cell)
        if role == _Role.TextAlignmentRole:
            return self._alignment(index.column())
        if role == _Role.ForegroundRole and isinstance(cell, TableCell):
            return QColor(palette().of(cell.tone))
        if role == _Role.FontRole and isinstance(cell, TableCell):
            return font(13, cell.bold)
        return None

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = _Role.DisplayRole) -> object:
        if orientation == Qt.Orientation.Vertical or section >= len(self.headers):
            return None
        if role == _Role.DisplayRole:
            return tr(self.headers[section])
        return self._alignment(section) if role == _Role.TextAlignmentRole else None

    def _alignment(self, column: int) -> Qt.AlignmentFlag:
        side = Qt.AlignmentFlag.AlignRight if column in self.numeric else Qt.AlignmentFlag.AlignLeft
        return side | Qt.AlignmentFlag.AlignVCenter


class TextTable(QTableView):
    """`numeric` columns are set to the right, and the `stretch` column takes the spare width (None: all share it).

    Where it `wraps`, rows grow to fit their text. Each is measured, so that is for short tables.
    """

    row_chosen = Signal(int)

    def __init__(
        self,
        name: Words,
        headers: Sequence[Words] = (),
        numeric: Collection[int] = (),
        stretch: int | None = 0,
        row_px: int = 34,
        wraps: bool = False,
    ) -> None:
        super().__init__()
        self._name, self._stretch, self._wraps = name, stretch, wraps
        self._widths: list[int] = []
        self._model = _TextModel(self)
        self._model.headers, self._model.numeric = headers, numeric
        self.setModel(self._model)
        self.setFont(font(13))
        self.setShowGrid(False)
        self.setAlternatingRowColors(True)
        self.setTabKeyNavigation(False)
        self.setSelectionBehavior(QTableView.SelectionBehavior.SelectRows)
        self.setSelectionMode(QTableView.SelectionMode.SingleSelection)
        self.setVerticalScrollMode(QTableView.ScrollMode.ScrollPerPixel)
        self.setHorizontalScrollMode(QTableView.ScrollMode.ScrollPerPixel)
        self.verticalHeader().hide()
        self.verticalHeader().setDefaultSectionSize(row_px)
        self.verticalHeader().setMinimumSectionSize(row_px)
        self.horizontalHeader().setSectionResizeMode(QHeaderView.ResizeMode.Fixed)
        self.horizontalHeader().setHighlightSections(False)
        self.horizontalHeader().setHidden(bool(headers) and not any(headers))
        QScroller.grabGesture(self.viewport(), QScroller.ScrollerGestureType.TouchGesture)
        self.selectionModel().currentRowChanged.connect(lambda index: self.row_chosen.emit(index.row()))
        on_language(self, self._retranslate)

    def set_rows(self, rows: Rows, headers: Sequence[Words] | None = None) -> None:
        model = self._model
        if headers is None and len(rows) == len(model.rows):
            model.rows = rows
        else:
            model.beginResetModel()
            model.rows, model.headers = rows, model.headers if headers is None else headers
            model.endResetModel()
        self._measure()

    def texts(self) -> list[list[str]]:
        return [[tr(cell.words if isinstance(cell, TableCell) else cell) for cell in row] for row in self._model.rows]

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        self._share_width()

    def sizeHintForRow(self, row: int) -> int:
        """Qt's own leaves out the cells' padding, and so cuts off a last line."""
        tallest = 0
        for number, cell in enumerate(self._model.rows[row] if row < len(self._model.rows) else ()):
            words, bold = (cell.words, cell.bold) if isinstance(cell, TableCell) else (cell, False)
            room = QRect(0, 0, self.columnWidth(number) - _PADDING_PX, 1000)
            box = QFontMetrics(font(13, bold)).boundingRect(room, Qt.TextFlag.TextWordWrap, tr(words))
            tallest = max(tallest, box.height())
        return tallest + 10

    def _retranslate(self) -> None:
        self.setAccessibleName(tr(self._name))
        self._model.headerDataChanged.emit(Qt.Orientation.Horizontal, 0, max(len(self._model.headers) - 1, 0))
        self._measure()

    def _measure(self) -> None:
        """By the longest text of each column among the first and last rows: Qt's own way asks for every role."""
        rows, metrics = self._model.rows, self.fontMetrics()
        sample = [*rows[:60], *rows[60:][-20:]]
        self._widths = []
        for number, header in enumerate(self._model.headers):
            cells = [row[number] for row in sample]
            widths = [
                metrics.horizontalAdvance(tr(cell.words)) * (1.15 if cell.bold else 1)
                if isinstance(cell, TableCell)
                else metrics.horizontalAdvance(tr(cell))
                for cell in (*cells, *tr(header).split("\n"))
            ]
            self._widths.append(round(max(widths)) + _PADDING_PX + 1)
        self._share_width()
        self.viewport().update()

    def _share_width(self) -> None:
        room = self.viewport().width()
        widths = [min(width, 2 * room // 5) if self._wraps else width for width in self._widths]
        spare = room - sum(widths)
        for number, width in enumerate(widths):
            if self._stretch is None:
                width += max(spare, 0) // len(self._widths)
            elif number == self._stretch:
                width = max(width + spare, min(width, 140))
            self.setColumnWidth(number, width)
        if self._wraps:
            self.resizeRowsToContents()
