"""An onboard loading computer. The names in `__all__` are its whole public interface."""

from importlib import import_module
from typing import TYPE_CHECKING

from .version import VERSION as __version__

if TYPE_CHECKING:
    from .assessment import Assessment, assess
    from .files import InputError
    from .loading import Condition, load_condition
    from .vessel import Vessel, load_vessel

__all__ = ["Assessment", "Condition", "InputError", "Vessel", "__version__", "assess", "load_condition", "load_vessel"]

# Imported when first used, so that a command which calculates nothing starts at once.
_HOMES = {
    "Assessment": "assessment",
    "assess": "assessment",
    "InputError": "files",
    "Condition": "loading",
    "load_condition": "loading",
    "Vessel": "vessel",
    "load_vessel": "vessel",
}


def __getattr__(name: str) -> object:
    if name not in _HOMES:
        raise AttributeError(name)
    return getattr(import_module(f".{_HOMES[name]}", __name__), name)
