"""Click in the user's language: commands loaded on demand, and every refusal as one message."""

import io
import os
import sys
from collections.abc import Callable, Sequence
from contextvars import ContextVar
from importlib import import_module
from typing import Any, TypeVar

import click

from ..files import InputError, nearest
from ..text import LANGUAGES, Language, Message, msg, system_language
from ..version import PROGRAM, VERSION
from .commands import COMMANDS

F = TypeVar("F", bound=Callable[..., Any])
FAILED, REFUSED = 1, 2
_language: ContextVar[Language] = ContextVar("language", default="en")


def language() -> Language:
    """From `--lang`, wherever it stands on the line, or else from the system."""
    return _language.get()


def tr(message: Message) -> str:
    return message.text(language())


class Option(click.Option):
    def __init__(self, *names: Any, about: Message, **settings: Any) -> None:
        super().__init__(*names, **settings)
        self.about = about

    def get_help_record(self, ctx: click.Context) -> tuple[str, str] | None:
        record = super().get_help_record(ctx)
        about = msg("{about} Required.", about=self.about) if self.required else self.about
        return record and (record[0], tr(about))


class Command(click.Command):
    """Make one with `@command(name, about)`. Its function returns the exit status, or None for 0."""

    def __init__(self, *arguments: Any, about: Message, **settings: Any) -> None:
        super().__init__(*arguments, **settings)
        self.add_help_option = False
        self.about = about
        self.params += [
            Option(["--lang"], type=click.Choice(LANGUAGES), expose_value=False, about=msg("The language to speak.")),
            _printing(["-h", "--help"], msg("Show this help."), click.Context.get_help),
        ]

    def format_help(self, ctx: click.Context, formatter: click.HelpFormatter) -> None:
        self.options_metavar = tr(msg("[OPTIONS]"))
        formatter.write_usage(ctx.command_path, " ".join(self.collect_usage_pieces(ctx)), tr(msg("Usage: ")))
        formatter.write_paragraph()
        formatter.write_text(tr(self.about))
        with formatter.section(tr(msg("Options"))):
            options = (option for option in self.params if isinstance(option, click.Option))
            formatter.write_dl([record for option in options if (record := option.get_help_record(ctx))])


class Group(Command, click.Group):
    """Make one with `Group(name, commands, about=about)`."""

    def format_help(self, ctx: click.Context, formatter: click.HelpFormatter) -> None:
        self.subcommand_metavar = tr(msg("COMMAND ..."))
        super().format_help(ctx, formatter)
        found = ((name, self.get_command(ctx, name)) for name in self.list_commands(ctx))
        with formatter.section(tr(msg("Commands"))):
            formatter.write_dl([(name, tr(each.about)) for name, each in found if isinstance(each, Command)])

    def parse_args(self, ctx: click.Context, args: list[str]) -> list[str]:
        return super().parse_args(ctx, args or ["--help"])

    def resolve_command(
        self, ctx: click.Context, args: list[str]
    ) -> tuple[str | None, click.Command | None, list[str]]:
        if self.get_command(ctx, args[0]) is None:
            hint = nearest(args[0], self.list_commands(ctx))
            raise InputError(msg("There is no such command. {hint}", hint=hint), place=args[0])
        return super().resolve_command(ctx, args)


class _Root(Group):
    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(COMMANDS)

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        if cmd_name not in COMMANDS:
            return None
        module, attribute = COMMANDS[cmd_name].split(":")
        found: click.Command = getattr(import_module(f".{module}", __package__), attribute)
        return found


def command(name: str, about: Message) -> Callable[[Callable[..., int | None]], Command]:
    return click.command(name, cls=Command, about=about)


def option(*names: str, about: Message, **settings: Any) -> Callable[[F], F]:
    return click.option(*names, cls=Option, about=about, **settings)


def root() -> Group:
    version = _printing(["--version"], msg("Show the version."), lambda _: f"{PROGRAM} {VERSION}")
    return _Root("loadicomp", params=[version], about=msg("An onboard loading computer."))


def run(arguments: Sequence[str] | None = None) -> int:
    words = list(sys.argv[1:] if arguments is None else arguments)
    _language.set(_asked_language(words))
    # The curves' small matrix products are slower on several threads, and starting them takes time.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):  # A Windows pipe is in a code page that lacks ż or ≥.
            stream.reconfigure(encoding="utf-8", errors="replace")
    try:
        return int(root().main(words, "loadicomp", standalone_mode=False) or 0)
    except InputError as error:
        return _refuse(error.message)
    except click.UsageError as error:
        return _refuse(_misuse(error))
    except click.Abort:
        return _refuse(msg("Stopped."))
    except Exception as error:
        if os.environ.get("LOADICOMP_DEBUG"):
            raise
        fault = f"{type(error).__name__}: {error}"
        return _refuse(msg("The program has met a fault of its own, and gives no result: {fault}", fault=fault))


def _refuse(message: Message) -> int:
    click.echo(f"loadicomp: {tr(message)}", err=True)
    return REFUSED


def _asked_language(words: Sequence[str]) -> Language:
    line = f" {' '.join(words)} ".replace("--lang=", "--lang ")
    return next((code for code in LANGUAGES if f" --lang {code} " in line), system_language())


def _misuse(error: click.UsageError) -> Message:
    parameter = getattr(error, "param", None)
    name = getattr(error, "option_name", "")
    if parameter:
        name = parameter.opts[-1] if isinstance(parameter, click.Option) else parameter.human_readable_name
    if isinstance(error, click.MissingParameter):
        cause = msg("{name} is required.", name=name)
    elif isinstance(error, click.NoSuchOption):
        cause = msg("There is no option {name}.", name=name)
    elif parameter and isinstance(parameter.type, click.Choice):
        cause = msg("{name} must be one of: {choices}.", name=name, choices=tuple(map(str, parameter.type.choices)))
    elif name:
        cause = msg("The value of {name} is missing or cannot be used.", name=name)
    else:
        cause = msg("The arguments do not fit this command.")
    path = error.ctx.command_path if error.ctx else "loadicomp"
    return msg("{cause} See: {command} --help", cause=cause, command=path)


def _printing(names: list[str], about: Message, text: Callable[[click.Context], str]) -> Option:
    """A flag that prints that text, and ends the command."""

    def show(ctx: click.Context, _: click.Parameter, asked: bool) -> None:
        if asked:
            click.echo(text(ctx))
            ctx.exit()

    return Option(names, is_flag=True, is_eager=True, expose_value=False, callback=show, about=about)
