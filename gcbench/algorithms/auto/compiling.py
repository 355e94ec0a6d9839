"""The kernels of `auto` that a second process compiles, while the first makes its cheap steps."""

import numpy as np

from gcbench.algorithms.auto.methods import Goal, HeadParams, HeadRuns
from gcbench.algorithms.trajectory.single_solution import rule
from gcbench.bounds.heaviest import stable_sets_over
from gcbench.engine.outcome import Budget
from gcbench.engine.run import Run
from gcbench.graphs.constructions import queen
from gcbench.native.arrays import zeros
from gcbench.native.threads import Threads
from gcbench.plugins.linking import Linker
from gcbench.plugins.registry import built_in


def compile_methods() -> None:
    run, k = Run(queen(6, 6), Budget(), 0), 5
    rng = np.random.default_rng(0)
    rule("tabucol")(run.adjacency, k, rng)
    Linker(run.adjacency).crossover(built_in("crossover", "gpx"), k, rng)
    list(stable_sets_over(run.graph, np.ones(run.graph.n, np.int64), 6))
    goal = Goal(run, k, zeros(run.graph.n), Threads(1), 1)
    HeadRuns(goal, HeadParams("gpx", "tabucol", 10, lifetime=10)).turn(100, 100)
