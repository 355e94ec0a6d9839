"""Calls a tenure by its address."""

from numba import types

from gcbench.coloring.component import Component
from gcbench.coloring.problem import Problem
from gcbench.native.fields import GENERATOR
from gcbench.native.jit import caller, inline

FOREVER = 2**53  # moves

_call = caller(types.float64(Problem._numba_type_, types.int64, types.int64, GENERATOR))


@inline
def tabu_moves(c: Component, conflicting: int, conflicts: int) -> int:
    """The tenure, rounded down."""
    moves = _call(c.function, (c.problem, conflicting, conflicts, c.rng))
    if not moves >= 0:
        raise ValueError("the tenure must return a number of moves, 0 or more")
    return int(min(moves, FOREVER))
