"""Seeded random graphs, with shapes and names that could mislead a reader."""

import random
from dataclasses import dataclass
from typing import Callable

Name = int | str
Arc = tuple[int, int]

WORDS = (
    "ann bob cat dan eve fay gus hal ivy jon kim lea max ned oda pam".split()
)
AWKWARD = [
    "New York",
    "Doe, J.",
    'the "one"',
    "Zoë",
    "a;b",
    "O'Neil",
    "C#",
    "東京",
    "5 %",
    "x|y",
]


def numbered(stems: list[str], count: int) -> list[Name]:
    return [
        stems[v % len(stems)] + str(v // len(stems) or "")
        for v in range(count)
    ]


NAMINGS: dict[str, Callable[[random.Random, int], list[Name]]] = {
    "from0": lambda rng, n: list(range(n)),
    "from1": lambda rng, n: list(range(1, n + 1)),
    "ids": lambda rng, n: list(rng.sample(range(1000, 99999), n)),
    "round": lambda rng, n: [
        50000 * (v + 1) for v in range(n)
    ],  # R writes 1e+05.
    "words": lambda rng, n: numbered(WORDS, n),
    "tags": lambda rng, n: numbered(
        ["#" + word for word in WORDS[:3]] + WORDS[3:5], n
    ),
    "awkward": lambda rng, n: numbered(AWKWARD, n),
}


def uniform(rng: random.Random, n: int, m: int) -> list[Arc]:
    return rng.sample(
        [(u, v) for u in range(n) for v in range(n) if u != v],
        min(m, n * (n - 1)),
    )


SHAPES: dict[str, Callable[[random.Random, int], list[Arc]]] = {
    "sparse": lambda rng, n: uniform(rng, n, 3 * n // 2),
    "sorted": lambda rng, n: sorted(uniform(rng, n, 3 * n)),
    "loops": lambda rng, n: uniform(rng, n, 2 * n) + [(0, 0), (n - 1, n - 1)],
    "acyclic": lambda rng, n: sorted(
        {(min(a), max(a)) for a in uniform(rng, n, 2 * n)}
    ),
    # The tails of these look like an index.
    "ring": lambda rng, n: [(v, (v + 1) % n) for v in range(n)],
    "one-out": lambda rng, n: [
        (v, (v + rng.randrange(1, n)) % n) for v in range(n)
    ],
}
SIZES = [3, 6, 12, 40, 90]


@dataclass
class Sample:
    title: str
    naming: str
    names: list[Name]
    arcs: list[Arc]
    weights: list[float]
    counts: list[int]

    @property
    def pairs(self) -> list[tuple[Name, Name]]:
        return [(self.names[u], self.names[v]) for u, v in self.arcs]


def sample(seed: int) -> Sample:
    """210 seeds in a row give each combination of naming, shape and size."""
    rng = random.Random(seed)
    naming = list(NAMINGS)[seed % len(NAMINGS)]
    shape = list(SHAPES)[seed % len(SHAPES)]
    n = SIZES[seed % len(SIZES)]
    arcs = SHAPES[shape](rng, n)
    return Sample(
        f"{seed}-{shape}-{naming}-{n}",
        naming,
        NAMINGS[naming](rng, n),
        arcs,
        [round(rng.uniform(0.1, 9), 2) for _ in arcs],
        [rng.randint(1, 9) for _ in arcs],
    )
