"""How algorithms call components: by address, and with a check of all that comes back.

Each function takes the arguments of its kind, but for the `problem` and the `rng`.
"""

from typing import Final

from gcbench.coloring.component import Component
from gcbench.coloring.conflicts import evaluate
from gcbench.moves.tenure import tabu_moves as tabu_moves
from gcbench.native.arrays import Coloring, Colorings, Ints, Longs
from gcbench.native.jit import caller, inline
from gcbench.native.loops import copy, fill, span
from gcbench.native.struct import Struct
from gcbench.plugins.kinds import KINDS, MANY_PARENTS
from gcbench.plugins.signatures import signature

UNWRITTEN = -(2**31)
EXACT = 2**53  # floats hold every whole number up to it

_cross_many = caller(signature(MANY_PARENTS))
_cross_two = caller(signature(KINDS["crossover"]))
_mutate = caller(signature(KINDS["mutation"]))
_select = caller(signature(KINDS["selection"]))
_replace = caller(signature(KINDS["replacement"]))
_initialize = caller(signature(KINDS["initializer"]))
_improve = caller(signature(KINDS["local_search"]))
_cost = caller(signature(KINDS["cost_function"]))


class Crossover(Struct):
    component: Component
    arity: Final[int]
    parents: Colorings  # empty for the form of two parents, which need no copies
    children: Colorings


@inline
def cross(crossover: Crossover, population: Colorings, chosen: Ints, first: int) -> int:
    """Of the members that `chosen` lists from `first` on, wrapping round. Returns the children."""
    if not len(crossover.parents):
        a, b = population[chosen[first]], population[chosen[first + 1]]
        return cross_two(crossover.component, a, b, crossover.children)
    for i in range(crossover.arity):
        copy(population[chosen[(first + i) % len(chosen)]], crossover.parents[i])
    return cross_many(crossover.component, crossover.parents, crossover.children)


@inline
def cross_two(c: Component, a: Coloring, b: Coloring, children: Colorings) -> int:
    return _children(c, children, _cross_two(c.function, (c.problem, a, b, children, c.rng)))


@inline
def cross_many(c: Component, parents: Colorings, children: Colorings) -> int:
    return _children(c, children, _cross_many(c.function, (c.problem, parents, children, c.rng)))


@inline
def _children(c: Component, children: Colorings, count: float) -> int:
    if not 0 <= count <= len(children):
        raise ValueError("the crossover must return its number of children, 0 to len(children)")
    for i in range(int(count)):
        if span(children[i]) > c.problem.max_colors:
            raise ValueError("the crossover wrote a color outside 0 to problem.max_colors - 1")
    return int(count)


@inline
def mutate(c: Component, colors: Coloring) -> None:
    _mutate(c.function, (c.problem, colors, c.rng))
    if span(colors) > c.problem.max_colors:
        raise ValueError("the mutation wrote a color outside 0 to problem.max_colors - 1")


@inline
def select(c: Component, costs: Longs, chosen: Ints) -> None:
    fill(chosen, UNWRITTEN)
    _select(c.function, (c.problem, costs, chosen, c.rng))
    if span(chosen) > len(costs):
        raise ValueError("the selection must fill `chosen` with indexes from 0 to len(costs) - 1")


@inline
def replace(
    c: Component, population: Colorings, costs: Longs, parents: Ints, child: Coloring, cost: int
) -> int:
    row = _replace(c.function, (c.problem, population, costs, parents, child, cost, c.rng))
    if not _is_whole(row, -1, len(population) - 1):
        raise ValueError("the replacement must return the row that the child takes, or -1")
    return int(row)


@inline
def initialize(c: Component, colors: Coloring) -> None:
    fill(colors, UNWRITTEN)
    _initialize(c.function, (c.problem, colors, c.rng))
    if span(colors) > c.problem.max_colors:
        raise ValueError("the initializer must fill `colors` from 0 to problem.max_colors - 1")


@inline
def improve(c: Component, colors: Coloring, moves: int) -> int:
    c.problem.counts.conflicts, c.problem.conflicts = -1, evaluate(c.problem, colors)[0]
    made = _improve(c.function, (c.problem, colors, moves, c.rng))
    if not _is_whole(made, 0, moves):
        raise ValueError("the local search must return the moves that it made, 0 to `moves`")
    if span(colors) > c.problem.max_colors:
        raise ValueError("the local search wrote a color outside 0 to problem.max_colors - 1")
    return int(made)


@inline
def cost_of(c: Component, colors: Coloring, conflicts: int, used: int) -> int:
    cost = _cost(c.function, (c.problem, colors, conflicts, used))
    if not _is_whole(cost, 1 - EXACT, EXACT - 1):
        raise ValueError("the cost function must return a whole number under 2**53 in size")
    return int(cost)


@inline
def _is_whole(number: float, lowest: int, highest: int) -> bool:
    return lowest <= number <= highest and int(number) == number
