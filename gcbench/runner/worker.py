"""Runs trials, in a worker process or in the parent, and takes no result on trust."""

import contextlib
import dataclasses
import os
import platform
import threading
import time
import traceback
from collections import ChainMap
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import Any

import gcbench
from gcbench.algorithms import registry
from gcbench.algorithms.driver import NO_TARGET, Run
from gcbench.algorithms.outcome import Budget, Outcome, recount
from gcbench.errors import InputError
from gcbench.graphs.constructions import queen
from gcbench.graphs.graph import Graph
from gcbench.kernels.compiling import clock
from gcbench.operators.registry import Choice, choose, find
from gcbench.paths import PACKAGE
from gcbench.runner.result import Result, pack_coloring, pack_trace
from gcbench.runner.trial import Configuration

HOLD_SECONDS = 0.25  # after which a batch hands back what it has, and leaves the rest
GRACE_SECONDS = 5  # beyond twice its time budget, after which a plug-in counts as hung
_STAND_INS = {"crossover": "gpx", "mutation": "transposition"}

Task = tuple[str, Configuration, int]  # a trial's id, configuration and seed


SHARED_GRAPHS: dict[str, dict[str, Graph]] = {}  # on a cluster: for each sweep, by checksum


def run_batch(
    tasks: list[Task], threads: int, version: str
) -> tuple[list[str], list[Result], float]:
    """The ids of all tasks, the results of the first of them, and the seconds for one."""
    check_version(version, gcbench.__version__, platform.node())
    results, start, began = [], time.monotonic(), clock()
    for _, configuration, seed in tasks:
        if configuration.graph is None:
            graphs = ChainMap(*SHARED_GRAPHS.values())
            configuration = dataclasses.replace(
                configuration, graph=graphs[configuration.spec["graph"]]
            )
        with _watchdog(configuration):
            results.append(run_trial(configuration, seed, configuration.threads or threads))
        if time.monotonic() - start > HOLD_SECONDS:
            break
    return [task[0] for task in tasks], results, (clock() - began) / len(results)


def check_version(ours: str, theirs: str, worker: str) -> None:
    if ours != theirs:
        raise InputError(
            f"the worker {worker} has gcbench {theirs}, but this is {ours}. Install the same."
        )


@contextlib.contextmanager
def _watchdog(configuration: Configuration) -> Iterator[None]:
    """Ends the process if a user's code hangs, as nothing else can interrupt compiled code."""
    if not (configuration.untrusted and configuration.budget.seconds):
        yield
        return
    done, deadline = threading.Event(), clock() + 2 * configuration.budget.seconds + GRACE_SECONDS

    def watch() -> None:
        while not done.wait(0.5):
            if clock() > deadline:
                os._exit(1)

    threading.Thread(target=watch, daemon=True).start()
    try:
        yield
    finally:
        done.set()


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
    small: dict[str, Any] = {"graph": queen(6, 6), "k": None, "target": NO_TARGET}
    for each in kinds.values():
        stand_ins = {
            key: choose(find(key, _STAND_INS[key]), {})
            for key, value in vars(each.settings).items()
            if isinstance(value, Choice) and value.plugin  # which is not cached, and might crash
        }
        settings = dataclasses.replace(each.settings, **stand_ins)
        with contextlib.suppress(Exception):  # its trials will report it
            search(
                dataclasses.replace(each, settings=settings, budget=Budget(2, 100_000, 1), **small),
                0,
                1,
            )
