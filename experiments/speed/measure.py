"""What the benchmarks share: searches and commands under a clock, and Markdown rows."""

import os
import subprocess
import sys
import time
from collections.abc import Callable
from statistics import median

from gcbench.algorithms.outcome import Outcome
from gcbench.runner.compose import compose
from gcbench.runner.plan import plan
from gcbench.runner.worker import search


def outcomes(overrides: str, threads: int = 1) -> list[Outcome]:
    """Of a sweep's trials, run one after another in this process."""
    trials = plan(compose(overrides.split())).trials
    return [search(trial.configuration, trial.seed, threads) for trial in trials]


def rate(found: list[Outcome], unit: str) -> float:
    """The median over trials of `generations`, `moves` or `evaluations` a second."""
    return median(getattr(outcome, unit) / outcome.seconds for outcome in found)


def timed(work: Callable[[], object]) -> float:
    start = time.perf_counter()
    work()
    return time.perf_counter() - start


def command(arguments: str, folder: str, **environment: str) -> float:
    """Wall seconds of `python -m gcbench` with these arguments."""
    words = [sys.executable, "-m", "gcbench", *arguments.split()]
    env = os.environ | environment
    return timed(
        lambda: subprocess.run(words, cwd=folder, env=env, check=True, capture_output=True)
    )


def command_with_memory(arguments: str, folder: str) -> tuple[float, float]:
    """Wall seconds and peak gigabytes of a command that runs in one process (Linux)."""
    words = [sys.executable, "-m", "gcbench", *arguments.split(), "jobs=1", "report=false"]
    start = time.perf_counter()
    process = subprocess.Popen(words, cwd=folder, stdout=subprocess.PIPE, stderr=subprocess.PIPE)
    _, status, usage = os.wait4(process.pid, 0)
    if status:
        raise RuntimeError(process.communicate()[1].decode())
    return time.perf_counter() - start, usage.ru_maxrss / 1e6


def heading(*cells: str) -> None:
    row(*cells)
    row(*["---"] * len(cells))


def row(*cells: object) -> None:
    print(f"| {' | '.join(map(str, cells))} |", flush=True)
