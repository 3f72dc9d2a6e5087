"""The easy frauds are found, and an honest master has nothing against her."""

import json
import random
import shutil
from dataclasses import replace
from datetime import UTC, date, datetime, timedelta
from pathlib import Path

import pytest
from pypdf import PdfReader

from loadicomp.assessment.result import Caution
from loadicomp.commission.sealing import seal_vessel
from loadicomp.files.signing import new_key
from loadicomp.logbook import Logbook, Period, Sensed, prepare, wording
from loadicomp.logbook.copies import export_file
from loadicomp.logbook.findings import LogFinding, condensed, numbers_in_words
from loadicomp.logbook.findings.differences import differences
from loadicomp.logbook.inspection import inspect
from loadicomp.logbook.opening import open_entry
from loadicomp.logbook.review import review
from loadicomp.logbook.store import writing
from loadicomp.logbook.verification import verify
from loadicomp.reports.log_chart import day_pictures
from loadicomp.text import msg, named, sentences
from tests.logs import APPROVER, UNSAFE, box_folder, daily, files_of_the_box, said, sail, sailing, sealed_box

SAMPLES = Path(__file__).parents[1] / "samples"


@pytest.fixture
def ship(tmp_path):
    return Logbook(tmp_path / "ship.sqlite")


def found(log, period=None):
    return [(each.kind, *each.numbers) for each in review(log, period).findings]


def words(log, kind, language="en"):
    shown = review(log)
    texts = (shown.in_words(each).text(language) for each in shown.findings if each.kind == kind)
    return " ".join(texts).replace("\u00a0", " ")


def test_a_copy_with_its_seal_deleted_her_kg_lowered_and_her_mark_respelt(cli, tmp_path):
    folder = box_folder(tmp_path / "box")
    (folder / "vessel.toml").write_bytes(sealed_box().files["vessel.toml"])
    seal_vessel(folder, new_key(), "A/1")
    forged = shutil.copytree(folder, tmp_path / "forged")
    (forged / "seal.json").unlink()
    (forged / "vessel.toml").write_bytes(sealed_box("SPG 1234", 1.05, list_deg=None).files["vessel.toml"])
    for vessel in (folder, forged):
        assert cli("log", "record", vessel, "safe", "--master", "Skipper", "--port", "Hel", "--shut")[0] == 0
    status, out, _ = cli("log", "audit", "--json")
    audit = json.loads(out)
    kinds = [(each["id"], each["entries"]) for each in audit["findings"]]
    assert (status, kinds) == (1, [("unsealed", [2]), ("other-vessel", [2]), ("data-changed", [2])])
    assert [each["state"] for each in audit["answers"]] == ["undetermined", "undetermined", "fail"]
    assert [len(each["attention"]) for each in json.loads(cli("log", "list", "--json")[1])] == [0, 3]
    cli("log", "export", "--csv", tmp_path / "a.csv", "--pdf", tmp_path / "a.pdf")
    paper = PdfReader(tmp_path / "a.pdf").pages[0].extract_text()
    for text in (cli("log", "list")[1], (tmp_path / "a.csv").read_text("utf-8"), paper):
        assert "KG 1.500 → 1.050 m; limit of list removed" in " ".join(text.split()) and "not sealed" in text
    assert "KG 1,500 → 1,050 m; usunięto: limit przechyłu" in words(Logbook(), "data-changed", "pl")


def test_data_sealed_anew_by_someone_else_under_another_name(ship):
    sail(ship, "2026-05-01T06:00")
    other = sealed_box("GDY-9", 1.2, replace(APPROVER, key_fingerprint="CD34"), "Crate")
    sail(ship, "2026-05-01T08:00", draft=sailing(other))
    assert found(ship) == [("other-approver", 2), ("other-vessel", 2), ("data-changed", 2)]
    assert "KG 1.500 → 1.200 m" in words(ship, "data-changed")


ALTERATION = {"name": "Winch", "date": "2026-01-01", "mass_t": 20.5, "centre_m": [10, 0, 4.5]}


@pytest.mark.parametrize(
    ("changes", "expected"),
    [
        # 184.5 t at 1.5 m and 20.5 t at 4.5 m are 205 t at 1.8 m.
        (
            {"lightship": {"centre_m": [10, 0, 1.5], "alterations": [ALTERATION]}},
            "KG 1.500 → 1.800 m; lightship mass 184.500 → 205.000 t; lightship.alterations[Winch] added",
        ),
        ({"limits": {"max_persons": 12}}, "limit of persons – → 12"),
        ({"angles": {"hatch": 55}}, "immersion_angles.csv, figures changed: "),
        ({"angles": {"hatch": 55}}, ": 20 → 55"),
        ({"openings": [], "angles": {}}, "openings[hatch] removed"),
        ({}, "only comments or layout differ"),
    ],
)
def test_a_change_of_data_in_plain_figures(changes, expected):
    new = files_of_the_box(**changes)
    new["vessel.toml"] += b"\n# Checked\n"
    assert expected in "; ".join(map(str, differences(files_of_the_box(), new))).replace("\u00a0", " ")


