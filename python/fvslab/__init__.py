"""Minimum and small feedback vertex and arc sets of directed graphs.

>>> import fvslab
>>> result = fvslab.solve([("a", "b"), ("b", "a"), ("b", "c"), ("c", "b")])
>>> result.solution, result.optimal
(['b'], True)
"""

import numbers
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from typing import Any, Literal

from . import _core, _interrupts, _problem
from ._costs import NoSolution, Number

__all__ = ["MinimumSets", "NoSolution", "Number", "Parameter", "Result",
           "Solver", "Value", "minimum_sets", "solve", "solvers"]
__version__: str = _core.version

Value = bool | int | float | str


@dataclass(frozen=True)
class Result:
    """A verified feedback set.

    Attributes:
        solution: The caller's vertices, or pairs (tail, head) of them,
            without which no cycle is left.
        size: Their number, or their total cost: a float if a cost is one,
            or else a Decimal if a cost is one.
        lower_bound: The solver's word that no solution is smaller. 0 if it
            proved nothing.
        optimal: Whether the solution is proved to be a minimum one.
        stop: Why the run ended: "optimal", "cpu_limit", "work_limit",
            "interrupted" (by `cancel`), "completed" (the solver's own rule)
            or "frozen" (it found no more moves).
        cpu_seconds: The solver's time, without reading and verifying.
        work: The solver's steps.
    """

    solution: list[Any]
    size: Number
    lower_bound: Number
    optimal: bool
    stop: str
    cpu_seconds: float
    work: int


@dataclass(frozen=True)
class MinimumSets:
    """Verified solutions of one size. The other attributes are a Result's.

    Attributes:
        sets: Distinct, and none has a needless item of cost 0. Unless
            `optimal`, there is only one: the best that was found.
        complete: True if these are all, False if there are more, and None if
            the run ended before that was known.
    """

    sets: list[list[Any]]
    complete: bool | None
    size: Number
    lower_bound: Number
    optimal: bool
    stop: str
    cpu_seconds: float
    work: int


@dataclass(frozen=True)
class Parameter:
    """A solver's parameter. `values` says in words what it accepts."""

    default: Value
    values: str
    help: str


@dataclass(frozen=True)
class Solver:
    """What `fvslab solvers ID` shows."""

    summary: str
    citation: str
    parameters: dict[str, Parameter]


def solvers() -> dict[str, Solver]:
    """Every solver, by the id that `solve` takes."""
    return {
        name: Solver(summary, citation, {
            key: Parameter(*fields) for key, fields in parameters.items()})
        for name, summary, citation, parameters in _core.solvers()}


def solve(
    graph: object,
    solver: str = "flagship",
    time_limit: float | None = 10,
    work_limit: int | None = None,
    seed: int = 1,
    remove: Literal["vertices", "arcs"] = "vertices",
    cost: str | Mapping[Any, Any] | None = None,
    params: Mapping[str, Value] | None = None,
    *,
    reductions: str | Iterable[str] = (),
    cancel: Callable[[], object] | None = None,
) -> Result:
    """Finds few vertices or arcs whose removal leaves a digraph acyclic.

    Other threads run meanwhile, and Ctrl-C raises KeyboardInterrupt.

    Args:
        graph: A directed NetworkX or igraph graph; a square SciPy sparse
            matrix, with an arc from row to column for each entry but 0; a
            NumPy array with a row (tail, head) for each arc; or any iterable
            of such pairs. igraph's vertices are given back by name if each
            has a string of its own, and else by index.
        solver: One of `solvers()`. "flagship" finds small sets fast, and
            "exact" spends its time on the proof. Both end once they have one.
        time_limit: CPU seconds of this call alone, or None.
        work_limit: The solver's steps, or None. With `time_limit=None`, the
            same arguments then always give the same result.
        seed: Seeds the solver's random choices.
        remove: "vertices" or "arcs".
        cost: What each of those costs; math.inf if it must stay. Either the
            name of an attribute that all have, or a mapping from vertices or
            pairs, in which what is not listed costs 1. A matrix's entries, and
            the last values of rows (tail, head, cost), are called "weight".
            The attributes of a repeated arc add up. Ints and Decimals are
            exact, and a float is the decimal that it prints as. If the total
            then has over 15 digits, floats are rounded to 12 digits of it,
            with a warning.
        params: Values for the solver's parameters, by name.
        reductions: Rules to apply before the solver, such as "all".
        cancel: Is called 20 times a second, perhaps from another thread. Once
            it returns true, the run ends with its best solution. An Event's
            `is_set` will do.

    Raises:
        NoSolution: Nothing may be removed from some cycle. It is a ValueError.
        ValueError: The graph is undirected or malformed; a cost is missing,
            NaN or negative, or they add up to 2**53 units; or a solver, a
            parameter or a limit is wrong.
        TypeError: An argument is of a kind that is not listed here.
    """
    options = _options(solver, time_limit, work_limit, seed, params,
                       reductions, cancel)
    arcs, vertices, costs = _problem.read(graph, remove, cost)
    options.aim_at(remove == "arcs", costs.units)
    solution, size, bound, stop, seconds, work = _interrupts.run(
        lambda poll: _core.solve(arcs, vertices, options, poll),
        cancel, len(arcs))
    return Result(solution, costs.value(size), costs.value(bound),
                  size == bound, stop, seconds, work)


