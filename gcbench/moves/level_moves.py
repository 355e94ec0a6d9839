"""Chooses and makes moves on the tables of `level_tables.py`."""

import numpy as np

from gcbench.coloring.adjacency import Adjacency
from gcbench.moves.level_tables import (
    BIAS,
    BLOCK,
    CLOSED,
    COLOR,
    DELTA,
    FULL,
    OWN,
    ROWS,
    SUMS,
    TIES,
    Levels,
    apply_move,
    byte,
    cell,
    each,
    fill_tables,
    new_levels,
    rate_by_all_colors,
    toggle_closed,
)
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
    fall_back,
    layout_of,
    note_all,
    pack,
    pass_on,
    unpack,
)
from gcbench.moves.tabu_list import END, TabuList, is_listed, next_expired
from gcbench.moves.walk import Walk, draw
from gcbench.native.arrays import zeros
from gcbench.native.jit import inline, routine, subroutine
from gcbench.native.vectors import (
    Vector,
    equal,
    less,
    load_column,
    load_half,
    matches,
    running_total,
    saturating_sum,
    splat,
    store,
    unequal,
    unsigned_least,
    unsigned_minimum,
)
from gcbench.native.words import either, lowest_bit, nth_bit, opaque, popcount, without_lowest


def level_layout(graph: Adjacency, walk: Walk, tabu: TabuList) -> Layout:
    s = new_levels(graph, walk, tabu)
    cells = {"bytes": s.gamma, "mask": CLOSED - 1, "shift": 5, "stride": s.stride, "step": BLOCK}
    return layout_of(s, _operate, members=zeros(graph.n + 2), keeps_members=False, width=1, **cells)


@subroutine
def _operate(s: Levels, t: Table, request: int, argument: int) -> int:
    if request == START:
        fill_tables(s)
        return fall_back(t, SETTLE, 0) if s.walk.overflow else 0
    if t.stale or (s.is_rated_anew and request <= LIST_BEST):
        v = old = new = 0
        if t.moved != NONE:
            if s.walk.overflow:  # a count of 64 can still be read, but not raised
                return fall_back(t, request, argument)
            v, old, new, t.moved = t.moved, t.left, s.walk.colors[np.uint64(t.moved)], NONE
            _recolor(s, v, old, new)
        _reopen_expired(s)
        least, most, t.conflicting = apply_move(s, v, old, new)
        store(s.extremes, 0, least)
        store(s.extremes, BLOCK, most)
        t.stale = s.is_rated_anew = False
    else:
        least, most = load_half(s.extremes, 0), load_half(s.extremes, BLOCK)
    if request > LIST_BEST or argument < 0:
        return _other(s, t, request, argument)
    best, visible = unsigned_least(least), FULL
    if less(each(min(argument, 127)), most) and _aspires(s, argument):
        visible = CLOSED - 1  # tabu moves count as open
    return _choose(s, t, best, visible) if request == CHOOSE else _list_best(s, t, best, visible)


@routine
def _other(s: Levels, t: Table, request: int, argument: int) -> int:
    if request == CLOSE:
        v, color = unpack(argument)
        toggle_closed(s, v, color)
        _list(s, v, color)
        t.stale = True
    elif request == NTH_MEMBER or request == LIST_MEMBERS:  # noqa: SIM109
        members, count = t.layouts[0].members, 0
        for block in range(s.blocks):
            bits = unequal(load_half(s.vertices, block * ROWS + OWN), each(0))
            if request == NTH_MEMBER:
                count = either(argument >= 0, BLOCK * block + nth_bit(bits, argument & 31), count)
                argument -= popcount(bits)
                continue
            while bits:
                members[count] = BLOCK * block + lowest_bit(bits)
                count, bits = count + 1, without_lowest(bits)
        return count
    elif request != SETTLE:
        return pass_on(t, request, argument)
    return 0


@inline
def _recolor(s: Levels, v: int, old: int, new: int) -> None:
    """The vertex's own part of a move. Its neighbors hear of it in `apply_move`."""
    if is_listed(s.tabu, v, old):
        _list(s, v, old)
    else:
        toggle_closed(s, v, old)
    count = s.gamma[cell(s, new, v)]
    if count < 0:
        _unlist(s, v, new)
    else:
        toggle_closed(s, v, new)
    s.vertices[byte(v) + COLOR], s.vertices[byte(v) + OWN] = new, count & CLOSED - 1


@inline
def _choose(s: Levels, t: Table, best: int, visible: int) -> int:
    v, rank = _draw_vertex(s, best) if visible == FULL and best < FULL else (-1, 0)
    if v < 0:
        best, s.is_rated_anew = unsigned_least(rate_by_all_colors(s, visible)), True
        if best == FULL:
            return NONE
        v, rank = _draw_among_many(s, best)
    wanted = splat(np.int8, s.vertices[byte(v) + OWN] + best - BIAS)
    color = at = 0
    while at < s.walk.k:  # runs to the end, as a jump out would be mispredicted
        tied = _tied(s, v, at, wanted, visible)
        color = either(rank >= 0, at + nth_bit(tied, rank & 63), color)
        rank, at = rank - popcount(tied), opaque(at + 64)
    t.chosen, t.change = pack(v, color), best - BIAS
    return t.chosen


