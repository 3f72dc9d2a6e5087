"""The working condition on the disk, so that it outlives a crash or a power cut."""

import hashlib
import os
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import suppress
from pathlib import Path

from PySide6.QtCore import QObject, QTimer, Signal

from loadicomp import Condition, InputError, Vessel
from loadicomp.files.disk import MEGABYTE, read_bytes
from loadicomp.files.places import data_folder
from loadicomp.loading import condition_toml
from loadicomp.loading.standard import loadable_condition

from .session import Problems, Session
from .settings import store
from .unfinished import unfinished_json

_AT_MOST_EVERY_MS = 300


def working_file(vessel: Vessel) -> Path:
    """By her identity and not by her data, so that new data finds the load that is aboard."""
    identity = vessel.spec.vessel
    name = hashlib.sha256((identity.identifier or identity.name).encode()).hexdigest()[:16]
    return data_folder() / "working" / f"{name}.toml"


def unfinished_file(vessel: Vessel) -> Path:
    return working_file(vessel).with_suffix(".unfinished.json")


def working_condition(vessel: Vessel, set_aside: bool = True) -> Condition | None:
    """One that no longer suits her raises `InputError`, and is renamed so that the next save does not destroy it."""
    file = working_file(vessel)
    if not os.path.exists(file):  # noqa: PTH110 (Path.exists raises on a folder that is locked)
        return None
    try:
        return loadable_condition(vessel, read_bytes(file, MEGABYTE), str(file))
    except InputError as error:
        with suppress(OSError):
            error.file = str(file.replace(file.with_suffix(".refused.toml")) if set_aside else file)
        raise


class Autosave(QObject):
    """One thread writes, in order, so that a slow disk never holds up an edit. `failed` gives why, or None again."""

    failed = Signal(object)

    def __init__(self, session: Session) -> None:
        super().__init__(session)
        self._session = session
        self._unsaved: tuple[Vessel, Condition, Problems] | None = None
        self._writer = ThreadPoolExecutor(1)
        self._writing: Future[None] | None = None
        self._timer = QTimer(self, singleShot=True, interval=_AT_MOST_EVERY_MS)
        self._timer.timeout.connect(self._save)
        session.condition_changed.connect(self._note)
        session.unfinished_changed.connect(self._note)

    def flush(self) -> None:
        self._save()
        if self._writing:
            self._writing.result()

    def _note(self) -> None:
        if self._session.vessel:
            self._unsaved = self._session.vessel, self._session.condition, self._session.unfinished
            if not self._timer.isActive():
                self._timer.start()

    def _save(self) -> None:
        if self._unsaved:
            self._writing = self._writer.submit(self._write, *self._unsaved)
            self._unsaved = None

    def _write(self, vessel: Vessel, condition: Condition, problems: Problems) -> None:
        """In an order that leaves her without a verdict, if the power fails between the two files."""
        try:
            if problems:
                store(unfinished_file(vessel), unfinished_json(vessel, condition, problems))
            store(working_file(vessel), condition_toml(condition))
            if not problems:
                with suppress(OSError):
                    unfinished_file(vessel).unlink()
        except InputError as error:
            self.failed.emit(error.message)
        else:
            self.failed.emit(None)
