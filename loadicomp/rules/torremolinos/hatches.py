"""Regulation 29: the fish hatch that stands open while she hauls, and the holds that it can flood."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import product

from ...hydro.floating import SIDES, Side
from ...loading.load import Item, combined
from ...vessel.missing import needed
from ...vessel.outfit import Hold
from ..case import Boat, Case

# The first covers a flat floor: all of the free surface, and next to none of the weight.
_FILLINGS = (0.001, 0.02, 0.05, 0.1, 0.25, 0.5, 0.75, 0.97, 1.0)


def hatch_shut(boat: Boat) -> Boat:
    """Regulation 29 judges the hatch, so it does not also end the curve of the other criteria."""
    return boat.case.once(_shut)[boat.side] if boat.load.hauling else boat


def _shut(case: Case) -> dict[Side, Boat]:
    closable = {each.id for each in case.vessel.spec.openings if each.fish_hatch and not each.always_floods}
    still_open = tuple(each for each in case.load.open_ids if each not in closable)
    shut = replace(case, load=replace(case.load, open_ids=still_open))
    return {side: shut.boat(side) for side in SIDES}


def with_holds_flooded(case: Case) -> Iterator[Boat]:
    """Each hold alone and all together, at each filling, with the catch taking the water's room and not."""
    holds = case.vessel.spec.holds
    groups = [*((hold,) for hold in holds), *([holds] if len(holds) > 1 else [])]
    for group, filling, catch_takes_room in product(groups, _FILLINGS, (False, True)):
        water = (_water(case, hold, filling, catch_takes_room) for hold in group)
        flooded = replace(case, load=replace(case.load, items=(*case.load.items, *water)))
        yield from map(flooded.boat, SIDES)


def _water(case: Case, hold: Hold, filling: float, catch_takes_room: bool) -> Item:
    """Where the hold's table gives no inertia, its surface is taken to be as wide as she is."""
    table, density = case.vessel.hold_tables[hold.id], case.load.water_density_t_m3
    volume = filling * table.capacity_m3
    inertia = table.inertia_m4(volume)
    if not table.greatest_inertia_m4:
        upper = max(volume, 0.05 * table.capacity_m3)
        lower = upper - 0.04 * table.capacity_m3
        surface = (upper - lower) / max(table.sounding_m(upper) - table.sounding_m(lower), 1e-6)
        inertia = surface * needed(case.vessel.spec.dimensions.breadth_m, "dimensions.breadth_m") ** 2 / 12
    stowed = next(space.volume_m3 for space in case.load.spaces if space.group == "hold" and space.id == hold.id)
    taken = min(stowed, volume) if catch_takes_room else 0.0
    _, centre = combined([(volume, table.centre_m(volume)), (-taken, table.centre_m(taken))])
    return Item("weight", hold.label, density * (volume - taken), centre, density * inertia, kind="gear")
