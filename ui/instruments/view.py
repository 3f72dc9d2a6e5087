"""The instruments' own view: their warnings, what each of them says, and the weather as it is observed."""

from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QWidget

from loadicomp.assessment.wording import heel_in_words
from loadicomp.instruments.channels import HEALTH
from loadicomp.instruments.jottings import WEATHER_GOOD_FOR_H
from loadicomp.instruments.lookout import ALARMS
from loadicomp.instruments.station import standing
from loadicomp.instruments.watching import NO_POSITION
from loadicomp.instruments.weather import WeatherReport
from loadicomp.instruments.wording import position_in_words, roll_in_words, time_in_words
from loadicomp.rules.wind import wind_of
from loadicomp.text import Message, msg

from ..session import Session
from ..widgets import Button, Card, Label, Stepper, clear, column, row, scrolling
from ..widgets.lines import LabelList, Line
from .fittings import GaugeLine, LiveHaul, SensorRoll, TakeGauges
from .keeper import Watchkeeper
from .link import link_of


class InstrumentsView(QWidget):
    def __init__(self, session: Session, simulated: bool = False) -> None:
        super().__init__()
        self.session, self.link = session, link_of(session)
        self._keeper: Watchkeeper | None = None
        self.warnings, self.sources = LabelList("note"), LabelList("small")
        self.readings, self.weather = LabelList(), LabelList()
        self._tanks = column(spacing=2)
        self.fields = {
            "wind_m_s": Stepper(msg("Mean wind"), "m/s", 1, 0, 0, 75, optional=True),
            "air_c": Stepper(msg("Air temperature"), "°C", 1, 0, -60, 60, optional=True),
            "sea_c": Stepper(msg("Sea temperature"), "°C", 1, 0, -3, 45, optional=True),
        }
        names = (msg("Mean wind"), msg("Air temperature"), msg("Sea temperature"))
        typed = [
            row((Label(name, wrap=True), 1), field) for name, field in zip(names, self.fields.values(), strict=True)
        ]
        for key, field in self.fields.items():
            field.edited.connect(lambda value, key=key: self._type(key, value))
            field.cleared.connect(lambda key=key: self._type(key, None))
            field.refused.connect(lambda why, key=key: session.refuse(f"weather.{key}", why))
        hint = msg(
            "Type what you observe. It counts for {hours} h, where it is worse than the sensors.",
            hours=WEATHER_GOOD_FOR_H,
        )
        keys = row(
            (Button(msg("Set up the instruments"), self._set_up, "primary", two_lines=True), 1),
            (Button(msg("Simulated trip"), self._simulate, two_lines=True), 1),
        )
        watch = scrolling(column(self.warnings, self.sources, None))
        boat = scrolling(
            column(LiveHaul(session), self.readings, SensorRoll(session), self._tanks, TakeGauges(session), None)
        )
        weather = scrolling(column(self.weather, Label(hint, "small", "muted", wrap=True), *typed, None))
        first = Card((watch, 1), title=msg("What the instruments warn of"))
        if not simulated:
            first.body.addLayout(keys)
        row(
            (first, 1),
            (Card((boat, 1), title=msg("The boat")), 1),
            (Card((weather, 1), title=msg("Wind and ice")), 1),
            on=self,
        )
        self.link.changed.connect(self._follow)
        session.replaced.connect(self._show_typed)

    def showEvent(self, event: QShowEvent) -> None:
        super().showEvent(event)
        self.link.begin()
        self._follow()

    def _follow(self) -> None:
        keeper = self.link.keeper
        if keeper is None or not self.isVisible():
            return
        if keeper is not self._keeper:
            self._keeper = keeper
            clear(self._tanks)
            for tank in keeper.vessel.spec.tanks:
                self._tanks.addWidget(GaugeLine(self.session, tank, named=True))
        self._show_typed()
        self.warnings.say(self._warnings(keeper))
        self.sources.say([_source_line(name, *standing(source)) for name, source in keeper.post.sources.items()])
        self.readings.say(_readings(keeper))
        self.weather.say(_weather(keeper))

    def _warnings(self, keeper: Watchkeeper) -> list[Line]:
        lines: list[Line] = [
            (each.message, "bad" if each.id in ALARMS else "warn") for each in self.session.outside_cautions
        ]
        if not keeper.setup.assignments and not keeper.setup.sources:
            lines.append((msg("No instruments are set up. The program is whole without them."), "muted"))
        elif not keeper.setup.listening:
            lines.append((msg("Listening is switched off."), "warn"))
        elif not lines:
            lines.append((msg("No warning just now. That does not show that all is well."), "muted"))
        return [*lines, (keeper.news, "accent")] if keeper.news else lines

    def _show_typed(self) -> None:
        typed = self._keeper.typed if self._keeper else WeatherReport()
        for key, field in self.fields.items():
            if not self.session.refusal(f"weather.{key}") and not field.field.hasFocus():
                field.set_value(getattr(typed, key))

    def _type(self, key: str, value: float | None) -> None:
        if keeper := self.link.keeper:
            keeper.type_weather(keeper.typed.model_copy(update={key: value}))
        self.session.withdraw(f"weather.{key}")

    def _set_up(self) -> None:
        from .setup_dialog import SetupDialog

        if keeper := self.link.begin():
            SetupDialog(self, keeper).open()

    def _simulate(self) -> None:
        from .trip import show_simulated_trip

        show_simulated_trip(self.window())


