"""Fills the compile cache in the parent, so that each worker need not."""

import contextlib
import dataclasses
from collections.abc import Iterable
from typing import Any

import numpy as np

from gcbench.algorithms.auto.compiling import compile_methods
from gcbench.coloring.adjacency import adjacency
from gcbench.engine.custom_search import Search
from gcbench.engine.outcome import Budget
from gcbench.engine.registry import PLUGGED_IN
from gcbench.engine.run import NO_TARGET, Run
from gcbench.engine.search import run_search
from gcbench.engine.settings import components_of
from gcbench.engine.steps import Steps, Toolkit
from gcbench.engine.task import Task
from gcbench.graphs.constructions import queen
from gcbench.native.ahead import compiling_ahead
from gcbench.native.arrays import zeros
from gcbench.plugins.registry import Choice, built_in
from gcbench.runner.worker import search
from gcbench.store.trial import Configuration

_BRIEF = Budget(generations=2, moves=100_000, seconds=1)


def compile_for(configurations: Iterable[Configuration]) -> None:
    """Runs each kind of configuration briefly on a small graph."""
    kinds = {
        (each.algo, each.k is None, *_built_ins(each)): each
        for each in configurations
        if isinstance(each.settings, Search) or each.algo not in (*PLUGGED_IN, "external")
    }
    used = [f"{c.key}={c.name}" for each in kinds.values() for c in _stand_ins(each).values()]
    ahead: Any = compiling_ahead(compile_components, *dict.fromkeys(used[::-1]))
    if any(each.algo == "auto" for each in kinds.values()):
        ahead = compiling_ahead(compile_methods)
    with ahead:
        for each in kinds.values():
            with contextlib.suppress(Exception):  # its trials will report it
                _run_briefly(each)


def compile_components(*choices: str) -> None:
    """Each is given as `kind=name`."""
    graph = adjacency(queen(6, 6))
    steps = Steps(Toolkit({}), graph, 5, np.random.default_rng(0), zeros(1, np.int64))
    for kind, name in (each.split("=") for each in choices):
        if kind != "topology":
            steps[kind, name]


def _built_ins(configuration: Configuration) -> list[str]:
    return [each.name for each in _stand_ins(configuration).values()]


def _stand_ins(configuration: Configuration) -> dict[str, Choice]:
    """Its components, with a built-in for each plug-in, which is not cached and might crash."""
    chosen = components_of(configuration.settings).items()
    return {key: built_in(key) if choice.plugin else choice for key, choice in chosen}


def _run_briefly(configuration: Configuration) -> None:
    graph, k, changes = queen(6, 6), configuration.k and 5, _stand_ins(configuration)
    if isinstance(configuration.settings, Search):
        run_search(Run(graph, _BRIEF, 0, k), _usual_steps, Toolkit(changes), (), trusted=True)
        return
    settings = configuration.settings
    short = {"search_moves": 100} if hasattr(settings, "search_moves") else {}
    small: dict[str, Any] = {"graph": graph, "k": k, "target": NO_TARGET, "budget": _BRIEF}
    settings = dataclasses.replace(settings, **changes, **short)
    search(dataclasses.replace(configuration, settings=settings, **small), 0, 1)


def _usual_steps(task: Task) -> None:
    task.improve(task.cross(*[task.initial()] * task.parents), 1)
