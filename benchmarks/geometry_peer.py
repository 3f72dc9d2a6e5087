"""NavalToolbox's side of `benchmarks.geometry`, run by an interpreter of its own: it is AGPL, and no dependency.

For each line read, a load as JSON, it writes one: the seconds taken and the GZ curve.
"""

import json
import sys
import time
from importlib.metadata import version

import navaltoolbox


def main(hull_file):
    vessel = navaltoolbox.Vessel(navaltoolbox.Hull(hull_file))
    print(version("navaltoolbox"), flush=True)
    for line in sys.stdin:
        mass_t, centre_m, heels_deg = json.loads(line)
        started = time.perf_counter()
        curve = navaltoolbox.StabilityCalculator(vessel, 1025.0).gz_curve(1000 * mass_t, tuple(centre_m), heels_deg)
        print(json.dumps([time.perf_counter() - started, list(curve.values())]), flush=True)


if __name__ == "__main__":
    main(sys.argv[1])
