"""The emergency, by hand."""

from loadicomp_ui.emergency.state import case_file
from loadicomp_ui.logbook import printing
from loadicomp_ui.views import VIEWS
from pypdf import PdfReader
from PySide6.QtWidgets import QMenu

from loadicomp.files.places import data_folder


def banner(hands):
    hands.rest()
    shown = hands.window.emergency_banner
    assert shown.isVisible() and not hands.window.strip.isVisible()
    return shown.face.accessibleName()


def flooded(hands):
    return hands.window.emergency.case.depths_m


def flood(hands, *keys):
    for key in keys:
        hands.press(hands.window.view("emergency").spaces.ticks[key])


def test_the_crew_boat_is_holed(launch):
    hands = launch("crew-boat", "departure")
    hands.press("Emergency")
    flood(hands, "engine-room", "tank-room")
    plan = hands.window.view("emergency").plan
    hands.rest()
    hands.click(plan, {room.key: box for room, box in plan.places()}["cabins"].center().toPoint())
    menu = next(each for each in plan.findChildren(QMenu) if each.isVisible())
    assert [each.text() for each in menu.actions()[1:]] == ["4  Cabins", "5  Foam-filled bottom"]
    assert list(flooded(hands)) == ["engine-room", "tank-room"]
    hands.click(menu, menu.actionGeometry(menu.actions()[1]).center())
    assert "IN DANGER. She floats for now" in banner(hands)
    assert "a wave may capsize her. Call for help" in banner(hands) and "rights herself" not in hands.reads()
    assert "port side: can be used" in hands.reads() and "(foam-lined): if it floods, she capsizes" in hands.reads()
    hands.keys("F2")
    assert "IN DANGER" in banner(hands)
    hands.keys("Ctrl+P")
    hands.until(lambda: hands.viewed)
    (page,) = PdfReader(hands.viewed[0]).pages
    assert " UTC" in page.extract_text()
    assert "IN DANGER" in page.extract_text() and "PASS" not in page.extract_text()
    entry = hands.record("Record the flooding", master="Master")
    assert (entry.kind, entry.verdict, entry.noted("flooded")) == ("check", "fail", True)


def test_the_case_is_undone_kept_and_left_only_on_purpose(launch):
    hands = launch("crew-boat")
    hands.keys("F12")
    flood(hands, "engine-room", "steering")
    hands.keys("Ctrl+Z")
    hands.choose("Water in: Cabins", "Measured depth")
    for typed in ("40", "0,4"):
        assert flooded(hands) == {"engine-room": None}
        hands.type("Depth of water", typed)
        hands.press("Enter the depth")
    hands.leave()
    hands = launch("crew-boat")
    assert flooded(hands) == {"engine-room": None, "cabins": 0.4} and "SHE FLOATS" in banner(hands)
    hands.press("End the emergency…")
    assert "not in the log yet" in hands.reads()
    hands.keys("Return")
    assert hands.dialog is None and "SHE FLOATS" in banner(hands)
    hands.press("End the emergency…")
    hands.press("End the emergency")
    assert hands.window.strip.isVisible() and not case_file(hands.session.vessel).exists()
    hands.keys("F12")
    hands.keys("Ctrl+Z")
    assert "cabins" in flooded(hands)


def test_nothing_of_the_undamaged_vessel_is_in_sight_while_she_floods(launch):
    hands = launch("passenger-catamaran", "departure")
    window, load = hands.window, hands.window.view("load")
    hands.keys("F12")
    flood(hands, "engine-room-port")
    for key in ("margins", "trip", "damage", "real-boat", "figures", "load"):
        hands.keys(VIEWS[key].shortcut)
        assert "undamaged vessel do not hold" in hands.reads() and "Calculated from the hull" in hands.reads()
        assert window.view(key).isVisible() == (key == "load")
    judged = (load.boat, load.gauges, load.curve, load.nearest)
    assert not any(part.isVisible() for part in judged)
    hands.type("Passengers", "10")
    hands.press("Back to the flooding")
    assert window.shown == "emergency" and flooded(hands) == {"engine-room-port": None}
    hands.press("End the emergency…")
    hands.press("End the emergency")
    hands.rest()
    assert all(part.isVisible() for part in judged) and "booklet's tables" in hands.reads()
    assert "Room for 190 more" in hands.verdict


def test_a_second_touch_offers_to_dry_a_compartment(launch):
    hands = launch("crew-boat", "departure")
    hands.keys("F12")
    assert "First choose the compartments" in banner(hands)
    flood(hands, "engine-room", "tank-room", "cabins", "steering")
    assert "SHE CAPSIZES" in banner(hands) and "LIFERAFTS ⚠ Get them ready now" in hands.reads()
    flood(hands, "steering")
    menu = next(each for each in hands.window.findChildren(QMenu) if each.isVisible())
    assert "steering" in flooded(hands) and menu.actions()[-1].text() == "Dry"
    hands.click(menu, menu.actionGeometry(menu.actions()[-1]).center())
    assert "IN DANGER" in banner(hands)


def test_the_screen_says_whether_this_flooding_is_recorded(launch, monkeypatch):
    hands = launch("crew-boat", "departure")
    hands.keys("F12")
    flood(hands, "engine-room")
    assert "not in the log yet" in hands.reads()
    hands.press("Record the flooding")
    assert hands.dialog.form.port.isVisible() and not hands.dialog.form.destination.isVisible()
    hands.press("Cancel")
    hands.record("Record the flooding", master="Master")
    assert "She was flooding" not in hands.reads()
    monkeypatch.setattr(printing, "show_file", lambda _: False)
    hands.press("Print")
    hands.until(lambda: "Nothing was printed" in hands.reads())
    (file,) = (data_folder() / "printouts").iterdir()
    assert "FLOODING, entry 1\n" in PdfReader(file).pages[0].extract_text()
    hands.leave()
    hands = launch("crew-boat")
    hands.rest()
    assert "Recorded as entry 1" in hands.reads()
    flood(hands, "cabins")
    assert "not in the log yet" in hands.reads()
    assert hands.record("Record the flooding").master == "Master"
    hands.press("Close")
    hands.until(lambda: "Recorded as entry 2" in hands.reads())


def test_a_case_that_cannot_be_read_still_holds_back_the_verdict(launch):
    hands = launch("crew-boat")
    hands.keys("F12")
    file = case_file(hands.session.vessel)
    hands.leave()
    file.write_text('format = 1\n[[spaces]]\ncompartment = "gone"')
    assert "was not restored" in banner(launch("crew-boat"))


def test_a_measure_is_carried_out_and_undone(launch):
    hands = launch("passenger-catamaran", "departure")
    hands.keys("F12")
    flood(hands, "engine-room-port", "tank-room-port")
    hands.rest()
    emergency = hands.window.emergency
    before = emergency.situation.heel_deg
    hands.press("Send everyone to starboard.")
    hands.rest()
    assert abs(emergency.situation.heel_deg) < abs(before) - 1
    hands.keys("Ctrl+Z")
    hands.rest()
    assert emergency.situation.heel_deg == before
