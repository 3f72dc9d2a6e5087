"""The docs cover the product, and point only at what exists."""

import re
import tomllib
import typing

import pytest
from pydantic import BaseModel

import loadicomp
from loadicomp.cli.framework import Group, root
from loadicomp.loading import Condition
from loadicomp.vessel.spec import VesselSpec

from .pages import PAGES, ROOT, name_of

ENGLISH = "\n".join(page.read_text("utf-8") for page in PAGES if page.parent.name != "pl")


def links(page):
    found = re.findall(r"\]\(([^)#]*)(?:#[^)]*)?\)", page.read_text("utf-8"))
    return {(page.parent / target).resolve() for target in found if target and "://" not in target}


@pytest.mark.parametrize("page", PAGES, ids=name_of)
def test_links_and_pictures_exist(page):
    assert [target for target in links(page) if not target.exists()] == []


def test_the_readme_lists_every_page():
    assert set((ROOT / "docs").glob("*.md")) - links(ROOT / "README.md") == set()


def keys_of(annotation):
    if isinstance(annotation, type) and issubclass(annotation, BaseModel):
        for name, field in annotation.model_fields.items():
            yield field.alias or name
            yield from keys_of(field.annotation)
    for inner in typing.get_args(annotation):
        yield from keys_of(inner)


@pytest.mark.parametrize("model", [VesselSpec, Condition])
def test_every_key_is_documented(model):
    code = " ".join(re.findall(r"```.*?```|`[^`]+`", ENGLISH, re.S))
    assert set(keys_of(model)) - set(re.findall(r"[\w-]+", code)) == set()


def paths_of(command, path):
    if not isinstance(command, Group):
        return [path]
    names = command.list_commands(None)
    return [found for name in names for found in paths_of(command.get_command(None, name), f"{path} {name}")]


def test_every_command_and_public_name_is_documented():
    page = (ROOT / "docs/interface.md").read_text("utf-8")
    assert [path for path in paths_of(root(), "loadicomp") if f"`{path}" not in page] == []
    assert [name for name in loadicomp.__all__ if f"`{name}" not in page] == []


def test_the_architecture_page_has_the_folders_in_the_order_of_their_imports():
    contract = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))["tool"]["importlinter"]["contracts"][0]
    listed = re.findall(r"^\| `loadicomp/(\w+)/`", (ROOT / "docs/architecture.md").read_text("utf-8"), re.M)
    assert listed == contract["layers"][::-1]
    assert set(listed) == {path.parent.name for path in (ROOT / "loadicomp").glob("*/__init__.py")}
