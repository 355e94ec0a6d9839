"""The island GA on one thread: offspring a second, and their ratio to a compiled edge loop"""

import numpy as np
from numba import njit
from numpy.typing import NDArray

from experiments.speed.measure import heading, outcomes, rate, row, timed
from gcbench.files.instances import load

CROSSOVERS = ["cex", "gpx", "uisx", "sppx"]
OFFSPRING = 3 * 60  # in a generation


@njit
def count_conflicts(edges: NDArray[np.uint32], colorings: NDArray[np.int32]) -> int:
    conflicts = 0
    for colors in colorings:
        for edge in range(len(edges)):
            conflicts += colors[edges[edge, 0]] == colors[edges[edge, 1]]
    return conflicts


def edge_loop_rate(name: str) -> float:
    graph = load(name).graph
    edges = graph.edges.astype(np.uint32)  # spares the loop its test for negative indexes
    colorings = np.random.default_rng(0).integers(0, 20, (500, graph.n), np.int32)
    return len(colorings) / min(timed(lambda: count_conflicts(edges, colorings)) for _ in range(9))


def main() -> None:
    heading("graph", "edge loop", *CROSSOVERS)
    for name in ("DSJC500.5", "le450_15b"):
        baseline = edge_loop_rate(name)
        sweeps = (f"instance={name} crossover={crossover} runs=9" for crossover in CROSSOVERS)
        rates = [OFFSPRING * rate(outcomes(sweep), "generations") for sweep in sweeps]
        row(name, f"{baseline:,.0f}", *(f"{each:,.0f} ({each / baseline:.1f}x)" for each in rates))
