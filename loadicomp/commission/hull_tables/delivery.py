"""Making a vessel's tables, and putting them in her folder."""

import os
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from ...files import InputError
from ...files.decoding import decode
from ...files.disk import read_bytes, write_atomically, write_files
from ...files.folders import check_names
from ...files.sheets import sheet_csv
from ...files.toml import parse_toml, toml_data, toml_text
from ...hydro import float_load
from ...hydro.floating import Undetermined
from ...hydro.geometry.cross_check import cross_check
from ...loading import Condition, sum_load
from ...loading.standard import delivered_conditions
from ...text import Message, msg
from ...vessel import Vessel, VesselSpec, find_vessel, load_vessel, vessel_from_files
from ...vessel.folder import load_draft
from ...vessel.model import VESSEL_FILE, file_name
from ...vessel.seal import SEAL_FILE
from ...vessel.soundings import COLUMNS
from ...vessel.spec import SEA_WATER_T_M3, VESSEL_FORMAT
from ..sealing import working_folder
from .grid import TableGrid, default_grid
from .limit_curves import file_names, limit_tables
from .sheets import Progress, hull_tables

_TABLES = ("hydrostatics", "cross_curves", "immersion_angles")
_LIMIT_CURVES = "limit-curves"


@dataclass(frozen=True)
class Delivered:
    """`section` is what `vessel.toml` must say to use the tables; `adopted`, that it has just been added there."""

    folder: Path
    files: tuple[str, ...]
    scope: Message
    section: str
    adopted: bool
    warnings: tuple[Message, ...]


def write_tables(
    path: str | os.PathLike[str],
    *,
    draughts_m: tuple[float, ...] | None = None,
    trims_m: tuple[float, ...] | None = None,
    heels_deg: tuple[float, ...] | None = None,
    output: Path | None = None,
    replace: bool = False,
    progress: Progress = lambda done, total: None,
) -> Delivered:
    """Into the vessel's own folder, or into `output`. Without `replace`, no file that exists is touched."""
    folder = find_vessel(path) if output else working_folder(path)
    spec, vessel = hull_vessel(folder)
    target = output or folder
    density = spec.tables.water_density_t_m3 if spec.tables else SEA_WATER_T_M3
    names = {key: file_name(getattr(spec.tables, key, None) or f"{key}.csv") for key in _TABLES}
    soundings = dict(_sounding_files(vessel))
    check_targets(target, [*names.values(), *soundings], vessel, replace)
    usual = TableGrid(draughts_m, trims_m) if draughts_m and trims_m else default_grid(vessel)
    grid = TableGrid(draughts_m or usual.draughts_m, trims_m or usual.trims_m, heels_deg or usual.heels_deg)
    made = hull_tables(vessel, grid, density, progress)
    files = {names[key]: content for key, content in made.files.items()}
    section = {"water_density_t_m3": density, **{key: names[key] for key in made.files}}
    tabled = vessel_from_files({**vessel.files, **files, VESSEL_FILE: _with(vessel.files[VESSEL_FILE], section)})
    warnings = [*(vessel.shapes.warnings if vessel.shapes else ()), *made.warnings, *_against_the_hull(vessel, tabled)]
    stepped = any(body.points_m for body in spec.geometry.bodies) if spec.geometry else False
    if stepped:
        warnings.append(
            msg(
                "A superstructure that floods makes a step in the curve, which tables smooth over. "
                "Leave [tables] out of vessel.toml, so that she is calculated from the hull."
            )
        )
    write_files(target, files | soundings)
    text = toml_text({"tables": section})
    adopted = output is None and spec.tables is None and not stepped
    if adopted:  # At the end of `vessel.toml`, so that its comments and its order stay.
        file = folder / VESSEL_FILE
        write_atomically(file, f"{decode(read_bytes(file), str(file)).rstrip()}\n\n{text}".encode())
    in_use = spec.tables and spec.tables.model_dump(exclude_none=True) == section
    return Delivered(
        target, (*files, *soundings), grid.scope, "" if stepped or in_use else text, adopted, tuple(warnings)
    )


