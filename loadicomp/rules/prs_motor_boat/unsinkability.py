"""13.4, for a boat that claims to be unsinkable: swamped, or with any one compartment open to the sea."""

from collections.abc import Callable
from dataclasses import dataclass, replace

import numpy as np

from ...hydro.floating import Sinks, Undetermined
from ...hydro.stability import Capsizes, Stability
from ...loading import Item, Load
from ...loading.load import GRAVITY_M_S2, combined
from ...text import Message, msg
from ...vessel.deck import main_deck_m
from ...vessel.missing import needed
from ..case import Boat, Case
from ..criterion import Finding, NotApplicable, Step, status_of
from .book import FLOODING_ANGLE_DEG, RULES, parameters

_PERSON_T = 0.025
# What no compartment takes in stays dry, which only buoyant ends and sides can justify.
_LEAST_SHARE = 2 / 3
_STATIONS = 60
_GAP_M = 0.03


@dataclass(frozen=True)
class _Flooded:
    """`swamped`: the whole interior is open to the sea, so there is nothing left to flood through an opening."""

    label: Message
    swamped: bool
    stability: Callable[[], Stability]


def _calculated(case: Case) -> bool:
    return parameters(case).unsinkable and not parameters(case).unsinkability_trial


@RULES.clause(
    "unsinkable", "13.4, 13.6", msg("Unsinkability"), "",
    toward="no-side", when=lambda case: parameters(case).unsinkability_trial,
)  # fmt: skip
def by_trial(boat: Boat) -> Finding:
    raise NotApplicable(
        msg("Settled by trial: {reference}.", reference=parameters(boat.case).unsinkability_trial or "")
    )


@RULES.clause(
    "unsinkable-freeboard", "13.4", msg("Freeboard when flooded"), "m", toward="no-side", when=_calculated, damage=True
)
def flooded_freeboard(boat: Boat) -> Finding:
    """Swamped, her gunwale stays above water; subdivided, 50 mm above."""
    both_sides = np.array(needed(boat.spec.deck_edge, "deck_edge").both_sides_m, dtype=float)

    def check(flooded: _Flooded) -> Finding:
        stability = flooded.stability()
        height = float(stability.floating.heights_m(both_sides, stability.heel_deg).min())
        return Finding("more-than", height, 0.0) if flooded.swamped else Finding("at-least", height, 0.05)

    return _worst_case(boat, check)


@RULES.clause(
    "unsinkable-moment", "13.4", msg("Greatest righting moment when flooded"), "N·m", when=_calculated, damage=True
)
def flooded_moment(boat: Boat) -> Finding:
    """She does not capsize under 0.5·B·(100 + 50 n) N·m."""
    required = 0.5 * boat.dimension("breadth_m") * (100 + 50 * _greatest_persons(boat.case))

    def check(flooded: _Flooded) -> Finding:
        stability = flooded.stability()
        heeling = stability.toward(boat.side)
        lever = float(heeling.curve.between(heeling.list_deg, _end_deg(flooded, boat)).gz_m.max())
        working = (Step("max_gz_m", msg("Greatest righting lever"), lever, "m"),)
        return Finding("at-least", 1000 * GRAVITY_M_S2 * stability.load.mass_t * lever, required, working)

    return _worst_case(boat, check)


@RULES.clause("unsinkable-range", "13.4", msg("Range of stability when flooded"), "deg", when=_calculated, damage=True)
def flooded_range(boat: Boat) -> Finding:
    """At least the flooding angle of table 12.3.2."""

    def check(flooded: _Flooded) -> Finding:
        reach = _end_deg(flooded, boat) - flooded.stability().toward(boat.side).list_deg
        return Finding("at-least", reach, FLOODING_ANGLE_DEG[parameters(boat.case).area])

    return _worst_case(boat, check)


def _end_deg(flooded: _Flooded, boat: Boat) -> float:
    heeling = flooded.stability().toward(boat.side)
    if not flooded.swamped:
        return heeling.end_deg
    return heeling.curve.last_deg if heeling.vanishing_deg is None else heeling.vanishing_deg


def _worst_case(boat: Boat, check: Callable[[_Flooded], Finding]) -> Finding:
    findings, doubt = [], boat.case.once(_dry_by_mistake)
    for flooded in boat.case.once(_flooded_cases):
        name = msg("Flooded: {compartments}.", compartments=flooded.label)
        try:
            findings.append(replace(check(flooded), note=name))
        except (Sinks, Capsizes) as lost:
            return Finding("at-least", None, None, note=Message("{case} {why}", {"case": name, "why": lost.reason}))
        except Undetermined as unknown:
            doubt = unknown
    if doubt and all(status_of(finding, finding.required) == "pass" for finding in findings):
        raise doubt
    return min(findings, key=lambda finding: (finding.attained or 0.0) - (finding.required or 0.0))


