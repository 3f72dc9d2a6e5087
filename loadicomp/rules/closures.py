"""What the master confirms before a departure: the calculation counts on each of these being so."""

from dataclasses import dataclass
from typing import Literal

from ..loading import Load
from ..text import Message, msg
from ..vessel import Vessel


@dataclass(frozen=True, slots=True)
class ClosureToConfirm:
    """`statement` is the line to tick. An `id` is unique within its `kind`."""

    kind: Literal["opening", "closure", "pound-boards"]
    id: str
    statement: Message


def closures_to_confirm(vessel: Vessel, load: Load) -> tuple[ClosureToConfirm, ...]:
    """High-speed craft III, 11.4.3, 11.5.4 and 11.6.2; small ships III, 7.5.2 and 9.3.6.

    An opening that the load leaves open is not listed: it has been counted as flooding.
    """
    spec = vessel.spec
    bulk = {kind.id for kind in spec.cargoes if kind.is_bulk_fish}
    with_bulk_fish = {item.place for item in load.of("hold", "deck") if item.kind in bulk}
    return (
        *(
            ClosureToConfirm("opening", each.id, _shut(each.label))
            for each in spec.openings
            if each.id not in load.open_ids
        ),
        *(ClosureToConfirm("closure", each.id, _shut(each.label)) for each in spec.closures),
        *(
            ClosureToConfirm("pound-boards", place.id, msg("{place}: pound boards in place", place=place.label))
            for place in spec.cargo_places
            if place.pound_boards and place.id in with_bulk_fish
        ),
    )


def left_open(vessel: Vessel, load: Load) -> tuple[Message, ...]:
    """The openings that could be shut and are not. While she hauls, the fish hatch cannot be."""
    return tuple(
        opening.label
        for opening in vessel.spec.openings
        if opening.id in load.open_ids and not opening.always_floods and not (load.hauling and opening.fish_hatch)
    )


def _shut(label: Message) -> Message:
    return msg("{closure}: shut and secured", closure=label)
