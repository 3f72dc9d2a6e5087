"""2.6.2 to 2.6.4: faults in her compartments' data, with which no damage criterion can pass."""

import re
from collections.abc import Iterator
from functools import lru_cache

from ....hydro.as_built import as_built
from ....solids import Solid
from ....text import Message, msg
from ....vessel import Vessel
from ....vessel.geometry_spec import Compartment
from ....vessel.missing import needed

# By a compartment's `use`. Foam has what the class society has accepted for it (2.6.4).
PERMEABILITIES = {"stores": 0.60, "accommodation": 0.95, "machinery": 0.85, "vehicles": 0.90, "void": 0.95, "foam": 0.0}
_LEAST_WITHOUT_FOAM = PERMEABILITIES["stores"]
# Data without a `use` can say it only by a compartment's name, in English or in Polish.
_USES_BY_NAME = {
    "foam": r"(?<!no )(?<!without )foam|(?<!bez )piank",
    "stores": "store|magazyn",
    "machinery": "engine|machin|maszyn|siłown",
    "accommodation": "cabin|saloon|accommodation|kabin|kajut|salon",
}
# So much of a tank may lie in a compartment that does not list it, and so much of a compartment outside its tanks.
_OVERLAP = 0.05
_PROBE_M = 0.001


def subdivision_fault(vessel: Vessel, spaces: tuple[tuple[str, bool], ...]) -> Message | None:
    """`spaces` are her compartments, and the mirror images of those whose other side is not described."""
    return _first_fault(as_built(vessel), spaces)


@lru_cache(maxsize=16)
def _first_fault(vessel: Vessel, spaces: tuple[tuple[str, bool], ...]) -> Message | None:
    permeabilities = (fault for each in vessel.spec.compartments for fault in _permeability(vessel, each))
    return next(permeabilities, None) or next(_tanks_left_out(vessel, spaces), None)


def _permeability(vessel: Vessel, compartment: Compartment) -> Iterator[Message]:
    in_tanks_m3 = sum(vessel.tank_tables[tank].capacity_m3 for tank in compartment.tanks)
    if in_tanks_m3 >= (1 - _OVERLAP) * needed(vessel.shapes, "geometry").compartment(compartment.id).volume_m3:
        return  # It is all tank, and is tried both empty and flooded.
    given, names = compartment.permeability, f"{compartment.id} {compartment.name} {compartment.name_pl}".casefold()
    by_name = next((use for use, words in _USES_BY_NAME.items() if re.search(words, names)), None)
    use = compartment.use or by_name
    if use is not None:
        if given < PERMEABILITIES[use] - 1e-9:
            yield msg(
                "{name} has a permeability of {given:.2f}, but HSC 2.6.2 asks {least:.2f} for its use.",
                name=compartment.label,
                given=given,
                least=PERMEABILITIES[use],
            )
    elif given < _LEAST_WITHOUT_FOAM - 1e-9:
        yield msg(
            "{name} has a permeability of {given:.2f}, less than HSC 2.6.2 allows for any space. "
            'If it holds foam that class has accepted, give it use = "foam".',
            name=compartment.label,
            given=given,
        )


def _tanks_left_out(vessel: Vessel, spaces: tuple[tuple[str, bool], ...]) -> Iterator[Message]:
    """A tank that its compartment does not list would neither lose its contents nor keep the sea out."""
    from ....hydro.geometry.flooded_spaces import tanks_in

    shapes, labels = needed(vessel.shapes, "geometry"), {each.id: each.label for each in vessel.spec.compartments}
    for tank in vessel.spec.tanks:
        shape, table = vessel.spaces.tanks.get(tank.id), vessel.tank_tables[tank.id]
        # Of a tank with only a table, nothing is known but its centre.
        solid = shape or Solid.box(
            [at + side * _PROBE_M for at in table.centre_m(table.capacity_m3) for side in (-1, 1)]
        )
        listing = [opened for opened in spaces if tank.id in tanks_in(vessel, (opened,))]
        if shape is None and any(shapes.compartment(*opened).overlaps(solid) for opened in listing):
            continue
        for opened in spaces:
            if opened not in listing and (shapes.compartment(*opened) & solid).volume_m3 > _OVERLAP * solid.volume_m3:
                yield msg(
                    "The tank {tank} lies in {name}, but is not among that compartment's tanks.",
                    tank=tank.label,
                    name=msg("{name} (mirror image)", name=labels[opened[0]]) if opened[1] else labels[opened[0]],
                )
