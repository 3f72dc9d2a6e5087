"""Ed25519 keys and signatures. Public keys and signatures are lower-case hexadecimal text."""

import hashlib
import os
import secrets
from dataclasses import dataclass, field
from pathlib import Path
from typing import TYPE_CHECKING

from ..text import msg
from .disk import MEGABYTE, read_bytes, write_atomically
from .errors import InputError

if TYPE_CHECKING:
    from cryptography.hazmat.primitives.asymmetric.ed25519 import Ed25519PrivateKey


@dataclass(frozen=True)
class SigningKey:
    seed: bytes = field(repr=False)

    @property
    def public(self) -> str:
        return self._private().public_key().public_bytes_raw().hex()

    @property
    def fingerprint(self) -> str:
        return key_fingerprint(self.public)

    def sign(self, content: bytes) -> str:
        return self._private().sign(content).hex()

    def _private(self) -> "Ed25519PrivateKey":
        from cryptography.hazmat.primitives.asymmetric.ed25519 import Ed25519PrivateKey

        return Ed25519PrivateKey.from_private_bytes(self.seed)


def new_key() -> SigningKey:
    return SigningKey(secrets.token_bytes(32))


def save_key(key: SigningKey, path: Path) -> None:
    """As PKCS #8 in PEM, for its owner's eyes only. A file that exists is never replaced."""
    from cryptography.hazmat.primitives.serialization import Encoding, NoEncryption, PrivateFormat

    if os.path.lexists(path):
        raise InputError(msg("This file exists already, and a key is never written over it."), str(path))
    write_atomically(path, key._private().private_bytes(Encoding.PEM, PrivateFormat.PKCS8, NoEncryption()), 0o600)


def read_key(path: Path) -> SigningKey:
    from cryptography.exceptions import UnsupportedAlgorithm
    from cryptography.hazmat.primitives.asymmetric.ed25519 import Ed25519PrivateKey
    from cryptography.hazmat.primitives.serialization import load_pem_private_key

    try:
        private = load_pem_private_key(read_bytes(path, MEGABYTE), password=None)
    except (ValueError, TypeError, UnsupportedAlgorithm):
        private = None
    if not isinstance(private, Ed25519PrivateKey):
        raise InputError(msg("This is not a signing key: an Ed25519 private key in PEM, with no password."), str(path))
    return SigningKey(private.private_bytes_raw())


def verify(public: str, signature: str, content: bytes) -> bool:
    """False too for a key or a signature that is malformed."""
    from cryptography.exceptions import InvalidSignature
    from cryptography.hazmat.primitives.asymmetric.ed25519 import Ed25519PublicKey

    try:
        Ed25519PublicKey.from_public_bytes(bytes.fromhex(public)).verify(bytes.fromhex(signature), content)
    except (InvalidSignature, ValueError, TypeError):
        return False
    return True


def key_fingerprint(public: str) -> str:
    """128 bits of the SHA-256 of the public key's text, in groups of four that can be read out."""
    digest = hashlib.sha256(public.lower().encode(errors="replace")).hexdigest().upper()
    return "-".join(digest[start : start + 4] for start in range(0, 32, 4))
