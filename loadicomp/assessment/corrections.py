"""Results that earlier releases got wrong, so that a stored result which no longer repeats accuses nobody."""

import re
from collections.abc import Callable
from dataclasses import dataclass
from fnmatch import fnmatchcase

from ..loading import Condition
from ..rules.service import has_annexes
from ..text import Message, msg
from ..vessel import Vessel


@dataclass(frozen=True)
class Correction:
    """`criteria` are patterns of the ids whose figures it may change. With "*" it may change any figure at all.

    Any correction may change a verdict. `bears_on` says whether it can have touched this vessel and load.
    """

    release: str
    message: Message
    criteria: tuple[str, ...]
    bears_on: Callable[[Vessel, Condition], object] = lambda vessel, condition: True

    def concerns(self, criterion_id: str) -> bool:
        return any(fnmatchcase(criterion_id, pattern) for pattern in self.criteria)


def _iced(vessel: Vessel, condition: Condition) -> bool:
    return condition.icing != "none" or condition.ice is not None


def _one_trim(vessel: Vessel, condition: Condition) -> bool:
    return bool(vessel.tables and vessel.tables.of_one_trim)


CORRECTIONS = (
    Correction(
        "0.2.0",
        msg("A weight now counts to the limit of its deck, and is also tried as cargo unless it is said to be gear."),
        ("*/as-cargo-*", "limits/deck-load", "limits/hold-load", "limits/weights"),
        lambda vessel, condition: condition.weights,
    ),
    Correction(
        "0.2.0",
        msg("Any ice is now judged by the iced limits, and she must also pass without it."),
        ("*/*",),
        _iced,
    ),
    Correction(
        "0.2.0",
        msg("She must now also pass without the load on her boom."),
        ("*/*lift-*",),
        lambda vessel, condition: condition.booms,
    ),
    Correction(
        "0.2.0",
        msg("Water on deck now shifts and spills as real water does."),
        ("*",),
        lambda vessel, condition: condition.deck_water,
    ),
    Correction(
        "0.2.0",
        msg("A line's pull now trims her, and she must also pass without it."),
        ("*",),
        lambda vessel, condition: condition.pulls,
    ),
    Correction(
        "0.2.0",
        msg("A cargo tank that is 98 % full now has a free surface."),
        ("*",),
        lambda vessel, condition: any(tank.contents == "cargo" for tank in vessel.spec.tanks),
    ),
    Correction(
        "0.2.0",
        msg("Passengers no longer fill the crew's places when all crowd to one side, and the places must hold them."),
        ("*/*crowd*", "*/*combined-heel*", "*/*foilborne-heel", "*/*transient-heel", "*/*non-displacement-heel"),
        lambda vessel, condition: vessel.spec.crowding or vessel.spec.crowding_areas,
    ),
    Correction(
        "0.2.0",
        msg("An empty cell among the immersion angles is no longer taken to mean that she does not flood."),
        ("*/blank-angle-*",),
        lambda vessel, condition: vessel.tables and vessel.tables.least_angles,
    ),
    Correction(
        "0.2.0",
        msg("A vessel whose data lists no openings is no longer taken never to flood."),
        ("*/no-openings*",),
        lambda vessel, condition: not vessel.spec.openings,
    ),
    Correction(
        "0.2.0",
        msg("Table 2.3.4 now decides a high-speed craft's annex, and a hydrofoil on her foils has her windage there."),
        ("*/*",),
        lambda vessel, condition: has_annexes(vessel.spec),
    ),
    Correction(
        "0.2.0",
        msg("A fault in the vessel's shapes, or a figure of her rules in the wrong unit, now gives no pass."),
        ("limits/data",),
    ),
    Correction(
        "0.2.0",
        msg("A line that leads across her now heels her more as its block rises."),
        ("*/*",),
        lambda vessel, condition: any(pull.point_m[1] for pull in condition.pulls),
    ),
    Correction(
        "0.2.0",
        msg("Figures of the vessel's data that contradict each other now give no pass."),
        ("limits/data",),
    ),
    Correction(
        "0.2.0",
        msg("An error in her tables now gives no pass, unless confirmed.toml lists the figure."),
        ("limits/data",),
    ),
    Correction(
        "0.2.0",
        msg("Limit curves with no method for the free surface are now also tried with the greatest."),
        ("limit-curves/free-surface-*",),
        lambda vessel, condition: vessel.limit_curves,
    ),
    Correction(
        "0.2.0",
        msg("Cargo on a deck of no stated length is now also tried with its windage."),
        ("*/deck-length-*",),
        lambda vessel, condition: condition.cargo,
    ),
    Correction(
        "0.2.0",
        msg("Tables for one trim now serve only near that trim."),
        ("*/one-trim*",),
        _one_trim,
    ),
    Correction(
        "0.2.0",
        msg("Limit curves now hold only for the windage and cargo that they were drawn with."),
        ("limit-curves/*",),
        lambda vessel, condition: vessel.limit_curves,
    ),
    Correction(
        "0.2.0",
        msg(
            "Damage is now judged more fully: listed cases add to the rule's own, the worst stage of flooding is "
            "searched for, a ripple near upright is not taken for her curve, and an open boat is swamped whole."
        ),
        ("*/*damage*", "*/*unsinkable*"),
        lambda vessel, condition: vessel.spec.compartments,
    ),
)


def corrections_since(version: str) -> tuple[Correction, ...]:
    """Those made after that release, given as "0.1.0" or with the program's name. None where it names no release."""
    stored = _number(version)
    return tuple(each for each in CORRECTIONS if stored and stored < _number(each.release))


def _number(version: str) -> tuple[int, ...]:
    found = re.search(r"(\d{1,6})\.(\d{1,6})\.(\d{1,6})", version)
    return tuple(map(int, found.groups())) if found else ()
