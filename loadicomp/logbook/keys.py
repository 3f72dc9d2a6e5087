"""The installation's key, made when the first entry needs it."""

import secrets
from pathlib import Path

from ..files import InputError
from ..files.disk import MEGABYTE, read_bytes, unwritable
from ..files.places import data_folder
from ..files.signing import SigningKey, new_key, read_key, save_key


def key_file() -> Path:
    return data_folder() / "log-key.pem"


def installation_key() -> SigningKey:
    """A key that is lost or spoilt is replaced, for a departure must be recordable; the log then shows the change."""
    path = key_file()
    try:
        if path.exists():
            read_bytes(path, MEGABYTE)  # One that is only out of reach for now is refused, not replaced.
            try:
                return read_key(path)
            except InputError:
                path.rename(path.with_name(f"{path.name}.spoilt-{secrets.token_hex(4)}"))
        path.parent.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise unwritable(path, error) from error
    save_key(new_key(), path)
    return read_key(path)
