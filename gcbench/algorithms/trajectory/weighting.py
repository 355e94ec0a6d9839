"""Vertex weighting on its own."""

from gcbench.algorithms.trajectory.single_solution import SingleSolution, rule, run_local_search
from gcbench.engine.registry import algorithm
from gcbench.engine.run import Run


@algorithm("weighting", budgets=["moves"])
def weighting(run: Run, settings: SingleSolution) -> None:
    run_local_search(run, settings, rule("weighting"))
