"""One criterion with its clause and its working, for whoever repeats it by hand."""

from loadicomp.assessment import wording
from loadicomp.text import Message, msg

from ..language import Words
from ..live import Delayed
from ..session import Session
from ..theme import TONES
from ..widgets import Callout, Label, TableCell, TextTable, column


class WorkingPanel(Delayed):
    def __init__(self, session: Session) -> None:
        super().__init__(session)
        self._criterion_id = ""
        self.title, self.source = Label(role="strong", wrap=True), Label(role="small", wrap=True)
        self.note = Callout()
        self.steps = TextTable(msg("Working"), ["", ""], numeric=[1], row_px=28, wraps=True)
        column(self.title, self.source, self.note, (self.steps, 1), spacing=2, on=self)

    def set_criterion(self, criterion_id: str) -> None:
        self._criterion_id = criterion_id
        self.refresh()

    def refresh(self) -> None:
        criteria = self.session.assessment.criteria if self.session.assessment else ()
        criterion = next((each for each in criteria if each.id == self._criterion_id), None)
        if criterion is None:
            self.title.say(msg("This criterion has no result for the present load."))
            self.source.say("")
            self.note.say("")
            self.steps.set_rows([])
            return
        tone, source = TONES[criterion.status], wording.source(criterion)
        if criterion.side:
            side = msg("Heel to: {side}", side=wording.SIDE_NAMES[criterion.side])
            source = Message("{title}. {why}", {"title": source, "why": side})
        self.title.say(criterion.title)
        self.source.say(source)
        self.note.say(criterion.note or "", tone)
        rows: list[tuple[TableCell | Words, TableCell | Words]] = [
            (TableCell(msg("Result"), bold=True), TableCell(wording.status_in_words(criterion), tone, True)),
            (TableCell(msg("Attained"), bold=True), TableCell(wording.attained(criterion), bold=True)),
            (TableCell(msg("Required"), bold=True), TableCell(wording.required(criterion), bold=True)),
        ]
        self.steps.set_rows([*rows, *((step.label, wording.step_value(step)) for step in criterion.working)])
