"""MACOL, the memetic algorithm of Lü and Hao (2010).

What sets it apart are its defaults: `components/crossover/ampax.py` and
`components/replacement/quality_distance.py`.
"""

from gcbench.algorithms.memetic.offspring import (
    SteadyState,
    end_generation,
    initial_population,
    offspring,
)
from gcbench.engine.registry import algorithm
from gcbench.engine.task import Task


@algorithm("macol", budgets=["generations", "moves"])
def macol(task: Task, settings: SteadyState) -> None:
    population = initial_population(task, settings)
    while task.running:
        parents = task.select(population, task.parents)
        child = offspring(task, [population[i] for i in parents], settings)
        task.replace(population, child, parents)
        end_generation(task, population, settings)
