"""What is not known is bracketed: each gap in her data or her load, read in its least favourable way."""

from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import lru_cache, partial

from ..files import InputError
from ..hydro.floating import Undetermined
from ..hydro.tables import ONE_TRIM_REACH
from ..loading import weights
from ..loading.condition import DeckWater
from ..loading.crowding import with_room_to_crowd
from ..loading.weights import bulk_m3, deck_length_m, deck_under, weight_label
from ..loading.windage import windage
from ..rules.case import Case
from ..text import Message, msg
from ..vessel import Vessel
from ..vessel.deck import is_under_deck, main_deck_m
from ..vessel.missing import needed
from ..vessel.outfit import Opening
from ..vessel.provisions import every_book
from ..vessel.spec import IcedDeck
from ..vessel.tables import DECK_EDGE, Table, bracket

_MOST_EDGE_POINTS = 24
_TOUCHING_M = 0.05
# Of her length. A tender boat can lose her equilibrium within a table's own reach, and a hull costs little to ask.
_REACH_BESIDE_A_HULL = 0.001


@dataclass(frozen=True)
class Unknown:
    """`at_worst` gives the case on the other reading, and raises `Undetermined` where none can be made.

    `ask` names the one thing that would settle it. Without `damage`, the reading cannot touch her damage cases.
    """

    name: str
    title: Callable[[Message], Message]
    ask: Message
    at_worst: Callable[[Case], Case]
    damage: bool = True


def unknowns(case: Case) -> Iterator[Unknown]:
    for find in (
        _weights,
        _shared_decks,
        _low_water,
        _deck_lengths,
        _icing_rule,
        _free_surface,
        _blank_angles,
        _crowding,
        _openings,
        _one_trim,
    ):
        with suppress(Undetermined):  # She does not float as entered, and her own criteria say so.
            yield from find(case)


def _weights(case: Case) -> Iterator[Unknown]:
    """A weight may be cargo, which shifts, and one of no stated size may be bulky."""
    entered = case.condition.weights
    worst = tuple(weights.at_worst(case.vessel, weight) for weight in entered)
    unsaid = [(number, weight) for number, weight in enumerate(entered, 1) if weight != worst[number - 1]]
    if not unsaid:
        return
    names = tuple(weight_label(weight, number) for number, weight in unsaid)
    if all(weight.kind and weight.length_m and weight.height_m for _, weight in unsaid):
        ask = msg("Enter this as one mass, with the size of the whole pile: {names}.", names=names)
    elif all(weight.kind for _, weight in unsaid):
        ask = msg("Give the length and height of: {names}. If it is bulky, she does not pass.", names=names)
    else:
        ask = msg("Say whether this is fixed gear or cargo, and how large: {names}.", names=names)

    on_deck = any(item.on_deck for item in case.load.of("weight"))
    yield Unknown(
        "as-cargo",
        lambda title: msg("{title}, with her weights at their worst", title=title),
        ask,
        partial(_loaded, weights=worst),
        on_deck,
    )


def _shared_decks(case: Case) -> Iterator[Unknown]:
    """Cargo is spread over its whole deck. A weight within that layer takes room, so the cargo lies higher."""
    vessel = case.vessel
    depths = {space.id: space.level_m for space in case.load.spaces if space.group == "deck"}
    taken: dict[str, float] = {}
    names = []
    for number, weight in enumerate(case.condition.weights, 1):
        deck = deck_under(vessel, weight.centre_m)
        foot_m = weight.centre_m[2] - (weight.height_m or 0.0) / 2
        if deck and weight.total_t and depths[deck.id] and foot_m < deck.centre_m[2] + depths[deck.id] - _TOUCHING_M:
            taken[deck.id] = taken.get(deck.id, 0.0) + bulk_m3(vessel, weight) / deck.area_m2
            names.append(weight_label(weight, number))
    if not taken:
        return

    def at_worst(case: Case) -> Case:
        decks = tuple(
            deck.model_copy(update={"centre_m": (x, y, z + taken.get(deck.id, 0.0))})
            for deck in case.vessel.spec.decks
            for x, y, z in [deck.centre_m]
        )
        return case.with_vessel(case.vessel.changed(decks=decks))

    ask = msg(
        "This stands where the deck cargo lies: {names}. Give its size, or its height on top of the cargo.",
        names=tuple(names),
    )
    yield Unknown("shared-deck", lambda title: msg("{title}, with the cargo on top", title=title), ask, at_worst)


def _low_water(case: Case) -> Iterator[Unknown]:
    """Water that is entered well under her deck may have been measured from the deck."""
    entered = case.condition.deck_water
    if not entered or case.vessel.spec.hull_form.decked is False:
        return
    raised = tuple(
        _on_deck(case.vessel, pool) if is_under_deck(case.vessel, pool.centre_m) else pool for pool in entered
    )
    if raised != entered:
        yield Unknown(
            "water-height",
            lambda title: msg("{title}, with the water on her deck", title=title),
            msg("The water on deck is entered under her deck. Give its height above the baseline."),
            partial(_loaded, deck_water=raised),
        )


