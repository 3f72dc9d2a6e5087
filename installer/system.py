"""Debian packages that pip cannot bring: installed where we may, and otherwise named."""

import os
import shutil
import subprocess
from collections.abc import Sequence

from .processes import SetUpError, announce, run

# What any desktop has, and Qt needs even off screen.
QT_DESKTOP = (
    "libegl1", "libgl1", "libx11-6", "libx11-xcb1", "libdbus-1-3",
    "libfontconfig1", "libfreetype6", "libglib2.0-0", "libxkbcommon0",
)  # fmt: skip
# What Qt needs on X11 besides, and a desktop may lack.
QT_X11 = (
    "libxkbcommon-x11-0", "libxcb-cursor0", "libxcb-icccm4", "libxcb-keysyms1", "libxcb-image0", "libxcb-randr0",
    "libxcb-render0", "libxcb-render-util0", "libxcb-shape0", "libxcb-shm0", "libxcb-sync1", "libxcb-util1",
    "libxcb-xfixes0", "libxcb-xkb1",
)  # fmt: skip
VIRTUAL_SCREEN = ("xvfb", "xauth")


def is_debian() -> bool:
    return bool(shutil.which("dpkg-query") and shutil.which("apt-get"))


def ensure_packages(packages: Sequence[str]) -> None:
    """Does nothing on other systems, whose packages have other names."""
    missing = _missing(packages) if is_debian() else []
    if not missing:
        return
    install = ["apt-get", "install", "--yes", "--quiet", "--no-install-recommends", *missing]
    as_root = _as_root()
    if as_root is None:
        raise SetUpError(f"system packages are missing. Run this, then try again:\n  sudo {' '.join(install)}")
    announce(f"Installing system packages: {' '.join(missing)}")
    refresh_lists()
    run(*as_root, "env", "DEBIAN_FRONTEND=noninteractive", *install, capture=True)


def refresh_lists() -> None:
    """One source that is out of reach fails the update, though the packages wanted may still be there."""
    as_root = _as_root()
    if as_root is not None:
        subprocess.run([*as_root, "apt-get", "update", "--quiet"], capture_output=True)


def _missing(packages: Sequence[str]) -> list[str]:
    listing = run("dpkg-query", "--show", "--showformat=${db:Status-Status} ${Package} ${Provides}\n", capture=True)
    lines = (line for line in listing.splitlines() if line.startswith("installed "))
    present = {word.strip(",") for line in lines for word in line.split()}
    return [package for package in packages if package not in present]


def _as_root() -> list[str] | None:
    """What to put before a command that needs root. None where that would ask for a password."""
    if os.geteuid() == 0:
        return []
    if shutil.which("sudo") and subprocess.run(["sudo", "-n", "true"], capture_output=True).returncode == 0:
        return ["sudo", "-n"]
    return None
