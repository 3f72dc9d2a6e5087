"""What falls due with time. An assessment never knows the date, so these stand beside it."""

import datetime
import os
from typing import TYPE_CHECKING

from ..files import InputError
from ..files.dates import years_after
from ..files.places import default_log
from ..rules.lightship import weighing_due
from ..text import Message, msg
from ..vessel import Vessel

if TYPE_CHECKING:
    from ..logbook import Entry


def reminders(vessel: Vessel, today: datetime.date | None = None) -> tuple[Message, ...]:
    """The self-test and the five-yearly weighing. Never raises: a log that cannot be read has no self-test."""
    today = today or datetime.date.today()
    selftest = _selftest_due(vessel, today, _last_selftest(vessel))
    weighing = () if vessel.spec.vessel.demonstration else weighing_due(vessel.spec, today)
    return (*([selftest] if selftest else []), *weighing)


def _selftest_due(vessel: Vessel, today: datetime.date, last: "Entry | None") -> Message | None:
    time = last.local_time if last else None
    if last and time and last.verdict != "pass":
        return msg("The last self-test, on {date}, was not passed.", date=time.date().isoformat())
    if last is None or time is None or last.vessel_data != vessel.fingerprint:
        return msg("No self-test has been run with this vessel's data yet.") if vessel.seal else None
    if today >= years_after(time.date(), 1):
        return msg("The yearly self-test is due: the last was on {date}.", date=time.date().isoformat())
    return None


def _last_selftest(vessel: Vessel) -> "Entry | None":
    if not os.path.lexists(log := default_log()):
        return None
    from ..logbook.entry import vessel_key
    from ..logbook.store import reading, showable

    try:
        with reading(log) as store:
            entry = store.last("kind = 'self-test' AND vessel_key = ?", vessel_key(vessel))
    except InputError:
        return None
    return showable(entry) if entry else None
