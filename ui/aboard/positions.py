"""Where a thing lies: by name, by a touch on the boat, or one step further in by its coordinates."""

import math
from collections.abc import Callable, Sequence
from functools import partial
from typing import Any

from PySide6.QtWidgets import QGridLayout, QWidget

from loadicomp import Vessel
from loadicomp.advice.placing import Spot, spots
from loadicomp.drawing.stowage import spots_picture
from loadicomp.files.models import LARGEST
from loadicomp.text import Message, msg
from loadicomp.vessel.deck import main_deck_m

from ..widgets import Button, Dialog, PictureView
from .page import GroupPage
from .records import EntryList, Number, Record

WHERE = msg("Where is it?")
_UNPLACED = msg("Say where it is.")
SIDES = {"port": msg("To port"), "middle": msg("In the middle"), "starboard": msg("To starboard")}
_SIGNS = {"port": -1, "middle": 0, "starboard": 1}
_SAME_M = 0.005


def coordinates(vessel: Vessel) -> tuple[Number, ...]:
    """Few skippers know where the baseline is, but all know where the deck is."""
    length = vessel.spec.dimensions.length_bp_m
    height = (
        msg("Its middle above the main deck") if main_deck_m(vessel, length / 2) else msg("Height above the baseline")
    )
    return (
        Number("x", msg("Forward of the aft perpendicular"), "m", 0.1, 2, -LARGEST, asks=_UNPLACED),
        Number("y", msg("To starboard of the centreline"), "m", 0.1, 2, -LARGEST),
        Number("z", height, "m", 0.1, 2, -LARGEST),
    )


class PlacedList(EntryList):
    """A record has its `point` as x, y and z, where z counts from the main deck."""

    def __init__(self, page: GroupPage, key: str, needed: Callable[[Record], Sequence[Number]], point: str) -> None:
        super().__init__(page, key, needed)
        self._vessel, self._point = page.vessel, point

    def record_of(self, entry: Any) -> Record:
        record = super().record_of(entry)
        x, y, z = record.pop(self._point)
        return {**record, "x": x, "y": y, "z": round(z - self._deck_m(x), 9)}

    def entry_of(self, record: Record) -> Record:
        entry = {key: value for key, value in record.items() if key not in ("x", "y", "z", "new")}
        return {**entry, self._point: (record["x"], record["y"], self.above_baseline_m(record))}

    def adjusted(self, before: Record, after: Record) -> Record:
        """What stands in a named place still stands there when it is said to be taller."""
        found = self.spot_of(before) if before.get("height_m") != after.get("height_m") else None
        return {**after, **self._standing(after, *found)} if found else after

    def above_baseline_m(self, record: Record) -> float | None:
        x, z = record.get("x"), record.get("z")
        return round(z + self._deck_m(x), 9) if isinstance(x, int | float) and isinstance(z, int | float) else None

    def spot_of(self, record: Record) -> tuple[Spot, str] | None:
        """The named place that it stands in, and the side."""
        point = [value for axis in "xyz" if isinstance(value := record.get(axis), int | float)]
        if len(point) < len("xyz"):
            return None
        places = ((spot, side) for spot in spots(self._vessel) for side in ("middle", "port", "starboard"))
        return next(
            (each for each in places if math.dist(point, [*self._standing(record, *each).values()]) < _SAME_M), None
        )

    def place(self, index: int, spot: Spot | None = None, side: str | None = None) -> None:
        record = self.all()[index]
        was, was_side = self.spot_of(record) or (None, "middle")
        if spot := spot or was:
            self.choose(index, **self._standing(record, spot, side or was_side))

    def where(self, record: Record) -> Message:
        if found := self.spot_of(record):
            return found[0].label
        if self.above_baseline_m(record) is None:
            return WHERE
        values = {"x": record["x"], "z": abs(record["z"])}
        if not self._deck_m(record["x"]):
            return msg("{x:.1f} m from aft, {z:.2f} m above the baseline", x=record["x"], z=record["z"])
        if record["z"] < 0:
            return msg("{x:.1f} m from aft, {z:.2f} m BELOW the deck", **values)
        return msg("{x:.1f} m from aft, {z:.2f} m above the deck", **values)

    def _standing(self, record: Record, spot: Spot, side: str) -> dict[str, float]:
        (x, y, floor), height = spot.floor_m, record.get("height_m")
        middle = floor + (height / 2 if isinstance(height, int | float) else 0.0)
        return {"x": x, "y": round(y + _SIGNS[side] * spot.aside_m, 9) + 0.0, "z": round(middle - self._deck_m(x), 9)}

    def _deck_m(self, x_m: float) -> float:
        return round(main_deck_m(self._vessel, x_m), 2)


class PlaceDialog(Dialog):
    def __init__(self, parent: QWidget, vessel: Vessel, chosen: Callable[[Spot], object]) -> None:
        self._spots, self._chosen = {spot.id: spot for spot in spots(vessel)}, chosen
        self.picture, grid = PictureView(WHERE, 13), QGridLayout()
        self.picture.setMinimumHeight(220)
        self.picture.show_picture(spots_picture(vessel))
        self.picture.touched.connect(lambda _, name: self._choose(name))
        for number, spot in enumerate(self._spots.values()):
            grid.addWidget(Button(spot.label, partial(self._choose, spot.id)), *divmod(number, 3))
        super().__init__(parent, WHERE, (self.picture, 1), grid, width=760)
        self.add_key(msg("Cancel"), False)

    def _choose(self, name: str) -> None:
        self.accept()
        self._chosen(self._spots[name])
