#!/usr/bin/env python3
"""derive_work_limits.py FVSLAB TABLE4_FOLDER

Writes configs/tang2017-table2-work.json and -table3-work.json: the steps that
the paper's program took in 1 s and in 10 s. TABLE4_FOLDER holds a full run of
tang2017-table4. The only published figures used are the times of Table 4.

That program shifts an array of the kept vertices, so a step costs more as the
DAG grows. A line through Table 4's time per step against the DAG's size gives
the shape of the cost, and each graph's own time gives its scale. Short runs
with other seeds show how fast the DAG grows.
"""

import csv
import json
import subprocess
import sys
import tempfile
from collections import defaultdict
from pathlib import Path
from statistics import fmean
from typing import Any

ROOT = Path(__file__).resolve().parent.parent
SOLVERS = {"SA-FVSP-NNS": "sa-fvsp-nns", "SA-FVSP": "sa-fvsp"}
LADDER = [25 * 2**i for i in range(11)]
PARAMS = {"acceptance": "always", "max_fail": 0}

Means = dict[tuple[str, str], float]
Curve = list[tuple[float, float]]


def rows_of(path: Path) -> list[dict[str, str]]:
    with path.open() as file:
        return list(csv.DictReader(file))


def means(folder: Path, column: str) -> Means:
    values = defaultdict(list)
    for row in rows_of(folder / "runs.csv"):
        values[row["instance"], row["label"]].append(float(row[column]))
    return {key: fmean(each) for key, each in values.items()}


def growth(program: str) -> Means:
    """The DAG's size after each number of steps on the ladder."""
    entries = [
        {"solver": solver, "label": f"{solver} {steps}", "params": PARAMS,
         "limits": {"work": steps}}
        for solver in SOLVERS.values() for steps in LADDER]
    config = {"instances": ["pardalos/*"], "solvers": entries,
              "runs": 3, "seed": 2}
    with tempfile.TemporaryDirectory() as folder:
        subprocess.run([program, "run", "-", "--out", folder], check=True,
                       input=json.dumps(config), text=True,
                       stdout=subprocess.DEVNULL)
        return means(Path(folder), "dag_size")


def fixed_cost(points: Curve) -> float:
    """Where the least-squares line meets zero size, in units of its slope."""
    x, y = (fmean(values) for values in zip(*points))
    slope = (sum((a - x) * (b - y) for a, b in points)
             / sum((a - x) ** 2 for a, _ in points))
    return max(y / slope - x, 0)


def costs(curve: Curve, fixed: float) -> Curve:
    """The cost so far at each point of a curve of steps and sizes."""
    total = [(0.0, 0.0)]
    for (start, low), (end, high) in zip(curve, curve[1:]):
        piece = (end - start) * (fixed + (low + high) / 2)
        total.append((end, total[-1][1] + piece))
    return total


def steps_for(total: Curve, cost: float) -> int:
    """Past the last point, the last pace goes on."""
    pieces = list(zip(total, total[1:]))
    (start, low), (end, high) = next(
        (piece for piece in pieces if piece[1][1] >= cost), pieces[-1])
    return round(start + (end - start) * (cost - low) / (high - low))


def limits(table4: Path, early: Means, name: str) -> dict[int, Any]:
    solver = SOLVERS[name]
    label = f"{solver}-always"
    steps, final = means(table4, "work"), means(table4, "dag_size")
    seconds = {
        row["instance"]: float(row["time_ms"]) / 1000
        for row in rows_of(ROOT / "results/published/tang2017-table4.csv")
        if row["algorithm"] == name}
    fixed = fixed_cost([(final[graph, label], time / steps[graph, label])
                        for graph, time in seconds.items()])
    work: dict[int, Any] = {1: {}, 10: {}}
    for graph, time in seconds.items():
        end = steps[graph, label]
        curve: Curve = [(0, 0)]
        curve += [(n, early[graph, f"{solver} {n}"])
                  for n in LADDER if n < end]
        total = costs([*curve, (end, final[graph, label])], fixed)
        for limit in work:
            work[limit][graph] = steps_for(total, total[-1][1] * limit / time)
    return work


def main() -> None:
    early = growth(sys.argv[1])
    work = {name: limits(Path(sys.argv[2]), early, name) for name in SOLVERS}
    for table, seconds in ((2, 1), (3, 10)):
        path = ROOT / f"configs/tang2017-table{table}.json"
        config = json.loads(path.read_text())
        config["name"] += "-work"
        config["description"] = (
            f"Table {table} at the paper's own speed: the steps that its "
            f"program took in {seconds} s, derived from the times of Table 4 "
            "by scripts/derive_work_limits.py.")
        del config["limits"]
        for entry in config["solvers"]:
            name = entry["solver"].upper()
            entry["limits"] = {"stands_for_seconds": seconds,
                               "work": work[name][seconds]}
        path.with_stem(config["name"]).write_text(
            json.dumps(config, indent=2) + "\n")


if __name__ == "__main__":
    main()
