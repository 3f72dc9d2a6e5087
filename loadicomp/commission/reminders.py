"""What falls due with time. An assessment never knows the date, so these stand beside it."""

import datetime

from ..files import InputError
from ..files.dates import years_after
from ..logbook import Logbook
from ..rules.lightship import weighing_due
from ..text import Message, msg
from ..vessel import Vessel


def reminders(vessel: Vessel, today: datetime.date | None = None, log: Logbook | None = None) -> tuple[Message, ...]:
    """The self-test and the five-yearly weighing. Never raises: a log that cannot be read has no self-test."""
    today = today or datetime.date.today()
    selftest = _selftest_due(vessel, today, log or Logbook())
    weighing = () if vessel.spec.vessel.demonstration else weighing_due(vessel.spec, today)
    return (*([selftest] if selftest else []), *weighing)


def _selftest_due(vessel: Vessel, today: datetime.date, log: Logbook) -> Message | None:
    try:
        tests = [entry for entry in log.entries(vessel) if entry.kind == "self-test"]
    except InputError:
        tests = []
    time = tests[-1].local_time if tests else None
    if time and tests[-1].verdict != "pass":
        return msg("The last self-test, on {date}, was not passed.", date=time.date().isoformat())
    if time is None or tests[-1].vessel_data != vessel.fingerprint:
        return msg("No self-test has been run with this vessel's data yet.") if vessel.seal else None
    if today >= years_after(time.date(), 1):
        return msg("The yearly self-test is due: the last was on {date}.", date=time.date().isoformat())
    return None
