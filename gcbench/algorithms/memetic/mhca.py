"""The Modern HCA (Fabrício Filho, Rodriguez and da Silva): flows of HCA that pass on their best."""

from dataclasses import dataclass

from gcbench.algorithms.memetic.hca import Flow, Hca, cycle, new_flow
from gcbench.base.errors import InputError
from gcbench.base.values import Count, Size
from gcbench.engine.registry import algorithm
from gcbench.engine.task import Task
from gcbench.plugins.registry import Choice
from gcbench.plugins.topologies import senders


@dataclass(frozen=True)
class Mhca(Hca):
    islands: Size
    migration: Count
    topology: Choice

    def __post_init__(self) -> None:
        if self.islands == 1:
            return
        if max(map(len, senders(self.topology, self.islands, self.population))) > self.population:
            raise InputError(
                f"topology={self.topology.name}: a flow of {self.population} cannot take in a "
                "coloring from each of its senders. Raise population, or lower islands."
            )

    def unused(self) -> set[str]:
        return super().unused() | ({"migration", "topology"} if self.islands == 1 else set())


@algorithm("mhca", budgets=["generations", "moves"], revision=2)
def mhca(task: Task, settings: Mhca) -> None:
    links = task.topology(settings.islands) if settings.islands > 1 else []
    flows = task.map(lambda task, _: new_flow(task, settings), range(settings.islands))
    while task.running and not all(flow.finished for flow in flows):
        task.map(lambda task, flow: cycle(task, flow, settings), flows)
        if task.running and task.generations % settings.migration == 0:
            exchange(task, flows, links)


def exchange(task: Task, flows: list[Flow], links: list[tuple[int, int]]) -> None:
    """The best of each sender replaces one of the receiver's worst."""
    bests = [min(flow.population, key=task.conflicts) for flow in flows]
    places = [
        sorted(range(len(flow.population)), key=lambda i: task.conflicts(flow.population[i]))
        for flow in flows
    ]
    for sender, receiver in links:
        flows[receiver].population[places[receiver].pop()] = bests[sender]
