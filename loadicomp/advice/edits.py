"""Changes to a condition, in the units that its entries were made in."""

from ..files import InputError
from ..loading import Condition
from ..loading.cargo import cargo_mass_t
from ..loading.condition import BoomLoad, Cargo, Ice, TankFilling, find
from ..loading.summing import entries
from ..loading.tanks import filled_tank
from ..text import msg
from ..vessel import Vessel
from ..vessel.outfit import CargoKind, Tank

_NOTHING_T = 1e-6
_NOT_THERE = msg("Less than that is aboard.")


def by_own_ids(vessel: Vessel, condition: Condition) -> Condition:
    """A file may spell an id in any letter case. The other changes here need the vessel's own spelling."""
    spec, places = vessel.spec, vessel.spec.cargo_places
    cargo = tuple(
        entry.model_copy(
            update={"place": find(places, entry.place, "cargo").id, "kind": find(spec.cargoes, entry.kind, "cargo").id}
        )
        for entry in condition.cargo
    )
    return edited(
        condition,
        cargo=cargo,
        readings=condition.readings,
        open=tuple(dict.fromkeys(find(spec.openings, name, "open").id for name in condition.open)),
        tanks={tank.id: filling for tank, filling in entries(spec.tanks, condition.tanks, "tanks")},
        persons={place.id: count for place, count in entries(spec.person_places, condition.persons, "persons")},
        booms={boom.id: load for boom, load in entries(spec.booms, condition.booms, "booms")},
    )


def edited(condition: Condition, **changes: object) -> Condition:
    """Unchecked, and so quick: the values must be of the model's own types. Readings were of the load before."""
    return condition.model_copy(update={"readings": None, **changes})


def with_cargo(condition: Condition, entry: Cargo) -> Condition:
    """On top of what lies there, and as one entry with it where that is the same thing."""
    cargo = list(condition.cargo)
    top = max((index for index, each in enumerate(cargo) if each.place == entry.place), default=None)
    if top is not None and (under := cargo[top]).kind == entry.kind and under.box_mass_kg == entry.box_mass_kg:
        if under.boxes is not None and entry.boxes is not None:
            cargo[top] = under.model_copy(update={"boxes": under.boxes + entry.boxes})
            return edited(condition, cargo=tuple(cargo))
        if under.mass_t is not None and entry.mass_t is not None:
            cargo[top] = under.model_copy(update={"mass_t": round(under.mass_t + entry.mass_t, 9)})
            return edited(condition, cargo=tuple(cargo))
    return edited(condition, cargo=(*cargo, entry))


def without_cargo(condition: Condition, place: str, kind: CargoKind, mass_t: float) -> Condition:
    """From the top down. Raises `InputError` if there is not that much."""
    left, cargo = mass_t, []
    for entry in reversed(condition.cargo):
        if (entry.place, entry.kind) != (place, kind.id) or left < _NOTHING_T:
            cargo.append(entry)
            continue
        there = cargo_mass_t(entry, kind)
        stays, left = there - left, left - there
        if stays > _NOTHING_T:
            boxes = (entry.boxes or 0) * stays / there
            if entry.boxes and abs(boxes - round(boxes)) < 1e-6:
                cargo.append(entry.model_copy(update={"boxes": round(boxes)}))
            else:
                cargo.append(Cargo(place=place, kind=kind.id, mass_t=round(stays, 9)))
    if left > _NOTHING_T:
        raise InputError(_NOT_THERE)
    return edited(condition, cargo=tuple(reversed(cargo)))


def with_persons(condition: Condition, place: str, more: int) -> Condition:
    count = condition.persons.get(place, 0) + more
    if count < 0:
        raise InputError(_NOT_THERE)
    return edited(condition, persons={**condition.persons, place: count})


def with_lift(condition: Condition, boom: str, load_t: float, position: str | None) -> Condition:
    return edited(condition, booms={**condition.booms, boom: BoomLoad(load_t=round(load_t, 9), position=position)})


def with_ice(condition: Condition, deck_cm: float, port_cm: float, starboard_cm: float) -> Condition:
    """So much thicker; or thinner, down to none."""
    ice = condition.ice or Ice()
    deck, port, starboard = (
        max(round(thickness, 6), 0.0)
        for thickness in (ice.deck_cm + deck_cm, ice.port_cm + port_cm, ice.starboard_cm + starboard_cm)
    )
    grown = Ice(deck_cm=deck, port_cm=port, starboard_cm=starboard)
    return edited(condition, ice=grown if deck or port or starboard else None)


def with_even_ice(vessel: Vessel, condition: Condition, thickness_cm: float) -> Condition:
    """On both sides, and on the decks where her data gives them."""
    decks = vessel.spec.icing and vessel.spec.icing.decks
    return with_ice(condition, thickness_cm if decks else 0.0, thickness_cm, thickness_cm)


def with_liquid(vessel: Vessel, condition: Condition, tank: Tank, more_m3: float) -> Condition:
    """Raises `InputError` where the tank would hold less than nothing; the sum refuses more than full."""
    filling = condition.tanks.get(tank.id)
    space = filled_tank(vessel, tank, filling)
    percent = round(100 * (space.volume_m3 + more_m3) / vessel.tank_tables[tank.id].capacity_m3, 6)
    if percent < 0:
        raise InputError(_NOT_THERE)
    kept = filling.model_dump(include={"density_t_m3", "free_surface"}) if filling else {}
    filled = TankFilling(percent=percent + 0.0, **kept)
    return edited(condition, tanks={**condition.tanks, tank.id: filled})


def contents_of(tank: Tank) -> str | None:
    """As her data says; failing that, fuel or fresh water by the density."""
    if tank.contents:
        return tank.contents
    return "fuel" if tank.density_t_m3 < 0.95 else "fresh-water" if tank.density_t_m3 <= 1.002 else None
