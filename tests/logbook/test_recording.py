import sqlite3
from contextlib import closing
from datetime import date

import pytest

from loadicomp import InputError, assess, load_condition, load_vessel
from loadicomp.logbook import Logbook, Period, prepare, read_period
from loadicomp.logbook.opening import open_entry
from loadicomp.logbook.review import review
from loadicomp.logbook.verification import verify
from loadicomp.text import msg, sentences
from loadicomp.version import VERSION
from loadicomp.vessel import standard_conditions
from tests.boxes import box, condition, weight
from tests.logs import SAFE, UNSAFE, daily, failing, passing, said, the_box


def test_what_an_entry_holds(log):
    entry = log.entry(3)
    assert (entry.number, entry.time_utc, entry.offset_min) == (3, "2026-05-03T04:30:00Z", 120)
    assert entry.when == "2026-05-03 06:30 UTC+02:00"
    assert (entry.master, entry.port, entry.destination, entry.persons) == ("Skipper", "Hel", "Ustka", 3)
    assert (entry.program, entry.vessel_data) == (f"Loadicomp {VERSION}", the_box().fingerprint)
    details, result = log.details(entry), failing().assessment
    assert details.condition == UNSAFE
    assert (details.assessment.criteria, details.assessment.load) == (result.criteria, result.load)
    assert details.assessment.curve().gz_m == pytest.approx(result.curve().gz_m, abs=1e-6)
    assert [(each.id, each.confirmed) for each in details.closures] == [("opening/hatch", True)]
    assert [(each.id, each.draught_m) for each in details.observed.readings] == [("midships", 1.76)]
    assert entry.unexplained_kg == pytest.approx(1000 * (1.76 * 123 - 204.5), abs=5)
    assert entry.noted("draughts-differ")


def test_closures_are_not_confirmed_unless_the_master_says_so(log):
    assert [each.confirmed for each in log.details(log.entry(1)).closures] == [False]


def test_damage_cases_are_recorded_whole():
    vessel = load_vessel("crew-boat")
    draft = prepare(vessel, load_condition(standard_conditions(vessel)["departure"]))
    log = Logbook()
    entry = log.record(draft, said(reason="Trial")).entry
    stored, cases = log.details(entry).assessment, draft.assessment.damage
    assert stored.complete and len(cases) > 3
    assert [(each.id, each.heel_deg, each.criteria) for each in stored.damage] == [
        (each.id, each.heel_deg, each.criteria) for each in cases
    ]
    assert log.details(entry, damage=False).assessment.criteria == draft.assessment.criteria


def test_the_vessels_data_is_kept_once_for_each_fingerprint(log):
    with closing(sqlite3.connect(log.path)) as database:
        assert database.execute("SELECT count(*) FROM vessel_files WHERE name = 'vessel.toml'").fetchone() == (2,)
    assert [log.vessel(log.entry(number)).spec.limits.max_draught_m for number in (1, 5)] == [2.0, 1.9]


@pytest.mark.parametrize("reason", ["", " \t\n", "\u200b"])
@pytest.mark.parametrize("verdict", ["fail", "undetermined"])
def test_a_departure_without_a_pass_needs_a_reason(verdict, reason):
    draft = failing() if verdict == "fail" else prepare(box(), SAFE)
    log = Logbook()
    with pytest.raises(InputError, match="only with a reason"):
        log.record(draft, said(reason=reason))
    assert not log.exists
    assert log.record(draft, said(reason="Shelter")).entry.verdict == verdict


@pytest.mark.parametrize(
    ("changes", "refusal"),
    [
        ({"master": " "}, "master's name"),
        ({"port": ""}, "port of departure"),
        ({"master": "x" * 201}, "too long"),
        ({"persons": -1}, "no number of persons"),
        ({"corrects": 1}, "only with a reason"),
        ({"corrects": 9, "reason": "Slip"}, "no entry 9"),
        ({"corrects": 10**30, "reason": "Slip"}, "no entry"),
    ],
)
def test_bad_particulars_are_refused(log, changes, refusal):
    with pytest.raises(InputError, match=refusal):
        log.record(passing(), said(**changes))
    assert len(log.entries()) == 5


@pytest.mark.parametrize("other", [("Box", "check"), ("Other", "departure")])
def test_a_correction_is_of_the_same_vessel_and_kind(log, other):
    with pytest.raises(InputError, match="another kind, or of another vessel"):
        log.record(prepare(the_box(other[0]), SAFE, other[1]), said(corrects=1, reason="Slip"))


def test_a_corrected_failure_still_stands_out(log):
    before = log.entry(2)
    log.record(passing(), said(corrects=2, reason="The weight lay low"))
    assert log.entry(2) == before
    assert (2,) in [each.numbers for each in review(log).findings[:2]]
    assert [str(each) for each in open_entry(log, 2).warnings] == ["Corrected by entry 3.", "Corrected by entry 6."]


