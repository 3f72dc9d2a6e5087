"""The gettext catalogue: the `.po` files of a language, read as one. The English text is the key."""

import locale
import os
from functools import cache
from pathlib import Path
from typing import Literal

Language = Literal["en", "pl"]
LANGUAGES: tuple[Language, ...] = ("en", "pl")
LOCALE_FOLDER = Path(__file__).parent / "locale"


def system_language() -> Language:
    """Polish where `LOADICOMP_LANG` or the system asks for it, otherwise English."""
    settings = (os.environ.get(name) for name in ("LOADICOMP_LANG", "LC_ALL", "LC_MESSAGES", "LANG"))
    chosen = next((setting for setting in settings if setting), locale.getlocale()[0] or "en")
    return "pl" if chosen.lower().startswith(("pl", "polish")) else "en"


@cache
def translations(language: Language) -> dict[str, tuple[str, ...]]:
    """Each key's translation, or its plural forms."""
    if language == "en":
        return {}
    import polib

    return {
        entry.msgid: tuple(form for _, form in sorted(entry.msgstr_plural.items())) or (entry.msgstr,)
        for path in sorted((LOCALE_FOLDER / language).glob("*.po"))
        for entry in polib.pofile(str(path), encoding="utf-8").translated_entries()
    }


def translate(key: str, language: Language) -> str:
    return translations(language).get(key, (key,))[0]


def translate_counted(singular: str, plural: str, count: int, language: Language) -> str:
    forms = translations(language).get(singular, ())
    if len(forms) == 3:
        return forms[_polish_form(abs(count))]
    return singular if count == 1 else plural


def _polish_form(count: int) -> int:
    if count == 1:
        return 0
    return 1 if 2 <= count % 10 <= 4 and not 12 <= count % 100 <= 14 else 2
