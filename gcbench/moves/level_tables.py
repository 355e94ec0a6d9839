"""The tables of tabu search by level counts, for graphs with neighbor bitsets.

`gamma[c, v]` counts v's neighbors of color c, and its top bit closes a color that is tabu or v's
own. Each vertex also knows how many open colors it has with a count of at most 0, 1, 2 and 3: these
are its levels. A good move nearly always goes to one of them, so the lowest level that is not empty
tells a vertex's best change in cost, and how many of its moves make it. A move changes two counts
of each neighbor, so one pass over the vertices, 32 at a time, keeps all this up to date, whatever
the number of colors or conflicts.

Bytes hold counts up to 63. At 64 they set `walk.overflow`.
"""

from typing import Final

import numpy as np

from gcbench.coloring.adjacency import Adjacency
from gcbench.moves.tabu_list import TabuList
from gcbench.moves.walk import Walk
from gcbench.native.arrays import RawBytes, RawInts, zeros
from gcbench.native.jit import inline, routine
from gcbench.native.struct import Struct
from gcbench.native.vectors import (
    Vector,
    equal,
    load_half,
    matches,
    maximum,
    saturating_sum,
    splat_half,
    store,
    unequal,
    unsigned_minimum,
    where,
)
from gcbench.native.words import opaque, popcount

BLOCK, LEVELS = 32, 4
MAX_COLORS = 254  # a byte holds the ties among these
BIAS, CLOSED, OVERFLOW, FULL = 96, 128, 64, 255

# The rows of a block in `vertices`, with a byte for each vertex.
COLOR = 0
OWN = BLOCK  # its neighbors of its own color
DELTA = 2 * BLOCK  # BIAS + its best change in cost; FULL if it may not move
TIES = 3 * BLOCK  # its moves with that change; FULL if its levels are empty, and DELTA only a bound
SUMS = 4 * BLOCK  # scratch for the draw
LEVEL = 5 * BLOCK  # the first of the levels. Each holds its number less one, so FULL is empty.
ROWS = LEVEL + LEVELS * BLOCK


class Levels(Struct):
    graph: Adjacency
    walk: Walk
    tabu: TabuList
    blocks: Final[int]
    stride: Final[int]  # of gamma, whose order is block, color, vertex in the block
    near: RawInts  # the graph's bitsets, with a word for each block
    gamma: RawBytes
    vertices: RawBytes
    listed: RawInts  # the tabu pairs in no order: each one's entry, cell in gamma, and OWN
    place: RawInts  # of each entry in that list
    extremes: RawBytes  # what `apply_move` has last returned
    length: int = 0
    is_rated_anew: int = 0  # by `rate_by_all_colors`, which `extremes` does not follow


