"""steps_benchmark.py OLD_PROGRAM NEW_PROGRAM

Each solver's steps a second in one build of fvslab, as a multiple of those in
another. The two take turns, and each counts with its fastest of five runs.
"""

import re
import subprocess
import sys
from statistics import geometric_mean

GRAPHS = ["pardalos/P1000-3000", "pardalos/P1000-30000", "dense/2000-20000-1"]


def steps_in(program: str, solver: str, graph: str,
             *limit: str) -> tuple[int, float]:
    log = subprocess.run([program, "solve", graph, "--solver", solver, *limit],
                         check=True, capture_output=True, text=True).stderr
    [(seconds, steps)] = re.findall(r"([\d.]+) s of CPU, (\d+) step", log)
    return int(steps), float(seconds)


def ratio(old: str, new: str, solver: str, graph: str) -> float:
    work = steps_in(old, solver, graph, "--time-limit", "0.15")[0]
    speeds: dict[str, list[float]] = {old: [], new: []}
    for program in [old, new] * 5:
        steps, seconds = steps_in(program, solver, graph,
                                  "--work-limit", str(work))
        speeds[program].append(steps / seconds)
    return max(speeds[new]) / max(speeds[old])


def main(old: str, new: str) -> None:
    listing = subprocess.check_output([old, "solvers"], text=True)
    for solver in (line.split()[0] for line in listing.splitlines()):
        ratios = [ratio(old, new, solver, graph) for graph in GRAPHS]
        print(f"{solver:14}{geometric_mean(ratios):.2f} ",
              *(f"{each:.2f}" for each in ratios), flush=True)


if __name__ == "__main__":
    main(*sys.argv[1:])
