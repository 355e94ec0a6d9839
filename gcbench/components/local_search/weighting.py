"""Vertex weighting on legal partial colorings, after F. Fontan's coloringsolver.

A move takes a random uncolored vertex, and gives it the color whose holders among its neighbors
weigh least, ties at random. They lose their color, and each grows heavier by one.
"""

import numpy as np
from numpy.random import Generator

from gcbench.coloring.adjacency import Adjacency
from gcbench.coloring.vertex_set import VertexSet, insert, new_vertex_set, remove
from gcbench.moves.partial import show, uncolor_conflicts
from gcbench.moves.walk import (
    LocalSearch,
    Walk,
    draw,
    local_search,
    new_walk,
    step,
)
from gcbench.native.arrays import Ints, RawInts, RawLongs, zeros
from gcbench.native.jit import inline, kernel
from gcbench.native.struct import Struct
from gcbench.native.vectors import equal, least, load, minimum, splat, store
from gcbench.native.words import either, lowest_bit, nth_bit, popcount, without_lowest
from gcbench.plugins.decorators import resumable

HEAVY = 1 << 62  # the load of the lanes past the palette


class Weighting(Struct):
    graph: Adjacency
    walk: Walk
    shown: Walk
    weights: RawLongs
    loads: RawLongs  # for each color, and for none
    uncolored: VertexSet
    evicted: RawInts


@resumable("weighting")
def new_weighting(graph: Adjacency, k: int, rng: Generator, tenure: object = None) -> LocalSearch:
    """Vertex weighting on legal partial colorings. It takes no tenure."""
    state = Weighting(
        graph=graph,
        walk=new_walk(graph.n, k, rng),
        shown=new_walk(graph.n, k, rng),
        weights=zeros(graph.n, np.int64),
        loads=zeros(k + 16, np.int64),
        uncolored=new_vertex_set(graph.n),
        evicted=zeros(graph.n),
    )
    return local_search(state.shown, state, _start, _advance)


@kernel
def _start(s: Weighting) -> None:
    uncolor_conflicts(s.graph, s.shown, s.walk)
    s.uncolored.count = 0
    for v in range(s.graph.n):
        s.weights[v] = 1
        if s.walk.colors[v] == s.walk.k:
            insert(s.uncolored, v)


@kernel
def _advance(s: Weighting, moves: int) -> int:
    graph, walk, made = s.graph, s.walk, 0
    while made < moves and walk.conflicts:
        made += 1
        v = s.uncolored.items[draw(walk, s.uncolored.count)]
        near = graph.adjacent[graph.offsets[v] : graph.offsets[v + 1]]
        color = _lightest(s, near)
        count = _holders(s, v, near, color) if s.loads[color] else 0
        step(walk, v, color, count - 1)
        remove(s.uncolored, v)
        for i in range(count):
            walk.colors[s.evicted[i]] = walk.k
            s.weights[s.evicted[i]] += 1
            insert(s.uncolored, s.evicted[i])
    show(graph, walk, s.shown)
    return made


@inline
def _lightest(s: Weighting, near: Ints) -> int:
    k, colors = s.walk.k, s.walk.colors
    for at in range(0, k + 1, 8):
        store(s.loads, at, splat(np.int64, 0))
    for u in near:
        s.loads[colors[np.uint32(u)]] += s.weights[u]
    store(s.loads, k, splat(np.int64, HEAVY))
    lows, ties, found = splat(np.int64, HEAVY), 0, 0
    for at in range(0, k, 8):
        lows = minimum(lows, load(s.loads, at))
    lowest = splat(np.int64, least(lows))
    for at in range(0, k, 8):
        ties += popcount(equal(load(s.loads, at), lowest))
    rank = draw(s.walk, ties)
    for at in range(0, k, 8):
        tied = equal(load(s.loads, at), lowest)
        found = either(rank >= 0, at + nth_bit(tied, rank & 7), found)
        rank -= popcount(tied)
    return found


@inline
def _holders(s: Weighting, v: int, near: Ints, color: int) -> int:
    """List v's neighbors of a color: on a dense graph from the few vertices that have it."""
    graph, colors, count = s.graph, s.walk.colors, 0
    if not graph.words or graph.n > 16 * len(near):
        for u in near:
            s.evicted[count] = u
            count += colors[np.uint32(u)] == color
        return count
    for at in range(0, graph.n, 16):  # past n it reads padding, where v has no neighbors
        bits = graph.bits[v * graph.words + (at >> 6)] >> (at & 63)
        bits &= equal(load(colors, at), splat(np.int32, color))
        while bits:
            s.evicted[count] = at + lowest_bit(bits)
            count, bits = count + 1, without_lowest(bits)
    return count
