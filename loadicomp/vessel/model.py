"""A vessel as the calculation sees it, built from the bytes of her files and from nothing else."""

import hashlib
from collections.abc import Callable, Mapping
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import partial
from pathlib import Path, PurePosixPath

from ..files import InputError
from ..files.toml import parse_toml
from ..lazy import cached_property
from ..solids.filling import level_table
from ..text import msg
from .limit_curves import LimitCurves, read_limit_curves
from .outfit import Tank, TankOrHold
from .seal import Seal
from .shapes import Shapes
from .soundings import Soundings, read_soundings
from .spaces import Spaces
from .spec import VESSEL_FORMAT, VesselSpec
from .tables import Tables, read_tables
from .windage import Profile, WindageTable, read_windage

VESSEL_FILE = "vessel.toml"
CONFIRMED_FILE = "confirmed.toml"


@dataclass(frozen=True, eq=False)
class Vessel:
    """`files` are all that the calculation read: `vessel_from_files(files)` gives the same vessel again."""

    spec: VesselSpec
    tables: Tables | None
    shapes: Shapes | None
    spaces: Spaces
    windage: Profile | WindageTable | None
    tank_tables: Mapping[str, Soundings]
    hold_tables: Mapping[str, Soundings]
    limit_curves: Mapping[str, LimitCurves]
    files: Mapping[str, bytes]
    folder: Path | None = None
    seal: Seal | None = None

    @cached_property
    def fingerprint(self) -> str:
        return fingerprint(self.files)

    def changed(self, **sections: object) -> "Vessel":
        """For a trial: the same hull and tables, with those sections of her data replaced."""
        return replace(self, spec=self.spec.model_copy(update=sections))


def fingerprint(files: Mapping[str, bytes]) -> str:
    """SHA-256 over each file's name and SHA-256, in the order of their names."""
    listing = "".join(f"{hashlib.sha256(files[name]).hexdigest()}  {name}\n" for name in sorted(files))
    return hashlib.sha256(listing.encode()).hexdigest()


def file_name(path: str) -> str:
    """A path in `vessel.toml`, as its key among a vessel's files."""
    return str(PurePosixPath(path.replace("\\", "/")))


def vessel_from_files(files: Mapping[str, bytes], seal: Seal | None = None) -> Vessel:
    return read_vessel(partial(file_among, files), seal=seal)


def file_among(files: Mapping[str, bytes], name: str) -> bytes:
    if name not in files:
        raise InputError(msg("This file is missing from the vessel's data."), name)
    return files[name]


def read_vessel(fetch: Callable[[str], bytes], folder: Path | None = None, seal: Seal | None = None) -> Vessel:
    """`fetch` is given names inside the vessel's folder, with forward slashes."""
    files: dict[str, bytes] = {}

    def read(path: str) -> bytes:
        name = PurePosixPath(file_name(path))
        if name.is_absolute() or ".." in name.parts or ":" in path:
            raise InputError(msg('The path "{path}" leaves the vessel\'s folder.', path=path), VESSEL_FILE)
        if str(name) not in files:
            files[str(name)] = fetch(str(name))
        return files[str(name)]

    def soundings(space: TankOrHold) -> Soundings:
        if space.table is None:
            return Soundings(level_table(spaces.solid(space), space.permeability))
        return read_soundings(read(space.table), space.table, liquid=isinstance(space, Tank))

    spec = parse_toml(read(VESSEL_FILE), VESSEL_FILE, VesselSpec, VESSEL_FORMAT)
    with suppress(InputError):  # Few vessels have one, and without it nothing is confirmed.
        read(CONFIRMED_FILE)
    shapes = Shapes(spec, read) if spec.geometry and spec.geometry.hull else None
    spaces = Spaces(spec, shapes, read)
    return Vessel(
        spec=spec,
        tables=read_tables(spec, spec.tables, read) if spec.tables else None,
        shapes=shapes,
        spaces=spaces,
        windage=read_windage(spec, read),
        tank_tables={tank.id: soundings(tank) for tank in spec.tanks},
        hold_tables={hold.id: soundings(hold) for hold in spec.holds},
        limit_curves=read_limit_curves(spec, read),
        files=files,
        folder=folder,
        seal=seal,
    )
