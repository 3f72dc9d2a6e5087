"""The controls that every view is built from. They take messages, and follow the language and the theme."""

from .buttons import Button, Choice, Segments, Tick
from .dialogs import Dialog, ask_open_path, ask_save_path, confirm, show_file, tell
from .fields import TextField
from .labels import Callout, Label, Readout
from .layout import Card, clear, column, row, rule, scrolling
from .picture import PictureView
from .slider import Slider
from .stepper import Stepper
from .table import TableCell, TextTable

__all__ = [
    "Button",
    "Callout",
    "Card",
    "Choice",
    "Dialog",
    "Label",
    "PictureView",
    "Readout",
    "Segments",
    "Slider",
    "Stepper",
    "TableCell",
    "TextField",
    "TextTable",
    "Tick",
    "ask_open_path",
    "ask_save_path",
    "clear",
    "column",
    "confirm",
    "row",
    "rule",
    "scrolling",
    "show_file",
    "tell",
]
