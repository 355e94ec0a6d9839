"""Makes moves on the tables of `byte_tables.py`, whose slots hold the conflicting vertices."""

import numpy as np

from gcbench.coloring.adjacency import Adjacency
from gcbench.moves.byte_tables import (
    CLOSED,
    GROUP,
    Dense,
    admit,
    all_lanes,
    answer,
    cell,
    choose,
    closing,
    count_neighbors,
    holders,
    layout_on_bytes,
    overflows,
    release,
    reopen_expired,
    toggle_closed,
    toggle_member,
    unit,
    words_with_holders,
)
from gcbench.moves.table import CHOOSE, NONE, SETTLE, START, Layout, Table, fall_back
from gcbench.moves.tabu_list import TabuList, is_listed
from gcbench.moves.walk import Walk
from gcbench.native.jit import inline, routine, subroutine
from gcbench.native.vectors import (
    Vector,
    load,
    load_like,
    minimum,
    splat_half,
    splat_like,
    store,
    unsigned_minimum,
    where,
)
from gcbench.native.words import (
    lowest_bit,
    opaque,
    without_lowest,
)


def byte_layout(graph: Adjacency, walk: Walk, tabu: TabuList) -> Layout:
    operate = _operate_32 if walk.k <= 32 else _operate_64 if walk.k <= 64 else _operate_any
    return layout_on_bytes(graph, walk, tabu, operate)


@routine
def _start(s: Dense) -> None:
    colors, ends = s.walk.colors, 0
    count_neighbors(s)
    for v in range(s.graph.n):
        s.own[v] = s.gamma[cell(s, colors[v], v)]
        s.gamma[cell(s, colors[v], v)] |= CLOSED
        if s.own[v]:
            ends += s.own[v]
            admit(s, v, s.width)
    s.walk.conflicts = ends // 2


# A constant width lets LLVM drop the loops over a row's vectors.
@subroutine
def _operate_32(s: Dense, t: Table, request: int, argument: int) -> int:
    return _operate(s, t, request, argument, 64, splat_half(np.int8, -1))


@subroutine
def _operate_64(s: Dense, t: Table, request: int, argument: int) -> int:
    return _operate(s, t, request, argument, 64, all_lanes(-1))


@subroutine
def _operate_any(s: Dense, t: Table, request: int, argument: int) -> int:
    return _operate(s, t, request, argument, s.width, all_lanes(-1))


@inline
def _operate(s: Dense, t: Table, request: int, argument: int, width: int, shut: Vector) -> int:
    """`shut` is all closed, and as wide as the part of a row's vector that has colors."""
    if request == START:
        _start(s)
        return fall_back(t, SETTLE, 0) if s.walk.overflow else 0
    if t.stale:
        if t.moved != NONE:
            _recolor(s, t.moved, t.left, width)
            if s.walk.overflow:
                return fall_back(t, request, argument)
        else:
            for at in range(0, width, 64):
                store(s.shift, at, all_lanes(0))
        reopen_expired(s, width)
        opened, closed = _refresh_rows(s, width, shut)
        store(s.extremes, 0, opened)
        store(s.extremes, 64, closed)
        t.conflicting, t.moved, t.stale = s.count, NONE, False
    else:
        opened, closed = load_like(s.extremes, 0, shut), load_like(s.extremes, 64, shut)
    if request == CHOOSE and argument >= 0:
        return choose(s, t, opened, closed, argument, width)
    return answer(s, t, request, argument, opened, closed)


@inline
def _refresh_rows(s: Dense, width: int, shut: Vector) -> tuple[Vector, Vector]:
    """Apply the last move to the rows. Returns each lane's least unsigned and signed byte."""
    opened = closed = shut
    for at in range(0, width, 64):
        slot, shift = 0, load_like(s.shift, at, shut)
        while slot < s.count:
            a, b = _refresh(s, shift, slot, at, width), _refresh(s, shift, slot + 1, at, width)
            c, d = _refresh(s, shift, slot + 2, at, width), _refresh(s, shift, slot + 3, at, width)
            opened = unsigned_minimum(
                opened, unsigned_minimum(unsigned_minimum(a, b), unsigned_minimum(c, d))
            )
            closed = minimum(closed, minimum(minimum(a, b), minimum(c, d)))
            slot = opaque(slot + GROUP)
    return opened, closed


@inline
def _refresh(s: Dense, shift: Vector, slot: int, at: int, width: int) -> Vector:
    row = load_like(s.rows, slot * width + at, shift)
    row += shift & splat_like(shift, s.near[s.vertex[slot]])
    store(s.rows, slot * width + at, row)
    return row


@inline
def _recolor(s: Dense, v: int, old: int, width: int) -> None:
    new = s.walk.colors[np.uint64(v)]
    if not is_listed(s.tabu, v, old):
        toggle_closed(s, v, old, width)
    for at in range(0, width, 64):
        store(s.shift, at, unit(s, new, at) - unit(s, old, at))
        row = s.slot[v] * width + at
        store(s.rows, row, load(s.rows, row) | closing(s, new, at))
    own = s.gamma[cell(s, new, v)] & CLOSED - 1
    if s.own[v]:
        _change_own(s, v, own - s.own[v], width)
    elif own:
        _put_in_conflict(s, v, new, own)
    _change_neighbors(s, v, old, -1, width)
    _change_neighbors(s, v, new, 1, width)
    seen, word, base = all_lanes(0), 0, 0
    while word < s.words:
        bits = s.graph.bits[v * s.graph.words + word]
        near = where(bits, all_lanes(-1), all_lanes(0))
        up = load(s.gamma, base + 64 * new) - near
        store(s.gamma, base + 64 * old, load(s.gamma, base + 64 * old) + near)
        store(s.gamma, base + 64 * new, up)
        store(s.near, 64 * word, near)
        seen, word, base = seen | up, opaque(word + 1), base + s.stride
    s.walk.overflow = overflows(seen)
    s.gamma[cell(s, new, v)] |= CLOSED
    toggle_member(s, v, old)
    toggle_member(s, v, new)


@routine
def _put_in_conflict(s: Dense, v: int, color: int, own: int) -> None:
    s.own[v] = own
    s.gamma[cell(s, color, v)] |= CLOSED
    admit(s, v, s.width)


@inline
def _change_neighbors(s: Dense, v: int, color: int, change: int, width: int) -> None:
    """The neighbors of this color have gained or lost a conflict."""
    for first in range(0, s.graph.words, 64):
        found = words_with_holders(s, v, color, first)
        while found:
            word, found = first + lowest_bit(found), without_lowest(found)
            bits = holders(s, v, color, word)
            while bits:
                u, bits = 64 * word + lowest_bit(bits), without_lowest(bits)
                if change > 0 and not s.own[u]:
                    s.own[u] = 1
                    admit(s, u, width)
                else:
                    _change_own(s, u, change, width)


@inline
def _change_own(s: Dense, v: int, change: int, width: int) -> None:
    s.own[v] += change
    slot = s.slot[v]
    if s.own[v]:
        for at in range(0, width, 64):
            row = load(s.rows, slot * width + at) - all_lanes(change)
            store(s.rows, slot * width + at, row | load(s.padding, at))
    else:
        release(s, v, width)
