"""Catch, ice and other cargo, stowed in holds and on decks: each entry lies on the ones before it."""

from collections.abc import Sequence

from ..files import InputError
from ..files.models import Point
from ..text import Message, msg
from ..vessel import Vessel
from ..vessel.outfit import CargoKind, Deck, Hold
from .condition import Cargo, find
from .load import Group, Item, Space, combined
from .tanks import ROUNDING

LEAST_HEIGHT_ON_DECK_M = 0.1  # motor boats 12.2.4


def stowed(vessel: Vessel, cargo: Sequence[Cargo]) -> tuple[list[Item], list[Space]]:
    places = vessel.spec.cargo_places
    volumes = {place.id: 0.0 for place in places}
    items = []
    for number, entry in enumerate(cargo, 1):
        key = f"cargo[{number}]"
        place = find(places, entry.place, f"{key}.place")
        kind = find(vessel.spec.cargoes, entry.kind, f"{key}.kind")
        mass = cargo_mass_t(entry, kind, key)
        below, volume = volumes[place.id], mass / kind.stowage_t_m3
        volumes[place.id] += volume
        if isinstance(place, Hold):
            centre = _centre_in_hold(vessel, place, below, below + volume, key)
        else:
            x, y, z = place.centre_m
            centre = (x, y, z + max((below + volume / 2) / place.area_m2, LEAST_HEIGHT_ON_DECK_M))
        label = Message("{place}: {kind}", {"place": place.label, "kind": kind.label})
        in_hold = isinstance(place, Hold)
        group: Group = "hold" if in_hold else "deck"
        items.append(Item(group, label, mass, centre, 0.0, place.id, kind.id, entry.boxes, volume, on_deck=not in_hold))
    return items, [_space(vessel, place, volumes[place.id], items) for place in places]


def cargo_mass_t(entry: Cargo, kind: CargoKind, key: str = "cargo") -> float:
    if entry.boxes is None:
        return entry.mass_t or 0.0
    box_mass_kg = entry.box_mass_kg or kind.box_mass_kg
    if box_mass_kg is None:
        cause = msg("The mass of one box of {kind} is not known: give box_mass_kg.", kind=kind.label)
        raise InputError(cause, place=f"{key}.boxes")
    return entry.boxes * box_mass_kg / 1000


def is_stowed_whole(vessel: Vessel, hold: Hold) -> bool:
    """Its cargo is taken at the whole hold's centre, however little there is."""
    return "whole" in ([hold.centre] if hold.centre else [book.hold_centre for book in vessel.spec.rules.books])


def _centre_in_hold(vessel: Vessel, hold: Hold, below_m3: float, top_m3: float, key: str) -> Point:
    table = vessel.hold_tables[hold.id]
    if top_m3 > table.capacity_m3 * (1 + ROUNDING):
        cause = msg(
            "{hold} holds {capacity:.2f} m³; {volume:.2f} m³ of cargo cannot fit.",
            hold=hold.label,
            capacity=table.capacity_m3,
            volume=top_m3,
        )
        raise InputError(cause, place=key)
    if is_stowed_whole(vessel, hold):
        return table.centre_m(table.capacity_m3)
    if top_m3 - below_m3 < ROUNDING:
        return table.centre_m(top_m3)
    return combined([(top_m3, table.centre_m(top_m3)), (-below_m3, table.centre_m(below_m3))])[1]


def _space(vessel: Vessel, place: Hold | Deck, volume_m3: float, items: Sequence[Item]) -> Space:
    mass = sum(item.mass_t for item in items if item.place == place.id)
    if isinstance(place, Deck):
        return Space("deck", place.id, place.label, mass, volume_m3, volume_m3 / place.area_m2)
    table = vessel.hold_tables[place.id]
    return Space("hold", place.id, place.label, mass, volume_m3, table.sounding_m(volume_m3), table.capacity_m3)