def test_a_port_never_sailed_to_silent_days_and_unconfirmed_closures(ship):
    sail(ship, "2026-05-01T06:00")
    sail(ship, "2026-05-02T06:00", "Sopot", "Gdynia")
    sail(ship, "2026-05-11T06:00", closures_confirmed=False)
    assert found(ship) == [("route-break", 2), ("silence", 3), ("unconfirmed", 3)]
    assert "8 days between 2026-05-02 and 2026-05-11" in words(ship, "silence")
    assert "Hatch" in words(ship, "unconfirmed")


ROUTES = {
    "to the grounds and home": ("01T04:00 Hel Grounds, 02T04:00 HEL Grounds, 03T04:00 hel. Grounds", []),
    "spelt without accents": ("01T04:00 Hel Łeba, 02T04:00 Leba Hel", []),
    "no destination given": ("01T04:00 Hel , 02T04:00 Ustka ", []),
    "recorded again before leaving": ("01T06:00 Hel Gdynia, 01T06:15 Hel Gdynia, 01T08:00 Gdynia Hel", []),
    "once a fortnight": ("01T06:00 Hel Sea, 15T06:00 Hel Sea, 29T06:00 Hel Sea", []),
    "six days in port": ("01T06:00 Hel Sea, 02T06:00 Hel Sea, 09T06:00 Hel Sea", []),
    "seven days in port": ("01T06:00 Hel Sea, 02T06:00 Hel Sea, 10T06:00 Hel Sea", [("silence", 3)]),
    "the way back left out": ("01T06:00 Hel Gdynia, 01T08:00 Gdynia Hel, 01T12:00 Gdynia Hel", [("route-break", 3)]),
}


@pytest.mark.parametrize(("route", "expected"), ROUTES.values(), ids=ROUTES)
def test_routes(ship, route, expected):
    for leg in route.split(", "):
        time, port, destination = leg.split(" ")
        sail(ship, f"2026-05-{time}", port, destination)
    assert found(ship) == expected


def test_a_corrected_port_mends_the_route(ship):
    sail(ship, "2026-05-01T06:00")
    sail(ship, "2026-05-01T08:00", "Hell", "Gdynia")
    sail(ship, "2026-05-01T10:00")
    sail(ship, "2026-05-01T11:00", "Hel", "Gdynia", corrects=2, reason="Slip")
    assert found(ship) == [("correction", 2, 4)] and inspect(ship).verdict == "pass"


def test_no_period_hides_an_entry_whose_clock_was_set_back(ship, tmp_path):
    for day in ("2026-05-01", "2026-05-02", "2019-01-01", "2019-01-02", "2026-05-05", "2026-05-06"):
        sail(ship, f"{day}T06:00", "Hel", "Sea")
    may = Period(date(2026, 5, 3), date(2026, 5, 4))
    assert [entry.number for entry in review(ship, may).entries] == [3, 4] and found(ship, may) == [("clock", 3)]
    assert [entry.number for entry in review(ship, Period(date(2026, 5, 6))).entries] == [6]
    export_file(ship.path, tmp_path / "may.sqlite", may)
    checked = verify(Logbook(tmp_path / "may.sqlite"), recalculate=True)
    assert (checked.verdict, checked.calculated) == ("pass", [3, 4])


