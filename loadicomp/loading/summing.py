"""From a condition to its load. Only the impossible is refused: an overload is summed like any other."""

import math
from collections.abc import Iterable, Iterator, Mapping
from functools import lru_cache
from typing import TypeVar

from ..files import InputError
from ..files.models import Named
from ..text import Message, msg
from ..vessel import Vessel
from ..vessel.outfit import Boom, BoomPosition
from .cargo import stowed
from .condition import BoomLoad, Condition, Pull, TankFilling, find
from .deck_water import pool_item
from .free_surface import free_surface_moments
from .icing import ice_items
from .load import GRAVITY_M_S2, Item, Load, SidePull, Space
from .tanks import filled_tank
from .weights import weight_items

PERSON_T = 0.075

N = TypeVar("N", bound=Named)
V = TypeVar("V")


def sum_load(vessel: Vessel, condition: Condition) -> Load:
    """An `InputError` from here names the condition's key, but no file."""
    spec = vessel.spec
    method, tanks, liquids = _tanks(vessel, tuple(condition.tanks.items()))
    cargo, cargo_spaces = stowed(vessel, condition.cargo)
    for place in condition.pound_boards_out:
        find(spec.cargo_places, place, "pound_boards_out")
    items = (
        Item("lightship", msg("Lightship"), spec.lightship.present_mass_t, spec.lightship.present_centre_m),
        *liquids,
        *cargo,
        *_persons(vessel, condition),
        *weight_items(vessel, condition),
        *(_hanging(boom, load) for boom, load in entries(spec.booms, condition.booms, "booms")),
        *ice_items(vessel, condition),
        *(pool_item(vessel, pool, condition.water_density_t_m3) for pool in condition.deck_water if pool.depth_m),
        *map(_downward_pull, condition.pulls),
    )
    return Load(
        items=tuple(item for item in items if item.mass_t or item.free_surface_moment_tm),
        water_density_t_m3=condition.water_density_t_m3,
        spaces=(*tanks, *cargo_spaces),
        pulls=tuple(_side_pull(pull) for pull in condition.pulls if pull.force_kn),
        open_ids=_open_ids(vessel, condition),
        hauling=condition.operation == "hauling",
        free_surface_method=method,
    )


def entries(things: Iterable[N], given: Mapping[str, V], key: str) -> list[tuple[N, V]]:
    """Each value of a condition's table, with the thing that its id names."""
    found: dict[str, tuple[N, V]] = {}
    for wanted, value in given.items():
        thing = find(things, wanted, f"{key}.{wanted}")
        if thing.id in found:
            raise InputError(msg("This is given twice."), place=f"{key}.{wanted}")
        found[thing.id] = thing, value
    return list(found.values())


def boom_position(boom: Boom, load: BoomLoad) -> BoomPosition:
    return find(boom.positions, load.position, f"booms.{boom.id}.position") if load.position else boom


@lru_cache(maxsize=8)
def _tanks(
    vessel: Vessel, given: tuple[tuple[str, TankFilling], ...]
) -> tuple[str, tuple[Space, ...], tuple[Item, ...]]:
    """The free-surface method, each tank, and their masses. A search tries many loads with the same tanks."""
    fillings = {tank.id: filling for tank, filling in entries(vessel.spec.tanks, dict(given), "tanks")}
    tanks = [filled_tank(vessel, tank, fillings.get(tank.id)) for tank in vessel.spec.tanks]
    method, moments = free_surface_moments(vessel, tanks)
    for tank in tanks:
        if tank.id in fillings and fillings[tank.id].free_surface:
            moments[tank.id] = vessel.tank_tables[tank.id].greatest_inertia_m4 * (tank.density_t_m3 or 0.0)
    wet = (tank for tank in tanks if tank.volume_m3 or tank.id in moments)
    return method, tuple(tanks), tuple(_liquid(vessel, tank, moments.get(tank.id, 0.0)) for tank in wet)


def _liquid(vessel: Vessel, tank: Space, moment_tm: float) -> Item:
    centre = vessel.tank_tables[tank.id].centre_m(tank.volume_m3)
    return Item("tank", tank.label, tank.mass_t, centre, moment_tm, tank.id, volume_m3=tank.volume_m3)


def _persons(vessel: Vessel, condition: Condition) -> Iterator[Item]:
    for place, count in entries(vessel.spec.person_places, condition.persons, "persons"):
        label = msg("Persons: {place}", place=place.label)
        yield Item("persons", label, count * PERSON_T, place.centre_m, place=place.id, count=count)


def _hanging(boom: Boom, load: BoomLoad) -> Item:
    position = boom_position(boom, load)
    label = boom.label
    if position is not boom:
        label = Message("{place}: {kind}", {"place": boom.label, "kind": position.label})
    return Item("boom", label, load.load_t, position.head_m, place=boom.id)


def _downward_pull(pull: Pull) -> Item:
    """Where the line leads across her, its block rises as she heels. That takes F·y·sin θ, as a free surface does."""
    force_t = pull.force_kn / GRAVITY_M_S2 * math.sin(math.radians(pull.dip_deg))
    rising_tm = max(-_side_pull(pull).force_t * pull.point_m[1], 0.0) + 0.0
    return Item("pull", msg("Downward pull of a line"), force_t, pull.point_m, rising_tm)


def _side_pull(pull: Pull) -> SidePull:
    level_t, bearing = (
        pull.force_kn / GRAVITY_M_S2 * math.cos(math.radians(pull.dip_deg)),
        math.radians(pull.bearing_deg),
    )
    return SidePull(round(level_t * math.sin(bearing), 12), pull.point_m[2], round(level_t * math.cos(bearing), 12))


def _open_ids(vessel: Vessel, condition: Condition) -> tuple[str, ...]:
    listed = {find(vessel.spec.openings, wanted, "open").id for wanted in condition.open}
    hauling = condition.operation == "hauling"
    return tuple(
        opening.id
        for opening in vessel.spec.openings
        if opening.always_floods or opening.id in listed or (hauling and opening.fish_hatch)
    )
