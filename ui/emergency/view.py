"""The emergency's view: what is flooding, the boat as she lies, and the answers."""

from collections.abc import Iterable
from functools import partial

from PySide6.QtCore import QTimer
from PySide6.QtWidgets import QWidget

from loadicomp import Vessel
from loadicomp.assessment.damage import DamageResult
from loadicomp.drawing.boat import boat_picture
from loadicomp.drawing.gz_plot import gz_plot
from loadicomp.emergency import wording
from loadicomp.emergency.counsel import Countermeasure
from loadicomp.emergency.report import FloodingReport
from loadicomp.emergency.rooms import listed_cases, rooms_of
from loadicomp.emergency.situation import Situation
from loadicomp.text import Message, msg

from ..language import tr
from ..live import Live
from ..session import Session
from ..theme import Tone
from ..widgets import Button, Card, Choice, Dialog, Label, PictureView, clear, column, row, scrolling
from .drawing import compartment_drawings
from .record import NOT_RECORDED, RecordState
from .spaces import SpaceList
from .state import emergency_of

_PATIENCE_MS = 200
_WORKING = (msg("Calculating…"),)
_TONES: dict[str, Tone] = {"✗": "bad", "⚠": "warn", "?": "warn"}


class EmergencyView(Live):
    def __init__(self, session: Session) -> None:
        super().__init__(session)
        self.emergency = emergency = emergency_of(session)
        self._vessel: Vessel | None = None
        self._shown: object = None
        self._drawing: object = None
        # The banner says at once that it is calculating. The rest waits a moment, so as not to hold up the answer.
        self._patience = QTimer(self, singleShot=True, interval=_PATIENCE_MS)
        self._patience.timeout.connect(self._show_state)
        self.spaces = SpaceList(emergency)
        self.cases = Choice(msg("Add a listed case"), face=msg("Add a listed case"))
        self.undo_key = Button(msg("Undo"), emergency.undo)
        self.leave_key = Button(msg("End the emergency…"), self._ask_to_leave)
        self._pictures = compartment_drawings()
        self.profile, self.plan, self.section = self._pictures.values()
        self._plot = PictureView(msg("GZ curve after damage"))
        self._answers = column(spacing=3)
        self.done_keys: list[Button] = []
        choosing = (self.spaces, 1), row((self.cases, 1), self.undo_key, spacing=4)
        left = Card(*choosing, title=msg("What is flooding?"), margin=8, spacing=4)
        middle = Card((self.profile, 4), (self.plan, 3), (row((self.section, 2), (self._plot, 3)), 4), margin=6)
        self.record_state = RecordState(emergency)
        right = Card((scrolling(column(self._answers, None)), 1), self.record_state, margin=8, spacing=4)
        row((left, 8), (column((middle, 1), self.leave_key), 9), (right, 9), on=self)
        for drawing in self._pictures.values():
            drawing.picked.connect(self.spaces.touch)
        self.cases.chosen.connect(self._take_case)
        emergency.changed.connect(self._follow)

    def refresh(self) -> None:
        vessel, emergency = self.session.vessel, self.emergency
        if vessel is None or not emergency.active:
            return
        rooms = [room for key, room in rooms_of(vessel).items() if room.offered or key in emergency.case.depths_m]
        if vessel is not self._vessel:
            self._vessel = vessel
            self.cases.set_options((str(number), label) for number, (label, _) in enumerate(listed_cases(vessel)))
            self.cases.setEnabled(bool(listed_cases(vessel)))
        self.spaces.show_rooms(rooms)
        for picture in self._pictures.values():
            picture.rooms = rooms
        self.undo_key.setEnabled(emergency.can_undo)
        self._patience.stop()
        if emergency.situation is None and emergency.case.spaces and self._drawing is not None:
            self._patience.start()
        else:
            self._show_state()

    def _show_state(self) -> None:
        vessel, emergency, intact = self.session.vessel, self.emergency, self.session.assessment
        now = emergency.situation
        if vessel is None or not emergency.active:
            return
        if (drawing := (vessel, now, emergency.case, intact and intact.load)) != self._drawing:
            self._drawing, drawn = drawing, self._drawn(vessel, now)
            for view, picture in self._pictures.items():
                picture.show_picture(partial(boat_picture, vessel, intact, view, drawn, True) if intact else None)
            self._plot.show_picture(partial(gz_plot, now.curve) if now and now.curve else None)
        if (shown := (now, emergency.boundaries, emergency.measures, emergency.case)) != self._shown:
            self._shown = shown
            self._show_answers(vessel, now)

    def _drawn(self, vessel: Vessel, now: Situation | None) -> DamageResult | None:
        """Until the answer comes, the water is shown without a waterline."""
        case, nothing = self.emergency.case, Message("")
        waiting = FloodingReport(case.spaces, "undetermined", nothing, nothing, flooded=tuple(case.depths_m))
        return (wording.brief_report(now) if now else waiting).as_drawn(vessel) if case.spaces else None

    def _show_answers(self, vessel: Vessel, now: Situation | None) -> None:
        emergency = self.emergency
        clear(self._answers)
        self.done_keys = []
        if side := emergency.case.persons_side:
            self._add_order(wording.sent_to(side), Button(msg("They are back"), emergency.recall_persons))
        if now is None:
            hint = msg("Touch each compartment that is taking water, in the list or on the drawing.")
            self._add(None, _WORKING if emergency.case.spaces else (hint,))
            return
        sections = wording.sections(vessel, now)
        later = [section for section in sections if section[0] in (wording.NEAR_WATER, wording.HOW_SHE_LIES)]
        for section in sections:
            if section not in later:
                self._add(*section)
        if now.outcome == "afloat":
            held = emergency.boundaries
            self._add(wording.MUST_HOLD, _WORKING if held is None else wording.boundary_lines(now, held))
        measures = emergency.measures
        self._add(wording.WHAT_HELPS, _WORKING if measures is None else () if measures else wording.measure_lines(()))
        for measure in measures or ():
            self.done_keys.append(Button(msg("Done"), partial(self._carry_out, measure), name=measure.order))
            self._add_order(wording.measure_line(measure), self.done_keys[-1])
        for section in later:
            self._add(*section)
        self._answers.addWidget(Label(wording.STILL_WATER, "small", "muted", wrap=True))

    def _add(self, heading: Message | None, lines: Iterable[Message]) -> None:
        if heading:
            self._answers.addWidget(Label(heading, "heading"))
        for line in lines:
            self._answers.addWidget(Label(line, tone=_TONES.get(tr(line)[:1], ""), wrap=True))
        self._answers.addSpacing(6)

    def _add_order(self, words: Message, key: QWidget) -> None:
        self._answers.addLayout(row((Label(words, wrap=True), 1), key))

    def _carry_out(self, measure: Countermeasure) -> None:
        if measure in (self.emergency.measures or ()):
            self.emergency.set_case(measure.then.case, measure.condition)

    def _take_case(self, number: str) -> None:
        if self._vessel:
            self.emergency.flood(listed_cases(self._vessel)[int(number)][1])

    def _ask_to_leave(self) -> None:
        """Neither Enter nor Space ends it."""
        if not self.emergency.case.spaces and not self.emergency.trouble:
            self.emergency.leave()
            return
        words = msg("The flooding is put aside, and the verdict for the undamaged vessel comes back.")
        dialog = Dialog(self, msg("End the emergency?"), Label(words, wrap=True))
        if self.emergency.case.spaces and not self.record_state.is_recorded:
            dialog.body.addWidget(Label(NOT_RECORDED, "note", "warn"))
        dialog.add_key(msg("End the emergency"), True, "danger")
        dialog.add_key(msg("Back to the flooding"), False, "primary").setFocus()
        dialog.accepted.connect(self.emergency.leave)
        dialog.open()
