"""The base of every file model, and the kinds of value that they hold."""

from typing import Annotated, Any

from pydantic import BaseModel, ConfigDict, Field, Strict, model_validator

from ..text import Message, msg, named
from .errors import nearest

# Far beyond any vessel, and small enough that no product of two inputs overflows.
LARGEST = 1e7

Number = Annotated[float, Strict(), Field(allow_inf_nan=False, ge=-LARGEST, le=LARGEST)]
NonNegative = Annotated[float, Strict(), Field(allow_inf_nan=False, ge=0, le=LARGEST)]
Positive = Annotated[float, Strict(), Field(allow_inf_nan=False, ge=1e-6, le=LARGEST)]
Fraction = Annotated[float, Strict(), Field(allow_inf_nan=False, ge=0, le=1)]
Count = Annotated[int, Strict(), Field(ge=0, le=1_000_000)]
Flag = Annotated[bool, Strict()]
Text = Annotated[str, Field(min_length=1, max_length=300)]
Id = Annotated[str, Field(min_length=1, max_length=100)]
Point = tuple[Number, Number, Number]
Box = tuple[Number, Number, Number, Number, Number, Number]


class Refusal(ValueError):
    """Raised by a model's validator. `key` leads from that model to the value at fault."""

    def __init__(self, cause: Message, key: str = "") -> None:
        super().__init__(cause.text())
        self.cause = cause
        self.key = key


class Model(BaseModel):
    """Frozen, with keys in any letter case and no unknown ones."""

    model_config = ConfigDict(frozen=True, extra="forbid", defer_build=True)

    @model_validator(mode="before")
    @classmethod
    def _fold_keys(cls, data: Any) -> Any:
        if not isinstance(data, dict):
            return data
        known = [field.alias or name for name, field in cls.model_fields.items()]
        folded: dict[str, Any] = {}
        for key, value in data.items():
            name = str(key).lower()
            if name not in known:
                raise Refusal(msg("This key is not known. {hint}", hint=nearest(name, known)), key)
            if name in folded:
                raise Refusal(msg("This is given twice."), key)
            folded[name] = value
        return folded

    def require_one_of(self, *keys: str) -> None:
        if sum(getattr(self, key) is not None for key in keys) != 1:
            raise Refusal(msg("Give exactly one of: {keys}.", keys=keys))


class Named(Model):
    """A thing aboard that a condition names by `id` and a user by `name`."""

    id: Id
    name: Text | None = None
    name_pl: Text | None = None

    @property
    def label(self) -> Message:
        return named(self.name or self.id, self.name_pl)
