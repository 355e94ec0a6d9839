"""PartialCol (Blöchliger and Zufferey 2008): tabu search on legal partial colorings.

A move colors an uncolored vertex and uncolors its neighbors of that color, which may not return
to it for the tenure. It uses TabuCol's tables: an uncolored vertex has `own` = 1, as coloring it
lowers the cost by one.
"""

from numpy.random import Generator

from gcbench.coloring.adjacency import Adjacency
from gcbench.moves.byte_tables import (
    BIAS,
    CLOSED,
    Dense,
    admit,
    all_lanes,
    cell,
    count_vertex,
    new_dense,
    overflows,
    release,
    toggle_member,
)
from gcbench.moves.byte_tables import choose as choose_dense
from gcbench.moves.byte_tables import count_neighbors as count_dense
from gcbench.moves.byte_tables import next_move as next_dense
from gcbench.moves.partial import show, uncolor_conflicts
from gcbench.moves.tabu_list import Tenure, clear, forbid, new_tabu_list, tenure
from gcbench.moves.tree_tables import CLOSED as CLOSED_COUNT
from gcbench.moves.tree_tables import Sparse, new_sparse, rate
from gcbench.moves.tree_tables import choose as choose_sparse
from gcbench.moves.tree_tables import count_neighbors as count_sparse
from gcbench.moves.tree_tables import next_move as next_sparse
from gcbench.moves.walk import LocalSearch, Walk, local_search, new_walk, step
from gcbench.native.arrays import Ints, zeros
from gcbench.native.jit import inline, kernel, routine
from gcbench.native.struct import Struct
from gcbench.native.vectors import load, minimum, store, unsigned_minimum, where
from gcbench.native.words import lowest_bit, opaque, without_lowest
from gcbench.plugins.decorators import resumable


class PartialCol(Struct):
    dense: Dense
    sparse: Sparse  # the pages of tables that are never touched take no memory
    shown: Walk
    evicted: Ints
    is_dense: int = 0
    changed: int = 0  # the color whose counts the dense rows have yet to take over


@resumable("partialcol")
def new_partialcol(
    graph: Adjacency, k: int, rng: Generator, tenure: Tenure = "dynamic"
) -> LocalSearch:
    """Tabu search on legal partial colorings."""
    walk = new_walk(graph.n, k, rng)
    tabu = new_tabu_list(graph.n, walk, tenure)
    state = PartialCol(
        dense=new_dense(graph, walk, tabu),
        sparse=new_sparse(graph, walk, tabu),
        shown=new_walk(graph.n, k, rng),
        evicted=zeros(graph.n),
    )
    return local_search(state.shown, state, _start, _advance_64 if k <= 64 else _advance_any)


@kernel
def _start(s: PartialCol) -> None:
    dense, sparse = s.dense, s.sparse
    clear(sparse.tabu)
    uncolor_conflicts(sparse.graph, s.shown, sparse.walk)
    if dense.graph.words:
        count_dense(dense)
        for v in range(dense.graph.n):
            dense.own[v] = 1
            if dense.walk.colors[v] == dense.walk.k:
                admit(dense, v, dense.width)
    s.is_dense = dense.graph.words and not dense.walk.overflow
    if not s.is_dense:
        _start_sparse(sparse)


# A constant width lets LLVM drop the loops over a row's vectors.
@kernel
def _advance_64(s: PartialCol, moves: int) -> int:
    return _advance(s, moves, 64)


@kernel
def _advance_any(s: PartialCol, moves: int) -> int:
    return _advance(s, moves, s.dense.width)


@inline
def _advance(s: PartialCol, moves: int, width: int) -> int:
    dense, sparse, made = s.dense, s.sparse, 0
    if s.is_dense:
        made = _advance_dense(s, moves, width)
        if dense.walk.overflow:
            s.is_dense = False
            _start_sparse(sparse)
    if not s.is_dense:
        made += _advance_sparse(sparse, s.evicted, moves - made)
    show(sparse.graph, sparse.walk, s.shown)
    return made


