"""Costs, arc sets and lists of minimum sets, against brute force."""

import collections
import decimal
import doctest
import itertools
import math
import pathlib
import pickle
import random
import re
import warnings
from decimal import Decimal
from fractions import Fraction

import igraph
import networkx
import numpy
import pytest
import scipy.sparse

import fvslab
from test_graphs import BOW, KINDS, breaks_all_cycles

pytestmark = pytest.mark.filterwarnings("error::UserWarning")

PAIR = [("a", "b"), ("b", "a")]
COSTS = [0, 1, 1, 2, 7, Decimal("0.25"), Decimal("1.1"), math.inf]


def solves(arcs, remove, chosen):
    if remove == "vertices":
        return breaks_all_cycles(arcs, chosen)
    return breaks_all_cycles([arc for arc in arcs if arc not in chosen], ())


def brute_force(arcs, remove, costs):
    """The least cost, and its sets that have no needless item."""
    free = [item for item in costs if costs[item] != math.inf]
    sets = {frozenset(chosen) for size in range(len(free) + 1)
            for chosen in itertools.combinations(free, size)
            if solves(arcs, remove, chosen)}
    totals = {chosen: sum(costs[item] for item in chosen) for chosen in sets
              if not any(chosen - {item} in sets for item in chosen)}
    least = min(totals.values(), default=None)
    return least, {chosen for chosen in totals if totals[chosen] == least}


def small_graphs(trials):
    draw = random.Random(1)
    for _ in range(trials):
        count = draw.randint(2, 5)
        yield draw, count, [(draw.randrange(count), draw.randrange(count))
                            for _ in range(draw.randrange(10))]


def items_of(arcs, remove):
    return sorted(set(arcs if remove == "arcs" else itertools.chain(*arcs)))


def check(graph, cost, arcs, remove, costs, solver="flagship"):
    least, _ = brute_force(arcs, remove, costs)
    if least is None:
        with pytest.raises(fvslab.NoSolution) as error:
            fvslab.solve(graph, solver, remove=remove, cost=cost)
        cycle = error.value.cycle
        ring = list(zip(cycle, cycle[1:] + cycle[:1]))
        assert ring and set(ring) <= set(arcs)
        assert {costs[item] for item in items_of(ring, remove)} == {math.inf}
        return
    result = fvslab.solve(graph, solver, remove=remove, cost=cost)
    assert solves(arcs, remove, result.solution), arcs
    assert sum(costs[item] for item in result.solution) == least, arcs
    assert result.size == result.lower_bound == least and result.optimal


@pytest.mark.parametrize("remove", ["vertices", "arcs"])
@pytest.mark.parametrize("kind", KINDS)
def test_a_mapping_equals_brute_force(kind, remove):
    for trial, (draw, count, arcs) in enumerate(small_graphs(20)):
        costs = {item: draw.choice(COSTS) for item in items_of(arcs, remove)}
        listed = {item: cost for item, cost in costs.items() if cost != 1}
        check(KINDS[kind](count, arcs), listed, arcs, remove, costs,
              ("flagship", "exact")[trial % 2])


def with_networkx(kind):
    def make(count, rows):
        graph = kind()
        graph.add_nodes_from(reversed(range(count)))
        graph.add_weighted_edges_from(rows)
        return graph
    return make


def columns(rows):
    return numpy.array(rows, dtype=int).reshape(-1, 3).T


WEIGHTED = {
    "triples": lambda n, rows: iter(rows),
    "data": lambda n, rows: [(u, v, {"weight": w}) for u, v, w in rows],
    "array": lambda n, rows: columns(rows).T if len(rows) != 3 else rows,
    "multigraph": with_networkx(networkx.MultiDiGraph),
    "keyed edges":
        lambda n, rows: with_networkx(networkx.MultiDiGraph)(n, rows).edges,
    "igraph": lambda n, rows: igraph.Graph(
        n, [row[:2] for row in rows], directed=True,
        edge_attrs={"weight": [row[2] for row in rows]}),
    "coo": lambda n, rows: scipy.sparse.coo_matrix(
        (columns(rows)[2], tuple(columns(rows)[:2])), shape=(n, n)),
}


