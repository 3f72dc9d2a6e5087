"""Each layer between two rows has a mass that TPC gives, its centre at LCF, and its height between their draughts."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from ..text import Message, msg
from ..vessel.tables import Array
from .blocks import Lined, least_errors
from .finding import DataFinding
from .slips import LEAST_ROWS, suspects
from .stretches import SmoothColumn, Stretch, rounding, surges, widened


@dataclass(frozen=True)
class _Relation:
    """What `whole` gains over each interval, less what `rate` says that it should, is the `misfits`.

    `slack` is what the hull's shape between the rows may account for, and `grain` what each row's rounding may.
    `levers` turn an error in either column into a misfit.
    """

    check: str
    whole: str
    rate: str
    misfits: Array
    slack: Array
    grain: Array
    levers: tuple[Array, Array]


def layer_findings(block: Lined, length_m: float) -> Iterator[DataFinding]:
    if len(block.lines) < LEAST_ROWS:
        return
    least = least_errors(block, length_m)
    named: list[Stretch] = []
    for relation in _relations(block, length_m):
        for column, stretch in _blamed(relation, block, least):
            # A wrong displacement throws every moment out with it.
            if not any(stretch.meets(each) for each in named):
                yield block.along(relation.check, stretch, column, _cause(relation, column, stretch), least[column])
                named += [stretch] * (column == "displacement_t")


def height_gap_m(block: Lined, length_m: float) -> float:
    """How far the rise of KB puts the waterline above the draught, over spans long enough for its rounding."""
    masses, misfits = block.displacements_t, _height_misfits(block, length_m)
    sums = np.concatenate([[0], misfits.cumsum()])
    reach = max(1, len(misfits) // 8)
    return float(np.median((sums[reach:] - sums[:-reach]) / (masses[reach:] - masses[:-reach])))


def means(values: Array) -> Array:
    return (values[1:] + values[:-1]) / 2


def _height_misfits(block: Lined, length_m: float) -> Array:
    masses = block.displacements_t
    # At a trim, a layer lies at the draught over its own centre.
    aft_of_middle = -np.diff(masses * (block["lcb_m"] - length_m / 2))
    heights = means(block["draught_m"]) * np.diff(masses) + aft_of_middle * block.trim_m / length_m
    misfits: Array = np.diff(masses * block["kb_m"]) - heights
    return misfits


def _relations(block: Lined, length_m: float) -> Iterator[_Relation]:
    masses, draughts = block.displacements_t, block["draught_m"]
    layers, rises = np.diff(masses), np.diff(draughts)
    mass_grain, draught_grain = rounding(masses), block.draught_rounding_m
    if "tpc_t_cm" in block.columns:
        rates = 100 * block["tpc_t_cm"]
        due = means(rates) * rises
        # A TPC that is wrong throughout, as for another density, is a finding of its own.
        due *= np.median(np.add.reduceat(layers, _eighths(layers)) / np.add.reduceat(due, _eighths(layers)))
        slack = (_reach(rates) + 100 * rounding(block["tpc_t_cm"])) * rises + 0.015 * due
        grain = mass_grain + draught_grain * rates
        yield _Relation("tpc", "displacement_t", "tpc_t_cm", layers - due, slack, grain, (1 + 0 * masses, 100 * rises))
    depths = np.abs(draughts - block["kb_m"])
    misfits = _height_misfits(block, length_m) - height_gap_m(block, length_m) * layers
    slack = layers * (rises / 6 + 0.01 * draughts[1:] + 0.05 * abs(block.trim_m) + draught_grain)
    grain = masses * rounding(block["kb_m"]) + mass_grain * depths
    yield _Relation("heights", "kb_m", "displacement_t", misfits, slack, grain, (masses, -means(depths)))
    if "lcf_m" in block.columns:
        centres, lcb = block["lcf_m"], block["lcb_m"]
        misfits = np.diff(masses * lcb) - means(centres) * layers
        slack = layers * (_reach(centres) + rounding(centres) + 0.002 * length_m)
        grain = masses * rounding(lcb) + mass_grain * np.abs(lcb - centres)
        yield _Relation("lcb-lcf", "lcb_m", "lcf_m", misfits, slack, grain, (masses, layers))


def _eighths(values: Array) -> list[int]:
    return list(range(0, len(values), max(1, len(values) // 8)))


def _reach(values: Array) -> Array:
    """How far a column's mean over an interval may lie from that of its ends: it may leap or peak between them."""
    changes = np.abs(np.diff(values))
    beside = np.pad(changes, 1, mode="edge")
    reach: Array = (changes + np.minimum(beside[:-2], beside[2:]) / 2) / 2
    return reach


