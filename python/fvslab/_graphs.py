"""Turns the graphs of other packages into ours.

It imports none of them: whoever holds such a graph has imported its package.
"""

import os
import reprlib
import sys
from collections.abc import Collection, Iterable, Mapping
from typing import Any

from . import _core

Numbered = tuple[_core.ArcList, list[Any]]


def _is_a(graph: object, module: str, *classes: str) -> bool:
    package = sys.modules.get(module)
    return package is not None and any(
        isinstance(graph, getattr(package, name, ())) for name in classes)


def _undirected(conversion: str) -> ValueError:
    return ValueError(
        "the graph is undirected, and fvslab breaks directed cycles only; an "
        "undirected feedback vertex set is another problem. "
        f"{conversion} would make each edge a cycle of two arcs, and so ask "
        "for a vertex cover")


def _from_networkx(graph: Any) -> Numbered:
    if not graph.is_directed():
        raise _undirected("to_directed()")
    if graph.is_multigraph():  # Each of its edges may have a cost.
        return _core.from_pairs(graph, graph.edges())
    return _core.from_adjacency(graph, graph.adjacency())


def _from_igraph(graph: Any) -> Numbered:
    if not graph.is_directed():
        raise _undirected("as_directed()")
    arcs, indices = _core.from_pairs(range(graph.vcount()),
                                     graph.get_edgelist())
    if "name" in graph.vertex_attributes():
        names = graph.vs["name"]
        # igraph would take any other name for an index, or for another vertex.
        strings = {name for name in names if isinstance(name, str)}
        if len(strings) == len(names):
            return arcs, names
    return arcs, indices


def _entries(matrix: Any) -> Any:
    """Those that are arcs, each once."""
    if len(matrix.shape) != 2 or matrix.shape[0] != matrix.shape[1]:
        raise ValueError("an adjacency matrix must be square, but this one "
                         f"has the shape {matrix.shape}")
    rows = matrix.tocsr(copy=True)
    rows.sum_duplicates()
    rows.eliminate_zeros()
    return rows


def _from_sparse(matrix: Any) -> Numbered:
    arcs = sys.modules["numpy"].column_stack(_entries(matrix).nonzero())
    return _core.from_integers(matrix.shape[0], arcs.astype("int64").ravel())


def _from_array(array: Any) -> Numbered:
    if array.ndim == 1:  # Of pairs or records, or empty.
        return _core.from_pairs((), array.tolist())
    if array.shape[1:] != (2,) or array.dtype.kind == "b":
        raise ValueError(
            "an array of arcs must have a row (tail, head) for each, but this "
            f"one has the shape {array.shape} and the type {array.dtype}. "
            "Transpose a row of tails and a row of heads; give an adjacency "
            "matrix as scipy.sparse.csr_array(matrix)")
    kind = array.dtype.kind
    fits = kind == "i" or kind == "u" and (
        array.size == 0 or int(array.max()) < 2**63)
    if not fits or _is_a(array, "numpy.ma", "MaskedArray"):
        return _core.from_pairs((), array.tolist())
    ends = sys.modules["numpy"].require(array, "int64", "CAE")
    return _core.from_integers(0, ends.ravel())


def _rows(pairs: Any) -> Iterable[Any]:
    if _is_a(pairs, "networkx.classes.reportviews", "EdgeView", "EdgeDataView",
             "MultiEdgeView", "MultiEdgeDataView"):
        raise _undirected("to_directed()")
    if isinstance(pairs, (str, bytes, os.PathLike)):
        raise TypeError("expected a graph, not a name; to solve a file, load "
                        "it first, or use the command `fvslab solve`")
    if isinstance(pairs, dict) and any(
            isinstance(value, Iterable) for value in pairs.values()):
        raise TypeError("a dict of neighbours is no list of arcs; give "
                        "((u, v) for u in graph for v in graph[u]), or its "
                        "keys() if those are the arcs")
    if not isinstance(pairs, Iterable):
        raise TypeError(
            "expected a NetworkX or igraph graph, a SciPy sparse matrix, a "
            "NumPy array of arcs or an iterable of pairs, not "
            + type(pairs).__name__)
    if isinstance(pairs, (set, frozenset)):
        # Their own order changes with PYTHONHASHSEED.
        return sorted(pairs, key=repr)
    return pairs


