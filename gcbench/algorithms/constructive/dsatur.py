"""DSATUR (Brélaz 1979), from `coloring/dsatur.py`."""

from gcbench.coloring.dsatur import dsatur_coloring
from gcbench.engine.registry import algorithm
from gcbench.engine.run import Run
from gcbench.engine.settings import Settings


@algorithm("dsatur", uses_k=False)
def dsatur(run: Run, settings: Settings) -> None:
    run.conclude(dsatur_coloring(run.adjacency))
