"""A versioned JSON file into its model."""

import json
from typing import Any

from ..text import msg
from .decoding import decode
from .errors import InputError
from .toml import M, refuse_newer, validated


def parse_json(content: bytes, file: str, model: type[M], newest_format: int = 1) -> M:
    def once_each(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
        found: dict[str, Any] = {}
        for key, value in pairs:
            if key in found:
                raise InputError(msg("This is given twice."), file, key[:100])
            found[key] = value
        return found

    try:
        data = json.loads(decode(content, file), object_pairs_hook=once_each)
        json.dumps(data, ensure_ascii=False).encode()  # JSON can spell half a character, which nothing can print.
    except (ValueError, RecursionError) as error:
        raise InputError(
            msg("This is not valid JSON."), file, msg("line {line}", line=getattr(error, "lineno", 1))
        ) from error
    refuse_newer(data.get("format") if isinstance(data, dict) else None, newest_format, file)
    return validated(model, data, file)
