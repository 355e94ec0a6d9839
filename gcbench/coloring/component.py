"""A component as kernels hold it."""

from typing import Final

from numpy.random import Generator

from gcbench.coloring.problem import Problem
from gcbench.native.struct import Struct


class Component(Struct):
    """A component on one island, with its own memory and that island's random stream."""

    function: Final[int]  # the address of its machine code
    problem: Problem
    rng: Generator
