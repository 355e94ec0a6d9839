"""The tables of tabu search for any graph, in memory of the order of n x k + m.

`gamma[v, c]` counts v's neighbors of color c, plus CLOSED while c is tabu for v or its own. A move
changes the cost by that count less `own[v]`, and only vertices whose `own` is positive may move.
Two trees hold their best open moves, and their best tabu moves that would lower the cost. A move
thus touches the vertex's neighbors alone, however many others may move.
"""

import numpy as np

from gcbench.coloring.adjacency import Adjacency
from gcbench.coloring.vertex_set import VertexSet, insert, new_vertex_set, remove
from gcbench.moves.move_tree import (
    NO_DELTA,
    best_of,
    empty,
    list_leaves,
    locate,
    put,
)
from gcbench.moves.table import NONE, Table, note_all, pack
from gcbench.moves.tabu_list import END, TabuList, next_expired, pair
from gcbench.moves.walk import Walk, draw
from gcbench.native.arrays import Ints, RawInts, zeros
from gcbench.native.jit import inline, routine
from gcbench.native.priority_queue import Tree, new_tree
from gcbench.native.struct import Struct
from gcbench.native.vectors import equal, load, splat

CLOSED = 1 << 30


class Sparse(Struct):
    graph: Adjacency
    walk: Walk
    tabu: TabuList
    gamma: RawInts
    own: RawInts
    opened: Tree
    closed: Tree
    members: VertexSet  # the vertices that may move, once a rule has asked for them
    nodes: Ints  # scratch
    keeps_members: int = 0
    count: int = 0  # of those vertices


def new_sparse(graph: Adjacency, walk: Walk, tabu: TabuList) -> Sparse:
    return Sparse(
        graph=graph,
        walk=walk,
        tabu=tabu,
        gamma=zeros(graph.n * walk.k),
        own=zeros(graph.n),
        opened=new_tree(graph.n),
        closed=new_tree(graph.n),
        members=new_vertex_set(graph.n),
        nodes=zeros(graph.n * 8 // 7 + 64),
    )


@routine
def count_neighbors(s: Sparse) -> None:
    """Fill `gamma` for `walk.colors`, in which k stands for no color, and for the tabu list."""
    graph, colors, k = s.graph, s.walk.colors, s.walk.k
    for cell in range(graph.n * k):
        s.gamma[cell] = 0
    for v in range(graph.n):
        for u in graph.adjacent[graph.offsets[v] : graph.offsets[v + 1]]:
            if colors[u] < k:
                s.gamma[v * k + colors[u]] += 1
    for entry in s.tabu.due:
        while entry != END:
            v, color = pair(s.tabu, entry)
            s.gamma[v * k + color] += CLOSED
            entry = s.tabu.link[entry]
    empty(s.opened)
    empty(s.closed)
    s.count = s.members.count = s.keeps_members = 0


@inline
def reopen_expired(s: Sparse) -> None:
    chain = END
    while True:
        v, color, chain = next_expired(s.tabu, s.walk.colors, chain)
        if v < 0:
            return
        s.gamma[v * s.walk.k + color] -= CLOSED
        if s.own[v]:
            rate(s, v)


@inline
def choose(s: Sparse, gap: int) -> int:
    delta, ties, tabu_ties = _best(s, gap)
    if not ties + tabu_ties:
        return NONE
    rank = draw(s.walk, ties + tabu_ties)
    aspires = rank >= ties
    v, rank = locate(s.closed, rank - ties) if aspires else locate(s.opened, rank)
    wanted, color = s.own[v] + delta + CLOSED * aspires, -1
    while rank >= 0:
        color += 1
        rank -= s.gamma[v * s.walk.k + color] == wanted
    return pack(v, color)


@routine
def list_best(s: Sparse, t: Table, gap: int) -> int:
    (delta, ties, tabu_ties), count = _best(s, gap), 0
    for aspires in range(0 if ties else 1, 2 if tabu_ties else 1):
        for i in range(list_leaves(s.closed if aspires else s.opened, s.nodes)):
            v = s.nodes[np.uint64(i)]
            wanted = splat(np.int32, s.own[v] + delta + CLOSED * aspires)
            for at in range(0, s.walk.k, 16):
                palette = (1 << min(16, s.walk.k - at)) - 1
                tied = equal(load(s.gamma, v * s.walk.k + at), wanted) & palette
                count = note_all(t, count, v, at, tied)
    return count


@inline
def _best(s: Sparse, gap: int) -> tuple[int, int, int]:
    """The best delta of the allowed moves, its open moves, and its tabu ones."""
    (delta, ties), (tabu_delta, tabu_ties) = best_of(s.opened), best_of(s.closed)
    if tabu_delta > delta or tabu_delta + gap >= 0:
        return delta, ties, 0
    return tabu_delta, ties * (tabu_delta == delta), tabu_ties


@inline
def set_own(s: Sparse, v: int, own: int) -> None:
    s.count += (s.own[v] == 0) - (own == 0)
    if s.keeps_members and (own == 0) != (s.own[v] == 0):
        _toggle_member(s, v, own)
    s.own[v] = own
    rate(s, v)


@routine
def list_members(s: Sparse) -> None:
    s.keeps_members = True
    for v in range(s.graph.n):
        if s.own[v]:
            insert(s.members, v)


@routine
def _toggle_member(s: Sparse, v: int, own: int) -> None:
    if own:
        insert(s.members, v)
    else:
        remove(s.members, v)


@routine
def rate(s: Sparse, v: int) -> None:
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