def new_levels(graph: Adjacency, walk: Walk, tabu: TabuList) -> Levels:
    blocks = -(-graph.n // BLOCK)
    stride = (
        2 * BLOCK * ((walk.k + 1) // 2 | 1)
    )  # odd, so that a color spreads over the cache's sets
    return Levels(
        graph=graph,
        walk=walk,
        tabu=tabu,
        blocks=blocks,
        stride=stride,
        near=graph.bits.view(np.int32),
        gamma=zeros(blocks * stride + 8 * BLOCK, np.int8),
        vertices=zeros((blocks + 1) * ROWS, np.int8),  # the last block is scratch
        listed=zeros(3 * graph.n * walk.k),
        place=zeros(graph.n << tabu.shift),
        extremes=zeros(2 * BLOCK, np.int8),
    )


@routine
def fill_tables(s: Levels) -> None:
    """For `walk.colors`, with nothing tabu."""
    colors, seen, ends = s.walk.colors, each(0), 0
    for at in range(0, s.blocks * s.stride, BLOCK):
        store(s.gamma, at, each(0))
    for v in range(s.graph.n):
        for block in range(s.blocks):
            at = block * s.stride + BLOCK * colors[v]
            counts = load_half(s.gamma, at) - _neighbors(s, v, block, -1)
            store(s.gamma, at, counts)
            seen |= counts
    for v in range(s.graph.n):
        at, own = cell(s, colors[v], v), s.gamma[cell(s, colors[v], v)]
        s.vertices[byte(v) + COLOR], s.vertices[byte(v) + OWN] = colors[v], own
        s.gamma[at], ends = own | CLOSED, ends + own
    for block in range(s.blocks):
        for level in range(LEVELS):
            found = each(FULL)
            for color in range(s.walk.k):
                counts = load_half(s.gamma, block * s.stride + BLOCK * color)
                found -= matches(counts, unsigned_minimum(counts, each(level)))
            store(s.vertices, block * ROWS + LEVEL + BLOCK * level, found)
    s.walk.conflicts, s.walk.overflow, s.length = ends // 2, _overflows(seen), 0


@inline
def apply_move(s: Levels, v: int, old: int, new: int) -> tuple[Vector, Vector, int]:
    """Tell v's neighbors of its move, if the colors differ, and rate all vertices.

    Returns each lane's least DELTA and greatest OWN, and the number of conflicting vertices.
    """
    least, most, seen, idle, block, at, rows = each(FULL), each(0), each(0), 0, 0, 0, 0
    has_moved = -int(old != new)
    while block < s.blocks:
        near = _neighbors(s, v, block, has_moved)
        fewer, more = (
            load_half(s.gamma, at + BLOCK * old) + near,
            load_half(s.gamma, at + BLOCK * new),
        )
        store(s.gamma, at + BLOCK * old, fewer)
        store(s.gamma, at + BLOCK * new, more - near)
        seen |= more - near
        colors = load_half(s.vertices, rows + COLOR)
        own = load_half(s.vertices, rows + OWN)
        own += matches(colors, each(old)) - matches(colors, each(new)) & near
        store(s.vertices, rows + OWN, own)
        far = near ^ each(FULL)
        entering, leaving, ties, delta = fewer | far, more | far, each(FULL), each(BIAS) - own
        for level in range(LEVELS):
            found = load_half(s.vertices, rows + LEVEL + BLOCK * level)
            found += matches(leaving, each(level)) - matches(entering, each(level))
            store(s.vertices, rows + LEVEL + BLOCK * level, found)
            ties, delta = unsigned_minimum(ties, found), delta - matches(found, each(FULL))
        delta |= matches(own, each(0))
        store(s.vertices, rows + DELTA, delta)
        store(s.vertices, rows + TIES, saturating_sum(ties, each(1)))
        least, most = unsigned_minimum(least, delta), maximum(most, own)
        idle += popcount(equal(own, each(0)))
        block, at, rows = opaque(block + 1), at + s.stride, rows + ROWS
    s.walk.overflow = _overflows(seen)
    return least, most, BLOCK * s.blocks - idle


@routine
def rate_by_all_colors(s: Levels, visible: int) -> Vector:
    """Set DELTA and TIES without the levels, from the `visible` bits of gamma.

    Returns each lane's least DELTA.
    """
    least = each(FULL)
    for block in range(s.blocks):
        own, first = load_half(s.vertices, block * ROWS + OWN), block * s.stride
        end = first + BLOCK * s.walk.k * (unequal(own, each(0)) != 0)
        lowest, ties = each(CLOSED), each(0)
        for at in range(first, end, BLOCK):
            lowest = unsigned_minimum(lowest, load_half(s.gamma, at) & each(visible))
        for at in range(first, end, BLOCK):
            ties -= matches(lowest, load_half(s.gamma, at) & each(visible))
        delta = lowest + each(BIAS) - own | matches(own, each(0)) | matches(lowest, each(CLOSED))
        store(s.vertices, block * ROWS + DELTA, delta)
        store(s.vertices, block * ROWS + TIES, ties)
        least = unsigned_minimum(least, delta)
    return least


@inline
def toggle_closed(s: Levels, v: int, color: int) -> None:
    at = cell(s, color, v)
    count, change = s.gamma[at] & CLOSED - 1, 1 if s.gamma[at] < 0 else -1
    s.gamma[at] ^= CLOSED
    for level in range(LEVELS):
        s.vertices[byte(v) + LEVEL + BLOCK * level] += change * (count <= level)


@inline
def cell(s: Levels, color: int, v: int) -> int:
    return (v >> 5) * s.stride + BLOCK * color + (v & 31)


@inline
def byte(v: int) -> int:
    """Where a vertex stands in the first row of its block."""
    return (v >> 5) * ROWS + (v & 31)


@inline
def each(value: int) -> Vector:
    return splat_half(np.int8, value)


@inline
def _neighbors(s: Levels, v: int, block: int, mask: int) -> Vector:
    return where(s.near[2 * v * s.graph.words + block] & mask, each(-1), each(0))


@inline
def _overflows(counts: Vector) -> bool:
    return unequal(counts & each(OVERFLOW), each(0)) != 0
