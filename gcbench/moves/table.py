"""The state of a move rule's search, and how its helpers reach the tables.

Each kind of table has one kernel, `operate(state, table, request, argument)`, which is compiled
once and called by address. So a rule compiles quickly, and runs on any table.

A move only marks the tables as stale. The next request brings them up to date, so that a move of
tabu search costs one call, in which one pass both applies the last move and rates the next.
"""

from functools import cache, partial
from typing import Annotated, Any, Final

import numpy as np
from numba import types
from numpy.random import Generator
from numpy.typing import NDArray

from gcbench.coloring.adjacency import Adjacency
from gcbench.coloring.component import Component
from gcbench.coloring.problem import Problem
from gcbench.moves.tabu_list import TabuList, entry_of
from gcbench.moves.walk import Walk
from gcbench.native.arrays import Ints, IntTable, Longs, LongTable, RawBytes, RawInts, zeros
from gcbench.native.jit import address, caller, inline
from gcbench.native.on_demand import OnDemand, address_of, on_demand
from gcbench.native.struct import Struct
from gcbench.native.words import lowest_bit, without_lowest

# The requests. A move, or an edge, is packed into one number. A kernel passes on to
# `any_table.py` those that it has no quicker way to answer.
CHOOSE = 0  # by how much a tabu move must lower the conflicts, less one -> a best move
LIST_BEST = 1  # the same -> their number, in `Table.found`
START = 2  # build the tables for `walk.colors` and the tabu list
SETTLE = 3  # only bring them up to date
CLOSE = 4  # a move that has become tabu
MOVE = 5  # a move, under weights, where it cannot be left for later
BEST_OF = 6  # one or two vertices -> their best move
CLASHES = 7  # a move -> nothing; it fills `Table.clashing`
NTH_MEMBER = 8  # a rank -> that one of the vertices that may move
LIST_MEMBERS = 9  # fill `Layout.members`
RANDOM_EDGE = 10  # -> a conflicting one
LOAD = 11  # a move -> the weight of the vertex's neighbors of that color
WEIGH = 12  # an edge, to whose weight `Table.amount` is added -> that weight

NONE = -1
NO_WEIGHTS, ON_VERTICES, ON_EDGES = range(3)
NO_BYTES, NO_INTS = zeros(0, np.int8), zeros(0)

LongTables = Annotated[NDArray[np.int64], types.int64[:, :, ::1]]


class Layout(Struct):
    """One kind of table, as the helpers see it."""

    state: Struct
    kernel: OnDemand
    members: RawInts  # the vertices that may move
    operate: int = 0  # the kernel's address, once this layout has taken over
    keeps_members: bool = True  # else they are valid only after LIST_MEMBERS
    # Where it counts the neighbors of each vertex and color; see `load`.
    width: Final[int] = 0  # of a count, in bytes; 0 if it has none
    bytes: RawBytes = NO_BYTES
    ints: RawInts = NO_INTS
    mask: Final[int] = 0
    shift: Final[int] = 0
    stride: Final[int] = 0
    step: Final[int] = 0


class Table(Struct):
    graph: Adjacency
    walk: Walk  # in a partial coloring, the color k stands for none, and `conflicts` counts those
    shown: Walk  # the same, but for a partial coloring, where it has the best one completed
    tabu: TabuList
    layouts: list[Layout]  # the quickest, and one that takes over if a count outgrows its byte
    any_table: OnDemand
    problem: Problem
    rng: Generator  # it draws from `walk.random`
    tenure: Component  # a null pointer unless the rule declares one
    has_tenure: bool
    is_partial: bool
    weighs: Final[int]
    weights: Longs  # of the vertices
    own_cells: Longs  # the rule's arrays: those of the next two fields
    per_vertex: LongTable
    per_move: LongTables
    found: IntTable
    vertices: Ints
    clashing: Ints  # the neighbors that the move `clashes_of` would meet
    clashes: int = 0
    clashes_of: int = NONE
    chosen: int = NONE  # a move whose change in the conflicts is known
    change: int = 0
    layout: int = 0
    conflicting: int = 0
    stale: int = 0
    moved: int = NONE  # the vertex whose move the tables have yet to hear of
    left: int = 0  # its color before
    has_moved: int = 0
    must_pause: int = 0  # another thread may set it
    has_forbidden: int = 0
    amount: int = 0
    loaded: int = NONE  # the vertex whose neighbors `vertex_weights.py` has last weighed


SIGNATURE = types.int64(Struct._numba_type_, Table._numba_type_, types.int64, types.int64)
_call = caller(SIGNATURE)


def layout_of(state: Struct, operate: Any, **fields: Any) -> Layout:
    return Layout(state=state, kernel=kernel_of(operate, state._numba_type_), **fields)


@cache
def kernel_of(operate: Any, state: Any) -> OnDemand:
    signature = SIGNATURE.replace(args=(state, *SIGNATURE.args[1:]))
    return on_demand(partial(address, operate, signature))


@inline
def ask(t: Table, request: int, argument: int) -> int:
    layout = t.layouts[t.layout]
    return _call(layout.operate, (layout.state, t, request, argument))


@inline
def pass_on(t: Table, request: int, argument: int) -> int:
    return _call(address_of(t.any_table), (t.layouts[0].state, t, request, argument))


@inline
def fall_back(t: Table, request: int, argument: int) -> int:
    """A count has outgrown its byte, so the other table takes over, tabu list and all."""
    t.layout, t.moved, t.stale = 1, NONE, True
    t.layouts[1].operate = address_of(t.layouts[1].kernel)
    ask(t, START, 0)
    return ask(t, request, argument)


@inline
def settle(t: Table) -> None:
    if t.stale:
        ask(t, SETTLE, 0)


@inline
def pack(high: int, low: int) -> int:
    return (high << 32) + low


@inline
def unpack(packed: int) -> tuple[int, int]:
    """NONE gives -1 and -1."""
    return packed >> 32, packed << 32 >> 32


@inline
def load(t: Table, v: int, color: int) -> int:
    """The number of v's neighbors of this color, or their weight. The tables must be settled."""
    layout = t.layouts[t.layout]
    block = v >> layout.shift
    at = block * layout.stride + color * layout.step + v - (block << layout.shift)
    if layout.width == 1:
        return layout.bytes[at] & layout.mask
    return layout.ints[at] & layout.mask if layout.width else ask(t, LOAD, pack(v, color))


@inline
def own_load(t: Table, v: int) -> int:
    """What the cost loses as v leaves its color, or gets its first."""
    color = t.walk.colors[np.uint64(v)]
    if t.is_partial:
        return (color == t.walk.k) * (t.weights[v] if t.weighs else 1)
    return load(t, v, color)


@inline
def is_free(t: Table, v: int, color: int) -> bool:
    """Whether the move is not tabu."""
    return t.tabu.until[entry_of(t.tabu, v, color)] <= t.tabu.now


@inline
def note(t: Table, count: int, v: int, color: int) -> int:
    """Add a move to those that are found. Returns their new number."""
    t.found[np.uint64(count), 0], t.found[np.uint64(count), 1] = v, color
    return count + 1


@inline
def note_all(t: Table, count: int, v: int, first: int, colors: int) -> int:
    """The same for a bitset of the colors from `first` on. One color, or none, costs no jump."""
    note(t, count, v, first + lowest_bit(colors))
    count, colors = count + (colors != 0), without_lowest(colors)
    while colors:
        count, colors = note(t, count, v, first + lowest_bit(colors)), without_lowest(colors)
    return count
