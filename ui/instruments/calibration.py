"""Zeroing the heel sensor and checking its sign; zeroing and scaling a load cell."""

from collections.abc import Callable

from PySide6.QtWidgets import QWidget

from loadicomp import InputError
from loadicomp.assessment.wording import heel_in_words, quantity
from loadicomp.instruments import calibrating
from loadicomp.instruments.channels import HEALTH, Channel
from loadicomp.instruments.setup import Assignment, details_of
from loadicomp.text import Message, msg

from ..widgets import Button, Callout, Label, Stepper, column, row
from ..widgets.layout import Part
from .keeper import Watchkeeper


class _Calibration(QWidget):
    def __init__(
        self, keeper: Watchkeeper, channel: Channel, assignment: Assignment, take: Callable[[Assignment], None]
    ) -> None:
        super().__init__()
        self.keeper, self.channel, self.assignment, self._take = keeper, channel, assignment, take
        self.now, self.refusal = Label(role="note"), Callout(tone="bad")
        column(self.now, self.refusal, *self.parts(), spacing=4, on=self)
        self.refresh()

    def parts(self) -> list[Part]:
        raise NotImplementedError

    def reading(self, value: float) -> tuple[Message, bool]:
        """In words, and whether the calibration is complete."""
        raise NotImplementedError

    def refresh(self) -> None:
        health = self.keeper.post.board.health(self.channel, self.keeper.post.now_s)
        live = health == "live" and self.channel.value is not None
        words, complete = self.reading(self.channel.value or 0.0) if live else (HEALTH[health], False)
        self.now.say(words, "accent" if complete else "warn")

    def attempt(self, step: Callable[[Assignment, Channel, float], Assignment]) -> None:
        try:
            self.assignment = step(self.assignment, self.channel, self.keeper.post.now_s)
        except InputError as error:
            self.refusal.say(error.message)
        else:
            self.refusal.hide()
            self._take(self.assignment)


class HeelCalibration(_Calibration):
    def parts(self) -> list[Part]:
        self.port = Stepper(msg("Freeboard to port"), "m", 0.01, 2, 0, 30, optional=True, keys=False)
        self.starboard = Stepper(msg("Freeboard to starboard"), "m", 0.01, 2, 0, 30, optional=True, keys=False)
        zero = msg("In harbour, measure the freeboard amidships on both sides.")
        sign = msg("Then heel her to starboard, with the crew at that side or a weight on the boom.")
        return [
            Label(zero, "small", wrap=True),
            row(
                (column(Label(msg("Freeboard to port"), "small"), self.port, spacing=0), 1),
                (column(Label(msg("Freeboard to starboard"), "small"), self.starboard, spacing=0), 1),
            ),
            Button(msg("Zero it"), lambda: self.attempt(self._zeroed)),
            Label(sign, "small", wrap=True),
            Button(msg("She heels to starboard now"), lambda: self.attempt(calibrating.signed)),
        ]

    def reading(self, value: float) -> tuple[Message, bool]:
        if not self.assignment.calibrated:
            return Message("{details}", {"details": tuple(details_of(self.assignment))}), False
        return msg("Heel now: {heel}", heel=heel_in_words(round(self.assignment.heel_deg(value), 1))), True

    def _zeroed(self, assignment: Assignment, channel: Channel, now_s: float) -> Assignment:
        port, starboard = self.port.value(), self.starboard.value()
        if port is None or starboard is None:
            raise InputError(msg("Give both freeboards, in metres."))
        return calibrating.zeroed(
            assignment, channel, now_s, calibrating.list_by_freeboards_deg(self.keeper.vessel, port, starboard)
        )


class CellCalibration(_Calibration):
    def parts(self) -> list[Part]:
        self.weight = Stepper(msg("Known weight"), "t", 0.05, 2, 0.01, 1000, optional=True, keys=False)
        scale = msg(
            "It is taken to read in newtons. If it does not, or bears only part of the load, hang a known weight."
        )
        return [
            Button(msg("The hook is empty now"), lambda: self.attempt(calibrating.tared)),
            Label(scale, "small", wrap=True),
            row((self.weight, 1), Button(msg("This hangs now"), lambda: self.attempt(self._scaled))),
        ]

    def reading(self, value: float) -> tuple[Message, bool]:
        return msg("On the hook now: {mass}", mass=quantity(self.assignment.load_t(value), "t")), True

    def _scaled(self, assignment: Assignment, channel: Channel, now_s: float) -> Assignment:
        if (mass := self.weight.value()) is None:
            raise InputError(msg("Give the weight, in tonnes."))
        return calibrating.scaled(assignment, channel, now_s, mass)
