"""First Fit mutation (Kokosiński et al. 2005, section 5.5), as the paper words it."""

from numpy.random import Generator

from gcbench.kernels.arrays import Coloring
from gcbench.kernels.problem import Problem
from gcbench.kernels.refit import refit_block
from gcbench.operators.registry import mutation


@mutation("first_fit_literal")
def first_fit_literal(problem: Problem, colors: Coloring, rng: Generator) -> None:
    """First Fit as printed: a vertex that fits no other block stays in its own."""
    refit_block(problem, colors, rng.random(), False)
