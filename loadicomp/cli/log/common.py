"""What the log's commands share."""

from collections.abc import Iterable
from pathlib import Path

from ...logbook import Receipt, wording
from ...text import Message, msg
from ..framework import option
from ..output import say

log_option = option(
    "--log", "log_file", type=Path, metavar="FILE", about=msg("A log or an exported file, instead of this computer's.")
)


def print_warnings(warnings: Iterable[Message]) -> None:
    for warning in warnings:
        say(msg("Warning: {text}", text=warning), "undetermined")


def print_receipt(receipt: Receipt) -> None:
    say(wording.recorded(receipt.entry), "heading")
    say(msg("Anchor: {anchor}", anchor=receipt.entry.anchor))
    print_warnings(receipt.warnings)
