"""The command line. Exit status: 0 done, 1 a check failed or is undetermined, 2 input refused."""

from .framework import run


def main() -> None:
    raise SystemExit(run())
