"""The sources of one set-up, heard on one switchboard and by one clock."""

from collections.abc import Iterator

from ..text import Message, counted, msg
from .channels import Switchboard
from .listening import Listener, Player
from .recordings import Recorder, RollingRecorder, recordings_folder
from .setup import InstrumentSetup
from .timing import LiveClock, steady_s

LOOK_EVERY_S = 1.0
UNREADABLE = msg("Its lines cannot be read. Check the speed and the format, and that they have checksums.")
# So that a flood cannot hold up the window. What waits longer than its channel allows is heard as stale.
_LINES_A_TURN = 1500


class ListeningPost:
    """No socket or port is opened but those of the set-up that it was last tuned to."""

    def __init__(self) -> None:
        self.board, self.sources = Switchboard(), dict[str, Listener | Player]()
        self.now_s = steady_s()
        self._clock, self._looked_s = LiveClock(), self.now_s
        self._recording = False

    @property
    def replaying(self) -> bool:
        """Nothing that it hears may then go into the log."""
        return any(isinstance(source, Player) for source in self.sources.values())

    def tune(self, setup: InstrumentSetup, recorder: Recorder | None = None) -> None:
        wanted = {str(each.parsed): each.parsed for each in setup.sources if setup.listening}
        for name, source in list(self.sources.items()):
            if wanted.get(name) != source.address or setup.record != self._recording:
                del self.sources[name]
                if isinstance(source, Listener):
                    source.stop()
        self._recording = setup.record
        self.board.channels = {key: each for key, each in self.board.channels.items() if each.source in wanted}
        for number, (name, address) in enumerate(wanted.items(), 1):
            if name not in self.sources:
                writer = recorder or (RollingRecorder(recordings_folder(), number) if setup.record else None)
                self.sources[name] = Player(address) if address.carrier == "file" else Listener(address, writer)

    def stop(self) -> None:
        self.tune(InstrumentSetup())

    def listen(self) -> Iterator[float]:
        """Hears what has come. Gives each moment at which to look: every second of it, and the present."""
        for name, source in self.sources.items():
            if isinstance(source, Player):
                for line in source.take(self._clock.now_s(steady_s())):
                    self.board.hear(name, line.at_s, line.samples)
                continue
            for arrival, decoded in source.take(_LINES_A_TURN):
                at = self._clock.heard(name, arrival or 0.0, decoded)
                self.board.hear(name, at, decoded.samples)
                if at - self._looked_s >= LOOK_EVERY_S:
                    self.now_s = self._looked_s = at
                    yield at
        self.now_s = self._looked_s = max(self._clock.now_s(steady_s()), self.now_s)
        yield self.now_s


def standing(source: Listener | Player) -> tuple[Message, bool]:
    """How a source is doing, and whether that is well."""
    decoder = source.decoder
    if fault := source.fault or (source.recording_fault if isinstance(source, Listener) else None):
        return fault, False
    if not decoder.lines:
        return msg("Nothing has been heard yet."), False
    if decoder.garbled > 0.9 * decoder.lines:
        return UNREADABLE, False
    return tally(decoder.lines, decoder.garbled, source.dropped), True


def tally(lines: int, garbled: int, dropped: int) -> Message:
    heard = counted("{count} line heard", "{count} lines heard", count=lines)
    if not garbled and not dropped:
        return heard
    return msg("{heard}; unreadable: {garbled}; dropped: {dropped}", heard=heard, garbled=garbled, dropped=dropped)
