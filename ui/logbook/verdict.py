"""A verdict as symbol, word and colour, with its sentence."""

from PySide6.QtWidgets import QWidget

from loadicomp.assessment import Verdict, wording
from loadicomp.text import Message

from ..language import Words
from ..theme import TONES
from ..widgets import Label, row


class VerdictLine(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self.word, self.sentence = Label(role="big"), Label(wrap=True)
        row(self.word, (self.sentence, 1), spacing=16, on=self)

    def show_verdict(self, verdict: Verdict, sentence: Words) -> None:
        values: dict[str, Message | str] = {"symbol": wording.SYMBOLS[verdict], "word": wording.VERDICTS[verdict]}
        self.word.say(Message("{symbol} {word}", {**values}), TONES[verdict])
        self.sentence.say(sentence)

    def show_waiting(self, why: Words) -> None:
        self.word.say("…", "muted")
        self.sentence.say(why)
