"""One population of the GA of Kokosiński et al. (2005, Figure 2), and the steps of a generation.

An individual is a row of `pool`, and the population is a list of row numbers. A copy of an
individual is the same number again, so it is neither written nor evaluated twice.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any, Final

import numpy as np
from numpy.random import Generator

from gcbench.algorithms.genetic.ranking import fittest
from gcbench.base.values import Population, Probability
from gcbench.coloring.component import Component
from gcbench.coloring.conflicts import evaluate
from gcbench.coloring.record import NEVER, Record, meets, offer
from gcbench.engine.alarm import heed
from gcbench.engine.run import Run
from gcbench.engine.settings import Settings
from gcbench.native.arrays import Coloring, Colorings, Ints, Longs, RawLongs, zeros
from gcbench.native.jit import inline, routine
from gcbench.native.loops import copy, fill, same
from gcbench.native.struct import Struct
from gcbench.plugins.calls import Crossover, cost_of, cross, initialize, mutate, select
from gcbench.plugins.linking import most_children
from gcbench.plugins.registry import Choice

COUNTERS = "first_legal", "all_legal"


@dataclass(frozen=True)
class Genetics(Settings):
    population: Population
    crossover: Choice
    mutation: Choice
    crossover_rate: Probability
    mutation_rate: Probability
    elitism: bool
    selection: Choice
    initializer: Choice
    cost_function: Choice
    log_diversity: bool

    def implied(self) -> dict[str, Any]:
        return super().implied() | {"selection": "roulette", "cost_function": "penalty"}


class Brood(Struct):
    """The offspring of some of a generation's parents, and the means to make them."""

    crossover_rate: Final[float]
    mutation_rate: Final[float]
    crossover: Crossover
    mutation: Component
    cost_function: Component
    rng: Generator
    first: Final[int]  # its parents are those from this place in `Island.chosen`
    end: Final[int]
    offspring: Ints  # the first `count` rows
    vacant: Ints  # rows outside the population; the first `fresh` have since been written
    count: int = 0
    fresh: int = 0


class Island(Struct):
    size: Final[int]
    target: Final[int]
    elitism: bool
    brood: Brood  # of all parents
    selection: Component
    initializer: Component
    rng: Generator
    record: Record
    pool: Colorings
    conflicts: Longs  # of each row, as are `colors` and `costs`
    colors: Longs
    costs: Longs
    members: Ints  # the population, then this generation's offspring
    chosen: Ints
    member_costs: Longs
    alarm: RawLongs
    evaluations: int = 0
    legal_at: int = NEVER  # the generation in which it first held a legal coloring
    target_at: int = NEVER


def new_brood(
    run: Run, settings: Genetics, rng: Generator, parents: range, offspring: Ints, vacant: Ints
) -> Brood:
    return Brood(
        crossover_rate=settings.crossover_rate,
        mutation_rate=settings.mutation_rate,
        crossover=run.linker.crossover(settings.crossover, None, rng),
        mutation=run.linker.bind(settings.mutation, None, rng),
        cost_function=run.linker.bind(settings.cost_function, None, rng),
        rng=rng,
        first=parents.start,
        end=parents.stop,
        offspring=offspring,
        vacant=vacant,
    )


