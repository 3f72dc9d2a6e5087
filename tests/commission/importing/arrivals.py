"""The box of tests/boxes.py as other programs would print her, and a way to import that."""

import io
import math

import openpyxl
import tomli_w

from loadicomp import load_vessel
from loadicomp.cli.framework import run
from tests.boxes import KG, LENGTH, MASS, box_kn, displacement

DRAUGHTS = [1.0, 1.25, 1.5, 1.75, 2.0]
HEELS = [10, 20, 30, 40, 60]
PLAIN = {
    "units": "metric",
    "x_origin": "aft-perpendicular",
    "x_positive": "forward",
    "y_positive": "starboard",
    "z_origin": "baseline",
    "trim_positive": "stern",
    "draught_at": "amidships",
    "water_density_t_m3": 1.025,
}


def upright(draught, trim=0.0):
    """A wall-sided box by the stern: the wedge moves B aft by L·trim/(12·T), and up by trim²/(24·T)."""
    kb = draught / 2 + trim**2 / (24 * draught)
    return {
        "t": draught,
        "trim": trim,
        "mass": displacement(draught),
        "volume": 120 * draught,
        "lcb": 10 - LENGTH * trim / (12 * draught),
        "lcf": 10.0,
        "kb": kb,
        "bm": 3 / draught,
        "km": kb + 3 / draught,
        "bml": 400 / (12 * draught),
        "tpc": 1.23,
        "mct": 2.05,
    }


def table(columns, trims=(0.0,), draughts=DRAUGHTS):
    """`columns` gives each header a key of `upright`, or a function of its row."""
    rows = [upright(draught, trim) for trim in trims for draught in draughts]
    cells = [[how(row) if callable(how) else row[how] for how in columns.values()] for row in rows]
    return [list(columns), *([round(cell, 4) if isinstance(cell, float) else cell for cell in row] for row in cells)]


def levers(header="{}", pole=lambda row: 0):
    def lever(heel):
        return lambda row: box_kn(row["t"], heel) - pole(row) * math.sin(math.radians(heel))

    return {header.format(heel): lever(heel) for heel in HEELS}


HYDROSTATICS = {"Draft": "t", "Displ.": "mass", "LCB": "lcb", "LCF": "lcf", "KB": "kb", "KMt": "km", "MTc": "mct"}


def text(rows, separator=",", decimal=".", encoding="utf-8"):
    def cell(value):
        return str(value).replace(".", decimal) if isinstance(value, float) else str(value)

    return "\r\n".join(separator.join(map(cell, row)) for row in rows).encode(encoding)


def listing(rows, width=12):
    return "\n".join(row if isinstance(row, str) else "".join(f"{c!s:>{width}}" for c in row) for row in rows).encode()


def workbook(sheets):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    saved = io.BytesIO()
    book.save(saved)
    return saved.getvalue()


class Office:
    """A folder for the box, and her source files beside it."""

    def __init__(self, root, capsys):
        self.root, self.folder, self._capsys = root, root / "box", capsys
        self.folder.mkdir()
        spec = {"format": 1, "vessel": {"name": "Box"}, "dimensions": {"length_bp_m": LENGTH, "breadth_m": 6.0}}
        spec["lightship"] = {"mass_t": MASS, "centre_m": [10, 0, KG]}
        (self.folder / "vessel.toml").write_text("# Her own comment.\n" + tomli_w.dumps(spec))

    def attempt(self, files, *options, answers=PLAIN, **more):
        """The exit status, and all that is printed. `answers=None` leaves the mapping file as it is."""
        for name, content in files.items():
            (self.root / name).write_bytes(content)
        if answers is not None:
            mapping = {key: value for key, value in {"format": 1, **answers, **more}.items() if value is not None}
            (self.folder / "import.toml").write_text(tomli_w.dumps(mapping), encoding="utf-8")
        status = run(["vessel", "import", str(self.folder), *(str(self.root / name) for name in files), *options])
        return status, "".join(self._capsys.readouterr())

    def imported(self, files, *options, **answers):
        status, printed = self.attempt(files, "--replace", *options, **answers)
        assert status == 0, printed
        return load_vessel(self.folder)

    def refused(self, files, *options, **answers):
        before = {path: path.read_bytes() for path in self.folder.rglob("*.*") if path.name != "import.toml"}
        status, printed = self.attempt(files, *options, **answers)
        assert status == 2, printed
        assert before == {path: path.read_bytes() for path in self.folder.rglob("*.*") if path.name != "import.toml"}
        return printed
