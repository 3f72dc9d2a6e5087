"""`loadicomp vessel keygen`, `seal` and `install`."""

from pathlib import Path

import click

from ...text import msg
from ..framework import command, option
from ..inputs import vessel_argument
from ..output import print_warnings, say


@command("keygen", msg("Make an approver's signing key."))
@click.argument("file", type=Path)
def keygen(file: Path) -> None:
    from ...files.signing import new_key, save_key

    key = new_key()
    save_key(key, file)
    say(msg("The key is in {file}. Keep it secret, keep a copy, and never take it aboard.", file=str(file)))
    say(msg("Key fingerprint: {fingerprint}", fingerprint=key.fingerprint))


@command("seal", msg("Sign every file of a vessel's folder, and pack it as one file to carry aboard."))
@vessel_argument
@option("--key", "key_file", type=Path, required=True, metavar="FILE", about=msg("The approver's signing key."))
@option("--reference", metavar="TEXT", about=msg("The approval's reference."))
@option("--date", metavar="YYYY-MM-DD", about=msg("The approval's date; today if left out."))
@option("--output", type=Path, metavar="FILE", about=msg("The package; beside the folder if left out."))
def seal(vessel_name: str, key_file: Path, reference: str | None, date: str | None, output: Path | None) -> None:
    from ...commission.sealing import seal_vessel
    from ...files.signing import read_key

    sealed = seal_vessel(vessel_name, read_key(key_file), reference, date, output)
    if sealed.changes:
        say(msg("Since the last seal, files {differences}.", differences=sealed.changes))
    print_warnings(sealed.warnings)
    say(
        msg(
            "{vessel} is sealed, dated {date}. Files: {files}.",
            vessel=sealed.vessel.spec.vessel.label,
            date=sealed.seal_file.seal.date,
            files=len(sealed.seal_file.files),
        )
    )
    say(msg("Key fingerprint: {fingerprint}", fingerprint=sealed.seal_file.seal.key_fingerprint))
    say(msg("Carry this file aboard, and install it: {file}", file=str(sealed.package)))


@command("install", msg("Install a sealed vessel on this computer, and trust only the key of her seal."))
@click.argument("file", type=Path)
@option("--trust", metavar="FINGERPRINT", about=msg("The key's fingerprint, from the approver; needed for a new key."))
@option("--older", is_flag=True, about=msg("Go back to data that was sealed before the installed data."))
def install(file: Path, trust: str | None, older: bool) -> None:
    from ...commission.sealing import install_vessel

    installed = install_vessel(file, trust, older)
    say(msg('{vessel} is installed as "{name}".', vessel=installed.vessel.spec.vessel.label, name=installed.name))
    say(msg("Reference {reference}, dated {date}.", reference=installed.seal.reference, date=installed.seal.date))
    say(msg("Key fingerprint: {fingerprint}", fingerprint=installed.seal.key_fingerprint))
    say(msg("Compare the fingerprint with the approver's, then run: loadicomp selftest {name}", name=installed.name))
