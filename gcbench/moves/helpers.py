"""What a move rule calls. Each helper checks the vertices and colors that it is given."""

from typing import Any

import numpy as np
from numpy.random import Generator

from gcbench.moves.any_table import NO_ASPIRATION
from gcbench.moves.rule_table import (
    MoveTable,
    call_tenure,
    has_tenure,
    has_weights,
    is_partial,
    state_of,
    unsigned,
)
from gcbench.moves.table import (
    BEST_OF,
    CHOOSE,
    CLASHES,
    CLOSE,
    LIST_BEST,
    LIST_MEMBERS,
    MOVE,
    NONE,
    NTH_MEMBER,
    ON_EDGES,
    ON_VERTICES,
    RANDOM_EDGE,
    WEIGH,
    Table,
    ask,
    is_free,
    load,
    own_load,
    pack,
    settle,
    unpack,
)
from gcbench.moves.tabu_list import enter, entry_of, is_listed
from gcbench.moves.tenure import FOREVER, whole_moves
from gcbench.moves.walk import draw, step
from gcbench.native.arrays import Ints, IntTable, read_only
from gcbench.native.congruential import inlined
from gcbench.native.jit import helper, inline

MAX_WEIGHT = 2**36  # of a vertex, so that no sum overflows


@inline
def best_move(table: MoveTable, rng: Generator, aspire_below: Any = None) -> tuple[int, int]:
    """A vertex and a color, uniform among the best allowed moves of conflicting vertices.

    A tabu move is allowed if it leaves fewer conflicts than `aspire_below`, by default
    `table.best_conflicts`. If no move is allowed, it returns (-1, -1).
    """
    t = state_of(table)
    return unpack(ask(t, CHOOSE, _gap(t, aspire_below)))


@helper
def best_moves(table: MoveTable, aspire_below: Any = None) -> IntTable:
    """All the moves that `best_move` draws from, as rows (vertex, color) in no set order."""
    t = state_of(table)
    return read_only(t.found[: ask(t, LIST_BEST, _gap(t, aspire_below))])


@inline
def best_move_of(table: MoveTable, rng: Generator, v: int, u: Any = None) -> tuple[int, int]:
    """A uniform one among the best moves of v, or of v and u, that are not tabu; or (-1, -1)."""
    t, other = state_of(table), v if u is None else u
    if not (_is_vertex(t, v) and _is_vertex(t, other)):
        raise IndexError("best_move_of() needs vertices from 0 to problem.n - 1")
    return unpack(ask(t, BEST_OF, pack(v, other)))


@inline
def delta(table: MoveTable, v: int, color: int) -> int:
    """By how much this move would change `table.conflicts`; under weights, their weight."""
    t = state_of(table)
    if not _is_move(t, v, color):
        raise IndexError("delta() needs a vertex under problem.n, a color under problem.max_colors")
    if not has_weights(table):  # their counts are never stale
        settle(t)
    return load(t, v, color) - own_load(t, v)


@inline
def is_tabu(table: MoveTable, v: int, color: int) -> bool:
    """Whether `forbid` still holds for this move."""
    t = state_of(table)
    if not _is_move(t, v, color):
        raise IndexError(
            "is_tabu() needs a vertex under problem.n, a color under problem.max_colors"
        )
    return not is_free(t, v, color)


@inline
def forbid(table: MoveTable, v: int, color: int, moves: float) -> None:
    """Make this move tabu now and for the next `moves` calls of the rule, rounded down."""
    t = state_of(table)
    if not _is_move(t, v, color):
        raise IndexError(
            "forbid() needs a vertex under problem.n, a color under problem.max_colors"
        )
    if not moves >= 0:
        raise ValueError("forbid() needs a number of moves, 0 or more")
    until = t.tabu.now + 1 + int(min(moves, FOREVER))
    if has_weights(table):  # these tables close no move, so none need be reopened
        t.tabu.until[entry_of(t.tabu, v, color)], t.has_forbidden = until, True
        return
    is_own = (color == t.walk.colors[np.uint64(v)]) | ((v == t.moved) & (color == t.left))
    if not (is_own or is_listed(t.tabu, v, color)):  # else it is closed already
        ask(t, CLOSE, pack(v, color))
    enter(t.tabu, v, color, until)


