"""The fields of a trip's plan."""

from typing import Any

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QWidget

from loadicomp import Condition, InputError, Vessel
from loadicomp.advice.edits import contents_of
from loadicomp.loading.trip_plan import TripPlan
from loadicomp.text import Message, msg

from ..widgets import Label, Stepper, Tick, clear, column, row

# A number of the plan by its key; or a cargo as "catch" or "used", its place and its kind.
Key = str | tuple[str, str, str]


class PlanForm(QWidget):
    """`edited` comes from the user alone."""

    edited = Signal()

    def __init__(self) -> None:
        super().__init__()
        self.fields: dict[Key, Stepper] = {}
        self.rule_icing: Tick | None = None
        self._faults: dict[Key, Message] = {}
        self._kept: dict[str, Any] = {}
        self._rows = column(spacing=6, on=self)

    def build(self, vessel: Vessel | None, condition: Condition) -> None:
        clear(self._rows)
        self.fields, self._faults, self.rule_icing = {}, {}, None
        plan = condition.trip
        self._kept = {"tank_order": plan.tank_order, "boom": plan.boom} if plan else {}
        if vessel is None:
            return
        spec, stores = vessel.spec, {contents_of(tank) for tank in vessel.spec.tanks}
        catch = [kind for kind in spec.cargoes if kind.catch]
        values = _values(plan) if plan else {}

        def add(key: Key, name: Message, unit: Message | str, step: float, wanted: object = True) -> None:
            folded = key if isinstance(key, str) else (key[0], key[1].casefold(), key[2].casefold())
            if wanted or values.get(folded):
                self._add(key, name, unit, step, values.get(folded))

        add("duration_h", msg("Whole trip"), "h", 1)
        add("passage_h", msg("To the grounds (if empty, a quarter)"), "h", 0.5, catch)
        add("fuel_l_h", msg("Fuel an hour"), "l", 5, "fuel" in stores)
        add("water_l_day", msg("Fresh water a day"), "l", 10, "fresh-water" in stores)
        aboard = {(entry.place.casefold(), entry.kind.casefold()) for entry in condition.cargo}
        for place in vessel.spec.cargo_places:
            for kind in spec.cargoes:
                name = msg("Catch: {kind} ({place})", kind=kind.label, place=place.label)
                add(("catch", place.id, kind.id), name, "t", 0.5, kind.catch)
        add("lift_t", msg("Heaviest lift"), "t", 0.1, spec.booms and catch)
        for place in vessel.spec.cargo_places:
            for kind in spec.cargoes:
                usable = catch and not kind.catch and (place.id.casefold(), kind.id.casefold()) in aboard
                name = msg("Used up: {kind} ({place})", kind=kind.label, place=place.label)
                add(("used", place.id, kind.id), name, "t", 0.1, usable)
        add("ice_cm", msg("Ice grown by the return"), "cm", 1, spec.icing)
        if spec.icing or (plan and plan.rule_icing):
            self.rule_icing = Tick(msg("Icing by the rule"), bool(plan and plan.rule_icing))
            self.rule_icing.clicked.connect(self.edited)
            self._rows.addWidget(self.rule_icing)
        self._rows.addStretch(1)

    def plan(self) -> TripPlan | None:
        """None until it has a length. Raises `InputError` where a field, or the whole, cannot be used."""
        if self._faults:
            raise InputError(next(iter(self._faults.values())))
        plan: dict[str, Any] = {**self._kept, "catch": [], "used": []}
        for key, field in self.fields.items():
            if isinstance(key, str) and field.value() is not None:
                plan[key] = field.value()
            elif field.value():
                plan[key[0]].append({"place": key[1], "kind": key[2], "mass_t": field.value()})
        plan["rule_icing"] = bool(self.rule_icing and self.rule_icing.isChecked())
        return Condition().changed(trip=plan).trip if plan.get("duration_h") else None

    def _add(self, key: Key, name: Message, unit: Message | str, step: float, value: float | None) -> None:
        def changed(fault: Message | None = None) -> None:
            self._faults.pop(key, None)
            if fault:
                self._faults[key] = fault
            self.edited.emit()

        self.fields[key] = field = Stepper(name, unit, step, int(step < 1), value=value, optional=True)
        field.setFixedWidth(200)
        field.edited.connect(lambda _: changed())
        field.cleared.connect(changed)
        field.refused.connect(changed)
        self._rows.addLayout(row((Label(name, wrap=True), 1), field))


def _values(plan: TripPlan) -> dict[Key, float]:
    values: dict[Key, float] = {key: value for key, value in plan if isinstance(value, float) and value}
    if plan.passage_h is not None:
        values["passage_h"] = plan.passage_h
    for group, cargoes in (("catch", plan.catch), ("used", plan.used)):
        for each in cargoes:
            key = (group, each.place.casefold(), each.kind.casefold())
            values[key] = values.get(key, 0.0) + each.mass_t
    return values
