"""Runs trials, in a worker process or in the parent, and takes no result on trust."""

import contextlib
import dataclasses
import time
import traceback
from collections.abc import Iterable
from pathlib import Path
from typing import Any

from gcbench.algorithms import registry
from gcbench.algorithms.driver import NO_TARGET, Run
from gcbench.algorithms.outcome import Budget, Outcome, recount
from gcbench.graphs.constructions import queen
from gcbench.kernels.compiling import clock
from gcbench.operators.registry import Choice
from gcbench.paths import PACKAGE
from gcbench.runner.result import Result, pack_coloring, pack_trace
from gcbench.runner.trial import Configuration

HOLD_SECONDS = 0.25  # after which a batch hands back what it has, and leaves the rest

Task = tuple[str, Configuration, int]  # a trial's id, configuration and seed


def run_batch(tasks: list[Task], threads: int) -> tuple[list[str], list[Result], float]:
    """The ids of all tasks, the results of the first of them, and the seconds for one."""
    results, start, began = [], time.monotonic(), clock()
    for _, configuration, seed in tasks:
        results.append(run_trial(configuration, seed, configuration.threads or threads))
        if time.monotonic() - start > HOLD_SECONDS:
            break
    return [task[0] for task in tasks], results, (clock() - began) / len(results)


def run_trial(configuration: Configuration, seed: int, threads: int) -> Result:
    try:
        outcome = search(configuration, seed, threads)
        recount(configuration.graph, outcome)
    except (Exception, SystemExit) as error:
        return Result(error=_described(error), threads=threads)
    fields: dict[str, Any] = dict(vars(outcome), threads=threads)
    fields.update(coloring=pack_coloring(outcome.coloring), trace=pack_trace(outcome.trace))
    return Result(**fields)


def _described(error: BaseException) -> str:
    """With the line of the user's code that it came through, if any."""
    frames = traceback.extract_tb(error.__traceback__)
    theirs = [frame for frame in frames if not Path(frame.filename).is_relative_to(PACKAGE)]
    where = f" ({Path(theirs[0].filename).name}, line {theirs[0].lineno})" if theirs else ""
    return f"{type(error).__name__}: {error}{where}"


def search(configuration: Configuration, seed: int, threads: int) -> Outcome:
    graph, budget = configuration.graph, configuration.budget
    run = Run(graph, budget, seed, configuration.k, configuration.target, threads)
    configuration.search(run, configuration.settings)
    return run.outcome()


def compile_for(configurations: Iterable[Configuration]) -> None:
    """Fill the compile cache through short searches on a small graph, so that workers need not."""
    kinds = {
        (each.algo, *(v.name for v in vars(each.settings).values() if isinstance(v, Choice))): each
        for each in configurations
        if each.algo in registry.BUILT_IN and each.algo != "external"
    }
    trial_run = {"graph": queen(6, 6), "k": None, "target": NO_TARGET, "budget": Budget(2, 100, 1)}
    for configuration in kinds.values():
        with contextlib.suppress(Exception):  # its trials will report it
            search(dataclasses.replace(configuration, **trial_run), 0, 1)  # type: ignore[arg-type]
