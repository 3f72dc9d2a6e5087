"""Finding a vessel by path or by name, and reading her from the disk."""

import os
from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import contextmanager
from functools import partial
from importlib.util import find_spec
from pathlib import Path

from ..files import InputError, nearest
from ..files.disk import MEGABYTE, read_bytes
from ..files.folders import read_folder
from ..text import msg
from .model import VESSEL_FILE, Vessel, file_among, read_vessel
from .pins import check_pin, vessels_folder
from .seal import SEAL_FILE, Seal, verified_seal, with_plain_line_ends, without_litter

MAX_FILE_BYTES = 128 * MEGABYTE


def load_vessel(path: str | os.PathLike[str]) -> Vessel:
    """Read a vessel's folder, or the installed vessel of that name. Bad data or a broken seal raises `InputError`."""
    folder = find_vessel(path)
    with _naming(folder):
        fetch, seal = _opened(folder)
        return read_vessel(fetch, folder, seal)


def load_draft(folder: Path, instead: Mapping[str, bytes] | None = None, only: bool = False) -> Vessel:
    """For her naval architect: the vessel as her files now stand, unsealed whatever seal lies beside them.

    The files of `instead` stand in for those on the disk; with `only`, the disk is not read at all.
    """
    given = instead or {}
    with _naming(folder):
        return read_vessel(
            lambda name: _from_memory(given, name) if only or name in given else _from_disk(folder, name), folder
        )


def delivered_files(vessel: Vessel, names: Iterable[str]) -> dict[str, bytes]:
    """Files of her folder that are read after she is loaded, such as `conditions/departure.toml`, under her seal."""
    if vessel.folder is None:
        return {name: _from_memory(vessel.files, name) for name in names}
    with _naming(vessel.folder):
        if vessel.seal is None:
            return {name: _from_disk(vessel.folder, name) for name in names}
        fetch, seal = _opened(vessel.folder)
        if seal != vessel.seal or any(fetch(name) != content for name, content in vessel.files.items()):
            raise InputError(msg("The vessel's data has been replaced since it was opened. Open it again."), SEAL_FILE)
        return {name: fetch(name) for name in names}


def shown_path(vessel: Vessel, name: str) -> str:
    """A file of her folder, as a message names it."""
    return str(vessel.folder / name) if vessel.folder else name


def refuse_in_sealed_folder(path: Path | None, vessel: Vessel) -> None:
    """For a file that is about to be written."""
    if path and vessel.seal and vessel.folder and Path(os.path.realpath(path)).is_relative_to(vessel.folder.resolve()):
        raise InputError(
            msg("A file written in the vessel's folder would break her seal. Choose another place."), str(path)
        )


def _opened(folder: Path) -> tuple[Callable[[str], bytes], Seal | None]:
    """A sealed folder is read once, so that the bytes which are verified are the bytes which are used."""
    files = without_litter(read_folder(folder)) if os.path.lexists(folder / SEAL_FILE) else {}
    found = verified_seal(files, str(folder)) if SEAL_FILE in files else None
    check_pin(folder, found)
    return (partial(_from_memory, files), found.seal) if found else (partial(_from_disk, folder), None)


def _from_disk(folder: Path, name: str) -> bytes:
    file = folder / name
    if "\0" in name or not Path(os.path.realpath(file)).is_relative_to(folder.resolve()):
        raise InputError(msg('The path "{path}" leaves the vessel\'s folder.', path=name), VESSEL_FILE)
    return with_plain_line_ends(read_bytes(file, MAX_FILE_BYTES))


def _from_memory(files: Mapping[str, bytes], name: str) -> bytes:
    return with_plain_line_ends(file_among(files, name))


@contextmanager
def _naming(folder: Path) -> Iterator[None]:
    """A refusal names its file with the folder."""
    try:
        yield
    except InputError as error:
        if error.file and not Path(error.file).is_relative_to(folder):
            error.file = str(folder / error.file)
        raise


def find_vessel(path: str | os.PathLike[str]) -> Path:
    given = Path(path)
    if given.name == VESSEL_FILE:
        return given.parent
    if _holds_a_vessel(given):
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
        folder.name: folder
        for root in (*roots, vessels_folder())
        for folder in sorted(root.glob("[!.]*"))
        if _holds_a_vessel(folder)
    }


def standard_conditions(vessel: Vessel) -> dict[str, Path]:
    """The conditions delivered in the vessel's folder, by file name without `.toml`."""
    files = sorted(vessel.folder.glob("conditions/*.toml")) if vessel.folder else []
    return {file.stem: file for file in without_litter({file.name: file for file in files}).values()}


def _holds_a_vessel(folder: Path) -> bool:
    """A seal alone counts, so that a lost `vessel.toml` is refused by name."""
    return any(os.path.lexists(folder / name) for name in (VESSEL_FILE, SEAL_FILE))
