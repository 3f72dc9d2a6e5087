"""Ice on her, and the openings through which she would flood."""

from loadicomp.assessment.wording import quantity
from loadicomp.loading.condition import Ice
from loadicomp.text import Message, msg
from loadicomp.vessel.outfit import Opening

from ..widgets import Button, Callout, Choice, Label, Stepper, column, row, rule
from .page import GroupPage, labelled, toggled

_ALLOWANCES = {
    "none": msg("No allowance"),
    "rule": msg("The rule's allowance"),
    "port": msg("The allowance on the port side only"),
    "starboard": msg("The allowance on the starboard side only"),
}
_MEASURED = {
    "deck_cm": msg("Ice on the decks"),
    "port_cm": msg("Ice on the port side"),
    "starboard_cm": msg("Ice on the starboard side"),
}


class IcingPage(GroupPage):
    def build(self) -> None:
        allowance = Choice(msg("Icing by the rule"), _ALLOWANCES.items())
        allowance.chosen.connect(lambda key: self.switch(icing=key))
        self.updates.append(lambda: allowance.set_key(self.condition.icing))
        self.heading(("ice", ""), msg("Icing"), lambda: quantity(self.load.mass_of("ice"), "t"))
        for key, name in _MEASURED.items():
            self._add_thickness(key, name)
        self.body.addWidget(rule())
        self.body.addWidget(Label(msg("Ice that you have measured is added to the allowance."), "small", wrap=True))
        self.body.addWidget(allowance)

    def _add_thickness(self, key: str, name: Message) -> None:
        def write(thickness_cm: float) -> dict[str, object]:
            ice = {**dict(self.condition.ice or Ice()), key: thickness_cm}
            return {"ice": ice if any(ice.values()) else None}

        stepper = Stepper(name, "cm", 0.5, 1, optional=True)
        self.tie(f"ice.{key}", stepper, lambda: getattr(self.condition.ice or Ice(), key), write)
        self.body.addWidget(labelled(name, stepper))


class OpeningsPage(GroupPage):
    def build(self) -> None:
        for opening in sorted(self.spec.openings, key=lambda opening: opening.always_floods):
            self._add_opening(opening)

    def _add_opening(self, opening: Opening) -> None:
        name, remark = Label(opening.label, "strong", wrap=True), Callout("small")
        shut = Button(msg("Shut"), lambda: self._set_open(opening, False), name=msg("Shut: {name}", name=opening.label))
        ajar = Button(
            msg("Open"), lambda: self._set_open(opening, True), "alarm", msg("Open: {name}", name=opening.label)
        )
        keys = () if opening.always_floods else (shut, ajar)
        for key in keys:
            key.setCheckable(True)

        def update() -> None:
            floods, forced = opening.id in self.load.open_ids, opening.fish_hatch and self.load.hauling
            shut.setChecked(not floods)
            ajar.setChecked(floods)
            shut.setEnabled(not forced)
            if opening.always_floods:
                remark.say(msg("It cannot be shut tight, and always counts as open."))
            else:
                remark.say(msg("It counts as open while hauling.") if forced else "")

        self.updates.append(update)
        self.body.addLayout(row((column(name, remark, spacing=0), 1), *keys, spacing=4))
        self.body.addSpacing(6)
        self.places["opening", opening.id] = name, shut if keys else name

    def _set_open(self, opening: Opening, is_open: bool) -> None:
        self.switch(open=toggled(self.condition.open, opening.id, is_open))