def ferry(log, count, loads):
    """Twelve crossings a day. Only the first with each load is really recorded: findings need no signatures."""
    first, chance = datetime(2026, 1, 1, 5), random.Random(3)
    patterns = Logbook(log.path.with_name("patterns.sqlite"))
    lines = [sail(patterns, "2025-12-31T06:00", draft=sailing(mass_t=mass)) for mass in loads]
    with writing(log.path) as store:
        for trip in range(count):
            time = first + timedelta(days=trip // 12, minutes=75 * (trip % 12) + chance.randrange(20))
            port, destination = ("Gdynia", "Hel")[:: -1 if trip % 2 else 1]
            changes = {"time_utc": f"{time:%Y-%m-%dT%H:%M:%SZ}", "port": port, "destination": destination}
            store.copy_in(chance.choice(lines)._replace(number=trip + 1, **changes), None)


def test_an_honest_ferrys_year_gives_no_finding(ship):
    ferry(ship, 4400, range(1, 6))
    assert (len(review(ship).entries), found(ship)) == (4400, [])


def test_only_a_verified_log_with_nothing_against_it_passes(cli, ship):
    Logbook(ship.path, daily("2026-04-30T12:00+02:00")).record_selftest(sealed_box(), True, [msg("PASS")])
    sail(ship, "2026-05-01T06:00")
    status, out, _ = cli("log", "audit", "--log", ship.path)
    assert status == 0 and out.startswith("? No findings. This copy ends on 2026-05-01 06:00 UTC+02:00. Still open")
    for flags in (["--no-verify"], ["--from", "2026-06-01"], ["--anchor", ship.entry(1).key_fingerprint]):
        status, out, _ = cli("log", "audit", "--log", ship.path, *flags)
        assert (status, out[0]) == (1, "?")


@pytest.mark.parametrize(("count", "expected"), [(19, []), (20, [("same-load", *range(1, 21))])])
def test_one_load_again_and_again(ship, count, expected):
    ferry(ship, count, [2])
    assert found(ship) == expected


def test_each_entry_has_its_own_caution_and_the_finding_quotes_the_latest(ship):
    for day in (1, 2):
        cautioned = sailing().assessment.cautioned(Caution("thin-margin", named(f"{day} cm in hand.")))
        sail(ship, f"2026-05-0{day}T06:00", "Hel", "Sea", replace(sailing(), assessment=cautioned))
    shown = review(ship)
    assert found(ship) == [("caution", 1, 2)] and "In entry 2: 2 cm in hand." in words(ship, "caution")
    assert "1 cm in hand." in str(sentences(shown.attention(shown.entries[0])))


def test_what_the_instruments_add(ship):
    noon = datetime(2026, 5, 1, 12, tzinfo=UTC)
    log = Logbook(ship.path, lambda: noon)
    for minutes in (5, 6):
        sensed = Sensed(54.6, -18.8, noon + timedelta(minutes=minutes), ("fuel",))
        log.record(sailing(), said(closures_confirmed=True), sensed)
    log.record_event("instruments-changed", [named("The fuel gauge was changed.")], sealed_box())
    log.record_event("sailed-unchecked", [named("She made 8 knots.")], sealed_box(), Sensed(54.6, 18.8))
    assert found(log) == [("sailed-unchecked", 4), ("clock", 2), ("instruments-changed", 3)]
    assert "She made 8 knots. Position: 54°36.00′N 018°48.00′E." in words(log, "sailed-unchecked")
    assert "12:06 UTC" in words(log, "clock") and "fuel gauge" in words(log, "instruments-changed")
    rows = {str(name): str(value) for name, value in open_entry(log, 1).particulars}
    assert (rows["Position"], rows["Taken from gauges"]) == ("54°36.00′N 018°48.00′W", "fuel")
    assert log.departure_positions(sealed_box()) == [(54.6, -18.8)] and "NOT CHECKED" in str(
        wording.result(log.entry(4))
    )
    assert (verify(log, recalculate=True).verdict, inspect(log).conclusions[1].state) == ("pass", "fail")


def test_failures_come_first_with_their_cause_and_reason(log):
    assert [kind for kind, *_ in found(log)][:4] == ["failed", "failed", "unsealed", "data-changed"]
    assert "Shelter" in words(log, "failed") and str(log.details(log.entry(2)).summary)[:20] in words(log, "failed")
    assert "load line draught 2.000 → 1.900 m" in words(log, "data-changed")


def test_the_first_releases_entries_give_findings_too():
    shown = review(Logbook(SAMPLES / "log-format-1.sqlite"))
    assert {"failed", "unsealed", "other-vessel", "data-changed", "unconfirmed"} <= {f.kind for f in shown.findings}
    assert all(entry.margin_permille is not None for entry in shown.entries if entry.has_condition)
    assert Logbook(SAMPLES / "log-format-1.sqlite").departure_positions(sealed_box()) == []


def test_the_margin_in_the_line_is_that_of_the_nearest_stability_criterion(ship):
    criteria = [each for each in sailing().assessment.criteria if each.status == "pass" and not each.is_loading_limit]
    assert sail(ship, "2026-05-01T06:00").margin_permille == int(1000 * min(each.margin for each in criteria))


def test_the_days_as_pictures(ship):
    sail(ship, "2026-05-01T06:00", persons=5)
    sail(ship, "2026-05-01T09:00", persons=9)
    sail(ship, "2026-05-04T06:00", draft=prepare(sealed_box(), UNSAFE), reason="Shelter", persons=2)
    bars, persons, margins = day_pictures(review(ship).entries)
    assert [(bar.points[2], bar.style.fill) for bar in bars.shapes] == [
        ((0.4, 2), "accent"),
        ((3.4, 1), "accent"),
        ((3.4, 1), "bad"),
    ]
    assert [dot.at for dot in persons.shapes] == [(0, 9), (3, 2)] and bars.axes.x_ticks[3] == (3, "2026-05-04")
    assert [dot.at[1] > 0 for dot in margins.shapes[1:]] == [True, False] and day_pictures([]) == []


def test_many_of_one_kind_never_bury_the_next():
    findings = [*(LogFinding("failed", named("x"), (n,)) for n in range(9, 0, -1)), LogFinding("unsealed", named("y"))]
    assert [each.numbers for each in condensed(findings, 2)] == [(9,), (8,), (1, 2, 3, 4, 5, 6, 7), ()]
    assert numbers_in_words([3, 7, 8, 9, 12]) == "3, 7–9, 12"


def test_a_flooding_stands_out_before_all_else(cli, tmp_path):
    cli("log", "record", "crew-boat", "departure", "--master", "Skipper", "--at-sea", "--flood", "engine-room")
    cli("log", "audit", "--pdf", tmp_path / "a.pdf")
    assert found(Logbook())[0] == ("flooding", 1) and "FLOODING" in cli("log", "list")[1].splitlines()[-3]
    printed = PdfReader(tmp_path / "a.pdf").pages[0].extract_text()
    assert "She was flooding. Engine room: open to the sea." in printed
