"""A local search on its own, as one unbroken search."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial

import numpy as np
from numpy.random import Generator

from gcbench.coloring.adjacency import Adjacency
from gcbench.engine.descent import Attempt, with_palette
from gcbench.engine.run import Run
from gcbench.engine.settings import Settings
from gcbench.engine.steps import call_initializer
from gcbench.moves.walk import LocalSearch, begin, proceed, report
from gcbench.plugins.linking import Linker
from gcbench.plugins.registry import Choice, built_in

NewSearch = Callable[[Adjacency, int, Generator], LocalSearch]


@dataclass(frozen=True)
class SingleSolution(Settings):
    initializer: Choice

    def unused_in_descent(self) -> set[str]:
        return {"initializer"}


def rule(name: str, tenure: str = "dynamic") -> NewSearch:
    """The search of a built-in move rule."""

    def new_search(graph: Adjacency, k: int, rng: Generator) -> LocalSearch:
        return Linker(graph).rule(
            built_in("local_search", name), k, rng, built_in("tenure", tenure)
        )

    return new_search


def run_local_search(run: Run, settings: SingleSolution, new_search: NewSearch) -> None:
    with_palette(run, partial(_attempt, settings, new_search))


def _attempt(settings: SingleSolution, new_search: NewSearch, attempt: Attempt) -> None:
    run, rng, record = attempt.run, attempt.run.stream(), attempt.record()
    search, start = new_search(run.adjacency, attempt.k, rng), attempt.start
    if start is None:
        start = np.empty(run.graph.n, np.int32)
        call_initializer(run.linker.bind(settings.initializer, attempt.k, rng), start)
    begin(search, start)
    run.evaluations += 1
    # The best is looked at after fixed numbers of moves, which the slices must not shift.
    checkpoint = first = run.moves
    solved = False
    for amount in run.slices("moves"):
        until = run.moves + amount
        while run.moves < until and not solved:
            if run.moves == checkpoint:
                report(search.walk, record, 0, run.moves)
                checkpoint += 16 + (checkpoint - first) // 8
            end = min(until, checkpoint)
            run.moves += proceed(search, end - run.moves) if record.conflicts else 0
            solved = run.moves < end
        if solved:
            break
    report(search.walk, record, 0, run.moves)
