"""TabuCol on the tables of `level_tables.py`."""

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
from gcbench.moves.tabu_list import (
    END,
    TabuList,
    forbid,
    pair,
    tenure,
    tick,
    withdraw,
)
from gcbench.moves.walk import LocalSearch, Walk, draw, local_search, step
from gcbench.native.jit import inline, kernel, routine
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
    unsigned_least,
    unsigned_minimum,
)
from gcbench.native.words import either, lowest_bit, nth_bit, opaque, popcount, without_lowest


def new_level_search(graph: Adjacency, walk: Walk, tabu: TabuList) -> LocalSearch:
    return local_search(walk, new_levels(graph, walk, tabu), _start, _advance)


@kernel
def _start(s: Levels) -> None:
    fill_tables(s)


@kernel
def _advance(s: Levels, moves: int) -> int:
    """The neighbors hear of a move as the next one begins, so that one pass serves both."""
    walk, made = s.walk, 0
    v = old = new = 0
    while True:
        is_over = made == moves or not walk.conflicts or walk.overflow
        if not is_over:
            _reopen_expired(s)
        least, most, conflicting = apply_move(s, v, old, new)
        if is_over:
            return made
        made += 1
        v, new, delta = _choose(s, least, most)
        if v < 0:
            v = old = new = 0
            continue
        old = walk.colors[v]
        forbid(s.tabu, v, old, tenure(s.tabu, walk, conflicting, walk.conflicts))
        _list(s, v, old)
        step(walk, v, new, delta)
        toggle_closed(s, v, new)
        s.vertices[byte(v) + COLOR] = new
        s.vertices[byte(v) + OWN] += delta


@inline
def _choose(s: Levels, least: Vector, most: Vector) -> tuple[int, int, int]:
    """A vertex, or -1; its color; the change in cost."""
    gap, best, visible = s.walk.conflicts - s.walk.best_conflicts, unsigned_least(least), FULL
    if less(each(min(gap, 127)), most) and _aspires(s, gap):
        visible = CLOSED - 1  # tabu moves count as open
    v, rank = _draw_vertex(s, best) if visible == FULL and best < FULL else (-1, 0)
    if v < 0:
        best = unsigned_least(rate_by_all_colors(s, visible))
        if best == FULL:
            return -1, -1, 0
        v, rank = _draw_among_many(s, best)
    wanted = splat(np.int8, s.vertices[byte(v) + OWN] + best - BIAS)
    color = at = 0
    while at < s.walk.k:  # runs to the end, as a jump out would be mispredicted
        counts = load_column(s.gamma, cell(s, at, v), BLOCK, s.walk.k - at)
        tied = equal(counts & splat(np.int8, visible), wanted)
        color = either(rank >= 0, at + nth_bit(tied, rank & 63), color)
        rank, at = rank - popcount(tied), opaque(at + 64)
    if s.gamma[cell(s, color, v)] < 0:
        withdraw(s.tabu, v, color)
        _reopen(s, v, color)
    return v, color, best - BIAS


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
    entry = tick(s.tabu)
    while entry != END:
        v, color = pair(s.tabu, entry)
        _reopen(s, v, color)
        entry = s.tabu.link[entry]


@inline
def _reopen(s: Levels, v: int, color: int) -> None:
    toggle_closed(s, v, color)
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
