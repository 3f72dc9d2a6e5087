"""Each limit of Torremolinos chapter III, by hand and from both sides of it."""

import math

import numpy as np
import pytest
from pytest import approx
from scipy.integrate import quad
from scipy.optimize import brentq

from loadicomp import InputError
from loadicomp.solids import Solid
from tests.boxes import KG, MASS, box, box_kn, box_tank, check, csv, sine_boat
from tests.rules.prs_hsc.craft import stl
from tests.rules.test_is_code import BOTH_SIDES, VENT, pressure_for, straight

# The box is 20 m long, so her usual power is 0.6·20² = 240 kW.
BEAM = {"beam_trawler": True, "engine_power_kw": 240}
HATCH = {"id": "hatch", "closing": "weathertight", "fish_hatch": True}
HOLD = {"holds": [{"id": "hold", "table": "hold.csv"}], "files": {"hold.csv": box_tank(4, 4, 3)}}
WELL = {"length_m": 8, "breadth_m": 6, "bulwark_m": 0.5, "centre_m": [10, 0, 3]}


def rules(**parameters):
    return {"torremolinos": parameters}


def found(vessel, name, **condition):
    return check(vessel, **condition).criterion(f"torremolinos/{name}")


def outcome(criterion):
    return criterion.attained, criterion.status


@BOTH_SIDES
@pytest.mark.parametrize(("kind", "more"), [({}, 1), (BEAM, 1.2)])
@pytest.mark.parametrize(
    ("name", "start", "stop", "limit"),
    [("area-30", 0, 30, 0.055), ("area-40", 0, 40, 0.09), ("area-30-40", 30, 40, 0.03)],
)
def test_areas(name, start, stop, limit, kind, more, share, status):
    unit_area = 80 / 180 * (math.cos(math.pi * start / 80) - math.cos(math.pi * stop / 80))
    vessel = sine_boat(share * more * limit / unit_area, 80, rules=rules(**kind))
    assert outcome(found(vessel, name)) == (approx(share * more * limit, rel=1e-4), status)


@BOTH_SIDES
@pytest.mark.parametrize(("kind", "limit"), [({}, 0.2), (BEAM, 0.24)])
def test_gz_30(kind, limit, share, status):
    vessel = sine_boat(share * limit / math.sin(math.pi * 30 / 50), 50, rules=rules(**kind))
    assert outcome(found(vessel, "gz-30")) == (approx(share * limit, rel=1e-4), status)


@pytest.mark.parametrize("kind", [{}, BEAM])
@pytest.mark.parametrize(("angle", "status"), [(25.25, "pass"), (24.75, "fail")])
def test_max_gz_angle(angle, status, kind):
    assert outcome(found(sine_boat(0.3, 2 * angle, rules=rules(**kind)), "max-gz-angle")) == (
        approx(angle, 1e-3),
        status,
    )


@BOTH_SIDES
@pytest.mark.parametrize(
    ("kind", "limit"), [({}, 0.35), ({"single_deck": False}, 0.15), (BEAM, 0.5), (BEAM | {"single_deck": False}, 0.5)]
)
def test_gm(kind, limit, share, status):
    assert outcome(found(straight(share * limit, rules=rules(**kind)), "gm")) == (approx(share * limit), status)


@BOTH_SIDES
@pytest.mark.parametrize("change", [{"required": 0.1}, {"waived": True}])
def test_no_approval_goes_under_the_least_gm(change, share, status):
    vessel = straight(
        share * 0.15, rules=rules(), approvals=[{"criterion": "torremolinos/gm", "reference": "L", **change}]
    )
    assert found(vessel, "least-gm").status == status


@pytest.mark.parametrize(
    ("length", "power", "factor"),
    [(30, 400, 1), (30, 810, 1.5), (35, 1470, 2), (36, 1684.8, 2), (37, 1916.6, 2), (40, 2240, 2)],
)
def test_a_beam_trawlers_power(length, power, factor):
    result = check(box(rules=rules(beam_trawler=True, engine_power_kw=power), dimensions={"length_hull_m": length}))
    names = ("area-30", "area-40", "area-30-40", "gz-30", "gm")
    required = [result.criterion(f"torremolinos/{name}").required for name in names]
    assert required == approx([factor * limit for limit in (0.066, 0.108, 0.036, 0.24, 0.5)])


def test_a_beam_trawler_without_her_power_cannot_pass():
    tender, stiff = (found(straight(gm, rules=rules(beam_trawler=True)), "gm") for gm in (0.49, 2))
    assert (tender.status, stiff.status) == ("fail", "not-evaluated")
    assert "engine_power_kw" in str(stiff.note)
    with pytest.raises(InputError, match="beam_trawler"):
        box(rules=rules(engine_power_kw=500))


