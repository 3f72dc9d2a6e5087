"""Is the entered load the real one? Draughts and freeboards, as read, against those calculated."""

import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from typing import Literal

import numpy as np

from ..files import InputError, nearest
from ..hydro import float_load
from ..hydro.floating import Array, Undetermined
from ..loading import Condition, Item, Load
from ..loading.condition import Weight
from ..rules.case import Case
from ..rules.criterion import Criterion
from ..text import Message, msg
from ..tolerances import MASS
from ..vessel import Vessel
from ..vessel.deck import edge_at_m
from .wording import heel_in_words, trim_in_words

UNEXPLAINED = msg("Unexplained weight")
LOST_GM = msg("GM found missing by the timed roll")
BY_THE_READINGS = msg("That is by the draughts that were read.")
READING_ERROR_M = 0.01
# The change of lightship that calls for a new inclining test (HSC 1.7.2), here as a share of the displacement.
TOLERANCE = MASS.share
_TRIM_TOLERANCE = 0.01
_LIST_TOLERANCE_DEG = 1.5
# Where nobody knows how high a weight lies, it is taken to stand on deck.
_ABOVE_DECK_M = 1.0


@dataclass(frozen=True, slots=True)
class Gauge:
    """A place to read the water at. A draught counts up from `z_m`, and a freeboard down from it."""

    id: str
    label: Message
    kind: Literal["draught", "freeboard"]
    x_m: float
    y_m: float = 0.0
    z_m: float = 0.0

    def water_m(self, reading_m: float) -> float:
        return self.z_m + reading_m if self.kind == "draught" else self.z_m - reading_m


@dataclass(frozen=True, slots=True)
class Weighing:
    """`unexplained_t` is what she weighs beyond the entered load; `undeclared_t` also counts what has been added
    to it as unexplained before. `correction` is the weight to add, where she is heavier for certain."""

    readings: tuple[tuple[Gauge, float], ...]
    unexplained_t: float
    undeclared_t: float
    uncertainty_t: float
    tolerance_t: float
    x_m: float | None
    y_m: float | None
    warns: bool
    findings: tuple[Message, ...]
    correction: Weight | None


def gauges(vessel: Vessel) -> tuple[Gauge, ...]:
    """Her draught marks, or else the perpendiculars and amidships; and the freeboard amidships on each side."""
    spec, length = vessel.spec, vessel.spec.dimensions.length_bp_m
    found = [Gauge(mark.id, mark.label, "draught", mark.x_m, mark.y_m, mark.zero_z_m) for mark in spec.draught_marks]
    found = found or [
        Gauge("aft", msg("Draught aft"), "draught", 0.0),
        Gauge("midships", msg("Draught amidships"), "draught", length / 2),
        Gauge("forward", msg("Draught forward"), "draught", length),
    ]
    if edge := _deck_edge(vessel, length / 2):
        y, z = edge
        found.append(Gauge("freeboard-port", msg("Freeboard amidships, port"), "freeboard", length / 2, -y, z))
        found.append(Gauge("freeboard-starboard", msg("Freeboard amidships, starboard"), "freeboard", length / 2, y, z))
    return tuple(found)


def weighed(case: Case, readings: Mapping[str, float]) -> Weighing:
    """`readings` are metres by gauge. Raises `InputError` where they cannot be used."""
    read = _by_gauge(case.vessel, readings)
    try:
        return _compared(case, read)
    except Undetermined as unknown:
        raise InputError(msg("The readings cannot be compared with the load. {why}", why=unknown.reason)) from unknown


def as_read(case: Case, criterion: Criterion) -> Criterion:
    """Draughts that were read beyond the load line fail that limit, whatever load was entered."""
    readings, limit = case.condition.readings, criterion.required
    if criterion.id != "limits/load-line" or not (readings and limit):
        return criterion
    try:
        read = _by_gauge(case.vessel, readings.draughts_m) if readings.draughts_m else ()
    except InputError:
        return criterion
    try:
        draught = (criterion.attained or 0.0) + (_fitted(case, read).sinkage_m if read else readings.deeper_m)
    except Undetermined:
        draught = sum(gauge.water_m(metres) for gauge, metres in read) / len(read)
    if round(draught - limit, 6) <= 0 or draught <= (criterion.attained or 0.0):
        return criterion
    return replace(criterion, status="fail", attained=draught, note=BY_THE_READINGS)


def entered_as_unexplained_t(condition: Condition) -> float:
    return sum(weight.total_t for weight in condition.weights if weight.name == UNEXPLAINED.key)


