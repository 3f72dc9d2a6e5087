"""How a package starts the program. It is copied into the package as `loadicomp_launcher`.

The vessel that was delivered with the package is installed for each user at their first start, and again after an
upgrade that brings other data. It passes the same checks as any other: a stranger's key, or older data, is refused.
"""

import hashlib
import sys
from importlib import import_module
from pathlib import Path

from loadicomp.files import InputError
from loadicomp.files.disk import write_atomically
from loadicomp.files.places import data_folder
from loadicomp.text import system_language

DELIVERED = Path(__file__).with_name("delivered.vessel")


def install_delivered() -> InputError | None:
    """A refusal is returned and not raised, so that the vessel already installed can still be used."""
    if not DELIVERED.exists():
        return None
    done = data_folder() / f"delivered-{hashlib.sha256(DELIVERED.read_bytes()).hexdigest()[:16]}"
    if done.exists():
        return None
    from loadicomp.commission.sealing import install_vessel

    try:
        install_vessel(DELIVERED)
        write_atomically(done, b"")
    except InputError as refusal:
        return refusal
    return None


def main() -> None:
    window = sys.argv.pop(1) == "window"
    refusal = install_delivered()
    complaint = refusal.message.text(system_language()) if refusal else ""
    if window:
        sys.exit(import_module("loadicomp_ui.application").main(complaint=complaint))
    if complaint:
        print(f"loadicomp: {complaint}", file=sys.stderr)
    from loadicomp.cli import main as command_line

    command_line()


if __name__ == "__main__":
    main()
