"""The window's language, which can be changed while it runs."""

from collections.abc import Callable

from PySide6.QtCore import QObject

from loadicomp.text import Language, Message

from .following import Followed

Words = Message | str

_language: Followed[Language] = Followed("en")


def language() -> Language:
    return _language.value


def set_language(chosen: Language) -> None:
    _language.set(chosen)


def on_language(owner: QObject, callback: Callable[[], object]) -> None:
    """Call back now, and whenever the language changes while `owner` lives."""
    _language.follow(owner, callback)


def tr(words: Words) -> str:
    """Plain text in the present language. A string is a symbol or a user's own text, and stays as it is."""
    return words if isinstance(words, str) else words.text(_language.value)


def caption(words: Words) -> str:
    """For a button or a menu, where Qt would take an ampersand for a shortcut."""
    return tr(words).replace("&", "&&")