def _by_gauge(vessel: Vessel, readings: Mapping[str, float]) -> tuple[tuple[Gauge, float], ...]:
    known = {gauge.id.casefold(): gauge for gauge in gauges(vessel)}
    if not readings:
        raise InputError(msg("Read at least one draught or freeboard."))
    for name, metres in readings.items():
        if name.casefold() not in known:
            raise InputError(msg('This vessel has no "{id}". {hint}', id=name, hint=nearest(name, known)), place=name)
        if not 0 <= metres <= vessel.spec.dimensions.length_bp_m / 2:
            raise InputError(
                msg("A reading of {value:g} m is not possible. Give it in metres.", value=metres), "", name
            )
    return tuple((known[name.casefold()], metres) for name, metres in readings.items())


@dataclass(frozen=True, slots=True)
class _Fit:
    """The plane through the differences. What the readings cannot show is None, and is taken as calculated."""

    sinkage_m: float
    trim_m: float | None
    slope: float | None
    misfit_m: float


def _fitted(case: Case, read: tuple[tuple[Gauge, float], ...]) -> _Fit:
    length, upright = case.vessel.spec.dimensions.length_bp_m, case.stability.floating.upright
    slope = math.tan(math.radians(case.stability.heel_deg))
    along = np.array([0.5 - gauge.x_m / length for gauge, _ in read])
    across = np.array([gauge.y_m for gauge, _ in read])
    deeper = np.array([g.water_m(metres) - upright.draught_at(g.x_m, length) - g.y_m * slope for g, metres in read])
    columns = {"sinkage": np.ones(len(read))}
    if np.ptp(along) > 0.25:
        columns["trim"] = along
    with_slope = np.column_stack([*columns.values(), across])
    if across.min() < 0 < across.max() and np.linalg.matrix_rank(with_slope) > len(columns):
        columns["slope"] = across
    terms = np.column_stack(list(columns.values()))
    solution = np.linalg.lstsq(terms, deeper, rcond=None)[0]
    found = dict(zip(columns, solution.tolist(), strict=True))
    misfit = float(np.abs(terms @ solution - deeper).max())
    return _Fit(found["sinkage"], found.get("trim"), found.get("slope"), misfit)


def _afloat_at(case: Case, fit: _Fit) -> tuple[float, float, float]:
    """The mass and the moment about the aft perpendicular that float her so, and her tonnes a metre of draught."""
    load, length = case.load, case.vessel.spec.dimensions.length_bp_m

    def draughts(guess: Array) -> Array:
        item = Item("weight", UNEXPLAINED, float(guess[0]), (float(guess[1]), 0.0, load.centre_m[2]))
        upright = float_load(case.vessel, Load((item,), load.water_density_t_m3), case.method).upright
        return np.array([upright.draught_m, upright.trim_m])

    guess = np.array([load.mass_t, load.centre_m[0]])
    nudges = np.diag([1e-3 * load.mass_t, 1e-4 * length])
    wanted = draughts(guess) + np.array([fit.sinkage_m, fit.trim_m or 0.0])
    for _ in range(40):
        here = draughts(guess)
        slopes = np.column_stack([(draughts(guess + nudge) - here) / nudge.sum() for nudge in nudges])
        if np.abs(wanted - here).max() < 2e-5:
            return float(guess[0]), float(guess.prod()), float(np.linalg.inv(slopes)[0, 0])
        step = np.linalg.solve(slopes, wanted - here)
        guess = guess + step * min(1.0, 0.1 * guess[0] / max(abs(step[0]), 1e-12))
    raise Undetermined(msg("No load floats her at those readings."))


def _compared(case: Case, read: tuple[tuple[Gauge, float], ...]) -> Weighing:
    load, length = case.load, case.vessel.spec.dimensions.length_bp_m
    fit = _fitted(case, read)
    mass, moment, tonnes_a_metre = _afloat_at(case, fit)
    excess = mass - load.mass_t
    # An unseen trim or list of a hundredth moves the water by so much where it was read.
    unseen_m = 0.0 if fit.trim_m is not None else 0.01 * abs(np.mean([g.x_m for g, _ in read]) - length / 2)
    unseen_m += 0.0 if fit.slope is not None else 0.01 * abs(np.mean([g.y_m for g, _ in read]))
    uncertainty = float(abs(tonnes_a_metre) * (READING_ERROR_M + fit.misfit_m + unseen_m))
    tolerance = max(TOLERANCE * load.mass_t, uncertainty)
    x = y = None
    if abs(excess) > uncertainty and fit.trim_m is not None:
        x = min(max((moment - load.mass_t * load.centre_m[0]) / excess, 0.0), length)
    if abs(excess) > uncertainty and fit.slope is not None:
        half = max(abs(gauge.y_m) for gauge in gauges(case.vessel))
        y = min(max(mass * max(case.stability.gm_m, 0.0) * fit.slope / excess, -half), half)
    doubts = [*_of_the_weight(excess, uncertainty, tolerance), *_of_the_attitude(case, fit)]
    agrees = msg(
        "The readings agree with the entered load: the difference is {excess:+.2f} t (±{uncertainty:.2f} t).",
        excess=excess,
        uncertainty=uncertainty,
    )
    findings = list(doubts) if abs(excess) > tolerance else [*doubts, _within_tolerance(excess) if doubts else agrees]
    if abs(excess) > tolerance and (x is not None or y is not None):
        findings.insert(1, msg("The difference lies about: {where}.", where=_where(x, y, length)))
    if fit.trim_m is None:
        findings.append(msg("Read her at both ends as well: these readings do not show her trim."))
    added = entered_as_unexplained_t(case.condition)
    correction = _safely_placed(case, excess, x, y) if excess > uncertainty else None
    return Weighing(read, excess, excess + added, uncertainty, tolerance, x, y, bool(doubts), (*findings,), correction)


