"""One gauge for the bag, and under it whether she may go home."""

from functools import partial

from loadicomp import Condition, InputError, Vessel
from loadicomp.advice import Margin, edits
from loadicomp.advice.haul import HaulAdvice, Rig, haul_advice
from loadicomp.advice.phrases import in_turn, tally
from loadicomp.advice.trials import Trials
from loadicomp.assessment.wording import SYMBOLS, UNKNOWN, quantity
from loadicomp.drawing.boat import CAPTIONS, boat_picture
from loadicomp.text import Message, msg

from ..background import Job
from ..instruments import LiveHaul
from ..live import Live
from ..session import Session
from ..theme import TONES, font
from ..widgets import Card, Label, PictureView, clear, column, row, rule
from .controls import Controls
from .gauge import HaulGauge

_PAUSE_MS = 80
_WAITING = Message("…")


class HaulingView(Live):
    def __init__(self, session: Session) -> None:
        super().__init__(session)
        self.section, self.gauge = PictureView(CAPTIONS["section"], 16), HaulGauge()
        self.hint, self.home = Label(wrap=True), Label(role="title", wrap=True)
        self.caught, self.room = Label(role="strong", wrap=True), Label(wrap=True)
        self.home.setFont(font(18, True))
        question = Label(msg("Can she go home like this?"))
        figures = Card(
            (self.gauge, 1),
            self.hint,
            rule(),
            question,
            self.home,
            rule(),
            self.caught,
            self.room,
            margin=10,
            spacing=3,
        )
        self._below = Card(margin=8)
        top = row((Card((self.section, 1), margin=6), 1), (figures, 3))
        real = LiveHaul(session, self, lambda: self.controls.rig().boom if self.controls else None)
        column((top, 1), real, self._below, spacing=6, on=self)
        self.controls: Controls | None = None
        self._job = Job(self, _PAUSE_MS, abandons=True)
        self._asked: object = None
        self._limit: tuple[object, float | None] = (None, None)

    def refresh(self) -> None:
        session, vessel, assessment = self.session, self.session.vessel, self.session.assessment
        if vessel is None:
            return
        controls = self._controls_for(vessel)
        rig = controls.rig()
        self.section.show_picture(partial(boat_picture, vessel, assessment, "section") if assessment else None)
        caught = self._catch_so_far(vessel)
        if rig.kind and controls.haul_t():
            caught = in_turn(caught, msg("This haul counts as: {kind}.", kind=rig.kind.label))
        self.caught.say(caught)
        asked = (vessel, session.condition, session.method, rig) if assessment else None
        if asked != self._asked:
            self._asked = asked
            self._wipe(_WAITING if asked else UNKNOWN)
            if asked:
                work = partial(haul_advice, Trials(vessel, session.method), session.condition, rig)
                self._job.start(work, partial(self._show, self._basis(vessel, rig)), self._show_refusal)
        basis, limit_t = self._limit
        known = assessment and basis == self._basis(vessel, rig)
        self.gauge.show_haul(controls.haul_t() if assessment else None, limit_t if known else None)

    def _basis(self, vessel: Vessel, rig: Rig) -> object:
        """What the limit depends on, which the bag itself is no part of."""
        condition: Condition = edits.by_own_ids(vessel, self.session.condition)
        if rig.boom:
            hanging = condition.booms.get(rig.boom.id)
            condition = edits.with_lift(condition, rig.boom.id, 0.0, hanging.position if hanging else None)
            condition = edits.edited(condition, operation="hauling")
        return vessel, condition, self.session.method, rig

    def _controls_for(self, vessel: Vessel) -> Controls:
        if self.controls is None or self.controls.vessel is not vessel:
            clear(self._below.body)
            self.controls = Controls(self.session, vessel)
            self.controls.rigged.connect(self.refresh)
            self._below.body.addWidget(self.controls)
            self.controls.show()
        return self.controls

    def _catch_so_far(self, vessel: Vessel) -> Message:
        kinds = {kind.id for kind in vessel.spec.cargoes if kind.catch}
        deck, hold = (
            sum(item.mass_t for item in self.session.load.items if item.group == group and item.kind in kinds)
            for group in ("deck", "hold")
        )
        return msg("Catch so far: {all:.2f} t, of which {deck:.2f} t is on deck.", all=deck + hold, deck=deck)

    def _wipe(self, sign: Message) -> None:
        self._job.cancel()
        self.home.say(sign, "muted")
        self.hint.say("", "")
        self.room.say("")

    def _show_refusal(self, error: InputError) -> None:
        self.home.say(error.cause, "bad")

    def _show(self, basis: object, advice: HaulAdvice) -> None:
        state = "caution" if advice.home.thin else advice.home.verdict
        self.home.say(Message("{symbol} {word}", {"symbol": SYMBOLS[state], "word": advice.home.answer}), TONES[state])
        self._limit = basis, advice.limit.amount if advice.limit else None
        if advice.limit and self._beyond_her_stability(advice.limit):
            reserve = msg("At this limit she only just passes. The advice above leaves a reserve.")
            self.hint.say(in_turn(reserve, advice.relief) if advice.relief else reserve, "accent")
        elif advice.relief:
            self.hint.say(advice.relief, "accent")
        elif advice.limit:
            self.hint.say(msg("Limited by: {what}", what=advice.limit.stop.title))
        rooms = (
            (msg("on deck"), advice.on_deck),
            (msg("in the hold"), advice.below),
        )
        left = tuple(Message("{label} {value}", {"label": self._left(room), "value": at}) for at, room in rooms if room)
        self.room.say(
            msg("She can still take: {amounts}.", amounts=left)
            if left and self.session.assessment and self.session.assessment.verdict == advice.home.verdict == "pass"
            else ""
        )
        self.refresh()

    def _beyond_her_stability(self, limit: Margin) -> bool:
        hanging_t = self.session.load.mass_of("boom")
        return hanging_t > limit.amount and limit.stop.id != "limits/boom-load"

    def _left(self, room: Margin) -> Message:
        if room.boxes is None or self.session.vessel is None:
            return quantity(room.amount, "t")
        boxes = tally(self.session.vessel.spec, room.boxes)
        return Message("{words} ({name})", {"words": quantity(room.amount, "t"), "name": boxes})
