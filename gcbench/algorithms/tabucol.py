"""TabuCol (Hertz and de Werra 1987; Galinier and Hao 1999), from `kernels/search/tabucol.py`."""

from dataclasses import dataclass
from functools import partial
from typing import Literal

from gcbench.algorithms.driver import Run
from gcbench.algorithms.registry import Settings, algorithm
from gcbench.algorithms.solo import search_alone
from gcbench.kernels.search.tabucol import new_tabucol


@dataclass(frozen=True)
class Tabu(Settings):
    tenure: Literal["dynamic", "reactive"]


@algorithm("tabucol", budgets=["moves"])
def tabucol(run: Run, settings: Tabu) -> None:
    search_alone(run, partial(new_tabucol, reactive=settings.tenure == "reactive"))
