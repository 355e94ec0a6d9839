"""Edge weighting on complete colorings.

A move draws a conflicting edge. Among the moves of its two ends that are not tabu, it makes the
best by weighted conflicts, even uphill, ties at random. Each edge that this puts in conflict grows
heavier by one, and the old color is tabu for 2 to 6 moves.

An edge has two places in the neighbor lists. Both hold its weight, and the lower one is its name.
"""

import numpy as np
from numpy.random import Generator

from gcbench.coloring.adjacency import Adjacency
from gcbench.coloring.vertex_set import VertexSet, insert, new_vertex_set, remove
from gcbench.moves.walk import (
    LocalSearch,
    Walk,
    draw,
    local_search,
    new_walk,
    pause,
    step,
)
from gcbench.native.arrays import RawInts, RawLongs, zeros
from gcbench.native.jit import inline, kernel, routine
from gcbench.native.struct import Struct
from gcbench.plugins.decorators import resumable

HEAVY = 2**30  # once so much weight has been added all start anew, so that no sum overflows


class EdgeWeighting(Struct):
    graph: Adjacency
    walk: Walk
    weights: RawInts
    twin: RawInts  # of each place, the edge's other one
    loads: RawInts  # for each color and vertex, the weight of its edges to that color
    until: RawLongs  # for each vertex and color, the move up to which it is tabu
    ties: RawInts  # scratch: moves, as k times the end plus the color
    met: RawInts  # scratch: places
    conflicting: VertexSet  # of edges
    now: int = 0
    added: int = 0


@resumable("edge_weighting")
def new_edge_weighting(
    graph: Adjacency, k: int, rng: Generator, tenure: object = None
) -> LocalSearch:
    """Edge weighting on complete colorings. It takes no tenure."""
    n, places = graph.n, len(graph.adjacent)
    state = EdgeWeighting(
        graph=graph,
        walk=new_walk(n, k, rng),
        weights=zeros(places),
        twin=zeros(places),
        loads=zeros(n * k),
        until=zeros(n * k, np.int64),
        ties=zeros(2 * k),
        met=zeros(n),
        conflicting=new_vertex_set(places),
    )
    return local_search(state.walk, state, _start, _advance)


@kernel
def _start(s: EdgeWeighting) -> None:
    graph = s.graph
    for v in range(graph.n):
        s.met[v] = graph.offsets[v]
    for v in range(graph.n):
        for place in range(graph.offsets[v], graph.offsets[v + 1]):
            s.twin[place] = s.met[graph.adjacent[place]]
            s.met[graph.adjacent[place]] += 1
    _reset_weights(s)
    s.now += 10  # past every tenure
    s.walk.best_conflicts = s.walk.conflicts = s.conflicting.count


@routine
def _reset_weights(s: EdgeWeighting) -> None:
    graph, colors = s.graph, s.walk.colors
    for at in range(graph.n * s.walk.k):
        s.loads[at] = 0
    s.conflicting.count = s.added = 0
    for v in range(graph.n):
        for place in range(graph.offsets[v], graph.offsets[v + 1]):
            u, s.weights[place] = graph.adjacent[place], 1
            s.loads[colors[v] * graph.n + u] += 1
            if v < u and colors[u] == colors[v]:
                insert(s.conflicting, place)


@kernel
def _advance(s: EdgeWeighting, moves: int) -> int:
    walk, made = s.walk, 0
    while made < moves and walk.conflicts:
        made, s.now = made + 1, s.now + 1
        edge = s.conflicting.items[draw(walk, s.conflicting.count)]
        ends = s.graph.adjacent[edge], s.graph.adjacent[s.twin[edge]]
        count = _list_best_moves(s, ends)
        if count:
            end, color = divmod(s.ties[draw(walk, count)], walk.k)
            _recolor(s, ends[end], color)
        if s.added > HEAVY:
            _reset_weights(s)
    pause(walk)
    return made


@inline
def _list_best_moves(s: EdgeWeighting, ends: tuple[int, int]) -> int:
    n, k, least, count = s.graph.n, s.walk.k, 2**40, 0
    for end in range(2):
        v = ends[end]
        old = s.walk.colors[v]
        for color in range(k):
            delta = s.loads[color * n + v] - s.loads[old * n + v]
            if delta <= least and color != old and s.until[v * k + color] < s.now:
                count, least = count * (delta == least), delta
                s.ties[count] = k * end + color
                count += 1
    return count


@inline
def _recolor(s: EdgeWeighting, v: int, new: int) -> None:
    graph, walk, colors, loads = s.graph, s.walk, s.walk.colors, s.loads
    n, old, count, before = graph.n, colors[v], 0, s.conflicting.count
    adjacent, weights, met = graph.adjacent, s.weights, s.met
    for place in range(graph.offsets[v], graph.offsets[v + 1]):
        u = np.uint32(adjacent[np.uint64(place)])
        weight, color = weights[place], colors[u]
        loads[old * n + u] -= weight
        loads[new * n + u] += weight
        met[count] = place
        count += (color == old) | (color == new)
    for i in range(count):
        place, twin, other = met[i], s.twin[met[i]], adjacent[met[i]]
        if colors[other] == old:
            remove(s.conflicting, min(place, twin))
            continue
        insert(s.conflicting, min(place, twin))
        weights[place] = weights[twin] = weights[place] + 1
        loads[new * n + other] += 1
        loads[new * n + v] += 1
        s.added += 1
    s.until[v * walk.k + old] = s.now + 2 + draw(walk, 5)
    step(walk, v, new, s.conflicting.count - before)
