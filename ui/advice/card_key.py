"""Saving the wheelhouse card."""

from functools import partial

from loadicomp import InputError
from loadicomp.reports.card import write_card_pdf
from loadicomp.text import msg

from ..background import Job
from ..language import language
from ..session import Session
from ..widgets import Button, ask_save_path, show_file, tell


def write_card(session: Session, key: Button) -> None:
    """With the persons and gear that are entered now. The key stays down until the card is written."""
    title = msg("Wheelhouse card")
    if session.problem:
        tell(key.window(), title, session.problem, "bad")
        return
    path = session.vessel and ask_save_path(key.window(), title, "wheelhouse-card.pdf")
    if not (path and session.vessel):
        return

    def ended(error: InputError | None) -> None:
        key.setEnabled(True)
        job.deleteLater()
        if error:
            tell(key.window(), title, error.message, "bad")
        elif not show_file(path):
            tell(key.window(), title, msg("The wheelhouse card is in {file}.", file=str(path)))

    key.setEnabled(False)
    job = Job(key)
    job.start(
        partial(write_card_pdf, path, session.vessel, session.condition, language(), session.method), ended, ended
    )
