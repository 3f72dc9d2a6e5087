"""Finding a vessel by path or by name, and reading her from the disk."""

import os
from importlib.util import find_spec
from pathlib import Path

from ..files import InputError, nearest
from ..files.disk import MEGABYTE, read_bytes
from ..files.places import data_folder
from ..text import msg
from .model import VESSEL_FILE, Vessel, read_vessel

MAX_FILE_BYTES = 128 * MEGABYTE


def load_vessel(path: str | os.PathLike[str]) -> Vessel:
    """Read a vessel's folder, or the installed vessel of that name. Bad data raises `InputError`."""
    folder = find_vessel(path)

    def fetch(name: str) -> bytes:
        file = folder / name
        if "\0" in name or not Path(os.path.realpath(file)).is_relative_to(folder.resolve()):
            raise InputError(msg('The path "{path}" leaves the vessel\'s folder.', path=name), VESSEL_FILE)
        return read_bytes(file, MAX_FILE_BYTES)

    try:
        return read_vessel(fetch, folder)
    except InputError as error:
        if error.file and not Path(error.file).is_relative_to(folder):
            error.file = str(folder / error.file)
        raise


def find_vessel(path: str | os.PathLike[str]) -> Path:
    given = Path(path)
    if given.name == VESSEL_FILE:
        return given.parent
    if os.path.isfile(given / VESSEL_FILE):  # noqa: PTH113 (Path.is_file raises on a folder that is locked)
        return given
    installed = installed_vessels()
    if str(path) in installed:
        return installed[str(path)]
    cause = msg(
        "This is neither a folder with a vessel.toml nor an installed vessel. {hint}",
        hint=nearest(given.name, installed),
    )
    raise InputError(cause, str(path))


def installed_vessels() -> dict[str, Path]:
    """By name: the demonstration vessels, and those in the user's data folder."""
    bundled = find_spec("loadicomp_vessels")
    roots = [*map(Path, bundled.submodule_search_locations or ())] if bundled else []
    return {
        file.parent.name: file.parent
        for root in (*roots, data_folder() / "vessels")
        for file in sorted(root.glob(f"*/{VESSEL_FILE}"))
    }


def standard_conditions(vessel: Vessel) -> dict[str, Path]:
    """The conditions delivered in the vessel's folder, by file name without `.toml`."""
    files = sorted(vessel.folder.glob("conditions/*.toml")) if vessel.folder else []
    return {file.stem: file for file in files}
