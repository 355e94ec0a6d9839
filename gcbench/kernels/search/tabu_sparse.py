"""TabuCol for any graph, in memory of the order of n x k + m.

`gamma[v, c]` counts v's neighbors of color c, plus CLOSED while c is tabu for v or its own. Two
trees hold each conflicting vertex's best open moves, and its best tabu moves that would lower the
cost. A move thus touches the vertex's neighbors alone, however many conflicts there are.
"""

import numpy as np

from gcbench.kernels.adjacency import Adjacency
from gcbench.kernels.arrays import RawInts, zeros
from gcbench.kernels.jit import inline, routine
from gcbench.kernels.search.move_tree import (
    NO_DELTA,
    best_of,
    empty,
    locate,
    put,
)
from gcbench.kernels.search.tabu_list import END, TabuList, forbid, tenure, tick, withdraw
from gcbench.kernels.search.walk import Walk, draw, step
from gcbench.kernels.struct import Struct
from gcbench.kernels.tournament import Tree, new_tree

CLOSED = 1 << 30


class Sparse(Struct):
    graph: Adjacency
    walk: Walk
    tabu: TabuList
    gamma: RawInts
    own: RawInts  # each vertex's neighbors of its own color
    opened: Tree
    closed: Tree
    count: int = 0  # conflicting vertices


def new_sparse(graph: Adjacency, walk: Walk, tabu: TabuList) -> Sparse:
    return Sparse(
        graph=graph,
        walk=walk,
        tabu=tabu,
        gamma=zeros(graph.n * walk.k),
        own=zeros(graph.n),
        opened=new_tree(graph.n),
        closed=new_tree(graph.n),
    )


@routine
def start(s: Sparse) -> None:
    """Build the tables for `walk.colors`, and for the pairs that the tabu list holds."""
    graph, colors, k, ends = s.graph, s.walk.colors, s.walk.k, 0
    for cell in range(graph.n * k):
        s.gamma[cell] = 0
    for v in range(graph.n):
        for at in range(graph.offsets[v], graph.offsets[v + 1]):
            s.gamma[v * k + colors[graph.adjacent[at]]] += 1
        s.own[v] = s.gamma[v * k + colors[v]]
        s.gamma[v * k + colors[v]] += CLOSED
    for entry in s.tabu.due:
        while entry != END:
            s.gamma[s.tabu.vertex[entry] * k + s.tabu.color[entry]] += CLOSED
            entry = s.tabu.link[entry]
    empty(s.opened)
    empty(s.closed)
    s.count = 0
    for v in range(graph.n):
        if s.own[v]:
            s.count, ends = s.count + 1, ends + s.own[v]
            _rate(s, v)
    s.walk.conflicts = ends // 2


@routine
def advance(s: Sparse, moves: int) -> int:
    walk, tabu, made = s.walk, s.tabu, 0
    while made < moves and walk.conflicts:
        made += 1
        entry = tick(tabu)
        while entry != END:
            v = tabu.vertex[entry]
            s.gamma[v * walk.k + tabu.color[entry]] -= CLOSED
            if s.own[v]:
                _rate(s, v)
            entry = tabu.link[entry]
        v, color, delta = _draw_move(s)
        if v < 0:  # every move is tabu
            continue
        forbid(tabu, walk, v, walk.colors[v], tenure(tabu, walk, s.count, walk.conflicts))
        _recolor(s, v, color, delta)
    return made


@inline
def _draw_move(s: Sparse) -> tuple[int, int, int]:
    (delta, ties), (tabu_delta, tabu_ties) = best_of(s.opened), best_of(s.closed)
    if tabu_delta > delta or s.walk.conflicts + tabu_delta >= s.walk.best_conflicts:
        tabu_ties = 0
    elif tabu_delta < delta:
        delta, ties = tabu_delta, 0
    if not ties + tabu_ties:
        return -1, -1, 0
    rank = draw(s.walk, ties + tabu_ties)
    aspires = rank >= ties
    v, rank = locate(s.closed, rank - ties) if aspires else locate(s.opened, rank)
    wanted, color = s.own[v] + delta + CLOSED * aspires, -1
    while rank >= 0:
        color += 1
        rank -= s.gamma[v * s.walk.k + color] == wanted
    if aspires:
        withdraw(s.tabu, s.walk, v, color)
    return v, color, delta


@inline
def _recolor(s: Sparse, v: int, new: int, delta: int) -> None:
    graph, colors, k, old = s.graph, s.walk.colors, s.walk.k, s.walk.colors[v]
    step(s.walk, v, new, delta)
    s.gamma[v * k + new] |= CLOSED
    s.own[v] += delta
    s.count -= s.own[v] == 0
    _rate(s, v)
    near = graph.adjacent[graph.offsets[v] : graph.offsets[v + 1]]
    for u in near:  # a loop of its own, so that its cache misses overlap
        s.gamma[u * k + old] -= 1
        s.gamma[u * k + new] += 1
    for u in near:
        if (s.own[u] > 0) | (colors[u] == new):
            before = s.own[u]
            s.own[u] += (colors[u] == new) - (colors[u] == old)
            s.count += (before == 0) - (s.own[u] == 0)
            _rate(s, u)


@routine
def _rate(s: Sparse, v: int) -> None:
    """Enter a vertex's best moves in the trees."""
    own, row, k = s.own[v], v * s.walk.k, s.walk.k if s.own[v] else 0
    opened = closed = np.uint32(CLOSED)
    for color in range(k):  # flipping the flag turns the closed counts into the small ones
        opened = min(opened, np.uint32(s.gamma[row + color]))
        closed = min(closed, np.uint32(s.gamma[row + color] ^ CLOSED))
    ties = tabu_ties = 0
    for color in range(k):
        ties += s.gamma[row + color] == opened
        tabu_ties += s.gamma[row + color] == closed + CLOSED
    any_open, any_gain = int(opened) < CLOSED, int(closed) < own
    put(s.opened, v, int(opened) - own if any_open else NO_DELTA, ties * any_open)
    put(s.closed, v, int(closed) - own if any_gain else NO_DELTA, tabu_ties * any_gain)
