"""One assessment from tables, and the whole command: `python -m benchmarks.core`."""

import os
import random
import statistics
import subprocess
import sys
import tempfile
import time

from loadicomp import assess, load_vessel
from loadicomp.loading.standard import delivered_conditions

LOADS, STARTS = 500, 9


def assessment_ms(vessel, condition):
    """The median over loads that have not been seen before."""
    chance, times = random.Random(1), []
    for _ in range(LOADS):
        extra = {"mass_t": chance.uniform(0, 0.5), "centre_m": [6, chance.uniform(-1, 1), 2.5]}
        load = condition.changed(weights=[*condition.weights, extra])
        started = time.perf_counter()
        assess(vessel, load, "tables")
        times.append(time.perf_counter() - started)
    return 1000 * statistics.median(times)


def check_s(*arguments):
    times = []
    with tempfile.TemporaryDirectory() as home:
        for _ in range(STARTS):
            started = time.perf_counter()
            command = [sys.executable, "-m", "loadicomp", "check", *arguments]
            subprocess.run(command, check=True, capture_output=True, env={**os.environ, "LOADICOMP_HOME": home})
            times.append(time.perf_counter() - started)
    return statistics.median(times)


def main():
    vessel = load_vessel("fishing-boat")
    for name, condition in delivered_conditions(vessel).items():
        print(f"assess from tables, {name}: {assessment_ms(vessel, condition):.2f} ms (target 3 ms)")
    for language in ("en", "pl"):
        taken = check_s("fishing-boat", "departure", "--lang", language)
        print(f"check from start to exit, {language}: {taken:.2f} s (target 1 s)")


if __name__ == "__main__":
    main()
