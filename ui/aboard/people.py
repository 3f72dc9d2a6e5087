"""Persons, place by place."""

from loadicomp.assessment.wording import quantity
from loadicomp.loading.summing import entries
from loadicomp.text import Message, msg
from loadicomp.vessel.outfit import PersonPlace

from ..widgets import Label, Stepper, column, row
from .page import Page


class PeoplePage(Page):
    def build(self) -> None:
        for place in self.spec.person_places:
            self._add_place(place)

    def _counts(self) -> dict[str, int]:
        given = entries(self.spec.person_places, self.condition.persons, "persons")
        return {place.id: count for place, count in given}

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

        name, below = Label(place.label, "strong", wrap=True), Label(role="small", tone="accent")
        self.updates.append(lambda: below.say(remark()))
        self.body.addLayout(row((column(name, below, spacing=0), 1), stepper))
        self.body.addSpacing(6)
        self.places[hit] = name, stepper
