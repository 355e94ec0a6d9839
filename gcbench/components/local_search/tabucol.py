"""TabuCol (Hertz and de Werra 1987, in the form of Galinier and Hao 1999).

A move gives a conflicting vertex another color. It is the best that is not tabu, or a tabu one
that beats the best cost so far; ties are uniform. If every move is tabu, time passes without one.

Three kernels make this same choice. Where the graph has bitsets, one on bytes runs: that of
`tabu_levels.py`, whose time grows with n, or that of `tabu_dense.py`, whose time grows with the
conflicts. If a count outgrows its byte, the sparse kernel takes over, tabu list and all.
"""

from typing import cast

from numpy.random import Generator

from gcbench.coloring.adjacency import Adjacency
from gcbench.moves.level_tables import MAX_COLORS
from gcbench.moves.tabu_dense import new_dense_search
from gcbench.moves.tabu_levels import new_level_search
from gcbench.moves.tabu_list import Tenure, clear, new_tabu_list
from gcbench.moves.tabu_sparse import advance as advance_sparse
from gcbench.moves.tabu_sparse import start as start_sparse
from gcbench.moves.tree_tables import Sparse, new_sparse
from gcbench.moves.walk import (
    LocalSearch,
    local_search,
    new_walk,
    pause,
    proceed,
    set_out,
)
from gcbench.native.jit import kernel
from gcbench.native.struct import Struct
from gcbench.plugins.decorators import resumable


class Tables(Struct):
    dense: LocalSearch  # a null pointer without bitsets
    sparse: Sparse  # its pages take no memory until they are touched
    is_dense: int = 0


def suits_levels(graph: Adjacency, k: int) -> bool:
    """Many conflicts and colors slow the other kernel, and come with many edges."""
    return k <= MAX_COLORS and (graph.n <= 256 or len(graph.edges) >= graph.n**2 // 6)


@resumable("tabucol", revision=2)
def new_tabucol(
    graph: Adjacency, k: int, rng: Generator, tenure: Tenure = "dynamic"
) -> LocalSearch:
    """The best move of a conflicting vertex that is not tabu."""
    walk = new_walk(graph.n, k, rng)
    tabu, dense = new_tabu_list(graph.n, walk, tenure), cast(LocalSearch, 0)
    if graph.words:
        dense = (new_level_search if suits_levels(graph, k) else new_dense_search)(
            graph, walk, tabu
        )
    tables = Tables(dense=dense, sparse=new_sparse(graph, walk, tabu))
    return local_search(walk, tables, _start, _advance)


@kernel
def _start(s: Tables) -> None:
    graph, walk = s.sparse.graph, s.sparse.walk
    clear(s.sparse.tabu)
    if graph.words:
        set_out(s.dense)
    s.is_dense = graph.words and not walk.overflow
    if not s.is_dense:
        start_sparse(s.sparse)
    walk.best_conflicts = walk.conflicts


@kernel
def _advance(s: Tables, moves: int) -> int:
    made = 0
    if s.is_dense:
        made = proceed(s.dense, moves)
        if s.sparse.walk.overflow:
            s.is_dense = False
            start_sparse(s.sparse)
    if not s.is_dense:
        made += advance_sparse(s.sparse, moves - made)
    pause(s.sparse.walk)
    return made
