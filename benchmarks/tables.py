"""Full tables of a hull of 3,000 triangles: `python -m benchmarks.tables`.

The time is the whole command's, from its start to the files on the disk.
"""

import math
import os
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from loadicomp import load_vessel

TARGET_S, RUNS = 5, 3
GRID = ("--trims", "-1:1:0.5", "--draughts", "0.8:2.7:0.1", "--heels", "0:90:5")
STATIONS, POINTS = 28, 15
VESSEL = """format = 1
vessel = { name = "Round bilge" }
dimensions = { length_bp_m = 24, depth_m = 3.5 }
lightship = { mass_t = 110, centre_m = [11, 0, 2.5] }
geometry = { hull = "offsets.csv" }
deck_edge = { points_m = [[0, 2.6, 3.5], [6, 3.3, 3.5], [12, 3.4, 3.5], [18, 2.5, 3.5]] }
openings = [
  { id = "vent", closing = "none", point_m = [8, 1.5, 4.6], both_sides = true },
  { id = "door", closing = "weathertight", point_m = [14, 2, 3.9], both_sides = true },
]
"""


def offsets():
    lines = ["x,y,z"]
    for station in range(STATIONS):
        along = station / (STATIONS - 1)
        breadth = 3.5 * (1 - ((along - 0.4) / (0.61 if along > 0.4 else 0.8)) ** 2)
        for point in range(POINTS):
            angle = math.pi / 2 * point / (POINTS - 1)
            lines.append(f"{24 * along:.4f},{breadth * math.sin(angle) ** 0.7:.4f},{3.5 * (1 - math.cos(angle)):.4f}")
    return "\n".join(lines)


def main():
    with tempfile.TemporaryDirectory() as scratch:
        folder, output = Path(scratch, "hull"), Path(scratch, "tables")
        folder.mkdir()
        (folder / "vessel.toml").write_text(VESSEL)
        (folder / "offsets.csv").write_text(offsets())
        command = [
            sys.executable,
            "-m",
            "loadicomp",
            "vessel",
            "tables",
            folder,
            *GRID,
            "--output",
            output,
            "--replace",
        ]
        times = []
        for _ in range(RUNS):
            started = time.perf_counter()
            subprocess.run(command, check=True, capture_output=True, env=os.environ | {"LOADICOMP_HOME": scratch})
            times.append(time.perf_counter() - started)
        rows = len((output / "cross_curves.csv").read_text().splitlines()) - 1
        triangles = len(load_vessel(folder).shapes.hull.triangles)
    what = f"tables for {triangles} triangles, {rows} waterlines and 19 heels"
    print(f"{what}: {statistics.median(times):.1f} s (target {TARGET_S} s)")


if __name__ == "__main__":
    main()
