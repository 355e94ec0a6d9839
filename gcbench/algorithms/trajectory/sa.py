"""Simulated annealing on legal colorings (Pal, Ray, Zakaria and Sarma 2012), without its repair.

The paper's text cannot run as printed; docs/algorithms.md gives the reconstruction.
"""

import math
from dataclasses import dataclass
from typing import Final, Literal, get_args

import numpy as np
from numpy.random import Generator

from gcbench.algorithms.trajectory.reversible_coloring import (
    ReversibleColoring,
    commit,
    most_conflicting,
    new_reversible_coloring,
    recolor,
    roll_back,
    set_start,
)
from gcbench.base.values import Positive
from gcbench.coloring.record import NEVER, Record, offer
from gcbench.engine.outcome import Budget
from gcbench.engine.registry import algorithm
from gcbench.engine.run import Run
from gcbench.engine.settings import Settings
from gcbench.engine.steps import call_initializer
from gcbench.native.arrays import Ints, zeros
from gcbench.native.draws import below
from gcbench.native.jit import inline, kernel, routine
from gcbench.native.struct import Struct
from gcbench.plugins.registry import Choice

ColorRange = Literal["fewer", "used", "degree", "countdown"]
FEWER, USED, DEGREE, COUNTDOWN = range(4)
NO_REPAIR, MOST_CONFLICTS, MOVED = range(3)


@dataclass(frozen=True)
class Sa(Settings):
    temperature: Positive
    temperature_step: Positive
    color_range: ColorRange
    initializer: Choice


class Chain(Struct):
    coloring: ReversibleColoring
    ranks: Ints  # all n colors: those in use first, in the order that the paper numbers them
    spare: Ints
    rng: Generator
    record: Record
    color_range: Final[int]
    repair: Final[int]
    widest: Final[int]  # the largest degree plus one
    goal: Final[int]
    hottest: Final[float]
    temperature_step: Final[float]
    max_coolings: Final[int]
    coolings: int = 0
    countdown: int = 0


@algorithm("sa", budgets=["moves"], uses_k=False)
def sa(run: Run, settings: Sa) -> None:
    run_chain(run, settings, NO_REPAIR)


def run_chain(run: Run, settings: Sa, repair: int) -> None:
    schedule = min(NEVER, max(1, round(settings.temperature / settings.temperature_step)))
    chain = Chain(
        coloring=new_reversible_coloring(run.adjacency),
        ranks=np.arange(run.graph.n, dtype=np.int32),
        spare=zeros(run.graph.n),
        rng=run.stream(),
        record=run.record(),
        color_range=get_args(ColorRange).index(settings.color_range),
        repair=repair,
        widest=int(run.graph.degrees.max()) + 1,
        goal=max(1, run.target),
        hottest=settings.temperature,
        temperature_step=settings.temperature_step,
        max_coolings=schedule if run.budget == Budget() else NEVER,
    )
    call_initializer(
        run.linker.bind(settings.initializer, run.graph.n, chain.rng), chain.coloring.colors
    )
    _start(chain)
    for amount in run.slices("moves"):
        made = _advance(chain, run.moves, amount)
        run.moves += made
        if made < amount:
            break
    run.evaluations = run.moves + 1


@kernel
def _start(s: Chain) -> None:
    graph, colors = s.coloring.graph, s.coloring.colors
    for v in range(graph.n):
        while _conflicts(s, v):
            colors[v] = below(s.rng, s.widest)
    set_start(s.coloring)
    _close_gaps(s, graph.n)
    offer(s.record, colors, 0, s.coloring.used, s.coloring.used, 0, 0)


@kernel
def _advance(s: Chain, done: int, moves: int) -> int:
    coloring, made = s.coloring, 0
    while made < moves and s.coolings < s.max_coolings and s.record.colors > s.goal:
        made, k = made + 1, coloring.used
        reach, v = _reach(s, k), below(s.rng, coloring.graph.n)
        while True:  # the random change, then the repair with ever fewer colors
            recolor(coloring, v, s.ranks[min(k, below(s.rng, reach))])
            reach -= coloring.changes > 1
            if not (coloring.conflicting.count and s.repair and reach):
                break
            if s.repair == MOST_CONFLICTS:
                v = most_conflicting(coloring, s.rng)
        if coloring.conflicting.count or not _accepts(s, coloring.used - k):
            roll_back(coloring)
        else:
            commit(coloring)
            s.countdown -= 1
            if coloring.used != k or (k < len(s.ranks) and coloring.sizes[s.ranks[k]]):
                _close_gaps(s, min(k + 1, len(s.ranks)))
                offer(s.record, coloring.colors, 0, coloring.used, coloring.used, 0, done + made)
        s.coolings += coloring.used >= k
    return made


@inline
def _reach(s: Chain, k: int) -> int:
    """The paper's m_color: how many of the lowest colors a vertex may take."""
    if s.color_range == DEGREE:
        return s.widest
    if s.color_range == COUNTDOWN:
        s.countdown = min(s.countdown, k) if s.countdown > 0 else min(s.widest, k)
        return s.countdown
    return k if s.color_range == USED else min(s.widest, k - 1)


@inline
def _accepts(s: Chain, delta: int) -> bool:
    temperature = max(s.hottest - s.coolings * s.temperature_step, s.temperature_step)
    return delta <= 0 or s.rng.random() < math.exp(-delta / temperature)


@routine
def _close_gaps(s: Chain, count: int) -> None:
    """Among so many first ranks, move the empty colors behind the others."""
    kept = emptied = 0
    for color in s.ranks[:count]:
        if s.coloring.sizes[color]:
            s.ranks[kept], kept = color, kept + 1
        else:
            s.spare[emptied], emptied = color, emptied + 1
    for i in range(emptied):
        s.ranks[kept + i] = s.spare[i]


@routine
def _conflicts(s: Chain, v: int) -> int:
    graph, colors, count = s.coloring.graph, s.coloring.colors, 0
    for u in graph.adjacent[graph.offsets[v] : graph.offsets[v + 1]]:
        count += colors[u] == colors[v]
    return count
