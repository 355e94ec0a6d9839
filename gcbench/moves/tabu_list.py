"""The (vertex, color) pairs that are tabu, filed on a wheel under the move at which they expire."""

from typing import Final

import numpy as np

from gcbench.native.arrays import Coloring, Longs, RawLongs, reserved, zeros
from gcbench.native.jit import inline, routine
from gcbench.native.struct import Struct

END = -1


class TabuList(Struct):
    mask: Final[int]  # the wheel's size less one
    shift: Final[int]  # an entry is a pair: its vertex above so many bits of color
    due: Longs  # for each time on the wheel, the first entry of a chain
    link: RawLongs
    until: Longs  # the move at which each entry is free again; 0 once it has left the wheel
    now: int = 0  # the number of this move, from 1
    done: int = 0  # the move up to which the expired entries have been taken


def new_tabu_list(n: int, k: int) -> TabuList:
    size, shift = 1 << (n + 16).bit_length(), (k - 1).bit_length()
    due = zeros(size, np.int64)
    due[:] = END
    link, until = (reserved(n << shift, np.int64) for _ in range(2))
    return TabuList(mask=size - 1, shift=shift, due=due, link=link, until=until)


@inline
def clear(tabu: TabuList) -> None:
    for time in range(len(tabu.due)):
        entry, tabu.due[time] = tabu.due[time], END
        while entry != END:
            tabu.until[entry], entry = 0, tabu.link[entry]
    tabu.now = tabu.done = 0


@inline
def entry_of(tabu: TabuList, v: int, color: int) -> int:
    return np.uint64((v << tabu.shift) + color)  # type: ignore[return-value]


@inline
def pair(tabu: TabuList, entry: int) -> tuple[int, int]:
    return entry >> tabu.shift, entry & (1 << tabu.shift) - 1


@inline
def is_listed(tabu: TabuList, v: int, color: int) -> bool:
    return tabu.until[entry_of(tabu, v, color)] != 0


@inline
def enter(tabu: TabuList, v: int, color: int, until: int) -> None:
    entry, time = entry_of(tabu, v, color), np.uint64(until & tabu.mask)
    if tabu.until[entry]:
        _withdraw(tabu, np.int64(entry))  # type: ignore[arg-type]
    tabu.link[entry], tabu.due[time], tabu.until[entry] = tabu.due[time], entry, until


@inline
def next_expired(tabu: TabuList, colors: Coloring, chain: int) -> tuple[int, int, int]:
    """A vertex and a color that is open to it again, or -1 and -1; and the `chain` to go on with.

    The first call gets END. An entry that has further turns of the wheel to go stays on it.
    """
    while True:
        if chain == END:
            if tabu.done >= tabu.now:
                return -1, -1, END
            tabu.done += 1
            time = np.uint64(tabu.done & tabu.mask)
            chain, tabu.due[time] = tabu.due[time], END
            continue
        entry, chain = chain, tabu.link[chain]
        if tabu.until[np.uint64(entry)] > tabu.now:
            time = np.uint64(tabu.done & tabu.mask)
            tabu.link[entry], tabu.due[time] = tabu.due[time], entry
            continue
        tabu.until[np.uint64(entry)] = 0
        v, color = pair(tabu, entry)
        if colors[np.uint64(v)] != color:
            return v, color, chain


@routine
def _withdraw(tabu: TabuList, entry: int) -> None:
    time = tabu.until[entry] & tabu.mask
    previous = tabu.due[time]
    if previous == entry:
        tabu.due[time] = tabu.link[entry]
        return
    while tabu.link[previous] != entry:
        previous = tabu.link[previous]
    tabu.link[previous] = tabu.link[entry]
