"""What a draft stability booklet holds, and what her naval architect has yet to supply."""

from .contents import Booklet, compile_booklet

__all__ = ["Booklet", "compile_booklet"]
