"""Shares the work on one k among the methods, by the graph's structure and by their progress."""

import time
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from functools import cached_property, partial
from itertools import count

import numpy as np

from gcbench.algorithms.auto.methods import (
    Goal,
    HeadParams,
    HeadRuns,
    LocalSearches,
    Method,
    Probes,
)
from gcbench.algorithms.auto.provers import Provers
from gcbench.algorithms.trajectory.single_solution import NewSearch, rule
from gcbench.bounds.knowledge import Knowledge
from gcbench.engine.run import SLICE_SECONDS, Run
from gcbench.moves.walk import proceed
from gcbench.native.arrays import Coloring

FIRST_TURN, LONGEST_TURN = 1000, 100_000  # moves of one search
LARGE = 20_000  # vertices, past which crossovers do not pay and tables fill the memory
MANY_EDGES = 3_000_000  # past them, so do the edges' weights
MOVES_A_SECOND = 5e6
GOLDEN = 0.6180339887

REACTIVE_TABUCOL = rule("tabucol", "reactive")
REACTIVE_PARTIALCOL = rule("partialcol", "reactive")


@dataclass
class Entry:
    make: Callable[[], Method]
    share: float  # before anything is measured
    wait: float = 0  # as a number of moves on each vertex that the others make before it starts
    patience: float = 5000  # moves on each vertex with no progress, past which its share fades
    floor: float = 1 / 16  # the least factor on its share for trailing the leader
    ramp: float = np.inf  # moves of all methods on each vertex, for which it gains its share again
    due: float | None = None  # its work so far, each turn's over its share then
    moves: int = FIRST_TURN
    conflicts: float = np.inf  # its fewest
    stalled: float = 0  # its moves on each vertex since then

    @cached_property
    def method(self) -> Method:
        return self.make()

    def share_at(self, lead: float, effort: float) -> float:
        """It falls as the method trails the leader's conflicts, and as it stalls."""
        if self.conflicts == np.inf:
            return self.share
        standing = max(self.floor, ((lead + 1) / (self.conflicts + 1)) ** 2)
        fading = max(1, self.stalled / self.patience) ** 2
        return self.share * standing * (1 + effort / self.ramp) / fading


