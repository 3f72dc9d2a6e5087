"""Whether an entry, and the end of a log, are as they were signed."""

import hashlib

from ..files.signing import verify
from .entry import Entry, Head, entry_statement, head_statement


def is_signed(entry: Entry) -> bool:
    return entry.digest() == entry.hash and _signs(entry.public_key, entry.signature, entry_statement(entry.hash))


def are_its_details(entry: Entry, content: bytes | None) -> bool:
    return content is not None and hashlib.sha256(content).hexdigest() == entry.details


def ends_as_signed(last: Entry | None, head: Head | None, highest_number: int) -> bool:
    if last is None or head is None:
        return last is None and head is None and not highest_number
    return (head.number, head.hash, highest_number) == (last.number, last.hash, last.number) and _signs(
        last.public_key, head.signature, head_statement(head.number, head.hash)
    )


def _signs(public: str, signature: str, statement: bytes) -> bool:
    """Only in the one spelling, so that no change to a stored signature goes unseen."""
    exact = isinstance(signature, str) and len(signature) == 128 and signature == signature.lower()
    return exact and verify(public, signature, statement)
