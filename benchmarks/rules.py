"""Each demonstration vessel's assessment, intact and with all her damage cases: `python -m benchmarks.rules [VESSEL…]`.

Intact is the slowest condition's median. Damage is the median over her conditions, and the first run on a
vessel newly read, which also makes her damage cases from the rule's extents.
Every condition must also have the verdict of its name.

`--baseline PYTHON` is an interpreter with release 0.1.0 (commit d94400e). The two then take turns at the catamaran's
departure, each with every core, and nothing else is measured.
"""

import argparse
import statistics
import subprocess
import sys
import time
from pathlib import Path

from threadpoolctl import threadpool_limits

from loadicomp import assess, load_condition, load_vessel

DEMONSTRATIONS = Path(__file__).parents[1] / "vessel_configs"
INTACT_MS, DAMAGE_S, RUNS, TURNS, FASTER = 10, 0.3, 21, 31, 8


def timed_s(vessel, condition, damage):
    started = time.perf_counter()
    assessment = assess(vessel, condition, damage=damage)
    return time.perf_counter() - started, assessment


def varied(condition, run):
    """Another density each time, so that no run is answered from an earlier one."""
    return condition.changed(water_density_t_m3=condition.water_density_t_m3 - run * 1e-5)


def measure(folder):
    """Prints her figures, and gives the conditions whose verdict is not that of their name."""
    vessel, intact_s, damage_s, cases, wrong = load_vessel(folder), 0.0, [], 0, []
    for file in sorted(folder.glob("conditions/*.toml")):
        condition = load_condition(file)
        whole_s, assessment = timed_s(vessel, condition, True)
        damage_s, cases = [*damage_s, whole_s], max(cases, len(assessment.damage))
        runs = [timed_s(vessel, varied(condition, run), False)[0] for run in range(1, RUNS + 1)]
        intact_s = max(intact_s, statistics.median(runs))
        if assessment.verdict != ("fail" if file.stem.startswith("failing-") else "pass"):
            wrong.append(f"{folder.name}/{file.stem}: {assessment.verdict}. {assessment.summary}")
    print(f"{folder.name}, intact, by {assessment.method}: {1000 * intact_s:.1f} ms (target {INTACT_MS} ms)")
    if cases:
        times = f"median {statistics.median(damage_s):.2f} s, first {damage_s[0]:.2f} s, slowest {max(damage_s):.2f} s"
        print(f"{folder.name}, {cases} damage cases: {times} (target {DAMAGE_S} s)")
    return wrong


def beside(python):
    name, times = "passenger-catamaran", []
    vessel = load_vessel(name)
    departure = load_condition(vessel.folder / "conditions" / "departure.toml")
    command = [python, "-P", Path(__file__).with_name("rules_baseline.py"), name]
    with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True) as baseline:
        for turn in range(TURNS + 1):
            condition = varied(departure, turn)
            print("departure", condition.water_density_t_m3, file=baseline.stdin, flush=True)
            times.append((float(baseline.stdout.readline()), timed_s(vessel, condition, True)[0]))
    theirs_s, ours_s = map(statistics.median, zip(*times[1:], strict=True))
    print(f"{name}, every damage case: baseline {theirs_s:.3f} s, this {ours_s:.3f} s")
    print(f"Faster by {theirs_s / ours_s:.1f} times (target {FASTER})")
    return int(theirs_s < FASTER * ours_s)


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("names", nargs="*", metavar="VESSEL")
    parser.add_argument("--baseline", metavar="PYTHON")
    given = parser.parse_args()
    if given.baseline:
        return beside(given.baseline)
    names = given.names
    folders = [DEMONSTRATIONS / name for name in names] or sorted(
        file.parent for file in DEMONSTRATIONS.glob("*/vessel.toml")
    )
    with threadpool_limits(1):
        wrong = [line for folder in folders for line in measure(folder)]
    return "\n".join(wrong) or None


if __name__ == "__main__":
    sys.exit(main())