@dataclass
class Portfolio:
    """It remembers from one k to the next which methods won, and how long HEAD should search."""

    run: Run
    known: Knowledge
    provers: Provers
    searched: float = 0  # seconds; under a budget of moves, an estimate
    credit: dict[str, float] = field(default_factory=dict)
    search_moves: int = 0
    probes: Iterator[int] = field(default_factory=count)

    def __post_init__(self) -> None:
        self.clique = self.known.proof.bound

    def solve(self, goal: Goal) -> Coloring | None:
        """A legal coloring, or None when the run is over or a prover has settled this k."""
        run, entries, first = self.run, self._entries(goal), self.run.moves
        latest: Entry | None = None  # of the local searches
        while not run.over() and self.known.proof.bound <= goal.k < self.known.upper:
            effort = (run.moves - first) / goal.run.graph.n
            if latest and self.provers.are_due(self.searched):
                entry = latest
                self._prove(entry)
            else:
                entry = _next_due([each for each in entries.values() if effort >= each.wait])
                lead = min(each.conflicts for each in entries.values())
                self._turn(entry, entry.share_at(lead, effort), goal.run.graph.n)
                latest = entry if isinstance(entry.method, LocalSearches) else latest
            conflicts, coloring = entry.method.best()
            if conflicts < entry.conflicts:
                entry.conflicts, entry.stalled = conflicts, 0
            if conflicts == 0:
                self._learn(entries, entry, effort)
                return coloring
        return None

    def _turn(self, entry: Entry, share: float, n: int) -> None:
        run, began = self.run, self.run.seconds
        timed = run.budget.moves is None  # else the clock must not steer
        moves = entry.method.turn(entry.moves, run.left("moves"))
        seconds = run.seconds - began if timed else moves / MOVES_A_SECOND
        run.moves, self.searched = run.moves + moves, self.searched + seconds
        entry.stalled += moves / n
        entry.due = (entry.due or 0) + seconds / share
        longest = entry.moves * SLICE_SECONDS / (seconds + 1e-9) if timed else LONGEST_TURN
        entry.moves = max(100, int(min(2 * entry.moves, longest)))

    def _prove(self, filler: Entry) -> None:
        """Threads without a prover go on with these local searches."""
        assert isinstance(filler.method, LocalSearches)
        searches, made = filler.method.searches, []

        def fill(rank: int) -> None:
            made.append(proceed(searches[rank], 1 + filler.moves // 20))
            if not made[-1]:  # it has a legal coloring
                time.sleep(SLICE_SECONDS / 20)

        self.provers.turn(fill)
        self.run.moves += sum(made)

    def _learn(self, entries: dict[str, Entry], winner: Entry, effort: float) -> None:
        if effort > 100:
            for name, entry in entries.items():
                self.credit[name] = self.credit.get(name, 0) / 2 + (entry is winner)
        if winner is entries.get("head") and isinstance(winner.method, HeadRuns):
            self.search_moves = winner.method.search_moves

    def _entries(self, goal: Goal) -> dict[str, Entry]:
        graph, spread = goal.run.graph, _unevenness(goal)
        n, uneven = graph.n, spread > 1.5
        tight = uneven or self.clique >= 0.85 * goal.k
        late = MOVES_A_SECOND * 2 / n  # so that a short run need not compile what seldom wins

        def local_searches(*kinds: NewSearch) -> Callable[[], Method]:
            return partial(LocalSearches, goal, kinds)

        def head_runs(params: HeadParams) -> Callable[[], Method]:
            return partial(HeadRuns, goal, params)

        entries = {
            "weighting": Entry(local_searches(rule("weighting")), 6 if tight else 0.5),
            "tabucol": Entry(local_searches(rule("tabucol"), REACTIVE_TABUCOL), 1),
        }
        if n <= LARGE and graph.m <= MANY_EDGES:
            # Its conflicts stay high until shortly before it succeeds, so they say little.
            edges = local_searches(rule("edge_weighting"))
            entries["edges"] = Entry(edges, 6 if tight else 0.1, 10 if tight else late, floor=1)
        if n <= LARGE:
            # Few large blocks settle sooner under short searches.
            moves = max(self.search_moves, 3 * n, min(8 * n, 150 * goal.k))
            head = head_runs(
                HeadParams("gpx", "tabucol", moves, lifetime=4000, growth=2, threads=2)
            )
            partialcol = local_searches(REACTIVE_PARTIALCOL, rule("partialcol"))
            # Weighting tends to succeed early or not for long, so this starts its weights anew.
            fresh = head_runs(HeadParams("gpx_unbalanced", "weighting", 60 * n, lifetime=100))
            long_searches = head_runs(HeadParams("gpx_unbalanced", "tabucol", 400 * n, lifetime=80))
            probes = partial(Probes, goal, partial(self._probe, goal))
            unfading = partial(Entry, wait=2000, patience=np.inf)
            entries |= {
                "head": Entry(head, 2, wait=10) if tight else unfading(head, 16, wait=10),
                "partialcol": Entry(partialcol, 0.5, wait=late),
                "fresh": Entry(fresh, 4, wait=200) if uneven else Entry(fresh, 0.25, wait=2000),
                "long_searches": unfading(long_searches, 4, floor=1, ramp=50_000)
                if tight
                else unfading(long_searches, 0.5),
                "probes": unfading(probes, 0.05 if tight else 1.5, floor=1),
            }
            if not tight and spread < 0.85:  # such even degrees hint at a hidden coloring
                entries["hidden"] = unfading(partialcol, 150, wait=300 * n, floor=1)
        for name, entry in entries.items():
            entry.share *= 1 + self.credit.get(name, 0)
        return entries

    def _probe(self, goal: Goal) -> int:
        """The colors of the next probe. Golden steps cover the range evenly."""
        lowest = max(self.clique, goal.k // 2)
        return lowest + int((next(self.probes) * GOLDEN + 0.3) % 1 * (goal.k - lowest))


def _next_due(ready: list[Entry]) -> Entry:
    """One that starts late has no claim to the time before it."""
    now = min((each.due for each in ready if each.due is not None), default=0)
    for each in ready:
        each.due = now if each.due is None else each.due
    return min(ready, key=lambda each: (each.conflicts < np.inf, each.due))


def _unevenness(goal: Goal) -> float:
    """The spread of the degrees, as a multiple of that in a uniform random graph."""
    graph = goal.run.graph
    return float(np.std(graph.degrees) / np.sqrt(graph.degrees.mean() * (1 - graph.density) + 1e-9))