@routine
def _list_best(s: Levels, t: Table, best: int, visible: int) -> int:
    members, count, is_bound = t.layouts[0].members, 0, visible != FULL
    for block in range(s.blocks):
        tied = equal(load_half(s.vertices, block * ROWS + DELTA), each(best))
        is_bound |= tied & equal(load_half(s.vertices, block * ROWS + TIES), each(FULL)) != 0
    if is_bound:
        best, s.is_rated_anew = unsigned_least(rate_by_all_colors(s, visible)), True
    for block in range(s.blocks * (best < FULL)):
        tied = equal(load_half(s.vertices, block * ROWS + DELTA), each(best))
        members[count], members[count + 1] = (
            BLOCK * block + lowest_bit(tied),
            BLOCK * block + lowest_bit(without_lowest(tied)),
        )
        count, tied = count + min(popcount(tied), 2), without_lowest(without_lowest(tied))
        while tied:  # seldom, so that this jump is predicted
            members[count], count, tied = (
                BLOCK * block + lowest_bit(tied),
                count + 1,
                without_lowest(tied),
            )
    found = 0
    for i in range(count):
        v = members[i]
        wanted = splat(np.int8, s.vertices[byte(v) + OWN] + best - BIAS)
        for at in range(0, s.walk.k, 64):
            palette = -1 if s.walk.k - at >= 64 else (1 << s.walk.k - at) - 1
            found = note_all(t, found, v, at, _tied(s, v, at, wanted, visible) & palette)
    return found


@inline
def _tied(s: Levels, v: int, at: int, wanted: Vector, visible: int) -> int:
    """A bit for each of the 64 colors from `at` on. Those past k may be set."""
    counts = load_column(s.gamma, cell(s, at, v), BLOCK, s.walk.k - at)
    return equal(counts & splat(np.int8, visible), wanted)


@inline
def _draw_vertex(s: Levels, best: int) -> tuple[int, int]:
    """A uniform choice among the best moves: a vertex, and the rank among its own.

    The ties are added up in each lane. The draw picks a lane, then a block. The vertex is -1 if
    the sum fills a byte, as it does where the levels cannot tell.
    """
    sums, rows, end = each(0), 0, s.blocks * ROWS
    while rows < end:
        store(s.vertices, rows + SUMS, sums)
        tied = matches(load_half(s.vertices, rows + DELTA), each(best))
        sums = saturating_sum(sums, load_half(s.vertices, rows + TIES) & tied)
        rows = opaque(rows + ROWS)
    totals = running_total(sums)
    store(s.vertices, end, totals)
    store(s.vertices, end + BLOCK, totals - sums)
    total = s.vertices[end + BLOCK - 1] & FULL
    if total == FULL:
        return -1, 0
    rank = draw(s.walk, total)
    lane = popcount(equal(unsigned_minimum(totals, each(rank)), totals))
    rank -= s.vertices[end + BLOCK + lane] & FULL
    block, rows = -1, 0
    while rows < end:
        block += s.vertices[rows + SUMS + lane] & FULL <= rank
        rows = opaque(rows + ROWS)
    return BLOCK * block + lane, rank - (s.vertices[block * ROWS + SUMS + lane] & FULL)


@routine
def _draw_among_many(s: Levels, best: int) -> tuple[int, int]:
    """The first pass counts the ties, and the second finds the one that is drawn."""
    rank = -1
    for is_second in range(2):
        passed = 0
        for block in range(s.blocks):
            tied = equal(load_half(s.vertices, block * ROWS + DELTA), each(best))
            while tied:
                v, tied = BLOCK * block + lowest_bit(tied), without_lowest(tied)
                ties = s.vertices[byte(v) + TIES] & FULL
                if is_second and rank < passed + ties:
                    return v, rank - passed
                passed += ties
        rank = draw(s.walk, passed)
    return -1, 0


@inline
def _aspires(s: Levels, gap: int) -> bool:
    """Whether a tabu move would beat the best cost so far."""
    least = i = 0
    while i < 3 * s.length:
        count, own = s.gamma[s.listed[i + 1]] & CLOSED - 1, s.vertices[s.listed[i + 2]]
        least, i = min(least, count - own), opaque(i + 3)
    return least + gap < 0


@inline
def _reopen_expired(s: Levels) -> None:
    chain = END
    while True:
        v, color, chain = next_expired(s.tabu, s.walk.colors, chain)
        if v < 0:
            return
        toggle_closed(s, v, color)
        _unlist(s, v, color)


@inline
def _unlist(s: Levels, v: int, color: int) -> None:
    s.length -= 1
    place, last = s.place[(v << s.tabu.shift) + color], 3 * s.length
    s.place[s.listed[last]] = place
    for i in range(3):
        s.listed[place + i] = s.listed[last + i]


@inline
def _list(s: Levels, v: int, color: int) -> None:
    entry, at = (v << s.tabu.shift) + color, 3 * s.length
    s.listed[at], s.listed[at + 1], s.listed[at + 2] = entry, cell(s, color, v), byte(v) + OWN
    s.place[entry] = at
    s.length += 1
