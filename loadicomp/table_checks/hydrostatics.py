"""The hydrostatic table against itself: each column is smooth, and several are the slopes of others."""

from collections.abc import Iterator

import numpy as np
from numpy.typing import NDArray

from ..text import msg
from ..vessel.tables import Array, Table
from .blocks import DISPLACEMENT_SHARE, HEIGHT_M, OF_THE_WATERPLANE, Lined, least_errors, lined, out_of_line, reconciled
from .breaks import hydrostatic_breaks
from .finding import DataFinding
from .layers import height_gap_m, layer_findings, means
from .slips import LEAST_ROWS, ends, shared_with_neighbours, suspects
from .stretches import rounding
from .trims import across_the_trims, sorted_out, trim_sign_findings


def hydrostatic_findings(table: Table, length_m: float) -> Iterator[DataFinding]:
    blocks, misplaced = sorted_out(lined(table))
    misplaced += trim_sign_findings(blocks)
    yield from misplaced
    conventions = list(_conventions(blocks, length_m))
    # What is wrong throughout is said once, and not again stretch by stretch.
    said = {each.check for each in conventions if each.severity == "error"}
    slips: list[DataFinding] = []
    stretches = [each for each in misplaced if each.last_line]
    sound = []
    for block in blocks:
        wrong = dict(_wrong_displacements_or_draughts(block))
        slips += wrong.values()
        layers = [each for each in layer_findings(block, length_m) if each.check not in said]
        stretches += layers
        rows = [row for each in layers if each.column == "displacement_t" for row in block.rows_of(each)]
        sound.append(block.without([*wrong, *rows]))
    sound = [block for block in sound if len(block.lines) > 1]
    found = (*_km_against_other_trims(sound), *_slips(sound, length_m))
    slips += {(each.line, each.column): each for each in found}.values()
    stretches += (each for block in sound for each in hydrostatic_breaks(block, length_m))
    stretches += across_the_trims(sound, lambda block: least_errors(block, length_m))
    placed = {each.check for each in stretches} - said
    yield from (each for each in conventions if each.check not in placed)
    yield from (each for each in reconciled(slips, stretches) if each not in misplaced)
    for block in sound:
        yield from _heights(block, length_m)
        yield from _displacement_against_tpc(block)


def _conventions(blocks: list[Lined], length_m: float) -> Iterator[DataFinding]:
    """What a wrong origin, sign, unit or header does to a whole column."""
    if not blocks:
        return
    level = min(blocks, key=lambda block: abs(block.trim_m))
    middle = len(level.lines) // 2
    if not 0.25 < np.median(level["lcb_m"]) / length_m < 0.75:
        cause = msg(
            "LCB is {lcb:.2f} m in a length of {length:g} m. It must be measured forward from the aft perpendicular.",
            lcb=float(np.median(level["lcb_m"])),
            length=length_m,
        )
        yield level.finding("origin", middle, "lcb_m", cause)
    if "lcf_m" in level.columns and len(level.lines) > 2:
        yield from _lcf_against_lcb(_coarse(level), length_m)
    if "mct_tm_cm" in level.columns:
        yield from _mct(level, length_m)


def _centre_of_layers(block: Lined, column: str) -> Array:
    """The centre of the layer between each row and the next, from the moments of the whole."""
    return np.diff(block.displacements_t * block[column]) / np.diff(block.displacements_t)


