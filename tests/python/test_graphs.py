"""Each kind of graph, against brute force and in its own vertices."""

import graphlib
import itertools
import os
import random
import subprocess
import sys

import igraph
import networkx
import numpy
import pytest
import scipy.sparse

import fvslab

# Two cycles that share the vertex 2.
BOW = [(0, 1), (1, 2), (2, 0), (2, 3), (3, 4), (4, 2)]


def breaks_all_cycles(arcs, removed):
    order = graphlib.TopologicalSorter()
    for tail, head in arcs:
        if tail not in removed and head not in removed:
            order.add(head, tail)
    try:
        order.prepare()
    except graphlib.CycleError:
        return False
    return True


def optimum(count, arcs):
    return next(size for size in range(count + 1)
                for chosen in itertools.combinations(range(count), size)
                if breaks_all_cycles(arcs, chosen))


def array(arcs):
    return numpy.array(arcs, dtype=int).reshape(-1, 2)


def sparse(count, arcs):
    return scipy.sparse.coo_matrix(
        (numpy.ones(len(arcs)), tuple(array(arcs).T)), shape=(count, count))


KINDS = {
    "list": lambda n, arcs: arcs,
    "generator": lambda n, arcs: ([u, v] for u, v in arcs),
    "set": lambda n, arcs: set(arcs),
    "dict": lambda n, arcs: dict.fromkeys(arcs, 1),
    "rows": lambda n, arcs: list(array(arcs)),
    "networkx": lambda n, arcs: networkx.DiGraph(arcs),
    "multigraph": lambda n, arcs: networkx.MultiDiGraph(arcs),
    "view": lambda n, arcs: networkx.DiGraph(arcs).subgraph(range(n)),
    "edges": lambda n, arcs: networkx.DiGraph(arcs).edges,
    "igraph": lambda n, arcs: igraph.Graph(n, arcs, directed=True),
    "numpy": lambda n, arcs: array(arcs),
    "uint8": lambda n, arcs: array(arcs).astype("uint8"),
    "big-endian": lambda n, arcs: array(arcs).astype(">i8"),
    "by columns": lambda n, arcs: numpy.asfortranarray(array(arcs)),
    "floats": lambda n, arcs: array(arcs).astype(float),
    "records": lambda n, arcs: numpy.array(arcs, dtype="i4,i4"),
    "coo": sparse,
    "csc": lambda n, arcs: scipy.sparse.csc_array(sparse(n, arcs)),
    "dok": lambda n, arcs: sparse(n, arcs).todok(),
}


@pytest.mark.parametrize("kind", KINDS)
def test_equals_brute_force(kind):
    draw = random.Random(1).randrange
    for trial in range(60):
        count = 1 + draw(8)
        arcs = [(draw(count), draw(count)) for _ in range(trial % 20)]
        result = fvslab.solve(KINDS[kind](count, arcs))
        assert breaks_all_cycles(arcs, result.solution), arcs
        assert result.size == result.lower_bound == optimum(count, arcs), arcs
        assert result.optimal and result.stop == "optimal"


def test_answers_with_the_very_objects_of_the_caller():
    names = ["a", ("b", 1), object(), 2.5, frozenset({1})]
    arcs = [(names[u], names[v]) for u, v in BOW]
    for graph in arcs, networkx.DiGraph(arcs):
        [vertex] = fvslab.solve(graph).solution
        assert vertex is names[2]


@pytest.mark.parametrize("ids, dtype", [
    ([-2**63, 7, -5, 2**63 - 1, 10**12], "int64"),
    ([-2, -1, -3, 0, 1], "int8"),
    ([0, 1, 2**64 - 1, 2**63, 5], "uint64"),
    (["a", "b", "hub", "d", "e"], "U3"),
])
def test_an_array_may_hold_any_ids(ids, dtype):
    arcs = numpy.array(ids, dtype=dtype)[BOW, ]
    assert fvslab.solve(arcs).solution == [ids[2]]


def test_arrays_pairs_and_networkx_give_one_result(hard_arcs):
    for factor in 1, 10**15:
        arcs = [(u * factor, v * factor) for u, v in hard_arcs]
        first, *others = (
            fvslab.solve(graph, time_limit=None, work_limit=10**5).solution
            for graph in (arcs, array(arcs), networkx.DiGraph(arcs)))
        assert others == [first, first]


@pytest.mark.parametrize("names, answer", [
    (list("vwxyz"), "x"), ([4, 3, 0, 1, 2], 2), (list("vvxyz"), 2)])
def test_igraph_gets_what_it_can_delete(names, answer):
    graph = igraph.Graph(BOW, directed=True, vertex_attrs={"name": names})
    solution = fvslab.solve(graph).solution
    assert solution == [answer]
    graph.delete_vertices(solution)
    assert graph.is_dag()


def test_a_zero_of_a_matrix_is_no_arc_and_the_matrix_is_left_alone():
    stored = scipy.sparse.csr_matrix(([1, 0], [1, 0], [0, 1, 2]))
    summed = scipy.sparse.csr_matrix(([1, 2, -2], [1, 0, 0], [0, 1, 3]))
    assert fvslab.solve(stored).size == fvslab.solve(summed).size == 0
    assert (stored.nnz, summed.nnz) == (2, 3)


@pytest.mark.parametrize("graph, message", [
    (networkx.Graph(BOW), "undirected"),
    (networkx.MultiGraph(BOW), "undirected"),
    (networkx.Graph(BOW).edges, "undirected"),
    (igraph.Graph(BOW), "undirected"),
    (scipy.sparse.eye(2, 3), "square"),
    (numpy.eye(3), "adjacency matrix"),
    (numpy.eye(2, dtype=bool), "adjacency matrix"),
    (array(BOW).T, "Transpose"),
    (numpy.array([[1, numpy.nan]]), "nan cannot be a vertex"),
    ([(1, numpy.float32("nan"))], "nan.? cannot be a vertex"),
    (numpy.ma.masked_equal(array(BOW), 2), "None cannot be a vertex"),
    ([(1, 2), (2, 1, 0.5)], r"item 1 of the arcs is \(2, 1, 0.5\)"),
    (["ab", "ba"], "not a pair"),
    ([{1, 2}], "not a pair"),
    ([1, 2], "not a pair"),
])
def test_refuses_what_it_would_misread(graph, message):
    with pytest.raises(ValueError, match=message):
        fvslab.solve(graph)


@pytest.mark.parametrize("graph, message", [
    ("graph.txt", "not a name"),
    ({(0, 0): [(0, 1)], (0, 1): [(0, 0)]}, "dict of neighbours"),
    (None, "not NoneType"),
    ([([], 1)], "unhashable"),
])
def test_refuses_what_is_no_graph(graph, message):
    with pytest.raises(TypeError, match=message):
        fvslab.solve(graph)


def test_imports_no_other_package_and_ignores_the_order_of_a_set():
    script = """import sys, fvslab
print(fvslab.solve({(a, b) for a, b in zip("abcdefgh", "bcdefgha")}).solution)
assert not {"numpy", "scipy", "networkx", "igraph"} & set(sys.modules)"""
    assert len({subprocess.check_output(
        [sys.executable, "-c", script],
        env={**os.environ, "PYTHONHASHSEED": seed}) for seed in "1234"}) == 1