@pytest.mark.parametrize("kind", WEIGHTED)
def test_the_weights_of_a_repeated_arc_add_up(kind):
    for draw, count, arcs in small_graphs(40):
        rows = [(*arc, draw.randint(1, 9)) for arc in arcs]
        costs = collections.Counter()
        for tail, head, weight in rows:
            costs[tail, head] += weight
        check(WEIGHTED[kind](count, rows), "weight", arcs, "arcs", costs)


def test_attributes_equal_brute_force():
    for draw, count, arcs in small_graphs(40):
        prices = {v: draw.choice(COSTS) for v in range(count)}
        weights = {arc: draw.choice(COSTS) for arc in arcs}
        graph = with_networkx(networkx.DiGraph)(
            count, [(*arc, weight) for arc, weight in weights.items()])
        networkx.set_node_attributes(graph, prices, "price")
        for each in graph, igraph.Graph(count, list(weights), True, {},
                                        {"price": list(prices.values())},
                                        {"weight": list(weights.values())}):
            check(each, "price", arcs, "vertices", prices)
            check(each, "weight", arcs, "arcs", weights)
        check(graph.reverse(copy=False), "weight", [a[::-1] for a in arcs],
              "arcs", {arc[::-1]: cost for arc, cost in weights.items()})


@pytest.mark.parametrize("remove", ["vertices", "arcs"])
@pytest.mark.parametrize("solver", ["flagship", "exact"])
def test_lists_the_minimum_sets_of_brute_force(solver, remove):
    for draw, _, arcs in small_graphs(60):
        costs = {item: draw.choice([0, 1, 1, 1, 2, Decimal("0.5")])
                 for item in items_of(arcs, remove)}
        least, sets = brute_force(arcs, remove, costs)
        for most in 1, 2, 100:
            found = fvslab.minimum_sets(arcs, most, solver, remove=remove,
                                        cost=costs)
            listed = set(map(frozenset, found.sets))
            assert len(listed) == len(found.sets) == min(most, len(sets))
            assert listed <= sets and found.size == least and found.optimal
            assert found.complete is (len(sets) <= most)


def test_a_list_that_is_cut_short_claims_nothing(hard_arcs):
    found = fvslab.minimum_sets(hard_arcs, 5, cancel=lambda: True)
    assert (len(found.sets), found.complete, found.optimal) == (1, None, False)
    with pytest.raises(ValueError, match="most must be"):
        fvslab.minimum_sets(PAIR, 0)


def test_a_paper_solver_removes_arcs_and_refuses_costs():
    result = fvslab.solve(BOW, "sa-fvsp", remove="arcs")
    assert result.size == 2 and solves(BOW, "arcs", result.solution)
    with pytest.raises(ValueError, match="costs"):
        fvslab.solve(BOW, "sa-fvsp", cost={2: 5})


@pytest.mark.parametrize("costs, total", [
    ([2**52, 2**52 - 1], 2**53 - 1),
    ([numpy.uint8(200), numpy.int64(100)], 300),
    ([0.1, 0.2], 0.3),
    ([numpy.float32(0.1), 2], 2.1),
    ([-0.0, 1e-30], 1e-30),
    ([Decimal("1234567.1234567"), Decimal("1E+3")],
     Decimal("1235567.1234567")),
])
def test_the_size_is_exact_and_of_the_type_of_the_costs(costs, total):
    with decimal.localcontext() as context:
        context.prec = 2
        result = fvslab.solve([(0, 0), (1, 1), (1, 2)],
                              cost={**dict(enumerate(costs)), 2: math.inf})
    assert result.size == result.lower_bound == total
    assert {type(result.size), type(result.lower_bound)} == {type(total)}


def test_floats_are_rounded_as_by_the_program(cli):
    draw = random.Random(1)
    for scale in 1e-9, 1, 1e9:
        rows = [(v, v, draw.random() * scale) for v in range(30)]
        with pytest.warns(UserWarning, match="rounded to") as notes:
            size = fvslab.solve(rows, remove="arcs", cost="weight").size
        assert notes[0].filename == __file__
        assert size == pytest.approx(sum(row[2] for row in rows), 1e-9, 0)
        run = cli("solve", "--remove", "arcs", "--cost-attribute", "weight",
                  text="from,to,weight\n" + "".join(
                      f"v{u},v{v},{w}\n" for u, v, w in rows))
        assert str(notes[0].message) in run.stderr
        assert size in map(float, re.findall(r"\d+\.\d+", run.stderr))