def write_limit_curves(
    path: str | os.PathLike[str],
    *,
    draughts_m: tuple[float, ...] | None = None,
    trims_m: tuple[float, ...] | None = None,
    output: Path | None = None,
    replace: bool = False,
    progress: Progress = lambda done, total: None,
) -> Delivered:
    """As `write_tables`. The curves are never put to use here: that is a matter for her approval."""
    folder = find_vessel(path) if output else working_folder(path)
    spec, vessel = hull_vessel(folder)
    target = output or folder
    names = {key: file_name(name) for key, name in file_names(spec.rules.limit_curves).items()}
    check_targets(target, list(names.values()), vessel, replace)
    made = limit_tables(vessel, spec.rules.limit_curves, draughts_m, trims_m, progress)
    files = {names[key]: content for key, content in made.files.items()}
    write_files(target, files)
    section = toml_text({"rules": {_LIMIT_CURVES: made.section}})
    scope = msg("The curves hold for loads like these standard conditions: {names}.", names=made.patterns)
    return Delivered(target, tuple(files), scope, section, False, made.warnings)


def add_limit_curves(
    path: str | os.PathLike[str], *, output: Path | None, replace: bool, progress: Progress
) -> Delivered | Message:
    """Beside her other tables; or why not. Curves that her data names may be approved ones, and are left alone."""
    try:
        if output is None and hull_vessel(working_folder(path))[0].rules.limit_curves:
            return msg("Her own limit curves are left as they are. To draw them again, use --limit-curves.")
        return write_limit_curves(path, output=output, replace=replace, progress=progress)
    except InputError as refusal:
        return msg("No limit curves were drawn. {why}", why=refusal.cause)


def hull_vessel(folder: Path) -> tuple[VesselSpec, Vessel]:
    """Her whole specification, and herself without her tables and limit curves, which need not exist yet."""
    file = folder / VESSEL_FILE
    if os.path.lexists(folder / SEAL_FILE):
        load_vessel(folder)
    content = read_bytes(file)
    spec = parse_toml(content, str(file), VesselSpec, VESSEL_FORMAT)
    if spec.geometry is None or spec.geometry.hull is None:
        raise InputError(msg("Tables are made from a hull, and this vessel has no [geometry]."), str(file))
    return spec, load_draft(folder, instead={VESSEL_FILE: _with(content, None)})


def check_targets(folder: Path, names: list[str], vessel: Vessel, replace: bool) -> None:
    if os.path.lexists(folder / SEAL_FILE):
        cause = msg("This folder is sealed. To change it, delete its seal.json, and seal it again afterwards.")
        raise InputError(cause, str(folder))
    check_names(names, VESSEL_FILE)
    used = {name.casefold() for name in vessel.files}
    for name in names:
        if not Path(os.path.realpath(folder / name)).is_relative_to(os.path.realpath(folder)):
            raise InputError(msg('The path "{path}" leaves the vessel\'s folder.', path=name), VESSEL_FILE)
        if name.casefold() in used:
            raise InputError(msg("The vessel uses this file for something else."), str(folder / name))
    if not replace and (present := tuple(name for name in names if os.path.lexists(folder / name))):
        cause = msg("These files exist: {files}. Add --replace to write over them, or --output FOLDER.", files=present)
        raise InputError(cause, str(folder))


def _with(content: bytes, tables: dict[str, Any] | None) -> bytes:
    """A valid `vessel.toml` with that `[tables]` or none, and without limit curves."""
    data = {key.lower(): value for key, value in toml_data(decode(content, VESSEL_FILE), VESSEL_FILE).items()}
    rules = {name: value for name, value in data.get("rules", {}).items() if name.lower() != _LIMIT_CURVES}
    data |= {"tables": tables, "rules": rules}
    return toml_text({key: value for key, value in data.items() if value is not None}).encode()


def _sounding_files(vessel: Vessel) -> Iterator[tuple[str, bytes]]:
    """For each tank and hold that is given by its shape."""
    spec = vessel.spec
    for folder, spaces, tables in (
        ("tanks", spec.tanks, vessel.tank_tables),
        ("holds", spec.holds, vessel.hold_tables),
    ):
        for space in spaces:
            if space.table is None:
                yield f"{folder}/{space.id}.csv", sheet_csv(COLUMNS, tables[space.id].rows.tolist(), 5)


def _against_the_hull(vessel: Vessel, tabled: Vessel) -> Iterator[Message]:
    """The new tables must carry the lightship and each standard condition, and as the hull does."""
    loads = [(msg("Lightship"), Condition()), *((each.label, each) for each in delivered_conditions(vessel).values())]
    for label, condition in loads:
        load = sum_load(tabled, condition)
        found: tuple[Message, ...] = ()
        try:
            floating = float_load(tabled, load, "tables")
            floating.levers()
            with suppress(Undetermined):
                found = cross_check(tabled, load, floating)
        except Undetermined as unknown:
            found = (unknown.reason,)
        yield from (Message("{place}: {kind}", {"place": label, "kind": each}) for each in found)
