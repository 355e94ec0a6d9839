"""Any local search on its own: it starts again from its best coloring after each call."""

from dataclasses import dataclass

from gcbench.algorithms.trajectory.single_solution import SingleSolution
from gcbench.base.values import Count
from gcbench.engine.improvement import takes_tenure
from gcbench.engine.registry import algorithm
from gcbench.engine.task import Task
from gcbench.plugins.registry import Choice


@dataclass(frozen=True)
class Local(SingleSolution):
    local_search: Choice
    search_moves: Count
    tenure: Choice

    def unused(self) -> set[str]:
        return set() if takes_tenure(self.local_search) else {"tenure"}


@algorithm("local", budgets=["generations", "moves"])
def local(task: Task, settings: Local) -> None:
    colors, before = task.initial(), -1
    while task.running and task.moves > before:  # a search that makes no move has given up
        before = task.moves
        colors = task.improve(colors, settings.search_moves)
