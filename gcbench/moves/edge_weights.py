"""A complete coloring with weights on its edges.

An edge has two places in the neighbor lists. Both hold its weight, and the lower one is its name.
"""

import numpy as np

from gcbench.coloring.adjacency import Adjacency
from gcbench.coloring.vertex_set import VertexSet, insert, new_vertex_set, remove
from gcbench.moves.table import (
    BEST_OF,
    CLASHES,
    MOVE,
    NONE,
    RANDOM_EDGE,
    SETTLE,
    START,
    WEIGH,
    Layout,
    Table,
    is_free,
    layout_of,
    pack,
    pass_on,
    unpack,
)
from gcbench.moves.tabu_list import TabuList
from gcbench.moves.walk import Walk, draw, draw_tie, step
from gcbench.native.arrays import RawInts, RawLongs, zeros
from gcbench.native.jit import inline, routine, subroutine
from gcbench.native.struct import Struct
from gcbench.native.vectors import equal, load, splat, store
from gcbench.native.words import either, lowest_bit, popcount, without_lowest

HEAVY = 2**30  # once so much weight has been added all start anew, so that no sum overflows
SHUT = 2**40  # the delta of a move that is not allowed


class EdgeWeights(Struct):
    graph: Adjacency
    walk: Walk
    weights: RawInts
    twin: RawInts  # of each place, the edge's other one
    loads: RawInts  # for each color and vertex, the weight of its edges to that color
    deltas: RawLongs  # scratch: of the moves of two vertices
    met: RawInts  # the places of the edges that the last move has put in conflict
    conflicts: VertexSet  # of edges
    conflicting: VertexSet  # of vertices, made only when a rule needs it
    recent: int = 0  # the one of `met` that is likely to be weighed next
    added: int = 0


def edge_weights_layout(graph: Adjacency, walk: Walk, _: TabuList) -> Layout:
    n, places = graph.n, len(graph.adjacent)
    s = EdgeWeights(
        graph=graph,
        walk=walk,
        weights=zeros(places),
        twin=zeros(places),
        loads=zeros(n * walk.k),
        deltas=zeros(2 * walk.k + 8, np.int64),
        met=zeros(n + 1),
        conflicts=new_vertex_set(places),
        conflicting=new_vertex_set(n),
    )
    cells = {"ints": s.loads, "mask": -1, "stride": 1, "step": n}
    return layout_of(s, _operate, members=s.conflicting.items, width=4, **cells)


@subroutine
def _operate(s: EdgeWeights, t: Table, request: int, argument: int) -> int:
    v, other = unpack(argument)
    if request == RANDOM_EDGE:
        edge = s.conflicts.items[draw(s.walk, s.conflicts.count)]
        return pack(s.graph.adjacent[edge], s.graph.adjacent[s.twin[edge]])
    if request == BEST_OF:
        return _best_of(s, t, v, other)
    if request == WEIGH:
        return _weigh(s, v, other, t.amount)
    if request == MOVE:
        _recolor(s, t, v, other)
        t.stale = True
        return 0
    if request == START:
        _start(s)
    elif t.stale and request != CLASHES:
        _list_conflicting(s)
        t.conflicting, t.stale = s.conflicting.count, False
    return 0 if request == START or request == SETTLE else pass_on(t, request, argument)  # noqa: SIM109


@routine
def _start(s: EdgeWeights) -> None:
    graph = s.graph
    for v in range(graph.n):
        s.met[v] = graph.offsets[v]
    for v in range(graph.n):
        for place in range(graph.offsets[v], graph.offsets[v + 1]):
            s.twin[place] = s.met[graph.adjacent[place]]
            s.met[graph.adjacent[place]] += 1
    _reset_weights(s)
    s.walk.conflicts = s.conflicts.count


@routine
def _list_conflicting(s: EdgeWeights) -> None:
    listed = s.conflicting
    listed.count = 0
    for i in range(2 * s.conflicts.count):
        edge = s.conflicts.items[i >> 1]
        v = s.graph.adjacent[s.twin[edge] if i & 1 else edge]
        if listed.place[v] >= listed.count or listed.items[listed.place[v]] != v:
            insert(listed, v)


@routine
def _reset_weights(s: EdgeWeights) -> None:
    graph, colors = s.graph, s.walk.colors
    for at in range(graph.n * s.walk.k):
        s.loads[at] = 0
    s.conflicts.count = s.added = 0
    for v in range(graph.n):
        for place in range(graph.offsets[v], graph.offsets[v + 1]):
            u, s.weights[place] = graph.adjacent[place], 1
            s.loads[colors[v] * graph.n + u] += 1
            if v < u and colors[u] == colors[v]:
                insert(s.conflicts, place)


