"""Small records of which one assessment makes hundreds."""

from dataclasses import dataclass, field
from typing import TypeVar, dataclass_transform

T = TypeVar("T")


@dataclass_transform(frozen_default=True, field_specifiers=(field,))
def record(kind: type[T]) -> type[T]:
    """A dataclass that is frozen to the type checker. Frozen at run time, it takes four times as long to make."""
    return dataclass(slots=True, unsafe_hash=True)(kind)
