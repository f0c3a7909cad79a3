from collections.abc import Callable, Iterable
from typing import Any

version: str
must_stay: int
most_total_cost: int


class ArcList:
    def __len__(self) -> int:
        ...

    def pairs(self) -> list[tuple[int, int]]:
        ...

    def repeats(self, vertex_count: int, /) -> int:
        ...


_Value = bool | int | float | str
_Numbered = tuple[ArcList, list[Any]]


class Options:
    def __init__(self, solver: str, time_limit: float | None,
                 work_limit: int | None, seed: int, params: dict[str, _Value],
                 reductions: list[str], /) -> None:
        ...

    def aim_at(self, removes_arcs: bool, costs: list[int], /) -> None:
        ...


def from_pairs(vertices: Iterable[Any], pairs: Iterable[Any], /) -> _Numbered:
    ...


def from_adjacency(vertices: Iterable[Any], rows: Iterable[Any],
                   /) -> _Numbered:
    ...


def from_integers(known: int, ends: object, /) -> _Numbered:
    ...


def solve(arcs: ArcList, vertices: list[Any], options: Options,
          cancel: Callable[[], object] | None,
          /) -> tuple[list[Any], int, int, str, float, int]:
    ...


def minimum_sets(
    arcs: ArcList, vertices: list[Any], options: Options,
    cancel: Callable[[], object] | None, most: int, /
) -> tuple[list[list[Any]], int, int, str, float, int, bool | None]:
    ...


def solvers() -> list[tuple[str, str, str,
                            dict[str, tuple[_Value, str, str]]]]:
    ...
