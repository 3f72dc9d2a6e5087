"""A sentence kept as its key and values, so that a stored result can be read in any language."""

from __future__ import annotations

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import cache
from typing import NoReturn

from .catalogue import Language, decimal_sign, translate, translate_counted

# Not str.format: keys also come from other people's logs, and must not reach into objects.
_PLACEHOLDER = re.compile(r"\{(\w+)(?::(\+?(?:\.\d)?[fg]))?\}")


class _Values(dict[str, "Value"]):
    """Not a mapping proxy, which can be neither copied nor pickled."""

    __slots__ = ()

    def _refuse(self, *_: object, **__: object) -> NoReturn:
        raise TypeError("a message cannot be changed")

    __setitem__ = __delitem__ = __ior__ = clear = pop = popitem = setdefault = update = _refuse

    def __reduce__(self) -> tuple[type[_Values], tuple[dict[str, Value]]]:
        return _Values, (dict(self),)


@dataclass(frozen=True, slots=True, init=False)
class Message:
    key: str
    values: Mapping[str, Value] = field(hash=False)
    plural: str | None

    def __init__(self, key: str, values: Mapping[str, Value] = _Values(), plural: str | None = None) -> None:
        object.__setattr__(self, "key", key)
        object.__setattr__(self, "values", _Values(values))
        object.__setattr__(self, "plural", plural)

    def text(self, language: Language = "en") -> str:
        """Plain text. Whoever puts it into markup must escape it."""
        count = self.values.get("count")
        if self.plural is not None and isinstance(count, int):
            template = translate_counted(self.key, self.plural, count, language)
        else:
            template = translate(self.key, language)

        def fill(match: re.Match[str]) -> str:
            name, style = match.groups()
            value = self.values.get(f"{name}_{language}", self.values.get(name, match[0]))
            return _shown(value, style or "g", language)

        return _PLACEHOLDER.sub(fill, template)

    def __str__(self) -> str:
        return self.text()


Value = str | int | float | Message | tuple[str | Message, ...]


def msg(key: str, /, **values: Value) -> Message:
    """A translatable sentence. `key` is a literal, with placeholders such as `{mass:.2f}`."""
    return Message(key, values) if values else _bare(key)


@cache
def _bare(key: str) -> Message:
    return Message(key)


def counted(singular: str, plural: str, /, count: int, **values: Value) -> Message:
    """A sentence whose grammar follows `{count}`."""
    return Message(singular, {"count": count, **values}, plural)


def named(name: str, name_pl: str | None = None) -> Message:
    """A user's own words, never looked up in the catalogue."""
    return Message("{name}", {"name": name, "name_pl": name_pl} if name_pl else {"name": name})


def sentences(parts: Sequence[Message], between: str = " ") -> Message:
    """One after another, as one text."""
    return Message(between.join(f"{{{n}}}" for n in range(len(parts))), {str(n): part for n, part in enumerate(parts)})


def number(value: float, style: str, language: Language) -> str:
    """`value` in a format such as `.2f`, with the language's decimal sign and no negative zero."""
    digits = format(value, style)
    if digits.startswith("-") and not digits.strip("-0."):
        digits = format(0.0, style)
    return digits.replace(".", decimal_sign(language))


def _shown(value: Value, style: str, language: Language) -> str:
    if isinstance(value, Message):
        return value.text(language)
    if isinstance(value, tuple):
        return ", ".join(_shown(part, style, language) for part in value)
    if isinstance(value, str) or (isinstance(value, int) and style == "g"):
        return str(value)
    return number(value, style, language)
