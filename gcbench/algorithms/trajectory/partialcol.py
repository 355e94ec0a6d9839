"""PartialCol (Blöchliger and Zufferey 2008) on its own."""

from gcbench.algorithms.trajectory.tabucol import Tabu, run_tabu_search
from gcbench.engine.registry import algorithm
from gcbench.engine.run import Run


@algorithm("partialcol", budgets=["moves"])
def partialcol(run: Run, settings: Tabu) -> None:
    run_tabu_search(run, settings, "partialcol")
