"""A versioned TOML file into its model, with every complaint in the user's language; and data into TOML."""

import re
import tomllib
from collections.abc import Mapping
from typing import Any, TypeVar

from pydantic import BaseModel, ValidationError

from ..text import Message, msg
from .decoding import decode
from .disk import MEGABYTE, refuse_over
from .errors import InputError
from .models import Refusal

M = TypeVar("M", bound=BaseModel)
# The library's time grows with the square of a dotted key's parts, and its stack with the depth of brackets. It also
# makes whole numbers that are too long to be printed.
_DOTTED_KEY = r"""^[ \t[]*+(?:(?:[\w-]++|"[^"\n]*+"|'[^'\n]*+')[ \t]*+\.[ \t]*+){30}"""
_QUOTED_OR_NO_BREAK = re.compile(r"""("{3}|'{3})(?s:.*?)(?:\1|\Z)|"(?:\\.|[^"\\\n])*+"?|'[^'\n]*+'?|#.*|\u00a0""")
_EXCESSIVE = re.compile(rf"{_DOTTED_KEY}|(?:\[\s*+){{30}}|\b0[xob]\w{{400}}", re.M)


def parse_toml(content: bytes, file: str, model: type[M], newest_format: int = 1) -> M:
    refuse_over(len(content), MEGABYTE, file)
    data = toml_data(decode(content, file), file)
    version = next((value for key, value in data.items() if key.lower() == "format"), None)
    if isinstance(version, str) and version.isdecimal():
        raise InputError(
            msg("Write the format's number without quotes: format = {found}", found=version[:9]), file, "format"
        )
    if type(version) is not int or version < 1:
        raise InputError(msg("The file must begin with its format version, as in: format = 1"), file, "format")
    refuse_newer(version, newest_format, file)
    return validated(model, data, file)


def refuse_newer(version: object, newest_format: int, file: str) -> None:
    if type(version) is int and version > newest_format:
        cause = msg(
            "Format {found} is newer than this program, which reads format {known}. Update the program.",
            found=version,
            known=newest_format,
        )
        raise InputError(cause, file, "format")


def with_plain_spaces(text: str) -> str:
    """A word processor's no-break spaces, outside strings and comments, are spaces."""
    if "\u00a0" not in text:
        return text
    return _QUOTED_OR_NO_BREAK.sub(
        lambda found: found[0] if len(found[0]) > 1 else found[0].replace("\u00a0", " "), text
    )


def toml_data(text: str, file: str) -> dict[str, Any]:
    text = with_plain_spaces(text)
    if excess := _EXCESSIVE.search(text):
        place = msg("line {line}", line=text.count("\n", 0, excess.start()) + 1)
        raise InputError(msg("This is not valid TOML: {text}", text=excess[0][:80]), file, place)
    try:
        return tomllib.loads(text)
    except (ValueError, RecursionError) as error:
        raise _syntax_error(error, text, file) from error


def validated(model: type[M], data: object, file: str = "") -> M:
    """`data` as `model`, or an `InputError` that names the first key at fault."""
    try:
        return model.model_validate(data)
    except ValidationError as error:
        first = error.errors(include_url=False)[0]
        path, cause = first["loc"], _cause(first)
        refusal = first.get("ctx", {}).get("error")
        if isinstance(refusal, Refusal):
            path, cause = (*path, refusal.key), refusal.cause
        raise InputError(cause, file, _place(path, data)) from error


def _syntax_error(error: Exception, text: str, file: str) -> InputError:
    found = re.search(r"at line (\d+)", str(error))
    lines = text.split("\n")
    line = min(int(found[1]), len(lines)) if found else len(text.rstrip().split("\n"))
    quoted = lines[line - 1].replace("\u00a0", "<U+00A0>").strip()[:80]
    if re.search(r"overwrite|twice|Duplicate", str(error)):
        cause = msg("This is given twice: {text}", text=quoted)
    elif re.search(r"=\s*-?\d+,\d", quoted):
        cause = msg("Write numbers here with a decimal point, not a comma: {text}", text=quoted)
    else:
        cause = msg("This is not valid TOML: {text}", text=quoted)
    return InputError(cause, file, msg("line {line}", line=line))


def _place(path: tuple[int | str, ...], data: Any) -> str:
    """`weights[2].mass_t`, counting from 1; an entry with an id or a name is called by it."""
    place = ""
    for step in path:
        if isinstance(step, int):
            data = data[step] if isinstance(data, list | tuple) and step < len(data) else None
            called = data.get("id", data.get("name")) if isinstance(data, dict) else None
            place += f'["{called[:60]}"]' if isinstance(called, str) else f"[{step + 1}]"
        elif step:
            data = data.get(step) if isinstance(data, dict) else None
            place += f".{step}"
    return place.lstrip(".")


def _cause(error: Mapping[str, Any]) -> Message:
    kind, context, found = error["type"], error.get("ctx", {}), str(error["input"])[:60]
    match kind:
        case "missing" if isinstance(error["loc"][-1], int):
            return msg("A number is missing from this list: a point needs x, y and z, and none is taken as 0.")
        case "missing":
            return msg("This key is required.")
        case "finite_number" | "float_type" | "float_parsing":
            return msg('A number is needed, not "{found}".', found=found)
        case "int_type" | "int_parsing" | "int_from_float":
            return msg('A whole number is needed, not "{found}".', found=found)
        case "bool_type" | "bool_parsing":
            return msg('Write true or false, not "{found}".', found=found)
        case "greater_than" | "greater_than_equal":
            least = context.get("ge", context.get("gt"))
            if kind == "greater_than" or 0 < least < 1e-5:
                return msg("It must be more than {limit:g}, not {found}.", limit=round(least, 5), found=found)
            return msg("It must be at least {limit:g}, not {found}.", limit=least, found=found)
        case "less_than" | "less_than_equal":
            most = context.get("le", context.get("lt"))
            return msg("It must be at most {limit:g}, not {found}.", limit=most, found=found)
        case "literal_error" | "enum":
            choices = context["expected"].replace(" or ", ", ")
            return msg('"{found}" is not one of: {choices}.', found=found, choices=choices)
        case "too_short" | "string_too_short":
            return msg("This is too short: the least length is {limit}.", limit=context["min_length"])
        case "too_long" | "string_too_long":
            return msg("This is too long: the greatest length is {limit}.", limit=context["max_length"])
        case "string_type":
            return msg('Text in quotes is needed, not "{found}".', found=found)
        case "tuple_type" | "list_type":
            return msg('A list in square brackets is needed, not "{found}".', found=found)
        case "model_type" | "dict_type":
            return msg('A table of keys and values is needed, not "{found}".', found=found)
    return msg('"{found}" cannot be used here.', found=found)


def toml_text(data: Mapping[str, Any]) -> str:
    import tomlkit

    # Some releases of the library write the escape character as only TOML 1.1 may.
    return re.sub(r"\\.", lambda escape: r"\u001b" if escape[0] == r"\e" else escape[0], tomlkit.dumps(data))
