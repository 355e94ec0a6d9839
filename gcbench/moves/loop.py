"""The one loop that drives every move rule, and the tables that a rule gets."""

from collections.abc import Callable
from typing import Any, cast

import numpy as np
from numba import types
from numpy.random import Generator

from gcbench.coloring.adjacency import Adjacency
from gcbench.coloring.component import Component
from gcbench.coloring.problem import Problem
from gcbench.moves import any_table
from gcbench.moves.byte_moves import byte_layout
from gcbench.moves.byte_partial import partial_byte_layout
from gcbench.moves.edge_weights import edge_weights_layout
from gcbench.moves.level_moves import level_layout
from gcbench.moves.level_tables import MAX_COLORS
from gcbench.moves.needs import Needs
from gcbench.moves.partial import show, uncolor_conflicts
from gcbench.moves.rule_table import has_weights, is_partial, state_of
from gcbench.moves.table import (
    NO_WEIGHTS,
    NONE,
    ON_EDGES,
    ON_VERTICES,
    START,
    Layout,
    Table,
    ask,
    kernel_of,
)
from gcbench.moves.tabu_list import END, TabuList, clear, new_tabu_list
from gcbench.moves.tree_moves import tree_layout
from gcbench.moves.vertex_weights import vertex_weights_layout
from gcbench.moves.walk import LocalSearch, Walk, new_walk, pause
from gcbench.native.arrays import reserved, zeros
from gcbench.native.congruential import generator_at, inlined
from gcbench.native.jit import address, inline, subroutine
from gcbench.native.loops import fill
from gcbench.native.struct import Struct

NewTenure = Callable[[Generator], Component]

RETURNS_NOTHING = "a move rule returns nothing. Call gcbench.move(table, v, color)"


def loop_of(rule: Any) -> Callable[[Any, int], int]:
    """The loop with this compiled rule in it. It can pause after any call, unseen by the rule."""

    def advance(table: Any, moves: int) -> int:
        t, made = state_of(table), 0
        while made < moves and t.walk.best_conflicts and not t.must_pause:
            made += 1
            _tick(t, has_weights(table))
            if rule(t.problem, table, inlined(t.rng)) is not None:
                raise ValueError(RETURNS_NOTHING)
        pause(t.walk)
        if is_partial(table):
            show(t.graph, t.walk, t.shown)
        return made

    return advance


@inline
def _tick(t: Table, has_no_wheel: bool) -> None:
    tabu = t.tabu
    tabu.now += 1
    if not (has_no_wheel or t.stale):
        t.stale = tabu.due[np.uint64(tabu.now & tabu.mask)] != END
        tabu.done = tabu.now - t.stale


def new_search(
    problem: Problem, k: int, needs: Needs, advance: int, rng: Generator, tenure: NewTenure
) -> LocalSearch:
    """`advance` is the address of a rule's loop."""
    graph, n = problem.graph, problem.n
    walk, tabu = new_walk(n, k, rng), new_tabu_list(n, k)
    own_rng = generator_at(walk._address_of("random"))
    split = len(needs.per_vertex) * n
    own_cells = zeros(split + len(needs.per_move) * n * k, np.int64)
    table = Table(
        graph=graph,
        walk=walk,
        shown=new_walk(n, k, rng) if needs.partial else walk,
        tabu=tabu,
        layouts=[make(graph, walk, tabu) for make in layouts_for(graph, k, needs)],
        any_table=kernel_of(any_table.operate, Struct._numba_type_),
        problem=problem,
        rng=own_rng,
        tenure=tenure(own_rng) if needs.tenure else cast(Component, 0),
        has_tenure=needs.tenure,
        is_partial=needs.partial,
        weighs={None: NO_WEIGHTS, "vertices": ON_VERTICES, "edges": ON_EDGES}[needs.weights],
        weights=zeros(n * (needs.weights == "vertices"), np.int64),
        own_cells=own_cells,
        per_vertex=own_cells[:split].reshape(-1, n),
        per_move=own_cells[split:].reshape(-1, n, k),
        found=reserved((n * k + 2, 2), np.int32, from_bytes=2**17),
        vertices=zeros(n),
        clashing=zeros(n),
    )
    table.layouts[0].operate = table.layouts[0].kernel.now()
    start = address(_start, types.void(Table._numba_type_))
    return LocalSearch(walk=table.shown, state=table, start=start, advance=advance)


def layouts_for(
    graph: Adjacency, k: int, needs: Needs
) -> list[Callable[[Adjacency, Walk, TabuList], Layout]]:
    """Bytes need the graph's bitsets. The tree's pages take no memory until it takes over."""
    if needs.weights:
        return [vertex_weights_layout if needs.partial else edge_weights_layout]
    if not graph.words:
        return [tree_layout]
    if needs.partial:
        return [partial_byte_layout, tree_layout]
    return [level_layout if suits_levels(graph, k) else byte_layout, tree_layout]


def suits_levels(graph: Adjacency, k: int) -> bool:
    """Their time grows with n. That of the rows grows with the conflicts, and so with the edges."""
    return k <= MAX_COLORS and (graph.n <= 256 or len(graph.edges) >= graph.n**2 // 6)


@subroutine
def _start(t: Table) -> None:
    """Set out from `shown.colors`, forgetting all that came before."""
    clear(t.tabu)
    for at in range(len(t.tabu.until) * t.has_forbidden):
        t.tabu.until[at] = 0
    for cell in range(len(t.own_cells)):
        t.own_cells[cell] = 0
    if t.has_tenure:
        fill(t.tenure.problem.scratch[0], 0)
    if t.is_partial:
        uncolor_conflicts(t.graph, t.shown, t.walk)
    t.layout, t.moved, t.clashes_of, t.stale, t.has_forbidden = 0, NONE, NONE, True, False
    t.chosen = NONE
    ask(t, START, 0)
    t.walk.best_conflicts = t.walk.conflicts
