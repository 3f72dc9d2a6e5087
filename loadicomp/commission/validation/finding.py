"""Something wrong or doubtful in a vessel's data, and where it stands."""

from dataclasses import dataclass
from typing import Literal

from ...files import InputError
from ...files.sheets import cell_place
from ...text import Message

Severity = Literal["error", "warning"]


@dataclass(frozen=True, slots=True)
class Finding:
    """`column` is a table's header, or a key of a TOML file, which has no `line`."""

    severity: Severity
    check: str
    cause: Message
    file: str
    line: int | None = None
    column: str = ""

    @property
    def slip(self) -> tuple[float, float] | None:
        """For a figure that is out of line: what is written, and what the rows around it point to."""
        found, expected = self.cause.values.get("found"), self.cause.values.get("expected")
        return (found, expected) if isinstance(found, float) and isinstance(expected, float) else None

    @property
    def message(self) -> Message:
        place = cell_place(self.line, self.column) if self.line else self.column
        return InputError(self.cause, self.file, place).message
