"""Everyone aboard moved to one side: the crew to their stations, and the rest wherever they heel her most."""

import math
from functools import lru_cache

import numpy as np

from ..files.models import Point
from ..vessel import Vessel
from ..vessel.missing import missing
from ..vessel.outfit import CrowdingArea, CrowdingPlace
from ..vessel.tables import Array
from .load import Load, combined
from .summing import PERSON_T

PERSONS_A_SQUARE_METRE = 4
STANDING_M = 1.0
SEATED_M = 0.3
_SAME_PLACE_M = 0.5
_MOST_IN_A_PLACE = 10_000


def passengers_in(vessel: Vessel, load: Load) -> int:
    """The persons in the places that the vessel's data marks for passengers."""
    places = {place.id for place in vessel.spec.passenger_places}
    return sum(item.count or 0 for item in load.of("persons") if item.place in places)


def crowding_shift_m(vessel: Vessel, load: Load, sign: int, heel_deg: float = 10.0) -> tuple[float, float]:
    """How far G moves toward the side of `sign` (1 is starboard), and how far up.

    The areas are filled for the greatest moment at `heel_deg`, so a limit of that heel is judged exactly.
    Where they heel her more as they are, they stay.
    """
    if not load.persons:
        return 0.0, 0.0
    _, across, up = _crowd_centre_m(vessel, load.persons, _crew(vessel, load), heel_deg)
    mass, (_, was_across, was_up) = combined((item.mass_t, item.centre_m) for item in load.of("persons"))
    share = mass / load.mass_t
    out, rise, heel = abs(across) - sign * was_across, up - was_up, math.radians(heel_deg)
    if out * math.cos(heel) + rise * math.sin(heel) < 0:
        return 0.0, 0.0
    return share * out, share * rise


def with_room_to_crowd(vessel: Vessel, load: Load) -> Vessel:
    """Herself, if her places lie to starboard and hold everyone aboard, and her whole complement.

    Otherwise those to port are mirrored, and the room that is lacking is at her very side.
    """
    if not load.persons or not (vessel.spec.crowding or vessel.spec.crowding_areas):
        return vessel
    return _with_room(vessel, load.persons, _crew(vessel, load))


@lru_cache(maxsize=32)
def _with_room(vessel: Vessel, persons: int, crew: int) -> Vessel:
    spec = vessel.spec
    places = tuple(
        place.model_copy(update={"centre_m": (x, abs(y), z)}) for place in spec.crowding for x, y, z in [place.centre_m]
    )
    areas = tuple(
        area.model_copy(update={"across_m": (-low, -high)}) if low + high < 0 else area
        for area in spec.crowding_areas
        for low, high in [area.across_m]
    )
    stations, spots = _places(vessel, crew)
    room = len(_spots_of(vessel)) + sum(place.persons for place in places)
    left = max(persons - sum(number for number, _ in stations) - len(spots), (spec.limits.max_persons or 0) - room)
    if np.abs(spots[:, 0]).max(initial=0.0) < (spec.dimensions.breadth_m or 0.0) / 8:  # Nobody goes to a side.
        left = max(left, persons - sum(number for number, _ in stations))
    if left > 0:
        centres = [*(place.centre_m for place in places), *(place.centre_m for place in spec.person_places)]
        heights = [at[2] for at in centres if not _is_station(vessel, at)] + _spots_of(vessel)[:, 1].tolist()
        side = spec.dimensions.breadth_m / 2 if spec.dimensions.breadth_m else spec.dimensions.length_bp_m / 4
        places += (CrowdingPlace(persons=left, centre_m=(0.0, side, max(heights or [at[2] for at in centres]))),)
    if (places, areas) == (spec.crowding, spec.crowding_areas):
        return vessel
    return vessel.changed(crowding=places, crowding_areas=areas)


def _crew(vessel: Vessel, load: Load) -> int:
    """Those who may stay at their stations. Where no place is for passengers: who is there now, or the helmsman."""
    if vessel.spec.passenger_places:
        return load.persons - passengers_in(vessel, load)
    return max(sum(item.count or 0 for item in load.of("persons") if _is_station(vessel, item.centre_m)), 1)


@lru_cache(maxsize=64)
def _is_station(vessel: Vessel, point_m: Point) -> bool:
    """At a crowding place that is the crew's: where they stand already, well inboard; or the first, amidships."""
    spec = vessel.spec
    inboard_m = (spec.dimensions.breadth_m or 0.0) / 4
    crew = [place.centre_m for place in spec.person_places if not place.passengers]
    for index, place in enumerate(spec.crowding):
        at, off_m = place.centre_m, abs(place.centre_m[1])
        manned = off_m <= inboard_m and any(math.dist(at, centre) < _SAME_PLACE_M for centre in crew)
        if (manned or (index == 0 and off_m == 0)) and math.dist(at, point_m) < _SAME_PLACE_M:
            return True
    return False


def _places(vessel: Vessel, crew: int) -> tuple[list[tuple[int, Point]], Array]:
    """The crew's stations, which take no passenger, each with its number; and the (y, z) of every other spot."""
    stations, spots = [], [_spots_of(vessel)]
    for place in vessel.spec.crowding:
        if _is_station(vessel, place.centre_m):
            stations.append((min(place.persons, crew), place.centre_m))
            crew -= stations[-1][0]
        else:
            spots.append(np.tile(place.centre_m[1:], (min(place.persons, _MOST_IN_A_PLACE), 1)))
    return stations, np.concatenate(spots)


@lru_cache(maxsize=32)
def _crowd_centre_m(vessel: Vessel, persons: int, crew: int, heel_deg: float) -> Point:
    """The stations fill first, and then the spots that heel her most."""
    stations, spots = _places(vessel, crew)
    if not stations and not len(spots):
        raise missing("crowding")
    left, crowd, heel = persons, [], math.radians(heel_deg)
    for number, centre in stations:
        crowd.append((min(left, number) * PERSON_T, centre))
        left -= min(left, number)
    if left and len(spots):
        taken = spots[np.argsort(-(spots @ (math.cos(heel), math.sin(heel))), kind="stable")[:left]]
        # More than there is room for are spread as the others are: they must not ease the heel.
        across, up = taken.mean(axis=0).tolist()
        crowd.append((left * PERSON_T, (0.0, across, up)))
    elif left:
        crowd.append((left * PERSON_T, stations[-1][1]))
    return combined(crowd)[1]


@lru_cache(maxsize=8)
def _spots_of(vessel: Vessel) -> Array:
    narrow_share = max((book.narrow_deck_share for book in vessel.spec.rules.books), default=0.5)
    return np.concatenate([np.empty((0, 2)), *(_spots(area, narrow_share) for area in vessel.spec.crowding_areas)])


def _spots(area: CrowdingArea, narrow_share: float) -> Array:
    """Each person's (y, z), from outboard in (motor boats 12.2.4; high-speed craft IV, 4.1.2.6 and 4.1.2.7)."""
    room = area.seats or (area.area_m2 or 0.0) * PERSONS_A_SQUARE_METRE * (narrow_share if area.narrow else 1.0)
    inboard, outboard = sorted(area.across_m)
    shares = np.minimum((np.arange(math.ceil(room - 1e-9)) + 0.5) / room, 1.0)
    height = area.z_m + (SEATED_M if area.seats else STANDING_M)
    return np.column_stack([outboard - shares * (outboard - inboard), np.full_like(shares, height)])
