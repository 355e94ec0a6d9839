"""A copy of a population that knows its conflicts and distances, and recounts only what changed."""

from functools import cached_property

import numpy as np

from gcbench.coloring.adjacency import Adjacency
from gcbench.coloring.conflicts import evaluate
from gcbench.coloring.distance import distance
from gcbench.coloring.problem import Problem, new_problem
from gcbench.native.arrays import Colorings, Ints, IntTable, Longs
from gcbench.native.jit import kernel, short_kernel
from gcbench.native.loops import copy, same, span

SAMPLE = 100  # members, of which a GA's diversity is measured


class Population:
    def __init__(self, problem: Problem, size: int) -> None:
        self.problem = problem
        self.members = np.full((size, problem.n), -1, np.int32)
        self.conflicts = np.zeros(size, np.int64)
        self._changed = np.ones(size, np.int32)  # since the distances were measured
        self._is_blank = True

    def update(self, given: Colorings) -> bool:
        """Take these members. Returns whether all their colors are in the palette."""
        valid = _update(
            self.problem, given, self.members, self.conflicts, self._changed, self._is_blank
        )
        self._is_blank &= not valid
        return valid

    def diversity(self) -> float:
        return _mean_distance(self.problem, self.members, self._changed, self._distances)

    @cached_property
    def _distances(self) -> IntTable:
        return np.zeros((len(self.members),) * 2, np.int32)


def diversity(graph: Adjacency, members: Colorings) -> float:
    """Of a GA's population; of a large one, that of evenly spaced members."""
    sample = np.ascontiguousarray(members[:: -(-len(members) // SAMPLE)])
    changed, distances = np.ones(len(sample), np.int32), np.zeros((len(sample),) * 2, np.int32)
    return _mean_distance(new_problem(graph), sample, changed, distances)


@short_kernel
def _update(
    problem: Problem, given: Colorings, members: Colorings, costs: Longs, changed: Ints, blank: bool
) -> bool:
    for i in range(len(members)):
        if blank or not same(given[i], members[i]):
            if span(given[i]) > problem.max_colors:
                return False
            copy(given[i], members[i])
            costs[i], changed[i] = evaluate(problem, members[i])[0], True
    return True


@kernel
def _mean_distance(problem: Problem, members: Colorings, changed: Ints, known: IntTable) -> float:
    size, total = len(members), 0
    for i in range(size):
        for j in range(i):
            if changed[i] or changed[j]:
                known[i, j] = distance(problem, members[i], members[j])
            total += known[i, j]
    for i in range(size):
        changed[i] = False
    return total / max(1, size * (size - 1) // 2)
