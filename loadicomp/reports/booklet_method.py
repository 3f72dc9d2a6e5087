"""How the master works out a condition by hand, with one of her own as the example."""

import math

from ..assessment import Assessment, wording
from ..assessment.wording import quantity
from ..commission.booklet import Booklet
from ..text import Message, msg
from .document import Cell, Document
from .evidence import add_weights
from .rows import numbers

_STEPS = (
    msg(
        "List every mass aboard with its centre, taking liquids and cargo from the tables by sounding. "
        "Their sum is the displacement Δ; the sums of their moments, divided by Δ, are LCG, TCG and KG."
    ),
    msg(
        "Sum the free-surface moments, each a tank's inertia times its liquid's density, and divide by Δ. "
        "This is the free-surface correction."
    ),
    msg(
        "In water of another density, enter the tables with Δ times the tables' density over the water's. "
        "Interpolate between rows and between trims, and never go beyond the tables."
    ),
    msg(
        "In the hydrostatics, find the trim at which LCB − LCG + (KG − KB)·trim/L is zero; with one trim only, "
        "the trim changes by Δ·(LCB − LCG)/(100·MCT), about LCF. Read the draught and KM. "
        "GM is KM less KG and the correction."
    ),
    msg(
        "Read KN at each heel θ. GZ = KN − (KG + correction)·sin θ − |TCG|·cos θ, toward the list. "
        "The curve ends at the least angle of immersion of an opening that is not shut."
    ),
    msg(
        "Check the draught and the other limits, and each criterion as it is worked in the standard conditions. "
        "Damage stability cannot be worked from these tables: use the limit curves or the loading computer."
    ),
)
_EXAMPLE_HEELS_DEG = (10, 20, 30, 40, 50, 60)


def add_method(document: Document, booklet: Booklet) -> None:
    for number, step in enumerate(_STEPS, 1):
        document.add(document.text(Message("{number}. {title}", {"number": number, "title": step})))
    # With the liquids' real shift, the correction is not in proportion to sin θ.
    usable = [each for each in booklet.conditions if each.curve() and each.load.free_surface_method != "shift"]
    if usable:
        _add_example(document, max(usable, key=lambda each: (each.verdict == "pass", each.load.free_surface_moment_tm)))


def _add_example(document: Document, example: Assessment) -> None:
    load, flotation, curve = example.load, example.flotation, example.curve()
    if flotation is None or curve is None:
        return
    document.heading(msg("Example: {name}", name=example.condition))
    add_weights(document, load)
    upright, (_, tcg, kg), correction = flotation.upright, load.centre_m, load.free_surface_correction_m
    figures = [
        (msg("Free-surface correction"), quantity(correction, "m")),
        (msg("Trim"), wording.trim_in_words(upright.trim_m)),
        (msg("Draught amidships"), quantity(upright.draught_m, "m")),
        *(
            (Message(name), quantity(value, "m"))
            for name, value in (("LCB", upright.lcb_m), ("KB", upright.kb_m), ("KM", upright.kmt_m))
        ),
        (msg("Metacentric height GM"), quantity(flotation.gm_m, "m")),
    ]
    rows: list[list[Cell]] = []
    for heel in _EXAMPLE_HEELS_DEG:
        if heel in curve.heels_deg:
            gz = curve.gz_m[curve.heels_deg.index(heel)]
            high, across = (kg + correction) * math.sin(math.radians(heel)), abs(tcg) * math.cos(math.radians(heel))
            rows.append([f"{heel}°", *numbers(gz + high + across, high, across, gz)])
    headers = ("θ", "KN, m", msg("(KG + correction)·sin θ"), "|TCG|·cos θ", "GZ, m")
    document.add(
        document.table((), figures, (3, 2), right=[1]), document.table(headers, rows, (1, 2, 3, 2, 2), right=range(5))
    )
