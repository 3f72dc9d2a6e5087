"""`loadicomp instruments`: listen to the boat's instruments, and keep watch with them."""

import time
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path
from typing import TYPE_CHECKING

import click

from ..files import InputError, nearest
from ..files.toml import validated
from ..text import Message, msg
from .framework import FAILED, Group, command, language, option, tr
from .inputs import condition_argument, json_option, load_inputs, method_option, vessel_argument
from .output import print_json, print_table, say

if TYPE_CHECKING:
    from ..instruments.lookout import Sighting
    from ..instruments.scanning import Scanned
    from ..instruments.setup import InstrumentSetup
    from ..vessel import Vessel

_RESTS_ON = {
    "gauges-fail": ("tank-level",),
    "list-unexplained": ("heel",),
    "slow-roll": ("heel",),
    "heel-over-limit": ("heel",),
    "lift-over-limit": ("heel", "force"),
    "wind-above-criteria": ("wind",),
    "spray-icing": ("wind", "air-temperature"),
}


def _seconds(text: str) -> float:
    if not 0 < float(text) < 1e9:
        raise ValueError(text)
    return float(text)


_token_option = option(
    "--token", default="", envvar="LOADICOMP_SIGNALK_TOKEN", metavar="TEXT", about=msg("A Signal K server's token.")
)
_record_option = option("--record", type=Path, metavar="FILE", about=msg("Also record what is heard in this file."))


@command(
    "scan",
    msg(
        "Listen to SOURCE and list its channels. SOURCE is a recording, tcp://HOST:PORT, udp://:PORT, "
        "serial:DEVICE?baud=4800, signalk://HOST:PORT or ws://HOST:PORT."
    ),
)
@click.argument("source", metavar="SOURCE")
@option("--seconds", type=_seconds, default=10.0, metavar="N", about=msg("Listen for so long; 10 s unless given."))
@_token_option
@_record_option
@json_option
def scan(source: str, seconds: float, token: str, record: Path | None, in_json: bool) -> None:
    from ..instruments import scanning
    from ..instruments.addresses import parse_address
    from ..instruments.recordings import Recorder
    from ..instruments.sailing import utc_text
    from ..instruments.station import UNREADABLE, tally
    from ..instruments.wording import roll_in_words

    address = parse_address(source, token)
    if record and address.carrier == "file":
        raise InputError(msg("The source is a recording already."), place="--record")
    found = scanning.scan(address, seconds, Recorder(record) if record else None)
    if in_json:
        print_json(scanning.scan_as_json(found, language()))
        return
    say(
        Message(
            "{source}: {tally}", {"source": found.source, "tally": tally(found.lines, found.garbled, found.dropped)}
        )
    )
    if found.channels:
        headers = (msg("Channel"), msg("What"), msg("Values"), msg("Mean"), msg("State of the channel"))
        print_table(headers, map(_row, found.channels), right=(2, 3))
    else:
        say(msg("No instrument that this program can use was heard."), "undetermined")
    for each in found.channels:
        if each.roll:
            say(Message("{name}: {words}", {"name": each.channel.id, "words": roll_in_words(each.roll)}))
    if found.garbled > 0.9 * found.lines:
        say(UNREADABLE, "undetermined")
    for sailing in found.departures:
        say(msg("She left harbour at: {time}.", time=utc_text(sailing.utc_s) or msg("a time that is not known")))


def _row(scanned: "Scanned") -> tuple[Message | str, ...]:
    from ..instruments.channels import HEALTH
    from ..instruments.samples import QUANTITIES
    from ..instruments.wording import value_in_words

    channel = scanned.channel
    mean = channel.value if channel.quantity in ("position", "time") else channel.mean
    return (
        channel.id,
        QUANTITIES[channel.quantity],
        str(channel.count),
        value_in_words(channel, mean),
        HEALTH[scanned.health],
    )


