"""PartialCol (Blöchliger and Zufferey 2008), from `kernels/search/partialcol.py`."""

from functools import partial

from gcbench.algorithms.driver import Run
from gcbench.algorithms.registry import algorithm
from gcbench.algorithms.solo import search_alone
from gcbench.algorithms.tabucol import Tabu
from gcbench.kernels.search.partialcol import new_partialcol


@algorithm("partialcol", budgets=["moves"])
def partialcol(run: Run, settings: Tabu) -> None:
    search_alone(run, partial(new_partialcol, reactive=settings.tenure == "reactive"))
