"""The keys that this computer trusts: that of each vessel's seal, pinned when she was installed."""

import json
import os
from collections.abc import Mapping
from pathlib import Path

from ..files import InputError
from ..files.disk import MEGABYTE, read_bytes, write_atomically
from ..files.documents import parse_json
from ..files.models import Model
from ..files.places import data_folder
from ..files.signing import key_fingerprint
from ..text import msg
from .seal import SEAL_FILE, FolderName, Hex256, SealFile

PINS_FORMAT = 1


class _Pins(Model):
    format: int
    keys: dict[FolderName, Hex256]


def vessels_folder() -> Path:
    return data_folder() / "vessels"


def pinned_keys() -> dict[str, str]:
    """Each installed vessel's public key, by her name."""
    path = _pins_file()
    if not os.path.lexists(path):
        return {}
    return parse_json(read_bytes(path, MEGABYTE), str(path), _Pins, PINS_FORMAT).keys


def save_pins(keys: Mapping[str, str]) -> None:
    write_atomically(_pins_file(), json.dumps({"format": PINS_FORMAT, "keys": dict(keys)}, indent=2).encode())


def trusted_keys(name: str) -> tuple[str, ...]:
    """For a seal under that name: her own pinned key, or else any that is pinned. Empty where none is."""
    keys = pinned_keys()
    return (keys[name],) if name in keys else tuple(sorted(set(keys.values())))


def check_pin(folder: Path, found: SealFile | None) -> None:
    """Refuse a seal by a stranger's key, and an installed vessel that has lost her seal."""
    place = os.path.realpath(folder)
    installed_as = next((name for name in pinned_keys() if os.path.realpath(vessels_folder() / name) == place), None)
    if found is None:
        if installed_as:
            cause = msg("This vessel was installed with a seal, which is now missing. Install the sealed data again.")
            raise InputError(cause, str(folder / SEAL_FILE))
        return
    if installed_as not in (None, found.name):
        cause = msg('This is the data of "{name}", in the place of another vessel.', name=found.name)
        raise InputError(cause, str(folder / SEAL_FILE))
    trusted = trusted_keys(found.name)
    if trusted and found.public_key not in trusted:
        raise other_key(found, str(folder))


def other_key(found: SealFile, source: str) -> InputError:
    cause = msg(
        "This data is sealed by the key {found}, but this computer trusts {trusted}. If the approver has a new key, "
        "ask the approver for its fingerprint, and give that to: loadicomp vessel install FILE --trust FINGERPRINT",
        found=found.seal.key_fingerprint,
        trusted=tuple(map(key_fingerprint, trusted_keys(found.name))),
    )
    return InputError(cause, source)


def _pins_file() -> Path:
    return data_folder() / "trusted-keys.json"
