"""Reads a graph with what is to be removed, and warns of what is lost."""

import numbers
import warnings
from collections.abc import Mapping
from decimal import Decimal
from typing import Any

from . import _core, _costs, _graphs


def read(graph: object, remove: str,
         cost: object) -> tuple[_core.ArcList, list[Any], _costs.Costs]:
    """The arcs between numbers, the caller's vertices, and the costs."""
    if remove not in ("vertices", "arcs"):
        raise ValueError(
            f'remove must be "vertices" or "arcs", not {remove!r}')
    of_arcs = remove == "arcs"
    values: list[Any] | Mapping[Any, Any]
    if isinstance(cost, str):
        (arcs, vertices), values = _graphs.numbered_with(graph, cost, of_arcs)
    elif isinstance(cost, Mapping):
        (arcs, vertices), values = _graphs.numbered(graph), cost
    elif cost is None:
        arcs, vertices = _graphs.numbered(graph)
        if name := _name_of_weights(graph, of_arcs):
            _warn(f"the {remove} have weights, which are not used; "
                  f"cost={name!r} takes them as costs, and cost={{}} none")
        elif of_arcs and (repeats := arcs.repeats(len(vertices))):
            _warn(f"{repeats} of the arcs repeat others, and each arc counts "
                  "once; as an attribute, the costs of its repeats add up")
        return arcs, vertices, _costs.UNIT
    else:
        raise TypeError("cost must be the name of an attribute or a mapping, "
                        f"not {type(cost).__name__}")
    source = repr(cost) if isinstance(cost, str) else "cost"
    costs = _costs.read(values, source,
                        vertices, arcs.pairs() if of_arcs else None)
    if costs.is_rounded:
        unit = "decimal" if costs.decimals == 1 else "decimals"
        _warn("the costs are floats, too long to add exactly; each is rounded "
              f"to {costs.decimals} {unit}")
    return arcs, vertices, costs


def _name_of_weights(graph: object, of_arcs: bool) -> str | None:
    names = _graphs.attribute_names(graph, of_arcs)
    for name in "cost", "weight":
        if name in names and any(
               isinstance(value, (numbers.Real, Decimal)) and value != 1
               for value in _graphs.attribute(graph, name, of_arcs) or ()):
            return name
    return None


def _warn(message: str) -> None:
    warnings.warn(message, stacklevel=4)  # At the line that called solve().
