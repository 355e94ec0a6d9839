"""Recursive Largest First (Leighton 1979): one color class at a time.

A class starts with the vertex that has the most uncolored neighbors. It grows by the candidate
with the most neighbors that the class has already shut out; ties go to the one with the fewest
other uncolored neighbors, then to the lowest.
"""

import numpy as np

from gcbench.coloring.adjacency import Adjacency
from gcbench.engine.registry import algorithm
from gcbench.engine.run import Run
from gcbench.engine.settings import Settings
from gcbench.native.arrays import Coloring, Ints, Longs
from gcbench.native.jit import inline, kernel
from gcbench.native.priority_queue import ABSENT, ROOT, Tree, key_of, new_tree, pop, set_key

UNCOLORED = -1
SHUT_OUT_NEIGHBOR = 1 << 32  # in a candidate's key


@algorithm("rlf", uses_k=False)
def rlf(run: Run, settings: Settings) -> None:
    colors = np.full(run.graph.n, UNCOLORED, np.int32)
    degrees, candidates, color = run.graph.degrees.copy(), new_tree(run.graph.n), 0
    while len(uncolored := np.flatnonzero(colors == UNCOLORED).astype(np.int32)):
        first = int(uncolored[degrees[uncolored].argmax()])
        _fill_class(run.adjacency, uncolored, first, degrees, candidates, colors, color)
        color += 1
    run.conclude(colors)


@kernel
def _fill_class(
    graph: Adjacency,
    uncolored: Ints,
    v: int,
    degrees: Longs,
    candidates: Tree,
    colors: Coloring,
    color: int,
) -> None:
    for u in uncolored:
        set_key(candidates, u, ABSENT if u == v else graph.n - degrees[u])
    while True:
        colors[v] = color
        for u in graph.adjacent[graph.offsets[v] : graph.offsets[v + 1]]:
            degrees[u] -= 1
            if key_of(candidates, u):
                _shut_out(graph, candidates, u)
        if candidates.nodes[ROOT] == ABSENT:
            return
        v = pop(candidates)


@inline
def _shut_out(graph: Adjacency, candidates: Tree, v: int) -> None:
    set_key(candidates, v, ABSENT)
    for u in graph.adjacent[graph.offsets[v] : graph.offsets[v + 1]]:
        if key_of(candidates, u):
            set_key(candidates, u, key_of(candidates, u) + SHUT_OUT_NEIGHBOR)