def _source_line(name: str, words: Message, well: bool) -> Line:
    return Message("{name}: {words}", {"name": name, "words": words}), "muted" if well else "warn"


def _readings(keeper: Watchkeeper) -> list[Line]:
    seen, lines = keeper.seen, list[Line]()
    if seen.position:
        place = msg("At her berth") if seen.berthed else msg("Not at a berth")
        lines.append((Message("{place}: {at}", {"place": place, "at": position_in_words(seen.position)}), ""))
    elif keeper.post.sources:
        lines.append((NO_POSITION, "muted"))
    if seen.utc_s is not None:
        lines.append((time_in_words(seen.utc_s), "muted"))
    if (sensor := seen.wire("heel")) and not sensor.live:
        lines.append((msg("Heel sensor lost: {why}", why=HEALTH[sensor.health]), "warn"))
    elif seen.heel_deg is not None:
        lines.append((msg("List over the last minute: {heel}", heel=heel_in_words(round(seen.heel_deg, 1))), ""))
    if seen.roll and keeper.vessel.spec.roll is None:
        lines.append((msg("Her data gives no coefficient of roll, so GM cannot be found this way."), "muted"))
    elif seen.roll and (seen.position or seen.roll.period_s):
        lines.append((msg("At sea {roll}.", roll=roll_in_words(seen.roll)), "" if seen.roll.period_s else "muted"))
    if found := seen.lift_gm:
        words = msg(
            "GM by the last lift: {gm:.2f} m (±{spread:.2f} m); calculated: {entered:.2f} m",
            gm=found.gm_m,
            spread=found.uncertainty_m,
            entered=found.calculated_m,
        )
        lines.append((words, ""))
    return lines


def _weather(keeper: Watchkeeper) -> list[Line]:
    measured, icing, words = keeper.seen.measured, keeper.seen.icing, list[Message]()
    if measured.wind_m_s is not None:
        words.append(msg("Wind measured: {wind}", wind=wind_of(measured.wind_m_s).words))
    if measured.air_c is not None:
        words.append(msg("Air measured: {degrees:.1f} °C", degrees=measured.air_c))
    if measured.sea_c is not None:
        words.append(msg("Sea measured: {degrees:.1f} °C", degrees=measured.sea_c))
    if icing:
        grown = {"rate": icing.rate_cm_h, "grown": icing.grown_cm}
        words.append(msg("Spray icing: {rate:.1f} cm an hour; about {grown:.1f} cm not yet entered", **grown))
    return [(each, "") for each in words]
