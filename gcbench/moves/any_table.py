"""Answers requests by plain loops over the counts, on any kind of table that is settled."""

import numpy as np

from gcbench.moves.table import (
    BEST_OF,
    CHOOSE,
    CLASHES,
    LIST_BEST,
    LIST_MEMBERS,
    NONE,
    RANDOM_EDGE,
    Table,
    ask,
    is_free,
    load,
    note,
    own_load,
    pack,
    unpack,
)
from gcbench.moves.walk import draw
from gcbench.native.jit import inline, routine, subroutine
from gcbench.native.struct import Struct
from gcbench.native.vectors import equal, splat
from gcbench.native.vectors import load as load_vector
from gcbench.native.words import lowest_bit, without_lowest

NO_ASPIRATION = 2**40


@subroutine
def operate(_: Struct, t: Table, request: int, argument: int) -> int:
    if request == CLASHES:
        find_clashes(t, argument)
    elif request == RANDOM_EDGE:
        return _random_edge(t)
    elif request == CHOOSE or request == LIST_BEST or request == BEST_OF:  # noqa: SIM109
        return _scan(t, request, argument)
    return 0


@inline
def _scan(t: Table, request: int, argument: int) -> int:
    members, count, gap = t.layouts[t.layout].members, t.conflicting, argument
    first, second = unpack(argument)
    if request == BEST_OF:
        count, gap = 1 + (first != second), NO_ASPIRATION
    else:
        ask(t, LIST_MEMBERS, 0)
    least, ties, chosen = 2**62, 0, NONE
    for i in range(count):
        v = (second if i else first) if request == BEST_OF else members[i]
        own, held = own_load(t, v), t.walk.colors[v]
        for color in range(t.walk.k):
            delta = load(t, v, color) - own
            if delta > least or color == held:
                continue
            if is_free(t, v, color) or (
                gap < NO_ASPIRATION and _change(t, v, color, delta) + gap < 0
            ):
                ties, least = ties * (delta == least), delta
                if request == LIST_BEST:
                    note(t, ties, v, color)
                elif not draw(t.walk, ties + 1):
                    chosen = pack(v, color)
                ties += 1
    return ties if request == LIST_BEST else chosen


@routine
def _change(t: Table, v: int, color: int, delta: int) -> int:
    """That in the conflicts, which differs from `delta` under weights."""
    if not t.weighs:
        return delta
    colors, change = t.walk.colors, -int(t.is_partial)
    for place in range(t.graph.offsets[v], t.graph.offsets[v + 1]):
        other = colors[t.graph.adjacent[place]]
        change += (other == color) - (other == colors[v] and not t.is_partial)
    return change


@inline
def _random_edge(t: Table) -> int:
    """A uniform end of a conflict, and then the other."""
    ask(t, LIST_MEMBERS, 0)
    members, rank, i = t.layouts[t.layout].members, draw(t.walk, 2 * t.walk.conflicts), -1
    while rank >= 0:
        i += 1
        rank -= own_load(t, members[i])
    v, place = members[i], t.graph.offsets[members[i] + 1]
    while rank < 0:
        place -= 1
        rank += t.walk.colors[t.graph.adjacent[place]] == t.walk.colors[v]
    return pack(v, t.graph.adjacent[place])


@inline
def find_clashes(t: Table, move: int) -> None:
    """On a dense graph it starts from the few vertices that have the color."""
    (v, color), graph, colors, count = unpack(move), t.graph, t.walk.colors, 0
    first, end = graph.offsets[v], graph.offsets[v + 1]
    if not graph.words or graph.n > 16 * (end - first):
        for u in graph.adjacent[first:end]:
            t.clashing[np.uint64(count)] = u
            count += colors[np.uint32(u)] == color
    else:
        for at in range(0, graph.n, 16):  # past n it reads padding, where v has no neighbors
            bits = graph.bits[v * graph.words + (at >> 6)] >> (at & 63)
            bits &= equal(load_vector(colors, at), splat(np.int32, color))
            while bits:
                t.clashing[np.uint64(count)] = at + lowest_bit(bits)
                count, bits = count + 1, without_lowest(bits)
    t.clashes, t.clashes_of = count, move
