"""Is this log as it was written? It needs no key, and changes nothing."""

import sqlite3
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from functools import cache
from typing import NamedTuple

from ..assessment import Verdict
from ..text import Message, msg
from ..vessel.model import fingerprint
from .anchors import Anchor
from .book import Logbook
from .copies import Progress
from .entry import BROKEN_END, NEW_KEY, NO_PREVIOUS, Entry, Period
from .recalculation import Recalculation
from .signatures import are_its_details, ends_as_signed, is_signed
from .store import Store, reading, showable
from .wording import NOTES, period_in_words

_ALTERED = msg("It was altered, moved or put in after it was signed.")


class Fault(NamedTuple):
    number: int
    why: Message

    @property
    def message(self) -> Message:
        return msg("Entry {number}: {why}", number=self.number, why=self.why)


@dataclass
class Verification:
    """`faults` are in the record itself, in order; `differences` between it and a new calculation.

    `keys` gives, by the number of the first entry that it signed, each key's fingerprint.
    """

    entries: int = 0
    last: Entry | None = None
    extract: Period | None = None
    keys: dict[int, str] = field(default_factory=dict)
    anchored: list[int] = field(default_factory=list)
    faults: list[Fault] = field(default_factory=list)
    recalculated: int | None = None
    differences: list[Fault] = field(default_factory=list)

    @property
    def verdict(self) -> Verdict:
        return "fail" if self.faults or self.differences else "pass" if self.entries else "undetermined"

    @property
    def summary(self) -> Message:
        if self.faults:
            first = self.faults[0]
            return msg("The log is NOT intact. The first bad entry is {number}: {why}", **first._asdict())
        if self.differences:
            first = self.differences[0]
            return msg("The log is intact, but a new calculation of entry {number} differs: {why}", **first._asdict())
        if not self.entries:
            return msg("The log holds no entries, so there is nothing to verify.")
        return msg("The log is intact: every entry up to {number} is signed and in its place.", number=self.entries)

    @property
    def notes(self) -> Iterator[Message]:
        """What the summary rests on, and what it leaves open."""
        if self.extract and not self.extract.whole:
            yield msg(
                "An exported file. {period}: entries in full. Outside that period: only their lines.",
                period=period_in_words(self.extract),
            )
        for number, key in self.keys.items():
            yield msg("Signed from entry {number} with key {key}.", number=number, key=key)
        for number in self.anchored:
            yield msg("The anchor matches entry {number}.", number=number)
        if self.entries and not self.anchored and not self.faults:
            yield msg("No anchor was given: only an earlier print-out or export shows that the log was never rebuilt.")
        if self.recalculated is not None:
            yield msg(
                "Entries calculated again: {count}. Of these, differing: {differing}.",
                count=self.recalculated,
                differing=len(self.differences),
            )


def verify(
    log: Logbook, anchors: Sequence[Anchor] = (), recalculate: bool = False, progress: Progress | None = None
) -> Verification:
    """A file that is no log at all raises `InputError`."""
    found = Verification(recalculated=0 if recalculate else None)
    with reading(log.path) as store:
        walk = _Walk(store, found, list(anchors), Recalculation(log) if recalculate else None)
        try:
            walk.through(progress)
        except sqlite3.DatabaseError as error:
            if isinstance(error, sqlite3.OperationalError):
                raise
            found.faults.append(Fault(walk.expected, msg("The file is damaged, and cannot be read from here on.")))
    found.faults.sort(key=lambda fault: fault.number)
    return found


class _Walk:
    def __init__(
        self, store: Store, found: Verification, anchors: list[Anchor], recalculation: Recalculation | None
    ) -> None:
        self._store, self._found, self._anchors, self._recalculation = store, found, anchors, recalculation
        self._before: Entry | None = None
        self._data_is_kept = cache(lambda wanted: fingerprint(store.vessel_files(wanted)) == wanted)
        self.expected = 1

    def through(self, progress: Progress | None) -> None:
        store, found = self._store, self._found
        found.extract = store.extract()
        try:
            end = store.end()
        except sqlite3.DatabaseError:
            # The end is what a torn file loses first. The entries before the tear are still worth a verdict.
            for entry, content in store.in_full():
                self._step(entry, content)
            raise
        total = showable(end.last).number if end.last else 0
        for entry, content in store.in_full():
            self._step(entry, content)
            if progress:
                progress(min(found.entries, total), total)
            if entry == end.last:  # Another program may have recorded since.
                break
        if not ends_as_signed(*end):
            if max(end.highest_number, end.head.number if end.head else 0) >= self.expected:
                self._fault(self.expected, msg("It is missing: the end of the log was cut off."))
            else:
                self._fault(max(self.expected - 1, 1), msg("Nothing signed says that the log ends here."))
        for anchor in self._anchors:
            if anchor.number is not None and anchor.number < self.expected:
                self._fault(anchor.number, msg("It is not the entry of the anchor: the log was rebuilt or replaced."))
            else:
                self._fault(self.expected, msg("The anchor's entry is missing: the log was cut short or replaced."))

    def _step(self, stored: Entry, content: bytes | None) -> None:
        entry, found = showable(stored), self._found
        if entry.number > self.expected:
            self._fault(self.expected, msg("It is missing."))
        why = self._what_is_wrong(stored, content) if entry is stored else _ALTERED
        if why:
            self._fault(entry.number, why)
        else:
            self._credit(entry)
        self._before, found.last = stored, entry
        self.expected = max(self.expected, entry.number + 1)
        found.entries += 1

    def _what_is_wrong(self, entry: Entry, content: bytes | None) -> Message | None:
        before, extract = self._before, self._found.extract
        if not is_signed(entry):
            return _ALTERED
        follows = entry.previous == (before.hash if before else NO_PREVIOUS)
        if entry.number < self.expected or (entry.number == self.expected and not follows):
            return msg("It does not follow from the entry before it.")
        if before and entry.public_key != before.public_key and not entry.noted(NEW_KEY):
            return msg("It is signed with another key than the entry before it.")
        if extract and not extract.holds(entry):
            if content is not None:
                return msg("It is here in full, though outside the period that the file names.")
        elif not are_its_details(entry, content):
            return msg("Its condition and result were altered or taken out.")
        elif entry.vessel_data and not self._data_is_kept(entry.vessel_data):
            return msg("The vessel's data kept for it is missing or was altered.")
        return NOTES[BROKEN_END] if entry.noted(BROKEN_END) else None

    def _credit(self, entry: Entry) -> None:
        found = self._found
        if not found.keys or entry.noted(NEW_KEY):
            found.keys[entry.number] = entry.key_fingerprint
        if self._anchors and any(anchor.fits(entry) for anchor in self._anchors):
            self._anchors = [anchor for anchor in self._anchors if not anchor.fits(entry)]
            found.anchored.append(entry.number)
        if self._recalculation and entry.has_condition and (found.extract or Period()).holds(entry):
            found.recalculated = (found.recalculated or 0) + 1
            if why := self._recalculation.difference(entry):
                found.differences.append(Fault(entry.number, why))

    def _fault(self, number: int, why: Message) -> None:
        self._found.faults.append(Fault(number, why))
