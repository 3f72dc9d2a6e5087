"""What each tank carries: as the mapping or the vessel says, or else guessed, and confirmed in one list."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from ...text import Message, named
from . import asking
from .headers import plain
from .source import Source

Entry = dict[str, Any]
_WATERS: dict[float | None, str] = {1.0: "fresh-water", 1.025: "ballast"}
_DENSITIES_T_M3 = {"fuel": 0.85, "fresh-water": 1.0, "oil": 0.9, "waste": 1.0, "ballast": 1.025}
_HEAVY_FUEL_T_M3 = 0.98
_ONE_TANK = re.compile(r"\btank$|^zbiornik\b")
_HEAVY_FUEL = re.compile(r"\b(?:hfo|ifo|heavy|ciezk|мазут|тяжел)")
# The first that fits counts: "dirty oil" is waste, and "fuel oil" is fuel.
_WORDS = {
    contents: re.compile(rf"\b(?:{words})")
    for contents, words in {
        "hold": r"hold\b|fish ?room|ladowni|трюм",
        "waste": r"sewage|sludge|bilge|slop|dirty|waste|grey|gray|black water|drain|leak|sciek|zez|szlam|fekal|"
        r"шлам|льял|сточ|протеч|слив|грязн|колодец",
        "fuel": r"fuel|diesel|gas ?oil|petrol|gasoline|(?:[hi]fo|m[dg][of]|[fd]ot?)(?![a-z])|day tank|settling|"
        r"overflow|paliw|napedow|топлив|газоил|мазут|перелив",
        "oil": r"lub|oil|hydraul|lo(?![a-z])|olej|масл",
        "ballast": r"ballast|sea ?water|salt ?water|(?:wbt?|sw|fpt|apt)(?![a-z])|(?:fore|aft|after) ?peak|balast|"
        r"skrajnik|балласт|форпик|ахтерпик|диптанк|double bottom|db(?![a-z])|wing|танк дд|борт танк",
        "fresh-water": r"fresh|potable|drink|fwt?(?![a-z])|water|slodk|pitn|woda|wody|пресн|питьев",
    }.items()
}


@dataclass
class TabledSpace:
    """A tank or a hold that has a table in this import. Its masses are for `table_density_t_m3`."""

    source: Source
    entry: Entry
    is_new: bool
    contents: str | None
    density_t_m3: float | None
    table_density_t_m3: float | None


def guessed_contents(words: Sequence[str], density_t_m3: float | None) -> str | None:
    """By the first of `words` that tells, or else by the density."""
    for text in map(plain, words):
        if found := next((contents for contents, pattern in _WORDS.items() if pattern.search(text)), None):
            return found
    return _WATERS.get(density_t_m3) or ("fuel" if density_t_m3 and 0.7 <= density_t_m3 < 0.995 else None)


def settle_contents(spaces: Sequence[TabledSpace], densities: Mapping[str, float]) -> None:
    """`densities` are those that the booklet lists, by plain name."""
    guesses, clueless = dict[int, TabledSpace](), []
    for place, space in enumerate(spaces):
        if space.contents is None and space.is_new and space.source.answer("guessed_contents") != "ask":
            fluids = [title for title in space.source.table.titles if re.search("fluid|content", title, re.I)]
            listed = densities.get(plain(space.entry["name"]))
            titles = [title for title in space.source.table.titles[-1:] if _ONE_TANK.search(plain(title))]
            clues = [*fluids, space.entry["name"], *titles]
            space.contents = guessed_contents(clues, listed or space.table_density_t_m3)
            guesses |= {place: space} if space.contents else {}
            clueless += [] if space.contents else [space]
    _ask_of_the_rest(clueless)
    for place, space in enumerate(spaces):
        # A table worked out for water says nothing of what the tank carries.
        own = space.table_density_t_m3
        usual = space.density_t_m3 or (own if _WATERS.get(own, space.contents) == space.contents else None)
        space.density_t_m3 = space.source.answer("density_t_m3", usual)
        if space.density_t_m3 is None and space.contents in _DENSITIES_T_M3:
            name = plain(space.entry["name"])
            by_name = _HEAVY_FUEL_T_M3 if _HEAVY_FUEL.search(name) else _DENSITIES_T_M3[space.contents]
            space.density_t_m3 = densities.get(name, by_name)
            guesses[place] = space
    _confirm([guesses[place] for place in sorted(guesses)])
    asked_together = {space.source for space in clueless} if len(clueless) > 1 else set()
    for space in spaces:
        if space.contents is None and space.is_new and space.source not in asked_together:
            space.contents = space.source.setting("contents")
        if space.contents != "hold" and space.density_t_m3 is None and (space.contents or not space.is_new):
            space.density_t_m3 = space.source.setting("density_t_m3")


def _ask_of_the_rest(clueless: Sequence[TabledSpace]) -> None:
    unanswered = [space for space in clueless if space.source.answer("other_contents") is None]
    if len(clueless) > 1 and unanswered:
        names = (named(space.entry["name"]) for space in unanswered)
        unanswered[0].source.interview.put(asking.listed("other_contents", names))
    for space in clueless:
        space.contents = space.source.answer("other_contents")
        space.source.whole &= space.contents is not None or len(clueless) == 1


def _confirm(guesses: Sequence[TabledSpace]) -> None:
    """While the question is open the guesses stand in, so that the tables are checked in the same run."""
    unconfirmed = [space for space in guesses if space.source.answer("guessed_contents") is None]
    if unconfirmed:
        unconfirmed[0].source.interview.put(asking.listed("guessed_contents", map(_guess, unconfirmed)))
    for space in guesses:
        if space.source.answer("guessed_contents") == "ask":
            space.contents = space.source.answer("contents", None if space.is_new else space.contents)
            space.density_t_m3 = None


def _guess(space: TabledSpace) -> Message:
    what: tuple[Message | str, ...] = (space.contents or "",)
    if space.contents != "hold" and space.density_t_m3:
        what += (Message("{t:.3f} t/m³", {"t": space.density_t_m3}),)
    return Message("{name}: {what}", {"name": space.entry["name"], "what": what})
