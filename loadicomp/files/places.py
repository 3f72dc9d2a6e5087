"""Where an installation keeps what its user stores. No upgrade or removal touches this folder."""

import os
from pathlib import Path

import platformdirs


def data_folder() -> Path:
    """`LOADICOMP_HOME`, or the system's folder for a user's application data. It may not exist yet."""
    chosen = os.environ.get("LOADICOMP_HOME")
    return Path(chosen) if chosen else platformdirs.user_data_path("loadicomp", appauthor=False)


def default_log() -> Path:
    return data_folder() / "log.sqlite"
