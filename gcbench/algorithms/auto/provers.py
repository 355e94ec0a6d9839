"""The provers of `algo=auto`, which take turns with its searches."""

import logging
from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property

from gcbench.base.clock import clock, loading
from gcbench.bounds.clique import larger_cliques
from gcbench.bounds.exact_cover import exact_covers
from gcbench.bounds.knowledge import Steps
from gcbench.bounds.proof import Proof
from gcbench.bounds.sat import sat_answers
from gcbench.bounds.sat_solver import SatSolver, SolverEndedError
from gcbench.engine.proving import Bounds
from gcbench.engine.run import SLICE_SECONDS
from gcbench.native.arrays import Coloring
from gcbench.native.threads import Threads

MAX_CLAUSES = 3_000_000
NEAR = 3  # colors between the bounds; across a wider gap SAT seldom gets anywhere
EASY = 0.005  # seconds of search that come first, as they end most runs

log = logging.getLogger(__name__)


@dataclass
class Prover:
    name: str
    steps: Steps[object]
    spent: float = 0  # over its share
    successes: int = 0
    found: Proof | Coloring | None = None
    has_ended: bool = False


class Provers:
    def __init__(self, bounds: Bounds, solver: SatSolver, threads: Threads, width: int) -> None:
        self.bounds, self.solver, self.threads = bounds, solver, threads
        self.timed = bounds.run.budget.moves is None  # else the clock must not steer
        self.width, self.spent = threads.count if self.timed else width, 0.0

    def are_due(self, searched: float) -> bool:
        """After so many seconds of search.

        Most proofs come at once or never, so their share falls. It rises again once the search has
        gone on for longer than a graph of this size can use.
        """
        late_share = min(1, max(0.03, searched / (1e-5 * self.bounds.run.graph.n**3)))
        allowed = min((1.5 * searched) ** 0.5, 3) + late_share * searched
        return searched > EASY and self.spent < allowed and self.bounds.has_time() and self._any()

    def turn(self, fill: Callable[[int], None]) -> None:
        """Under a time budget, `fill(rank)` gives a moment's work to a thread with no prover."""
        began = clock()
        self.bounds.known.core()
        waiting = (each for each in self._provers if not each.has_ended)
        chosen = sorted(waiting, key=lambda each: each.spent)[: self.width]
        if self.timed:
            self._share_time(chosen, fill)
            self.spent += clock() - began
        else:
            self.spent += self._share_effort(chosen)
        known, k = self.bounds.known, self.bounds.known.k
        for each in chosen:
            if each.found is not None:
                self.bounds.take(each.found)
                each.found, each.successes = None, each.successes + 1
        for each in self._provers:
            if each.name == "exact cover" and known.k > k:  # it applies to one k alone
                each.steps, each.has_ended = exact_covers(known, self.bounds.run.stream()), False

    def _any(self) -> bool:
        return not all(each.has_ended for each in self._provers)

    @cached_property
    def _provers(self) -> list[Prover]:
        with loading:
            from gcbench.bounds.fractional import fractional_bounds
            from gcbench.bounds.mycielski import mycielski_bounds
        known, stream = self.bounds.known, self.bounds.run.stream
        return [
            Prover("sat", sat_answers(known, self.solver, MAX_CLAUSES, stream())),
            Prover("mycielski", mycielski_bounds(known, stream())),
            Prover("clique", larger_cliques(known, stream())),
            Prover("exact cover", exact_covers(known, stream())),
            Prover("fractional", fractional_bounds(known, stream())),
        ]

    def _share_time(self, chosen: list[Prover], fill: Callable[[int], None]) -> None:
        """The turn lasts a slice, and until each prover has come to the end of a step after it."""
        end, busy = clock() + SLICE_SECONDS, set(range(len(chosen)))

        def work(rank: int) -> None:
            while busy and not self.bounds.known.is_over():
                began = clock()
                if rank < len(chosen) and self._can_go_on(prover := chosen[rank]):
                    self._step(prover)
                    prover.spent += (clock() - began) / self._share(prover)
                    if clock() > end or not self._can_go_on(prover):
                        busy.discard(rank)
                else:
                    fill(rank)

        self.threads.each(work, self.threads.count)

    def _share_effort(self, chosen: list[Prover]) -> float:
        efforts, count = [0.0] * len(chosen), min(self.threads.count, len(chosen))

        def work(rank: int) -> None:
            for i in range(rank, len(chosen), count):
                while efforts[i] < SLICE_SECONDS and self._can_go_on(chosen[i]):
                    efforts[i] += self._step(chosen[i])
                chosen[i].spent += efforts[i] / self._share(chosen[i])

        self.threads.each(work, count)
        return max(efforts)

    def _can_go_on(self, prover: Prover) -> bool:
        return prover.found is None and not prover.has_ended and not self.bounds.known.is_over()

    def _step(self, prover: Prover) -> float:
        try:
            step = next(prover.steps, None)
        except SolverEndedError as error:
            log.warning(f"The search goes on alone: {error}.")
            step = None
        if isinstance(step, float):
            return step
        prover.found, prover.has_ended = step, step is None
        return 0

    def _share(self, prover: Prover) -> float:
        known = self.bounds.known
        if prover.name == "sat":
            return 2 if known.upper - known.k <= NEAR else 0.25
        return 2 if prover.successes else 1
