"""The loaded vessel's windage: her bare profile, the allowance for rails and small items, and what is on deck."""

from functools import lru_cache

import numpy as np

from ..files.models import Point
from ..text import msg
from ..vessel import Vessel
from ..vessel.deck import main_deck_m
from ..vessel.missing import Undetermined, missing, needed
from ..vessel.provisions import every_book
from ..vessel.tables import Array
from ..vessel.windage import Lateral, Profile
from .load import Load

_STRIPS = 64
_WITHOUT_A_BOOK = 0.05


def bare_windage(vessel: Vessel, draught_m: float) -> Lateral:
    if vessel.windage is None:
        raise missing("windage")
    lateral = vessel.windage.above(draught_m)
    if lateral is None:
        raise Undetermined(msg("The windage is not known at a draught of {draught:.2f} m.", draught=draught_m))
    return lateral


def lightest_draught_m(vessel: Vessel) -> float:
    return needed(vessel.spec.limits.min_draught_m, "limits.min_draught_m")


@lru_cache(maxsize=8)
def _light_windage(vessel: Vessel) -> Lateral:
    return bare_windage(vessel, lightest_draught_m(vessel))


def with_allowance(vessel: Vessel, draught_m: float, share: float) -> Lateral:
    """The bare windage, plus `share` of its area at the lightest draught and twice that of its moment."""
    bare = bare_windage(vessel, draught_m)
    light = _light_windage(vessel) if share else bare
    area = bare.area_m2 + share * light.area_m2
    moment = bare.area_m2 * bare.z_m + 2 * share * light.area_m2 * light.z_m
    return Lateral(area, bare.x_m, moment / area)


def windage(vessel: Vessel, load: Load, draught_m: float, share: float | None = None) -> Lateral:
    """With her deck cargo, and her books' allowance unless another `share` is given."""
    total = with_allowance(vessel, draught_m, _allowance(vessel, load) if share is None else share)
    stack_area, stack_moment = stack_windage(vessel, load)
    area = total.area_m2 + stack_area
    return Lateral(area, total.x_m, (total.area_m2 * total.z_m + stack_moment) / area)


def stack_windage(vessel: Vessel, load: Load) -> tuple[float, float]:
    """The area that her deck cargo and sized weights add to her profile, and its moment about the baseline."""
    area = moment = 0.0
    depths = {space.id: space.level_m for space in load.spaces if space.group == "deck"}
    stacks = [
        (deck.centre_m, deck.length_m, deck.centre_m[2] + depths[deck.id])
        for deck in vessel.spec.decks
        if deck.length_m and depths.get(deck.id)
    ]
    for item in load.of("weight"):
        if item.size_m:
            (x, y, z), (length, _, height) = item.centre_m, item.size_m
            stacks.append(((x, y, max(z - height / 2, main_deck_m(vessel, x))), length, z + height / 2))
    for stack in stacks:
        stack_area, stack_moment = _above_profile(vessel, *stack)
        area, moment = area + stack_area, moment + stack_moment
    return area, moment


def _allowance(vessel: Vessel, load: Load) -> float:
    """Of several books, the greatest."""
    spec = vessel.spec
    if load.iced and spec.icing:
        return every_book()[spec.icing.rule].icing.windage_allowance(spec.icing.factor)
    return max((book.windage_allowance(spec) for book in spec.rules.books), default=_WITHOUT_A_BOOK)


def _above_profile(vessel: Vessel, foot_m: Point, length_m: float, top: float) -> tuple[float, float]:
    """A stack's area and moment about the baseline. A table shows no bulwark, so there all of it counts."""
    bottom = np.minimum(_sheltered_to_m(vessel, foot_m, length_m), top)
    return length_m * (top - float(bottom.sum()) / _STRIPS), length_m * (top**2 - float(bottom @ bottom) / _STRIPS) / 2


@lru_cache(maxsize=32)
def _sheltered_to_m(vessel: Vessel, centre_m: Point, length_m: float) -> Array:
    """The height up to which her profile hides the cargo, in strips along the deck."""
    x, _, z = centre_m
    if not isinstance(vessel.windage, Profile):
        return np.full(_STRIPS, z)
    return np.maximum(vessel.windage.top_m(x + length_m * ((np.arange(_STRIPS) + 0.5) / _STRIPS - 0.5)), z)
