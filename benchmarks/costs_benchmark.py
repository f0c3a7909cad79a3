"""costs_benchmark.py PROGRAM FOLDER [baharev | iscas | enron | pardalos]...

Arc sets and costs beside igraph 1.0, which python/environment.yml installs.
PROGRAM is fvslab itself. FOLDER holds iscas.tar.xz, enron.txt.xz and
pardalos/*.dat. With no part named, all run. Times are CPU time on one thread,
without the reading of the graph; short ones are the median of five.
"""

import csv
import json
import lzma
import multiprocessing
import random
import resource
import subprocess
import sys
import tarfile
import tempfile
import time
from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from statistics import geometric_mean
from typing import Any

import igraph  # type: ignore[import]

OPTIMA = Path(__file__).parent.parent / "results/published/baharev2021.csv"
SHORT_SECONDS = 0.2


@dataclass(frozen=True)
class Problem:
    arcs: list[tuple[int, int]]
    remove: str = "arcs"
    costs: list[int] | None = None  # For each arc, or for each vertex.


@dataclass(frozen=True)
class Answer:
    size: int
    proved: bool
    seconds: float
    memory_mb: float = 0

    def __str__(self) -> str:
        proved = " proved" if self.proved else ""
        return f"{self.size}{proved} in {self.seconds:.4g} s"


