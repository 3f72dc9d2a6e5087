"""An inspection: what was verified and what was found, as the screen, the terminal and the paper all give it."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from datetime import date
from functools import cached_property
from typing import NamedTuple

from ..assessment import Verdict
from ..assessment.wording import standing
from ..files import InputError
from ..text import Message, counted, msg, sentences
from . import wording
from .anchors import Anchor
from .book import Logbook
from .copies import Progress
from .entry import UNSEALED, Entry, Period
from .findings import LogFinding, in_order_of_weight, numbers_in_words
from .findings.approvers import read_approver
from .findings.data import vessel_in_words
from .findings.port import PortComparison, compare
from .findings.route import longest_pause, sailings
from .port_list import PortList
from .review import Review, review
from .verification import Verification, verify

QUESTIONS = {
    "genuine": msg("Is the log genuine?"),
    "checked": msg("Was every departure checked?"),
    "approved": msg("On approved data?"),
}
FINDING_HEADERS = (msg("Finding"), msg("Entry no."), msg("When"), msg("What the log shows"))
# With one of these a log may be intact, and still not the true record.
_DOUBTS = ("rollback", "restore", "new-key", "clock")


class Conclusion(NamedTuple):
    """The answer to one of an inspector's three questions."""

    id: str
    question: Message
    state: Verdict
    text: Message


