"""What a search is given: a graph, a palette, a budget, and the steps of a metaheuristic."""

from collections.abc import Callable, Iterable, MutableSequence, Sequence
from dataclasses import dataclass
from typing import Any, TypeVar

import numpy as np
from numpy.random import PCG64, Generator, SeedSequence
from numpy.typing import NDArray

from gcbench.coloring.adjacency import Adjacency
from gcbench.coloring.problem import new_problem
from gcbench.coloring.record import NEVER
from gcbench.engine import arguments
from gcbench.engine.mapping import Item, run_items
from gcbench.engine.population import Population
from gcbench.engine.run import OnColoring
from gcbench.engine.steps import (
    Steps,
    Toolkit,
    call_crossover,
    call_initializer,
    call_mutation,
    call_replacement,
    call_selection,
    conflicts_of,
    distance_of,
)
from gcbench.engine.tally import Tally
from gcbench.engine.using import Using
from gcbench.native.arrays import Coloring
from gcbench.native.barrier import BrokenBarrierError
from gcbench.native.threads import Threads
from gcbench.plugins.decorators import PARENTS
from gcbench.plugins.topologies import senders

T = TypeVar("T")
R = TypeVar("R")

POOL_SIZES = 4  # for which a task remembers conflicts and distances
_IN_ORDER = np.arange(PARENTS.stop, dtype=np.int32)


@dataclass(frozen=True)
class Scope:
    """What a task shares with those that its `map` hands out."""

    graph: Adjacency
    k: int
    seconds: float | None
    toolkit: Toolkit
    counters: Sequence[str] = ()
    on_coloring: OnColoring = None