@command(
    "watch",
    msg("Set the instruments of VESSEL against CONDITION, and print each warning as it arises. Stop with Ctrl+C."),
)
@vessel_argument
@condition_argument
@option(
    "--source", "sources", multiple=True, metavar="SOURCE", about=msg("Listen to this, and not to her own sources.")
)
@option(
    "--use", "uses", multiple=True, metavar="CHANNEL=ID",
    about=msg("Take a channel for a tank's gauge, a boom's load cell, or heel; repeat it for several."),
)  # fmt: skip
@option("--simulated", is_flag=True, about=msg("Run the simulated trip of the demonstration fishing boat."))
@option("--seconds", type=_seconds, metavar="N", about=msg("Stop after so long."))
@option("--wind", type=float, metavar="M/S", about=msg("The mean wind, as observed."))
@option("--air", type=float, metavar="°C", about=msg("The air's temperature, as observed."))
@option("--sea", type=float, metavar="°C", about=msg("The sea's temperature, as observed."))
@option("--write-log", is_flag=True, about=msg("Enter it in the log if she sails unchecked."))
@_token_option
@_record_option
@method_option
def watch(
    vessel_name: str,
    condition_name: str,
    sources: tuple[str, ...],
    uses: tuple[str, ...],
    simulated: bool,
    seconds: float | None,
    wind: float | None,
    air: float | None,
    sea: float | None,
    write_log: bool,
    token: str,
    record: Path | None,
    method: str | None,
) -> int:
    from ..assessment import wording
    from ..instruments import watching
    from ..instruments.entered import entered
    from ..instruments.recordings import Recorder
    from ..instruments.weather import WeatherReport

    vessel, condition = load_inputs(vessel_name, condition_name)
    typed = validated(WeatherReport, {"wind_m_s": wind, "air_c": air, "sea_c": sea})
    load, setup = entered(vessel, condition, method), _setup(vessel, sources, uses, token)
    recorded = [each.parsed for each in setup.sources if each.parsed.carrier == "file"]
    events: Iterator[watching.Happening]
    if (write_log or record) and (simulated or recorded):
        raise InputError(msg("Only live instruments can be recorded, or write to the log."))
    if simulated:
        events = watching.simulated(load)
    elif recorded and len(setup.sources) == 1:
        events = watching.replayed_watch(recorded[0], setup, load, typed, seconds)
    elif setup.sources and setup.listening:
        events = watching.live_watch(setup, load, typed, seconds, write_log, Recorder(record) if record else None)
    elif typed != WeatherReport():
        events = watching.typed_watch(load, typed)
    else:
        raise InputError(msg("No instruments are set up for this vessel. Do that in the window, or give --source."))
    say(Message("{vessel} · {load}", {"vessel": vessel.spec.vessel.label, "load": condition.label}), "heading")
    if load.assessment.verdict == "fail":
        say(Message("{word}. {why}", {"word": wording.VERDICTS["fail"], "why": load.assessment.summary}), "fail")
    printer = _WarningPrinter()
    with suppress(KeyboardInterrupt):
        for seconds_gone, event in events:
            printer.take(seconds_gone, event)
    if not printer.warned:
        say(msg("No warning arose. That does not show that all is well."))
    return FAILED if printer.warned or load.assessment.verdict == "fail" else 0


instruments = Group(
    "instruments", (scan, watch), about=msg("Listen to the boat's instruments, and keep watch with them.")
)


def _setup(vessel: "Vessel", sources: tuple[str, ...], uses: tuple[str, ...], token: str) -> "InstrumentSetup":
    from ..instruments.addresses import parse_address
    from ..instruments.setup import Assignment, InstrumentSetup, read_stored, setup_file

    setup = read_stored(setup_file(vessel), InstrumentSetup)
    if sources:
        given = [{"address": str(each), "token": each.token} for each in (parse_address(s, token) for s in sources)]
        anywhere = [each.model_copy(update={"source": ""}) for each in setup.assignments]
        setup = validated(InstrumentSetup, {"sources": given, "assignments": anywhere})
    kinds: dict[str, dict[str, object]] = {
        **{tank.id: {"role": "tank-level", "target": tank.id, "measures": "volume"} for tank in vessel.spec.tanks},
        **{boom.id: {"role": "force", "target": boom.id} for boom in vessel.spec.booms},
        "heel": {"role": "heel", "zero": 0.0, "sign": 1},
    }
    for use in uses:
        channel, _, name = use.rpartition("=")
        if "@" not in channel:
            raise InputError(msg("Give a channel as the scan lists it, as in: tank.fuel.0@35=fuel-port"), place=use)
        if name not in kinds:
            raise InputError(msg('This vessel has no "{id}". {hint}', id=name, hint=nearest(name, kinds)), place=use)
        setup = setup.assigning(validated(Assignment, {"channel": channel, **kinds[name]}))
    return setup


def _blind(caution_id: str, words: Message, seen: "Sighting") -> bool:
    """Whether an instrument on which that caution rested is lost."""
    if caution_id == "tank-differs":
        return any(each.percent is None and each.tank.label == words.values["tank"] for each in seen.gauges.values())
    return any(not wire.live and wire.assignment.role in _RESTS_ON.get(caution_id, ()) for wire in seen.wires)


class _WarningPrinter:
    """A warning is printed when it begins and when it ends, and not whenever a figure in it changes."""

    def __init__(self) -> None:
        self.warned = False
        self._standing: dict[tuple[str, str], Message] = {}
        self._utc_s: float | None = None

    def take(self, seconds: float, event: "Sighting | Message") -> None:
        from ..instruments.lookout import ALARMS

        if isinstance(event, Message):
            say(f"{self._time(seconds)}  {tr(event)}", "heading")
            return
        self._utc_s = self._utc_s if event.utc_s is None else event.utc_s - seconds
        before, self._standing = self._standing, {}
        for caution in event.cautions:
            about = caution.message.values.get("tank") or caution.message.values.get("what") or ""
            key = caution.id, str(about)
            self._standing[key], self.warned = caution.message, True
            if key not in before:
                say(
                    f"{self._time(seconds)}  [{caution.id}] {tr(caution.message)}",
                    "fail" if caution.id in ALARMS else "undetermined",
                )
        for name, words in ((key[0], words) for key, words in before.items() if key not in self._standing):
            lost = msg("This warning can no longer be checked: its instrument is lost.")
            end = lost if _blind(name, words, event) else msg("This warning has ended.")
            say(f"{self._time(seconds)}  [{name}] {tr(end)}")

    def _time(self, seconds: float) -> str:
        if self._utc_s is not None:
            return time.strftime("%H:%M:%SZ", time.gmtime(self._utc_s + seconds))
        minutes, second = divmod(round(seconds), 60)
        return f"+{minutes // 60:02}:{minutes % 60:02}:{second:02}"