@pytest.mark.parametrize(("angle", "status"), [(20.1, "pass"), (19.9, "fail")])
def test_hatch_angle(angle, status):
    vessel = straight(0.4, rules=rules(), openings=[HATCH], angles={"hatch": angle}, **HOLD)
    assert outcome(found(vessel, "hatch-angle", operation="hauling")) == (approx(angle), status)
    assert "torremolinos/hatch-angle" not in [each.id for each in check(vessel).criteria]


def test_a_hold_without_its_hatch_is_not_evaluated():
    assert found(box(rules=rules(), **HOLD), "hatch-angle", operation="hauling").status == "not-evaluated"


@pytest.mark.parametrize("inertia", [True, False])
@pytest.mark.parametrize(("spare", "status"), [(0.001, "not-applicable"), (-0.001, "fail")])
def test_a_low_hatch_is_excused_only_if_she_stands_the_flooded_hold(spare, status, inertia):
    # A hold 2 m long and deep across her whole beam. A mere film is worst: all the free surface,
    # 1.025·2·6³/12 = 36.9 t·m, with no weight low down. Her curve is left ample, so that GM decides.
    kg = 2.75 - 36.9 / MASS - 0.35 - spare
    bare = csv(["sounding_m", "volume_m3", "x_m", "y_m", "z_m"], [[h, 12 * h, 10, 0, h / 2] for h in (0, 1, 2)])
    vessel = box(
        gz=lambda heel: math.radians(heel),
        rules=rules(),
        lightship={"centre_m": [10, 0, kg]},
        openings=[HATCH],
        angles={"hatch": 15},
        holds=HOLD["holds"],
        files={"hold.csv": box_tank(2, 6, 2) if inertia else bare},
    )
    assert found(vessel, "hatch-angle", operation="hauling").status == status


def test_the_hatch_does_not_end_the_curve_but_a_door_does():
    openings = [HATCH, {"id": "door", "closing": "weathertight"}]
    vessel = straight(1.0, rules=rules(), openings=openings, angles={"hatch": 22, "door": 35}, **HOLD)
    for keys, end in (
        ({"operation": "hauling"}, 40),
        ({"operation": "hauling", "open": ["door"]}, 35),
        ({"open": ["hatch"]}, 22),
    ):
        assert found(vessel, "area-40", **keys).attained == approx(math.radians(end) ** 2 / 2, rel=1e-4)


@BOTH_SIDES
def test_wind_heel(share, status):
    given = rules(wind_pressure_pa=pressure_for(0.5 * math.radians(16 / share)))
    assert outcome(found(straight(0.5, rules=given), "wind-heel")) == (approx(16 / share, abs=0.01), status)


@pytest.mark.parametrize(("flooding", "status"), [(28.1, "pass"), (27.9, "fail")])
def test_weather(flooding, status):
    # A steady heel of 4°, the gust's 6°, a roll of 20°: area a is 22° wide, and so must area b be.
    given = rules(wind_pressure_pa=pressure_for(0.5 * math.radians(4)), roll_amplitude_deg=20)
    vessel = straight(0.5, rules=given, openings=VENT, angles={"vent": flooding})
    assert outcome(found(vessel, "weather")) == (approx(((flooding - 6) / 22) ** 2, rel=1e-3), status)


def water_lever(heel_deg, kg=KG, strips=4000):
    """By strips across the well, under a level surface through the top of the low bulwark."""
    heel, y = math.radians(heel_deg), 6 * (np.arange(strips) + 0.5) / strips - 3
    depth = np.maximum(0.5 - (3 - y) * math.tan(heel), 0)
    arm = y * math.cos(heel) + (3 + depth / 2 - kg) * math.sin(heel)
    return 1.025 * 8 * 6 / strips * float(depth @ arm) / MASS


def areas(stop_deg, factor=1.0):
    """The box at half her depth turns about her centre, so the bulwark's top goes under at atan(2/3)."""
    under = math.degrees(math.atan(2 / 3))

    def left(heel):
        return box_kn(1.5, heel) - KG * math.sin(math.radians(heel)) - factor * water_lever(heel) * (heel < under)

    rest = brentq(left, 0.5, 20)
    a, b = (
        quad(left, 0, rest, epsabs=1e-6)[0],
        quad(left, rest, stop_deg, points=[min(under, stop_deg)], epsabs=1e-6)[0],
    )
    return math.radians(-a), math.radians(b)


