"""Ending a long calculation whose answer nobody waits for any more."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar

_is_abandoned: ContextVar[Callable[[], bool] | None] = ContextVar("is_abandoned", default=None)


class Abandoned(Exception):
    pass


@contextmanager
def abandoned_when(test: Callable[[], bool]) -> Iterator[None]:
    """Within the block, this thread's damage cases raise `Abandoned` soon after `test` has become true."""
    outer = _is_abandoned.get()
    token = _is_abandoned.set(test if outer is None else lambda: outer() or test())
    try:
        yield
    finally:
        _is_abandoned.reset(token)


def stop_if_abandoned() -> None:
    if (test := _is_abandoned.get()) and test():
        raise Abandoned
