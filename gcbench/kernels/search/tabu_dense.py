"""TabuCol on byte vectors, for graphs with neighbor bitsets.

`gamma[c, v]` counts v's neighbors of color c. It is color-major, so a move updates two of its rows
under the vertex's neighbor bits. Only conflicting vertices can move, and each has a slot with a row
of its own: for each color, BIAS + the change in conflicts. The best move is the least byte of
these few rows.

In both tables the top bit closes a color that is tabu or the vertex's own. Closed bytes are the
largest when read as unsigned and the smallest when read as signed, so one pass finds the best open
move and the best tabu move.

Bytes hold counts up to 63. At 64 the search sets `overflow` and stops.
"""

from typing import Final

import numpy as np

from gcbench.kernels.adjacency import BLOCK, Adjacency
from gcbench.kernels.arrays import RawBytes, RawInts, RawLongs, zeros
from gcbench.kernels.jit import inline, routine
from gcbench.kernels.lanes import (
    Vector,
    equal,
    least,
    less,
    load,
    load_column,
    minimum,
    popcounts,
    running_totals,
    splat,
    store,
    unequal,
    unsigned_least,
    unsigned_minimum,
    where,
)
from gcbench.kernels.search.tabu_list import END, TabuList, forbid, tenure, tick, withdraw
from gcbench.kernels.search.walk import Walk, draw, step
from gcbench.kernels.struct import Struct
from gcbench.kernels.words import (
    either,
    lowest_bit,
    nth_bit,
    opaque,
    popcount,
    without_lowest,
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
    sums: RawLongs
    count: int = 0  # slots in use
    overflow: int = 0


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
        sums=zeros(16, np.int64),
    )


@routine
def start(s: Dense) -> None:
    n, colors, seen = s.graph.n, s.walk.colors, _bytes(0)
    for at in range(0, s.words * s.stride, 64):
        store(s.gamma, at, _bytes(0))
    for at in range(s.walk.k * s.graph.words):
        s.members[at] = 0
    for v in range(n):
        _toggle_member(s, v, colors[v])
        for word in range(s.words):
            at, bits = _cell(s, colors[v], 64 * word), s.graph.bits[v * s.graph.words + word]
            counts = load(s.gamma, at) + where(bits, _bytes(1), _bytes(0))
            store(s.gamma, at, counts)
            seen |= counts
    s.overflow, s.count, ends = _overflows(seen), 0, 0
    for v in range(n):
        s.own[v], s.slot[v], s.near[v] = s.gamma[_cell(s, colors[v], v)], n + SPARE, 0
        s.gamma[_cell(s, colors[v], v)] |= CLOSED
        if s.own[v]:
            ends += s.own[v]
            _admit(s, v, s.width)
    for slot in range(s.count, n + SPARE):
        _blank(s, slot, s.width)
    s.walk.conflicts = ends // 2


@routine
def advance(s: Dense, moves: int) -> int:
    if s.width == 64:  # a constant lets LLVM drop the loops over a row's vectors
        return _advance(s, moves, 64)
    if s.width == 128:
        return _advance(s, moves, 128)
    return _advance(s, moves, s.width)


@inline
def _advance(s: Dense, moves: int, width: int) -> int:
    walk, tabu, made = s.walk, s.tabu, 0
    while made < moves and walk.conflicts and not s.overflow:
        made += 1
        entry = tick(tabu)
        while entry != END:
            _reopen(s, tabu.vertex[entry], tabu.color[entry], width)
            entry = tabu.link[entry]
        opened, closed = _refresh_rows(s, width)
        best = unsigned_least(opened)
        if less(closed, _bytes(CLOSED + BIAS + walk.best_conflicts - walk.conflicts)):
            best = min(best, least(closed) + CLOSED)  # aspiration: tabu moves count as open
            v, color = _draw_move(s, _bytes(best), _bytes(CLOSED - 1), width)
            if s.gamma[_cell(s, color, v)] < 0:
                withdraw(tabu, walk, v, color)
        elif best < CLOSED:
            v, color = _draw_move(s, _bytes(best), _bytes(-1), width)
        else:  # every move is tabu
            for at in range(0, width, 64):
                store(s.shift, at, _bytes(0))
            continue
        forbid(tabu, walk, v, walk.colors[v], tenure(tabu, walk, s.count, walk.conflicts))
        _recolor(s, v, color, best - BIAS, width)
    return made


@inline
def _refresh_rows(s: Dense, width: int) -> tuple[Vector, Vector]:
    """Apply the last move to the rows. Returns each lane's least unsigned and signed byte."""
    opened = closed = _bytes(-1)
    for at in range(0, width, 64):
        slot, shift = 0, load(s.shift, at)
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
    row = load(s.rows, slot * width + at) + (shift & _bytes(s.near[s.vertex[slot]]))
    store(s.rows, slot * width + at, row)
    return row


