"""A partial coloring with weights on its vertices. It keeps no counts, so its memory is small."""

import numpy as np

from gcbench.coloring.adjacency import Adjacency
from gcbench.coloring.vertex_set import VertexSet, insert, new_vertex_set, remove
from gcbench.moves.any_table import find_clashes
from gcbench.moves.table import (
    BEST_OF,
    CLASHES,
    LOAD,
    MOVE,
    NONE,
    SETTLE,
    START,
    Layout,
    Table,
    layout_of,
    pack,
    pass_on,
    unpack,
)
from gcbench.moves.tabu_list import TabuList
from gcbench.moves.walk import Walk, draw_tie, step
from gcbench.native.arrays import RawLongs, zeros
from gcbench.native.jit import inline, subroutine
from gcbench.native.struct import Struct
from gcbench.native.vectors import least, load, minimum, splat, store

HEAVY = 1 << 62  # the load of the lanes past the palette


class VertexWeights(Struct):
    loads: RawLongs  # for each color, the weight of its holders among one vertex's neighbors
    uncolored: VertexSet


def vertex_weights_layout(graph: Adjacency, walk: Walk, _: TabuList) -> Layout:
    s = VertexWeights(loads=zeros(walk.k + 16, np.int64), uncolored=new_vertex_set(graph.n))
    return layout_of(s, _operate, members=s.uncolored.items)


@subroutine
def _operate(s: VertexWeights, t: Table, request: int, argument: int) -> int:
    (v, other), t.stale = unpack(argument), False
    is_plain = request == BEST_OF and v == other and not t.has_forbidden
    if request == LOAD or (is_plain and t.walk.colors[np.uint64(v)] == t.walk.k):
        if t.loaded != v:
            _add_up(s, t, v)
        if request == LOAD:
            return s.loads[other]
        color = _lightest(s, t.walk)
        t.clashes, t.clashes_of = 0, pack(v, color)
        if s.loads[color]:  # the rule will ask for them
            find_clashes(t, t.clashes_of)
        return t.clashes_of
    if request == MOVE:
        if t.clashes_of != argument:
            pass_on(t, CLASHES, argument)
        _place(s, t, v, other)
    elif request == START:
        _start(s, t)
    elif request != SETTLE:
        return pass_on(t, request, argument)
    return 0


@inline
def _start(s: VertexWeights, t: Table) -> None:
    s.uncolored.count = 0
    for v in range(t.graph.n):
        t.weights[v] = 1
        if t.walk.colors[v] == t.walk.k:
            insert(s.uncolored, v)
    t.loaded, t.conflicting = NONE, s.uncolored.count


@inline
def _place(s: VertexWeights, t: Table, v: int, color: int) -> None:
    walk, was_uncolored = t.walk, t.walk.colors[np.uint64(v)] == t.walk.k
    step(walk, v, color, t.clashes - was_uncolored)
    if was_uncolored:
        remove(s.uncolored, v)
    for i in range(t.clashes):
        u = t.clashing[np.uint64(i)]
        walk.colors[np.uint64(u)] = walk.k
        insert(s.uncolored, u)
    t.loaded, t.conflicting = NONE, s.uncolored.count


@inline
def _add_up(s: VertexWeights, t: Table, v: int) -> None:
    graph, k, colors, weights = t.graph, t.walk.k, t.walk.colors, t.weights
    for at in range(0, k + 1, 8):
        store(s.loads, at, splat(np.int64, 0))
    for u in graph.adjacent[graph.offsets[v] : graph.offsets[v + 1]]:
        s.loads[colors[np.uint32(u)]] += weights[np.uint32(u)]
    store(s.loads, k, splat(np.int64, HEAVY))
    t.loaded = v


@inline
def _lightest(s: VertexWeights, walk: Walk) -> int:
    lows = splat(np.int64, HEAVY)
    for at in range(0, walk.k, 8):
        lows = minimum(lows, load(s.loads, at))
    return draw_tie(walk, s.loads, walk.k, least(lows))