def test_the_last_departure_is_her_own_and_as_corrected(log):
    log.record(prepare(the_box("Other"), SAFE), said())
    log.record(prepare(the_box(), SAFE, "check"), said())
    log.record(passing(), said(corrects=1, reason="Slip"))
    assert log.last_departure(the_box()).number == 5
    log.record(passing(), said(corrects=5, reason="Slip"))
    assert log.last_departure(the_box()).number == 9
    assert log.last_departure(the_box("Third")) is None


def test_a_departure_is_never_judged_by_the_limits_for_hauling():
    vessel = load_vessel("fishing-boat")
    hauling = load_condition(standard_conditions(vessel)["hauling"])
    departure, at_sea = prepare(vessel, hauling), prepare(vessel, hauling, "check")
    assert departure.assessment.criteria == assess(vessel, hauling.changed(operation="passage")).criteria
    assert at_sea.assessment.load.hauling and not departure.assessment.load.hauling
    assert "judged for a passage" in str(departure.warnings[0])


def test_a_trip_that_will_fail_is_recorded_and_stands_out():
    vessel = load_vessel("fishing-boat")
    load = load_condition(standard_conditions(vessel)["departure"])
    overload = load_condition(standard_conditions(vessel)["failing-deck-load"]).cargo[-1]
    catch = [{"place": overload.place, "kind": overload.kind, "mass_t": 9}]
    log = Logbook()
    receipt = log.record(prepare(vessel, load.changed(trip={"duration_h": 8, "catch": catch})), said())
    assert (receipt.entry.verdict, log.details(receipt.entry).outlook.verdict) == ("pass", "fail")
    assert "throughout the trip" in str(receipt.warnings[0])
    assert "throughout the trip" in str(sentences(review(log).attention(receipt.entry)))


def test_draughts_are_recorded_though_she_is_off_her_tables():
    draft = prepare(the_box(), condition(weights=[weight(200)]))
    observed = draft.observe({"AFT": 2.9})
    assert (observed.readings[0].id, observed.unexplained_t, observed.agrees) == ("aft", None, False)
    with pytest.raises(InputError, match="in metres"):
        draft.observe({"aft": 290})


def test_checks_at_sea_and_self_tests_are_entries(log):
    check = log.record(prepare(the_box(), UNSAFE, "check"), said(port="")).entry
    test = log.record_selftest(the_box(), False, [msg("FAIL")]).entry
    assert [(each.number, each.kind, each.failed) for each in (check, test)] == [
        (6, "check", True),
        (7, "self-test", True),
    ]
    assert verify(log, recalculate=True).verdict == "pass"


def test_a_clock_gone_backwards_is_noted(log):
    receipt = Logbook(clock=daily("2020-01-01T00:00+00:00")).record(passing(), said())
    assert receipt.entry.time_utc == "2020-01-01T00:00:00Z"
    assert "gone backwards" in str(receipt.warnings[0])
    assert "gone backwards" in str(sentences(review(log).attention(receipt.entry)))


def test_a_change_of_time_zone_is_no_clock_gone_backwards(log):
    assert Logbook(clock=daily("2026-05-05T02:00-03:30")).record(passing(), said()).warnings == ()
    assert log.entry(6).when == "2026-05-05 02:00 UTC-03:30"


@pytest.mark.parametrize("order", ["UPDATE entries SET master = 'x'", "DELETE FROM entries", "DELETE FROM details"])
def test_the_database_itself_refuses_edits(log, order):
    with closing(sqlite3.connect(log.path)) as database, pytest.raises(sqlite3.IntegrityError, match="only ever added"):
        database.execute(order)


def test_a_load_changed_after_the_record_is_not_the_recorded_one(log):
    """Hoegh Osaka sailed with no calculation after the last change of her load."""
    details = log.details(log.entry(1))
    assert details.describes(the_box(), SAFE.changed(name="Renamed"))
    assert not details.describes(the_box(), SAFE.changed(weights=[*SAFE.weights, weight(2)]))
    assert not details.describes(the_box(load_line_m=1.9), SAFE)


def test_failed_departures_are_the_first_thing_an_inspector_sees(log):
    """Sewol sailed overloaded as a routine."""
    for _ in range(3):
        log.record(passing(), said())
    shown = review(log)
    assert [(each.kind, *each.numbers) for each in shown.findings[:2]] == [("failed", 3), ("failed", 2)]
    assert (
        str(shown.summary) == "Entries: 8. Departures that did not pass: 2. Corrections: 1. Changes of vessel data: 2."
    )


def test_a_period_goes_by_the_ships_clock_and_knows_later_corrections(log):
    Logbook(clock=daily("2026-05-07T00:30+02:00")).record(passing(), said())  # Still the 6th in UTC.
    assert [each.number for each in review(log, Period(date(2026, 5, 7))).entries] == [6]
    second = review(log, read_period("2026-05-02", " 2026-05-02 "))
    assert "Entry 3 corrects entry 2." in str(sentences(second.attention(second.entries[0])))


@pytest.mark.parametrize(
    ("days", "refusal"), [(("1/2/26", None), "A date such as"), (("2026-05-02", "2026-05-01"), "ends before")]
)
def test_a_bad_period_is_refused(days, refusal):
    with pytest.raises(InputError, match=refusal):
        read_period(*days)
