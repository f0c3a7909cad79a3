"""Turns the graphs of other packages into ours.

It imports none of them: whoever holds such a graph has imported its package.
"""

import os
import sys
from collections.abc import Iterable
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


def _from_sparse(matrix: Any) -> Numbered:
    if len(matrix.shape) != 2 or matrix.shape[0] != matrix.shape[1]:
        raise ValueError("an adjacency matrix must be square, but this one "
                         f"has the shape {matrix.shape}")
    rows = matrix.tocsr(copy=True)
    rows.sum_duplicates()
    arcs = sys.modules["numpy"].column_stack(rows.nonzero())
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


def _from_pairs(pairs: Any) -> Numbered:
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
        pairs = sorted(pairs, key=repr)
    return _core.from_pairs((), pairs)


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
    return _from_pairs(graph)
