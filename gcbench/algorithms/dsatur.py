"""DSATUR (Brélaz 1979), from `kernels/saturation.py`."""

from gcbench.algorithms.driver import Run
from gcbench.algorithms.registry import Settings, algorithm
from gcbench.kernels.saturation import dsatur_coloring


@algorithm("dsatur", uses_k=False)
def dsatur(run: Run, settings: Settings) -> None:
    run.conclude(dsatur_coloring(run.adjacency))
