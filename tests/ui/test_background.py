import threading

from loadicomp_ui.background import Job
from loadicomp_ui.session import Session
from PySide6.QtCore import QObject

from loadicomp import InputError, load_vessel
from loadicomp.text import Message


def test_only_the_latest_answer_is_delivered_and_the_work_is_on_another_thread(qtbot):
    owner, begun, release, answers = QObject(), threading.Event(), threading.Event(), []
    job = Job(owner)
    job.start(lambda: (begun.set(), release.wait(10), "stale"), answers.append)
    qtbot.waitUntil(begun.is_set)
    job.start(lambda: "never begun", answers.append)
    job.start(threading.current_thread, answers.append)
    release.set()
    qtbot.waitUntil(lambda: not job.busy)
    assert len(answers) == 1 and isinstance(answers[0], threading.Thread)
    assert answers[0] is not threading.current_thread()


def test_a_refusal_is_delivered_and_any_other_error_is_raised(qtbot):
    def refuse():
        raise InputError(Message("no"))

    owner, refusals = QObject(), []
    job = Job(owner)
    job.start(refuse, print, refusals.append)
    qtbot.waitUntil(lambda: not job.busy)
    with qtbot.captureExceptions() as raised:
        job.start(lambda: 1 / 0, print, refusals.append)
        qtbot.waitUntil(lambda: not job.busy)
    assert ([str(error) for error in refusals], [kind for kind, *_ in raised]) == (["no"], [ZeroDivisionError])


def test_the_full_check_of_an_earlier_load_is_never_taken_for_the_present_one(qtbot):
    session, seen = Session(), []
    session.open(load_vessel("fishing-boat"))
    session.assessed.connect(lambda: seen.append((session.condition.persons["deck"], session.assessment.load.persons)))
    for count, pause_ms in enumerate((0, 390, 405, 415, 0)):
        session.edit("persons", persons={"deck": count})
        assert session.final is None
        qtbot.wait(pause_ms)
    qtbot.waitUntil(lambda: session.final is not None, timeout=60_000)
    assert seen[-1] == (4, 4) and all(entered == assessed for entered, assessed in seen)
