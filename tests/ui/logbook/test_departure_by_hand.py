"""The turn-round and its record, by hand."""

import threading
from datetime import timedelta

import pytest
from loadicomp_ui.aboard.people import PeoplePage
from loadicomp_ui.logbook import particulars
from loadicomp_ui.other_windows import ANOTHER_WINDOW, OtherWindows
from pypdf import PdfReader
from PySide6.QtCore import QPoint
from PySide6.QtWidgets import QLineEdit, QScrollArea

from loadicomp.logbook import Logbook
from loadicomp.logbook.book import ship_time
from tests.logs import five_entries


def test_a_slip_of_the_finger_stays_in_sight(launch):
    hands = launch("passenger-catamaran", "departure")
    hands.type("Passengers", "1433")
    field = hands.find("Passengers", QLineEdit)
    assert field.cursorPositionAt(QPoint(1, field.height() // 2)) == 0
    assert field.fontMetrics().horizontalAdvance("1433") < field.width() - field.textMargins().right() - 10
    hands.type("Forecast waves", "150 cm")
    assert "type a number" in hands.verdict


def test_the_return_trip_takes_five_actions(launch, monkeypatch):
    hands = launch("passenger-catamaran", "departure")
    hands.type("Passengers", "180")
    hands.type("Luggage, pieces", "90")
    hands.type("Forecast waves", "2.5 m")
    hands.rest()
    assert "FAIL" in hands.verdict
    assert "is 2.50\u00a0m; it may be at most 2.00\u00a0m" in str(hands.session.assessment.summary)
    hands.type("Forecast waves", "1.5")
    out = hands.record(master="Master", port="Gdynia", destination="Hel")
    hands.press("Close")
    hands.actions = 1  # The click into the field.
    hands.type("Passengers", "143")
    back = hands.record()
    assert hands.actions == 5 and (out.persons, out.verdict) == (185, "pass")
    assert "Passengers: 143. Crew: 5. Luggage: 90 pcs." in hands.reads()
    assert str(Logbook().details(back).stated[1][1]) == "Passengers: 143. Crew: 5. Luggage: 90 pcs."
    assert (back.port, back.destination, back.persons) == ("Hel", "Gdynia", 148)
    assert "Waves: 1.5" in str(Logbook().details(back).stated[0][1])
    hands.press("Close")
    monkeypatch.setattr(particulars, "ship_time", lambda: ship_time() + timedelta(hours=13))
    with pytest.raises(AssertionError, match="from an earlier departure"):
        hands.record()
    hands.press("Swap the ports")
    assert hands.dialog.form.port.text() == "Hel"


def test_the_closures_cannot_be_confirmed_before_they_are_shown(launch):
    hands = launch("passenger-catamaran", "departure")
    hands.type("Passengers", "10")
    hands.keys("Ctrl+R")
    dialog = hands.dialog
    assert dialog.form.shut.isVisible() == (dialog.draft is not None)
    hands.keys("Space")
    hands.until(lambda: dialog.draft)
    assert "Saloon door" in hands.reads() and not dialog.form.shut.isChecked()
    assert dialog.draft.assessment.criteria is hands.session.final.criteria


def test_the_dialogue_quotes_the_word_that_the_banner_shows(launch):
    hands = launch("fishing-boat", "departure")
    hands.open_view("Hauling")
    for _ in range(4):
        hands.type("This haul", "1.1")
        hands.press("Land it on deck")
    hands.open_view("Load")
    hands.keys("Ctrl+R")
    hands.until(lambda: hands.dialog.draft)
    assert "banner says “CAUTION”" in hands.dialog.differs.text()


def test_the_dialogue_says_why_it_differs_from_the_banner(launch):
    hands = launch("fishing-boat", "hauling")
    hands.keys("Ctrl+R")
    hands.until(lambda: hands.dialog.draft)
    same = hands.dialog.draft.assessment.all_well == hands.session.assessment.all_well
    assert hands.dialog.differs.isVisible() or (same and "judged for a passage" in hands.reads())
    hands.type("Aft mark", "2.9")
    hands.type("Forward mark", "2.9")
    hands.until(lambda: hands.dialog.draft)
    assert (
        "FAIL" in hands.verdict and "FAIL" in hands.dialog.verdict.word.text() and hands.dialog.form.reason.isVisible()
    )
    assert hands.in_sight("Skipper")


def test_a_second_window_says_so_and_sees_the_entries(launch):
    first = launch("fishing-boat", "departure")
    second = launch("fishing-boat", "departure")
    assert ANOTHER_WINDOW in second.window.desk.notes
    second.record(master="Skipper", port="Hel")
    first.until(lambda: first.session.recorded and ANOTHER_WINDOW in first.window.desk.notes)
    second.leave()
    first.window.findChild(OtherWindows).look()
    assert ANOTHER_WINDOW not in first.window.desk.notes


def opened(hands, keys="Ctrl+R"):
    hands.keys(keys)
    hands.until(lambda: hands.dialog.draft)
    return hands.dialog


def test_what_is_missing_is_asked_for_one_thing_at_a_time(launch):
    hands = launch("fishing-boat", "failing-deck-load")
    dialog = opened(hands)
    hands.type("Aft mark", "x")
    for asked, answer in [
        ("skipper's name", lambda: hands.write("Skipper")),
        ("port of departure", lambda: hands.write("Hel")),
        ("only with a reason", lambda: hands.write(".")),
        ("only with a reason", lambda: hands.write(" ok")),
        ("reason in words", lambda: hands.type("Reason", "Shelter")),
        ("type a number", lambda: hands.type("Aft mark", "1,76")),
        ("Confirm the closures", lambda: hands.keys("Space")),
    ]:
        hands.press("Record")
        assert asked in dialog.refusal.text() and not Logbook().exists
        answer()
        hands.until(lambda: dialog.draft)
    hands.press("Record")
    hands.until(lambda: dialog.receipt)
    assert Logbook().details(dialog.receipt.entry).observed.readings[0].draught_m == 1.76
    for key in ("Print", "Print the full report"):
        hands.press(key)
        hands.rest()
    assert [len(PdfReader(file).pages) > 1 for file in hands.viewed] == [False, True]


def test_nothing_is_shown_as_recorded_before_it_is_on_the_disk(launch, monkeypatch):
    log, hands = five_entries(), launch("fishing-boat", "departure")
    dialog, released, record = opened(hands), threading.Event(), Logbook.record
    monkeypatch.setattr(Logbook, "record", lambda *given, **more: released.wait(60) and record(*given, **more))
    sound = log.path.read_bytes()
    log.path.write_bytes(b"spoilt" * 999)
    hands.type("Skipper", "Skipper")
    hands.type("Port", "Hel")
    hands.press(dialog.form.shut)
    hands.press("Record")
    hands.keys("Esc")
    assert dialog.isVisible() and "Recorded as" not in hands.reads()
    released.set()
    hands.until(lambda: "NOT RECORDED" in hands.reads())
    assert dialog.receipt is hands.session.recorded is None
    log.path.write_bytes(sound)
    hands.press("Record")
    hands.until(lambda: "Recorded as entry 6" in hands.reads())


def test_a_refused_entry_cannot_be_recorded(launch):
    hands = launch("fishing-boat", "departure")
    hands.type("Fuel, port", "x")
    hands.keys("Ctrl+R")
    assert "type a number" in hands.reads() and not hands.in_sight("Record")


def test_a_departure_leaves_hauling_and_a_fishing_boat_goes_out_again(launch):
    hands = launch("fishing-boat", "hauling")
    opened(hands, "Ctrl+K")
    hands.write("Skipper")
    hands.press("Record")
    hands.until(lambda: hands.dialog.receipt)
    assert (hands.session.condition.operation, hands.session.recorded) == ("hauling", None)
    hands.press("Close")
    dialog = opened(hands)
    for field, text in (("Skipper", "Skipper"), ("Port", "Hel"), ("Destination", "Grounds")):
        hands.type(field, text)
    if dialog.form.reason.isVisible():
        hands.type("Reason", "Shelter")
    hands.press(dialog.form.shut)
    hands.press("Record")
    hands.until(lambda: dialog.receipt)
    assert hands.session.condition.operation == "passage" and not hands.session.changed_since_record
    hands.press("Close")
    assert (opened(hands).form.port.text(), hands.dialog.form.destination.text()) == ("Hel", "Grounds")


@pytest.mark.parametrize("language", ["en", "pl"])
def test_the_turn_round_fits_the_smallest_screen(launch, language):
    hands = launch("passenger-catamaran", "departure", language=language)
    hands.window.resize(1024, 580)
    hands.rest()
    area = hands.window.findChild(PeoplePage).findChild(QScrollArea)
    assert area.verticalScrollBar().isVisible() and area.widget().width() <= area.viewport().width()
