"""python_benchmark.py small | intake | interrupt | networks PROGRAM GRAPH...

The Python package beside igraph 1.0 and NetworkX, which python/environment.yml
installs. Both sides of a ratio are timed in turn, in CPU time. PROGRAM is
fvslab itself, which reads the graph files.
"""

import multiprocessing
import os
import random
import resource
import signal
import subprocess
import sys
import tempfile
import threading
import time
from collections.abc import Callable
from functools import partial
from pathlib import Path
from statistics import geometric_mean, median
from typing import Any

import igraph  # type: ignore[import]
import networkx  # type: ignore[import]
import numpy

import fvslab

IGRAPH_SECONDS = 60


def seconds_of(action: Callable[[], object], calls: int = 1) -> float:
    start = time.thread_time()
    for _ in range(calls):
        action()
    return (time.thread_time() - start) / calls


def in_turn(actions: list[Callable[[], object]], calls: int) -> list[float]:
    """The median time of each, over five rounds."""
    rounds = [[seconds_of(action, calls) for action in actions]
              for _ in range(5)]
    return [median(times) for times in zip(*rounds)]


def random_arcs(vertices: int, arcs: int) -> Any:
    return numpy.random.default_rng(1).integers(vertices, size=(arcs, 2))


def small() -> None:
    random.seed(1)  # igraph draws from it.
    for arcs in 0, 10, 20, 30, 45, 70:
        times: list[list[float]] = []
        while len(times) < 30:
            graph = igraph.Graph.Erdos_Renyi(10, m=arcs, directed=True)
            # igraph remembers that a graph has no cycle. 0 arcs show that.
            if arcs > 0 and graph.is_dag():
                continue
            assert fvslab.solve(graph).size == len(graph.feedback_vertex_set())
            times.append(in_turn([partial(fvslab.solve, graph),
                                  graph.feedback_vertex_set], 10))
        ours, theirs = (geometric_mean(side) for side in zip(*times))
        print(f"{arcs} arcs: {1e6 * ours:.0f} us, igraph {1e6 * theirs:.0f} "
              f"us, ratio {ours / theirs:.2f}, "
              f"worst {max(a / b for a, b in times):.2f}")


def intake() -> None:
    """A whole call with one step of search, so with its check and answer."""
    take_in = partial(fvslab.solve, work_limit=1)
    for vertices in 10_000, 200_000:
        arcs = random_arcs(vertices, 1_000_000)
        graph = networkx.DiGraph(arcs.tolist())
        listing, array, scattered, objects = in_turn(
            [lambda: list(graph.edges), partial(take_in, arcs),
             partial(take_in, arcs * 10**9), partial(take_in, graph)], 1)
        print(f"{vertices} vertices: list(G.edges) {1e3 * listing:.0f} ms; "
              f"NumPy {array / listing:.2f}, with scattered ids "
              f"{scattered / listing:.2f}, NetworkX {objects / listing:.2f}")


def interrupt() -> None:
    """The longest wait for KeyboardInterrupt, on the wall clock."""
    signal.signal(signal.SIGINT, signal.default_int_handler)
    for vertices in 1_000, 1_000_000:
        arcs = random_arcs(vertices, 5 * vertices)
        waits = []
        for solver in fvslab.solvers():
            for delay in (0.03, 0.6, 2) if vertices > 1_000 else (0.3,):
                timer = threading.Timer(delay, os.kill,
                                        (os.getpid(), signal.SIGINT))
                due = time.monotonic() + delay
                try:
                    timer.start()
                    fvslab.solve(arcs, solver, time_limit=None)
                    timer.cancel()
                except KeyboardInterrupt:
                    waits.append((time.monotonic() - due, solver, delay))
        print("{} vertices: {:.3f} s, by {} after {} s".format(
            vertices, *max(waits)))


def read_graph(program: str, file: str) -> Any:
    with tempfile.TemporaryDirectory() as folder:
        copy = Path(folder, "graph.gr")
        subprocess.run([program, "convert", file, copy], check=True,
                       capture_output=True)
        header, *rows = copy.read_text().splitlines()
    arcs = [(tail, int(head) - 1)
            for tail, row in enumerate(rows) for head in row.split()]
    return igraph.Graph(int(header.split()[0]), arcs, directed=True)


def size_and_seconds(find: Callable[[], list[Any]]) -> tuple[int, float]:
    start = time.thread_time()
    size = len(find())
    seconds = time.thread_time() - start
    return size, in_turn([find], 1)[0] if seconds < 0.5 else seconds


def igraph_within_limit(graph: Any) -> tuple[int, float] | None:
    """igraph has no limit of its own, so it gets a process that has."""
    def run() -> None:
        resource.setrlimit(resource.RLIMIT_CPU, (IGRAPH_SECONDS,) * 2)
        answers.put(size_and_seconds(graph.feedback_vertex_set))

    context = multiprocessing.get_context("fork")
    answers: Any = context.SimpleQueue()
    child = context.Process(target=run)
    child.start()
    child.join()
    return None if answers.empty() else answers.get()


def networks(program: str, *files: str) -> None:
    ratios = []
    for file in files:
        graph = read_graph(program, file)
        size, seconds = size_and_seconds(lambda: fvslab.solve(graph).solution)
        line = f"{Path(file).name}: {size} in {1e3 * seconds:.3f} ms; igraph"
        if theirs := igraph_within_limit(graph):
            ratios.append(seconds / theirs[1])
            print(line, f"{theirs[0]} in {1e3 * theirs[1]:.3f} ms", flush=True)
        else:
            print(line, "did not finish", flush=True)
    print(f"geometric mean of the ratios: {geometric_mean(ratios):.3f}")


if __name__ == "__main__":
    parts: dict[str, Callable[..., None]] = {
        "small": small, "intake": intake, "interrupt": interrupt,
        "networks": networks}
    if len(sys.argv) < 2 or sys.argv[1] not in parts:
        sys.exit(__doc__)
    parts[sys.argv[1]](*sys.argv[2:])
