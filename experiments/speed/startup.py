"""Waiting: wall seconds of whole commands, in runs that take turns with the latest release"""

import re
import subprocess
import sys
import time
from pathlib import Path
from statistics import median
from tempfile import TemporaryDirectory

from experiments.speed.measure import heading, row
from experiments.speed.releases import LATEST, ROOT, checkout, environment

SWEEP = "-m algo=pga crossover=cex,gpx migration=2,5,10"
SOLVE = "solve gnp-250-0.5-s1 budget.seconds=1"
ROUNDS = 3
WAITS = [
    "the README's sweep, nothing compiled",
    "the same with a new seed",
    "the first `solve`, with a budget of 1 s",
    "of that, until it shows a legal coloring",
    "`--help`",
]


def main() -> None:
    with TemporaryDirectory() as folder:
        release = checkout(folder, LATEST)
        rounds = [zip(_waits(release), _waits(ROOT), strict=True) for _ in range(ROUNDS)]
    heading("command", "release", "now", "ratio")
    for name, *pairs in zip(WAITS, *rounds, strict=True):
        then, now = (f"{median(side):.2f}" for side in zip(*pairs, strict=True))
        row(name, then, now, f"{median(now / then for then, now in pairs):.2f}")


def _waits(version: Path) -> list[float]:
    with TemporaryDirectory() as sweeps, TemporaryDirectory() as solves:
        cold, _ = _run(SWEEP, version, sweeps)
        warm = median(_run(f"{SWEEP} seed={seed}", version, sweeps)[0] for seed in (1, 2, 3))
        return [cold, warm, *_run(SOLVE, version, solves), _run("--help", version, sweeps)[0]]


def _run(arguments: str, version: Path, folder: str) -> tuple[float, float]:
    """The seconds until it ends, and until it first shows a coloring."""
    words, start = [sys.executable, "-m", "gcbench", *arguments.split()], time.perf_counter()
    env, shown = environment(version) | {"GCBENCH_CACHE": folder}, []
    pipes = subprocess.PIPE, subprocess.STDOUT
    with subprocess.Popen(words, cwd=folder, env=env, stdout=pipes[0], stderr=pipes[1]) as process:
        for line in process.stdout or ():
            if re.search(rb"s +\d+ colors$", line):
                shown.append(time.perf_counter() - start)
    if process.returncode:
        raise subprocess.CalledProcessError(process.returncode, words)
    return time.perf_counter() - start, min(shown, default=float("nan"))
