"""Makes moves of a partial coloring on the tables of `byte_tables.py`.

The vertices with slots are the uncolored ones. Each has `own` = 1, as coloring it lowers the cost
by one.
"""

import numpy as np

from gcbench.coloring.adjacency import Adjacency
from gcbench.moves.byte_tables import (
    BIAS,
    CLOSED,
    Dense,
    admit,
    all_lanes,
    answer,
    cell,
    choose,
    count_neighbors,
    count_vertex,
    holders,
    layout_on_bytes,
    overflows,
    release,
    reopen_expired,
    toggle_member,
    words_with_holders,
)
from gcbench.moves.table import (
    CHOOSE,
    NONE,
    SETTLE,
    START,
    Layout,
    Table,
    fall_back,
    unpack,
)
from gcbench.moves.tabu_list import TabuList, is_listed
from gcbench.moves.walk import Walk
from gcbench.native.jit import inline, routine, subroutine
from gcbench.native.vectors import (
    Vector,
    load,
    minimum,
    store,
    unsigned_minimum,
    where,
)
from gcbench.native.words import lowest_bit, opaque, without_lowest


def partial_byte_layout(graph: Adjacency, walk: Walk, tabu: TabuList) -> Layout:
    return layout_on_bytes(graph, walk, tabu, _operate_64 if walk.k <= 64 else _operate_any)


# A constant width lets LLVM drop the loops over a row's vectors.
@subroutine
def _operate_64(s: Dense, t: Table, request: int, argument: int) -> int:
    return _operate(s, t, request, argument, 64)


@subroutine
def _operate_any(s: Dense, t: Table, request: int, argument: int) -> int:
    return _operate(s, t, request, argument, s.width)


@inline
def _operate(s: Dense, t: Table, request: int, argument: int, width: int) -> int:
    if request == START:
        _start(s)
        return fall_back(t, SETTLE, 0) if s.walk.overflow else 0
    if t.stale:
        if t.moved != NONE:
            _place(s, t, width)
            if s.walk.overflow:
                return fall_back(t, request, argument)
        reopen_expired(s, width)
        opened, closed = _refresh_rows(s, s.changed, width)
        store(s.extremes, 0, opened)
        store(s.extremes, 64, closed)
        t.conflicting, t.moved, t.stale = s.count, NONE, False
    else:
        opened, closed = load(s.extremes, 0), load(s.extremes, 64)
    if request == CHOOSE and argument >= 0:
        chosen = choose(s, t, opened, closed, argument, width)
        if chosen != NONE:  # the rule will ask for them
            _find_clashes(s, t, chosen)
        return chosen
    return answer(s, t, request, argument, opened, closed)


@routine
def _start(s: Dense) -> None:
    count_neighbors(s)
    for v in range(s.graph.n):
        s.own[v] = 1
        if s.walk.colors[v] == s.walk.k:
            admit(s, v, s.width)
        else:
            s.gamma[cell(s, s.walk.colors[v], v)] |= CLOSED


@inline
def _refresh_rows(s: Dense, color: int, width: int) -> tuple[Vector, Vector]:
    """Take over one color's counts. Returns each lane's least unsigned and signed byte."""
    opened = closed = all_lanes(-1)
    for at in range(0, width, 64):
        slot, lane = 0, int(color & -64 == at) << (color & 63)
        while slot < s.count:
            fresh = all_lanes(s.gamma[cell(s, color, s.vertex[slot])] + BIAS - 1)
            row = where(lane, fresh, load(s.rows, slot * width + at))
            store(s.rows, slot * width + at, row)
            opened, closed = unsigned_minimum(opened, row), minimum(closed, row)
            slot = opaque(slot + 1)
    return opened, closed


@inline
def _find_clashes(s: Dense, t: Table, move: int) -> None:
    (v, color), count = unpack(move), 0
    for first in range(0, s.graph.words, 64):
        found = words_with_holders(s, v, color, first)
        while found:
            word, found = first + lowest_bit(found), without_lowest(found)
            bits = holders(s, v, color, word)
            while bits:
                t.clashing[np.uint64(count)] = 64 * word + lowest_bit(bits)
                count, bits = count + 1, without_lowest(bits)
    t.clashes, t.clashes_of = count, move


@inline
def _place(s: Dense, t: Table, width: int) -> None:
    v, old, walk = t.moved, t.left, s.walk
    color = walk.colors[np.uint64(v)]
    if old == walk.k:
        release(s, v, width)
    else:
        _leave_at_once(s, v, old)
    walk.overflow = overflows(count_vertex(s, v, color, 1))
    s.gamma[cell(s, color, v)] |= CLOSED
    toggle_member(s, v, color)
    for i in range(t.clashes):
        u = t.clashing[np.uint64(i)]
        admit(s, u, width)
        _leave(s, u, color)
    s.changed = color


@inline
def _leave(s: Dense, v: int, color: int) -> None:
    count_vertex(s, v, color, -1)
    toggle_member(s, v, color)
    if not is_listed(s.tabu, v, color):
        s.gamma[cell(s, color, v)] ^= CLOSED


@routine
def _leave_at_once(s: Dense, v: int, color: int) -> None:
    _leave(s, v, color)
    _refresh_rows(s, color, s.width)
