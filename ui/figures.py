"""Every figure of the condition, to lay beside the booklet."""

from loadicomp import Assessment
from loadicomp.assessment import wording
from loadicomp.assessment.wording import UNKNOWN, quantity
from loadicomp.hydro.floating import SIDES
from loadicomp.text import Message, msg

from .live import Live
from .session import Session
from .widgets import Card, Label, TableCell, TextTable, row
from .widgets.table import Rows

_HEELS_DEG = (0, 5, 10, 15, 20, 25, 30, 35, 40, 50, 60, 70, 80, 90)


class FiguresView(Live):
    def __init__(self, session: Session) -> None:
        super().__init__(session)
        self.figures = TextTable(msg("Figures"), ["", ""], numeric=[1], row_px=26, wraps=True)
        headers = (msg("Item"), "×", msg("Mass, t"), "x, m", "y, m", "z, m", msg("Free surface, t·m"))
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
            axes = msg(
                "x is forward of the aft perpendicular, y to starboard, z above the baseline. Free surfaces: {method}.",
                method=wording.FREE_SURFACE_METHODS[assessment.load.free_surface_method],
            )
            self._axes.say(axes)


def _weights(assessment: Assessment) -> Rows:
    load = assessment.load
    rows: list[list[Message | str]] = [
        [item.label, str(item.count or ""), *_numbers(item.mass_t, *item.centre_m, item.free_surface_moment_tm)]
        for item in load.items
    ]
    total = (msg("Displacement"), Message(""), *_numbers(load.mass_t, *load.centre_m, load.free_surface_moment_tm))
    return [*rows, [TableCell(words, bold=True) for words in total]]


def _levers(assessment: Assessment) -> Rows:
    curves = [assessment.curve(side) for side in SIDES]
    rows = []
    for heel in _HEELS_DEG:
        cells: list[Message | str] = [f"{heel}°"]
        for curve in curves:
            at = curve.heels_deg.index(heel) if curve and heel in curve.heels_deg else None
            cells += _numbers(curve.gz_m[at], curve.dynamic_m_rad[at]) if curve and at is not None else [UNKNOWN] * 2
        rows.append(cells)
    return rows


def _numbers(*values: float) -> list[Message]:
    return [quantity(value, "", 3) for value in values]
