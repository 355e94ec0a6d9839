"""The components behind a task's steps, each bound on its first use, and their entries."""

from collections.abc import Hashable, Mapping
from dataclasses import dataclass, field
from typing import Any, cast

from numpy.random import Generator

from gcbench.base.errors import InputError, unknown
from gcbench.coloring.adjacency import Adjacency
from gcbench.coloring.component import Component
from gcbench.coloring.conflicts import evaluate
from gcbench.coloring.distance import distance
from gcbench.coloring.problem import Problem
from gcbench.engine.improvement import InOneCall, InRounds, takes_tenure
from gcbench.engine.using import Request, Using
from gcbench.moves.table import Table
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
    keys: Mapping[str, Any] = field(default_factory=dict)  # the sweep's numbers for those too

    def choice(self, kind: str, name: str | None = None) -> Choice:
        chosen = self.chosen.get(kind)
        if chosen and name in (None, chosen.name):
            return chosen
        if not self.has(kind, name):
            names = [
                *built_ins(kind),
                *(each for its_kind, each in self.plugins if its_kind == kind),
            ]
            raise unknown(f"using={name!r}", kind.replace("_", " "), str(name), names)
        return (self.plugins.get((kind, name or "")) or built_in(kind, name)).with_keys(self.keys)

    def has(self, kind: str, name: Using) -> bool:
        """Whether it is None, or a component's name and nothing more."""
        if not isinstance(name, str):
            return name is None
        is_chosen = kind in self.chosen and self.chosen[kind].name == name
        return is_chosen or name in built_ins(kind) or (kind, name) in self.plugins

    def picked(self, kind: str, using: Using) -> list[Choice]:
        """The component with the numbers of this call, and its tenure if it takes one."""
        request = Request.of(kind, {"name": using} if self.has(kind, using) else using)
        choices = [self.choice(kind, request.name)]
        if takes_tenure(choices[0]):
            choices.append(self.choice("tenure", request.tenure))
        elif request.tenure:
            raise InputError(f"using: {choices[0].name} takes no tenure.")
        request.check(*choices)
        return [each.with_keys(request.keys) for each in choices]


class Steps:
    """One task's bound components."""

    def __init__(
        self, toolkit: Toolkit, graph: Adjacency, k: int, rng: Generator, broken: Longs
    ) -> None:
        self.toolkit, self.linker, self.k, self.rng = toolkit, Linker(graph), k, rng
        self.broken = broken
        self._bound: dict[Hashable, tuple[Any, list[Problem]]] = {}
        self._named: dict[tuple[str, Using], Any] = {}

    def __getitem__(self, key: tuple[str, Using]) -> Any:
        """By the kind, and by what was given as `using`."""
        if (key[1] is None or isinstance(key[1], str)) and key in self._named:
            return self._named[key]
        choices, is_named = self.toolkit.picked(*key), self.toolkit.has(*key)
        # Calls with numbers share one binding, so that a new number costs no new tables.
        names = is_named, *((each.key, each.name, each.parents) for each in choices)
        if names not in self._bound:
            self._bound[names] = self._bind(choices[0], choices[-1])
        step, problems = self._bound[names]
        for problem, choice in zip(problems, choices, strict=True):
            problem.params[:] = list(choice.params.values())
        if is_named:
            self._named[key] = step
        return step

    def _bind(self, choice: Choice, tenure: Choice) -> tuple[Any, list[Problem]]:
        if choice.needs:
            search = self.linker.rule(choice, self.k, self.rng, tenure)
            table = cast(Table, search.state)
            tenures = [table.tenure.problem] if takes_tenure(choice) else []
            return InRounds(choice.name, search, self.broken), [table.problem, *tenures]
        if choice.key == "crossover":
            crossover = self.linker.crossover(choice, self.k, self.rng)
            return crossover, [crossover.component.problem]
        component = self.linker.bind(choice, self.k, self.rng)
        return InOneCall(component) if choice.key == "local_search" else component, [
            component.problem
        ]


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
