"""Edge weighting, move by move, against a plain recount."""

import numpy as np
from hypothesis import given
from hypothesis import strategies as st

from gcbench.algorithms.trajectory.single_solution import rule
from gcbench.coloring.adjacency import adjacency
from gcbench.moves.walk import begin, proceed
from tests.support import graphs, seeds


@given(graphs(st.integers(1, 40)), st.integers(1, 12), seeds)
def test_it_makes_the_best_free_move_of_a_conflicting_edge(graph, k, seed):
    rng, (u, v) = np.random.default_rng(seed), graph.edges.T
    search = rule("edge_weighting")(adjacency(graph), k, rng)
    begin(search, rng.integers(0, k, graph.n, np.int32))
    state, walk, weights = search.state.tabu, search.walk, np.zeros((graph.n, graph.n), int)
    weights[u, v] = weights[v, u] = 1
    until, fewest = np.zeros((graph.n, k), int), walk.conflicts
    while state.now < 100 and len(conflicts := graph.conflicts(before := walk.colors.copy())):
        assert proceed(search, 1) == 1
        loads, own = weights @ np.eye(k)[before], (np.arange(graph.n), before)
        deltas = np.where(until < state.now, loads - loads[own][:, None], np.inf)
        deltas[own] = np.inf
        best = deltas[conflicts].min(axis=(1, 2))
        if not len(moved := np.flatnonzero(before != walk.colors)):
            assert np.inf in best
            continue
        [x], color = moved, walk.colors[moved[0]]
        assert np.inf > deltas[x, color] in best[(conflicts == x).any(axis=1)]
        until[x, before[x]] = state.until[(x << state.shift) + before[x]] - 1
        assert 2 <= until[x, before[x]] - state.now <= 6
        weights[x] = weights[:, x] = weights[x] + (weights[x] > 0) * (walk.colors == color)
        fewest = min(fewest, walk.conflicts)
        assert walk.conflicts == len(graph.conflicts(walk.colors))
        assert walk.best_conflicts == len(graph.conflicts(walk.best)) == fewest
