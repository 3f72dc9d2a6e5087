"""The weight that her recorded draughts did not explain, over time."""

from datetime import datetime
from functools import partial

from loadicomp import Condition, Vessel
from loadicomp.advice import weighings, weight_gain
from loadicomp.advice.gain import LEAST_READINGS
from loadicomp.advice.trials import Trials
from loadicomp.drawing.picture import Axes, Dot, Picture, Shape, Style
from loadicomp.logbook import Logbook
from loadicomp.text import Message, msg

from ..session import Session
from ..widgets import Card, PictureView, column
from .live import LivePanel

History = list[tuple[datetime, float]]


class GainPanel(LivePanel):
    def __init__(self, session: Session) -> None:
        super().__init__(session)
        title = msg("Weight across the log")
        self.plot = PictureView(title)
        column(Card(self.status, (self.plot, 1), title=title), on=self)
        session.record_changed.connect(self.refresh)
        self.follow()

    def wipe(self) -> None:
        self.plot.show_picture(None)

    def work(self, trials: Trials, condition: Condition) -> None:
        self.start(partial(_read, trials.vessel), self._show)

    def _show(self, found: tuple[History, Message | None]) -> None:
        history, gain = found
        if gain:
            self.say(gain, "warn")
        elif len(history) < LEAST_READINGS:
            self.say(msg("Record her draughts with each departure, and a slow gain in weight will show here."))
        else:
            self.say(msg("The log shows no steady gain in weight."), "good")
        self.plot.show_picture(_picture(history) if history else None)


def _read(vessel: Vessel) -> tuple[History, Message | None]:
    history = weighings(Logbook().entries(vessel))
    return history, weight_gain(vessel, history)


def _picture(history: History) -> Picture:
    first = min(time for time, _ in history)
    points = [((time - first).total_seconds() / 86400, mass) for time, mass in history]
    days, masses = max(1.0, *(day for day, _ in points)), [0.0, *(mass for _, mass in points)]
    room = 0.15 * max(max(masses) - min(masses), 1.0)
    left, right = -0.04 * days, 1.04 * days
    zero = Shape([(left, 0.0), (right, 0.0)], Style("faint"), closed=False)
    dots = [Dot(point, Style("paper", "accent")) for point in points]
    axes = Axes(msg("Days from {date}", date=f"{first:%Y-%m-%d}"), msg("Unexplained, t"))
    return Picture((left, min(masses) - room, right, max(masses) + room), [zero, *dots], axes=axes)
