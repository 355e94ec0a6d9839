"""TabuCol on the tables of `tree_tables.py`. `own` counts a vertex's neighbors of its color."""

from gcbench.moves.tabu_list import forbid, tenure
from gcbench.moves.tree_tables import (
    CLOSED,
    Sparse,
    choose,
    count_neighbors,
    next_move,
    rate,
)
from gcbench.moves.walk import step
from gcbench.native.jit import inline, routine


@routine
def start(s: Sparse) -> None:
    """Build the tables for `walk.colors`, and for the pairs that the tabu list holds."""
    colors, k, ends = s.walk.colors, s.walk.k, 0
    count_neighbors(s)
    for v in range(s.graph.n):
        s.own[v] = s.gamma[v * k + colors[v]]
        s.gamma[v * k + colors[v]] += CLOSED
        if s.own[v]:
            s.count, ends = s.count + 1, ends + s.own[v]
            rate(s, v)
    s.walk.conflicts = ends // 2


@routine
def advance(s: Sparse, moves: int) -> int:
    walk, tabu, made = s.walk, s.tabu, 0
    while made < moves and walk.conflicts:
        made += 1
        next_move(s)
        v, color, delta = choose(s)
        if v < 0:  # every move is tabu
            continue
        forbid(tabu, v, walk.colors[v], tenure(tabu, walk, s.count, walk.conflicts))
        _recolor(s, v, color, delta)
    return made


@inline
def _recolor(s: Sparse, v: int, new: int, delta: int) -> None:
    graph, colors, k, old = s.graph, s.walk.colors, s.walk.k, s.walk.colors[v]
    step(s.walk, v, new, delta)
    s.gamma[v * k + new] |= CLOSED
    s.own[v] += delta
    s.count -= s.own[v] == 0
    rate(s, v)
    near = graph.adjacent[graph.offsets[v] : graph.offsets[v + 1]]
    for u in near:  # a loop of its own, so that its cache misses overlap
        s.gamma[u * k + old] -= 1
        s.gamma[u * k + new] += 1
    for u in near:
        if (s.own[u] > 0) | (colors[u] == new):
            before = s.own[u]
            s.own[u] += (colors[u] == new) - (colors[u] == old)
            s.count += (before == 0) - (s.own[u] == 0)
            rate(s, u)
