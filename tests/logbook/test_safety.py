import json
import os
import shutil
import sqlite3
import subprocess
import sys
import tempfile
from contextlib import closing
from datetime import date
from pathlib import Path

import pytest

from loadicomp import InputError
from loadicomp.logbook import Logbook, Period, schema, store
from loadicomp.logbook.copies import choose_second_copy, export_file, second_copy
from loadicomp.logbook.keys import key_file
from loadicomp.logbook.restoring import restore
from loadicomp.logbook.review import review
from loadicomp.logbook.verification import verify
from loadicomp.text import sentences
from tests.logs import failing, five_entries, passing, said, tamper

forks = pytest.mark.skipif(not hasattr(os, "fork"), reason="this system cannot fork")


def accident(name, folder):
    command = [sys.executable, "-m", "tests.logbook.accidents", name, str(folder)]
    ended = subprocess.run(command, cwd=Path(__file__).parents[2], capture_output=True, text=True, check=False)
    assert ended.returncode == 0, ended.stderr
    return json.loads(ended.stdout)


@pytest.fixture
def stick(tmp_path):
    (tmp_path / "stick").mkdir()
    return tmp_path / "stick"


@forks
def test_a_writer_killed_at_200_random_moments_loses_nothing_acknowledged(tmp_path):
    counts = accident("kills", tmp_path)
    assert counts["kills"] == 200
    assert counts["acknowledged"] and counts["torn"], "no kill fell after an entry, or none inside one"


@forks
def test_a_disk_that_takes_no_more_and_a_read_only_folder():
    with tempfile.TemporaryDirectory() as name:  # Not pytest's own, which only its owner may enter.
        folder = Path(name)
        folder.chmod(0o755)
        found = accident("refusals", folder)
        _, *acknowledged, refusal = found["full"]
        assert "Nothing was written: the disk is full" in refusal
        assert found["read_only"][0] == "pass"
        assert "access is denied, or the disk is read-only" in found["read_only"][1]
        log = Logbook(folder / "log.sqlite")
        assert [entry.hash for entry in log.entries()[1:]] == acknowledged
        assert verify(log).verdict == "pass"


def test_a_full_disk(log, monkeypatch):
    connect, before = store._connect, log.path.read_bytes()

    def cramped(path, mode):
        connection = connect(path, mode)
        connection.execute("PRAGMA max_page_count = 1")
        return connection

    with monkeypatch.context() as patch, pytest.raises(InputError, match=r"Nothing was written: the disk is full\."):
        patch.setattr(store, "_connect", cramped)
        log.record(failing(), said(reason="xyz " * 500, remarks="y" * 2000))
    assert log.path.read_bytes() == before
    assert log.record(passing(), said()).entry.number == 6


@forks
def test_programs_at_once_make_one_chain(tmp_path):
    hashes, log = accident("crowd", tmp_path), Logbook(tmp_path / "log.sqlite")
    assert len(hashes) == 40 and set(hashes) == {entry.hash for entry in log.entries()}
    found = verify(log)
    assert (found.verdict, len(found.keys)) == ("pass", 1)


def test_a_program_that_holds_the_log(log, monkeypatch):
    monkeypatch.setattr(store, "WAIT_S", 0.01)
    with store.writing(log.path), pytest.raises(InputError, match="Nothing was written: another program"):
        log.record(passing(), said())
    assert log.record(passing(), said()).entry.number == 6


def test_a_departure_can_be_recorded_while_the_log_is_verified(log):
    found = verify(log, progress=lambda *_: log.record(passing(), said()))
    assert (found.verdict, found.entries, len(log.entries())) == ("pass", 5, 10)


@pytest.mark.parametrize("loss", [Path.unlink, lambda path: path.write_text("spoilt")], ids=["lost", "spoilt"])
def test_a_lost_key_is_replaced_and_the_log_says_so(log, loss):
    loss(key_file())
    assert "signing key was lost" in str(log.record(passing(), said()).warnings[0])
    assert log.record(passing(), said()).warnings == ()
    found = verify(log)
    assert (found.verdict, list(found.keys), len(set(found.keys.values()))) == ("pass", [1, 6], 2)
    assert "new key" in str(sentences(review(log).attention(log.entry(6))))


def test_the_second_copy_follows_and_catches_up_after_a_missing_stick(log, stick):
    copy = Logbook(choose_second_copy(log.path, stick))
    assert log.record(passing(), said()).warnings == ()
    assert copy.entries() == log.entries()
    stick.rename(stick.with_name("out"))
    stick.mkdir()  # The empty mount point.
    assert "Put the stick in" in str(log.record(passing(), said()).warnings[0])
    stick.rmdir()
    stick.with_name("out").rename(stick)
    log.record(passing(), said())
    assert (len(copy.entries()), verify(copy, recalculate=True).verdict) == (8, "pass")
    choose_second_copy(log.path, None)
    assert second_copy(log.path) is None


def test_a_spoilt_copy_never_stops_a_departure(log, stick):
    choose_second_copy(log.path, stick).write_bytes(b"spoilt" * 999)
    assert "copy.sqlite is damaged" in str(log.record(passing(), said()).warnings[0])
    assert choose_second_copy(log.path, stick).name == "loadicomp-copy-2.sqlite"


