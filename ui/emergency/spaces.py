"""The list of her compartments. A touch only ever adds water; drying one takes two, and no row moves."""

from collections.abc import Sequence
from functools import partial

from PySide6.QtWidgets import QWidget

from loadicomp import InputError, Vessel
from loadicomp.assessment.wording import quantity
from loadicomp.emergency.case import flooding_case
from loadicomp.emergency.rooms import Room
from loadicomp.text import msg

from ..widgets import Callout, Choice, Dialog, Label, Stepper, Tick, clear, column, row, scrolling
from .drawing import numbered
from .state import Emergency

_STATES = {"holed": msg("Open to the sea"), "measured": msg("Measured depth…"), "dry": msg("Dry")}


class _FloodTick(Tick):
    def nextCheckState(self) -> None:
        """It shows the case, and never changes by itself."""


class SpaceList(QWidget):
    """`ticks` and `states` are by room key."""

    def __init__(self, emergency: Emergency) -> None:
        super().__init__()
        self._emergency = emergency
        self._rooms: Sequence[Room] = ()
        self.ticks: dict[str, Tick] = {}
        self.states: dict[str, Choice] = {}
        self._rows = column(spacing=2)
        self._list = scrolling(column(self._rows, None))
        column(self._list, on=self)

    def show_rooms(self, rooms: Sequence[Room]) -> None:
        if rooms != self._rooms:
            self._build(rooms)
        now, depths = self._emergency.situation, self._emergency.case.depths_m
        for key, state in self.states.items():
            depth = depths.get(key)
            self.ticks[key].setChecked(key in depths)
            state.set_key("dry" if key not in depths else "holed" if depth is None else "measured")
            if now and key in now.holed and state.key() != "holed":
                state.say(msg("Will flood"))
            elif depth is not None:
                state.say(quantity(depth, "m", 2))

    def touch(self, key: str) -> None:
        """It floods a dry compartment. For one that is flooding already it offers the choice that can dry it."""
        if key in self._emergency.case.depths_m:
            self._list.ensureWidgetVisible(self.states[key])
            self.states[key].click()
        else:
            self._emergency.flood([key])

    def _build(self, rooms: Sequence[Room]) -> None:
        clear(self._rows)
        self._rooms, self.ticks, self.states = rooms, {}, {}
        for room in rooms:
            self.ticks[room.key] = tick = _FloodTick(numbered(rooms, room))
            self.states[room.key] = state = Choice(msg("Water in: {name}", name=room.label), _STATES.items(), 13)
            state.setFixedWidth(108)
            tick.clicked.connect(lambda _=False, key=room.key: self.touch(key))
            state.chosen.connect(partial(self._choose, room))
            self._rows.addLayout(row((tick, 1), state, spacing=2))

    def _choose(self, room: Room, state: str) -> None:
        emergency, vessel = self._emergency, self._emergency.session.vessel
        if state == "holed":
            emergency.flood([room.key])
        elif state == "dry":
            emergency.set_case(emergency.case.dry(room.key))
        elif vessel:
            DepthDialog(self, emergency, vessel, room).open()
        self.show_rooms(self._rooms)


class DepthDialog(Dialog):
    """Nothing changes until the depth is whole and possible."""

    def __init__(self, parent: QWidget, emergency: Emergency, vessel: Vessel, room: Room) -> None:
        how = msg(
            "Measure from its lowest point; it is {height:.2f} m high. "
            "If the water is still rising, choose “Open to the sea” instead.",
            height=room.height_m,
        )
        self.sounding = Stepper(msg("Depth of water"), "m", 0.05, 2, optional=True)
        self.refusal = Callout(tone="bad")
        title = msg("Water in: {name}", name=room.label)
        super().__init__(parent, title, Label(how, wrap=True), self.sounding, self.refusal)
        self._emergency, self._vessel, self._room = emergency, vessel, room
        self.add_key(msg("Cancel"), False)
        self.add_key(msg("Enter the depth"), True, "primary")
        self.sounding.setFocus()

    def accept(self) -> None:
        depth, key = self.sounding.value(), self._room.key
        try:
            if depth is None:
                raise InputError(msg("{name}: type a number.", name=msg("Depth of water")))
            flooding_case(self._vessel, depths_m={key: depth})
        except InputError as error:
            self.refusal.say(error.cause)
        else:
            self._emergency.flood([key], depth)
            super().accept()