def median_of(run: Callable[[], Answer]) -> Answer:
    answers = [run()]
    if answers[0].seconds < SHORT_SECONDS:
        answers += [run() for _ in range(4)]
    return sorted(answers, key=lambda each: each.seconds)[len(answers) // 2]


def write_instance(problem: Problem, folder: Path) -> dict[str, str]:
    """Returns the keys of a config that name it."""
    keys: dict[str, str] = {"remove": problem.remove}
    rows: list[Any] = [("source", "target"), *problem.arcs]
    if problem.costs and problem.remove == "arcs":
        keys["cost_attribute"] = "cost"
        rows = [(*row, cost)
                for row, cost in zip(rows, ["cost", *problem.costs])]
    elif problem.costs:
        keys["costs"] = "costs.txt"
        named = sorted({v for arc in problem.arcs for v in arc})
        (folder / "costs.txt").write_text(
            "".join(f"{v} {problem.costs[v]}\n" for v in named))
    with open(folder / "graph.csv", "w", newline="") as file:
        csv.writer(file).writerows(rows)
    return keys


def run_once(problem: Problem, solver: str, seconds: float) -> Answer:
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        (folder / "config.json").write_text(json.dumps({
            "name": "costs", "instances": ["graph.csv"], "runs": 1, "seed": 1,
            "solvers": [{"solver": solver}],
            "limits": {"cpu_seconds": seconds},
            **write_instance(problem, folder)}))
        done = subprocess.run(
            [sys.argv[1], "run", folder / "config.json", "--out",
             folder / "out", "--jobs", "1"], capture_output=True, text=True)
        if done.returncode != 0:
            sys.exit(done.stderr)
        [run] = csv.DictReader((folder / "out/runs.csv").read_text()
                               .splitlines())
    assert run["valid"] == "true"
    return Answer(int(run["size"]), run["lower_bound"] == run["size"],
                  float(run["cpu_seconds"]), float(run["peak_memory_mb"]))


def ours(problem: Problem, solver: str, seconds: float) -> Answer:
    return median_of(partial(run_once, problem, solver, seconds))


def igraph_once(problem: Problem, method: str) -> Answer:
    graph = igraph.Graph(edges=problem.arcs, directed=True)
    start = time.thread_time()
    if problem.remove == "arcs":
        items = graph.feedback_arc_set(problem.costs, method)
    else:
        items = graph.feedback_vertex_set(problem.costs)
    seconds = time.thread_time() - start
    size = sum(problem.costs[i] if problem.costs else 1 for i in items)
    return Answer(size, method != "eades", seconds)


def theirs(problem: Problem, seconds: int,
           method: str = "ip_cg") -> Answer | None:
    """igraph has no limit of its own, so it gets a process that has."""
    def run() -> None:
        resource.setrlimit(resource.RLIMIT_CPU, (seconds, seconds))
        answers.put(median_of(partial(igraph_once, problem, method)))

    context = multiprocessing.get_context("fork")
    answers: Any = context.SimpleQueue()
    child = context.Process(target=run)
    child.start()
    child.join()
    if child.exitcode == 1:
        sys.exit("igraph failed")
    return None if answers.empty() else answers.get()


def show(name: str, **answers: object) -> None:
    print(f"{name}:", "; ".join(f"{who} {answer or 'unfinished'}"
                                for who, answer in answers.items()),
          flush=True)


def baharev(_: Path) -> str:
    rows = list(csv.DictReader(OPTIMA.read_text().splitlines()))
    found = proved = finished = 0
    excesses = []
    for row in rows:
        family, shape = row["instance"].split("/")
        n, d = map(int, shape.split("-"))
        arcs = [(u, (u * d + r if family == "debruijn" else -u * d - r - 1)
                 % n) for u in range(n) for r in range(d)]
        problem = Problem([(u, v) for u, v in arcs if u != v])
        assert len(problem.arcs) == int(row["m"])
        optimum = int(row["size"])
        quick, exact = ours(problem, "flagship", 3), ours(problem, "exact", 60)
        other, rough = theirs(problem, 3), theirs(problem, 3, "eades")
        assert rough
        show(row["instance"], optimum=optimum, flagship=quick, exact=exact,
             igraph=other, eades=rough.size)
        found += quick.size == optimum
        proved += exact.proved and exact.size == optimum
        finished += other is not None
        excesses.append(rough.size / optimum - 1)
    return (f"Baharev's {len(rows)}: flagship has {found} at the optimum in "
            f"3 s, and exact proves {proved} in 60 s. igraph proves "
            f"{finished} in 3 s, and its heuristic is {min(excesses):.0%} to "
            f"{max(excesses):.0%} above")


def against_igraph(problems: dict[str, Problem], solvers: list[str],
                   igraph_seconds: int) -> str:
    runs: dict[str, list[tuple[Answer, Answer | None]]] = {
        solver: [] for solver in solvers}
    for name, problem in problems.items():
        other = theirs(problem, igraph_seconds)
        answers = {solver: ours(problem, solver, 60) for solver in solvers}
        show(name, **answers, igraph=other)
        for solver, answer in answers.items():
            runs[solver].append((answer, other))
    lines = []
    for solver, pairs in runs.items():
        both = [(a, b) for a, b in pairs if b]
        ratio = geometric_mean(a.seconds / b.seconds for a, b in both)
        lines.append(
            f"\n  {solver} proves {sum(a.proved for a, _ in pairs)} of "
            f"{len(pairs)}; its longest run takes "
            f"{max(a.seconds for a, _ in pairs):.3g} s. Of the {len(both)} "
            f"that igraph proves in {igraph_seconds} s, "
            f"{sum(a.size == b.size for a, b in both)} are equal, in "
            f"{ratio:.3f} of its time by the geometric mean")
    return "".join(lines)


def iscas(folder: Path) -> str:
    problems = {}
    with tarfile.open(folder / "iscas.tar.xz") as archive:
        for member in archive:
            if (file := archive.extractfile(member)) is None:
                continue
            rows = [[int(word) for word in line.split()[1:]]
                    for line in file if line.startswith(b"a")]
            arcs = [(row[0] - 1, row[1] - 1) for row in rows]
            name = Path(member.name).stem
            problems[name] = Problem(arcs)
            problems[f"{name} with costs"] = Problem(
                arcs, costs=[row[2] for row in rows])
    return "ISCAS:" + against_igraph(problems, ["flagship", "exact"], 15)


def enron(folder: Path) -> str:
    with lzma.open(folder / "enron.txt.xz", "rt") as file:
        problem = Problem([(int(u), int(v)) for u, v in csv.reader(file)])
    rough = theirs(problem, 60, "eades")
    assert rough
    quick = ours(problem, "flagship", rough.seconds)
    long = ours(problem, "flagship", 30)
    return (f"enron: igraph's heuristic has {rough}; flagship {quick}, and "
            f"{long} with {long.memory_mb:.0f} MB")


def pardalos(folder: Path) -> str:
    problems = {}
    for pattern in "P50-*.dat", "P100-*.dat":
        for file in sorted((folder / "pardalos").glob(pattern)):
            n, _, *ends = map(int, file.read_text().split())
            arcs = [(u - 1, v - 1) for u, v in zip(ends[::2], ends[1::2])]
            draw = random.Random(file.stem)
            costs = [1 + int(100 * draw.random()) for _ in range(n)]
            problems[file.stem] = Problem(arcs, "vertices",
                                          costs[:max(ends)])
    return ("Pardalos with costs from 1 to 100:"
            + against_igraph(problems, ["exact"], 10))


if __name__ == "__main__":
    parts = {part.__name__: part for part in (baharev, iscas, enron, pardalos)}
    if len(sys.argv) < 3 or not set(sys.argv[3:]) <= set(parts):
        sys.exit(__doc__)
    print("igraph", igraph.__version__)
    summary = [parts[name](Path(sys.argv[2]))
               for name in sys.argv[3:] or parts]
    print("", *summary, sep="\n")
