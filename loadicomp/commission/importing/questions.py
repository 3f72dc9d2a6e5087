"""What a file does not say is taken from the mapping, or asked. Nothing is assumed."""

import json
import re
from collections.abc import Callable
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any

import tomlkit
from tomlkit.exceptions import TOMLKitError

from ...files import InputError
from ...files.decoding import decode
from ...files.disk import MEGABYTE, read_bytes, write_atomically
from ...files.numbers import parse_number
from ...files.toml import parse_toml, validated, with_plain_spaces
from ...text import Language, Message, msg
from .mapping import MAPPING_FORMAT, MappingFile

_OPEN = "#? "


@dataclass(frozen=True)
class Question:
    """`keys` lead to its answer in the mapping file. Besides the `choices`, a number may do.

    `details` list what it is asked of, where one answer serves for many.
    """

    keys: tuple[str, ...]
    text: Message = field(compare=False)
    choices: tuple[str, ...] = ()
    number: bool = False
    details: tuple[Message, ...] = field(default=(), compare=False)

    @property
    def key(self) -> str:
        return ".".join(tomlkit.key(key).as_string() for key in self.keys)

    @property
    def options(self) -> str:
        return " | ".join([*(json.dumps(choice, ensure_ascii=False) for choice in self.choices), *["?"][: self.number]])


class Interview:
    """The mapping file, and the questions that it leaves open. `ask` returns what the user typed, or None."""

    def __init__(self, path: Path, ask: Callable[[Question], str | None] | None = None) -> None:
        self.path, self._ask = path, ask
        self.open: dict[Question, Question] = {}
        content = read_bytes(path, MEGABYTE) if path.exists() else f"format = {MAPPING_FORMAT}\n".encode()
        self.mapping = parse_toml(content, str(path), MappingFile, MAPPING_FORMAT)
        self._saved = decode(content, str(path))
        lines = [line for line in self._saved.split("\n") if not line.startswith(_OPEN)]
        self._document = editable("\n".join(lines).rstrip() + "\n", str(path))

    def put(self, question: Question, check: Callable[[str], object] = str) -> bool:
        """Whether the mapping has the answer now. `check` raises `InputError` for one that cannot be used."""
        asked = question
        while question not in self.open and self._ask and (typed := self._ask(asked)):
            try:
                check(typed)
                self.answer(question.keys, typed)
                return True
            except InputError as error:
                asked = Question(question.keys, error.cause, question.choices, question.number)
        earlier = self.open.get(question)
        self.open[question] = replace(earlier, details=earlier.details + question.details) if earlier else question
        return False

    def answer_line(self, line: str) -> None:
        """KEY=VALUE, where the key is as TOML spells it. A part that a shell has unquoted may stay so."""
        key, _, typed = line.rpartition("=")
        parts = re.findall(r'\s*(?:"([^"]*)"|([^.]+))', key.strip())
        keys = tuple(quoted or bare.strip() for quoted, bare in parts)
        if keys[:1] == ("columns",):
            keys = ("columns", ".".join(keys[1:]))
        elif keys[:1] == ("tables",):
            end = next(
                (place for place, part in enumerate(keys) if place > 1 and part in ("columns", "cells")), len(keys) - 1
            )
            keys = ("tables", ".".join(keys[1:end]), keys[end], *filter(None, [".".join(keys[end + 1 :])]))
        if not keys or not typed.strip():
            raise InputError(msg('An answer is written KEY=VALUE, not "{found}".', found=line[:60]), place="--answer")
        self.answer(keys, typed)

    def answer(self, keys: tuple[str, ...], typed: str) -> None:
        word = typed.strip().strip('"')
        is_text = keys[-1] in ("id", "name") or "columns" in keys[:-1]
        number = None if is_text else parse_number(word)
        value: Any = number if number is not None else {"true": True, "false": False}.get(word, word)
        alone: Any = re.findall(r"[^\s,;[\]]+", word) if keys[-1] == "skip_lines" else value
        if isinstance(alone, list):
            alone = value = [int(each) if each.isdecimal() and len(each) < 10 else each for each in alone]
        for key in reversed(keys):
            alone = {key: alone}
        validated(MappingFile, alone)
        node: Any = self._document
        for key in keys[:-1]:
            node = node.setdefault(spelt(node, key), tomlkit.table(is_super_table=key == "tables"))
        node[keys[-1] if "columns" in keys[:-1] else spelt(node, keys[-1])] = value
        self.mapping = validated(MappingFile, self._document.unwrap(), str(self.path))

    def save(self, language: Language) -> None:
        """With the open questions as comments at its end, for an answer in an editor."""
        text = tomlkit.dumps(self._document).rstrip() + "\n"
        for question in self.open.values():
            *section, key = (tomlkit.key(key).as_string() for key in question.keys)
            lines = ["", question.text.text(language), *(f"  {each.text(language)}" for each in question.details)]
            lines += [f"[{'.'.join(section)}]"] if section else []
            lines.append(f"{key} = {question.options}")
            text += "".join(f"{_OPEN}{''.join(filter(str.isprintable, line))}\n" for line in lines)
        if text != self._saved:
            write_atomically(self.path, text.encode())


def editable(text: str, file: str) -> tomlkit.TOMLDocument:
    """A TOML file that keeps its comments and its order as it is changed."""
    try:
        return tomlkit.parse(with_plain_spaces(text))
    except (TOMLKitError, RecursionError, ValueError) as error:
        raise InputError(msg("This is not valid TOML: {text}", text=str(error)[:80]), file) from error


def spelt(table: Any, key: str) -> str:
    """`key` in the letter case that `table` has it in."""
    return next((each for each in table if each.casefold() == key.casefold()), key)
