"""What if she were damaged: her cases, the worst first, and any compartments that the user floods by touch."""

from functools import partial

from loadicomp import Assessment, assess
from loadicomp.assessment import wording
from loadicomp.assessment.damage import DamageResult
from loadicomp.drawing.boat import boat_picture
from loadicomp.drawing.gz_plot import gz_plot
from loadicomp.emergency.rooms import can_flood, offered_rooms
from loadicomp.rules.criterion import worst
from loadicomp.text import Message, msg

from .background import Job
from .emergency.drawing import compartment_drawings, numbered
from .emergency.state import emergency_of
from .language import Words
from .live import Live
from .session import Session
from .theme import TONES, TOUCH_PX, Tone
from .widgets import Button, Card, Choice, Label, PictureView, TableCell, TextTable, column, row

_WORKING = msg("Calculating…")
_TOUCH = msg("Touch a compartment to see what would happen if it flooded.")
_WHAT_IF = msg("WHAT IF: this is only a trial. It changes neither the banner nor the log.")


def _state(case: DamageResult) -> str:
    unjudged = {"afloat": "not-applicable", "undetermined": "not-evaluated"}
    return wording.damage_status(case) or unjudged.get(case.outcome, "fail")


class DamageView(Live):
    """`shown` is the case on the screen, and None while it is being worked out."""

    def __init__(self, session: Session) -> None:
        super().__init__(session)
        self._job = Job(self, 100)
        self._cases: list[DamageResult] = []
        self._flooded: list[str] = []
        self._chosen_id: str | None = None
        self.shown: DamageResult | None = None
        self.cases = TextTable(msg("Damage cases"), [msg("Damage cases, the worst first")], row_px=TOUCH_PX, wraps=True)
        self.compartments = Choice(msg("Flood a compartment"))
        self.dry_key = Button(msg("Back to the worst case"), self._dry)
        self.pictures = compartment_drawings()
        self.real_key = Button(msg("She is really flooding"), self._make_real, "danger")
        self._plot = PictureView(msg("GZ curve after damage"))
        self.title, self.outcome = Label(role="strong", wrap=True), Label(wrap=True)
        self.figures = TextTable(msg("Damage case"), ["", ""], numeric=[1], row_px=28, wraps=True)
        self._arrange()
        self.cases.row_chosen.connect(self._choose)
        self.cases.clicked.connect(lambda index: self._choose(index.row()))
        self.compartments.chosen.connect(self.toggle)
        for picture in self.pictures.values():
            picture.picked.connect(self.toggle)
        session.vessel_changed.connect(self._dry)

    def _arrange(self) -> None:
        profile, plan, section = self.pictures.values()
        left = Card((self.cases, 1), Label(_TOUCH, "small", "muted", wrap=True), self.compartments, self.dry_key)
        below = row((section, 1), (self._plot, 2))
        middle = Card(self.title, self.outcome, (profile, 4), (plan, 3), (below, 4), spacing=2, margin=8)
        heading = row((Label(_WHAT_IF, "note", "warn"), 1), self.real_key)
        column(heading, (row((left, 3), (middle, 5), (Card((self.figures, 1)), 4)), 1), on=self)

    def _make_real(self) -> None:
        """The user's own compartments go with it. A listed case that was only looked at does not."""
        emergency = emergency_of(self.session)
        emergency.enter()
        emergency.flood(self._flooded)

    def toggle(self, compartment_id: str) -> None:
        """Flood it, or dry it if the user has flooded it."""
        if compartment_id in self._flooded:
            self._flooded.remove(compartment_id)
        elif compartment_id:
            self._flooded.append(compartment_id)
        self.refresh()

    def _dry(self) -> None:
        self._flooded, self._chosen_id = [], None
        self.refresh()

    def _choose(self, number: int) -> None:
        if 0 <= number < len(self._cases) and self._cases[number] is not self.shown:
            self._flooded, self._chosen_id = [], self._cases[number].id
            self.refresh()

    def refresh(self) -> None:
        self._job.cancel()
        session, vessel, final = self.session, self.session.vessel, self.session.final
        if vessel is None or not self.isVisible():
            return
        self._offer_compartments()
        self._list(wording.worst_first(final.damage) if final else [])
        if session.problem or not vessel.spec.compartments:
            self._show(None, session.problem or msg("The vessel's data has no compartments to flood."))
        elif self._flooded:
            self._show(None, _WORKING)
            work = partial(assess, vessel, session.condition, session.method, damage=False, flood=tuple(self._flooded))
            self._job.start(work, self._show_own, lambda error: self._show(None, error.message))
        elif self._cases:
            ids = [case.id for case in self._cases]
            number = ids.index(self._chosen_id) if self._chosen_id in ids else 0
            self._show(self._cases[number])
            self.cases.selectRow(number)
        else:
            self._show(None, _TOUCH if final else _WORKING)

    def _offer_compartments(self) -> None:
        vessel = self.session.vessel
        rooms = offered_rooms(vessel) if vessel and can_flood(vessel) else []
        names = {room.key: numbered(rooms, room) for room in rooms}
        options = [
            (key, Message("✓ {name}", {"name": name}) if key in self._flooded else name) for key, name in names.items()
        ]
        for picture in self.pictures.values():
            picture.rooms = rooms
        self.real_key.setVisible(bool(rooms) and not emergency_of(self.session).active)
        self.compartments.set_options([("", msg("Flood a compartment")), *options])
        self.compartments.set_key("")
        self.dry_key.setEnabled(bool(self._flooded or self._chosen_id))

    def _list(self, cases: list[DamageResult]) -> None:
        self._cases = []  # The table announces a row as it changes, which is no choice of the user's.
        self.cases.set_rows([[_marked(case.label, _state(case))] for case in cases])
        if self._flooded:
            self.cases.clearSelection()
        self._cases = cases

    def _show_own(self, assessment: Assessment) -> None:
        self._show(assessment.damage[-1])

    def _show(self, case: DamageResult | None, instead: Words = "") -> None:
        vessel, intact = self.session.vessel, self.session.assessment
        self.shown = case
        self.title.say(case.label if case else instead)
        self.outcome.say(*_outcome(case))
        self.figures.set_rows(_figures(case) if case else [])
        for view, picture in self.pictures.items():
            picture.show_picture(partial(boat_picture, vessel, intact, view, case, True) if vessel and intact else None)
            picture.set_chosen([("compartment", each) for each in self._flooded])
        self._plot.show_picture(partial(gz_plot, case.curve) if case and case.curve else None)


