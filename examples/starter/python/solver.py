"""A solver for fvslab: solver.py SEED PROGRESS < graph.gr

It appends the size of each better solution to the file PROGRESS. On SIGTERM
it prints its best, one vertex on each line. Vertices count from 1.
"""

import random
import signal
import sys
import threading

from search import Graph, random_solution


def read_graph() -> Graph:
    lines = [line for line in sys.stdin if not line.startswith("%")]
    count = int(lines[0].split()[0])
    return {v: list(map(int, lines[v].split())) for v in range(1, count + 1)}


def main() -> None:
    stop = threading.Event()
    signal.signal(signal.SIGTERM, lambda *_: stop.set())
    rng = random.Random(int(sys.argv[1]))
    graph = read_graph()
    best = list(graph)
    with open(sys.argv[2], "a") as progress:
        while not stop.is_set():
            solution = random_solution(graph, rng)
            if len(solution) < len(best):
                best = solution
                print(len(best), file=progress, flush=True)
    print(*best, sep="\n")


if __name__ == "__main__":
    main()
