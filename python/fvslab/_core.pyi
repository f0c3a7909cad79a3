from collections.abc import Callable, Iterable
from typing import Any

version: str


class ArcList:
    def __len__(self) -> int:
        ...


_Value = bool | int | float | str
_Numbered = tuple[ArcList, list[Any]]


def from_pairs(vertices: Iterable[Any], pairs: Iterable[Any], /) -> _Numbered:
    ...


def from_adjacency(vertices: Iterable[Any], rows: Iterable[Any],
                   /) -> _Numbered:
    ...


def from_integers(known: int, ends: object, /) -> _Numbered:
    ...


def solve(arcs: ArcList, vertices: list[Any], solver: str,
          time_limit: float | None, work_limit: int | None, seed: int,
          params: dict[str, _Value], reductions: list[str],
          cancel: Callable[[], object] | None,
          /) -> tuple[list[Any], int, str, float, int]:
    ...


def solvers() -> list[tuple[str, str, str,
                            dict[str, tuple[_Value, str, str]]]]:
    ...
