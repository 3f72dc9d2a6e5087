"""Everything that a user reads, as messages that can be shown in either language."""

from .catalogue import LANGUAGES, Language, system_language
from .message import Message, Value, counted, msg, named, number

__all__ = ["LANGUAGES", "Language", "Message", "Value", "counted", "msg", "named", "number", "system_language"]
