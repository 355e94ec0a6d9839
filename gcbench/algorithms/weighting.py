"""Vertex weighting, from `kernels/search/weighting.py`."""

from gcbench.algorithms.driver import Run
from gcbench.algorithms.registry import Settings, algorithm
from gcbench.algorithms.solo import search_alone
from gcbench.kernels.search.weighting import new_weighting


@algorithm("weighting", budgets=["moves"])
def weighting(run: Run, settings: Settings) -> None:
    search_alone(run, new_weighting)