def _on_deck(vessel: Vessel, pool: DeckWater) -> DeckWater:
    x, y, _ = pool.centre_m
    return pool.model_copy(update={"centre_m": (x, y, main_deck_m(vessel, x))})


def _loaded(case: Case, **keys: object) -> Case:
    return case.varied("", case.condition.model_copy(update=keys))


def _deck_lengths(case: Case) -> Iterator[Unknown]:
    """Cargo on a deck of no stated length makes no windage, though it may stand above her profile."""
    decks = [
        deck
        for deck in case.vessel.spec.decks
        if case.load.mass_in(deck.id) and deck.length_m != deck_length_m(case.vessel, deck)
    ]
    if not decks:
        return
    draught_m = case.stability.floating.upright.draught_m
    if windage(_with_long_decks(case.vessel), case.load, draught_m).area_m2 > case.windage.area_m2 + 1e-9:
        yield Unknown(
            "deck-length",
            lambda title: msg("{title}, with the windage of her deck cargo", title=title),
            msg("Give the true length of this deck in the vessel's data: {deck}.", deck=decks[0].label),
            lambda case: replace(case, vessel=_with_long_decks(case.vessel)),
        )


@lru_cache(maxsize=8)
def _with_long_decks(vessel: Vessel) -> Vessel:
    decks = tuple(deck.model_copy(update={"length_m": deck_length_m(vessel, deck)}) for deck in vessel.spec.decks)
    return vessel.changed(decks=decks)


def _icing_rule(case: Case) -> Iterator[Unknown]:
    """Her data may name another book's allowance for ice, and a lighter one than her own book's."""
    spec = case.vessel.spec
    if (
        case.condition.icing == "none"
        or spec.icing is None
        or any(book.id == spec.icing.rule for book in spec.rules.books)
    ):
        return
    for book in spec.rules.books:
        yield Unknown(
            "own-icing",
            lambda title: msg("{title}, with her own book's icing", title=title),
            msg(
                'icing.rule is "{named}", but she is judged by "{own}". Name that one.',
                named=spec.icing.rule,
                own=book.id,
            ),
            partial(_iced_by, book.id),
        )


def _iced_by(book_id: str, case: Case) -> Case:
    spec = case.vessel.spec
    icing, size = needed(spec.icing, "icing"), spec.dimensions
    plan_m2, amidships = size.length_bp_m * needed(size.breadth_m, "dimensions.breadth_m"), size.length_bp_m / 2
    decks = icing.decks or (IcedDeck(area_m2=plan_m2, centre_m=(amidships, 0, main_deck_m(case.vessel, amidships))),)
    factor = max(icing.factor, every_book()[book_id].icing.least_factor)
    vessel = case.vessel.changed(icing=icing.model_copy(update={"rule": book_id, "decks": decks, "factor": factor}))
    try:
        return case.with_vessel(vessel)
    except InputError as lack:
        raise Undetermined(lack.cause) from lack


def _free_surface(case: Case) -> Iterator[Unknown]:
    """Limit curves hold with the free surface of the book that they were drawn by, and her data names no book."""
    spec = case.vessel.spec
    if spec.rules.books or not spec.rules.limit_curves or spec.free_surface.method or not case.load.liquids:
        return
    slack = spec.free_surface.consumables_slack is not False
    worst = spec.free_surface.model_copy(update={"method": "greatest", "consumables_slack": slack})
    yield Unknown(
        "free-surface",
        lambda title: msg("{title}, with her free surfaces at their worst", title=title),
        msg("Her limit curves hold with her booklet's free surface. Name its method in free_surface.method."),
        lambda case: case.with_vessel(case.vessel.changed(free_surface=worst)),
    )


def _blank_angles(case: Case) -> Iterator[Unknown]:
    tables = case.vessel.tables
    if case.method != "tables" or not (tables and tables.immersion_angles and tables.least_angles):
        return
    mass_t = case.load.mass_t * tables.water_density_t_m3 / case.load.water_density_t_m3
    trim_m = case.stability.floating.upright.trim_m
    if columns := _blank_columns(tables.immersion_angles, tables.least_angles, mass_t, trim_m):
        ask = msg(
            "{file} has empty cells near {mass:.1f} t under: {columns}. Give the angles, or 90 for none.",
            file=tables.immersion_angles.sheet.file,
            mass=mass_t,
            columns=columns,
        )
        yield Unknown(
            "blank-angle",
            lambda title: msg("{title}, with the missing angles at their worst", title=title),
            ask,
            lambda case: replace(case, vessel=_with_least_angles(case.vessel, columns)),
            damage=False,
        )


