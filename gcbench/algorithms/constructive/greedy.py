"""Greedy coloring along an order of the vertices."""

from dataclasses import dataclass
from typing import Literal

import numpy as np

from gcbench.coloring.greedy import greedy_coloring, largest_first, smallest_last
from gcbench.engine.registry import algorithm
from gcbench.engine.run import Run
from gcbench.engine.settings import Settings


@dataclass(frozen=True)
class Greedy(Settings):
    order: Literal["natural", "random", "largest_first", "smallest_last"]


@algorithm("greedy", uses_k=False)
def greedy(run: Run, settings: Greedy) -> None:
    if settings.order == "largest_first":
        order = largest_first(run.adjacency)
    elif settings.order == "smallest_last":
        order = smallest_last(run.adjacency)
    else:
        order = np.arange(run.graph.n, dtype=np.int32)
        if settings.order == "random":
            order = order[np.argsort(run.stream().random(run.graph.n), kind="stable")]
    run.conclude(greedy_coloring(run.adjacency, order))
