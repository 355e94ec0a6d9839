"""Colors one graph from Python. It loads neither Hydra, pandas nor matplotlib."""

from collections.abc import Hashable, Sequence
from dataclasses import dataclass, field
from typing import Any

import numpy as np
from numpy.typing import NDArray

from gcbench.algorithms.auto.auto import auto
from gcbench.algorithms.auto.compiling import compile_methods
from gcbench.base.clock import clock
from gcbench.base.defaults import keys
from gcbench.base.machine import cores
from gcbench.base.values import Count, Natural, Positive, Workers, checked
from gcbench.engine.outcome import Budget, recount
from gcbench.engine.run import NO_TARGET, Run
from gcbench.engine.settings import Settings
from gcbench.files.instances import reading_of
from gcbench.files.objects import as_instance
from gcbench.native.ahead import compiling_ahead


@dataclass(frozen=True)
class Solution:
    coloring: NDArray[np.int32] = field(repr=False)  # from 0, in the order of `labels`
    labels: Sequence[Hashable] = field(repr=False)
    colors: int
    lower_bound: int
    optimal: bool
    seconds: float
    proof: str = "clique"  # how the lower bound is known

    def as_dict(self) -> dict[Hashable, int]:
        """Each vertex's color, as `networkx.greedy_color` returns it."""
        return dict(zip(self.labels, self.coloring.tolist(), strict=True))


def solve(
    graph: Any,
    seconds: float | None = None,
    *,
    k: int | None = None,
    target: int | None = None,
    moves: int | None = None,
    seed: int = 0,
    threads: int | None = None,
    format: str | None = None,
    encoding: str | None = None,
    header: bool | None = None,
    columns: str | Sequence[str | int] | None = None,
    ids: str | None = None,
    zero_weights: str | None = None,
) -> Solution:
    """A legal coloring with as few colors as the budget allows; by default, 10 seconds.

    `graph` is a catalog name, a path, a graph of networkx, igraph or rustworkx, a matrix, a data
    frame, a dict of neighbors, or a pair for each edge. `k` asks for that many colors alone, and
    `target` stops the descent at so many. With `moves` in place of `seconds`, a seed always gives
    the same coloring. Reading or converting the graph counts towards `seconds`, up to half of them.
    The arguments from `format` on settle how a file or a table is read, as on the command line.
    """
    given = {"seconds": (seconds, Positive), "k": (k, Count), "target": (target, Count)}
    given |= {"moves": (moves, Count), "seed": (seed, Natural), "threads": (threads, Workers)}
    values = {key: checked(key, *pair) for key, pair in given.items() if pair[0] is not None}
    if seconds is None and moves is None:
        values["seconds"] = float(keys("algo/auto")["budget.seconds"].default)
    began = clock()
    if isinstance(columns, list | tuple):
        columns = ",".join(map(str, columns))
    said = {"format": format, "encoding": encoding, "header": header, "columns": columns}
    instance = as_instance(graph, reading_of(said | {"ids": ids, "zero_weights": zero_weights}))
    if instance is None:
        return Solution(np.empty(0, np.int32), [], 0, 0, True, 0)
    run = Run(
        instance.graph,
        Budget(moves=values.get("moves"), seconds=values.get("seconds")),
        values.get("seed", 0),
        values.get("k"),
        values.get("target", NO_TARGET),
        values.get("threads", cores()),
    )
    run.budget = run.budget.less(clock() - began)
    with compiling_ahead(compile_methods):
        auto(run, Settings())
    found = run.outcome()
    recount(instance.graph, found)
    assert run.proof
    bound, colors = run.proof.bound, found.colors
    return Solution(
        found.coloring,
        instance.names,
        colors,
        bound,
        colors == bound,
        found.seconds,
        run.proof.method,
    )
