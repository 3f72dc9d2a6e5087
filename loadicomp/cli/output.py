"""Printing: plain lines, tables and JSON. Users' text is never read as markup or as terminal codes."""

import json
import re
from collections.abc import Iterable, Sequence
from typing import Any

import click

from ..text import Message, msg
from .framework import tr

Cell = Message | str
STYLES = {"pass": "green", "fail": "bold red", "undetermined": "bold yellow", "not-evaluated": "bold yellow"}
_CONTROL = re.compile(r"[\x00-\x09\x0b-\x1f\x7f-\x9f]")
_PIPED_WIDTH = 120


def say(line: Cell = "", style: str = "") -> None:
    """`style` is a verdict or a status, shown in its colour, or "heading"."""
    colour = STYLES.get(style, "").split()[-1:]
    click.secho(_text(line), fg=colour[0] if colour else None, bold=bool(style) or None)


def print_warnings(warnings: Iterable[Message]) -> None:
    for warning in warnings:
        say(msg("Warning: {text}", text=warning), "undetermined")


def print_table(
    headers: Sequence[Cell], rows: Iterable[Sequence[Cell]], right: Sequence[int] = (), styles: Sequence[str] = ()
) -> None:
    """`right` are the columns of numbers; `styles` give each row a verdict's or a status's colour."""
    from rich import box
    from rich.console import Console
    from rich.table import Table
    from rich.text import Text

    table = Table(box=box.SIMPLE_HEAD, show_header=any(headers), show_edge=False, pad_edge=False)
    for column, header in enumerate(headers):
        numeric = column in right
        table.add_column(Text(_text(header)), justify="right" if numeric else "left", no_wrap=numeric, overflow="fold")
    for number, row in enumerate(rows):
        table.add_row(*(Text(_text(cell)) for cell in row), style=STYLES.get(styles[number]) if styles else None)
    console = Console()
    if not console.is_terminal:
        console.width = _PIPED_WIDTH
    console.print(table)


def print_json(data: Any) -> None:
    click.echo(json.dumps(data, ensure_ascii=False, indent=2, allow_nan=False))


def _text(cell: Cell) -> str:
    return _CONTROL.sub(" ", cell if isinstance(cell, str) else tr(cell))