@inline
def move(table: MoveTable, v: int, color: int) -> None:
    """Give v this color. In a partial coloring, its neighbors of that color lose theirs."""
    t = state_of(table)
    if not _is_move(t, v, color):
        raise IndexError("move() needs a vertex under problem.n, a color under problem.max_colors")
    old = t.walk.colors[np.uint64(v)]
    if color == old:
        return
    t.has_moved = True
    if has_weights(table):
        ask(t, MOVE, pack(v, color))
        t.clashes_of = NONE if is_partial(table) else t.clashes_of
        return
    if is_partial(table):
        if t.clashes_of != pack(v, color):
            ask(t, CLASHES, pack(v, color))
        step(t.walk, v, color, t.clashes - (old == t.walk.k))
        for i in range(t.clashes):
            t.walk.colors[np.uint32(t.clashing[np.uint64(i)])] = t.walk.k
    else:
        if t.chosen != pack(v, color):
            settle(t)
            t.change = load(t, v, color) - load(t, v, old)
        step(t.walk, v, color, t.change)
    t.moved, t.left, t.stale, t.clashes_of, t.chosen = v, old, True, NONE, NONE


@inline
def tabu_tenure(table: MoveTable) -> int:
    """Call the tenure that the sweep has chosen."""
    t = state_of(table)
    if not has_tenure(table):
        raise ValueError("tabu_tenure() needs tenure=True in the rule's decorator")
    settle(t)
    t.tenure.problem.moves = t.tabu.now
    arguments = t.tenure, t.tenure.problem, t.conflicting, t.walk.conflicts, inlined(t.rng)
    return whole_moves(call_tenure(table, arguments))


@inline
def random_conflicting(table: MoveTable, rng: Generator) -> int:
    """A uniform conflicting vertex, or in a partial coloring an uncolored one; -1 if none is."""
    t = state_of(table)
    settle(t)
    if not t.conflicting:
        return -1
    layout, rank = t.layouts[t.layout], draw(t.walk, t.conflicting)
    return layout.members[rank] if layout.keeps_members else ask(t, NTH_MEMBER, rank)


@helper
def all_conflicting(table: MoveTable) -> Ints:
    """The vertices that `random_conflicting` draws from, in no set order."""
    t = state_of(table)
    ask(t, LIST_MEMBERS, 0)
    members = t.layouts[t.layout].members
    for i in range(t.conflicting):
        t.vertices[np.uint64(i)] = members[i]
    return read_only(t.vertices[: t.conflicting])


@inline
def random_conflict(table: MoveTable, rng: Generator) -> tuple[int, int]:
    """The ends of a uniform conflicting edge, or (-1, -1)."""
    t = state_of(table)
    if is_partial(table):
        raise ValueError("random_conflict() needs a complete coloring, as a partial one has none")
    return unpack(ask(t, RANDOM_EDGE, 0) if t.walk.conflicts else NONE)


@helper
def clashes(table: MoveTable, v: int, color: int) -> Ints:
    """The neighbors of v that have this color, ascending."""
    t = state_of(table)
    if not _is_move(t, v, color):
        raise IndexError(
            "clashes() needs a vertex under problem.n, a color under problem.max_colors"
        )
    if t.clashes_of != pack(v, color):
        ask(t, CLASHES, pack(v, color))
    return read_only(t.clashing[: t.clashes])


@inline
def add_weight(table: MoveTable, amount: int, v: int, u: Any = None) -> int:
    """Add a whole number to the weight of v, or of the edge from v to u. Returns that weight."""
    t, other = state_of(table), v if u is None else u
    if not (_is_vertex(t, v) and _is_vertex(t, other)):
        raise IndexError("add_weight() needs vertices from 0 to problem.n - 1")
    if t.weighs != (ON_VERTICES if u is None else ON_EDGES) or amount != int(amount):
        raise ValueError(
            'add_weight() takes a whole number, then one vertex under weights="vertices", '
            'or two under weights="edges"'
        )
    if u is not None:
        t.amount = int(amount)
        return ask(t, WEIGH, pack(v, other))
    weight = t.weights[np.uint64(v)] + int(amount)
    if not 1 <= weight <= MAX_WEIGHT:
        raise ValueError("the weight of a vertex must stay from 1 to 2**36")
    t.weights[np.uint64(v)], t.loaded = weight, NONE
    return weight


@inline
def _gap(t: Table, aspire_below: Any) -> int:
    """A tabu move is allowed if its change in the conflicts, plus this, is negative."""
    if aspire_below is None:
        return t.walk.conflicts - t.walk.best_conflicts
    if aspire_below <= 0:
        return NO_ASPIRATION
    return t.walk.conflicts - int(np.ceil(min(aspire_below, NO_ASPIRATION)))


@inline
def _is_vertex(t: Table, v: int) -> bool:
    return unsigned(v) < np.uint64(t.graph.n)


@inline
def _is_move(t: Table, v: int, color: int) -> bool:
    return _is_vertex(t, v) & (unsigned(color) < np.uint64(t.walk.k))
