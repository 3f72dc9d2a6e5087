"""The window as a whole: what it shows, keeps and refuses."""

import io
import re
import shutil
import subprocess
import sys
import wave
from pathlib import Path

import pytest
from loadicomp_ui import theme
from loadicomp_ui.alarm import alarm_wave
from loadicomp_ui.autosave import working_file
from loadicomp_ui.session import Session
from loadicomp_ui.unexpected import report_errors
from loadicomp_ui.verdict import answer_of
from loadicomp_ui.views import VIEWS
from loadicomp_ui.widgets import ask_open_path, ask_save_path
from pypdf import PdfReader
from PySide6.QtCore import Qt, QTimer
from PySide6.QtGui import QImage
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QAbstractButton, QLabel, QLineEdit, QSlider
from pytest import approx

from loadicomp import load_condition, load_vessel
from loadicomp.files.places import data_folder
from loadicomp.logbook import Logbook
from loadicomp.vessel import installed_vessels

SAMPLES = Path(__file__).parents[1] / "samples"


def notes_of(hands):
    return " ".join(each.text() for each in hands.window.view("load").notes.findChildren(QLabel) if not each.isHidden())


def choose_file(monkeypatch, path):
    for chooser in ("ask_open_path", "ask_save_path"):
        monkeypatch.setattr(f"loadicomp_ui.desk.{chooser}", lambda *_: path)


def test_a_real_ship_with_tables_alone(launch, shared):
    hands = launch(str(shared / "outside/sofia"), "test-1")
    assert hands.gauge("gm").startswith("0.31") and hands.gauge("draught").startswith("8.00 m")
    assert "From starboard (schematic)" in hands.window.view("load").boat.pictures["profile"].texts()
    assert "not approved" in hands.window.status.standing.text()


@pytest.mark.parametrize("vessel", sorted(installed_vessels()))
def test_every_editor_is_named_large_enough_and_fits_the_screen(launch, monkeypatch, vessel):
    monkeypatch.setattr("loadicomp_ui.background.Job._launch", lambda _: None)  # The damage cases are not needed.
    hands = launch(vessel, "departure", language="pl")
    aboard = hands.window.view("load").aboard
    hands.window.resize(1024, 560)
    for group in aboard.blocks.values():
        hands.listed()
        hands.press(group)
        for kind in (QAbstractButton, QLineEdit, QSlider):
            for control in (each for each in hands.window.findChildren(kind) if each.isVisible()):
                name = control.accessibleName() or control.text()
                assert len(name) > 1 and min(control.width(), control.height()) >= 44, name
                if aboard.isAncestorOf(control):
                    assert control.mapTo(aboard, control.rect().topRight()).x() < aboard.width(), name
        least = hands.window.minimumSizeHint()
        assert least.width() <= 1024 and least.height() <= 560


def test_no_pass_is_shown_while_damage_is_outstanding(qtbot):
    vessel = load_vessel("passenger-catamaran")
    session = Session()
    session.open(vessel, load_condition(vessel.folder / "conditions/departure.toml"))
    assert (answer_of(session).state, session.final) == ("checking", None)
    session.edit("persons", persons={"sun-deck": 41})  # It has room for 40.
    assert answer_of(session).state == "fail"


def test_a_criterion_shows_its_clause_working_and_construction(launch):
    hands = launch("fishing-boat", "departure")
    view = hands.window.view("load")
    assert len(view.nearest.shown) == 3 and not view.criteria.isVisible()
    hands.press("All criteria")
    hands.click(view.criteria.rows.viewport(), view.criteria.rows.visualItemRect(view.criteria.rows.item(0)).center())
    assert view.working.isVisible() and "104/P, 2.1.1" in view.working.source.text()
    assert ["Required", "≥\u00a01.00"] in view.working.steps.texts()
    assert any(text.startswith("Capsizing lever") for text in view.curve.plot.texts())
    hands.press("Dynamic curve")
    hands.press("Other side")
    assert {"Dynamic, m·rad", "Heel, degrees (port)"} <= set(view.curve.plot.texts())
    hands.keys("Esc")
    assert view.boat.isVisible()


def test_a_second_touch_takes_the_tank_behind(launch):
    hands = launch("fishing-boat", "departure")
    for name in ("Fuel, port", "Fuel, starboard"):
        hands.touch("profile", "tank", "fuel-port")
        assert hands.window.focusWidget().accessibleName() == name


