"""`expected/NAME.json`: the results that the condition `conditions/NAME.toml` must give."""

import json
from typing import Any, Literal

from pydantic import ConfigDict, model_validator

from ...assessment import Assessment, assess
from ...assessment.as_json import Json, as_json
from ...files import InputError, nearest
from ...files.disk import unwritable, write_atomically
from ...files.documents import parse_json
from ...files.models import Model, Number, Point, Refusal, Text
from ...loading.standard import delivered_conditions
from ...text import msg
from ...version import PROGRAM, VERSION
from ...vessel import Vessel
from ...vessel.folder import delivered_files, shown_path

THIS_RELEASE = f"{PROGRAM} {VERSION}"
FOLDER = "expected"
RESULTS_FORMAT = 1
_STORED_HEELS_DEG = range(0, 91, 10)


class _Part(Model):
    """A key that is left out is not compared. The other keys of `check --json` may stand, but no near miss of ours."""

    model_config = ConfigDict(extra="ignore")

    @model_validator(mode="before")
    @classmethod
    def _fold_keys(cls, data: Any) -> Any:
        for key in data if isinstance(data, dict) else ():
            stem = key.lower().removesuffix("_m").removesuffix("_t").removesuffix("_deg")
            meant = [name for name in cls.model_fields if stem in (name, name.rpartition("_")[0])]
            if meant and key not in cls.model_fields:
                raise Refusal(msg("This key is not known. {hint}", hint=nearest(key, meant)), key)
        return data


class StoredLever(_Part):
    heel_deg: Number
    gz_m: Number


class StoredCriterion(_Part):
    id: Text
    attained: Number | None = None
    required: Number | None = None
    status: Literal["pass", "fail", "not-applicable", "not-evaluated"] | None = None


class StoredAfloat(_Part):
    draught_aft_m: Number | None = None
    draught_fwd_m: Number | None = None
    heel_deg: Number | None = None
    flooding_angle_deg: Number | None = None
    gz: tuple[StoredLever, ...] = ()
    criteria: tuple[StoredCriterion, ...] = ()


class StoredDamage(StoredAfloat):
    id: Text


class StoredResults(StoredAfloat):
    """`program` names the release that calculated them, where they are not the booklet's."""

    format: Literal[1] = 1
    program: Text | None = None
    method: Literal["tables", "geometry"] | None = None
    verdict: Literal["pass", "fail", "undetermined"] | None = None
    displacement_t: Number | None = None
    centre_of_gravity_m: Point | None = None
    free_surface_correction_m: Number | None = None
    gm_m: Number | None = None
    draught_m: Number | None = None
    trim_m: Number | None = None
    kmt_m: Number | None = None
    kb_m: Number | None = None
    lcb_m: Number | None = None
    damage: tuple[StoredDamage, ...] = ()


def stored_results(vessel: Vessel) -> dict[str, StoredResults]:
    """By the name of their condition."""
    names = sorted(file.stem for file in vessel.folder.glob(f"{FOLDER}/*.json")) if vessel.folder else []
    files = delivered_files(vessel, [f"{FOLDER}/{name}.json" for name in names])
    return {
        name: parse_json(content, shown_path(vessel, file), StoredResults, RESULTS_FORMAT)
        for name, (file, content) in zip(names, files.items(), strict=True)
    }


def store_results(vessel: Vessel) -> list[str]:
    """Store what this program makes of each standard condition. Results from the booklet are never replaced."""
    if vessel.seal or vessel.folder is None:
        raise InputError(msg("Results are stored before the data is sealed."), str(vessel.folder or ""))
    present, conditions = stored_results(vessel), delivered_conditions(vessel)
    if not conditions:
        raise InputError(msg("The vessel has no standard conditions."), shown_path(vessel, "conditions"))
    names = [name for name in conditions if name not in present or present[name].program]
    contents = {name: _results_json(assess(vessel, conditions[name])) for name in names}
    folder = vessel.folder / FOLDER
    try:
        folder.mkdir(exist_ok=True)
        for name, results in present.items():
            if results.program and name not in conditions:
                (folder / f"{name}.json").unlink()
    except OSError as error:
        raise unwritable(folder, error) from error
    for name, content in contents.items():
        write_atomically(folder / f"{name}.json", content)
    return names


def _results_json(assessment: Assessment) -> bytes:
    """One key a line, and one entry of a list a line, so that a change shows well in a diff."""
    data = _trimmed(as_json(assessment), StoredResults) | {"format": RESULTS_FORMAT}
    data["damage"] = [_trimmed(case, StoredDamage) | {"criteria": []} for case in data["damage"]]

    def line(key: str, value: Any) -> str:
        if value and isinstance(value, list) and isinstance(value[0], dict):
            return f' "{key}": [\n' + ",\n".join(f"  {json.dumps(entry)}" for entry in value) + "\n ]"
        return f' "{key}": {json.dumps(value)}'

    first = ("format", "program")
    keys = [*first, *(key for key in data if key not in first)]
    return ("{\n" + ",\n".join(line(key, data[key]) for key in keys) + "\n}\n").encode()


def _trimmed(data: Json, model: type[_Part]) -> Json:
    kept = {key: value for key, value in data.items() if key in model.model_fields}
    if "gz" in kept:
        kept["gz"] = [_trimmed(point, StoredLever) for point in kept["gz"] if point["heel_deg"] in _STORED_HEELS_DEG]
        kept["criteria"] = [_trimmed(criterion, StoredCriterion) for criterion in kept["criteria"]]
    return kept
