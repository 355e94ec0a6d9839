"""The Hybrid Coloring Algorithm (Galinier and Hao 1999)."""

from dataclasses import dataclass

from gcbench.algorithms.memetic.offspring import (
    SteadyState,
    end_generation,
    initial_population,
    offspring,
)
from gcbench.base.values import Natural, NonNegative
from gcbench.engine.registry import algorithm
from gcbench.engine.task import Task
from gcbench.native.arrays import Coloring


@dataclass(frozen=True)
class Hca(SteadyState):
    min_diversity: NonNegative
    patience: Natural


@dataclass
class Flow:
    population: list[Coloring]
    fewest: int  # conflicts that any of its own colorings has had
    idle: int = 0  # cycles since then
    finished: bool = False


@algorithm("hca", budgets=["generations", "moves"], revision=2)
def hca(task: Task, settings: Hca) -> None:
    flow = new_flow(task, settings)
    while task.running and not flow.finished:
        cycle(task, flow, settings)


def new_flow(task: Task, settings: Hca) -> Flow:
    population = initial_population(task, settings)
    return Flow(population, min(map(task.conflicts, population)))


def cycle(task: Task, flow: Flow, settings: Hca) -> None:
    population = flow.population
    parents = task.select(population, task.parents)
    child = offspring(task, [population[i] for i in parents], settings)
    task.replace(population, child, parents)
    end_generation(task, population, settings)
    if settings.patience:
        conflicts = task.conflicts(child)
        flow.idle = 0 if conflicts < flow.fewest else flow.idle + 1
        flow.fewest = min(flow.fewest, conflicts)
        flow.finished |= flow.idle >= settings.patience
    flow.finished = flow.finished or has_converged(task, population, settings.min_diversity)


def has_converged(task: Task, population: list[Coloring], limit: float) -> bool:
    """Whether its diversity is under the limit.

    By the triangle inequality, diversity is at least the sum of the distances of disjoint pairs,
    over the population's size. One pair settles nearly every call.
    """
    bound, i = 0.0, 1
    while bound < limit and i < len(population):
        bound, i = bound + task.distance(population[i - 1], population[i]) / len(population), i + 2
    return bound < limit and task.diversity(population) < limit
