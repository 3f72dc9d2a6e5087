"""GHS geometry files, in feet with x aft. The hull is a box of 100 x 20 x 10 ft."""

import random

import pytest
from pytest import approx

from loadicomp.files import InputError
from loadicomp.meshes import Placement, read_solid
from loadicomp.vessel.faults import faults
from tests.hulls import hull_vessel
from tests.meshes.test_reading import damaged

FOOT = 0.3048


def shape(name, points, xs=(-100, 0), last="0,0,0"):
    sections = "".join(f"{x},{len(points)}\n" + "".join(f"{point}\n" for point in points) for x in xs)
    return f"*\n{name}\n{len(xs)}\n{sections}{last}\n"


def component(name, shape, side=0, share=1, shift="0,0,0"):
    return f"**\n{name}\n{side}\n{share}\n{shift}\n{shape}\n"


def part(name, *components, kind=1):
    return f"***\n{name}\nSEA WATER\n{kind}\n1.025\n0,0,0\n{len(components)}\n" + "\n".join(components) + "\n"


def ghs(*records):
    return f"BARGE\n\\A comment\nL:100\nP:M\n{''.join(records)}****\n".encode()


HULL = shape("s1", ["0,0", "10,0", "10,10,0,0,DK", "0,10"]) + component("HULL.C", "s1")
CUBE = shape("s2", ["2,1", "6,1", "6,5", "2,5"], (-4, 0))
TANK = CUBE + component("FO.P", "s2", -1, shift="-40,-1,0") + part("FO.P\\Fuel oil", "FO.P", kind=4) + "0\n"
SHIP = ghs(HULL, part("HULL", "HULL.C"), TANK, "*CRT\n1, Vent\n-50,9,12\n")


def read(content, **settings):
    remarks = []
    solid = read_solid(content, "ship.GF", remarks=remarks, **settings)
    return solid.volume_m3 / FOOT**3, [each / FOOT for each in solid.bounds_m], [str(each.cause) for each in remarks]


def test_the_hull_is_in_feet_whatever_the_other_meshes_are_in():
    in_millimetres = Placement(((0, 0.001, 0), (0.001, 0, 0), (0, 0, 0.001)), (5 * FOOT, 0, 0), True)
    assert read(SHIP) == (approx(20_000), approx([0, 100, -10, 10, 0, 10]), [])
    assert read(SHIP, placement=in_millimetres)[1] == approx([5, 105, -10, 10, 0, 10])


def test_a_tank_is_mirrored_to_port_and_then_shifted():
    assert read(SHIP, part="fo.p") == (approx(64), approx([40, 44, -7, -3, 1, 5]), [])


def test_a_vessel_takes_hull_and_tanks_from_one_file():
    tanks = [{"id": "fuel", "mesh": "ship.gf", "part": "FO.P", "density_t_m3": 0.85}]
    vessel = hull_vessel(
        geometry={"hull": "ship.gf"},
        files={"ship.gf": SHIP},
        tanks=tanks,
        dimensions={"length_bp_m": 30.48, "length_hull_m": 30.48},
    )
    assert (vessel.tank_tables["fuel"].capacity_m3, faults(vessel)) == (approx(64 * FOOT**3), ())
    with pytest.raises(InputError, match='no part "fuel"'):
        hull_vessel(files={"ship.gf": SHIP}, tanks=[{"id": "fuel", "mesh": "ship.gf", "density_t_m3": 0.85}])


def test_components_are_added_and_deducted():
    skegs = shape("s3", ["4,-2", "5,-2", "5,0", "4,0", "4,-2"], (-10, 0)) + component("SKEG.C", "s3")
    well = CUBE + component("WELL.S", "s2", 1, -1, "-20,0,0")
    content = ghs(HULL, skegs, well, part("HULL", "HULL.C", "SKEG.C", "WELL.S"))
    assert read(content) == (approx(20_000 + 2 * 20 - 64), approx([0, 100, -10, 10, -2, 10]), [])


def test_a_ring_may_begin_anywhere_and_run_either_way():
    rings = "*\ns1\n2\n-10,4\n2,0\n6,0\n6,4\n2,4\n0,5\n6,4\n6,2\n6,0\n2,0\n2,4\n"
    assert read(ghs(rings, component("A.S", "s1", 1), part("HULL", "A.S")))[0] == approx(160)


def test_whole_sections_of_a_symmetrical_hull_are_joined_keel_to_keel():
    """A box, and a V whose lower port corner is nowhere near the box's: the area runs from 200 to 100 ft²."""
    rings = "*\ns1\n3\n-20,1\n0,10\n-10,3\n10,10\n-10,10\n0,0\n0,5\n-4,0\n10,0\n10,10\n-10,10\n-10,0\n"
    assert read(ghs(rings, component("HULL", "s1", 1), part("HULL", "HULL")))[0] == approx(1500 + 1000 / 3)


def test_what_is_not_taken_as_ghs_takes_it_is_said():
    plated = shape("s1", ["0,0", "10,0", "10,10"], last="0.03,0.03,0\nPROP,1\n0,0,0,0,0,0,0,0,0,0") + component(
        "HULL.C", "s1"
    )
    grid = CUBE + component("GRID.S", "s2", 1, 0.3, "0,0,-9")
    volume, _, said = read(ghs(plated, grid, part("HULL", "HULL.C", "GRID.S")))
    assert (
        volume == approx(20_000)
        and "table of properties" in said[0]
        and "0.3 times in GHS, and was left out" in said[1]
    )


@pytest.mark.parametrize(
    ("content", "said"),
    [
        (SHIP[:-6], "cut short"),
        (b"solid hull", "not a GHS geometry file"),
        (SHIP.replace(b"10,0\n", b"10,O\n", 1), 'line 10: Numbers are needed here (2), not "10,O"'),
        (SHIP.replace(b"-100,4", b"100,4"), "line 13: Each section must lie aft"),
        (SHIP.replace(b"s1\n2\n", b"s1\n3\n"), "line 18"),
        (SHIP.replace(b"\n0,4\n0,0", b"\n0,3\n0,0"), "line 17: This shape has more lines"),
        (SHIP.replace(b"1\nHULL.C", b"1\nHULL.S"), '"HULL.S" is not given before this line'),
        (ghs(HULL, part("HULL", *["HULL.C"] * 101)), "100 components, not 101"),
        (bytes(16 * 2**20 + 1), "16 MB"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_refusals(content, said):
    with pytest.raises(InputError) as refusal:
        read(content)
    assert str(refusal.value).startswith("ship.GF") and said in str(refusal.value)


@pytest.mark.filterwarnings("error")
def test_a_damaged_file_is_refused_or_gives_a_solid():
    chance, outcomes = random.Random(1), set()
    for _ in range(300):
        try:
            outcomes.add(read(damaged(SHIP, chance), part=chance.choice([None, "FO.P"]))[0] > 0)
        except InputError as refusal:
            outcomes.add(refusal.file)
    assert outcomes == {True, "ship.GF"}
