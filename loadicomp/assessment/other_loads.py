"""What comes and goes excuses nothing: the loads that she must pass in besides the one entered."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from itertools import product

from ..loading.icing import measured_ice
from ..rules.case import ICE_FREE, Case
from ..text import Message, msg
from ..vessel.missing import needed
from ..vessel.provisions import every_book


@dataclass(frozen=True)
class Change:
    """`name` goes into the ids of its criteria, and `title` words their titles. `keys` replace the condition's."""

    name: str
    title: Callable[[Message], Message]
    keys: dict[str, object]


@dataclass(frozen=True)
class OtherLoad:
    case: Case
    changes: tuple[Change, ...]


def other_loads(case: Case) -> Iterator[OtherLoad]:
    """Ice, lifts and deck water come and go apart from each other, so each mixture of them is tried."""
    choices = ([None, *changes(case)] for changes in (_ice, _lifts, _water))
    for mixture in product(*choices):
        changes = tuple(change for change in mixture if change)
        if len(changes) == 1 and changes[0].name == ICE_FREE:
            yield OtherLoad(case.ice_free, changes)
        elif changes:
            keys = {key: value for change in changes for key, value in change.keys.items()}
            name = " ".join(change.name for change in changes)
            yield OtherLoad(case.varied(name, case.condition.model_copy(update=keys)), changes)


def _ice(case: Case) -> Iterator[Change]:
    condition = case.condition
    if not case.load.iced:
        return
    yield Change(ICE_FREE, lambda title: msg("{title}, before icing", title=title), {"icing": "none", "ice": None})
    if condition.icing == "none":
        return
    if measured_ice(condition):
        yield Change(
            "measured-ice", lambda title: msg("{title}, with the measured ice alone", title=title), {"icing": "none"}
        )
        yield Change("rule-ice", lambda title: msg("{title}, with the rule's ice alone", title=title), {"ice": None})
    spec = case.vessel.spec
    if any(book.icing.each_side for book in (*spec.rules.books, every_book()[needed(spec.icing, "icing").rule])):
        sides = {
            "rule": Change(
                "both-iced", lambda title: msg("{title}, iced on both sides", title=title), {"icing": "rule"}
            ),
            "port": Change("port-iced", lambda title: msg("{title}, iced to port", title=title), {"icing": "port"}),
            "starboard": Change(
                "starboard-iced", lambda title: msg("{title}, iced to starboard", title=title), {"icing": "starboard"}
            ),
        }
        yield from (change for icing, change in sides.items() if icing != condition.icing)


def _lifts(case: Case) -> Iterator[Change]:
    """A line's pull is a lift too. Of several, any may be the last to go, and one may have balanced another."""
    booms: list[dict[str, object]] = [
        {"booms": {name: lift}} for name, lift in case.condition.booms.items() if lift.load_t
    ]
    lines: list[dict[str, object]] = [{"pulls": (pull,)} for pull in case.condition.pulls if pull.force_kn]
    none: dict[str, object] = {"booms": {}, "pulls": ()}
    if booms or lines:
        yield Change("lift-free", lambda title: msg("{title}, with nothing hanging or pulling", title=title), none)
    if len(booms) + len(lines) > 1:
        for number, alone in enumerate((*booms, *lines), 1):
            yield Change(
                f"lift-{number}-alone",
                lambda title: msg("{title}, with one lift alone", title=title),
                {**none, **alone},
            )


def _water(case: Case) -> Iterator[Change]:
    pools = [pool for pool in case.condition.deck_water if pool.depth_m]
    if pools:
        yield Change("dry-deck", lambda title: msg("{title}, with the deck dry", title=title), {"deck_water": ()})
    if len(pools) > 1:
        for number, pool in enumerate(pools, 1):
            yield Change(
                f"pool-{number}-alone",
                lambda title: msg("{title}, with one pool alone", title=title),
                {"deck_water": (pool,)},
            )