def _outcome(case: DamageResult | None) -> tuple[Words, Tone]:
    if case is None:
        return "", ""
    state = _state(case)
    sentence = case.reason or wording.OUTCOMES.get(case.outcome, msg("She stays afloat."))
    if case.outcome == "afloat" and state in ("fail", "not-evaluated"):
        sentence = wording.explanation(worst(case.criteria))
    elif state == "pass":
        sentence = msg("She stays afloat, and meets the criteria for damage.")
    return _marked(sentence, state).words, TONES[state]


def _marked(words: Message, state: str) -> TableCell:
    marked = Message("{symbol} {words}", {"symbol": wording.SYMBOLS[state], "words": words})
    return TableCell(marked, TONES[state] if state in ("fail", "not-evaluated") else "")


def _figures(case: DamageResult) -> list[list[TableCell | Words]]:
    afloat = zip(wording.DAMAGE_HEADERS[1:4], wording.damage_row(case)[1:4], strict=True)
    rows: list[list[TableCell | Words]] = [[name, TableCell(value, bold=True)] for name, value in afloat]
    for criterion in case.criteria:
        if criterion.status != "not-applicable":
            words = Message("{title} ({limit})", {"title": criterion.title, "limit": wording.required(criterion)})
            title = _marked(words, criterion.status)
            rows.append([title, TableCell(wording.attained(criterion), title.tone, True)])
    return rows + [[name, value] for name, value in wording.damage_figures(case)]