def numbered(graph: object) -> Numbered:
    """The arcs between numbers, and the caller's vertex for each number."""
    if _is_a(graph, "networkx", "Graph"):
        return _from_networkx(graph)
    if _is_a(graph, "igraph", "Graph"):
        return _from_igraph(graph)
    if _is_a(graph, "numpy", "ndarray"):
        return _from_array(graph)
    if _is_a(graph, "scipy.sparse", "spmatrix", "sparray"):
        return _from_sparse(graph)
    return _core.from_pairs((), _rows(graph))


def attribute_names(graph: Any, of_arcs: bool) -> Collection[str]:
    """Those that some vertex, or some arc, has. Every call asks for them."""
    if _is_a(graph, "igraph", "Graph"):
        return list(graph.edge_attributes() if of_arcs
                    else graph.vertex_attributes())
    if _is_a(graph, "networkx", "Graph"):
        items = graph.edges(data=True) if of_arcs else graph.nodes(data=True)
        return {name for item in items if item[-1] for name in item[-1]}
    return ("weight",) if of_arcs else ()


def attribute(graph: Any, name: str, of_arcs: bool) -> list[Any] | None:
    """The value of each vertex, or each arc, in the order of `numbered`.

    A missing value is None. So is the list, if the graph is only its arcs.
    """
    if _is_a(graph, "networkx", "Graph"):
        if not of_arcs:
            return [data.get(name) for _, data in graph.nodes(data=True)]
        return [data.get(name) for _, _, data in graph.edges(data=True)]
    if _is_a(graph, "igraph", "Graph"):
        items = graph.es if of_arcs else graph.vs
        is_known = name in items.attribute_names()
        return list(items[name]) if is_known else [None] * len(items)
    if _is_a(graph, "scipy.sparse", "spmatrix", "sparray"):
        if of_arcs and name == "weight":
            return list(_entries(graph).data)
    return None


def numbered_with(graph: Any, name: str,
                  of_arcs: bool) -> tuple[Numbered, list[Any]]:
    """`numbered` and `attribute`. Rows are then (tail, head, value)."""
    is_matrix = _is_a(graph, "scipy.sparse", "spmatrix", "sparray")
    if is_matrix or _is_a(graph, "networkx", "Graph") or _is_a(
            graph, "igraph", "Graph"):
        result = numbered(graph)
        if (values := attribute(graph, name, of_arcs)) is not None:
            return result, values
    elif of_arcs:
        return _from_triples(graph, name)
    raise ValueError(
        f"this kind of graph has no {name!r} to take costs from; give cost a "
        "mapping" + (', or take its entries with remove="arcs", cost="weight"'
                     if is_matrix else ""))


def _from_triples(rows: Any, name: str) -> tuple[Numbered, list[Any]]:
    if _is_a(rows, "networkx.classes.reportviews", "OutMultiEdgeView"):
        rows = rows(data=True)  # Its own third values are keys.
    if _is_a(rows, "numpy", "ndarray"):
        if rows.shape == (3, 3):
            raise ValueError(
                "a 3 by 3 array may be an adjacency matrix or three arcs with "
                "costs; give scipy.sparse.csr_array(array) or array.tolist()")
        rows = rows.tolist()
    pairs, values = [], []
    for index, row in enumerate(_rows(rows)):
        if not (isinstance(row, (tuple, list))
                or _is_a(row, "numpy", "ndarray")) or len(row) != 3:
            raise ValueError(
                f"item {index} of the arcs is {reprlib.repr(row)}, but "
                f"cost={name!r} needs (tail, head, cost); with pairs, give "
                "cost a mapping")
        tail, head, value = row
        if isinstance(value, Mapping):
            value = value.get(name)
        elif name != "weight":
            raise ValueError('the third value of an arc is called "weight", '
                             f"not {name!r}")
        pairs.append((tail, head))
        values.append(value)
    return _core.from_pairs((), pairs), values
