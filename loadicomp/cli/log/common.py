"""What the log's commands share."""

from pathlib import Path
from typing import Any

from ...logbook import Receipt, wording
from ...logbook.findings import condensed
from ...logbook.inspection import Inspection
from ...logbook.verification import Verification
from ...text import msg
from ..framework import option, tr
from ..output import print_warnings, say

log_option = option(
    "--log", "log_file", type=Path, metavar="FILE", about=msg("A log or an exported file, instead of this computer's.")
)
from_option = option("--from", "first", metavar="YYYY-MM-DD", about=msg("The first day, by the ship's clock."))
to_option = option("--to", "last", metavar="YYYY-MM-DD", about=msg("The last day."))
anchor_option = option(
    "--anchor", "anchors", multiple=True, metavar="TEXT",
    about=msg("An entry that the log must still hold: its PDF, its hash or QR text, or an earlier exported file."),
)  # fmt: skip
recalculate_option = option("--recalculate", is_flag=True, about=msg("Also calculate every entry again, and compare."))
_MOST_OF_A_KIND = 50


def print_receipt(receipt: Receipt) -> None:
    say(wording.recorded(receipt.entry), "heading")
    say(msg("Anchor: {anchor}", anchor=receipt.entry.anchor))
    print_warnings(receipt.warnings)


def print_findings(inspection: Inspection) -> None:
    for finding in condensed(inspection.findings, _MOST_OF_A_KIND):
        title, numbers, when, text = inspection.row(finding)
        entries = (
            msg("entries {numbers}", numbers=numbers) if finding.numbers[1:] else msg("entry {number}", number=numbers)
        )
        say()
        say(" · ".join(filter(None, (tr(title), numbers and tr(entries), when))), finding.state or "heading")
        say(f"  {tr(text)}")


def verification_json(found: Verification) -> dict[str, Any]:
    return {
        "verdict": found.verdict,
        "summary": tr(found.summary),
        "entries": found.entries,
        "faults": [{"number": each.number, "why": tr(each.why)} for each in found.faults],
        "keys": [{"from": number, "fingerprint": key} for number, key in found.keys.items()],
        "anchored": found.anchored,
        "recalculated": found.recalculated,
        "differences": [{"number": each.number, "why": tr(each.why)} for each in found.differences],
        "corrected": [{"number": each.number, "why": tr(each.why)} for each in found.corrected],
        "anchors": [
            {"given": each.anchor.source, "state": each.state, "text": tr(each.text)} for each in found.anchors
        ],
        "ends": found.last and found.last.time_utc,
        "anchor": found.last.anchor if found.last and not found.faults else None,
    }
