"""Entries that are possible but unlikely: most often a number in the wrong unit, or measured from the wrong place."""

from collections.abc import Iterator
from itertools import pairwise

from ..files.models import Point
from ..loading import Condition
from ..loading.condition import find
from ..loading.summing import entries
from ..loading.weights import weight_label
from ..text import Message, msg
from ..vessel import Vessel, VesselSpec

# Tonnes typed where kilograms were asked for come to less than this share of her lightship, within these bounds.
_TRIFLE, _LEAST_TRIFLE_KG, _GREATEST_TRIFLE_KG = 0.0005, 10.0, 20.0
_LIGHTEST_BOX_KG, _HEAVIEST_BOX_KG, _TIMES_THE_USUAL = 1.0, 100.0, 3.0
_LEAST_SOUNDING_M, _LEAST_LITRES, _LEAST_ICE_CM = 0.01, 2.0, 0.1
# Gear may overhang her by this share of her length or breadth.
_OVERHANG = 0.2


def unlikely_entries(vessel: Vessel, condition: Condition) -> Iterator[Message]:
    spec = vessel.spec
    trifle_kg = min(max(1000 * _TRIFLE * spec.lightship.present_mass_t, _LEAST_TRIFLE_KG), _GREATEST_TRIFLE_KG)
    yield from _of_cargo(spec, condition, trifle_kg)
    for boom, hanging in entries(spec.booms, condition.booms, "booms"):
        yield from _if_a_trifle(boom.label, hanging.load_t, trifle_kg)
    for number, weight in enumerate(condition.weights, 1):
        name = weight_label(weight, number)
        yield from _if_a_trifle(name, weight.total_t, _LEAST_TRIFLE_KG)
        if weight.total_t and _outside(spec, weight.centre_m):
            yield msg("{name} lies outside the vessel. Check where it is.", name=name)
    for tank, filling in entries(spec.tanks, condition.tanks, "tanks"):
        if 0 < (filling.sounding_m or 0) < _LEAST_SOUNDING_M or 0 < (filling.litres or 0) < _LEAST_LITRES:
            yield msg("{name}: only a few drops? Check the number and its unit.", name=tank.label)
    if condition.ice and any(0 < thickness < _LEAST_ICE_CM for _, thickness in condition.ice):
        yield msg("Less than a millimetre of ice? Give its thickness in centimetres.")


def _of_cargo(spec: VesselSpec, condition: Condition, trifle_kg: float) -> Iterator[Message]:
    for entry in condition.cargo:
        kind = find(spec.cargoes, entry.kind, "cargo")
        usual = kind.box_mass_kg
        yield from _if_a_trifle(kind.label, entry.mass_t or 0.0, min(trifle_kg, usual or trifle_kg))
        least = usual / _TIMES_THE_USUAL if usual else _LIGHTEST_BOX_KG
        most = usual * _TIMES_THE_USUAL if usual else _HEAVIEST_BOX_KG if kind.catch else float("inf")
        if entry.boxes and entry.box_mass_kg and not least <= entry.box_mass_kg <= most:
            yield msg("{name}: {mass:g} kg each? Check the mass of one.", name=kind.label, mass=entry.box_mass_kg)


def _if_a_trifle(name: Message, mass_t: float, trifle_kg: float) -> Iterator[Message]:
    if 0 < (mass_kg := round(1000 * mass_t, 6)) < trifle_kg:
        yield msg("{name}: only {mass:g} kg? Check the number and its unit.", name=name, mass=mass_kg)


def _outside(spec: VesselSpec, point_m: Point) -> bool:
    (x, y, z), size = point_m, spec.dimensions
    length = size.length_bp_m
    breadth = size.breadth_m or size.breadth_waterline_m or length / 2
    profile = spec.windage.profile_m if spec.windage and spec.windage.profile_m else ()
    top = max([height for _, height in profile] + [boom.head_m[2] for boom in spec.booms]) if profile else length
    edges = pairwise((*profile, *profile[:1]))
    heights = [z0 + (z1 - z0) * (x - x0) / (x1 - x0) for (x0, z0), (x1, z1) in edges if (x0 < x) != (x1 < x)]
    # A profile that was drawn only above the water says nothing of her bottom.
    bottom = min(heights) if heights and min(height for _, height in profile) <= 0 else 0.0
    within = abs(x - length / 2) <= (0.5 + _OVERHANG) * length and abs(y) <= (0.5 + _OVERHANG) * breadth
    return not (within and bottom <= z <= top + _OVERHANG * length)
