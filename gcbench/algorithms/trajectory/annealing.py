"""Simulated annealing with a fixed palette (Johnson, Aragon, McGeoch and Schevon 1991).

A move proposes a random other color for a random conflicting vertex, and takes it with probability
exp(-delta / temperature). When the temperature has fallen to its end, the search heats up again
and cools twice as slowly, so that it can use any budget.
"""

import math
from dataclasses import dataclass
from typing import Final

import numpy as np
from numpy.random import Generator

from gcbench.coloring.adjacency import Adjacency
from gcbench.coloring.vertex_set import VertexSet, insert, new_vertex_set, remove
from gcbench.moves.walk import (
    LocalSearch,
    Walk,
    draw,
    local_search,
    new_walk,
    pause,
    step,
)
from gcbench.native.arrays import RawInts, RawLongs, zeros
from gcbench.native.jit import inline, kernel, routine
from gcbench.native.struct import Struct

CERTAIN = 1 << 31  # chances are in these units
DELTAS = 64  # whose chances are kept in a table


@dataclass(frozen=True)
class Schedule:
    temperature: float
    final_temperature: float
    cooling: float
    size_factor: float


class Annealing(Struct):
    graph: Adjacency
    walk: Walk
    hottest: Final[float]
    coldest: Final[float]
    cooling: Final[float]
    first_length: Final[int]
    gamma: RawInts  # for each vertex and color, its neighbors of that color
    conflicting: VertexSet
    chances: RawLongs
    temperature: float = 0.0
    length: int = 0  # moves at one temperature
    left: int = 0


def new_annealing(schedule: Schedule, graph: Adjacency, k: int, rng: Generator) -> LocalSearch:
    state = Annealing(
        graph=graph,
        walk=new_walk(graph.n, k, rng),
        hottest=schedule.temperature,
        coldest=schedule.final_temperature,
        cooling=schedule.cooling,
        first_length=min(2**50, math.ceil(schedule.size_factor * graph.n * k)),
        gamma=zeros(graph.n * k),
        conflicting=new_vertex_set(graph.n),
        chances=zeros(DELTAS, np.int64),
    )
    return local_search(state.walk, state, _start, _advance)


@kernel
def _start(s: Annealing) -> None:
    graph, colors, k, ends = s.graph, s.walk.colors, s.walk.k, 0
    s.conflicting.count = 0
    for v in range(graph.n):
        for color in range(k):
            s.gamma[v * k + color] = 0
        for u in graph.adjacent[graph.offsets[v] : graph.offsets[v + 1]]:
            s.gamma[v * k + colors[u]] += 1
        if s.gamma[v * k + colors[v]]:
            ends += s.gamma[v * k + colors[v]]
            insert(s.conflicting, v)
    s.walk.conflicts = s.walk.best_conflicts = ends // 2
    s.length = s.first_length
    _set_temperature(s, s.hottest)


@kernel
def _advance(s: Annealing, moves: int) -> int:
    walk, k, made = s.walk, s.walk.k, 0
    while made < moves and walk.conflicts:
        if not s.left:
            frozen = s.temperature * s.cooling < s.coldest
            s.length *= 2 if frozen else 1
            _set_temperature(s, s.hottest if frozen else s.temperature * s.cooling)
        made, s.left = made + 1, s.left - 1
        v = s.conflicting.items[draw(walk, s.conflicting.count)]
        old, new = walk.colors[v], draw(walk, k - 1)
        new += (new >= old) & (k > 1)
        delta = s.gamma[v * k + new] - s.gamma[v * k + old]
        chance = s.chances[max(0, delta)] if delta < DELTAS else _chance(s, delta)
        if draw(walk, CERTAIN) < chance and new != old:
            _recolor(s, v, old, new, delta)
    pause(walk)
    return made


@inline
def _recolor(s: Annealing, v: int, old: int, new: int, delta: int) -> None:
    graph, colors, k = s.graph, s.walk.colors, s.walk.k
    step(s.walk, v, new, delta)
    if not s.gamma[v * k + new]:
        remove(s.conflicting, v)
    for u in graph.adjacent[graph.offsets[v] : graph.offsets[v + 1]]:
        s.gamma[u * k + old] -= 1
        s.gamma[u * k + new] += 1
        if colors[u] == old and s.gamma[u * k + old] == 0:
            remove(s.conflicting, u)
        elif colors[u] == new and s.gamma[u * k + new] == 1:
            insert(s.conflicting, u)


@routine
def _set_temperature(s: Annealing, temperature: float) -> None:
    s.temperature, s.left = temperature, s.length
    for delta in range(DELTAS):
        s.chances[delta] = _chance(s, delta)


@inline
def _chance(s: Annealing, delta: int) -> int:
    return int(CERTAIN * math.exp(-delta / s.temperature))
