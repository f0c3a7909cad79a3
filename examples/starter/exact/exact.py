"""An exact solver for fvslab: exact.py PROGRESS < graph.gr

It appends "bound N" to the file PROGRESS once it has shown that no solution
has fewer than N vertices. It prints only a minimum solution, one vertex on
each line, so at its limit SIGTERM just ends it. Vertices count from 1.
"""

from __future__ import annotations

import itertools
import sys
from typing import Dict, List

Graph = Dict[int, List[int]]


def read_graph() -> Graph:
    lines = [line for line in sys.stdin if not line.startswith("%")]
    count = int(lines[0].split()[0])
    return {v: list(map(int, lines[v].split())) for v in range(1, count + 1)}


def shortest_cycle(graph: Graph, taken: frozenset[int]) -> list[int]:
    """Empty if there is none."""
    best: list[int] = []
    for start in graph.keys() - taken:
        seen = set(taken)
        paths = [[start]]
        for path in paths:
            if best and len(path) >= len(best):
                break
            if start in graph[path[-1]]:
                best = path
            paths += [path + [v] for v in graph[path[-1]] if v not in seen]
            seen.update(graph[path[-1]])
    return best


def search(graph: Graph, taken: frozenset[int],
           size: int) -> frozenset[int] | None:
    """A solution of at most `size` vertices that holds `taken`.

    Replace it with yours.
    """
    cycle = shortest_cycle(graph, taken)
    if not cycle:
        return taken
    for v in cycle if len(taken) < size else []:
        solution = search(graph, taken | {v}, size)
        if solution is not None:
            return solution
    return None


def main() -> None:
    graph = read_graph()
    with open(sys.argv[1], "a") as progress:
        for size in itertools.count():
            solution = search(graph, frozenset(), size)
            if solution is not None:
                print(*solution, sep="\n")
                return
            print("bound", size + 1, file=progress, flush=True)


if __name__ == "__main__":
    main()
