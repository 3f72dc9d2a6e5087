"""The turn-round: passengers, their bags and the forecast. Below it, persons place by place."""

from loadicomp.assessment import passengers
from loadicomp.assessment.wording import quantity
from loadicomp.text import Message, msg
from loadicomp.vessel.outfit import CargoKind, PersonPlace

from ..widgets import Label, Stepper, column, row, rule
from .page import GroupPage
from .voyage import add_forecast


class PeoplePage(GroupPage):
    def build(self) -> None:
        if self.spec.passenger_places:
            self._add_passengers()
            for kind in passengers.counted_by_piece(self.spec):
                self._add_pieces(kind)
            add_forecast(self)
            self.body.addWidget(rule())
        for place in self.spec.person_places:
            self._add_place(place)

    def _counts(self) -> dict[str, int]:
        return passengers.persons_by_place(self.spec, self.condition)

    def _add_passengers(self) -> None:
        spec, most = self.spec, passengers.most_passengers(self.spec)
        stepper = self.tie(
            "passengers",
            Stepper(msg("Passengers"), "" if most is None else msg("of {most}", most=most), whole=True, maximum=10_000),
            lambda: passengers.passengers_aboard(spec, self.condition),
            lambda count: {"persons": passengers.with_passengers(self.vessel, self.condition, round(count))},
        )
        planned = msg("A number typed here is spread by her plan.")
        how = planned if passengers.has_plan(spec) else msg("A number typed here is spread in the worst way.")
        name = Label(msg("Passengers"), "strong")
        self.body.addLayout(row((name, 1), stepper))
        self.body.addWidget(Label(how, "small", "muted", wrap=True))
        self.places["passengers", ""] = name, stepper

    def _add_pieces(self, kind: CargoKind) -> None:
        stepper = self.tie(
            f"pieces.{kind.id}",
            Stepper(msg("{kind}, pieces", kind=kind.label), msg("pcs"), whole=True, maximum=100_000),
            lambda: passengers.pieces_aboard(self.spec, self.condition, kind),
            lambda count: {"cargo": passengers.with_pieces(self.vessel, self.condition, kind, round(count))},
        )
        below = Label(role="small", tone="accent", wrap=True)

        def remark() -> Message:
            mass = quantity(sum(item.mass_t for item in self.load.items if item.kind == kind.id), "t")
            return msg("{mass} · {each:g} kg each", mass=mass, each=kind.box_mass_kg or 0.0)

        self.updates.append(lambda: below.say(remark()))
        self._add_line(Label(kind.label, "strong", wrap=True), below, stepper)

    def _add_line(self, name: Label, below: Label, stepper: Stepper) -> None:
        self.body.addLayout(row((column(name, below, spacing=0), 1), stepper))
        self.body.addSpacing(6)

    def _add_place(self, place: PersonPlace) -> None:
        hit = ("persons", place.id)
        stepper = self.tie(
            f"persons.{place.id}",
            Stepper(msg("Persons: {place}", place=place.label), whole=True, maximum=1_000_000),
            lambda: self._counts().get(place.id, 0),
            lambda count: {"persons": {**self._counts(), place.id: round(count)}},
        )

        def remark() -> Message:
            mass = quantity(self.mass_in(hit), "t")
            if place.max_persons is None:
                return mass
            return msg("{mass} · room for {most}", mass=mass, most=place.max_persons)

        name, below = Label(place.label, "strong", wrap=True), Label(role="small", tone="accent", wrap=True)
        self.updates.append(lambda: below.say(remark()))
        self._add_line(name, below, stepper)
        self.places[hit] = name, stepper
