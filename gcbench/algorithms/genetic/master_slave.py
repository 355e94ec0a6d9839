"""An island of the HPGA (Abbasian and Mouhoub 2011, sections 3.1, 3.2 and 6.2).

A generation has two phases. First the master hands the engineered individuals to the slaves and
nominates the parents. Then each slave refills its subpopulation while Genetic Modification makes
the next batch; these share nothing that they write, so any thread may run any of them.
"""

from dataclasses import dataclass
from typing import Any, Final, Literal

import numpy as np
from numpy.random import Generator

from gcbench.algorithms.genetic.modification import Modifier, Ordering, engineer, new_modifier
from gcbench.algorithms.genetic.ranking import move_fittest_first
from gcbench.base.errors import InputError
from gcbench.base.values import Natural, Population, Probability, Size
from gcbench.coloring.component import Component
from gcbench.coloring.conflicts import evaluate
from gcbench.coloring.problem import Problem, new_problem
from gcbench.coloring.record import Record, new_record, offer
from gcbench.engine.alarm import heed
from gcbench.engine.run import Run
from gcbench.engine.settings import Settings
from gcbench.native.arrays import Colorings, Ints, Longs, RawLongs, zeros
from gcbench.native.draws import sample
from gcbench.native.jit import inline, routine
from gcbench.native.loops import copy
from gcbench.native.struct import Struct
from gcbench.plugins.calls import Crossover, cross, initialize, mutate, select
from gcbench.plugins.registry import Choice


@dataclass(frozen=True)
class Hpga(Settings):
    islands: Size
    population: Population
    slaves: Size
    crossover: Choice
    mutation: Choice
    mutation_rate: Probability
    top_share: Probability
    random_parents: Natural
    elitism: bool
    estimator: bool
    modification: bool
    modified: Size
    ordering: Literal["count", "depth"]
    patience: Natural
    selection: Choice
    initializer: Choice
    log_diversity: bool

    def __post_init__(self) -> None:
        for key in ("slaves", "random_parents", *["modified"] * self.modification):
            if getattr(self, key) > self.population:
                limit = f"must be at most population, which is {self.population}"
                raise InputError(f"{key}={getattr(self, key)}: {limit}.")

    def unused(self) -> set[str]:
        return set() if self.modification else {"modified", "ordering"}

    def implied(self) -> dict[str, Any]:
        return super().implied() | {"selection": "random"}


class Slave(Struct):
    crossover: Crossover
    mutation: Component
    selection: Component
    initializer: Component
    chosen: Ints
    rng: Generator
    record: Record
    population: Colorings
    conflicts: Longs
    ranking: Ints  # its slots, the best first
    top: Final[int]  # so many become parents
    survivors: Final[int]


class Engineer(Struct):
    modifier: Modifier
    problem: Problem
    rng: Generator
    record: Record
    batch: Colorings  # empty if Genetic Modification is off
    conflicts: Longs


class Master(Struct):
    k: Final[int]
    slaves: list[Slave]
    count: Final[int]
    engineer: Engineer
    random_parents: Final[int]
    mutation_rate: Final[float]
    rng: Generator
    parents: Colorings
    parent_conflicts: Longs
    alarm: RawLongs
    age: int = 0  # generations since it was given its k
    nominated: int = 0

    def records(self) -> list[Record]:
        return [*(slave.record for slave in self.slaves), self.engineer.record]


def new_master(run: Run, settings: Hpga, ordering: Ordering, k: int) -> Master:
    n, batch = run.graph.n, settings.modified * settings.modification
    sizes = [len(range(i, settings.population, settings.slaves)) for i in range(settings.slaves)]
    return Master(
        k=k,
        slaves=[_new_slave(run, settings, k, size) for size in sizes],
        count=settings.slaves,
        engineer=Engineer(
            modifier=new_modifier(ordering, k),
            problem=new_problem(run.adjacency, k),
            rng=run.stream(),
            record=new_record(n),
            batch=zeros((batch, n)),
            conflicts=zeros(batch, np.int64),
        ),
        random_parents=settings.random_parents,
        mutation_rate=settings.mutation_rate,
        rng=run.stream(),
        parents=zeros((settings.population, n)),
        parent_conflicts=zeros(settings.population, np.int64),
        alarm=run.alarm,
    )


def _new_slave(run: Run, settings: Hpga, k: int, size: int) -> Slave:
    top, rng = max(1, int(settings.top_share * size + 0.5)), run.stream()
    return Slave(
        crossover=run.linker.crossover(settings.crossover, k, rng),
        mutation=run.linker.bind(settings.mutation, k, rng),
        selection=run.linker.bind(settings.selection, k, rng),
        initializer=run.linker.bind(settings.initializer, k, rng),
        chosen=zeros(settings.crossover.parents),
        rng=rng,
        record=new_record(run.graph.n),
        population=zeros((size, run.graph.n)),
        conflicts=zeros(size, np.int64),
        ranking=np.arange(size, dtype=np.int32),
        top=top,
        survivors=top * settings.elitism,
    )


@routine
def nominate(master: Master) -> None:
    """The first phase. Slaves take turns to get engineered individuals and give random ones."""
    master.nominated, batch = 0, master.engineer.batch
    for i in range(master.count):
        slave = master.slaves[i]
        ranking, size = slave.ranking, len(slave.ranking)
        move_fittest_first(ranking, slave.conflicts, size)
        for from_end, new in enumerate(range(i, len(batch), master.count)):
            copy(batch[new], slave.population[ranking[size - 1 - from_end]])
            slave.conflicts[ranking[size - 1 - from_end]] = master.engineer.conflicts[new]
        move_fittest_first(ranking, slave.conflicts, slave.top)
        drawn = min(len(range(i, master.random_parents, master.count)), size - slave.top)
        sample(ranking[slave.top :], drawn, master.rng)
        for slot in ranking[: slave.top + drawn]:
            copy(slave.population[slot], master.parents[master.nominated])
            master.parent_conflicts[master.nominated] = slave.conflicts[slot]
            master.nominated += 1


@routine
def reproduce(master: Master, slave: Slave) -> int:
    """A slave's second phase; at age 0, the start. Returns the individuals that it made."""
    rng, crossover = slave.rng, slave.crossover
    places = slave.ranking[slave.survivors if master.age else 0 :]
    for slot in places:
        child = slave.population[slot]
        if master.age:
            select(slave.selection, master.parent_conflicts[: master.nominated], slave.chosen)
            count = cross(crossover, master.parents, slave.chosen, 0)
            copy(crossover.children[0] if count else master.parents[slave.chosen[0]], child)
            if rng.random() < master.mutation_rate:
                mutate(slave.mutation, child)
        else:
            initialize(slave.initializer, child)
        slave.conflicts[slot] = _assess(slave.mutation.problem, slave.record, child)
        heed(master.alarm)
    return len(places)


@routine
def modify(s: Engineer) -> int:
    """Genetic Modification's second phase. Returns the individuals that it made."""
    engineer(s.modifier, s.batch, s.rng)
    for i in range(len(s.batch)):
        s.conflicts[i] = _assess(s.problem, s.record, s.batch[i])
    return len(s.batch)


@inline
def _assess(problem: Problem, record: Record, colors: Ints) -> int:
    conflicts, used = evaluate(problem, colors)
    offer(record, colors, conflicts, used, conflicts, 0, 0)
    return conflicts
