"""A stretch of a sound table is spoiled, by more than class allows. It is named if an error, or a refusal, is on it."""

import random
from dataclasses import dataclass

import numpy as np

from loadicomp import InputError
from loadicomp.files.sheets import sheet_csv
from loadicomp.table_checks import booklet_findings
from loadicomp.vessel.spec import TablesSpec
from loadicomp.vessel.tables import read_tables

KINDS = ("lost sign", "drift", "stuck value", "shifted row")
# IACS UR L5: a share of the figure or a length, whichever is the greater. That of GZ is 5 cm where GZ is under 1 m.
CLASS = {"displacement_t": (0.02, 0), "kb_m": (0.01, 0.05), "kmt_m": (0.01, 0.05), "lcb_m": (0.01, 0.5)}
CLASS |= {"lcf_m": (0.01, 0.5), "mct_tm_cm": (0.02, 0), "kn": (0, 0.05)}
FILES = TablesSpec(water_density_t_m3=1.025, hydrostatics="hydrostatics.csv", cross_curves="cross_curves.csv")


@dataclass(frozen=True)
class Trial:
    kind: str
    file: str
    column: str
    lines: range
    findings: list
    refused: bool = False

    @property
    def is_named(self):
        """The finding begins on the stretch or beside it, or is one stretch with it and not most of the table."""
        return self.refused or any(
            each.severity == "error"
            and each.file == self.file
            and each.line is not None
            and (
                self.lines.start - 1 <= each.line <= self.lines.stop
                or (set(each.lines) & set(self.lines) and len(each.lines) <= 2 * len(self.lines) + 4)
            )
            for each in self.findings
        )


def sheets_of(vessel):
    tables = vessel.tables
    return {"hydrostatics.csv": tables.hydrostatics.sheet, "cross_curves.csv": tables.cross_curves.sheet}


def findings_of(vessel, cells):
    files = {name: sheet_csv(sheet.headers, cells.get(name, sheet.cells)) for name, sheet in sheets_of(vessel).items()}
    return booklet_findings(read_tables(vessel.spec, FILES, files.get), vessel.spec.dimensions.length_bp_m)


def spoiled(values, kind, first, last, allowed, origin, dice):
    """A sign is lost as the booklet prints it, with x from amidships."""
    wrong, rows = values.copy(), np.arange(first, last + 1)
    if kind == "lost sign":
        wrong[rows] = 2 * origin - values[rows]
    elif kind == "drift":
        wrong[rows] += dice.choice([-1, 1]) * dice.uniform(1, 4) * allowed[last] * (rows - first + 1) / len(rows)
    elif kind == "stuck value":
        wrong[rows] = values[max(first - 1, 0)]
    else:
        wrong[rows] = values[(rows + dice.choice([-1, 1])).clip(0, len(values) - 1)]
    return wrong.round(3)


def trials(vessel, count, seed=1):
    dice, sheets = random.Random(seed), sheets_of(vessel)
    for number in range(count):
        kind = KINDS[number % len(KINDS)]
        while True:
            file = dice.choice(["hydrostatics.csv", "hydrostatics.csv", "cross_curves.csv"])
            sheet = sheets[file]
            column = dice.choice([name for name in sheet.headers if name in CLASS or (name.isdigit() and name != "0")])
            trims = sheet.column("trim_m") if "trim_m" in sheet.headers else np.zeros(len(sheet.lines))
            block = np.flatnonzero(trims == dice.choice(trims.tolist()))
            length = dice.randint(3, max(3, min(12, len(block) // 3)))
            first = dice.randrange(len(block) - length + 1)
            values = sheet.column(column)[block]
            share, least = CLASS.get(column, CLASS["kn"])
            # An error of a few units in the last digit is rounding, whatever share of a small boat's MCT it is.
            allowed = np.maximum(share * np.abs(values), max(least, 0.005))
            origin = vessel.spec.dimensions.length_bp_m / 2 if column in ("lcb_m", "lcf_m") else 0
            if kind == "lost sign" and not origin and column in CLASS:
                continue
            wrong = spoiled(values, kind, first, first + length - 1, allowed, origin, dice)
            if (np.abs(wrong - values) > allowed).any():
                break
        cells = sheet.cells.copy()
        cells[block, sheet.headers.index(column)] = wrong
        lines = range(block[first] + 2, block[first] + length + 2)
        try:
            yield Trial(kind, file, column, lines, findings_of(vessel, {file: cells}))
        except InputError as refusal:
            yield Trial(kind, file, column, lines, [], refusal.file == file)