def _within_tolerance(excess_t: float) -> Message:
    return msg("Her weight is within the tolerance: the difference is {excess:+.2f} t.", excess=excess_t)


def _of_the_weight(excess_t: float, uncertainty_t: float, tolerance_t: float) -> Iterator[Message]:
    values = {"mass": abs(excess_t), "uncertainty": uncertainty_t}
    if excess_t > tolerance_t:
        yield msg(
            "She is {mass:.2f} t (±{uncertainty:.2f} t) heavier than the entered load. Look for water in the bilges "
            "and for what was not entered, and check the density of the water.",
            **values,
        )
    elif excess_t < -tolerance_t:
        yield msg(
            "She is {mass:.2f} t (±{uncertainty:.2f} t) lighter than the entered load. If what is missing lay low, "
            "she is less stable than calculated: sound the tanks, and check the density of the water.",
            **values,
        )


def _of_the_attitude(case: Case, fit: _Fit) -> Iterator[Message]:
    trim, heel = case.stability.floating.upright.trim_m, case.stability.heel_deg
    if fit.trim_m and abs(fit.trim_m) > _TRIM_TOLERANCE * case.vessel.spec.dimensions.length_bp_m:
        real = trim_in_words(trim + fit.trim_m)
        yield msg("Trim as read: {real}; as calculated: {entered}.", real=real, entered=trim_in_words(trim))
    real_heel = math.degrees(math.atan(math.tan(math.radians(heel)) + (fit.slope or 0.0)))
    if abs(real_heel - heel) > _LIST_TOLERANCE_DEG:
        real = heel_in_words(real_heel)
        yield msg("List as read: {real}; as calculated: {entered}.", real=real, entered=heel_in_words(heel))
    if fit.misfit_m > 3 * READING_ERROR_M:
        yield msg("The readings disagree with each other by {gap:.0f} cm. Read them again.", gap=200 * fit.misfit_m)


def _where(x_m: float | None, y_m: float | None, length_m: float) -> tuple[Message, ...]:
    parts = []
    if x_m is not None:
        off = abs(x_m - length_m / 2)
        forward, aft = msg("{off:.1f} m forward of amidships", off=off), msg("{off:.1f} m aft of amidships", off=off)
        parts.append(msg("amidships") if off < 0.05 else forward if x_m > length_m / 2 else aft)
    if y_m is not None:
        starboard, port = msg("{off:.1f} m to starboard", off=y_m), msg("{off:.1f} m to port", off=-y_m)
        parts.append(msg("on the centreline") if abs(y_m) < 0.05 else starboard if y_m > 0 else port)
    return tuple(parts)


def _safely_placed(case: Case, mass_t: float, x_m: float | None, y_m: float | None) -> Weight:
    """Draughts cannot show a height, so it goes above her deck and every cargo deck, and never below G."""
    spec, (lcg, _, kg) = case.vessel.spec, case.load.centre_m
    x = lcg if x_m is None else x_m
    edge = _deck_edge(case.vessel, x)
    z = max([kg, *edge[1:], *(deck.centre_m[2] for deck in spec.decks)]) + _ABOVE_DECK_M
    centre = (round(x, 2), round(y_m or 0.0, 2) + 0.0, round(z, 2))
    mass = math.ceil(100 * mass_t - 0.2) / 100
    return Weight(name=UNEXPLAINED.key, name_pl=UNEXPLAINED.text("pl"), mass_t=mass, centre_m=centre)


def _deck_edge(vessel: Vessel, x_m: float) -> tuple[float, ...]:
    """Its half-breadth and height there; nothing where her data does not say."""
    spec = vessel.spec
    if spec.deck_edge:
        return edge_at_m(spec.deck_edge, x_m)
    breadth, depth = spec.dimensions.breadth_m, spec.dimensions.depth_m
    return (breadth / 2, depth) if breadth and depth else ()
