from itertools import combinations

import networkx as nx
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from gcbench.algorithms.auto.methods import Goal, HeadParams, HeadRuns
from gcbench.bounds.clique import find_clique
from gcbench.bounds.reduction import GONE, reduce
from gcbench.coloring.adjacency import adjacency
from gcbench.coloring.dsatur import dsatur_coloring
from gcbench.engine.outcome import Budget
from gcbench.engine.run import Run
from gcbench.graphs.generators import generate
from gcbench.graphs.graph import Graph
from gcbench.native.threads import Threads
from tests.support import essence, graphs, neighbor_sets, outcome


@given(graphs(st.integers(1, 40)))
def test_the_clique_is_a_largest_one_on_small_graphs(graph):
    clique, near = find_clique(graph, graph.n, np.random.default_rng(0)), neighbor_sets(graph)
    assert all(v in near[u] for u, v in combinations(clique, 2))
    assert len(clique) == max(map(len, nx.find_cliques(nx.Graph(dict(enumerate(near))))))


@given(graphs(), st.integers(1, 12), st.booleans())
def test_a_reduction_is_complete_and_can_be_undone(graph, k, bitsets):
    reduction = reduce(adjacency(graph, bitsets), k)
    kept = np.flatnonzero(reduction.components != GONE).astype(np.int32)
    assert sorted([*kept, *reduction.aside]) == list(range(graph.n))
    colors = np.zeros(graph.n, np.int32)
    if len(kept):
        near = neighbor_sets(core := graph.subgraph(kept))
        assert min(map(len, near)) >= k
        assert not any(
            near[u] <= near[v] or near[v] <= near[u] for u, v in combinations(range(core.n), 2)
        )
        assert reduction.components.max() + 1 == nx.number_connected_components(
            nx.Graph(core.edges.tolist())
        )
        colors[kept] = dsatur_coloring(adjacency(core))
    allowed = max(k, colors.max() + 1)
    reduction.restore(colors)
    assert (len(graph.conflicts(colors)), colors.max() < allowed) == (0, True)


def test_it_stops_at_its_lower_bound():
    found = outcome("algo=auto instance=queen7_7 budget.moves=1e12")
    assert (found.colors, found.counters) == (7, {"lower_bound": 7, "optimal": 1})


@pytest.mark.parametrize(
    ("instance", "is_proved"), [("gnp-150-0.5-s1", False), ("queen13_13", False), ("myciel6", True)]
)
@pytest.mark.slow
def test_under_a_budget_of_moves_threads_change_nothing(instance, is_proved):
    keys = f"algo=auto instance={instance} budget.moves=1500001"
    found = outcome(keys)
    assert essence(found) == essence(outcome(keys, threads=2)) == essence(outcome(keys, threads=5))
    assert (found.moves == 1_500_001, found.counters["optimal"]) == (not is_proved, is_proved)


@pytest.mark.parametrize(("per_run", "growth"), [(1, 1), (2, 2)])
def test_runs_of_head_start_anew_after_their_lifetime_on_any_number_of_threads(per_run, growth):
    graph, found = generate("gnp-150-0.5-s1"), []
    params = HeadParams(
        "gpx_unbalanced", "tabucol", 100, lifetime=5, growth=growth, threads=per_run
    )
    for count in 1, 2:
        with Threads(count) as threads:
            goal = Goal(Run(graph, Budget(), 0), 15, np.zeros(graph.n, np.int32), threads, 2)
            runs = HeadRuns(goal, params)
            assert [runs.turn(1000, 10**6), runs.turn(200, 10**6)] == [2000, 400]
        assert {(each.tally.generations, each.settings.search_moves) for each in runs.runs} == {
            (1, 100 * growth)
        }
        found.append(runs.best()[1].tolist())
    assert found[0] == found[1]


@pytest.mark.parametrize(("clique", "conflicts", "moves"), [(6, 1, 100), (7, 2, 200)])
def test_searches_grow_unless_a_run_ends_one_conflict_short(clique, conflicts, moves):
    graph = Graph.from_pairs(clique, list(combinations(range(clique), 2)))
    params = HeadParams("gpx", "tabucol", 100, 1, growth=2, threads=2)
    with Threads(1) as threads:
        runs = HeadRuns(
            Goal(Run(graph, Budget(), 0), 5, np.zeros(clique, np.int32), threads, 2), params
        )
        runs.turn(100, 10**6)
        runs.turn(100, 10**6)
    assert (runs.best()[0], runs.search_moves) == (conflicts, moves)


def test_fresh_weights_color_a_dense_geometric_graph_optimally(data):
    assert outcome("algo=auto instance=r1000.1c budget.moves=1e8 target=98", 2).colors == 98


def test_under_a_time_budget_any_number_of_threads_works():
    assert (
        outcome("algo=auto instance=queen9_9 budget.seconds=60 target=10", threads=3).colors == 10
    )


def test_it_finds_a_hidden_coloring_far_below_the_descent():
    assert (
        outcome("algo=auto instance=planted-400-24-0.5-s1 budget.moves=3e7 target=24").colors == 24
    )
