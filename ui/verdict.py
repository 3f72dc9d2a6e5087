"""The strip that answers the question, above every view."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from typing import Literal

from PySide6.QtGui import QResizeEvent
from PySide6.QtWidgets import QSizePolicy

from loadicomp import Assessment, Vessel
from loadicomp.advice.cause import cause, nearest_criteria, weight_in_question
from loadicomp.advice.headline import has_remedies, proved_sentence
from loadicomp.advice.trials import Trials
from loadicomp.assessment import wording
from loadicomp.rules.rule_set import OUTSTANDING
from loadicomp.text import Message, msg

from .background import Job
from .banner import HEIGHT_PX, Answer, Banner
from .live import Live
from .session import Session
from .theme import Tone, font
from .widgets import Button, Label, row

Kind = Literal["departure", "check"]
_RECORD: dict[Kind, Message] = {"departure": msg("Record departure"), "check": msg("Record a check at sea")}
_TALL_PX, _TALL_WINDOW_PX, _WIDE_PX = 96, 700, 1250
# The search slows the next edit, so it waits for a gap between two key presses.
_PAUSE_MS = 100


def state_of(session: Session) -> str:
    """The banner's state, without the work of wording it."""
    assessment = session.assessment
    if session.vessel is None or assessment is None:
        return "none"
    if session.checking and assessment.verdict != "fail":
        return "checking"
    return "caution" if assessment.verdict == "pass" and not assessment.all_well else assessment.verdict


def answer_of(session: Session) -> Answer:
    """What can be said at once."""
    vessel, assessment = session.vessel, session.assessment
    if vessel is None or assessment is None:
        return Answer("none", "!", msg("NO VERDICT"), session.problem or msg("No vessel is open."))
    if state_of(session) == "checking":
        awaited = OUTSTANDING if vessel.spec.compartments else msg("The planned trip is being checked.")
        return Answer("checking", "…", msg("CHECKING"), awaited)
    return answer_for(vessel, assessment)


def answer_for(vessel: Vessel, assessment: Assessment) -> Answer:
    verdict, cautions = assessment.verdict, tuple(caution.message for caution in assessment.cautions)
    symbol, word = wording.SYMBOLS[verdict], wording.VERDICTS[verdict]
    nearest = tuple(map(wording.explanation, nearest_criteria(assessment)[:1]))
    if assessment.all_well:
        return Answer("pass", symbol, word, msg("All is well."), nearest)
    if verdict == "pass":
        met = msg("She meets the criteria for hauling.") if assessment.load.hauling else msg("She meets the criteria.")
        details = (*cautions[1:], met, *nearest)
        return Answer("caution", wording.SYMBOLS["caution"], msg("CAUTION"), cautions[0], details)
    return Answer(verdict, symbol, word, cause(vessel, assessment), (*cautions, *nearest))


def record_state(session: Session) -> tuple[Message | str, Tone]:
    """Whether this is the load that was recorded."""
    record = session.recorded_as or ""
    if session.recorded is None:
        return msg("No departure is recorded yet.") if session.record_known else "", "muted"
    if session.changed_since_record or session.problem:
        return msg("⚠ The load has changed since the record: {record}", record=record), "warn"
    return msg("Record each departure. The last had this load: {record}", record=record), "muted"


class VerdictStrip(Live):
    """The cause is said with the verdict. The remedy, or the room that is left, follows when it has been proved."""

    def __init__(self, session: Session, record: Callable[[Kind], object], advise: Callable[[], object]) -> None:
        super().__init__(session)
        self.banner = Banner(answer_of(session))
        self.back_key = Button(msg("Take it back"), session.discard_refused, two_lines=True)
        self.remedy_key = Button(msg("What can I do?"), advise, "danger", two_lines=True)
        self.record_state = Label(role="small", wrap=True)
        self.record_state.setFixedSize(170, HEIGHT_PX)
        self.record_key = Button(_RECORD["departure"], lambda: record(self._kind), "primary", two_lines=True)
        self.record_key.setFont(font(15, True))
        self._kind: Kind = "departure"
        self.record_key.setMinimumWidth(130)
        for key in (self.back_key, self.remedy_key, self.record_key):
            key.setSizePolicy(QSizePolicy.Policy.Fixed, QSizePolicy.Policy.Expanding)
        self.setFixedHeight(HEIGHT_PX)
        row((self.banner, 1), self.back_key, self.remedy_key, self.record_state, self.record_key, on=self)
        self._proving = Job(self, _PAUSE_MS, abandons=True)
        self._asked: object = None
        self._proved: Message | None = None
        session.record_changed.connect(self.refresh)

    def set_at_sea(self, at_sea: bool) -> None:
        """On the grounds it is read from the deck, and its button records a check and not a departure."""
        self._kind = "check" if at_sea else "departure"
        self.record_key.say(_RECORD[self._kind])
        self._fit()

    def refresh(self) -> None:
        session, answer = self.session, answer_of(self.session)
        self._prove(answer)
        self.banner.say(replace(answer, sentence=self._proved) if self._proved else answer)
        judged = session.assessment if answer.state != "checking" else None
        self.back_key.setVisible(session.problem is not None)
        helps = judged and (has_remedies(judged) or weight_in_question(session.condition, judged) is not None)
        self.remedy_key.setVisible(bool(helps))
        self.record_key.setEnabled(session.assessment is not None)
        self.record_state.say(*record_state(session))

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._fit()

    def _fit(self) -> None:
        self.record_state.setVisible(self.width() >= _WIDE_PX)
        self.setFixedHeight(
            _TALL_PX if self._kind == "check" and self.window().height() >= _TALL_WINDOW_PX else HEIGHT_PX
        )

    def _prove(self, answer: Answer) -> None:
        session, assessment = self.session, self.session.assessment
        asked = (session.vessel, session.condition, session.method, answer.state, answer.sentence)
        if asked == self._asked:
            return
        self._asked, self._proved = asked, None
        self._proving.cancel()
        if session.vessel and assessment and answer.state != "checking":
            work = partial(proved_sentence, Trials(session.vessel, session.method), session.condition, assessment)
            self._proving.start(work, self._take, lambda _: None)

    def _take(self, sentence: Message | None) -> None:
        self._proved = sentence
        self.refresh()