@dataclass(frozen=True)
class Inspection:
    """`verification` is None until the log has been verified, and `port` until a port's list is laid beside it."""

    review: Review
    verification: Verification | None = None
    port: PortComparison | None = None
    today: date = field(default_factory=date.today)

    @cached_property
    def findings(self) -> Sequence[LogFinding]:
        """No period hides a fault in the record itself."""
        found = [*self.review.findings, *(self.port.findings if self.port else ())]
        if checked := self.verification:
            kinds = {
                "not-intact": checked.faults,
                "result-differs": checked.differences,
                "program-corrected": checked.corrected,
            }
            found += [
                LogFinding(kind, each.why, (each.number,) if checked.has_entry(each) else ())
                for kind, faults in kinds.items()
                for each in faults
            ]
        return in_order_of_weight(found)

    @property
    def verdict(self) -> Verdict:
        """A pass only for a log that was verified, and has nothing against it."""
        states = {finding.state for finding in self.findings}
        if "fail" in states:
            return "fail"
        verified = self.verification and self.verification.verdict == "pass" and self.review.entries
        return "pass" if verified and "undetermined" not in states else "undetermined"

    @property
    def mark(self) -> Verdict:
        """The sign and colour of the whole: no finding earns green only once all three questions are answered."""
        is_open = any(each.state != "pass" for each in self.conclusions)
        return "undetermined" if self.verdict == "pass" and is_open else self.verdict

    @property
    def still_open(self) -> list[Message]:
        """Why it is not green, where no finding says so."""
        questions = [each.question for each in self.conclusions if each.state != "pass"]
        if self.mark == self.verdict:
            return []
        return [msg("Still open: {questions}", questions=sentences(questions))]

    @property
    def summary(self) -> Message:
        count = len(self.findings)
        found = counted("{count} finding.", "{count} findings.", count) if count else msg("No findings.")
        last = self.review.whole_log[-1:]
        return sentences([found, *(msg("This copy ends on {time}.", time=entry.when) for entry in last)])

    @cached_property
    def conclusions(self) -> tuple[Conclusion, ...]:
        answers = (self._genuine(), self._checked(), self._approved())
        return tuple(Conclusion(*asked, *answer) for asked, answer in zip(QUESTIONS.items(), answers, strict=True))

    @cached_property
    def in_doubt(self) -> set[int]:
        """The entries that are not as they were signed, or whose result does not repeat."""
        checked = self.verification
        return {each.number for each in (*checked.faults, *checked.differences)} if checked else set()

    def attention(self, entry: Entry) -> list[Message]:
        """All findings that are true of this entry."""
        added = (self.review.in_words(finding) for finding in self._added.get(entry.number, ()))
        return [*added, *self.review.attention(entry)]

    def against(self, entry: Entry) -> list[LogFinding]:
        return [*self._added.get(entry.number, ()), *self.review.findings_of.get(entry.number, ())]

    def state(self, entry: Entry) -> str:
        """For a colour. An entry that has a finding against it is not green."""
        own = "fail" if entry.number in self.in_doubt else wording.state(entry)
        return "undetermined" if own != "fail" and any(finding.state for finding in self.against(entry)) else own

    @cached_property
    def _added(self) -> Mapping[int, Sequence[LogFinding]]:
        own, added = set(map(id, self.review.findings)), defaultdict(list)
        for finding in self.findings:
            for number in () if id(finding) in own else finding.numbers:
                added[number].append(finding)
        return dict(added)

    def row(self, finding: LogFinding) -> tuple[Message, str, str, Message]:
        """Under the `FINDING_HEADERS`."""
        ends = [self.review.by_number.get(number) for number in (*finding.numbers[:1], *finding.numbers[-1:])]
        times = [entry.when for entry in ends if entry]
        when = times[0][:16] if len(set(times)) == 1 else " – ".join(dict.fromkeys(time[:10] for time in times))
        return finding.title, numbers_in_words(finding.numbers), when or finding.when, self.review.in_words(finding)

    def list_row(self, entry: Entry) -> list[Message | str]:
        """Under the `LIST_HEADERS`, and then the titles of the findings against it."""
        cells = list(wording.list_row(entry))
        if entry.number in self.in_doubt:
            cells[3] = msg("IN DOUBT")
        return [*cells, sentences(list(dict.fromkeys(finding.title for finding in self.against(entry))), "; ")]

    def data_used(self) -> Iterator[tuple[Message, str, str, Message]]:
        """Each version of a vessel's data in the period: her name, its entries, its fingerprint and its seal."""
        versions: defaultdict[object, list[Entry]] = defaultdict(list)
        for entry in self._calculations:
            versions[entry.vessel_data, entry.approver].append(entry)
        for entries in versions.values():
            last, numbers = entries[-1], numbers_in_words([entry.number for entry in entries])
            yield vessel_in_words(last), numbers, last.vessel_data or "", self._standing(last)

    @cached_property
    def _calculations(self) -> list[Entry]:
        return [entry for entry in self.review.entries if entry.has_condition]

    def _standing(self, entry: Entry) -> Message:
        details = self.review.details(entry.number)
        if details and details.assessment:
            return standing(details.assessment.vessel)
        return msg("Its seal cannot be read from this file.")

    def _genuine(self) -> tuple[Verdict, Message]:
        checked = self.verification
        if checked is None:
            return "undetermined", msg("The log has not been verified.")
        doubts = list(dict.fromkeys(finding.title for finding in self.findings if finding.kind in _DOUBTS))
        parts = [checked.summary]
        if checked.may_be_damage:
            parts.append(msg("A faulty stick can do this too: ask for a new copy, and compare."))
        if doubts:
            parts.append(msg("But see the findings: {titles}.", titles=sentences(doubts, "; ")))
        vouched = checked.anchored and not doubts
        state = "undetermined" if checked.verdict == "pass" and not vouched else checked.verdict
        return state, sentences([*parts, *checked.anchoring, *checked.recalculation])

    def _checked(self) -> tuple[Verdict, Message]:
        kinds, entries = Counter(finding.kind for finding in self.findings), self.review.entries
        failed = sum(entry.kind == "departure" and entry.failed for entry in entries)
        unchecked, gaps = kinds["sailed-unchecked"], kinds["route-break"] + kinds["silence"]
        parts = [
            msg(
                "Departures recorded: {count}. Entries that did not pass: {failed}.",
                count=len(sailings(entries)),
                failed=failed,
            )
        ]
        if not self.port:
            parts += self._days_without_entry()
        if unchecked:
            parts.append(msg("Times that she sailed unchecked: {count}.", count=unchecked))
        if self.port:
            parts.append(self.port.summary)
        elif gaps:
            parts.append(msg("Gaps in her route or her days: {count}. Compare with the port's list.", count=gaps))
        else:
            parts.append(msg("Only the port's list shows whether she ever sailed with no entry."))
        if unchecked or kinds["no-entry"]:
            return "fail", sentences(parts)
        complete = self.port and self.port.compared and not self.port.findings and not failed and self._is_sound
        return "pass" if complete else "undetermined", sentences(parts)

    def _days_without_entry(self) -> Iterator[Message]:
        """Too few for a finding, they may still be days left out, or the sign of an old copy."""
        sailed = sailings(self.review.entries)
        if pause := longest_pause(sailed):
            before, after = pause
            gap, day = (after - before).days - 1, str(before)
            yield counted(
                "Longest gap: {count} day, after {day}.", "Longest gap: {count} days, after {day}.", gap, day=day
            )
        last = max((each.time.date() for each in sailed), default=self.today)
        if self.review.period.last is None and (days := (self.today - last).days) > 1:
            yield msg("The last departure was {days} days ago.", days=days)

    def _approved(self) -> tuple[Verdict, Message]:
        entries, kinds = self._calculations, Counter(finding.kind for finding in self.findings)
        if not entries:
            return "undetermined", msg("There is no calculation in this period.")
        if unsealed := sum(entry.approver == UNSEALED for entry in entries):
            return "fail", msg(
                "No. Entries made on unsealed data: {count} of {total}.", count=unsealed, total=len(entries)
            )
        if kinds["other-approver"] and self.review.approvers:
            return "fail", msg("No. Her data was sealed with a key that is not the approver's: see the findings.")
        if kinds["other-approver"]:
            return "fail", msg("Her data was sealed with more than one key: see the findings.")
        if not all(entry.approver for entry in entries):
            return "undetermined", msg("Not every entry's seal can be read from this file.")
        changes = [msg("Changes of her data: {count}.", count=kinds["data-changed"])] if kinds["data-changed"] else []
        whose = (
            msg("Every entry was made on data sealed with the approver's key.")
            if self.review.approvers
            else msg("Every entry was made on sealed data, but anyone can seal: give the approver's key.")
        )
        details = self.review.details(entries[-1].number)
        is_real = details and details.assessment and not details.assessment.vessel.demonstration
        approved = self.review.approvers and is_real and self._is_sound and not changes and not kinds["other-vessel"]
        return "pass" if approved else "undetermined", sentences([whose, self._standing(entries[-1]), *changes])

    @property
    def _is_sound(self) -> bool:
        return bool(self.verification and not self.in_doubt)


def inspect(
    log: Logbook,
    period: Period | None = None,
    anchors: Sequence[Anchor] = (),
    recalculate: bool = False,
    port_list: PortList | None = None,
    *,
    approvers: Sequence[str] = (),
    verifies: bool = True,
    progress: Progress | None = None,
) -> Inspection:
    """All at once. The entries are read first, so that none is shown which was recorded after the verification."""
    if not log.exists:
        raise InputError(msg("There is no log here."), str(log.path))
    shown = review(log, period)
    shown = shown.approved_by([read_approver(each, shown.whole_log) for each in approvers])
    port = compare(port_list, shown.whole_log, shown.period) if port_list else None
    return Inspection(shown, verify(log, anchors, recalculate and shown.period, progress) if verifies else None, port)
