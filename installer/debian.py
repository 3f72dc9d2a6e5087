"""The Debian package. It writes only under /opt and /usr and has no scripts, so it cannot touch a user's data."""

import re
import shutil
import tempfile
from pathlib import Path

from . import payload
from .environment import program
from .processes import DIST, HERE, SetUpError, announce, run
from .system import QT_DESKTOP, QT_X11, ensure_packages, is_debian, refresh_lists

HOME = "opt/loadicomp"
_PYTHON_PACKAGES = tuple(
    name.format(payload.PYTHON) for name in ("python{}-minimal", "libpython{}-minimal", "libpython{}-stdlib")
)
# A laptop with no network cannot fetch what its desktop lacks, so these go in the package too.
_CARRIED = (*_PYTHON_PACKAGES, *QT_X11, "libsqlite3-0", "libssl3", "libffi8")
_NEEDED = ("libc6 (>= 2.36)", "libstdc++6", "libexpat1", "zlib1g", "libbz2-1.0", "liblzma5", "libuuid1", *QT_DESKTOP)

_START = """#!/bin/sh
exec /{home}/usr/bin/python{python} -I -B -m loadicomp_launcher {mode} "$@"
"""
_MENU_ENTRY = """[Desktop Entry]
Type=Application
Name=Loadicomp
GenericName=Loading computer
GenericName[pl]=Kalkulator załadunku
Comment=Check the vessel's stability and record a departure
Comment[pl]=Sprawdź stateczność jednostki i zapisz wyjście z portu
Exec=loadicomp-gui
Icon=loadicomp
Categories=Science;Engineering;
"""
_CONTROL = """Package: loadicomp
Version: {version}
Architecture: amd64
Maintainer: The Loadicomp project
Installed-Size: {size}
Depends: {depends}
Section: science
Priority: optional
Description: onboard loading computer
 Calculates draught, trim and stability, checks them against the vessel's
 criteria, and records each departure. It needs no network.
"""


def build(vessel: Path | None, revision: str) -> Path:
    if not is_debian() or run("dpkg", "--print-architecture", capture=True).strip() != "amd64":
        raise SetUpError("the Debian package is built on Debian 12 for amd64")
    if not re.fullmatch(r"[0-9][0-9a-z.+~]*", revision):
        raise SetUpError("--revision is a number such as 1 or 2")
    version = f"{payload.prepare()}-{revision}"
    ensure_packages(["patchelf"])
    DIST.mkdir(exist_ok=True)
    package = DIST / f"loadicomp_{version}_amd64.deb"
    with tempfile.TemporaryDirectory() as scratch:
        root = Path(scratch, "root")
        libraries = root / HOME / "usr/lib/python3/dist-packages"
        licences = _lay_python(root / HOME, Path(scratch))
        payload.lay_libraries(libraries, "x86_64-manylinux_2_36", vessel)
        _link_to_carried(root / HOME, libraries)
        payload.lay_documents(root / "usr/share/doc/loadicomp", libraries, vessel, licences)
        _lay_desktop(root)
        size = sum(file.lstat().st_size for file in root.rglob("*")) // 1024
        _write(root / "DEBIAN/control", _CONTROL.format(version=version, size=size, depends=", ".join(_NEEDED)))
        run("chmod", "-R", "u+rwX,go+rX,go-w", root)
        announce("Packing")
        run("dpkg-deb", "--root-owner-group", "-Zxz", "--build", root, package, capture=True)
    return package


def _lay_python(home: Path, scratch: Path) -> dict[str, str]:
    """Debian's own builds, unpacked under `home`. Returns their licences."""
    announce("Fetching Python")
    refresh_lists()
    run("apt-get", "download", *_CARRIED, cwd=scratch, capture=True)
    home.mkdir(parents=True)
    for package in scratch.glob("*.deb"):
        run("dpkg-deb", "--extract", package, home)
    licences = {file.parent.name: file.read_text("utf-8") for file in sorted(home.glob("usr/share/doc/*/copyright"))}
    standard = home / f"usr/lib/python{payload.PYTHON}"
    for unused in (home / "etc", home / "usr/share", home / "usr/lib/binfmt.d", standard / "test"):
        shutil.rmtree(unused, ignore_errors=True)
    (standard / "sitecustomize.py").unlink()
    payload.compile_python(standard)
    return licences


def _link_to_carried(home: Path, libraries: Path) -> None:
    """By each file's own search path. LD_LIBRARY_PATH would also reach the PDF viewer that the program starts."""
    carried = home / "usr/lib/x86_64-linux-gnu"
    users = [
        *carried.glob("*.so*"),
        *home.glob("usr/lib/python3.*/lib-dynload/*.so"),
        *libraries.glob("PySide6/Qt/lib/libQt6XcbQpa.so*"),
        *libraries.glob("PySide6/Qt/plugins/platforms/libqxcb.so"),
    ]
    for file in users:
        if not file.is_symlink():
            run("patchelf", "--add-rpath", f"/{carried.relative_to(home.parents[1])}", file)


def _lay_desktop(root: Path) -> None:
    for name, mode in (("loadicomp", "command-line"), ("loadicomp-gui", "window")):
        _write(root / "usr/bin" / name, _START.format(home=HOME, python=payload.PYTHON, mode=mode)).chmod(0o755)
    _write(root / "usr/share/applications/loadicomp.desktop", _MENU_ENTRY)
    icon = _write(root / "usr/share/icons/hicolor/256x256/apps/loadicomp.png", "")
    run(program("python"), HERE / "icon.py", icon)


def _write(path: Path, text: str) -> Path:
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(text, "utf-8")
    return path