def test_a_default_of_the_mapping_counts_and_it_is_left_alone():
    costs = collections.defaultdict(lambda: math.inf, b=5)
    assert fvslab.solve(PAIR, cost=costs).solution == ["b"]
    assert costs == {"b": 5}


@pytest.mark.parametrize("cost, error, message", [
    (-1, ValueError, "is -1, but no cost may be negative"),
    (-math.inf, ValueError, "negative"),
    (None, ValueError, "is missing"),
    (math.nan, ValueError, "missing value"),
    (Decimal("sNaN"), ValueError, "missing value"),
    (2**53 - 1, ValueError, "may add up to 9007199254740991"),
    pytest.param(10**5000, ValueError, "may add up", id="long"),
    (1e300, ValueError, "may add up"),
    (Decimal("1e999999999"), ValueError, "may add up"),
    (Decimal("1e-999999999"), ValueError, "round it"),
    (Decimal(1) / 3, ValueError, "round it"),
    ("3", TypeError, "a cost is an int"),
    (True, TypeError, "a cost is an int"),
    (Fraction(1, 3), TypeError, "a cost is an int"),
])
def test_a_bad_cost_is_named_with_its_owner(cost, error, message):
    with pytest.raises(error, match=f"cost of the vertex 'b' .*{message}"):
        fvslab.solve(PAIR, cost={"b": cost})
    with pytest.raises(error, match=rf"arc \('b', 'a'\) .*{message}"):
        fvslab.solve([("b", "a", 2), ("b", "a", cost), ("a", "b", 1)],
                     remove="arcs", cost="weight")


@pytest.mark.parametrize("graph, remove, cost, message", [
    (PAIR, "edges", None, "remove must be"),
    (PAIR, "vertices", [1, 2], "cost must be"),
    (PAIR, "vertices", {"c": 1}, "'c', which is no vertex"),
    (PAIR, "arcs", {"a": 1}, "'a', which is no arc"),
    (PAIR, "arcs", "weight", r"needs \(tail, head, cost\)"),
    (PAIR, "vertices", "weight", "give cost a mapping"),
    ([(1, 2, 3)], "arcs", "price", 'is called "weight"'),
    (numpy.eye(3), "arcs", "weight", "adjacency matrix"),
    (scipy.sparse.eye(2), "vertices", "weight", "take its entries"),
    (networkx.DiGraph(PAIR), "vertices", "w", "'w' of the vertex 'a' is miss"),
    (igraph.Graph(BOW, directed=True), "arcs", "w", r"\(0, 1\) is missing"),
    (networkx.Graph(PAIR), "arcs", "w", "undirected"),
    (networkx.Graph(PAIR).edges(data=True), "arcs", "w", "undirected"),
])
def test_refuses_costs_that_it_would_misread(graph, remove, cost, message):
    with pytest.raises((ValueError, TypeError), match=message):
        fvslab.solve(graph, remove=remove, cost=cost)


def test_shows_the_cycle_that_cannot_be_broken():
    with pytest.raises(ValueError, match="'(.)' -> '.' -> '\\1'$") as error:
        fvslab.solve(PAIR, cost=dict.fromkeys("ab", math.inf))
    assert sorted(pickle.loads(pickle.dumps(error.value)).cycle) == ["a", "b"]


def test_warns_of_weights_and_repeats_that_do_not_count():
    graph = networkx.DiGraph(PAIR)
    graph.nodes["a"]["weight"] = 5
    with pytest.warns(UserWarning, match="cost='weight' takes them"):
        assert fvslab.solve(graph).size == 1
    with pytest.warns(UserWarning, match="the arcs have weights"):
        fvslab.solve(scipy.sparse.eye(2) * 2, remove="arcs")
    with pytest.warns(UserWarning, match="2 of the arcs repeat"):
        assert fvslab.solve(PAIR * 2, remove="arcs").size == 1
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        assert fvslab.solve(graph, cost={}).size == 1


def test_the_manual_shows_what_python_prints(monkeypatch):
    monkeypatch.chdir(pathlib.Path(__file__).parents[2])
    page = pathlib.Path("docs/costs.md").read_text(encoding="utf-8")
    text = "".join(re.findall(r"```pycon\n(.*?)```", page, re.DOTALL))
    test = doctest.DocTestParser().get_doctest(text, {}, "costs.md", None, 0)
    failed, tried = doctest.DocTestRunner().run(test)
    assert tried > 0 and failed == 0
