"""The tables of tanks and holds: volumes, centres and free surfaces that a real space could have."""

from collections.abc import Iterator

import numpy as np
from numpy.typing import NDArray

from ..text import Message, msg
from ..vessel.dimensions import envelope_m
from ..vessel.soundings import COLUMNS, Soundings
from ..vessel.spec import Dimensions
from ..vessel.tables import Array
from .blocks import out_of_line
from .finding import DataFinding, Severity
from .slips import ends, suspects
from .stretches import rounding

# The least that she weighs, in tonnes for each cubic metre of L·B·D.
_LEAST_BLOCK = 0.1
_Fault = tuple[Severity, int, str, Message]


def space_findings(table: Soundings, file: str, liquid: bool, size: Dimensions) -> list[DataFinding]:
    rows = table.rows
    wet = np.flatnonzero(rows[:, 1] > 0)
    with np.errstate(all="ignore"):
        outside = [*_outside_the_vessel(rows, wet, size)]
        faults = [*outside] or [*_slips(rows, wet)] or [*_centres(rows, wet)]
        faults += _free_surface(rows, size) if liquid or rows[:, 5].any() else ()
    return [
        DataFinding(severity, "place" if outside else "space", cause, file, table.lines[row], column)
        for severity, row, column, cause in faults
    ]


def _outside_the_vessel(rows: Array, wet: NDArray[np.intp], size: Dimensions) -> Iterator[_Fault]:
    envelope = envelope_m(size)
    bounds = {2: envelope[:2], 3: envelope[2:4], 4: envelope[4:]}
    if np.ptp(rows[:, 0]) > envelope[5]:
        cause = msg("A depth of {found:g} m is more than the vessel has. Is it in metres?", found=float(rows[-1, 0]))
        yield "error", len(rows) - 1, "sounding_m", cause
    for column, (least, most) in bounds.items():
        outside = wet[(rows[wet, column] < least) | (rows[wet, column] > most)]
        if len(outside):
            cause = msg("A centre at {found:g} m is outside the vessel.", found=float(rows[outside[0], column]))
            yield "error", int(outside[0]), COLUMNS[column], cause


def _slips(rows: Array, wet: NDArray[np.intp]) -> Iterator[_Fault]:
    """A tank may narrow to a trunk at its top, or to a well at its bottom, so its end rows prove little."""
    soundings, volumes = rows[wet, 0], rows[wet, 1]
    sizes = suspects(soundings, rows[wet][:, [1, 5]])
    centres = suspects(soundings, rows[wet, 2:5])
    # In a small tank, the last digit of a volume or of its sounding is a fair share of the whole.
    grain = 4 * (min(rounding(volumes), 0.005) + 0.0005 * (np.diff(rows[:, 1]) / np.diff(rows[:, 0])).max())
    least = np.array([0.01 * volumes[-1] + grain, 0.1 * rows[:, 5].max() + 4 * min(rounding(rows[:, 5]), 0.005)])
    at_end = ends(len(wet))
    for found, wrong, columns in (
        (sizes, sizes.clear_of(least, 8) & ~at_end, (1, 5)),
        (
            centres,
            centres.clear_of(np.where(at_end, 0.25, 0.05), 8) & (volumes > 0.05 * volumes[-1])[:, None],
            (2, 3, 4),
        ),
    ):
        for place, index in np.argwhere(wrong).tolist():
            row, column = int(wet[place]), columns[index]
            around = rows[row - 1 : row + 2 : 2, column]
            # The surface leaps where the tank's side steps in or out.
            steps = column == 5 and around.min() <= rows[row, column] <= around.max()
            cause = out_of_line(rows[row, column], found.error[place, index])
            yield "warning" if steps else "error", row, COLUMNS[column], cause


def _centres(rows: Array, wet: NDArray[np.intp]) -> Iterator[_Fault]:
    """Each layer lies on the last, so the centre rises, and by less than the whole depth."""
    heights = rows[wet, 4]
    falling = np.flatnonzero(np.diff(heights) < -0.011)
    if len(falling):
        yield "error", int(wet[falling[0] + 1]), "z_m", msg("The centre must rise as the space fills.")
    elif np.ptp(heights) > np.ptp(rows[:, 0]) + 0.05:
        yield "error", int(wet[-1]), "z_m", msg("The centre rises by more than the sounding does.")
    if rows[0, 1] == 0 and not rows[0, 2:5].any() and np.abs(rows[wet[0], 2:5]).max() > 1:
        cause = msg("The empty row's centre is 0, 0, 0, which draws small fillings toward it. Give the bottom's.")
        yield "warning", 0, "x_m", cause


def _free_surface(rows: Array, size: Dimensions) -> Iterator[_Fault]:
    volumes, inertias = rows[:, 1], rows[:, 5]
    area = float((np.diff(volumes) / np.diff(rows[:, 0])).max())
    greatest = int(inertias.argmax())
    # A booklet prints 0 for a day tank. It is let pass where a square of that area would take under 1 mm from GM.
    length = size.length_bp_m
    light_t = _LEAST_BLOCK * length * (size.breadth_m or length / 4) * (size.depth_m or length / 10)
    levels = np.linspace(rows[0, 0], rows[-1, 0], 3)  # By halves, as its volumes may be printed to one digit too.
    broader_half = (np.diff(np.interp(levels, rows[:, 0], volumes)) / np.diff(levels)).max()
    too_little: Severity = "error" if broader_half**2 / 12 > 0.001 * light_t else "warning"
    if not inertias.any():
        yield too_little, 0, "inertia_m4", msg("The inertia is 0 throughout: this tank would have no free surface.")
    elif size.breadth_m and inertias[greatest] > area * size.breadth_m**2 / 4:
        cause = msg("No surface of {area:.1f} m² within her breadth has so much inertia.", area=area)
        yield "error", greatest, "inertia_m4", cause
    elif inertias[greatest] < area**3 / (12 * size.length_bp_m**2) / 2:
        cause = msg("No surface of {area:.1f} m² within her length has so little inertia.", area=area)
        yield too_little, greatest, "inertia_m4", cause
    elif inertias[-1] == 0 and inertias[-2] > inertias[greatest] / 2 and volumes[-2] < 0.97 * volumes[-1]:
        cause = msg(
            "The inertia falls to 0 here, so it is too small from {percent:.0f} % up. Repeat that of the row before.",
            percent=float(100 * volumes[-2] / volumes[-1]),
        )
        yield "warning", len(rows) - 1, "inertia_m4", cause
