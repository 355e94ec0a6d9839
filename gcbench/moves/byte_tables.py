"""The tables of tabu search on byte vectors, for graphs with neighbor bitsets.

`gamma[c, v]` counts v's neighbors of color c. It is color-major, so a move updates two of its rows
under the vertex's neighbor bits. Each vertex that may move has a slot with a row
of its own: for each color, BIAS + the change in cost. The best move is the least byte of
these few rows.

In both tables the top bit closes a color that is tabu or the vertex's own. Closed bytes are the
largest when read as unsigned and the smallest when read as signed, so one pass finds the best open
move and the best tabu move.

Bytes hold counts up to 63. At 64 they set `walk.overflow`.
"""

from typing import Any, Final

import numpy as np

from gcbench.coloring.adjacency import BLOCK, Adjacency
from gcbench.moves.table import (
    CLOSE,
    LIST_BEST,
    NONE,
    SETTLE,
    Layout,
    Table,
    layout_of,
    note_all,
    pack,
    pass_on,
    unpack,
)
from gcbench.moves.tabu_list import END, TabuList, next_expired
from gcbench.moves.walk import Walk, draw
from gcbench.native.arrays import RawBytes, RawInts, RawLongs, zeros
from gcbench.native.jit import inline, routine
from gcbench.native.struct import Struct
from gcbench.native.vectors import (
    Vector,
    equal,
    least,
    less,
    load,
    load_column,
    load_like,
    splat,
    splat_like,
    store,
    unequal,
    unsigned_least,
    where,
)
from gcbench.native.words import (
    either,
    nth_bit,
    opaque,
    popcount,
)

BIAS, CLOSED, OVERFLOW = 64, 128, 64
GROUP = 4  # slots are refreshed so many at a time
SPARE = 8  # slots past the last that a scan may read; unused ones are all closed


class Dense(Struct):
    graph: Adjacency
    walk: Walk
    tabu: TabuList
    words: Final[int]  # of 64 vertices
    stride: Final[int]  # of gamma, whose order is word, color, vertex in the word
    width: Final[int]  # of a slot's row: k rounded up to whole vectors
    gamma: RawBytes
    members: RawLongs  # a bitset for each color
    own: RawInts  # each vertex's neighbors of its own color
    slot: RawInts  # of each vertex; those without a conflict share one that is never read
    vertex: RawInts  # of each slot; n if unused
    rows: RawBytes
    near: RawBytes  # all bits set for the neighbors of the vertex that moved last
    shift: RawBytes  # what those neighbors have yet to add to their rows
    unit: RawBytes  # a single 1, at `width`: a load at the right offset puts it in any lane
    padding: RawBytes  # a row that closes the lanes past k
    ties: RawLongs
    extremes: RawBytes  # each lane's least unsigned byte of the rows, and its least signed one
    count: int = 0  # slots in use
    changed: int = 0  # in a partial coloring, the color whose counts the rows have yet to take over


