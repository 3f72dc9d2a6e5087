"""Every figure of the condition, to lay beside the booklet."""

from loadicomp import Assessment
from loadicomp.assessment import wording
from loadicomp.assessment.wording import quantity
from loadicomp.text import Message, msg

from .live import Live
from .session import Session
from .widgets import Card, Cell, Label, Table, column, row
from .widgets.table import Rows

_HEELS_DEG = (0, 5, 10, 15, 20, 25, 30, 35, 40, 50, 60, 70, 80, 90)


class FiguresView(Live):
    def __init__(self, session: Session) -> None:
        super().__init__(session)
        self.figures = Table(msg("Figures"), ["", ""], numeric=[1], row_px=26, wraps=True)
        self.figures.horizontalHeader().hide()
        headers = (msg("Item"), msg("Number"), msg("Mass, t"), "x, m", "y, m", "z, m", msg("Free surface, t·m"))
        self.weights = Table(msg("Weights"), headers, numeric=range(1, 7), row_px=26)
        self.levers = Table(msg("Static and dynamic stability"), [""], range(1, len(_HEELS_DEG) + 1), row_px=26)
        self.levers.setFixedHeight(5 * 26 + 18)
        self._axes = Label(role="small", wrap=True)
        weights = Card((self.weights, 1), self._axes, title=msg("Weights"))
        right = column((weights, 1), Card(self.levers, title=msg("Static and dynamic stability")))
        row((Card((self.figures, 1), title=msg("Figures")), 1), (right, 2), on=self)

    def refresh(self) -> None:
        assessment = self.session.assessment
        self.figures.set_rows(wording.figures(assessment) if assessment else [])
        self.weights.set_rows(_weights(assessment) if assessment else [])
        self.levers.set_rows(*(_levers(assessment) if assessment else ([], [""])))
        if assessment:
            axes = msg(
                "x is forward of the aft perpendicular, y to starboard, z above the baseline. Free surfaces: {method}.",
                method=wording.FREE_SURFACE_METHODS[assessment.load.free_surface_method],
            )
            self._axes.say(axes)


def _weights(assessment: Assessment) -> Rows:
    load = assessment.load
    rows = [
        (item.label, str(item.count or ""), *_numbers(item.mass_t, *item.centre_m, item.free_surface_moment_tm))
        for item in load.items
    ]
    total = (msg("Displacement"), Message(""), *_numbers(load.mass_t, *load.centre_m, load.free_surface_moment_tm))
    return [*rows, [Cell(words, bold=True) for words in total]]


def _levers(assessment: Assessment) -> tuple[Rows, list[str]]:
    curves = [curve for curve in assessment.curves if not curve.variant]
    heels = [heel for heel in _HEELS_DEG if curves and all(heel in curve.heels_deg for curve in curves)]
    rows = []
    for curve in curves:
        at, side = [curve.heels_deg.index(heel) for heel in heels], wording.SIDE_NAMES[curve.side]
        rows.append([msg("GZ, m ({side})", side=side), *_numbers(*(curve.gz_m[index] for index in at))])
        rows.append([msg("Dynamic, m·rad"), *_numbers(*(curve.dynamic_m_rad[index] for index in at))])
    return rows, ["", *(f"{heel}°" for heel in heels)]


def _numbers(*values: float) -> list[Message]:
    return [quantity(value, "", 3) for value in values]
