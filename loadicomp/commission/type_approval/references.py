"""Vessels whose results came from elsewhere, calculated again by each method that their data allows."""

import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path

from ...assessment import assess
from ...files import InputError
from ...hydro.floating import Method
from ...loading.standard import delivered_conditions
from ...text import Message, msg
from ...vessel import Vessel, load_vessel
from ...vessel.model import VESSEL_FILE
from ..selftest.comparison import Comparison, compare
from ..selftest.stored import stored_results


@dataclass(frozen=True)
class Reference:
    """`lines` hold each comparison, with the name of its condition."""

    vessel: Message
    method: Method
    conditions: int
    lines: tuple[tuple[Message, Comparison], ...]

    @property
    def differing(self) -> int:
        return sum(not line.agrees for _, line in self.lines)

    @property
    def worst(self) -> list[tuple[Message, Comparison]]:
        """Of each figure, the comparison that comes nearest to its tolerance; and every one that is past it."""
        kinds: dict[str, list[tuple[Message, Comparison]]] = {}
        for condition, line in self.lines:
            if line.tolerance.values or not line.agrees:
                kinds.setdefault(_kind(line), []).append((condition, line))
        return [
            chosen
            for lines in kinds.values()
            for chosen in [each for each in lines if not each[1].agrees] or [max(lines, key=_share_of_tolerance)]
        ]


def references_in(folders: Iterable[Path]) -> Iterator[Reference]:
    for folder in folders:
        vessels = [folder] if (folder / VESSEL_FILE).exists() else sorted(folder.glob(f"*/{VESSEL_FILE}"))
        found = [reference for path in vessels for reference in _compared(load_vessel(path))]
        if not found:
            raise InputError(msg("There is no vessel here with results from elsewhere."), str(folder))
        yield from found


def _compared(vessel: Vessel) -> Iterator[Reference]:
    """Results that the program stored itself are no evidence."""
    stored = {name: results for name, results in stored_results(vessel).items() if results.program is None}
    conditions = delivered_conditions(vessel, list(stored))
    offered: Sequence[tuple[Method, object]] = (("tables", vessel.tables), ("geometry", vessel.shapes))
    for method in (method for method, data in offered if data and stored):
        lines = tuple(
            (condition.label, line)
            for name, condition in conditions.items()
            for line in compare(assess(vessel, condition, method), stored[name])
        )
        yield Reference(vessel.spec.vessel.label, method, len(stored), lines)


def _kind(line: Comparison) -> str:
    """GZ at every heel is one kind of figure, and so is a figure of every damage case."""
    damaged = line.label.values.get("kind")
    return re.sub(r"^GZ at .*", "GZ", str(damaged or line.label)) + ("*" if damaged else "")


def _share_of_tolerance(entry: tuple[Message, Comparison]) -> float:
    difference, allowed = (part.values["value"] for part in (entry[1].difference, entry[1].tolerance))
    return abs(difference) / allowed if isinstance(difference, float) and isinstance(allowed, int | float) else 0.0
