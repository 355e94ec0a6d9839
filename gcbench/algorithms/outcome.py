"""What a search may spend, and what it brings back."""

from dataclasses import dataclass, field

import numpy as np
from numpy.typing import NDArray

TRACE_COLUMNS = ("island", "microseconds", "generations", "moves", "cost", "conflicts", "colors")


@dataclass(frozen=True)
class Budget:
    """The first limit that is reached ends a search."""

    generations: int | None = None
    moves: int | None = None
    seconds: float | None = None


@dataclass(frozen=True)
class Outcome:
    coloring: NDArray[np.int32]
    conflicts: int
    colors: int
    cost: int
    generations: int
    evaluations: int
    moves: int
    seconds: float
    trace: NDArray[np.int64]  # a row of TRACE_COLUMNS for each improvement on an island
    counters: dict[str, float | None] = field(default_factory=dict)