def _coarse(block: Lined) -> Lined:
    """Some dozen rows, between which a centre's rounding is small beside its change."""
    step = max(1, len(block.lines) // 12)
    return block.without([row for row in range(len(block.lines)) if row % step])


def _lcf_against_lcb(block: Lined, length_m: float) -> Iterator[DataFinding]:
    as_given = float(np.median(np.abs(_centre_of_layers(block, "lcb_m") - means(block["lcf_m"]))))
    swapped = float(np.median(np.abs(_centre_of_layers(block, "lcf_m") - means(block["lcb_m"]))))
    if as_given > 0.002 * length_m and swapped < as_given / 4:
        cause = msg("The figures fit only if this column is LCB, and the one called LCB is LCF.")
        yield block.finding("lcb-lcf", 0, "lcf_m", cause)
    elif as_given > 0.02 * length_m:
        cause = msg("LCF is about {gap:.2f} m from where the change of LCB puts it.", gap=as_given)
        yield block.finding("lcb-lcf", 0, "lcf_m", cause, "error" if as_given > 0.1 * length_m else "warning")


def _mct(block: Lined, length_m: float) -> Iterator[DataFinding]:
    """A rectangular waterplane of the full length has MCT = TPC·L/12, and a diamond half of that."""
    tpc = np.diff(block.displacements_t) / np.diff(block["draught_m"]) / 100
    ratio = float(np.median(means(block["mct_tm_cm"]) / (tpc * length_m / 12)))
    if not 0.2 < ratio < 2:
        cause = msg(
            "MCT is {ratio:.3g} times that of a rectangular waterplane of her area and length. "
            "It must be in t·m per centimetre of trim.",
            ratio=ratio,
        )
        yield block.finding("mct", 0, "mct_tm_cm", cause)


def _wrong_displacements_or_draughts(block: Lined) -> Iterator[tuple[int, DataFinding]]:
    draughts, masses = block["draught_m"], block.displacements_t
    found = suspects(draughts, np.column_stack([masses, block["kb_m"]]))
    at_end = ends(len(masses))
    for row in np.flatnonzero(found.clear_of(DISPLACEMENT_SHARE * masses[:, None], 4)[:, 0]).tolist():
        error = float(found.error[row, 0])
        if at_end[row] and _end_is_borne_out(block, row, error):
            continue
        # KB rises at about half the rate of the draught, so a wrong draught throws it out of line too.
        sinkage = error / np.gradient(masses - error * (np.arange(len(masses)) == row), draughts)[row]
        if 0.25 < found.error[row, 1] / sinkage < 1.2:
            yield row, block.finding("smoothness", row, "draught_m", out_of_line(draughts[row], -sinkage))
        else:
            yield row, block.finding("smoothness", row, "displacement_t", out_of_line(masses[row], error))


def _end_is_borne_out(block: Lined, row: int, error_t: float) -> bool:
    """The last layer's own height, from KB, says whether the waterplane has leapt or the figure is wrong."""
    inner = 1 if row == 0 else row - 1
    masses, kb, draughts = block.displacements_t, block["kb_m"], block["draught_m"]
    layer_z = (draughts[row] + draughts[inner]) / 2
    by_moment = masses[inner] * (layer_z - kb[inner]) / (layer_z - kb[row])
    return bool(abs(by_moment - masses[row]) < abs(error_t) / 2)


def _slips(blocks: list[Lined], length_m: float) -> Iterator[DataFinding]:
    found = [_suspects_in(block) for block in blocks]
    places, errors = [block["draught_m"] for block in blocks], [each[0] for each in found]
    for index, (block, (error, noise, likeliest)) in enumerate(zip(blocks, found, strict=True)):
        shared, at_end = shared_with_neighbours(places, errors, index), ends(len(block.lines))[:, 0]
        for place, column in enumerate(block.columns[1:], 1):
            values, size = block[column], np.abs(error[:, place])
            least = 0.05 * values if column == "mct_tm_cm" else least_errors(block, length_m)[column]
            wrong = likeliest[:, place] & (size > least) & (size > 4 * noise[:, place]) & (size > 2 * shared[:, place])
            for row in np.flatnonzero(wrong).tolist():
                if at_end[row] and column == "kmt_m" and _waterplane_leaps(block, error, row):
                    continue
                doubtful = at_end[row] and column in OF_THE_WATERPLANE and size[row] < 0.5 * abs(values[row])
                doubtful |= column == "kmt_m" and _waterplane_leaps(block, error, row)
                cause = out_of_line(values[row], error[row, place])
                yield block.finding("smoothness", row, column, cause, "warning" if doubtful else "error")


def _km_against_other_trims(blocks: list[Lined]) -> Iterator[DataFinding]:
    """Where KM bends too sharply to judge by itself, it bends alike at the two nearest trims, and a slip does not."""
    for block in blocks:
        draughts = block["draught_m"]
        alike = [other for other in blocks if other is not block and np.array_equal(other["draught_m"], draughts)]
        nearest = sorted(alike, key=lambda other: abs(other.trim_m - block.trim_m))[:2]
        if len(nearest) < 2 or len(draughts) < LEAST_ROWS:
            continue
        found = suspects(draughts, np.column_stack([block["kmt_m"] - other["kmt_m"] for other in nearest]))
        agreed = np.abs(found.error[:, 0] - found.error[:, 1]) < np.abs(found.error[:, 0]) / 5
        for row in np.flatnonzero(found.clear_of(HEIGHT_M, 8).all(axis=1) & agreed).tolist():
            if not _waterplane_leaps(block, _suspects_in(block)[0], row):
                yield block.finding("smoothness", row, "kmt_m", out_of_line(block["kmt_m"][row], found.error[row, 0]))


def _suspects_in(block: Lined) -> tuple[Array, Array, NDArray[np.bool_]]:
    """A centre is smoother as a moment: KM itself grows without bound toward the keel."""
    moments = suspects(block["draught_m"], block.rows, block.displacements_t)
    plain = suspects(block["draught_m"], block.rows)
    chosen = np.isin(block.columns, OF_THE_WATERPLANE)
    return (
        np.where(chosen, plain.error, moments.error),
        np.where(chosen, plain.noise, moments.noise),
        np.where(chosen, plain.likeliest, moments.likeliest),
    )


def _waterplane_leaps(block: Lined, errors: Array, row: int) -> bool:
    """BM goes with the cube of the breadth, so a real leap in it shows in the waterplane's area as well."""
    km = block.columns.index("kmt_m")
    leap = errors[row, km] / (block["kmt_m"][row] - block["kb_m"][row])
    return any(
        errors[row, block.columns.index(column)] / block[column][row] / leap > 0.15
        for column in ("tpc_t_cm", "mct_tm_cm")
        if column in block.columns
    )


def _heights(block: Lined, length_m: float) -> Iterator[DataFinding]:
    low = np.flatnonzero(block["kmt_m"] <= block["kb_m"])
    if len(low):
        yield block.finding("heights", int(low[0]), "kmt_m", msg("KM must be above KB."))
    if block.trim_m == 0 and len(block.lines) > 2:
        gap, masses = height_gap_m(block, length_m), block.displacements_t
        grain = 2 * rounding(block["kb_m"]) * masses[-1] / np.ptp(masses)
        if abs(gap) > max(0.05, 0.02 * block["draught_m"][-1]) + 4 * grain:
            cause = msg(
                "The rise of KB puts the waterline {gap:+.2f} m from the draught. Both must be measured from the "
                "baseline.",
                gap=gap,
            )
            yield block.finding("heights", 0, "kb_m", cause, "warning")


def _displacement_against_tpc(whole: Lined) -> Iterator[DataFinding]:
    if "tpc_t_cm" not in whole.columns:
        return
    block = _coarse(whole)
    tpc = block["tpc_t_cm"]
    rate = np.diff(block.displacements_t) / np.diff(block["draught_m"]) / 100
    excess = np.maximum(rate / np.maximum(tpc[1:], tpc[:-1]), np.minimum(tpc[1:], tpc[:-1]) / rate) - 1
    if np.median(excess) > 0.05 + rounding(tpc) / np.median(tpc):
        row = len(rate) // 2
        cause = msg(
            "From the row before, displacement rises by {rate:.4g} t/cm, but TPC is {tpc:.4g} t/cm.",
            rate=float(rate[row]),
            tpc=float(means(tpc)[row]),
        )
        yield block.finding("tpc", row + 1, "tpc_t_cm", cause)
