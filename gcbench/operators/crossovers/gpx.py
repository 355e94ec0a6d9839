"""Greedy Partition Crossover (Galinier and Hao 1999; Kokosiński et al. 2005, section 5.4)."""

from numpy.random import Generator

from gcbench.kernels.arrays import Coloring, Colorings
from gcbench.kernels.draws import largest
from gcbench.kernels.inheritance import block_sizes, finish_child, inherit, start_child
from gcbench.kernels.problem import Problem
from gcbench.operators.registry import crossover


@crossover("gpx")
def gpx(problem: Problem, a: Coloring, b: Coloring, children: Colorings, rng: Generator) -> int:
    """The parents take turns to give the child their largest remaining block."""
    child, color = children[0], 0
    k, labels = start_child(problem, a, b, child)
    while color < k:
        donor = 1 - color % 2  # the second parent starts, as in the paper's Figure 8
        block = largest(block_sizes(problem, donor, labels), rng)
        if block < 0:
            break
        inherit(problem, donor, block, b if donor == 0 else a, child, color)
        color += 1
    finish_child(child, color, rng)
    return 1
