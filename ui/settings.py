"""What the window remembers from one start to the next."""

from contextlib import suppress
from pathlib import Path
from typing import Annotated, Any

from pydantic import Field

from loadicomp import InputError
from loadicomp.files.disk import MEGABYTE, read_bytes, write_files
from loadicomp.files.models import Flag, Model
from loadicomp.files.places import data_folder
from loadicomp.files.toml import parse_toml, toml_text
from loadicomp.text import Language

from .theme import LEAST_BRIGHTNESS, PaletteName

SETTINGS_FORMAT = 1


class Settings(Model):
    format: int = SETTINGS_FORMAT
    vessel: str | None = None
    language: Language | None = None
    palette: PaletteName = "day"
    brightness: Annotated[float, Field(ge=LEAST_BRIGHTNESS, le=1)] = 1.0
    sound: Flag = True
    keypad: Flag = False


class Preferences:
    """Settings that cannot be read or written are no reason to keep a skipper from the verdict."""

    def __init__(self, keeps: bool = True) -> None:
        self.keeps = keeps
        self._file = data_folder() / "window.toml"
        self.settings = Settings()
        with suppress(InputError):
            self.settings = parse_toml(read_bytes(self._file, MEGABYTE), str(self._file), Settings, SETTINGS_FORMAT)

    def set(self, **changes: Any) -> None:
        before, self.settings = self.settings, self.settings.model_copy(update=changes)
        if self.keeps and self.settings != before:
            with suppress(InputError, UnicodeError):
                store(self._file, toml_text(self.settings.model_dump(exclude_none=True)))


def store(file: Path, text: str) -> None:
    """In a folder that may not exist yet."""
    write_files(file.parent, {file.name: text.encode()})