def test_a_lost_log_never_wipes_its_copy(log, stick):
    copy = choose_second_copy(log.path, stick)
    log.path.unlink()
    assert "holds entries that the log lacks" in str(log.record(failing(), said(reason="Shelter")).warnings[-1])
    receipt, report = restore(log, copy)
    assert "Entries that only it holds: 2. Of these, not passed: 1." in map(str, log.details(receipt.entry).report)
    assert "log.sqlite.replaced-1" in str(report[1])
    assert len(Logbook(f"{log.path}.replaced-1").entries()) == 2
    assert Logbook(copy).entries() == log.entries() and len(log.entries()) == 6


@pytest.mark.parametrize(
    "spoil", [lambda data: b"x" * 100 + data[100:], lambda data: data[:20000]], ids=["head", "tail"]
)
def test_a_corrupt_log_is_left_as_it_is_and_restored_from_the_copy(log, stick, spoil):
    copy, entries = choose_second_copy(log.path, stick), log.entries()
    log.path.write_bytes(spoilt := spoil(log.path.read_bytes()))
    with pytest.raises(InputError, match=r"damaged.*Restore the log"):
        log.record(passing(), said())
    assert log.path.read_bytes() == spoilt
    assert restore(log, copy)[0].entry.kind == "restore"
    assert log.entries()[:5] == entries and verify(log, recalculate=True).verdict == "pass"
    assert Path(f"{log.path}.replaced-1").read_bytes() == spoilt


def test_a_restore_on_a_new_computer(log, stick):
    copy = choose_second_copy(log.path, stick)
    shutil.rmtree(log.path.parent)
    assert "new key" in str(restore(log, copy)[0].warnings[0])
    assert verify(log).verdict == "pass"


def test_a_restore_never_takes_a_sound_log_back(log, tmp_path):
    export_file(log.path, tmp_path / "old.sqlite", Period())
    export_file(log.path, tmp_path / "part.sqlite", Period(date(2026, 5, 4)))
    tamper(five_entries(tmp_path / "bad.sqlite").path, "DELETE FROM details")
    log.record(failing(), said(reason="Shelter"))
    before = log.path.read_bytes()
    refusals = {"old": "already has every", "part": "only a period", "bad": "NOT intact", "none": "no log here"}
    for name, refusal in refusals.items():
        with pytest.raises(InputError, match=refusal):
            restore(log, tmp_path / f"{name}.sqlite")
    with pytest.raises(InputError, match="only in place of one that is damaged"):
        restore(log, None)
    assert log.path.read_bytes() == before


def test_without_a_copy_a_new_log_begins_by_saying_so(log):
    log.path.write_bytes(b"spoilt" * 999)
    restore(log, None)
    assert "A new log was begun" in str(log.details(log.entry(1)).summary)
    assert log.record(passing(), said()).entry.number == 2


def test_a_log_from_a_newer_release_is_refused_untouched(log, tmp_path):
    export_file(log.path, tmp_path / "old.sqlite", Period())
    tamper(log.path, "PRAGMA user_version = 99")
    before = log.path.read_bytes()
    uses = (
        log.entries,
        lambda: verify(log),
        lambda: log.record(passing(), said()),
        lambda: restore(log, tmp_path / "old.sqlite"),
    )
    for use in uses:
        with pytest.raises(InputError, match="newer release"):
            use()
    assert log.path.read_bytes() == before


def test_another_programs_database_is_refused_untouched(tmp_path):
    tamper(path := tmp_path / "other.sqlite", "CREATE TABLE catches (fish)")
    before = path.read_bytes()
    with pytest.raises(InputError, match="not a Loadicomp log"):
        Logbook(path).record(passing(), said())
    assert path.read_bytes() == before


@pytest.mark.parametrize("fails", [False, True])
def test_a_migration_is_backed_up_first_and_is_whole_or_nothing(log, monkeypatch, fails):
    def add_tides(database):
        database.table("entries").add_column("tide", str)
        database.table("tides").create({"height": float})
        if fails:
            raise OSError("power cut")

    entries = log.entries()
    monkeypatch.setattr(schema, "MIGRATIONS", [*schema.MIGRATIONS, add_tides])
    assert verify(log).verdict == "pass" and not list(log.path.parent.glob("*.before-*"))
    if fails:
        with pytest.raises(InputError, match="Nothing was written"):
            log.record(passing(), said())
    else:
        log.record(passing(), said())
    with closing(sqlite3.connect(log.path)) as database:
        assert database.execute("PRAGMA user_version").fetchone() == (len(schema.MIGRATIONS) - fails,)
        assert database.execute("SELECT count(*) FROM sqlite_master WHERE name = 'tides'").fetchone() == (not fails,)
    assert Logbook(f"{log.path}.before-add_tides").entries() == entries
    assert verify(log).verdict == "pass"


def test_a_path_with_signs_that_mean_something_in_an_address(tmp_path):
    log = Logbook(tmp_path / "Żółć #1 50%&" / "log.sqlite")
    log.record(passing(), said())
    assert log.path.is_file() and verify(log).verdict == "pass"
