"""What an inspector should see first: entries that did not pass, corrections, and changes of the vessel's data."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass

from ..text import Message, msg
from . import wording
from .entry import Entry, Period


@dataclass(frozen=True, slots=True)
class Review:
    """The `entries` of a period, oldest first. `remarks` say, by number, why an entry stands out."""

    period: Period
    entries: Sequence[Entry]
    remarks: dict[int, list[Message]]

    @property
    def notable(self) -> list[Entry]:
        """Departures that did not pass come first, then the rest; the newest first in each."""
        found = (entry for entry in reversed(self.entries) if entry.number in self.remarks)
        return sorted(found, key=lambda entry: not _failed_departure(entry))

    @property
    def summary(self) -> Message:
        return msg(
            "Entries: {entries}. Departures that did not pass: {failed}. Corrections: {corrections}. "
            "Changes of vessel data: {changes}.",
            entries=len(self.entries),
            failed=sum(map(_failed_departure, self.entries)),
            corrections=sum(entry.corrects is not None for entry in self.entries),
            changes=sum(_NEW_DATA in remarks for remarks in self.remarks.values()),
        )

    def remark(self, entry: Entry) -> Message:
        return wording.sentences(self.remarks.get(entry.number, ()))


_NEW_DATA = msg("The vessel's data had changed since her entry before.")


def review(whole_log: Sequence[Entry], period: Period | None = None) -> Review:
    """It takes the whole log, because a correction may be made long after the period."""
    remarks: defaultdict[int, list[Message]] = defaultdict(list)
    data: dict[str | None, str | None] = {}
    for entry in whole_log:
        if entry.failed:
            remarks[entry.number].append(msg("Did not pass."))
        if entry.corrects is not None:
            remarks[entry.number].append(msg("Corrects entry {number}.", number=entry.corrects))
            remarks[entry.corrects].append(msg("Corrected by entry {number}.", number=entry.number))
        if entry.reason and entry.number in remarks:
            remarks[entry.number].append(msg("Reason: “{reason}”.", reason=entry.reason))
        if data.get(entry.vessel_key, entry.vessel_data) != entry.vessel_data:
            remarks[entry.number].append(_NEW_DATA)
        data[entry.vessel_key] = entry.vessel_data
        if entry.kind == "restore":
            remarks[entry.number].append(msg("The log was restored from a copy, or begun anew."))
        if entry.notes:
            remarks[entry.number] += wording.notes(entry)
    period = period or Period()
    entries = whole_log if period.whole else list(filter(period.holds, whole_log))
    return Review(period, entries, {each.number: remarks[each.number] for each in entries if each.number in remarks})


def _failed_departure(entry: Entry) -> bool:
    return entry.kind == "departure" and entry.failed
