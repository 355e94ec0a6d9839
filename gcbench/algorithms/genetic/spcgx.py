"""The GA of Marappan and Sethumadhavan (2013, section II), with a fixed palette."""

from dataclasses import dataclass
from functools import partial
from typing import Any, Final

import numpy as np
from numpy.random import Generator

from gcbench.base.values import Population, Probability
from gcbench.coloring.component import Component
from gcbench.coloring.conflicts import evaluate
from gcbench.coloring.record import TRACE_ROWS, Record, offer
from gcbench.engine.alarm import alarmed
from gcbench.engine.descent import Attempt, with_palette
from gcbench.engine.registry import algorithm
from gcbench.engine.run import Run
from gcbench.engine.settings import Settings
from gcbench.native.arrays import Coloring, Colorings, Ints, Longs, RawLongs, zeros
from gcbench.native.jit import inline, kernel
from gcbench.native.loops import copy, same
from gcbench.native.struct import Struct
from gcbench.plugins.calls import Crossover, cross, initialize, mutate, select
from gcbench.plugins.registry import Choice


@dataclass(frozen=True)
class Spcgx(Settings):
    population: Population
    crossover: Choice
    mutation: Choice
    pc: Probability
    pm: Probability
    in_place: bool
    replace_worst: bool
    selection: Choice
    initializer: Choice
    log_diversity: bool

    def implied(self) -> dict[str, Any]:
        return super().implied() | {"selection": "best"}


class Generation(Struct):
    pc: Final[float]
    pm: Final[float]
    in_place: bool
    replace_worst: bool
    crossover: Crossover
    mutation: Component
    selection: Component
    initializer: Component
    parents: Ints
    rng: Generator
    record: Record
    population: Colorings
    conflicts: Longs
    alarm: RawLongs


@algorithm("spcgx", budgets=["generations"])
def spcgx(run: Run, settings: Spcgx) -> None:
    with alarmed(run):
        with_palette(run, partial(_attempt, settings))


def _attempt(settings: Spcgx, attempt: Attempt) -> None:
    run, first, rng = attempt.run, attempt.run.generations, attempt.run.stream()
    state = Generation(
        pc=settings.pc,
        pm=settings.pm,
        in_place=settings.in_place,
        replace_worst=settings.replace_worst,
        crossover=run.linker.crossover(settings.crossover, attempt.k, rng),
        mutation=run.linker.bind(settings.mutation, attempt.k, rng),
        selection=run.linker.bind(settings.selection, attempt.k, rng),
        initializer=run.linker.bind(settings.initializer, attempt.k, rng),
        parents=zeros(settings.crossover.parents),
        rng=rng,
        record=attempt.record(),
        population=zeros((settings.population, run.graph.n)),
        conflicts=zeros(settings.population, np.int64),
        alarm=run.alarm,
    )
    if attempt.start is not None:
        state.population[0] = attempt.start
    _populate(state, attempt.start is not None)
    watched = (lambda: [(attempt.k, state.population)]) if settings.log_diversity else None
    for amount in run.slices("generations", TRACE_ROWS - 1, watched):
        run.generations = _evolve(state, run.generations, run.generations + amount)
        if not state.record.conflicts:
            break
    run.evaluations += settings.population + 2 * (run.generations - first)


@kernel
def _populate(s: Generation, has_start: bool) -> None:
    for slot in range(len(s.population)):
        colors = s.population[slot]
        if slot or not has_start:
            initialize(s.initializer, colors)
        s.conflicts[slot] = _assess(s, colors, 0)


@kernel
def _evolve(s: Generation, generation: int, last: int) -> int:
    population, children = s.population, s.crossover.children
    while generation < last and s.record.conflicts and not s.alarm[0]:
        generation += 1
        select(s.selection, s.conflicts, s.parents)
        worst = _worst(s.conflicts)
        # As printed, an operator fires when its draw is greater than its p.
        crossing, mutating = s.rng.random() > s.pc, s.rng.random() > s.pm
        count = cross(s.crossover, population, s.parents, 0) if crossing else 0
        conflicts = 0, 0  # of the two children
        for i, parent in enumerate(s.parents[:2]):
            if i >= count:
                copy(population[parent], children[i])
            if mutating:
                mutate(s.mutation, children[i])
            unchanged = same(children[i], population[parent])
            found = s.conflicts[parent] if unchanged else _assess(s, children[i], generation)
            conflicts = conflicts[1], found
            if s.in_place:
                _put(s, parent, children[i], found)
        if s.replace_worst and conflicts[0] <= s.conflicts[worst]:
            _put(s, worst, children[0], conflicts[0])
        if s.replace_worst and conflicts[1] < s.conflicts[worst]:
            _put(s, worst, children[1], conflicts[1])
    return generation


@inline
def _worst(conflicts: Longs) -> int:
    """Ties to the higher slot."""
    worst = 0
    for slot in range(1, len(conflicts)):
        worst = slot if conflicts[slot] >= conflicts[worst] else worst
    return worst


@inline
def _assess(s: Generation, colors: Coloring, generation: int) -> int:
    conflicts, used = evaluate(s.mutation.problem, colors)
    offer(s.record, colors, conflicts, used, conflicts, generation, 0)
    return conflicts


@inline
def _put(s: Generation, slot: int, colors: Coloring, conflicts: int) -> None:
    copy(colors, s.population[slot])
    s.conflicts[slot] = conflicts
