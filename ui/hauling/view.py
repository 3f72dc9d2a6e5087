"""The lift, the heel and what is left, in large figures."""

from functools import partial

from loadicomp import Condition, InputError, Vessel
from loadicomp.advice import Margin, heaviest_lift, room_for_catch
from loadicomp.assessment.wording import UNKNOWN, quantity
from loadicomp.drawing.boat import CAPTIONS, boat_picture
from loadicomp.text import Message, counted, msg

from ..background import Job
from ..live import Live
from ..load.gauges import heel_figure
from ..session import Session
from ..widgets import Card, PictureView, Readout, clear, column, row
from .controls import Controls, Rig

_FIGURE_PX = 40
_PAUSE_MS = 80


class HaulingView(Live):
    def __init__(self, session: Session) -> None:
        super().__init__(session)
        self.section = PictureView(CAPTIONS["section"], 18)
        self.load, self.heel = Readout(msg("On the boom"), _FIGURE_PX), Readout(msg("List"), _FIGURE_PX)
        self.margins = {
            "lift": Readout(msg("Heaviest lift"), _FIGURE_PX),
            "hold": Readout(msg("May still go below"), _FIGURE_PX),
            "deck": Readout(msg("May still go on deck"), _FIGURE_PX),
        }
        self._cards = {each: Card((each, 1), margin=8) for each in (self.load, self.heel, *self.margins.values())}
        load, heel, lift, hold, deck = ((card, 1) for card in self._cards.values())
        figures = column((row(load, lift, heel), 1), (row(hold, deck), 1))
        self._below = Card(margin=10)
        column((row((Card((self.section, 1), margin=8), 1), (figures, 3)), 1), self._below, on=self)
        self.controls: Controls | None = None
        self._job = Job(self, _PAUSE_MS)
        self._asked: object = None

    def refresh(self) -> None:
        vessel, assessment = self.session.vessel, self.session.assessment
        if vessel is None:
            return
        rig = self._controls_for(vessel).rig()
        for readout, fitted in zip(
            (self.load, *self.margins.values()), (rig.boom, rig.boom, rig.hold, rig.deck), strict=True
        ):
            self._cards[readout].setVisible(fitted is not None)
        self.section.show_picture(partial(boat_picture, vessel, assessment, "section") if assessment else None)
        self.load.say(quantity(assessment.load.mass_of("boom"), "t") if assessment else UNKNOWN)
        self.heel.say(*(heel_figure(assessment) if assessment else (UNKNOWN, "")))
        asked = (vessel, self.session.condition, self.session.method, rig)
        if assessment is None:
            self._job.cancel()
            self._asked = None
            self._show_waiting(UNKNOWN)
        elif asked != self._asked:
            self._asked = asked
            self._show_waiting(Message("…"))
            self._job.start(partial(_margins, *asked), self._show_margins, self._show_refusal)

    def _controls_for(self, vessel: Vessel) -> Controls:
        if self.controls is None or self.controls.vessel is not vessel:
            clear(self._below.body)
            self.controls = Controls(self.session, vessel)
            self.controls.rigged.connect(self.refresh)
            self._below.body.addWidget(self.controls)
        return self.controls

    def _show_waiting(self, sign: Message) -> None:
        for readout in self.margins.values():
            readout.say(sign)

    def _show_refusal(self, error: InputError) -> None:
        for readout in self.margins.values():
            readout.say(UNKNOWN, error.cause)

    def _show_margins(self, found: dict[str, Margin]) -> None:
        for key, margin in found.items():
            boxes = None if margin.boxes is None else counted("{count} box", "{count} boxes", count=margin.boxes)
            stop = msg("Limited by: {what}", what=margin.stop.title)
            self.margins[key].say(boxes or quantity(margin.amount, "t"), stop, "accent" if margin.amount else "bad")


def _margins(vessel: Vessel, condition: Condition, method: str | None, rig: Rig) -> dict[str, Margin]:
    """As hauling, which she will be from the moment that a haul is entered."""
    condition = condition.changed(operation="hauling")
    found = {"lift": heaviest_lift(vessel, condition, rig.boom.id, method=method)} if rig.boom else {}
    for key, place in (("hold", rig.hold), ("deck", rig.deck)):
        if place and rig.kind:
            found[key] = room_for_catch(vessel, condition, place.id, rig.kind.id, method)
    return found
