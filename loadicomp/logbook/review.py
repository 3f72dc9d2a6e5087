"""A log's entries with the findings that their own contents give. Nothing here is verified."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from datetime import UTC
from functools import cached_property

from ..files import InputError
from ..files.places import default_log
from ..text import Message, msg, sentences
from .book import Logbook
from .details import Details
from .entry import Entry, Period
from .findings import LogFinding, in_order_of_weight
from .findings.approvers import of_other_keys
from .findings.data import of_the_data
from .findings.entries import of_single_entries
from .findings.route import of_the_route
from .gist import with_gist
from .rollback import known_ends
from .store import Damaged, reading


@dataclass(frozen=True)
class Review:
    """The `entries` of a period, oldest first, and the `findings` that touch them, in order of weight.

    `approvers` are the keys that the inspector knows to be the approver's.
    """

    log: Logbook
    period: Period
    entries: Sequence[Entry]
    findings: Sequence[LogFinding]
    whole_log: Sequence[Entry]
    approvers: Sequence[str] = ()

    def within(self, period: Period) -> "Review":
        """A finding comes from the whole log, for an entry may be corrected long after the period."""
        if period.whole:
            return self
        numbers = {entry.number for entry in period.select(self.whole_log)}
        entries = [entry for entry in self.entries if entry.number in numbers]
        narrowed = (replace(each, numbers=tuple(filter(numbers.__contains__, each.numbers))) for each in self.findings)
        findings = [each for each in narrowed if each.numbers]
        return replace(self, period=period.within(self.period), entries=entries, findings=findings)

    def as_exported(self, period: Period) -> "Review":
        """Whoever exported the file chose its period, and so what that leaves out is itself a finding."""
        inside = self.within(period)
        shown = {entry.number for entry in inside.entries}
        hidden = [each for each in self.findings if each.state and not shown.issuperset(each.numbers)]
        if not hidden:
            return inside
        text = msg(
            "This file holds only a part of the log in full. The entries outside it have findings: {titles}. "
            "Ask for the whole log.",
            titles=sentences(list(dict.fromkeys(each.title for each in hidden)), "; "),
        )
        numbers = tuple(sorted({number for each in hidden for number in each.numbers} - shown))
        return replace(inside, findings=in_order_of_weight([*inside.findings, LogFinding("left-out", text, numbers)]))

    def approved_by(self, approvers: Sequence[str]) -> "Review":
        """Seals are then held against these keys, and no longer against the log's first seal."""
        if not approvers:
            return self
        findings = [each for each in self.findings if each.kind != "other-approver"]
        findings += of_other_keys(self.entries, approvers)
        return replace(self, findings=in_order_of_weight(findings), approvers=approvers)

    @cached_property
    def vessels(self) -> str:
        return ", ".join(dict.fromkeys(entry.vessel for entry in self.entries if entry.vessel))

    @property
    def summary(self) -> Message:
        return msg(
            "Entries: {entries}. Departures that did not pass: {failed}. Corrections: {corrections}. "
            "Changes of vessel data: {changes}.",
            entries=len(self.entries),
            failed=sum(entry.kind == "departure" and entry.failed for entry in self.entries),
            corrections=sum(entry.corrects is not None for entry in self.entries),
            changes=sum(finding.kind == "data-changed" for finding in self.findings),
        )

    @cached_property
    def by_number(self) -> Mapping[int, Entry]:
        return {entry.number: entry for entry in self.whole_log}

    @cached_property
    def findings_of(self) -> Mapping[int, Sequence[LogFinding]]:
        found = defaultdict(list)
        for finding in self.findings:
            for number in finding.numbers:
                found[number].append(finding)
        return dict(found)

    def attention(self, entry: Entry) -> list[Message]:
        """Each of its findings, as it is true of this entry."""
        return [self._worded(finding, entry.number) for finding in self.findings_of.get(entry.number, ())]

    def in_words(self, finding: LogFinding) -> Message:
        """One of several entries quotes the latest."""
        if not finding.quotes or len(finding.numbers) == 1:
            return self._worded(finding, finding.numbers[-1] if finding.numbers else 0)
        quoted = sentences(self._quoted(finding, finding.numbers[-1]))
        latest = [msg("In entry {number}: {what}", number=finding.numbers[-1], what=quoted)] if quoted.key else []
        return sentences([finding.text, *latest, *finding.after])

    def details(self, number: int) -> Details | None:
        """None where they are not in this file, or not as they were signed."""
        try:
            return self.log.details(self.log.entry(number), damage=False)
        except InputError:
            return None

    def _worded(self, finding: LogFinding, number: int) -> Message:
        parts = [part for part in (finding.text, *self._quoted(finding, number), *finding.after) if part.key]
        return sentences(parts or [finding.title])

    def _quoted(self, finding: LogFinding, number: int) -> Sequence[Message]:
        details = self.details(number) if finding.quotes else None
        match finding.quotes if details else "", details:
            case "summary", Details(flooding=flooding, summary=summary) if flooding:
                return [flooding.entered, summary]
            case "summary", Details():
                return [details.summary]
            case "report", Details():
                return details.report
            case "caution", Details(assessment=result) if result:
                return [each.message for each in result.cautions if each.id == finding.caution_id]
            case "readings", Details(observed=observed) if observed:
                return observed.findings
            case "closures", Details():
                labels = sentences([each.label for each in details.closures if not each.confirmed], "; ")
                return [msg("Not confirmed: {labels}.", labels=labels)]
            case "clock", Details(sensed=sensed) if sensed and sensed.satellite_time:
                true, shown = f"{sensed.satellite_time.astimezone(UTC):%Y-%m-%d %H:%M} UTC", self.by_number[number].when
                return [msg("It showed {shown}, and the satellites {true}.", shown=shown, true=true)]
        return []


def review(log: Logbook, period: Period | None = None) -> Review:
    """An exported file is reviewed over no more than its own period."""
    if not log.exists:
        return Review(log, period or Period(), (), (), ())
    try:
        return _review(log).within(period or Period())
    except Damaged as error:
        if log.path.resolve() == default_log().resolve():
            raise
        cause = msg("The file is damaged, or is not a Loadicomp log. Nothing can be told from it: ask for a new copy.")
        raise Damaged(cause, str(log.path)) from error


def _review(log: Logbook) -> Review:
    ends, entries = list(known_ends(log.path)), log.entries()
    filled = with_gist(log.path, entries)
    with reading(log.path) as store:
        extract = store.extract() or Period()
        findings = [*of_single_entries(filled), *of_the_data(filled, store.vessel_files), *of_the_route(filled)]
        # Until the next entry signs it, only the computer that keeps the log knows of a rollback.
        for end in {end.hash: end for end in ends if entries and end.is_lost_from(store, "")}.values():
            findings.append(LogFinding("rollback", sentences(end.report(entries[-1])), (entries[-1].number,)))
    return Review(log, Period(), filled, in_order_of_weight(findings), filled).as_exported(extract)
