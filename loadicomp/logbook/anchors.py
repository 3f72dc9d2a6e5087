"""An anchor: an entry's hash, kept outside the log, which the log must still hold."""

import os
import re
from dataclasses import dataclass
from pathlib import Path

from ..files import InputError
from ..text import msg
from .entry import Entry
from .signatures import is_signed
from .store import reading

# Typed from paper, the first 128 bits of a hash will do: no other entry can be made to begin with them.
_LEAST_DIGITS = 32
_ANCHOR = re.compile(rf"(?:loadicomp:)?(?:(\d{{1,9}}):)?([0-9a-f]{{{_LEAST_DIGITS},64}})(?::([0-9a-f-]{{32,39}}))?")


@dataclass(frozen=True, slots=True)
class Anchor:
    """`hash` may be only its beginning."""

    hash: str
    number: int | None = None
    key_digits: str | None = None

    def fits(self, entry: Entry) -> bool:
        return (
            str(entry.hash).startswith(self.hash)
            and self.number in (None, entry.number)
            and self.key_digits in (None, entry.key_fingerprint.replace("-", "").lower())
        )


def read_anchor(given: str) -> Anchor:
    """From the text of a print-out or its QR code, or from the last entry of an earlier export or copy."""
    if found := _ANCHOR.fullmatch("".join(given.split()).lower()):
        number, digits, key = found.groups()
        return Anchor(digits, int(number) if number else None, key and key.replace("-", ""))
    if not os.path.isfile(given):  # noqa: PTH113 (Path.is_file raises on a name that is too long)
        cause = msg(
            "This is neither an anchor nor an exported file. Give the entry's hash from a print-out "
            "(at least its first {digits} characters), or the text of its QR code.",
            digits=_LEAST_DIGITS,
        )
        raise InputError(cause, place=given[:120])
    with reading(Path(given)) as store:
        last = store.last()
    if last is None or not is_signed(last):
        raise InputError(msg("This file does not end in a signed entry, and so is no anchor."), given)
    return Anchor(last.hash, last.number)
