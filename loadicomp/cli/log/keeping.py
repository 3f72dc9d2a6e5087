"""`loadicomp log copy` and `restore`: keeping the log safe."""

from pathlib import Path

import click

from ...files import InputError
from ...logbook import Logbook
from ...logbook.copies import choose_second_copy, copy_in_words, update_second_copy
from ...logbook.restoring import restore
from ...text import msg
from ..framework import FAILED, command, option
from ..output import print_warnings, say
from ..progress import progress_bar
from .common import log_option, print_receipt


@command("copy", msg("Keep a second copy of the log in FOLDER from now on. Without FOLDER, bring the copy up to date."))
@click.argument("folder", type=Path, required=False)
@option("--stop", is_flag=True, about=msg("Keep no second copy any more."))
@log_option
def copy(folder: Path | None, stop: bool, log_file: Path | None) -> int:
    path = Logbook(log_file).path
    if folder and stop:
        raise InputError(msg("Give exactly one of: {keys}.", keys=("FOLDER", "--stop")))
    print_warnings(Logbook(path).notice_rollback())
    if folder or stop:
        choose_second_copy(path, folder)
    if warning := update_second_copy(path):
        print_warnings([warning])
        return FAILED
    say(copy_in_words(path))
    return 0


@command("restore", msg("Put the log back from FILE, its second copy. The log that it replaces is kept."))
@click.argument("file", type=Path, required=False)
@option("--new", is_flag=True, about=msg("There is no copy: set the damaged log aside, and begin a new one."))
@log_option
def restore_log(file: Path | None, new: bool, log_file: Path | None) -> None:
    if bool(file) == new:
        raise InputError(msg("Give exactly one of: {keys}.", keys=("FILE", "--new")))
    with progress_bar(msg("Restoring…")) as progress:
        receipt, report = restore(Logbook(log_file), file, progress)
    for line in report:
        say(line)
    print_receipt(receipt)
