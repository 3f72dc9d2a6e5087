"""The approver's seal on a vessel's data."""

from dataclasses import dataclass


@dataclass(frozen=True, slots=True)
class Seal:
    """What a seal that has been verified says. `date` is ISO 8601."""

    reference: str
    date: str
    key_fingerprint: str
