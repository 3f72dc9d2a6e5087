"""A ferry's years in the log: `python -m benchmarks.log [VESSEL [ENTRIES]]`. It needs 2 GB of temporary space."""

import os
import resource
import statistics
import subprocess
import sys
import tempfile
import time
from contextlib import contextmanager, nullcontext
from datetime import datetime, timedelta
from itertools import count
from pathlib import Path
from unittest.mock import patch

from loadicomp import load_vessel
from loadicomp.loading.standard import delivered_conditions
from loadicomp.logbook import Logbook, Particulars, book, prepare
from loadicomp.logbook.store import writing
from loadicomp.logbook.verification import verify

RECORDINGS, BATCH = 25, 500
SAID = Particulars("Skipper", "Gdynia", "Hel", closures_confirmed=True)


def memory_mb():
    """The peak of this program alone: `ru_maxrss` also counts the one that started it."""
    status = Path("/proc/self/status")
    if not status.exists():
        return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 2**20
    return int(status.read_text().split("VmHWM:")[1].split()[0]) / 1024


@contextmanager
def timed(what, target):
    started, used = time.perf_counter(), time.process_time()
    yield
    taken, used = time.perf_counter() - started, time.process_time() - used
    print(
        f"{what}: {taken:.2f} s, {used:.2f} s of CPU (target {target}); {memory_mb():.0f} MB (target 300 MB)",
        flush=True,
    )


def record(log, draft):
    """From the finished check to the entry on the disk."""
    times, used = [], time.process_time()
    for _ in range(RECORDINGS):
        started = time.perf_counter()
        number = log.record(draft, SAID).entry.number
        times.append(1000 * (time.perf_counter() - started))
    used = 1000 * (time.process_time() - used) / RECORDINGS
    print(
        f"recording up to entry {number}: median {statistics.median(times):.1f} ms, longest {max(times):.1f} ms, "
        f"{used:.1f} ms of CPU (target 100 ms); {memory_mb():.0f} MB (target 300 MB)",
        flush=True,
    )


def fill(log, draft, entries):
    """Real entries, but many to a transaction."""
    for start in range(0, entries, BATCH):
        with writing(log.path) as store, patch.object(book, "writing", lambda _, store=store: nullcontext(store)):
            for _ in range(min(BATCH, entries - start)):
                log.record(draft, SAID)


def in_the_window():
    from loadicomp_ui.background import finish_running_work
    from loadicomp_ui.logbook import LogView
    from loadicomp_ui.session import Session
    from loadicomp_ui.stylesheet import dress
    from PySide6.QtWidgets import QApplication

    application = QApplication([])
    dress(application)
    with timed("opening the list in the window", "0.5 s"):
        view = LogView(Session())
        view.resize(1250, 600)
        view.show()
        view.grab()
    with timed("verifying in the window", "10 s"):
        while view.bar.busy:
            application.processEvents()
            time.sleep(0.02)
    finish_running_work()
    assert view.verification.verdict == "pass"


def verifying():
    with timed("verifying the chain", "10 s"):
        assert verify(Logbook()).verdict == "pass"


def main(vessel_name="passenger-catamaran", entries=20_000):
    with tempfile.TemporaryDirectory() as home:
        os.environ.update(LOADICOMP_HOME=home, QT_QPA_PLATFORM="offscreen")
        vessel, trips = load_vessel(vessel_name), count()
        draft = prepare(vessel, delivered_conditions(vessel, ["departure"])["departure"])
        first = datetime.fromisoformat("2020-01-01T06:00+01:00")
        log = Logbook(clock=lambda: first + timedelta(hours=2 * next(trips)))
        log.record(draft, SAID)
        record(log, draft)
        fill(log, draft, int(entries) - 2 * RECORDINGS - 1)
        record(log, draft)
        print(f"{vessel_name}, {entries} entries: {log.path.stat().st_size / 2**20:.0f} MB on the disk", flush=True)
        for part in ("verifying", "in_the_window"):
            subprocess.run([sys.executable, "-c", f"from benchmarks.log import {part}; {part}()"], check=True)


if __name__ == "__main__":
    main(*sys.argv[1:])