@inline
def _draw_move(s: Dense, best: Vector, visible: Vector, width: int) -> tuple[int, int]:
    """A uniform choice among the best moves, found without a jump that depends on them.

    Each vector of the rows gives a mask of its ties. Laid out eight to a line, the masks are
    counted by columns; the draw picks a column, then a mask in it, then a bit.
    """
    end, i = s.count * (width // 64), 0
    while i < end:
        for j in range(8):
            s.ties[i + j] = equal(load(s.rows, 64 * (i + j)) & visible, best)
        i = opaque(i + 8)
    columns, i = splat(np.int64, 0), 0
    while i < end:
        columns += popcounts(load(s.ties, i))
        i = opaque(i + 8)
    sums = running_totals(columns)
    store(s.sums, 8, sums)
    rank = draw(s.walk, s.sums[15])
    column = popcount(less(sums, splat(np.int64, rank + 1)))
    rank = left = rank - s.sums[7 + column]
    chosen = i = 0
    while i < end:
        chosen, rank = either(left >= 0, i + column, chosen), either(left >= 0, left, rank)
        left -= popcount(s.ties[i + column])
        i = opaque(i + 8)
    position = 64 * chosen + nth_bit(s.ties[chosen], rank)
    slot, color = divmod(np.uint64(position), np.uint64(width))
    return s.vertex[slot], np.int64(color)  # type: ignore[return-value]


@inline
def _recolor(s: Dense, v: int, new: int, delta: int, width: int) -> None:
    old = s.walk.colors[v]
    step(s.walk, v, new, delta)
    for at in range(0, width, 64):
        store(s.shift, at, _unit(s, new, at) - _unit(s, old, at))
        row = s.slot[v] * width + at
        store(s.rows, row, load(s.rows, row) | _closing(s, new, at))
    _change_own(s, v, delta, width)
    _change_neighbors(s, v, old, -1, width)
    _change_neighbors(s, v, new, 1, width)
    seen, word, cell = _bytes(0), 0, 0
    while word < s.words:
        bits = s.graph.bits[v * s.graph.words + word]
        near = where(bits, _bytes(-1), _bytes(0))
        up = load(s.gamma, cell + 64 * new) - near
        store(s.gamma, cell + 64 * old, load(s.gamma, cell + 64 * old) + near)
        store(s.gamma, cell + 64 * new, up)
        store(s.near, 64 * word, near)
        seen, word, cell = seen | up, opaque(word + 1), cell + s.stride
    s.overflow = _overflows(seen)
    s.gamma[_cell(s, new, v)] |= CLOSED
    _toggle_member(s, v, old)
    _toggle_member(s, v, new)


@inline
def _change_neighbors(s: Dense, v: int, color: int, change: int, width: int) -> None:
    """The neighbors of this color have gained or lost a conflict."""
    words = s.graph.words
    near, members = v * words, color * words
    at = 0
    while at < words:
        first, found = at, 0  # a bit for each of the next 64 words that holds such a neighbor
        while True:
            both = load(s.graph.bits, near + at) & load(s.members, members + at)
            found |= unequal(both, splat(np.int64, 0)) << (at & 63)
            at = opaque(at + BLOCK)
            if at >= words or not at & 63:
                break
        while found:
            word, found = first + lowest_bit(found), without_lowest(found)
            bits = s.graph.bits[near + word] & s.members[members + word]
            while bits:
                u, bits = 64 * word + lowest_bit(bits), without_lowest(bits)
                if change > 0 and not s.own[u]:
                    s.own[u] = 1
                    _admit(s, u, width)
                else:
                    _change_own(s, u, change, width)


@inline
def _change_own(s: Dense, v: int, change: int, width: int) -> None:
    s.own[v] += change
    slot = s.slot[v]
    if s.own[v]:
        for at in range(0, width, 64):
            row = load(s.rows, slot * width + at) - _bytes(change)
            store(s.rows, slot * width + at, row | load(s.padding, at))
        return
    s.count -= 1
    for at in range(0, width, 64):
        store(s.rows, slot * width + at, load(s.rows, s.count * width + at))
    s.vertex[slot] = s.vertex[s.count]
    s.slot[s.vertex[slot]], s.slot[v] = slot, s.graph.n + SPARE
    _blank(s, s.count, width)


@inline
def _admit(s: Dense, v: int, width: int) -> None:
    for at in range(0, width, 64):
        counts = load_column(s.gamma, _cell(s, at, v), 64, s.walk.k - at)
        store(s.rows, s.count * width + at, counts + _bytes(BIAS - s.own[v]) | load(s.padding, at))
    s.slot[v], s.vertex[s.count] = s.count, v
    s.count += 1


@inline
def _blank(s: Dense, slot: int, width: int) -> None:
    s.vertex[slot] = s.graph.n
    for at in range(0, width, 64):
        store(s.rows, slot * width + at, _bytes(-1))


@inline
def _reopen(s: Dense, v: int, color: int, width: int) -> None:
    s.gamma[_cell(s, color, v)] ^= CLOSED
    at = color & -64
    row = s.slot[v] * width + at
    store(s.rows, row, load(s.rows, row) ^ _closing(s, color, at))


@inline
def _toggle_member(s: Dense, v: int, color: int) -> None:
    s.members[color * s.graph.words + (v >> 6)] ^= 1 << (v & 63)


@inline
def _cell(s: Dense, color: int, v: int) -> int:
    return (v >> 6) * s.stride + 64 * color + (v & 63)


@inline
def _unit(s: Dense, color: int, at: int) -> Vector:
    return load(s.unit, s.width - color + at)


@inline
def _closing(s: Dense, color: int, at: int) -> Vector:
    return _bytes(0) - _unit(s, color, at) & _bytes(CLOSED)


@inline
def _overflows(counts: Vector) -> bool:
    return unequal(counts & _bytes(OVERFLOW), _bytes(0)) != 0


@inline
def _bytes(value: int) -> Vector:
    return splat(np.int8, value)
