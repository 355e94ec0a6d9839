"""The fewest colors within the budget, with nothing to tune.

From DSATUR's coloring it asks for one color fewer each time. It sets aside the vertices that are
sure to fit, and hands each remaining component to the portfolio. Between its turns, provers raise
the lower bound.
"""

from collections.abc import Iterator

import numpy as np

from gcbench.algorithms.auto.methods import Goal
from gcbench.algorithms.auto.portfolio import Portfolio
from gcbench.algorithms.auto.provers import Provers
from gcbench.bounds.reduction import GONE, Reduction, reduce
from gcbench.bounds.sat_solver import SatSolver
from gcbench.coloring.color_removal import with_fewer_colors
from gcbench.coloring.conflicts import count_conflicts
from gcbench.engine.outcome import Budget
from gcbench.engine.proving import Bounds
from gcbench.engine.registry import algorithm
from gcbench.engine.run import Run
from gcbench.engine.settings import Settings
from gcbench.native.arrays import Coloring, Ints
from gcbench.native.threads import Threads

WIDTH = 2  # searches side by side under a budget of moves, so that threads change no result
SMALL_COMPONENT = 100  # those below it are searched together


@algorithm("auto", budgets=["moves"], revision=6)
def auto(run: Run, settings: Settings) -> None:
    bounds = Bounds(run)
    known, reduction = bounds.known, None
    width = WIDTH if run.budget.moves else max(WIDTH, run.threads)
    with Threads(min(run.threads, width)) as threads:
        known.is_over = lambda: run.over() or bool(threads.broken[0])
        with SatSolver(known.is_over) as solver:
            portfolio = Portfolio(run, known, Provers(bounds, solver, threads, width))
            while bounds.are_open():
                k = run.k or known.upper - 1
                if reduction is None or len(reduction.aside):  # fewer colors set no more aside
                    reduction = reduce(run.adjacency, k)
                colors = with_fewer_colors(run.adjacency, known.coloring, k)
                if _mend(colors, k, reduction, portfolio, threads, width):
                    bounds.take(colors)


def _mend(
    colors: Coloring,
    k: int,
    reduction: Reduction,
    portfolio: Portfolio,
    threads: Threads,
    width: int,
) -> bool:
    """Make the coloring legal, in place. It fails if the budget ends, or a prover is first."""
    run = portfolio.run
    for vertices in _pieces(reduction.components):
        piece = run.graph.subgraph(vertices)
        if count_conflicts(piece.edges, colors[vertices]):
            own = Run(piece, Budget(), int(run.stream().random() * 2**53))
            found = portfolio.solve(Goal(own, k, colors[vertices], threads, width, run.deadline))
            if found is None:
                return False
            colors[vertices] = found
    reduction.restore(colors)
    return True


def _pieces(components: Ints) -> Iterator[Ints]:
    """The vertices of all small components together, then those of each large one."""
    remaining = np.flatnonzero(components != GONE).astype(np.int32)
    labels = components[remaining]
    labels = np.where(np.bincount(labels)[labels] < SMALL_COMPONENT, -1, labels)
    for label in np.unique(labels):
        yield remaining[labels == label]
