"""A local search that can pause after any move, as those of move rules and of annealing can.

Like components they are called by address, so that each is compiled once for all its users.
"""

from typing import Any, Final

import numpy as np
from numba import types
from numpy.random import Generator

from gcbench.coloring.record import Record, offer
from gcbench.native.arrays import Coloring, Ints, RawLongs, zeros
from gcbench.native.jit import address, caller, inline, kernel
from gcbench.native.loops import copy, fill
from gcbench.native.struct import Struct
from gcbench.native.vectors import equal, load, splat
from gcbench.native.words import either, next_state, nth_bit, popcount, scaled


class Walk(Struct):
    k: Final[int]
    colors: Coloring  # where the search stands
    best: Coloring  # the last complete coloring with the fewest conflicts, once `proceed` returns
    counts: Ints  # scratch, for each color and one more
    conflicts: int = 0  # of `colors`
    best_conflicts: int = 0
    random: int = 0
    overflow: int = 0  # whether a count has outgrown the bytes of a dense kernel


class LocalSearch(Struct):
    walk: Walk
    state: Struct
    start: Final[int]
    advance: Final[int]


_start = caller(types.void(Struct._numba_type_))
_advance = caller(types.int64(Struct._numba_type_, types.int64))


def new_walk(n: int, k: int, rng: Generator) -> Walk:
    random = int(rng.random() * 2**53)
    return Walk(k=k, colors=zeros(n), best=zeros(n), counts=zeros(k + 1), random=random)


def local_search(walk: Walk, state: Struct, start: Any, advance: Any) -> LocalSearch:
    """`start(state)` sets out from `walk.colors`; `advance(state, moves)` is as `proceed`."""
    return LocalSearch(
        walk=walk,
        state=state,
        start=address(start, types.void(state._numba_type_)),
        advance=address(advance, types.int64(state._numba_type_, types.int64)),
    )


@kernel
def begin(search: LocalSearch, colors: Coloring) -> None:
    """Set out from a coloring, forgetting all that came before."""
    copy(colors, search.walk.colors)
    copy(colors, search.walk.best)
    _start(search.start, (search.state,))


@kernel
def proceed(search: LocalSearch, moves: int) -> int:
    """Make so many moves, or fewer if one reaches a legal coloring. Returns their number."""
    return _advance(search.advance, (search.state, moves))


@kernel
def report(walk: Walk, record: Record, generations: int, moves: int) -> None:
    """Offer the walk's best coloring to a record, with its conflicts as the cost."""
    conflicts, colors = walk.best_conflicts, 0
    if conflicts < record.conflicts:
        fill(walk.counts, 0)
        for color in walk.best:
            colors += walk.counts[color] == 0
            walk.counts[color] = 1
        offer(record, walk.best, conflicts, colors, conflicts, generations, moves)


@inline
def draw(walk: Walk, bound: int) -> int:
    walk.random = next_state(walk.random)
    return scaled(walk.random, bound)


@inline
def draw_tie(walk: Walk, values: RawLongs, end: int, wanted: int) -> int:
    """A uniform index below `end` that holds this value, or -1. It reads whole vectors of eight."""
    lanes, ties, found = splat(np.int64, wanted), 0, 0
    for at in range(0, end, 8):
        ties += popcount(equal(load(values, at), lanes))
    if not ties:
        return -1
    rank = draw(walk, ties)
    for at in range(0, end, 8):  # runs to the end, as a jump out would be mispredicted
        tied = equal(load(values, at), lanes)
        found = either(rank >= 0, at + nth_bit(tied, rank & 7), found)
        rank -= popcount(tied)
    return found


@inline
def step(walk: Walk, v: int, color: int, delta: int) -> None:
    """Recolor a vertex. A best coloring is saved only as the walk leaves its level."""
    if (walk.conflicts == walk.best_conflicts) & (delta > 0):
        copy(walk.colors, walk.best)
    walk.colors[v] = color
    walk.conflicts += delta
    walk.best_conflicts = min(walk.best_conflicts, walk.conflicts)


@inline
def pause(walk: Walk) -> None:
    if walk.conflicts == walk.best_conflicts:
        copy(walk.colors, walk.best)
