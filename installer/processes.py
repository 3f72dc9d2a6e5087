"""Running other programs, and the one error of set-up."""

import os
import shlex
import subprocess
from collections.abc import Mapping
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
HERE = ROOT / "installer"
DIST = ROOT / "dist"


class SetUpError(Exception):
    pass


def run(*command: object, cwd: Path = ROOT, env: Mapping[str, str] | None = None, capture: bool = False) -> str:
    """`env` is added to the environment. With `capture`, the output is returned, and shown only on failure."""
    words = [str(word) for word in command]
    done = subprocess.run(
        words, cwd=cwd, env={**os.environ, **(env or {})}, capture_output=capture, encoding="utf-8", errors="replace"
    )
    if done.returncode:
        said = f"\n{done.stdout}{done.stderr}" if capture else ""
        raise SetUpError(f"this failed with status {done.returncode}: {shlex.join(words)}{said}")
    return done.stdout or ""


def announce(step: str) -> None:
    print(f"== {step}", flush=True)