def _blank_columns(written: Table, least: Table, mass_t: float, trim_m: float) -> tuple[str, ...]:
    """Those in which an empty cell has a part in this load's angle."""
    between = bracket([block.trim_m for block in written.blocks], trim_m)
    found: set[str] = set()
    for block in between[:2] if between else range(len(written.blocks)):
        high, low = written.blocks[block].at(mass_t), least.blocks[block].at(mass_t)
        if high is not None and low is not None:
            found.update(name for name, gap in zip(written.columns, high - low, strict=True) if gap > 1e-9)
    return tuple(sorted(found))


@lru_cache(maxsize=16)
def _with_least_angles(vessel: Vessel, columns: tuple[str, ...]) -> Vessel:
    """Where her hull can give an angle, the column is left out, and the hull is then asked."""
    tables, spec = vessel.tables, vessel.spec
    assert tables and tables.least_angles
    placed = {opening.id.lower() for opening in spec.openings if opening.point_m} | (
        {DECK_EDGE} if spec.deck_edge else set()
    )
    from_hull = {name.partition(":")[0] for name in columns} & placed if vessel.shapes else set()
    least = tables.least_angles
    kept = [index for index, name in enumerate(least.columns) if name.partition(":")[0] not in from_hull]
    blocks = tuple(replace(block, rows=block.rows[:, kept]) for block in least.blocks)
    angles = replace(least, columns=tuple(least.columns[index] for index in kept), blocks=blocks)
    return replace(vessel, tables=replace(tables, immersion_angles=angles, least_angles=None))


def _crowding(case: Case) -> Iterator[Unknown]:
    if with_room_to_crowd(case.vessel, case.load) is case.vessel:
        return
    ask = msg(
        "The vessel's [[crowding]] and [[crowding_areas]] must have room to starboard for {persons} persons.",
        persons=max(case.load.persons, case.vessel.spec.limits.max_persons or 0),
    )
    yield Unknown(
        "crowded",
        lambda title: msg("{title}, with the persons at her very side", title=title),
        ask,
        lambda case: replace(case, vessel=with_room_to_crowd(case.vessel, case.load)),
    )


def _openings(case: Case) -> Iterator[Unknown]:
    spec = case.vessel.spec
    by_curves_alone = bool(case.vessel.limit_curves) and len(spec.rules.names) == 1
    if spec.openings or spec.hull_form.decked is False or spec.hull_form.watertight or by_curves_alone:
        return

    def at_worst(case: Case) -> Case:
        return case.with_vessel(_flooding_at_the_deck_edge(case.vessel, case.method))

    ask = msg("The vessel's data lists no [[openings]]. List them, or set hull_form.watertight if she has none.")
    yield Unknown("no-openings", lambda title: msg("{title}, flooding at the deck edge", title=title), ask, at_worst)


@lru_cache(maxsize=8)
def _flooding_at_the_deck_edge(vessel: Vessel, method: str) -> Vessel:
    spec, angles = vessel.spec, vessel.tables and vessel.tables.immersion_angles
    points = sorted(spec.deck_edge.points_m, key=lambda point: point[2]) if spec.deck_edge else []
    edge = Opening(id=DECK_EDGE, closing="none", both_sides=True, point_m=points[0] if points else None)
    openings = [edge]
    if not (method == "tables" and angles and DECK_EDGE in angles.columns):
        spread = sorted(points)[:: len(points) // _MOST_EDGE_POINTS + 1]
        openings += [edge.model_copy(update={"id": f"{DECK_EDGE}-{n}", "point_m": at}) for n, at in enumerate(spread)]
    return vessel.changed(openings=tuple(openings))


def _one_trim(case: Case) -> Iterator[Unknown]:
    """A table for one trim holds near that trim, or within her limits of trim. Beyond, only her hull can tell."""
    vessel = case.vessel
    if case.method != "tables" or not (vessel.tables and vessel.tables.of_one_trim):
        return
    trim_m, limits = case.stability.floating.upright.trim_m, vessel.spec.limits
    table = max(vessel.tables.of_one_trim, key=lambda table: abs(trim_m - table.blocks[0].trim_m))
    made_for_m = table.blocks[0].trim_m
    limit_m = limits.max_trim_by_stern_m if trim_m > made_for_m else limits.max_trim_by_head_m
    reach = _REACH_BESIDE_A_HULL if vessel.shapes else ONE_TRIM_REACH
    if abs(trim_m - made_for_m) <= reach * vessel.spec.dimensions.length_bp_m:
        return
    if limit_m is not None and abs(trim_m) <= limit_m + 1e-9 and vessel.shapes is None:
        return
    ask = msg(
        "Her trim is {trim:.2f} m, but {file} is for {made_for:.2f} m only. Trim her so, or give tables for this trim.",
        trim=trim_m,
        file=table.sheet.file,
        made_for=made_for_m,
    )

    def at_worst(case: Case) -> Case:
        if vessel.shapes is None:
            raise Undetermined(ask)
        return replace(case, method="geometry")

    yield Unknown("one-trim", lambda title: msg("{title}, from the hull", title=title), ask, at_worst, damage=False)
