"""The pages of the documentation that are installed with the program."""

from dataclasses import dataclass
from importlib.resources import files
from pathlib import Path

from markdown_it import MarkdownIt

from ...files.disk import MEGABYTE, read_bytes
from ...text import Language

MANUAL = (
    "limits",
    "installing",
    "using",
    "advice",
    "ferry",
    "instruments",
    "inspecting",
    "testing",
    "calculation",
    "warnings",
)


@dataclass(frozen=True, slots=True)
class Page:
    """Its pictures and links are relative to `folder`."""

    markdown: str
    folder: Path

    @property
    def title(self) -> str:
        return self.markdown.partition("\n")[0].lstrip("# ").strip()


def read_page(name: str, language: Language) -> Page:
    """In English, where it has not been translated."""
    english = Path(str(files("loadicomp_docs")))
    folder = english / language if (english / language / f"{name}.md").is_file() else english
    return Page(read_bytes(folder / f"{name}.md", MEGABYTE).decode(), folder)


def manual_pages(language: Language) -> list[Page]:
    return [read_page(name, language) for name in MANUAL]


def markdown_parser() -> MarkdownIt:
    return MarkdownIt("commonmark", {"html": False}).enable("table")
