"""The limit on a mesh's size, which each reader checks before it does the work."""

from ..files import InputError
from ..text import msg

MAX_TRIANGLES = 500_000


def check_count(count: int, file: str = "") -> None:
    if count > MAX_TRIANGLES:
        cause = msg(
            "A mesh may have {most} triangles; this has {found}. Export it coarser.", most=MAX_TRIANGLES, found=count
        )
        raise InputError(cause, file)