def minimum_sets(
    graph: object,
    most: int,
    solver: str = "flagship",
    time_limit: float | None = 10,
    work_limit: int | None = None,
    seed: int = 1,
    remove: Literal["vertices", "arcs"] = "vertices",
    cost: str | Mapping[Any, Any] | None = None,
    params: Mapping[str, Value] | None = None,
    *,
    cancel: Callable[[], object] | None = None,
) -> MinimumSets:
    """Lists up to `most` distinct minimum sets, with "flagship" or "exact".

    All else is as for `solve`. The limits hold for the whole call.
    """
    most = _whole("most", most, 1)
    options = _options(solver, time_limit, work_limit, seed, params, (),
                       cancel)
    arcs, vertices, costs = _problem.read(graph, remove, cost)
    options.aim_at(remove == "arcs", costs.units)
    sets, size, bound, stop, seconds, work, complete = _interrupts.run(
        lambda poll: _core.minimum_sets(arcs, vertices, options, poll, most),
        cancel, len(arcs))
    return MinimumSets(sets, complete, costs.value(size), costs.value(bound),
                       size == bound, stop, seconds, work)


def _options(solver: str, time_limit: float | None, work_limit: int | None,
             seed: int, params: Mapping[str, Value] | None,
             reductions: str | Iterable[str], cancel: object) -> _core.Options:
    if not isinstance(solver, str):
        raise TypeError(f"solver must be a string, not {solver!r}")
    if time_limit is not None and not isinstance(time_limit, numbers.Real):
        raise TypeError(f"time_limit must be a number, not {time_limit!r}")
    if cancel is not None and not callable(cancel):
        raise TypeError(f"cancel must be a function, not {cancel!r}")
    if work_limit is not None:
        work_limit = _whole("work_limit", work_limit, 1)
    seed = _whole("seed", seed, 0)
    values = {key: _plain(key, value) for key, value in (params or {}).items()}
    if isinstance(reductions, str):
        reductions = reductions.split(",")
    return _core.Options(solver, time_limit, work_limit, seed, values,
                         list(reductions))


def _whole(name: str, value: Any, least: int) -> int:
    """Takes 1e6 too, as people write limits."""
    if isinstance(value, numbers.Real):
        number: Any = value
        if least <= number < 2**64 and number == int(number):
            return int(number)
    raise ValueError(f"{name} must be a whole number from {least} to "
                     f"{2**64 - 1}, not {value!r}")


def _plain(name: str, value: Any) -> Value:
    """NumPy's scalars as Python's. The solver checks the type and range."""
    if hasattr(value, "item"):
        value = value.item()
    if isinstance(value, int) and not -2**63 <= value < 2**63:
        return float(value)
    if isinstance(value, (bool, int, float, str)):
        return value
    raise TypeError(
        f"{name} must be a bool, a number or a string, not {value!r}")
