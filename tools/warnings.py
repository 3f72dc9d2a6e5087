"""Write the manual's list of warnings from the catalogue: `python -m tools.warnings`.

So that none can be missed, it takes every sentence of the parts of the program that can warn or refuse.
"""

import re
from pathlib import Path

from loadicomp.text.catalogue import translations
from tests.catalogue import source_messages

ROOT = Path(__file__).parents[1]
PAGES = {"en": ROOT / "docs/warnings.md", "pl": ROOT / "docs/pl/warnings.md"}
INTRODUCTION = {
    "en": "# Warnings and messages\n\nThis list is generated from the program's catalogue. Three dots stand for a name "
    "or a figure. A warning never changes the verdict, and is printed and recorded with it. A refused entry leaves no "
    "verdict on the screen until it is mended.",
    "pl": "# Ostrzeżenia i komunikaty\n\nTa lista powstaje z katalogu komunikatów programu. Wielokropek zastępuje "
    "nazwę lub liczbę. Ostrzeżenie nigdy nie zmienia oceny, a jest z nią drukowane i zapisywane. Po odrzuconym wpisie "
    "na ekranie nie ma oceny, dopóki się go nie poprawi.",
}
# A sentence stands under the first heading whose source has it.
SECTIONS = (
    ("Warnings with a result", "Ostrzeżenia przy wyniku",
     "loadicomp/assessment/warnings.py loadicomp/hydro/geometry/cross_check.py loadicomp/rules/lightship.py "
     "loadicomp/commission/reminders.py"),
    ("The verdict, and why there may be none", "Ocena i powody jej braku", "loadicomp/assessment loadicomp/hydro"),
    ("From the rules", "Z przepisów", "loadicomp/rules"),
    ("A load that is refused", "Odrzucony załadunek", "loadicomp/loading"),
    ("Advice", "Porady", "loadicomp/advice"),
    ("The log", "Dziennik", "loadicomp/logbook"),
    ("In the window", "W oknie", "ui"),
    ("On the command line", "W wierszu poleceń", "loadicomp/cli"),
    ("The self-test", "Autotest", "loadicomp/commission/selftest"),
    ("Files", "Pliki", "loadicomp/files"),
    ("The vessel's data and seal", "Dane jednostki i plomba",
     "loadicomp/vessel loadicomp/solids loadicomp/commission/sealing.py"),
    ("Commissioning", "Przygotowanie danych jednostki",
     "loadicomp/commission/importing loadicomp/commission/validation loadicomp/commission/hull_tables "
     "loadicomp/commission/inclining"),
)  # fmt: skip


def help_texts():
    from loadicomp.cli.framework import Group, root

    commands = [root()]
    for command in commands:
        if isinstance(command, Group):
            commands += [command.get_command(None, name) for name in command.list_commands(None)]
    return {each.about.key for command in commands for each in (command, *command.params) if hasattr(each, "about")}


def sections():
    seen = help_texts()
    for english, polish, paths in SECTIONS:
        found = source_messages(ROOT / path for path in paths.split())
        keys = [key for key in found if key not in seen and re.search(r"\w.* .*(\.$|\. \{\w+\}$)", key)]
        seen.update(keys)
        yield {"en": english, "pl": polish}, {key: found[key] for key in keys}


def line(key, plural, language):
    words = translations(language).get(key, (plural or key,))[-1]
    escaped = re.sub(r"([\\`*_\[\]<])", r"\\\1", re.sub(r"\{[^}]*\}", "…", words))
    return "- " + " ".join(escaped.split())


def pages():
    parts = {language: [text] for language, text in INTRODUCTION.items()}
    for titles, keys in sections():
        for language, page in parts.items():
            lines = sorted({line(key, plural, language) for key, plural in keys.items()}, key=lambda x: (x.lower(), x))
            page += [f"## {titles[language]}", "\n".join(lines)]
    return {PAGES[language]: "\n\n".join(page) + "\n" for language, page in parts.items()}


if __name__ == "__main__":
    for path, text in pages().items():
        path.write_text(text, "utf-8", newline="\n")
