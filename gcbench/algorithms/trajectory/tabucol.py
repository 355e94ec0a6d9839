"""TabuCol (Hertz and de Werra 1987; Galinier and Hao 1999) on its own."""

from collections.abc import Callable
from dataclasses import dataclass

from gcbench.algorithms.trajectory.single_solution import SingleSolution, run_local_search
from gcbench.components.local_search.tabucol import new_tabucol
from gcbench.engine.improvement import tenure_of
from gcbench.engine.registry import algorithm
from gcbench.engine.run import Run
from gcbench.moves.walk import LocalSearch
from gcbench.plugins.registry import Choice


@dataclass(frozen=True)
class Tabu(SingleSolution):
    tenure: Choice


@algorithm("tabucol", budgets=["moves"], revision=2)
def tabucol(run: Run, settings: Tabu) -> None:
    run_tabu_search(run, settings, new_tabucol)


def run_tabu_search(run: Run, settings: Tabu, new: Callable[..., LocalSearch]) -> None:
    run_local_search(
        run,
        settings,
        lambda graph, k, rng: new(graph, k, rng, tenure_of(settings.tenure, run.linker, k)),
    )