def _blamed(relation: _Relation, block: Lined, least: dict[str, Array]) -> Iterator[tuple[str, Stretch]]:
    whole_lever, rate_lever = relation.levers
    is_of_rows = relation.rate == "displacement_t"
    floor = least[relation.whole] * whole_lever
    if is_of_rows:
        floor = np.minimum(floor, least[relation.rate] * np.abs(np.pad(rate_lever, (0, 1), mode="edge")))
    found = surges(relation.misfits, relation.slack, 2 * relation.grain + (0.5 if is_of_rows else 0.15) * floor)
    draughts, count = block["draught_m"], len(block.lines)
    while found:
        surge = found.pop(0)
        column = _rougher(relation, block, surge)
        if column == relation.rate and not is_of_rows:
            intervals, surge = slice(surge.first, surge.last + 1), widened(surge, relation.misfits)
            errors = np.abs(relation.misfits[intervals] / rate_lever[intervals])
            mean = abs(surge.size) / rate_lever[intervals].sum()
            # An interval at either end is half wrong: only its inner row is.
            first = surge.first + (surge.first > 0 and surge.last > surge.first)
            last = surge.last + (surge.last == count - 2 or surge.last == surge.first)
            yield column, Stretch(first, last, float(min(errors.max(), 2 * mean)))
            continue
        lever = whole_lever[surge.last + 1] if column == relation.whole else rate_lever[surge.last]
        size = surge.size / float(lever)
        if found and -3 < found[0].size / surge.size < -1 / 3:
            back = found.pop(0)
            yield column, Stretch(surge.first + 1, max(back.last, surge.first + 1), abs(size))
        elif np.abs(steps := relation.misfits[surge.first : surge.last + 1]).max() > 0.6 * abs(surge.size):
            weights = None if column == "displacement_t" else block.displacements_t
            place = surge.first + int(np.abs(steps).argmax())
            yield column, SmoothColumn(draughts, block[column], weights).behind_a_step(place, size)
        else:
            first, last = (
                (0, surge.last) if surge.first == 0 and surge.last < count - 2 else (surge.first + 1, count - 1)
            )
            yield column, Stretch(first, last, abs(size))


def _rougher(relation: _Relation, block: Lined, surge: Stretch) -> str:
    """Of two columns that disagree, the one at fault is that which is less smooth about there."""
    rows = slice(max(surge.first - 1, 0), surge.last + 3)
    draughts, masses = block["draught_m"], block.displacements_t
    roughness = []
    for column, lever in zip((relation.whole, relation.rate), relation.levers, strict=True):
        errors = suspects(draughts, block[column][:, None], masses if column in ("kb_m", "lcb_m") else None).error[:, 0]
        rough = (np.abs(errors) - 2 * rounding(block[column])).clip(0)
        roughness.append((rough * np.abs(np.pad(lever, (0, len(rough) - len(lever)), mode="edge")))[rows].max())
    return relation.whole if roughness[0] > roughness[1] else relation.rate


def _cause(relation: _Relation, column: str, stretch: Stretch) -> Message:
    size = stretch.size
    if relation.check == "tpc":
        if column == "tpc_t_cm":
            return msg("TPC is up to {size:.3g} t/cm from the rise of the displacement.", size=size)
        return msg("the displacement is up to {size:.4g} t from what TPC adds up to.", size=size)
    if relation.check == "heights":
        if column == "kb_m":
            return msg("KB is up to {size:.3f} m from where draught and displacement put it.", size=size)
        return msg("the displacement is up to {size:.4g} t from what the rise of KB implies.", size=size)
    if column == "lcf_m":
        return msg("LCF is up to {size:.2f} m from where the change of LCB puts it.", size=size)
    return msg("LCB is up to {size:.2f} m from where LCF puts it.", size=size)
