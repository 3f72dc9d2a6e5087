"""An inspector at the window, with no vessel and no key."""

import pytest
from loadicomp_ui.logbook import anchors, exporting, keeping, printing, view
from loadicomp_ui.widgets import PictureView, TextTable
from pypdf import PdfReader
from PySide6.QtCore import Qt
from PySide6.QtWidgets import QFileDialog, QLabel

from loadicomp.logbook import Logbook
from loadicomp.logbook.keys import key_file
from loadicomp.logbook.verification import verify
from loadicomp.reports.departure import write_entry_pdf
from tests.logs import APPROVER, NAMES, box_folder, five_entries, passing, said, sail, tamper


@pytest.fixture
def at_the_log(launch):
    def opened(*arguments):
        hands = launch(*arguments)
        hands.keys("F10")
        hands.rest()
        return hands

    return opened


@pytest.fixture
def pick(monkeypatch):
    """Presses a button that asks for a file, and answers the system's chooser."""

    def press(hands, key, path):
        for module in (view, anchors, keeping):
            monkeypatch.setattr(module, "ask_open_path", lambda *_: path)
        monkeypatch.setattr(exporting, "ask_save_path", lambda *_: path)
        monkeypatch.setattr(QFileDialog, "getExistingDirectory", lambda *_, **__: str(path))
        hands.press(key)
        hands.rest()

    return press


def rows(hands, name="Findings"):
    return hands.find(name, TextTable).texts()


def touch(hands, name, number):
    table = hands.find(name, TextTable)
    hands.click(table.viewport(), table.visualRect(table.model().index(number, 1)).center())
    hands.rest()


def paper(path):
    return " ".join(" ".join(page.extract_text() for page in PdfReader(path).pages).split())


def test_a_stick_with_a_log_a_print_out_and_the_ports_list(at_the_log, pick, tmp_path):
    log = five_entries(tmp_path / "ship.sqlite")
    log.record(passing(), said(master=NAMES[0], port=NAMES[1], destination=NAMES[2]))
    write_entry_pdf(tmp_path / "entry.pdf", log, 2, "pl")
    (tmp_path / "port.csv").write_text("Departure\n2026-05-05 06:40\n2026-05-05 19:00\n")
    key_file().unlink()
    before, hands = log.path.read_bytes(), at_the_log()
    assert "Nothing has been recorded" in hands.reads()

    pick(hands, "Open a log…", log.path)
    assert [row[:2] for row in rows(hands)[:3]] == [
        ["Did not pass", "3"],
        ["Did not pass", "2"],
        ["Unsealed data", "1–6"],
    ]
    assert "This copy ends on 2026-05-06" in hands.reads() and "✗ On approved data?" in hands.reads()
    hands.press("Compare with a print-out…")
    pick(hands, "Choose a PDF or an export…", tmp_path / "entry.pdf")
    hands.press("Close")
    assert "✓ Is the log genuine?" in hands.reads()
    pick(hands, "Compare with the port's list…", tmp_path / "port.csv")
    hands.type("From", "2026-05-05")
    hands.press("Recalculate this period")
    hands.rest()
    hands.press("Print the findings")
    hands.rest()
    printed = paper(hands.viewed[0])
    for words in (
        "entry.pdf The print-out or export matches entry 2.",
        "calculated again 5–6",
        "departure on 2026-05-05 19:00",
    ):
        assert words in printed

    hands.press("By day")
    assert "Departures a day (red: did not pass)" in hands.find("By day", PictureView).texts()
    hands.press("All entries")
    assert [row[0] for row in rows(hands, "Departure log")] == ["6", "5"]
    touch(hands, "Departure log", 0)
    labels = [label for label in hands.dialog.findChildren(QLabel) if label.isVisible()]
    assert set(NAMES) <= {label.text() for label in labels if label.textFormat() == Qt.TextFormat.PlainText}
    for page in ("Boat and curve", "Criteria", "Weights"):
        hands.press(page)
        hands.dialog.grab()
    assert not hands.in_sight("Correct…")
    hands.press("Close")
    hands.press("Export…")
    pick(hands, "Verifiable file", tmp_path / "export.sqlite")
    assert verify(Logbook(tmp_path / "export.sqlite"), recalculate=True).recalculated == 2
    assert log.path.read_bytes() == before and not key_file().exists()


