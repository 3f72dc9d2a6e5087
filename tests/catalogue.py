"""The messages in the source, against the catalogue. `python -m tests.catalogue PATH...` prints what is missing."""

import ast
import sys
from pathlib import Path

import polib

from loadicomp.text.catalogue import LOCALE_FOLDER

ROOT = Path(__file__).parents[1]
SOURCES = [ROOT / "loadicomp", ROOT / "ui"]


def source_messages(paths=SOURCES):
    """Each key with its plural (or None). A key that is not a literal is an error."""
    found = {}
    for path in map(Path, paths):
        for file in sorted(path.rglob("*.py")) if path.is_dir() else [path]:
            for node in ast.walk(ast.parse(file.read_text(encoding="utf-8"))):
                name = getattr(node.func, "id", "") if isinstance(node, ast.Call) else ""
                if name in ("msg", "counted"):
                    literals = node.args[: 1 if name == "msg" else 2]
                    if not all(isinstance(literal, ast.Constant) for literal in literals):
                        raise ValueError(f"{file}:{node.lineno}: a message's key must be a literal")
                    found[literals[0].value] = literals[1].value if name == "counted" else None
    return found


def polish_entries():
    return [
        (path.name, entry)
        for path in sorted((LOCALE_FOLDER / "pl").glob("*.po"))
        for entry in polib.pofile(str(path), encoding="utf-8")
    ]


if __name__ == "__main__":
    translated = {entry.msgid for _, entry in polish_entries() if entry.translated()}
    for key, plural in source_messages(sys.argv[1:] or SOURCES).items():
        if key not in translated:
            forms = {"msgid_plural": plural, "msgstr_plural": dict.fromkeys(range(3), "")} if plural else {}
            print(polib.POEntry(msgid=key, **forms).__unicode__(wrapwidth=0))
