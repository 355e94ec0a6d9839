"""Single Parent Conflict Gene Crossover (Marappan and Sethumadhavan 2013, section II.F)."""

from numpy.random import Generator

from gcbench.kernels.arrays import Coloring, Colorings
from gcbench.kernels.colorings import copy
from gcbench.kernels.conflict_genes import shift_conflict_genes
from gcbench.kernels.problem import Problem
from gcbench.operators.registry import crossover
from gcbench.values import Switch


@crossover("spcgx", wrap=0, ranges={"wrap": Switch}, counters=["crossovers"])
def spcgx(problem: Problem, a: Coloring, b: Coloring, children: Colorings, rng: Generator) -> int:
    """In each parent alone, raise the color at one end of each conflict."""
    for child, parent in ((children[0], a), (children[1], b)):
        copy(parent, child)
        problem.counters[0] += shift_conflict_genes(problem, child, True, problem.params[0] > 0)
    return 2
