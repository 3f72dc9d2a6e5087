"""Everyone aboard moved to one side."""

from ..vessel import Vessel
from ..vessel.missing import needed
from .load import Load, combined
from .summing import PERSON_T


def crowding_shift_m(vessel: Vessel, load: Load, sign: int) -> tuple[float, float]:
    """How far G moves toward the side of `sign` (1 is starboard), and how far up.

    The places fill in their order, and the last takes any who are left.
    """
    if not load.persons:
        return 0.0, 0.0
    places = needed(vessel.spec.crowding or None, "crowding")
    left, crowd = load.persons, []
    for place in places:
        here = left if place is places[-1] else min(left, place.persons)
        crowd.append((here * PERSON_T, place.centre_m))
        left -= here
    mass, (_, across, up) = combined(crowd)
    _, (_, was_across, was_up) = combined((item.mass_t, item.centre_m) for item in load.of("persons"))
    share = mass / load.mass_t
    return share * (abs(across) - sign * was_across), share * (up - was_up)
