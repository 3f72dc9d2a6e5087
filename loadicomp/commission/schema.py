"""JSON Schemas of the files that people write, for editors that complete and check keys."""

import json
from typing import Any, Literal

from pydantic import BaseModel

from ..loading import Condition
from ..vessel import VesselSpec
from .importing.mapping import MappingFile

Subject = Literal["vessel", "condition", "mapping"]
_MODELS: dict[Subject, type[BaseModel]] = {"vessel": VesselSpec, "condition": Condition, "mapping": MappingFile}


def json_schema(subject: Subject) -> dict[str, Any]:
    schema: dict[str, Any] = _without_null(_MODELS[subject].model_json_schema())
    schema["required"] = sorted({"format", *schema.get("required", ())})
    return {"$schema": "https://json-schema.org/draft/2020-12/schema", **schema, "title": f"Loadicomp {subject}"}


def schema_text(subject: Subject) -> str:
    return json.dumps(json_schema(subject), ensure_ascii=False, indent=2) + "\n"


def _without_null(node: Any) -> Any:
    """TOML has no null: an optional key is left out."""
    if isinstance(node, list):
        return [_without_null(each) for each in node]
    if not isinstance(node, dict):
        return node
    plain = {key: _without_null(value) for key, value in node.items() if value is not None}
    if isinstance(plain.get("title"), str):
        del plain["title"]
    if "anyOf" in plain:
        plain["anyOf"] = [each for each in plain["anyOf"] if each != {"type": "null"}]
        if len(plain["anyOf"]) == 1:
            plain |= plain.pop("anyOf")[0]
    return plain