class Task:
    """Colorings are NumPy arrays. A step checks those that it gets, and returns a new one.

    `using="NAME"` picks another component for one call, and may give its numbers and tenure.
    """

    def __init__(
        self,
        scope: Scope,
        tally: Tally,
        seeds: SeedSequence,
        threads: Threads,
        start: Coloring | None = None,
    ) -> None:
        self._edges = scope.graph.edges.view()
        self._edges.flags.writeable = False
        self._rng = Generator(PCG64(seeds))
        self.counters = arguments.Counters(dict.fromkeys(scope.counters, 0))
        self._scope, self._tally, self._seeds, self._threads = scope, tally, seeds, threads
        self._start, self._problem = start, new_problem(scope.graph, scope.k)
        self._steps = Steps(scope.toolkit, scope.graph, scope.k, self._rng, threads.broken)
        self._pools: dict[int, Population] = {}
        self._items: list[Task] = []
        self._kept_counters: dict[str, float] | None = None

    @property
    def n(self) -> int:
        return self._scope.graph.n

    @property
    def k(self) -> int:
        return self._scope.k

    @property
    def edges(self) -> NDArray[np.int32]:
        return self._edges

    @property
    def seconds(self) -> float | None:
        return self._scope.seconds

    @property
    def rng(self) -> Generator:
        self._enter()
        return self._rng

    @property
    def running(self) -> bool:
        """False once the budget is spent or the palette is legal."""
        return self._enter().running

    @property
    def moves(self) -> int:
        """Those made with this palette; in a `map`, by this item."""
        return self._tally.moves

    @property
    def generations(self) -> int:
        return self._tally.generations

    @property
    def parents(self) -> int:
        """How many the chosen crossover takes."""
        return self._steps["crossover", None].arity

    def initial(self, *, using: Using = None) -> Coloring:
        """A start. Under `k=auto` the first is the last legal coloring, with a color taken out."""
        self._enter()
        if self._start is not None and using is None:
            colors, self._start = self._start, None
            return self._made(colors, conflicts_of(self._problem, colors))
        colors = np.empty(self.n, np.int32)
        return self._made(colors, call_initializer(self._steps["initializer", using], colors))

    def cross(self, *parents: Coloring, using: Using = None) -> Coloring:
        """The crossover's first child."""
        self._enter()
        crossover = self._steps["crossover", using]
        if len(parents) != crossover.arity:
            name = self._scope.toolkit.picked("crossover", using)[0].name
            raise ValueError(
                f"task.cross() needs {crossover.arity} parents for the crossover {name}, but got "
                f"{len(parents)}" + ". `task.parents` has the number" * (using is None)
            )
        rows = np.array([arguments.coloring("cross", each, self._problem) for each in parents])
        child = np.empty(self.n, np.int32)
        return self._made(child, call_crossover(crossover, rows, _IN_ORDER, child))

    def mutate(self, colors: Coloring, *, using: Using = None) -> Coloring:
        self._enter()
        colors = arguments.coloring("mutate", colors, self._problem).copy()
        return self._made(colors, call_mutation(self._steps["mutation", using], colors))

    def improve(self, colors: Coloring, moves: int, *, using: Using = None) -> Coloring:
        """The best coloring of so many moves of local search, or of those that the budget has."""
        tally, colors = self._enter(), arguments.coloring("improve", colors, self._problem)
        moves = min(arguments.whole("improve", "moves", moves), tally.max_moves - tally.moves)
        search = self._steps["local_search", using]
        if self._scope.on_coloring:
            self._scope.on_coloring(colors)
        if moves and tally.running:
            return search.improve(colors, moves, tally)
        tally.offer(colors, conflicts_of(self._problem, colors))
        return colors.copy()

    def select(self, pool: Sequence[Coloring], count: int, *, using: Using = None) -> list[int]:
        """So many indexes into the pool. A member's cost is its conflicts."""
        chosen = np.empty(arguments.whole("select", "count", count), np.int32)
        call_selection(
            self._steps["selection", using], self._pool("select", pool).conflicts, chosen
        )
        return chosen.tolist()

    def replace(
        self,
        pool: MutableSequence[Coloring],
        child: Coloring,
        parents: Sequence[int],
        *,
        using: Using = None,
    ) -> int:
        """Put the child into the pool. Returns its index there, or -1 if it stays out."""
        known, child = (
            self._pool("replace", pool),
            arguments.coloring("replace", child, self._problem),
        )
        rows = arguments.indexes("replace", parents, len(pool))
        replacement = self._steps["replacement", using]
        row = call_replacement(replacement, known.members, known.conflicts, rows, child)
        if row >= 0:
            pool[row] = child
        return row

    def topology(self, islands: int, *, using: Using = None) -> list[tuple[int, int]]:
        """The pairs (sender, receiver) among so many islands."""
        [choice] = self._scope.toolkit.picked("topology", using)
        found = senders(choice, arguments.whole("topology", "islands", islands))
        return [(sender, receiver) for receiver, each in enumerate(found) for sender in each]

    def conflicts(self, colors: Coloring) -> int:
        """The edges whose ends share a color. The best coloring that it measures is kept."""
        tally, colors = self._enter(), arguments.coloring("conflicts", colors, self._problem)
        tally.offer(colors, conflicts := conflicts_of(self._problem, colors))
        return conflicts

    def distance(self, a: Coloring, b: Coloring) -> int:
        """The fewest vertices to recolor, whatever the colors' names."""
        self._enter()
        a = arguments.coloring("distance", a, self._problem)
        return distance_of(self._problem, a, arguments.coloring("distance", b, self._problem))

    def diversity(self, pool: Sequence[Coloring]) -> float:
        """The mean distance over all pairs."""
        return self._pool("diversity", pool).diversity()

    def offer(self, colors: Coloring) -> None:
        """Count a coloring that the search has made by itself."""
        self._enter()
        colors = arguments.coloring("offer", colors, self._problem)
        self._made(colors, conflicts_of(self._problem, colors))

    def end_generation(self, /, **values: float) -> None:
        """Count a generation, and log the values as series."""
        arguments.check_logged(values)
        self._enter().end_generation(values)

    def map(self, function: Callable[["Task", T], R], items: Iterable[T]) -> list[R]:
        """`function(task, item)` for each item, on the trial's threads.

        Each item gets a task of its own, with a random stream and a share of the budget.
        """
        tally, given = self._enter(), list(items)
        tasks, alone = self._items, self._threads.split(1)[0]
        while len(tasks) < len(given):
            tasks.append(Task(self._scope, Tally(tally.report), self._seeds.spawn(1)[0], alone))
        shares: list[Item] = []
        tally.items = shares
        for index, task in enumerate(tasks[: len(given)]):
            shares.append(Item(tally, index, len(given), task._counted))
            shares[-1].conflicts, task._tally = task._tally.conflicts or NEVER, shares[-1]
        if given and self._start is not None:
            tasks[0]._start, self._start = self._start, None
        results = run_items(tally, shares, self._threads, lambda i: function(tasks[i], given[i]))
        if tally.sealed and self._kept_counters is None:
            for task, share in zip(tasks, shares, strict=False):
                if share.kept_counters is not None:
                    task._kept_counters = share.kept_counters
            self._kept_counters = self._counted()
        return results

    def _enter(self) -> Tally:
        tally = self._tally
        tally.calls += 1
        if self._threads.broken[0]:
            raise BrokenBarrierError("an item of task.map() has failed, which ends the search")
        if tally.items:
            raise ValueError("inside task.map(), use the task that the function is given")
        return tally

    def _made(self, colors: Coloring, conflicts: int) -> Coloring:
        self._tally.evaluations += not self._tally.sealed
        self._tally.offer(colors, conflicts)
        if self._scope.on_coloring:
            self._scope.on_coloring(colors)
        return colors

    def _pool(self, step: str, pool: Sequence[Coloring]) -> Population:
        self._enter()
        rows = arguments.stacked(step, pool, self._problem)
        if len(rows) not in self._pools:
            if len(self._pools) == POOL_SIZES:
                self._pools.clear()
            self._pools[len(rows)] = Population(self._problem, len(rows))
        if not self._pools[len(rows)].update(rows):
            for row in rows:
                arguments.coloring(step, row, self._problem)
        return self._pools[len(rows)]

    def _counted(self) -> dict[str, float]:
        """Its own counters, its components', and those of its items."""
        if self._kept_counters is not None:
            return self._kept_counters
        totals = dict(self.counters)
        parts: list[Any] = [self._steps.linker.counters(), *(t._counted() for t in self._items)]
        for part in parts:
            for name, count in part.items():
                totals[name] = totals.get(name, 0) + count
        return totals
