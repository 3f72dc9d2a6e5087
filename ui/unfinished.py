"""Unfinished entries on the disk, beside the working condition, so that a restart does not turn them into a pass."""

import hashlib
import json
import os
from collections.abc import Mapping
from pathlib import Path

from pydantic import ValidationError

from loadicomp import Condition, InputError, Vessel
from loadicomp.files.disk import MEGABYTE, read_bytes
from loadicomp.files.models import Model
from loadicomp.loading import condition_toml
from loadicomp.text import LANGUAGES, Message, msg

from .session import Problems, Unfinished

UNFINISHED_FORMAT = 1
_LOST = {"lost": (msg("An entry was left unfinished, and cannot be shown. Check the whole load."), Unfinished())}


class _StoredEntry(Model):
    """`why` is by language."""

    field: str
    why: dict[str, str]
    typed: dict[str, str | bool | int | float | None]


class _StoredEntries(Model):
    """`of` is the fingerprint of the vessel's data and the condition that they belong to."""

    format: int
    of: str
    entries: tuple[_StoredEntry, ...]


def unfinished_json(vessel: Vessel, condition: Condition, problems: Problems) -> str:
    entries = [
        {"field": field, "why": {language: why.text(language) for language in LANGUAGES}, "typed": typed}
        for field, (why, typed) in problems.items()
    ]
    return json.dumps(
        {"format": UNFINISHED_FORMAT, "of": _fingerprint(vessel, condition), "entries": entries}, indent=1
    )


def read_unfinished(file: Path, vessel: Vessel, condition: Condition) -> Problems:
    """A file that cannot be used still says that something was unfinished."""
    if not os.path.exists(file):  # noqa: PTH110 (Path.exists raises on a folder that is locked)
        return {}
    try:
        stored = _StoredEntries.model_validate_json(read_bytes(file, MEGABYTE))
    except (InputError, ValidationError):
        return _LOST
    if stored.format > UNFINISHED_FORMAT:
        return _LOST
    if stored.of != _fingerprint(vessel, condition):
        return {f"lost.{each.field}": (_said(each.why), {}) for each in stored.entries}
    return {each.field: (_said(each.why), dict(each.typed)) for each in stored.entries}


def _said(texts: Mapping[str, str]) -> Message:
    return Message("{name}", {"name": texts.get("en", ""), **{f"name_{key}": text for key, text in texts.items()}})


def _fingerprint(vessel: Vessel, condition: Condition) -> str:
    return hashlib.sha256(f"{vessel.fingerprint}\n{condition_toml(condition)}".encode()).hexdigest()