def most_offspring(settings: Genetics, parents: int) -> int:
    return most_children(settings.crossover) * -(-parents // 2)


def new_island(run: Run, settings: Genetics, start_colors: int) -> Island:
    rng, size = run.stream(), settings.population
    rows = size + most_offspring(settings, size)
    members = zeros(rows)
    return Island(
        size=size,
        target=run.target,
        elitism=settings.elitism,
        brood=new_brood(run, settings, rng, range(size), members[size:], zeros(rows)),
        selection=run.linker.bind(settings.selection, None, rng),
        initializer=run.linker.bind(settings.initializer, start_colors, rng),
        rng=rng,
        record=run.record(),
        pool=zeros((rows, run.graph.n)),
        conflicts=zeros(rows, np.int64),
        colors=zeros(rows, np.int64),
        costs=zeros(rows, np.int64),
        members=members,
        chosen=zeros(size),
        member_costs=zeros(rows, np.int64),
        alarm=run.alarm,
    )


def account(run: Run, islands: list[Island]) -> None:
    """Hand the islands' counts to the run."""
    run.evaluations = sum(island.evaluations for island in islands)
    legal = [island.legal_at for island in islands]
    for name, generation in zip(COUNTERS, (min(legal), max(legal)), strict=True):
        run.counters[name] = None if generation == NEVER else generation


def populations(islands: list[Island]) -> Iterator[tuple[None, Colorings]]:
    return ((None, island.pool[island.members[: island.size]]) for island in islands)


@routine
def populate(island: Island) -> None:
    """Generation 0."""
    for row in range(island.size):
        initialize(island.initializer, island.pool[row])
        island.members[row] = island.brood.vacant[row] = row
    island.brood.fresh = island.evaluations = island.size
    _assess(island, island.brood)
    take_note(island, 0)


@routine
def choose_parents(island: Island) -> None:
    vacate(island)
    _choose(island, island.members[: island.size])


@routine
def breed(island: Island, brood: Brood) -> None:
    """Make and evaluate the offspring. Of the island it writes only the brood's vacant rows."""
    parents, children, rng = island.chosen, brood.crossover.children, brood.rng
    brood.count = brood.fresh = 0
    for first in range(brood.first, brood.end, 2):
        heed(island.alarm)
        pair, count = parents[first : first + 2], 0
        if len(pair) == 2 and rng.random() < brood.crossover_rate:
            count = cross(brood.crossover, island.pool, parents, first)
        for i in range(max(count, len(pair))):
            child, mutating = children[i], rng.random() < brood.mutation_rate
            if mutating:
                if i >= count:
                    copy(island.pool[pair[i]], child)
                mutate(brood.mutation, child)
            row = _row_of(island, brood, child, pair) if mutating or i < count else pair[i]
            brood.offspring[brood.count] = row
            brood.count += 1
    _assess(island, brood)


@routine
def _assess(island: Island, brood: Brood) -> None:
    for row in brood.vacant[: brood.fresh]:
        if island.record.conflicts < NEVER:
            heed(island.alarm)
        conflicts, colors = evaluate(brood.cost_function.problem, island.pool[row])
        island.conflicts[row], island.colors[row] = conflicts, colors
        island.costs[row] = cost_of(brood.cost_function, island.pool[row], conflicts, colors)


@routine
def survive(island: Island, generation: int) -> None:
    """Draw the next population from this one and its offspring."""
    take_note(island, generation)
    island.evaluations += island.brood.count
    candidates = island.members[: island.size + island.brood.count]
    _choose(island, candidates)
    if island.elitism:
        island.chosen[0] = candidates[fittest(candidates, island.costs)]
    copy(island.chosen, island.members)


@routine
def vacate(island: Island) -> None:
    """List the rows that the population does not use, for `add` to fill."""
    vacant, count = island.brood.vacant, 0
    fill(vacant, 1)
    for i in range(island.size):
        vacant[island.members[i]] = 0
    for row in range(len(vacant)):
        is_vacant, vacant[count] = vacant[row], row
        count += is_vacant
    island.brood.fresh = island.brood.count = 0


@inline
def add(island: Island, brood: Brood, coloring: Coloring) -> int:
    row = brood.vacant[brood.fresh]
    brood.fresh += 1
    copy(coloring, island.pool[row])
    return row


@routine
def take_note(island: Island, generation: int) -> None:
    """Offer the new individuals to the island's record."""
    record = island.record
    for row in island.brood.vacant[: island.brood.fresh]:
        conflicts, colors = island.conflicts[row], island.colors[row]
        offer(record, island.pool[row], conflicts, colors, island.costs[row], generation, 0)
    if record.conflicts == 0:
        island.legal_at = min(island.legal_at, generation)
    if meets(record, island.target):
        island.target_at = min(island.target_at, generation)


@routine
def _choose(island: Island, candidates: Ints) -> None:
    """Fill `chosen` with the rows that the selection picks."""
    costs, chosen = island.member_costs[: len(candidates)], island.chosen
    for i in range(len(candidates)):
        costs[i] = island.costs[np.uint32(candidates[i])]
    select(island.selection, costs, chosen)
    for i in range(len(chosen)):
        chosen[i] = candidates[np.uint32(chosen[i])]


@inline
def _row_of(island: Island, brood: Brood, child: Coloring, parents: Ints) -> int:
    for row in parents:
        if same(child, island.pool[row]):
            return row
    return add(island, brood, child)
