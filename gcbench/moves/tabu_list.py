"""The (vertex, color) pairs that are tabu, filed under the move at which they expire.

The tenures of `components/tenure/` stand here inlined. Any other is called, and draws from the
same state, so that a copy of a built-in makes the same moves.
"""

from collections.abc import Callable
from typing import Final, Literal, cast

import numpy as np
from numpy.random import Generator

from gcbench.coloring.component import Component
from gcbench.moves.tenure import tabu_moves
from gcbench.moves.walk import Walk, draw
from gcbench.native.arrays import Longs, RawInts, RawLongs, zeros
from gcbench.native.congruential import generator_at
from gcbench.native.jit import inline, routine
from gcbench.native.loops import fill
from gcbench.native.struct import Struct

END = -1
DYNAMIC, REACTIVE, PLUG_IN = range(3)

Tenure = Literal["dynamic", "reactive"] | Callable[[Generator], Component]


class TabuList(Struct):
    rule: Final[int]
    plugin: Component  # a null pointer under the other rules
    mask: Final[int]  # the wheel's size less one; only a plug-in's tenure can be longer
    shift: Final[int]
    due: Longs  # for each time on the wheel, the first entry of a chain
    link: RawLongs  # an entry is a pair: its vertex above `shift` bits of color
    expiry: RawInts  # of each pair, while it is tabu
    end: RawLongs  # for a plug-in, the same as a move's number
    now: int = 0
    level: int = 0
    window_end: int = 0
    lowest: int = 0  # of the costs in this window
    highest: int = 0


def new_tabu_list(n: int, walk: Walk, tenure: Tenure) -> TabuList:
    rule, plugin = REACTIVE if tenure == "reactive" else DYNAMIC, cast(Component, 0)
    if callable(tenure):
        rule, plugin = PLUG_IN, tenure(generator_at(walk._address_of("random")))
    size = 1 << (max(n, 4000 * (rule != DYNAMIC)) + 16).bit_length()
    shift = (walk.k - 1).bit_length()
    return TabuList(
        rule=rule,
        plugin=plugin,
        mask=size - 1,
        shift=shift,
        due=zeros(size, np.int64),
        link=zeros(n << shift, np.int64),
        expiry=zeros(n << shift),
        end=zeros((n << shift) * (rule == PLUG_IN), np.int64),
    )


@inline
def clear(tabu: TabuList) -> None:
    for time in range(len(tabu.due)):
        tabu.due[time] = END
    tabu.now = tabu.level = tabu.window_end = 0
    if tabu.rule == PLUG_IN:
        fill(tabu.plugin.problem.scratch[0], 0)


@inline
def tick(tabu: TabuList) -> int:
    """Start the next move. Returns the first of the entries that expire, which `link` chains."""
    tabu.now += 1
    first = tabu.due[tabu.now & tabu.mask]
    tabu.due[tabu.now & tabu.mask] = END
    return _expired(tabu, first) if tabu.rule == PLUG_IN else first


@inline
def tenure(tabu: TabuList, walk: Walk, troubled: int, cost: int) -> int:
    if tabu.rule == DYNAMIC:
        return draw(walk, 10) + 6 * troubled // 10
    if tabu.rule == PLUG_IN:
        return _plugged_in(tabu, troubled, cost)
    tabu.lowest, tabu.highest = min(tabu.lowest, cost), max(tabu.highest, cost)
    if tabu.now >= tabu.window_end:
        _react(tabu, walk, cost)
    return draw(walk, 10) + tabu.level


@inline
def pair(tabu: TabuList, entry: int) -> tuple[int, int]:
    return entry >> tabu.shift, entry & (1 << tabu.shift) - 1


@inline
def forbid(tabu: TabuList, v: int, color: int, moves: int) -> None:
    """Make a pair that is not listed tabu for the next moves."""
    entry, until = (v << tabu.shift) + color, (tabu.now + moves + 1) & tabu.mask
    tabu.link[entry], tabu.due[until], tabu.expiry[entry] = tabu.due[until], entry, until
    if tabu.rule == PLUG_IN:
        tabu.end[entry] = tabu.now + moves + 1


@routine
def withdraw(tabu: TabuList, v: int, color: int) -> None:
    """Strike a pair from the list, as aspiration has taken it early."""
    entry = (v << tabu.shift) + color
    previous = tabu.due[tabu.expiry[entry]]
    if previous == entry:
        tabu.due[tabu.expiry[entry]] = tabu.link[entry]
        return
    while tabu.link[previous] != entry:
        previous = tabu.link[previous]
    tabu.link[previous] = tabu.link[entry]


@routine
def _react(tabu: TabuList, walk: Walk, cost: int) -> None:
    stuck = tabu.window_end > 0 and tabu.highest - tabu.lowest <= 1 + draw(walk, 2)
    tabu.level += 5 + draw(walk, 26) if stuck else -1
    tabu.level = max(0, min(tabu.level, tabu.mask - 12))
    tabu.window_end = tabu.now + 500 + draw(walk, 4501)
    tabu.lowest = tabu.highest = cost


@routine
def _plugged_in(tabu: TabuList, troubled: int, cost: int) -> int:
    tabu.plugin.problem.moves = tabu.now
    return tabu_moves(tabu.plugin, troubled, cost)


@routine
def _expired(tabu: TabuList, entry: int) -> int:
    """The chain less its entries that have further turns of the wheel to go, which stay."""
    first, last, time = END, END, tabu.now & tabu.mask
    while entry != END:
        following = tabu.link[entry]
        if tabu.end[entry] > tabu.now:
            tabu.link[entry], tabu.due[time] = tabu.due[time], entry
        else:
            if last != END:
                tabu.link[last] = entry
            first, last, tabu.link[entry] = entry if first == END else first, entry, END
        entry = following
    return first
