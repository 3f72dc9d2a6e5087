"""Setting the instruments up: where to listen, and what each channel is. Nothing is kept until it is saved."""

from PySide6.QtWidgets import QStackedWidget, QWidget

from loadicomp import InputError
from loadicomp.instruments.setup import InstrumentSetup
from loadicomp.logbook import wording
from loadicomp.text import msg, sentences

from ..widgets import Button, Callout, Dialog, Label, Segments
from .channel_page import ChannelPage
from .keeper import Watchkeeper
from .source_page import SourcePage


class SetupDialog(Dialog):
    """`draft` is listened to while the dialogue is open."""

    def __init__(self, parent: QWidget, keeper: Watchkeeper) -> None:
        self.pages = Segments((("sources", msg("1. Where to listen")), ("channels", msg("2. What is heard"))))
        self._stack, self.refusal = QStackedWidget(), Callout(tone="bad")
        super().__init__(parent, msg("Set up the instruments"), self.pages, (self._stack, 1), self.refusal, width=960)
        self._keeper, self.draft = keeper, keeper.setup
        self.sources = SourcePage(keeper, lambda: self.draft, self._change)
        self.channels = ChannelPage(keeper, lambda: self.draft, self._change)
        self._stack.addWidget(self.sources)
        self._stack.addWidget(self.channels)
        self.pages.chosen.connect(self._show)
        self.keys.insertWidget(0, Label(msg("Saving makes an entry in the log."), "small", "muted"))
        self.add_key(msg("Cancel"), False)
        self.keys.addWidget(Button(msg("Save the set-up"), self._save, "primary"))
        self.resize(980, min(max(parent.window().height() - 40, 540), 700))
        keeper.link.changed.connect(self._refresh)
        self._show("channels" if self.draft.sources else "sources")

    def done(self, result: int) -> None:
        self._keeper.link.changed.disconnect(self._refresh)
        self._keeper.listen_to(self._keeper.setup)
        super().done(result)

    def _show(self, key: str) -> None:
        self.pages.set_key(key)
        self._stack.setCurrentWidget(self.sources if key == "sources" else self.channels)
        self.refusal.hide()
        self._refresh()

    def _change(self, draft: InstrumentSetup) -> None:
        self.draft = draft
        self._keeper.listen_to(draft)
        self.refusal.hide()
        self._refresh()

    def _refresh(self) -> None:
        (self.sources if self.pages.key() == "sources" else self.channels).refresh()

    def _save(self) -> None:
        keeper = self._keeper
        try:
            self.channels.refresh()
            if why := self.channels.unfinished():
                self._show("channels")
                raise InputError(why)
            if self.draft != keeper.setup or keeper.set_up_unreadable:
                receipt = keeper.keep(self.draft)
                keeper.news = sentences([wording.recorded(receipt.entry), *receipt.warnings])
        except InputError as error:
            self.refusal.say(error.message)
        else:
            self.accept()
