"""Ice: each rule's allowance, on both sides or one, and ice as the crew measures it."""

from collections.abc import Sequence
from functools import lru_cache

from ..files import InputError
from ..text import Message, msg
from ..vessel import Vessel
from ..vessel.missing import Undetermined, needed
from ..vessel.provisions import IceOnPlan, every_book
from ..vessel.spec import IcingSpec
from .condition import Condition, Ice
from .load import Item, combined
from .windage import bare_windage, lightest_draught_m, with_allowance

ICE_T_M3 = 0.9
_NO_ICE = Ice()


def measured_ice(condition: Condition) -> Ice | None:
    """None too where every thickness is nil."""
    return condition.ice if condition.ice != _NO_ICE else None


def ice_items(vessel: Vessel, condition: Condition) -> list[Item]:
    measured = measured_ice(condition)
    if condition.icing == "none" and measured is None:
        return []
    try:
        icing = needed(vessel.spec.icing, "icing")
        allowance = _allowance(vessel)
        items = _measured(vessel, icing, measured) if measured else []
        if condition.icing == "rule":
            items += allowance
        elif condition.icing != "none":
            items += _one_side(vessel, allowance, 1 if condition.icing == "starboard" else -1)
    except Undetermined as lack:
        raise InputError(lack.reason, place="ice" if condition.icing == "none" else "icing") from lack
    return items


@lru_cache(maxsize=8)
def _allowance(vessel: Vessel) -> Sequence[Item]:
    icing, lightest = needed(vessel.spec.icing, "icing"), lightest_draught_m(vessel)
    ice = every_book()[icing.rule].icing.ice
    if isinstance(ice, IceOnPlan):
        length = needed(vessel.spec.dimensions.length_hull_m, "dimensions.length_hull_m")
        # The draught is not known yet, and the centre is highest at the deepest.
        side = bare_windage(vessel, vessel.spec.limits.max_draught_m or lightest)
        mass = icing.factor * ice.t_m2 * length * _breadth_m(vessel)
        return [Item("ice", msg("Icing by the rule"), mass, (side.x_m, 0.0, side.z_m))]
    side = with_allowance(vessel, lightest, ice.small_items)
    side_mass = icing.factor * ice.windage_t_m2 * side.area_m2
    return [
        _on_decks(icing, msg("Icing by the rule: decks"), icing.factor * ice.deck_t_m2),
        Item("ice", msg("Icing by the rule: sides"), side_mass, (side.x_m, 0.0, side.z_m), place="sides"),
    ]


def _one_side(vessel: Vessel, allowance: Sequence[Item], sign: int) -> list[Item]:
    """Half the allowance: that side's at the ship's side, and the half decks' at a quarter of the breadth."""
    items = []
    for item in allowance:
        x, y, z = item.centre_m
        offset = sign * _breadth_m(vessel) / (4 if item.place == "decks" else 2)
        label = msg("{icing}, on one side only", icing=item.label)
        items.append(Item("ice", label, item.mass_t / 2, (x, y + offset, z), place=item.place))
    return items


def _measured(vessel: Vessel, icing: IcingSpec, ice: Ice) -> list[Item]:
    items = []
    if ice.deck_cm:
        needed(icing.decks or None, "icing.decks")
        label = msg("Ice on the decks, {thickness:g} cm", thickness=ice.deck_cm)
        items.append(_on_decks(icing, label, ICE_T_M3 * ice.deck_cm / 100))
    for sign, thickness, label in (
        (-1, ice.port_cm, msg("Ice on the port side, {thickness:g} cm", thickness=ice.port_cm)),
        (1, ice.starboard_cm, msg("Ice on the starboard side, {thickness:g} cm", thickness=ice.starboard_cm)),
    ):
        if thickness:
            side = with_allowance(vessel, lightest_draught_m(vessel), 0.075)
            centre = (side.x_m, sign * _breadth_m(vessel) / 2, side.z_m)
            items.append(Item("ice", label, ICE_T_M3 * thickness / 100 * side.area_m2, centre, place="sides"))
    return items


def _on_decks(icing: IcingSpec, label: Message, load_t_m2: float) -> Item:
    area, centre = combined((deck.area_m2, deck.centre_m) for deck in icing.decks)
    return Item("ice", label, load_t_m2 * area, centre, place="decks")


def _breadth_m(vessel: Vessel) -> float:
    return needed(vessel.spec.dimensions.breadth_m, "dimensions.breadth_m")
