import networkx as nx
import numpy as np
import pytest
from hypothesis import given

from gcbench.coloring.adjacency import adjacency
from gcbench.coloring.greedy import smallest_last
from gcbench.engine import registry
from gcbench.engine.outcome import Budget
from gcbench.engine.run import Run
from tests.support import graphs, neighbor_sets, outcome


def coloring(algo, graph, **settings):
    algorithm, run = registry.find(algo), Run(graph, Budget(), 0)
    algorithm.search(run, algorithm.keys.settings(**settings))
    return run.outcome().coloring.tolist()


def as_networkx(graph):
    made = nx.empty_graph(graph.n)
    made.add_edges_from(graph.edges.tolist())
    return made


def networkx_coloring(graph, strategy):
    colors = nx.greedy_color(as_networkx(graph), strategy)
    return [colors[v] for v in range(graph.n)]


@given(graphs())
def test_greedy_equals_networkx(graph):
    for order, strategy in {"natural": lambda g, _: g, "largest_first": "largest_first"}.items():
        assert coloring("greedy", graph, order=order) == networkx_coloring(graph, strategy)


@given(graphs())
def test_in_smallest_last_order_each_vertex_has_the_least_degree_so_far(graph):
    order, remaining = smallest_last(adjacency(graph)).tolist(), as_networkx(graph)
    for v in reversed(order):
        assert remaining.degree[v] == min(degree for _, degree in remaining.degree)
        remaining.remove_node(v)


@given(graphs())
def test_the_estimator_equals_its_twin(graph):
    near, order = neighbor_sets(graph), []
    by_degree = sorted(range(graph.n), key=lambda v: -len(near[v]))
    for v in by_degree:
        if v not in order:
            order += [v, *(u for u in by_degree if u in near[v] and u not in order)]
    assert coloring("estimator", graph) == networkx_coloring(graph, lambda *_: order)


@given(graphs())
def test_rlf_equals_its_twin(graph):
    near, colors, uncolored = neighbor_sets(graph), np.zeros(graph.n, int), set(range(graph.n))
    while uncolored:
        colors[list(uncolored)] += 1
        free, shut = set(uncolored), set()
        _, v = max((len(near[u] & free), -u) for u in free)
        while free:
            uncolored.remove(-v)
            shut |= near[-v] & free
            free -= {-v, *shut}
            *_, v = max(
                ((len(near[u] & shut), -len(near[u] & free), -u) for u in free), default=[0]
            )
    assert coloring("rlf", graph) == (colors - 1).tolist()


@pytest.mark.parametrize(
    ("instance", "estimator", "dsatur"),
    [
        ("zeroin.i.2", 31, 30),
        ("mulsol.i.1", 49, 49),
        ("mulsol.i.2", 31, 31),
        ("2-Insertions_4", 5, 5),
        ("1-Insertions_5", 6, 6),
        ("queen10_10", 15, 14),
        ("myciel7", 8, 8),
        ("miles1500", 73, 73),
        ("le450_25b", 25, 25),
    ],
)
def test_table_1_of_abbasian_and_mouhoub(data, instance, estimator, dsatur):
    """The Estimator's column is as published; DSATUR's is one lower in four rows."""
    found = [outcome(f"algo={algo} instance={instance}").colors for algo in ("estimator", "dsatur")]
    assert found == [estimator, dsatur]
