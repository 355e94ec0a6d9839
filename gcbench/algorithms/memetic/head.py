"""HEAD, the Hybrid Evolutionary Algorithm in Duet (Moalic and Gondran 2018)."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import count

from gcbench.algorithms.memetic.offspring import Memetic, end_generation, initial_member, offspring
from gcbench.base.values import Count, Probability
from gcbench.engine.registry import algorithm
from gcbench.engine.task import Task


@dataclass(frozen=True)
class Head(Memetic):
    elite_cycle: Count
    restart_distance: Probability


@algorithm("head", budgets=["generations", "moves"], counters=["restarts"], revision=2)
def head(task: Task, settings: Head) -> None:
    while True:
        for _ in duet(task, settings):
            if not task.running:
                return
        task.counters["restarts"] += 1


def duet(task: Task, settings: Head) -> Iterator[None]:
    """Yields after each generation, and ends when the parents have met."""
    a, b = task.map(lambda task, _: initial_member(task, settings), range(2))
    elite = last_elite = None
    for generation in count(1):
        elite = min([a, b] if elite is None else [elite, a, b], key=task.conflicts)
        if generation % settings.elite_cycle == 0:
            a, last_elite, elite = a if last_elite is None else last_elite, elite, None
        end_generation(task, [a, b], settings)
        yield
        if task.distance(a, b) <= settings.restart_distance * task.n:
            return
        # A crossover of many parents gets the two in turns.
        couples = [(couple * task.parents)[: task.parents] for couple in ([a, b], [b, a])]
        a, b = task.map(lambda task, parents: offspring(task, parents, settings), couples)