def new_dense(graph: Adjacency, walk: Walk, tabu: TabuList) -> Dense:
    n, k = graph.n, walk.k
    words, width = -(-n // 64), -(-k // 64) * 64
    stride = 64 * (k | 1)  # odd, so that a color spreads over the cache's sets
    unit, padding = zeros(2 * width, np.int8), zeros(width, np.int8)
    unit[width], padding[k:] = 1, -1
    return Dense(
        graph=graph,
        walk=walk,
        tabu=tabu,
        words=words,
        stride=stride,
        width=width,
        gamma=zeros(words * stride + 512, np.int8),
        members=zeros(k * graph.words, np.int64),
        own=zeros(n),
        slot=zeros(n),
        vertex=zeros(n + SPARE),
        rows=zeros((n + SPARE + 1) * width, np.int8),
        near=zeros(64 * words + 1, np.int8),
        shift=zeros(width, np.int8),
        unit=unit,
        padding=padding,
        ties=zeros((n + SPARE) * width // 64, np.int64),
        extremes=zeros(128, np.int8),
    )


def layout_on_bytes(graph: Adjacency, walk: Walk, tabu: TabuList, operate: Any) -> Layout:
    s = new_dense(graph, walk, tabu)
    cells = {"bytes": s.gamma, "mask": CLOSED - 1, "shift": 6, "stride": s.stride, "step": 64}
    return layout_of(s, operate, members=s.vertex, width=1, **cells)


@routine
def count_neighbors(s: Dense) -> None:
    """Fill `gamma` for `walk.colors`, in which k stands for no color, and free all slots."""
    n, colors, seen = s.graph.n, s.walk.colors, all_lanes(0)
    for at in range(0, s.words * s.stride, 64):
        store(s.gamma, at, all_lanes(0))
    for at in range(s.walk.k * s.graph.words):
        s.members[at] = 0
    for v in range(n):
        s.slot[v], s.near[v] = n + SPARE, 0
        if colors[v] < s.walk.k:
            toggle_member(s, v, colors[v])
            seen |= count_vertex(s, v, colors[v], 1)
    for slot in range(n + SPARE):
        _blank(s, slot, s.width)
    s.walk.overflow, s.count = overflows(seen), 0


@inline
def count_vertex(s: Dense, v: int, color: int, change: int) -> Vector:
    """Change the color's count for v's neighbors. Returns the union of the new counts' bits."""
    seen, word, at = all_lanes(0), 0, 64 * color
    while word < s.words:
        counts = load(s.gamma, at)
        counts = where(s.graph.bits[v * s.graph.words + word], counts + all_lanes(change), counts)
        store(s.gamma, at, counts)
        seen, word, at = seen | counts, opaque(word + 1), at + s.stride
    return seen


@inline
def reopen_expired(s: Dense, width: int) -> None:
    chain = END
    while True:
        v, color, chain = next_expired(s.tabu, s.walk.colors, chain)
        if v < 0:
            return
        toggle_closed(s, v, color, width)


@inline
def choose(s: Dense, t: Table, opened: Vector, closed: Vector, gap: int, width: int) -> int:
    """From the rows' least unsigned and signed bytes."""
    best, visible = _best(opened, closed, gap)
    if best >= CLOSED:
        return NONE
    wanted, t.change = splat_like(opened, best), best - BIAS
    if visible == -1:  # apart, so that the usual case needs no mask
        t.chosen = _draw_move(s, wanted, splat_like(opened, -1), width)
    else:
        t.chosen = _draw_move(s, wanted, splat_like(opened, visible), width)
    return t.chosen


@inline
def _best(opened: Vector, closed: Vector, gap: int) -> tuple[int, int]:
    """The byte of the best moves, and its bits that count. Under aspiration, none is closed."""
    best = unsigned_least(opened)
    if less(closed, splat_like(closed, CLOSED + BIAS - min(gap, BIAS))):
        return min(best, least(closed) + CLOSED), CLOSED - 1
    return best, -1


@routine
def answer(s: Dense, t: Table, request: int, argument: int, opened: Vector, closed: Vector) -> int:
    """The requests that complete and partial colorings answer alike."""
    if request == LIST_BEST and argument >= 0:
        (best, visible), count = _best(opened, closed, argument), 0
        wanted, bits = splat_like(opened, best), splat_like(opened, visible)
        for at in range(0, s.width * (best < CLOSED), 64):
            for slot in range(s.count):
                tied = equal(load_like(s.rows, slot * s.width + at, wanted) & bits, wanted)
                count = note_all(t, count, s.vertex[slot], at, tied)
        return count
    if request == CLOSE:
        v, color = unpack(argument)
        toggle_closed(s, v, color, s.width)
        t.stale = True
    elif request != SETTLE:
        return pass_on(t, request, argument)
    return 0


@inline
def _draw_move(s: Dense, best: Vector, visible: Vector, width: int) -> int:
    """A uniform choice among the best moves, found without a jump that depends on them.

    Each vector of the rows gives a mask of its ties. Laid out eight to a line, the masks are
    counted by columns; the draw picks a column, then a mask in it, then a bit.
    """
    end, i = s.count * (width // 64), 0
    a = b = c = d = e = f = g = h = 0
    while i < end:
        a += _list_ties(s, i, best, visible)
        b += _list_ties(s, i + 1, best, visible)
        c += _list_ties(s, i + 2, best, visible)
        d += _list_ties(s, i + 3, best, visible)
        e += _list_ties(s, i + 4, best, visible)
        f += _list_ties(s, i + 5, best, visible)
        g += _list_ties(s, i + 6, best, visible)
        h += _list_ties(s, i + 7, best, visible)
        i = opaque(i + 8)
    rank = draw(s.walk, a + b + c + d + e + f + g + h)
    column = before = passed = 0
    for ties in a, b, c, d, e, f, g:
        passed += ties
        column, before = column + (rank >= passed), either(rank >= passed, passed, before)
    rank = left = rank - before
    chosen = i = 0
    while i < end:
        chosen, rank = either(left >= 0, i + column, chosen), either(left >= 0, left, rank)
        left -= popcount(s.ties[i + column])
        i = opaque(i + 8)
    position = 64 * chosen + nth_bit(s.ties[chosen], rank)
    slot, color = divmod(np.uint64(position), np.uint64(width))
    return pack(s.vertex[slot], np.int64(color))  # type: ignore[arg-type]


@inline
def _list_ties(s: Dense, vector: int, best: Vector, visible: Vector) -> int:
    s.ties[vector] = mask = equal(load_like(s.rows, 64 * vector, best) & visible, best)
    return popcount(mask)


@inline
def release(s: Dense, v: int, width: int) -> None:
    slot = s.slot[v]
    s.count -= 1
    for at in range(0, width, 64):
        store(s.rows, slot * width + at, load(s.rows, s.count * width + at))
    s.vertex[slot] = s.vertex[s.count]
    s.slot[s.vertex[slot]], s.slot[v] = slot, s.graph.n + SPARE
    _blank(s, s.count, width)


@inline
def admit(s: Dense, v: int, width: int) -> None:
    for at in range(0, width, 64):
        counts = load_column(s.gamma, cell(s, at, v), 64, s.walk.k - at)
        store(
            s.rows, s.count * width + at, counts + all_lanes(BIAS - s.own[v]) | load(s.padding, at)
        )
    s.slot[v], s.vertex[s.count] = s.count, v
    s.count += 1


@inline
def _blank(s: Dense, slot: int, width: int) -> None:
    s.vertex[slot] = s.graph.n
    for at in range(0, width, 64):
        store(s.rows, slot * width + at, all_lanes(-1))


@inline
def toggle_closed(s: Dense, v: int, color: int, width: int) -> None:
    s.gamma[cell(s, color, v)] ^= CLOSED
    at = color & -64
    row = s.slot[v] * width + at
    store(s.rows, row, load(s.rows, row) ^ closing(s, color, at))


@inline
def words_with_holders(s: Dense, v: int, color: int, first: int) -> int:
    """A bit for each of the 64 words from `first` on in which v has a neighbor of this color."""
    words, found, at = s.graph.words, 0, first
    while True:
        both = load(s.graph.bits, v * words + at) & load(s.members, color * words + at)
        found |= unequal(both, splat(np.int64, 0)) << (at & 63)
        at = opaque(at + BLOCK)
        if at >= words or not at & 63:
            return found


@inline
def holders(s: Dense, v: int, color: int, word: int) -> int:
    """Those neighbors in one word, as bits."""
    return s.graph.bits[v * s.graph.words + word] & s.members[color * s.graph.words + word]


@inline
def toggle_member(s: Dense, v: int, color: int) -> None:
    s.members[color * s.graph.words + (v >> 6)] ^= 1 << (v & 63)


@inline
def cell(s: Dense, color: int, v: int) -> int:
    return (v >> 6) * s.stride + 64 * color + (v & 63)


@inline
def unit(s: Dense, color: int, at: int) -> Vector:
    return load(s.unit, s.width - color + at)


@inline
def closing(s: Dense, color: int, at: int) -> Vector:
    return all_lanes(0) - unit(s, color, at) & all_lanes(CLOSED)


@inline
def overflows(counts: Vector) -> bool:
    return unequal(counts & all_lanes(OVERFLOW), all_lanes(0)) != 0


@inline
def all_lanes(value: int) -> Vector:
    return splat(np.int8, value)