@inline
def _best_of(s: EdgeWeights, t: Table, first: int, second: int) -> int:
    """No jump depends on a delta, as it would be mispredicted."""
    n, k, least = s.graph.n, s.walk.k, SHUT - 1
    for end in range(1 + (first != second)):
        v = second if end else first
        old = s.walk.colors[np.uint64(v)]
        own, at = s.loads[old * n + v], v
        for color in range(k):
            is_open = (color != old) & is_free(t, v, color)
            s.deltas[end * k + color] = delta = either(is_open, s.loads[at] - own, SHUT)
            least, at = min(least, delta), at + n
    end = k * (1 + (first != second))
    store(s.deltas, end, splat(np.int64, SHUT))
    found = draw_tie(s.walk, s.deltas, end, least)
    if found < 0:
        return NONE
    return either(found < k, pack(first, found), pack(second, found - k))


@inline
def _shift_loads(s: EdgeWeights, v: int, new: int) -> int:
    """Also lists in `met` the places of v's neighbors of either color, and returns their number."""
    graph, colors, loads, weights = s.graph, s.walk.colors, s.loads, s.weights
    first, end, old, count = graph.offsets[v], graph.offsets[v + 1], colors[np.uint64(v)], 0
    fewer, more = old * graph.n, new * graph.n
    if not graph.words or graph.n > 6 * (end - first):
        for place in range(first, end):
            u = np.uint32(graph.adjacent[np.uint64(place)])
            weight, color = weights[place], colors[u]
            loads[fewer + u] -= weight
            loads[more + u] += weight
            s.met[count] = place
            count += (color == old) | (color == new)
        return count
    for place in range(first, end):
        u, weight = np.uint32(graph.adjacent[np.uint64(place)]), weights[place]
        loads[fewer + u] -= weight
        loads[more + u] += weight
    for word in range((graph.n + 63) >> 6):  # on a dense graph, vectors find them sooner
        near, found = graph.bits[v * graph.words + word], 0
        for at in range(64 * word, min(graph.n, 64 * word + 64), 16):
            held = load(colors, at)
            found |= (equal(held, splat(np.int32, old)) | equal(held, splat(np.int32, new))) << (
                at & 63
            )
        found &= near
        while found:
            s.met[count] = first + popcount(near & ~(-1 << lowest_bit(found)))
            count, found = count + 1, without_lowest(found)
        first += popcount(near)
    return count


@inline
def _recolor(s: EdgeWeights, t: Table, v: int, new: int) -> None:
    colors, adjacent, met, before = s.walk.colors, s.graph.adjacent, s.met, s.conflicts.count
    count, old = _shift_loads(s, v, new), colors[np.uint64(v)]
    clashes = s.recent = 0
    for i in range(count):
        place, other = met[i], adjacent[np.uint64(met[i])]
        if colors[np.uint32(other)] == old:
            remove(s.conflicts, min(place, s.twin[place]))
        else:
            insert(s.conflicts, min(place, s.twin[place]))
            met[clashes], t.clashing[np.uint64(clashes)], clashes = place, other, clashes + 1
    t.clashes, t.clashes_of = clashes, pack(v, new)
    step(s.walk, v, new, s.conflicts.count - before)


@inline
def _weigh(s: EdgeWeights, v: int, u: int, amount: int) -> int:
    graph, colors, place = s.graph, s.walk.colors, s.met[s.recent]
    if graph.offsets[v] <= place < graph.offsets[v + 1] and graph.adjacent[place] == u:
        s.recent += amount != 0
    else:
        place = _place_of(graph, v, u)
    weight = s.weights[place] + amount
    if not weight >= 1 or amount > HEAVY // 2:
        raise ValueError("a weight must stay at 1 or more, and grow by at most 2**29 at a time")
    s.weights[place] = s.weights[s.twin[place]] = weight
    s.loads[colors[v] * graph.n + u] += amount
    s.loads[colors[u] * graph.n + v] += amount
    s.added += amount
    if s.added > HEAVY:
        _reset_weights(s)
    return weight


@routine
def _place_of(graph: Adjacency, v: int, u: int) -> int:
    low, high = graph.offsets[v], graph.offsets[v + 1]
    while low < high:
        middle = (low + high) >> 1
        low, high = (middle + 1, high) if graph.adjacent[middle] < u else (low, middle)
    if low == graph.offsets[v + 1] or graph.adjacent[low] != u:
        raise ValueError("these two vertices have no edge, and so no weight")
    return low
