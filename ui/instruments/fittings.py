"""What the instruments add to the other views: gauges beside the tanks, the real haul, and a roll that times itself."""

from collections.abc import Callable
from typing import TYPE_CHECKING

from PySide6.QtCore import QEvent, QObject
from PySide6.QtWidgets import QWidget

from loadicomp.assessment.wording import UNKNOWN, heel_in_words, quantity
from loadicomp.text import Message, counted, msg
from loadicomp.vessel.outfit import Boom, Tank

from ..session import Session
from ..theme import Tone, font
from ..widgets import Button, Callout, Label, column, row
from .link import Fitting

if TYPE_CHECKING:
    from .keeper import Watchkeeper


class GaugeLine(Fitting):
    def __init__(self, session: Session, tank: Tank, named: bool = False) -> None:
        super().__init__(session)
        self._tank, self.words = tank, Label(role="small", wrap=True)
        column(*([Label(tank.label, "strong", wrap=True)] if named else []), self.words, spacing=0, on=self)

    def wanted(self, keeper: "Watchkeeper") -> bool:
        return self._tank.id in keeper.seen.gauges

    def refresh(self, keeper: "Watchkeeper") -> None:
        gauge = keeper.seen.gauges[self._tank.id]
        if gauge.percent is None or self._tank.id in keeper.seen.differing:
            self.words.say(Message("⚠ {gauge}", {"gauge": gauge.words}), "warn")
        else:
            self.words.say(gauge.words, "muted")


class TakeGauges(Fitting):
    def __init__(self, session: Session) -> None:
        super().__init__(session)
        self.key = Button(msg("Take the gauges"), lambda: self.link.keeper.take_gauges() if self.link.keeper else None)
        row(self.key, on=self)

    def wanted(self, keeper: "Watchkeeper") -> bool:
        return bool(keeper.seen.gauges)

    def refresh(self, keeper: "Watchkeeper") -> None:
        heard = any(gauge.percent is not None for gauge in keeper.seen.gauges.values())
        self.key.setEnabled(heard and not keeper.post.replaying)


class SensorRoll(Fitting):
    def __init__(self, session: Session) -> None:
        super().__init__(session)
        self.key = Button("", lambda: self.link.keeper.time_a_roll() if self.link.keeper else None)
        self.words = Callout("small")
        column(self.key, self.words, spacing=4, on=self)

    def wanted(self, keeper: "Watchkeeper") -> bool:
        return keeper.seen.wire("heel") is not None and keeper.vessel.spec.roll is not None

    def refresh(self, keeper: "Watchkeeper") -> None:
        test, wire = keeper.roll_test, keeper.seen.wire("heel")
        self.key.say(msg("Stop timing") if test else msg("Time a roll by the sensor"))
        self.key.setEnabled(bool(wire and wire.live) and not keeper.post.replaying)
        if test and test.rolls:
            self.words.say(
                counted("Stand still: {count} roll so far.", "Stand still: {count} rolls so far.", count=test.rolls)
            )
        elif test:
            self.words.say(msg("With the moorings slack, set her rolling. Then stand still on the centreline."))
        else:
            self.words.say(keeper.roll_note or "")


class LiveHaul(Fitting):
    """While `view` is shown she counts as hauling, with the boom that `boom` gives."""

    def __init__(
        self, session: Session, view: QWidget | None = None, boom: Callable[[], Boom | None] = lambda: None
    ) -> None:
        super().__init__(session)
        self._view, self._boom = view, boom
        self.heel, self.bag = Label(role="note"), Label(role="note")
        for label in (self.heel, self.bag):
            label.setFont(font(15, True))
        (row if view else column)((self.bag, 1), (self.heel, 1), spacing=4, on=self)
        if view:
            view.installEventFilter(self)

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if event.type() == QEvent.Type.Hide and not event.spontaneous():
            self.link.boom = None
        return False

    def wanted(self, keeper: "Watchkeeper") -> bool:
        if self._view and self._view.isVisible():
            self.link.boom = boom.id if (boom := self._boom()) else None
        return keeper.seen.haul is not None

    def refresh(self, keeper: "Watchkeeper") -> None:
        if (haul := keeper.seen.haul) is None:
            return
        heel = UNKNOWN if haul.heel_deg is None else heel_in_words(round(haul.heel_deg, 1))
        words = msg("Real heel: {heel}; limit {limit:.1f}°", heel=heel, limit=haul.heel_limit_deg)
        self.heel.say(words, _tone(haul.heel_over, haul.heel_deg))
        self.heel.setVisible(keeper.seen.wire("heel") is not None)
        if haul.bag_t is not None:
            words = msg(
                "Bag, by her heel: about {mass:.1f} t; limit {limit:.2f} t", mass=haul.bag_t, limit=haul.limit_t
            )
        else:
            words = msg("Load cell: {mass}; limit {limit:.2f} t", mass=quantity(haul.load_t, "t"), limit=haul.limit_t)
        self.bag.say(words, _tone(haul.load_over, haul.load_t if haul.bag_t is None else haul.bag_t))


def _tone(over: bool, value: float | None) -> Tone:
    """Never green: an instrument does not reassure."""
    return "bad" if over else "warn" if value is None else "accent"