@pytest.mark.parametrize("factor", [1, 1.5])
def test_water_on_deck_on_a_box(factor):
    given = rules(deck_wells=[WELL], water_on_deck_factor=factor)
    hull = {"geometry": {"hull": "hull.stl"}, "files": {"hull.stl": stl(Solid.box((0, 20, -3, 3, 0, 3)))}}
    criterion = found(box(rules=given, tables=None, **hull), "water-on-deck")
    steps, (a, b) = {step.key: step.value for step in criterion.working}, areas(40, factor)
    assert (steps["water_t"], steps["bulwark_deg"]) == approx((24.6, 33.69), abs=0.02)
    assert (steps["area_a_m_rad"], steps["area_b_m_rad"], criterion.attained) == approx((a, b, b / a), rel=3e-3)
    # Tables cannot show that the bulwark goes under so late, so there the water stays.
    assert 0.95 * b / a < found(box(rules=given), "water-on-deck").attained < b / a


@pytest.mark.parametrize(("past", "status"), [(0.1, "pass"), (-0.1, "fail")])
def test_water_on_deck_at_its_limit(past, status):
    flooding = brentq(lambda stop: np.subtract(*areas(stop)), 10, 30, xtol=1e-3) + past
    vessel = box(rules=rules(deck_wells=[WELL]), openings=VENT, angles={"vent": flooding})
    assert found(vessel, "water-on-deck").status == status


def test_a_factor_under_1_needs_her_freeboard():
    def ratio(factor, deck_edge):
        given = rules(deck_wells=[WELL | {"centre_m": [10, 0, 2]}], water_on_deck_factor=factor)
        low = {"deck_edge": {"points_m": [[0, 3, 2], [20, 3, 2]]}, "lightship": {"centre_m": [10, 0, 2.6]}}
        return found(box(rules=given, angles={"deck-edge": deck_edge}, **low), "water-on-deck").attained

    assert ratio(0.8, 19.9) == ratio(1, 19.9) < ratio(0.8, 20.1)


def test_wells_that_are_not_given_are_warned_of():
    warned = [
        any("water on deck" in str(line) for line in check(box(rules=each)).warnings)
        for each in (rules(), rules(deck_wells=[]))
    ]
    assert warned == [True, False]


@pytest.mark.parametrize("factor", [0.5, 2])
def test_icing(factor):
    icing = {"rule": "torremolinos", "factor": factor, "decks": [{"area_m2": 100, "centre_m": [10, 0, 3]}]}
    ice = check(box(rules=rules(), icing=icing), icing="rule").load.mass_of("ice")
    assert ice == approx(factor * (0.030 * 100 + 2 * 0.0075 * 30 * 1.05))


@pytest.mark.parametrize(("length", "persons", "needed"), [(100, 100, True), (99.9, 100, False), (100, 99, False)])
def test_a_factory_ship_needs_her_subdivision_approved(length, persons, needed):
    vessel = box(
        rules=rules(), dimensions={"length_bp_m": length}, person_places=[{"id": "mess", "centre_m": [10, 0, 2]}]
    )
    statuses = [each.status for each in check(vessel, persons={"mess": persons}).criteria if "subdivision" in each.id]
    assert statuses == ["not-evaluated"] * needed


@pytest.mark.parametrize(
    ("keys", "needed"),
    [
        ({"dimensions": {"length_bp_m": 98, "length_waterline_m": 104.2}, "limits": {"max_persons": 100}}, True),
        ({"dimensions": {"length_bp_m": 98, "length_waterline_m": 104.1}, "limits": {"max_persons": 100}}, False),
        ({"dimensions": {"length_bp_m": 100}, "limits": {"max_persons": 99}}, False),
    ],
)
def test_subdivision_goes_by_the_conventions_length_and_the_persons_that_she_may_carry(keys, needed):
    assert any("subdivision" in each.id for each in check(box(rules=rules(), **keys)).criteria) == needed


@pytest.mark.parametrize(("z_m", "is_judged"), [(2.86, True), (2.84, False)])
def test_a_well_under_her_deck_is_not_evaluated(z_m, is_judged):
    vessel = box(rules=rules(deck_wells=[{**WELL, "centre_m": [10, 0, z_m]}]))
    assert (found(vessel, "water-on-deck").status != "not-evaluated") == is_judged


@pytest.mark.parametrize(
    "keys", [{"wind_pressure_pa": 51.4}, {"roll_amplitude_deg": 2}, {"deck_wells": [{**WELL, "bulwark_m": 0.012}]}]
)
def test_a_figure_in_another_unit_gives_no_pass(keys):
    assert next(iter(keys)) in str(check(box(rules=rules(**keys))).criterion("limits/data").note)