def _flooded_cases(case: Case) -> list[_Flooded]:
    """Each compartment alone, and each of the vessel's own damage cases. A sea swamps an open boat whole."""
    from ...hydro.geometry.damage import flood

    spec = case.vessel.spec
    every = {compartment.id for compartment in needed(spec.compartments or None, "compartments")}
    _check_extent(case)
    load = _trial_load(case)

    def opened(label: Message, ids: tuple[str, ...]) -> _Flooded:
        flooded = flood(case.vessel, load, ids, tanks="kept")
        return _Flooded(label, set(ids) == every, lambda: flooded.stability)

    whole = spec.hull_form.decked is False and len(every) > 1
    return [
        *([opened(msg("her whole interior"), tuple(sorted(every)))] if whole else []),
        *(opened(compartment.label, (compartment.id,)) for compartment in spec.compartments),
        *(opened(listed.label, listed.compartments) for listed in spec.damage_cases),
    ]


def _check_extent(case: Case) -> None:
    """With only her engine room listed, say, she would seem to survive the flooding of any compartment."""
    shapes = needed(case.vessel.shapes, "geometry")
    reached, bow = shapes.hull.bounds_m[:2]
    length, covered = bow - reached, 0.0
    for aft, forward in sorted(shapes.compartment(each.id).bounds_m[:2] for each in case.vessel.spec.compartments):
        covered += max(forward - max(aft, reached), 0.0)
        reached = max(reached, forward)
    if covered < _LEAST_SHARE * length:
        cause = msg(
            "The vessel's [[compartments]] take in only {covered:.1f} m of her {length:.1f} m. "
            "They must cover every space that can flood.",
            covered=covered,
            length=length,
        )
        raise Undetermined(cause)


def _dry_by_mistake(case: Case) -> Undetermined | None:
    """What no compartment takes in gives buoyancy, which the air under her gunwale or in her holds cannot."""
    spec = case.vessel.spec
    if not spec.compartments:
        return None
    shapes = needed(case.vessel.shapes, "geometry")
    boxes = np.array([shapes.compartment(each.id).bounds_m for each in spec.compartments])
    floors = [(deck.label, np.add(deck.centre_m, (0, 0, _GAP_M))) for deck in spec.decks if not spec.hull_form.decked]
    for hold in spec.holds:
        table = case.vessel.hold_tables[hold.id]
        floors.append((hold.label, np.array(table.centre_m(table.capacity_m3 / 10))))
    for label, point in floors:
        below_deck = point[2] < main_deck_m(case.vessel, float(point[0]))
        if below_deck and not ((boxes[:, ::2] <= point) & (point <= boxes[:, 1::2])).all(axis=1).any():
            return Undetermined(msg("None of the vessel's [[compartments]] takes in this space: {name}.", name=label))
    along, across, up = np.array(sorted(needed(spec.deck_edge, "deck_edge").points_m), dtype=float).T
    for x in np.linspace(boxes[:, 0].min(), boxes[:, 1].max(), _STATIONS + 2)[1:-1].tolist():
        here = boxes[(boxes[:, 0] <= x + _GAP_M) & (x - _GAP_M <= boxes[:, 1])]
        open_to_sky = here[here[:, 5] >= np.interp(x, along, up) - _GAP_M]
        breadth = 2 * float(np.interp(x, along, across))
        if not len(open_to_sky) or (open_to_sky[:, 3] - open_to_sky[:, 2]).sum() < _LEAST_SHARE * breadth:
            cause = msg(
                "At {x:.1f} m from aft the vessel's [[compartments]] do not fill her up to the gunwale. "
                "Give them her whole interior, and her buoyancy blocks by a permeability or a mesh.",
                x=x,
            )
            return Undetermined(cause)
    return None


def _trial_load(case: Case) -> Load:
    """As she is loaded, but with 25 kg for each person of her complement, on the centreline."""
    load = case.load
    places = needed(case.vessel.spec.person_places or None, "person_places")
    aboard = [(item.mass_t, item.centre_m) for item in load.of("persons")]
    _, (x, _, z) = combined(aboard or [(1.0, place.centre_m) for place in places])
    persons = Item("weight", msg("Persons aboard"), _PERSON_T * _greatest_persons(case), (x, 0.0, z))
    return replace(load, items=(*load.without("persons").items, persons))


def _greatest_persons(case: Case) -> int:
    return needed(case.vessel.spec.limits.max_persons, "limits.max_persons")