@inline
def _advance_dense(state: PartialCol, moves: int, width: int) -> int:
    s, made = state.dense, 0
    while made < moves and s.walk.conflicts and not s.walk.overflow:
        made += 1
        next_dense(s, width)
        opened = closed = all_lanes(-1)
        for at in range(0, width, 64):
            slot, lane = 0, int(state.changed & -64 == at) << (state.changed & 63)
            while slot < s.count:
                fresh = all_lanes(s.gamma[cell(s, state.changed, s.vertex[slot])] + BIAS - 1)
                row = where(lane, fresh, load(s.rows, slot * width + at))
                store(s.rows, slot * width + at, row)
                opened, closed = unsigned_minimum(opened, row), minimum(closed, row)
                slot = opaque(slot + 1)
        v, color, delta = choose_dense(s, opened, closed, width)
        if v >= 0:
            _place_dense(s, v, color, delta, width)
            state.changed = color
    return made


@inline
def _place_dense(s: Dense, v: int, color: int, delta: int, width: int) -> None:
    moves = tenure(s.tabu, s.walk, s.count, s.walk.conflicts)
    step(s.walk, v, color, delta)
    release(s, v, width)
    s.walk.overflow = overflows(count_vertex(s, v, color, 1))
    s.gamma[cell(s, color, v)] &= CLOSED - 1
    found = 0
    for word in range(min(s.words, 64)):  # finds the few words that hold one, without a jump
        found |= int(_clashes(s, v, color, word) != 0) << word
    while found:
        word, found = lowest_bit(found), without_lowest(found)
        _evict(s, v, color, word, moves, width)
    for word in range(64, s.words):
        _evict(s, v, color, word, moves, width)
    toggle_member(s, v, color)


@inline
def _clashes(s: Dense, v: int, color: int, word: int) -> int:
    return s.graph.bits[v * s.graph.words + word] & s.members[color * s.graph.words + word]


@inline
def _evict(s: Dense, v: int, color: int, word: int, moves: int, width: int) -> None:
    bits = _clashes(s, v, color, word)
    while bits:
        u, bits = 64 * word + lowest_bit(bits), without_lowest(bits)
        s.walk.colors[u] = s.walk.k
        admit(s, u, width)
        count_vertex(s, u, color, -1)
        s.gamma[cell(s, color, u)] |= CLOSED
        toggle_member(s, u, color)
        forbid(s.tabu, u, color, moves)


@routine
def _start_sparse(s: Sparse) -> None:
    count_sparse(s)
    for v in range(s.graph.n):
        s.own[v] = s.walk.colors[v] == s.walk.k
        if s.own[v]:
            rate(s, v)


@routine
def _advance_sparse(s: Sparse, evicted: Ints, moves: int) -> int:
    graph, walk, made = s.graph, s.walk, 0
    while made < moves and walk.conflicts:
        made += 1
        next_sparse(s)
        v, color, delta = choose_sparse(s)
        if v < 0:
            continue
        tabu_moves, count = tenure(s.tabu, walk, walk.conflicts, walk.conflicts), 0
        step(walk, v, color, delta)
        s.gamma[v * walk.k + color] &= CLOSED_COUNT - 1
        for u in graph.adjacent[graph.offsets[v] : graph.offsets[v + 1]]:
            evicted[count] = u
            count += walk.colors[u] == color
        _count_sparse(s, v, color, 1)
        for u in evicted[:count]:
            walk.colors[u] = walk.k
            s.gamma[u * walk.k + color] += CLOSED_COUNT
            forbid(s.tabu, u, color, tabu_moves)
            _count_sparse(s, u, color, -1)
    return made


@routine
def _count_sparse(s: Sparse, v: int, color: int, change: int) -> None:
    s.own[v] = change < 0
    rate(s, v)
    for u in s.graph.adjacent[s.graph.offsets[v] : s.graph.offsets[v + 1]]:
        s.gamma[u * s.walk.k + color] += change
        if s.own[u]:
            rate(s, u)
