"""The heuristic itself. Replace it with yours."""

from __future__ import annotations

import random
from typing import Dict, List

Graph = Dict[int, List[int]]


def closes_cycle(graph: Graph, kept: set[int], vertex: int) -> bool:
    seen: set[int] = set()
    stack = [vertex]
    while stack:
        for head in graph[stack.pop()]:
            if head == vertex:
                return True
            if head in kept and head not in seen:
                seen.add(head)
                stack.append(head)
    return False


def random_solution(graph: Graph, rng: random.Random) -> list[int]:
    """Keeps each vertex that closes no cycle, mostly by rising degree."""
    kept: set[int] = set()
    for v in sorted(graph, key=lambda v: len(graph[v]) + 4 * rng.random()):
        if not closes_cycle(graph, kept, v):
            kept.add(v)
    return [v for v in graph if v not in kept]
