"""Calls a tenure by its address."""

from numba import types
from numpy.random import Generator

from gcbench.coloring.component import Component
from gcbench.coloring.problem import Problem
from gcbench.native.fields import GENERATOR
from gcbench.native.jit import caller, inline

FOREVER = 2**53  # moves

_call = caller(types.float64(Problem._numba_type_, types.int64, types.int64, GENERATOR))


@inline
def call_by_address(
    c: Component, problem: Problem, conflicting: int, conflicts: int, rng: Generator
) -> float:
    return _call(c.function, (problem, conflicting, conflicts, rng))


@inline
def whole_moves(moves: float) -> int:
    """What a tenure has returned, rounded down."""
    if not moves >= 0:
        raise ValueError("the tenure must return a number of moves, 0 or more")
    return int(min(moves, FOREVER))


@inline
def tabu_moves(c: Component, conflicting: int, conflicts: int) -> int:
    return whole_moves(call_by_address(c, c.problem, conflicting, conflicts, c.rng))
