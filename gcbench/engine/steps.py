"""The components behind a task's steps, each bound on its first use, and their entries."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

from numpy.random import Generator

from gcbench.base.errors import unknown
from gcbench.coloring.adjacency import Adjacency
from gcbench.coloring.component import Component
from gcbench.coloring.conflicts import evaluate
from gcbench.coloring.distance import distance
from gcbench.coloring.problem import Problem
from gcbench.engine.improvement import InOneCall, InRounds, tenure_of
from gcbench.native.arrays import Coloring, Colorings, Ints, Longs
from gcbench.native.jit import kernel, short_kernel
from gcbench.native.loops import copy, span
from gcbench.plugins.calls import Crossover, cross, initialize, mutate, replace, select
from gcbench.plugins.linking import Linker
from gcbench.plugins.registry import Choice, built_in, built_ins


@dataclass(frozen=True)
class Toolkit:
    """The components of a search."""

    chosen: Mapping[str, Choice]  # by kind: those that the sweep has chosen
    plugins: Mapping[tuple[str, str], Choice] = field(default_factory=dict)  # for `using=`

    def choice(self, kind: str, name: str | None = None) -> Choice:
        chosen = self.chosen.get(kind)
        if chosen and name in (None, chosen.name):
            return chosen
        if name is None or (name in built_ins(kind) and (kind, name) not in self.plugins):
            return built_in(kind, name)
        if (kind, name) not in self.plugins:
            names = [
                *built_ins(kind),
                *(each for its_kind, each in self.plugins if its_kind == kind),
            ]
            raise unknown(f"using={name!r}", kind.replace("_", " "), str(name), names)
        return self.plugins[kind, name]


class Steps(dict[tuple[str, str | None], Any]):
    """One task's bound components, by their kind and the name given as `using`."""

    def __init__(
        self, toolkit: Toolkit, graph: Adjacency, k: int, rng: Generator, broken: Longs
    ) -> None:
        self.toolkit, self.linker, self.k, self.rng = toolkit, Linker(graph), k, rng
        self.broken = broken

    def __missing__(self, key: tuple[str, str | None]) -> Any:
        choice = self.toolkit.choice(*key)
        self[key] = self[choice.key, choice.name] if key[1] is None else self._bound(choice)
        return self[key]

    def _bound(self, choice: Choice) -> Any:
        if choice.resumable:
            tenure = tenure_of(self.toolkit.choice("tenure"), self.linker, self.k)
            search = choice.function(self.linker.graph, self.k, self.rng, tenure)
            return InRounds(search, self.broken)
        if choice.key == "crossover":
            return self.linker.crossover(choice, self.k, self.rng)
        component = self.linker.bind(choice, self.k, self.rng)
        return InOneCall(component) if choice.key == "local_search" else component


@short_kernel
def fits(problem: Problem, colors: Coloring) -> bool:
    return span(colors) <= problem.max_colors


@short_kernel
def conflicts_of(problem: Problem, colors: Coloring) -> int:
    return evaluate(problem, colors)[0]


@short_kernel
def distance_of(problem: Problem, a: Coloring, b: Coloring) -> int:
    return distance(problem, a, b)


# Those that write a coloring return its conflicts.


@kernel
def call_initializer(initializer: Component, colors: Coloring) -> int:
    initialize(initializer, colors)
    return evaluate(initializer.problem, colors)[0]


@kernel
def call_crossover(crossover: Crossover, parents: Colorings, rows: Ints, child: Coloring) -> int:
    """The first child, or the first parent if there is none."""
    copy(crossover.children[0] if cross(crossover, parents, rows, 0) else parents[0], child)
    return evaluate(crossover.component.problem, child)[0]


@kernel
def call_mutation(mutation: Component, colors: Coloring) -> int:
    mutate(mutation, colors)
    return evaluate(mutation.problem, colors)[0]


@kernel
def call_selection(selection: Component, costs: Longs, chosen: Ints) -> None:
    select(selection, costs, chosen)


@kernel
def call_replacement(
    replacement: Component, members: Colorings, costs: Longs, parents: Ints, child: Coloring
) -> int:
    cost = evaluate(replacement.problem, child)[0]
    return replace(replacement, members, costs, parents, child, cost)
