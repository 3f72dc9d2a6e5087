"""The rows of a result's tables, the same on paper, in the terminal and in the window."""

from ..assessment import wording
from ..loading import Load
from ..rules.criterion import Criterion
from ..text import Message, msg

CRITERION_HEADERS = (msg("Criterion"), msg("Attained"), msg("Required"), msg("Result"), msg("Rule"))
WEIGHT_HEADERS = (msg("Item"), msg("Mass, t"), "x, m", "y, m", "z, m", msg("Free surface, t·m"))
HEELS_DEG = (0, 5, 10, 15, 20, 25, 30, 35, 40, 50, 60, 70, 80, 90)


def numbers(*values: float | None) -> list[Message]:
    return [wording.quantity(value, "", 3) for value in values]


def criterion_row(criterion: Criterion) -> list[Message]:
    parts = (wording.attained, wording.required, wording.status_in_words, wording.source)
    return [criterion.title, *(part(criterion) for part in parts)]


def weight_rows(load: Load) -> list[list[Message]]:
    return [[item.label, *numbers(item.mass_t, *item.centre_m, item.free_surface_moment_tm)] for item in load.items]


def summed_weight_rows(load: Load) -> list[list[Message | str]]:
    """With the number of pieces after each name, and the displacement last."""
    rows: list[list[Message | str]] = [
        [name, str(item.count or ""), *figures]
        for item, (name, *figures) in zip(load.items, weight_rows(load), strict=True)
    ]
    return [*rows, [msg("Displacement"), "", *numbers(load.mass_t, *load.centre_m, load.free_surface_moment_tm)]]


def axes_note(load: Load) -> Message:
    return msg(
        "x is forward of the aft perpendicular, y to starboard, z above the baseline. Free surfaces: {method}.",
        method=wording.FREE_SURFACE_METHODS[load.free_surface_method],
    )
