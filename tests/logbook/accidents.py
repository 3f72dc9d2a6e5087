"""Accidents that need a process of their own. It is started afresh, since a test process with threads cannot fork."""

import json
import os
import random
import resource
import signal
import sys
import time
from pathlib import Path

from loadicomp import InputError
from loadicomp.logbook import Logbook
from loadicomp.logbook.copies import choose_second_copy
from loadicomp.logbook.verification import verify
from tests.logs import passing, said

KILLS, KILLS_A_LOG = 200, 20
NOBODY = 65534


def forked(work):
    """The child's id, and the lines that it reports."""
    ours, theirs = os.pipe()
    if child := os.fork():
        os.close(theirs)
        return child, os.fdopen(ours)
    try:
        work(lambda line: os.write(theirs, f"{line}\n".encode()))
    except BaseException as error:
        os.write(theirs, f"{error}\n".encode())
    finally:
        os._exit(0)


def record_for_ever(log, report):
    report("ready")
    while True:
        report(log.record(passing(), said()).entry.hash)


def kills(folder):
    """Each log is killed from its very making on, and every other one has a second copy."""
    chance, counts = random.Random(1), {"kills": 0, "acknowledged": 0, "torn": 0}
    timed = Logbook(folder / "timed.sqlite")
    timed.record(passing(), said())
    started = time.perf_counter()
    timed.record(passing(), said())
    window_s = 5 * min(max(time.perf_counter() - started, 0.003), 0.02)
    for round_number in range(KILLS // KILLS_A_LOG):
        log, acknowledged = Logbook(folder / f"{round_number}.sqlite"), set()
        copies = [Logbook(choose_second_copy(log.path, folder))] if round_number % 2 else []
        for _ in range(KILLS_A_LOG):
            child, lines = forked(lambda report, log=log: record_for_ever(log, report))
            lines.readline()
            time.sleep(chance.uniform(0, window_s))
            os.kill(child, signal.SIGKILL)
            counts["kills"] += os.WIFSIGNALED(os.waitpid(child, 0)[1])
            with lines:
                acknowledged |= set(lines.read().split())
            counts["torn"] += any(Path(f"{each.path}-journal").exists() for each in (log, *copies))
            for each in (log, *copies):
                assert acknowledged <= {entry.hash for entry in each.entries()}
                assert not each.exists or not verify(each).faults
        assert log.record(passing(), said()).warnings == ()
        counts["acknowledged"] += len(acknowledged)
    return counts


def refusals(folder):
    """What recording says when the file cannot grow, and when the folder is read-only."""
    log = Logbook(folder / "log.sqlite")
    log.record(passing(), said())

    def full(report):
        resource.setrlimit(resource.RLIMIT_FSIZE, (log.path.stat().st_size,) * 2)
        record_for_ever(log, report)

    def read_only(report):
        folder.chmod(0o555)
        if os.geteuid() == 0:  # No folder is read-only to root.
            os.setuid(NOBODY)
        report(verify(log).verdict)
        log.record(passing(), said())

    found = {}
    for accident in (full, read_only):
        child, lines = forked(accident)
        with lines:
            found[accident.__name__] = lines.read().splitlines()
        os.waitpid(child, 0)
    folder.chmod(0o755)
    return found


def crowd(folder):
    """Four programs begin one log at the same moment, and record ten entries each."""
    log = Logbook(folder / "log.sqlite")
    passing()
    children = [
        forked(lambda report: [report(log.record(passing(), said()).entry.hash) for _ in range(10)]) for _ in range(4)
    ]
    hashes = [line for _, lines in children for line in lines.read().splitlines()]
    for child, _ in children:
        os.waitpid(child, 0)
    return hashes


if __name__ == "__main__":
    try:
        print(json.dumps(globals()[sys.argv[1]](Path(sys.argv[2]))))
    except InputError as refusal:
        raise SystemExit(str(refusal)) from refusal
