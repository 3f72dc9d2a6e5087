"""Every figure of the condition, to lay beside the booklet."""

from loadicomp import Assessment
from loadicomp.assessment import wording
from loadicomp.assessment.wording import UNKNOWN
from loadicomp.hydro.floating import SIDES
from loadicomp.reports.rows import HEELS_DEG, WEIGHT_HEADERS, axes_note, numbers, summed_weight_rows
from loadicomp.text import Message, msg

from .live import Live
from .session import Session
from .widgets import Card, Label, TableCell, TextTable, row
from .widgets.table import Rows


class FiguresView(Live):
    def __init__(self, session: Session) -> None:
        super().__init__(session)
        self.figures = TextTable(msg("Figures"), ["", ""], numeric=[1], row_px=26, wraps=True)
        headers = (WEIGHT_HEADERS[0], "×", *WEIGHT_HEADERS[1:])
        self.weights = TextTable(msg("Weights"), headers, numeric=range(1, 7), row_px=26, wraps=True)
        title = msg("Static and dynamic stability")
        self.levers = TextTable(title, ["", *["GZ, m", "m·rad"] * 2], range(5), stretch=None, row_px=26)
        sides = row(None, *((Label(wording.SIDE_NAMES[side], "small"), 2) for side in SIDES))
        self._axes = Label(role="small", wrap=True)
        weights = Card((self.weights, 1), self._axes, title=msg("Weights"))
        levers = Card(sides, (self.levers, 1), title=title)
        row((Card((self.figures, 1), title=msg("Figures")), 28), (weights, 47), (levers, 25), on=self)

    def refresh(self) -> None:
        assessment = self.session.assessment
        self.figures.set_rows(wording.figures(assessment) if assessment else [])
        self.weights.set_rows(_weights(assessment) if assessment else [])
        self.levers.set_rows(_levers(assessment) if assessment else [])
        if assessment:
            self._axes.say(axes_note(assessment.load))


def _weights(assessment: Assessment) -> Rows:
    *rows, total = summed_weight_rows(assessment.load)
    return [*rows, [TableCell(words, bold=True) for words in total]]


def _levers(assessment: Assessment) -> Rows:
    curves = [assessment.curve(side) for side in SIDES]
    rows = []
    for heel in HEELS_DEG:
        cells: list[Message | str] = [f"{heel}°"]
        for curve in curves:
            at = curve.heels_deg.index(heel) if curve and heel in curve.heels_deg else None
            cells += numbers(curve.gz_m[at], curve.dynamic_m_rad[at]) if curve and at is not None else [UNKNOWN] * 2
        rows.append(cells)
    return rows