def test_the_tab_key_reaches_every_field_in_order(launch):
    def tabbed_to(wanted):
        reached = [hands.window.focusWidget().accessibleName()]
        for _ in range(30):
            QTest.keyClick(hands.window.focusWidget(), Qt.Key.Key_Tab)
            reached.append(hands.window.focusWidget().accessibleName())
        return list(dict.fromkeys(name for name in reached if name in wanted)) == wanted

    hands = launch("fishing-boat", "departure")
    assert tabbed_to(["Start from…", "Tanks", "Gear", "Voyage", "Nearest criteria", "All criteria", "More"])
    hands.press("Tanks")
    assert tabbed_to(["Fuel, port", "Measure: Fuel, port", "Fuel, starboard", "Fresh water", "All criteria"])


@pytest.mark.parametrize(("key", "field"), [("F3", "This haul"), ("F5", "Whole trip"), ("F7", "Aft mark")])
def test_a_view_opens_with_the_keyboard_where_one_would_type(launch, key, field):
    hands = launch("fishing-boat", "departure")
    hands.keys(key)
    assert hands.window.focusWidget().accessibleName() == field


@pytest.mark.parametrize("language", ["en", "pl"])
def test_every_view_fits_a_small_screen(launch, language):
    hands = launch("fishing-boat", "failing-deck-load", language=language)
    for key, view in VIEWS.items():
        if view.offered(hands.session.vessel):
            hands.keys(view.shortcut)
            least = hands.window.minimumSizeHint()
            assert (hands.window.shown, least.width() <= 1024, least.height() <= 580) == (key, True, True), least


def test_language_and_palette_change_while_running_and_are_remembered(launch):
    hands = launch("fishing-boat", "departure")
    hands.type("Fuel, port", "12.5")
    for keys in ("Ctrl+L", "Ctrl+N", "Ctrl+N", "Ctrl+-"):
        hands.keys(keys)
    assert hands.verdict.startswith("SPEŁNIA") and hands.shows("Paliwo, lewa burta") == "12,5"
    picture = hands.window.grab().toImage()
    colours = [picture.pixelColor(x, y) for x in range(0, 1366, 9) for y in range(0, 768, 9)]
    assert max(max(colour.green(), colour.blue()) for colour in colours) < 64 < max(each.red() for each in colours)
    hands.leave()
    theme.set_theme("day")
    assert launch().verdict.startswith("SPEŁNIA")
    assert (theme.palette_name(), theme.brightness()) == ("night", 0.9)


def test_settings_of_format_1_are_read_and_bad_ones_ignored(launch):
    data_folder().mkdir()
    shutil.copy(SAMPLES / "window-format-1.toml", data_folder() / "window.toml")
    hands = launch()
    assert hands.window.windowTitle().startswith("Pokazowy kuter")
    assert (theme.palette_name(), theme.brightness(), hands.window.preferences.settings.sound) == ("dusk", 0.6, False)
    (data_folder() / "window.toml").write_bytes(b"\xff brightness")
    hands = launch()
    assert hands.window.shown == "vessels"
    hands.press("Demonstration fishing boat")
    assert hands.verdict.startswith("PASS")


def test_the_working_condition_is_on_the_disk_without_closing(launch):
    hands = launch("fishing-boat", "departure")
    hands.type("Fresh water", "37")
    file = working_file(hands.session.vessel)
    hands.until(lambda: file.exists() and load_condition(file) == hands.session.condition)
    assert launch().shows("Fresh water") == "37"


def test_a_working_condition_that_no_longer_suits_her_is_set_aside_and_named(launch):
    file = working_file(load_vessel("fishing-boat"))
    file.parent.mkdir(parents=True)
    file.write_text("format = 1\ntanks.gone.percent = 5")
    hands = launch("fishing-boat")
    assert 'has no "gone"' in hands.reads() and "refused.toml" in hands.reads()
    assert "gone" in file.with_suffix(".refused.toml").read_text()


def test_a_disk_that_cannot_keep_the_load_is_warned_of(launch):
    data_folder().mkdir()
    (data_folder() / "working").write_text("")
    hands = launch("fishing-boat")
    hands.until(lambda: "will not survive a power cut" in notes_of(hands))


def test_saving_opening_and_printing(launch, monkeypatch, tmp_path):
    hands = launch("fishing-boat", "hauling")
    saved = hands.session.condition
    choose_file(monkeypatch, tmp_path / "mine.toml")
    hands.keys("Ctrl+S")
    hands.choose("Start from…", "Empty vessel")
    assert hands.gauge("displacement").startswith("40.00 t")
    hands.keys("Ctrl+O")
    assert hands.session.condition == saved
    hands.keys("Ctrl+Z")
    hands.keys("Ctrl+Y")
    assert hands.session.condition == saved
    choose_file(monkeypatch, tmp_path / "mine.pdf")
    hands.keys("Ctrl+P")
    hands.until(lambda: hands.viewed)
    assert "Hauling on the grounds" in PdfReader(hands.viewed[0]).pages[0].extract_text()
    (tmp_path / "bad.toml").write_text("format = 1\ntanks.fuel-port.percent = 900")
    choose_file(monkeypatch, tmp_path / "bad.toml")
    hands.keys("Ctrl+O")
    assert re.search("bad.toml, tanks.fuel-port.percent: .* cannot fit", hands.reads())
    assert hands.session.condition == saved