def test_an_anchor_is_put_right_fails_on_paper_too_and_never_reaches_the_next_ship(at_the_log, pick, tmp_path):
    log, other = five_entries(), Logbook(tmp_path / "other.sqlite")
    sail(other, "2026-05-01T06:00")
    hands, digits = at_the_log(), log.entry(2).hash[:32]
    hands.press("Compare with a print-out…")
    for typed, answer in [(f"x{digits[1:]}", "nearly the hash"), (digits, "matches entry 2"), ("ab" * 16, "cut short")]:
        hands.type("Entry's hash", typed)
        hands.keys("Return")
        hands.rest()
        assert answer in hands.reads() and hands.shows("Entry's hash") == (typed if "nearly" in answer else "")
    assert "nearly" not in hands.reads()
    hands.press("Close")
    hands.press("Export…")
    pick(hands, "PDF", tmp_path / "list.pdf")
    assert "NOT intact" in paper(tmp_path / "list.pdf") and "The log is intact" not in paper(tmp_path / "list.pdf")
    hands.press("Close")
    pick(hands, "Open a log…", other.path)
    assert "The log is intact" in hands.reads() and "No findings." in hands.reads()


def test_a_forged_pass_is_not_shown_as_one(at_the_log):
    tamper(five_entries().path, "UPDATE entries SET verdict = 'pass' WHERE number = 2")
    hands = at_the_log()
    assert "The first bad entry is 2" in hands.reads() and rows(hands)[0][:2] == ["Log not intact", "2"]
    hands.press("All entries")
    assert [rows(hands, "Departure log")[3][column] for column in (0, 3)] == ["2", "IN DOUBT"]


def test_a_finding_opens_its_entry_which_can_be_recalculated_and_corrected(at_the_log, tmp_path):
    log = five_entries()
    hands = at_the_log(str(box_folder(tmp_path / "box")), "safe")
    touch(hands, "Findings", 1)
    hands.press("Recalculate")
    hands.rest()
    assert "Shelter" in hands.reads() and "gives the recorded result" in hands.reads()
    hands.press("Correct…")
    hands.until(lambda: hands.dialog and hands.dialog.draft)
    hands.type(hands.dialog.form.reason, "Slip")
    if hands.dialog.form.shut.isVisible():
        hands.press(hands.dialog.form.shut)
    hands.press(hands.dialog.record_key)
    hands.rest()
    assert (log.entry(6).corrects, log.entry(6).verdict) == (2, "fail")


def test_a_second_copy_and_a_restore_from_it(at_the_log, pick, tmp_path):
    log, hands = five_entries(), at_the_log()
    hands.press("Second copy…")
    hands.rest()
    assert "No second copy" in hands.reads()
    pick(hands, "Choose a folder…", tmp_path)
    log.path.unlink()
    pick(hands, "Restore from a copy…", tmp_path / "loadicomp-copy.sqlite")
    assert "Recorded as entry 6" in hands.reads()
    hands.press("Close")
    hands.rest()
    assert "every entry up to 6" in hands.reads() and "Log restored" in [row[0] for row in rows(hands)]


def test_the_approvers_key_is_put_right_and_never_reaches_the_next_ship(at_the_log, pick, tmp_path):
    log, key = Logbook(tmp_path / "ship.sqlite"), APPROVER.key_fingerprint
    sail(log, "2026-05-01T06:00")
    hands = at_the_log()
    pick(hands, "Open a log…", log.path)
    assert all(words in hands.reads() for words in ("? On approved data?", "Still open", "Box · The whole log"))
    hands.press("Give the approver's key…")
    for typed, answer in [(f"F{key[1:]}", "nearly the key"), (key, "✓ On approved data?")]:
        hands.type("Approver's key", typed)
        hands.press("Verify")
        hands.rest()
        assert answer in hands.reads()
    pick(hands, "Open a log…", log.path)
    assert "? On approved data?" in hands.reads()
    log.path.write_bytes(log.path.read_bytes()[:5000])
    pick(hands, "Open a log…", log.path)
    assert "? Is the log genuine?" in hands.reads() and "ask for a new copy" in hands.reads()


def test_her_own_verdict_never_stands_above_another_log(at_the_log, pick, tmp_path):
    log, hands = five_entries(tmp_path / "other.sqlite"), at_the_log(str(box_folder(tmp_path / "box")), "safe")
    assert hands.in_sight("Record departure")
    pick(hands, "Open a log…", log.path)
    assert not hands.in_sight("Record departure")
    hands.press("This computer's log")
    assert hands.in_sight("Record departure")


def test_findings_that_no_program_opens_are_said_not_to_be_printed(at_the_log, monkeypatch):
    five_entries()
    monkeypatch.setattr(printing, "show_file", lambda _: False)
    hands = at_the_log()
    hands.press("Print the findings")
    hands.until(lambda: "Nothing was printed" in hands.reads())
