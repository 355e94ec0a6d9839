"""What a component is told of the graph, and the memory that it may work in."""

from collections.abc import Sequence
from typing import Final

import numpy as np
from numpy.random import Generator

from gcbench.coloring.adjacency import Adjacency
from gcbench.coloring.vertex_set import VertexSet, new_vertex_set
from gcbench.native.arrays import (
    Coloring,
    Floats,
    Ints,
    IntTable,
    Longs,
    RawInts,
    RawLongs,
    whole_vectors,
    zeros,
)
from gcbench.native.draws import below
from gcbench.native.jit import helper, inline, inline_or_python
from gcbench.native.loops import span
from gcbench.native.struct import Struct

SCRATCH_ROWS = 10


class Counts(Struct):
    """What the helpers of `neighbor_counts.py` keep up to date."""

    table: IntTable  # for each vertex and color, its neighbors of that color
    colors: Coloring  # a copy, which the component cannot write to
    best: Coloring  # the last with the fewest conflicts, once the search has left their level
    conflicting: VertexSet
    conflicts: int = -1  # until the table is filled
    fewest: int = 0


def new_counts(n: int, k: int) -> Counts:
    return Counts(
        table=zeros((n, k)), colors=zeros(n), best=zeros(n), conflicting=new_vertex_set(n)
    )


NO_COUNTS, _NO_COUNTERS = new_counts(0, 0), zeros(0, np.int64)


class Problem(Struct):
    """One island's own: nothing in it is written by another thread."""

    n: Final[int]
    graph: Adjacency
    max_colors: Final[int]  # every color is below it
    fixed_palette: bool  # if not, max_colors is n and operators open new colors
    params: Floats  # the component's declared numbers, in their order
    counters: Longs  # the component's named counts, in their order
    scratch: IntTable  # rows of more than n numbers, which no helper touches unasked
    marks: RawInts  # for the helpers: one for each color, all zero between calls
    members: RawLongs  # for the helpers: a bitset for each color, all zero between calls
    counts: Counts  # for the helpers of a local search
    conflicts: int = 0  # in a local search: those of the coloring that the helpers follow
    moves: int = 0  # in a tenure: those that the tabu search has made, this one included


def new_problem(
    graph: Adjacency,
    palette: int | None = None,
    params: Sequence[float] = (),
    counters: int = 0,
    counts: Counts = NO_COUNTS,
) -> Problem:
    max_colors = min(palette or graph.n, graph.n)
    return Problem(
        n=graph.n,
        graph=graph,
        max_colors=max_colors,
        fixed_palette=palette is not None,
        params=np.array(params, np.float64),
        counters=zeros(counters, np.int64) if counters else _NO_COUNTERS,
        scratch=zeros((SCRATCH_ROWS, whole_vectors(graph.n) + 16)),
        marks=zeros(graph.n + 1),
        members=zeros(max_colors * graph.words, np.int64),
        counts=counts,
    )


@inline
def require_coloring(problem: Problem, colors: Coloring) -> None:
    """For helpers that users call: colors are about to be used as indexes."""
    if len(colors) != problem.n or span(colors) > problem.max_colors:
        raise ValueError("a helper needs a color from 0 to problem.max_colors - 1 for each vertex")


@helper
def neighbors(problem: Problem, v: int) -> Ints:
    """The neighbors of v, ascending. Do not write to them."""
    if not 0 <= v < problem.n:
        raise IndexError("neighbors() got no vertex of the graph")
    return problem.graph.adjacent[problem.graph.offsets[v] : problem.graph.offsets[v + 1]]


@inline_or_python
def random_color(problem: Problem, colors: Coloring, rng: Generator) -> int:
    """A uniform color of a fixed palette; without one, the color of a uniform vertex."""
    if problem.fixed_palette:
        return below(rng, problem.max_colors)
    return colors[below(rng, problem.n)]
