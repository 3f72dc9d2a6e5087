"""A table's blocks with their line numbers, and the checks that every table by trim gets."""

from collections.abc import Container, Iterator
from dataclasses import dataclass
from itertools import combinations

import numpy as np

from ...text import Message, msg
from ...vessel.tables import Array, Table
from .finding import Finding, Severity


@dataclass(frozen=True)
class Lined:
    file: str
    trim_m: float
    columns: tuple[str, ...]
    displacements_t: Array
    rows: Array
    lines: tuple[int, ...]

    def __getitem__(self, column: str) -> Array:
        return self.rows[:, self.columns.index(column)]

    def without(self, rows: list[int]) -> "Lined":
        lines = tuple(line for row, line in enumerate(self.lines) if row not in rows)
        kept = np.delete(self.displacements_t, rows), np.delete(self.rows, rows, axis=0)
        return Lined(self.file, self.trim_m, self.columns, *kept, lines)

    def finding(self, check: str, row: int, column: str, cause: Message, severity: Severity = "error") -> Finding:
        return Finding(severity, check, cause, self.file, self.lines[row], column)


def lined(table: Table) -> list[Lined]:
    blocks, start = [], 0
    for block in table.blocks:
        lines = table.sheet.lines[start : start + len(block.rows)]
        displacements = np.array(block.displacements_t)
        blocks.append(Lined(table.sheet.file, block.trim_m, table.columns, displacements, block.rows, lines))
        start += len(lines)
    return blocks


def out_of_line(found: float, error: float) -> Message:
    return msg(
        "{found:.7g} is out of line with the rows around it, which point to about {expected:.4g}.",
        found=float(found),
        expected=float(found - error),
    )


def mirrored_trims(hydrostatics: Table) -> set[tuple[float, float]]:
    """A hull that is the same fore and aft heels alike at opposite trims: only her LCB is mirrored."""
    blocks = {block.trim_m: block for block in lined(hydrostatics)}
    return {
        (-trim, trim)
        for trim, block in blocks.items()
        if (other := blocks.get(-trim))
        and len(other.lines) == len(block.lines)
        and np.allclose(other["kmt_m"], block["kmt_m"], rtol=0, atol=0.002)
        and not np.array_equal(other["lcb_m"], block["lcb_m"])
    }


def trim_findings(
    blocks: list[Lined], alike: Container[tuple[float, float]] = (), severity: Severity = "error"
) -> Iterator[Finding]:
    """One trim's sheet pasted over another's; and a mistyped trim, which leaves its row alone in a block."""
    for first, second in combinations([block for block in blocks if len(block.lines) > 1], 2):
        if (first.trim_m, second.trim_m) not in alike and np.array_equal(first.rows, second.rows):
            cause = msg(
                "The rows for a trim of {second:g} m are the same as those for {first:g} m, from line {line}. "
                "Was one pasted over the other?",
                second=second.trim_m,
                first=first.trim_m,
                line=min(first.lines),
            )
            yield Finding(severity, "duplicated-trim", cause, second.file, min(second.lines), "trim_m")
    for block in blocks:
        if len(block.lines) == 1:
            cause = msg("This is the only row for a trim of {trim:g} m.", trim=block.trim_m)
            yield block.finding("lone-row", 0, "trim_m", cause)
