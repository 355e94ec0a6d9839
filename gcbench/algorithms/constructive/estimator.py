"""The Estimator of Abbasian and Mouhoub (2011, section 4).

By falling degree, it colors each uncolored vertex and then that vertex's uncolored neighbors.
"""

import numpy as np

from gcbench.coloring.adjacency import Adjacency
from gcbench.coloring.greedy import greedy_coloring, largest_first
from gcbench.engine.registry import algorithm
from gcbench.engine.run import Run
from gcbench.engine.settings import Settings
from gcbench.native.arrays import Coloring, Ints
from gcbench.native.jit import kernel


@algorithm("estimator", uses_k=False)
def estimator(run: Run, settings: Settings) -> None:
    run.conclude(estimate(run.adjacency))


def estimate(graph: Adjacency) -> Coloring:
    by_degree, turns = largest_first(graph), np.full(graph.n, graph.n, np.int32)
    _find_turns(graph, by_degree, turns)
    return greedy_coloring(graph, by_degree[np.argsort(turns[by_degree], kind="stable")])


@kernel
def _find_turns(graph: Adjacency, by_degree: Ints, turns: Ints) -> None:
    """For each vertex, the place in the list of the vertex in whose turn it is colored."""
    for turn, v in enumerate(by_degree):
        if turns[v] == graph.n:
            turns[v] = turn
            for u in graph.adjacent[graph.offsets[v] : graph.offsets[v + 1]]:
                turns[u] = min(turns[u], turn)
