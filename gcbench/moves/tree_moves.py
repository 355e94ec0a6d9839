"""Makes moves on the tables of `tree_tables.py`, for complete and for partial colorings.

`own` counts a vertex's neighbors of its color. In a partial coloring it is 1 for an uncolored
vertex, as coloring it lowers the cost by one.
"""

import numpy as np

from gcbench.coloring.adjacency import Adjacency
from gcbench.moves.table import (
    CHOOSE,
    CLOSE,
    LIST_BEST,
    LIST_MEMBERS,
    NONE,
    NTH_MEMBER,
    SETTLE,
    START,
    Layout,
    Table,
    layout_of,
    pass_on,
    unpack,
)
from gcbench.moves.tabu_list import TabuList, is_listed
from gcbench.moves.tree_tables import (
    CLOSED,
    Sparse,
    choose,
    count_neighbors,
    list_best,
    list_members,
    new_sparse,
    rate,
    reopen_expired,
    set_own,
)
from gcbench.moves.walk import Walk
from gcbench.native.jit import inline, routine, subroutine


def tree_layout(graph: Adjacency, walk: Walk, tabu: TabuList) -> Layout:
    s = new_sparse(graph, walk, tabu)
    cells = {"ints": s.gamma, "mask": CLOSED - 1, "stride": walk.k, "step": 1}
    return layout_of(s, _operate, members=s.members.items, keeps_members=False, width=4, **cells)


@subroutine
def _operate(s: Sparse, t: Table, request: int, argument: int) -> int:
    if request == START:
        _start(s, t.is_partial)
        return 0
    if t.stale:
        if t.moved != NONE and t.is_partial:
            _place(s, t)
        elif t.moved != NONE:
            _recolor(s, t.moved, t.left)
        reopen_expired(s)
        t.conflicting, t.moved, t.stale = s.count, NONE, False
    if request == CHOOSE and argument >= 0:
        return choose(s, argument)
    if request == LIST_BEST and argument >= 0:
        return list_best(s, t, argument)
    v, color = unpack(argument)
    if request == CLOSE:
        s.gamma[v * s.walk.k + color] |= CLOSED
        rate(s, v)
    elif request == NTH_MEMBER or request == LIST_MEMBERS:  # noqa: SIM109
        if not s.keeps_members:
            list_members(s)
        return s.members.items[argument]
    elif request != SETTLE:
        return pass_on(t, request, argument)
    return 0


@routine
def _start(s: Sparse, is_partial: bool) -> None:
    colors, k, ends = s.walk.colors, s.walk.k, 0
    count_neighbors(s)
    for v in range(s.graph.n):
        own = 1
        if colors[v] < k:
            own = s.gamma[v * k + colors[v]] & CLOSED - 1
            s.gamma[v * k + colors[v]] |= CLOSED
        s.own[v], ends = 0, ends + own
        if own:
            set_own(s, v, own)
    s.walk.conflicts = ends if is_partial else ends // 2


@inline
def _recolor(s: Sparse, v: int, old: int) -> None:
    graph, colors, k, new = s.graph, s.walk.colors, s.walk.k, s.walk.colors[v]
    _leave(s, v, old)
    s.gamma[v * k + new] |= CLOSED
    set_own(s, v, s.gamma[v * k + new] - CLOSED)
    near = graph.adjacent[graph.offsets[v] : graph.offsets[v + 1]]
    for u in near:  # a loop of its own, so that its cache misses overlap
        s.gamma[u * k + old] -= 1
        s.gamma[u * k + new] += 1
    for neighbor in near:
        u = np.uint32(neighbor)
        if (s.own[u] > 0) | (colors[u] == new):
            set_own(s, neighbor, s.own[u] + (colors[u] == new) - (colors[u] == old))


@inline
def _leave(s: Sparse, v: int, color: int) -> None:
    if not is_listed(s.tabu, v, color):
        s.gamma[v * s.walk.k + color] -= CLOSED


@routine
def _place(s: Sparse, t: Table) -> None:
    """In a partial coloring, where the neighbors of that color have lost it."""
    v, old, walk = t.moved, t.left, s.walk
    color = walk.colors[v]
    if old < walk.k:
        _leave(s, v, old)
        _count(s, v, old, -1)
    s.gamma[v * walk.k + color] |= CLOSED
    set_own(s, v, 0)
    _count(s, v, color, 1)
    for i in range(t.clashes):
        u = t.clashing[i]
        _leave(s, u, color)
        set_own(s, u, 1)
        _count(s, u, color, -1)


@routine
def _count(s: Sparse, v: int, color: int, change: int) -> None:
    for u in s.graph.adjacent[s.graph.offsets[v] : s.graph.offsets[v + 1]]:
        s.gamma[u * s.walk.k + color] += change
        if s.own[u]:
            rate(s, u)