@pytest.mark.parametrize("ask", [ask_open_path, ask_save_path])
def test_the_file_chooser_gives_what_was_typed(launch, tmp_path, ask):
    def answer():
        hands.type(hands.dialog.findChild(QLineEdit, "fileNameEdit"), "mine.toml" if ask is ask_open_path else "mine")
        hands.dialog.accept()

    hands = launch()
    if ask is ask_open_path:
        (tmp_path / "mine.toml").touch()
    QTimer.singleShot(0, answer)
    assert ask(hands.window, "", "*.toml" if ask is ask_open_path else "x.toml", tmp_path) == tmp_path / "mine.toml"


def test_the_hull_can_be_compared_with_the_tables(launch):
    hands = launch("fishing-boat", "departure")
    from_tables = hands.session.assessment.flotation.gm_m
    hands.keys("Ctrl+G")
    assert hands.session.assessment.method == "geometry" and "tables govern" in hands.window.status.method.text()
    assert hands.session.assessment.flotation.gm_m == approx(from_tables, abs=0.005)
    hands.keys("F8")
    assert hands.window.view("figures").weights.texts()[-1][:3] == ["Displacement", "", "47.424"]


def test_the_self_test_is_run_and_logged(launch):
    hands = launch("fishing-boat")
    hands.keys("Ctrl+T")
    hands.until(lambda: hands.dialog.test)
    assert hands.dialog.outcome.text().startswith("✓ PASS") and hands.dialog.lines.texts()
    assert [entry.kind for entry in Logbook().entries()] == ["self-test"]


def test_an_unexpected_error_is_reported_and_leaves_no_verdict(launch, monkeypatch):
    hands = launch("fishing-boat", "departure")
    with monkeypatch.context() as patch:
        patch.setattr(sys, "excepthook", sys.excepthook)
        report_errors(hands.window, hands.session)
        patch.setattr("loadicomp_ui.session.assess", lambda *_, **__: 1 / 0)
        hands.press("Less: Fuel, port")
    assert hands.verdict.startswith("NO VERDICT") and "ZeroDivisionError" in hands.reads()
    assert "1 / 0" in (data_folder() / "errors.txt").read_text()
    hands.press("Close")
    hands.press("Take it back")
    assert hands.verdict.startswith("PASS") and hands.shows("Fuel, port") == "100"


def test_a_sealed_file_is_installed_opened_and_kept_sealed(launch, monkeypatch, tmp_path, cli):
    shutil.copytree(installed_vessels()["fishing-boat"], tmp_path / "ours", ignore=shutil.ignore_patterns("expected"))
    monkeypatch.chdir(tmp_path)
    assert cli("vessel", "keygen", "yard.key")[0] == cli("vessel", "seal", "ours", "--key", "yard.key")[0] == 0
    monkeypatch.setattr("loadicomp_ui.vessels.ask_open_path", lambda *_: tmp_path / "ours.vessel")
    hands = launch()
    hands.press("Install a vessel's file…")
    folder = hands.session.vessel.folder
    assert hands.session.vessel.seal and hands.verdict.startswith("PASS")
    hands.until(lambda: "No self-test has been run" in notes_of(hands))
    choose_file(monkeypatch, folder / "mine.toml")
    hands.keys("Ctrl+S")
    assert "would break her seal" in hands.reads() and not (folder / "mine.toml").exists()
    (data_folder() / "window.toml").unlink()
    assert launch().session.vessel.folder == folder


def test_a_complaint_from_the_installer_is_shown(launch):
    assert "another key" in launch(complaint="It is sealed with another key.").reads()


def test_the_alarm_is_a_sound_of_about_a_second():
    with wave.open(io.BytesIO(alarm_wave())) as sound:
        assert sound.getnframes() / sound.getframerate() == approx(1.08)
        assert max(memoryview(sound.readframes(1000)).cast("h")) > 20_000


@pytest.mark.parametrize(("vessel", "status"), [("fishing-boat", 0), ("fishing-bot", 2)])
def test_the_screenshot_flag(tmp_path, vessel, status):
    command = [sys.executable, "-m", "loadicomp_ui.application", vessel, "--screenshot", tmp_path / "window.png"]
    done = subprocess.run(command, capture_output=True, text=True)
    assert (done.returncode, 'Did you mean "fishing-boat"' in done.stderr) == (status, bool(status))
    assert "leaked" not in done.stderr and "Traceback" not in done.stderr
    assert QImage(str(tmp_path / "window.png")).width() == 1366
    assert not data_folder().exists()
