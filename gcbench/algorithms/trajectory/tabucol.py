"""TabuCol (Hertz and de Werra 1987; Galinier and Hao 1999) on its own."""

from dataclasses import dataclass

from gcbench.algorithms.trajectory.single_solution import SingleSolution, run_local_search
from gcbench.engine.registry import algorithm
from gcbench.engine.run import Run
from gcbench.plugins.registry import Choice, built_in


@dataclass(frozen=True)
class Tabu(SingleSolution):
    tenure: Choice


@algorithm("tabucol", budgets=["moves"], revision=2)
def tabucol(run: Run, settings: Tabu) -> None:
    run_tabu_search(run, settings, "tabucol")


def run_tabu_search(run: Run, settings: Tabu, name: str) -> None:
    rule = built_in("local_search", name)
    run_local_search(
        run, settings, lambda _, k, rng: run.linker.rule(rule, k, rng, settings.tenure)
    )
