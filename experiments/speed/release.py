"""Beside the first release, on DSJC500.5 unless named: work a second, in runs that take turns"""

import contextlib
import subprocess
import sys
from collections.abc import Callable, Iterator
from pathlib import Path
from statistics import median
from tempfile import TemporaryDirectory

from experiments.speed.measure import heading, row
from experiments.speed.releases import FIRST, ROOT, checkout, environment

RUNS = 15
HARD = "instance=DSJC500.5 k=47 budget.moves=1e6"
EXAMPLE = f"plugins={ROOT / 'examples/my_hea.py'} algo=my_hea"
GA = "algo=pga budget.generations"

# A name, the keys, and those that only this version gets.
CASES = [
    ("`examples/my_hea.py` against `hca`", f"algo=hca {HARD} threads=1", EXAMPLE),
    *(
        (f"`{algo}`, threads={threads}", f"algo={algo} {HARD} threads={threads}", "")
        for algo in ("hca", "mhca", "head")
        for threads in (1, 2)
    ),
    ("`tabucol`", f"algo=tabucol {HARD} threads=1", ""),
    ("`pga`", f"{GA}=1000 instance=DSJC500.5 threads=1", ""),
    ("`spcgx`", "algo=spcgx instance=DSJC500.5 budget.generations=400", ""),
    ("`pga` on queen8_8", f"{GA}=200 threads=1", ""),
    ("`pga` with `gpx` on queen8_8", f"{GA}=200 crossover=gpx threads=1", ""),
]

# It uses public names alone, so it runs on both versions.
_SERVER = """
import contextlib, io, sys, gcbench
always = "runs=1", "jobs=1", "force=true", "report=false"
for keys in sys.stdin:
    with contextlib.redirect_stderr(io.StringIO()):
        [trial] = gcbench.sweep(*keys.split(), *always).itertuples()
    print((trial.moves or trial.generations) / trial.seconds, flush=True)
"""


def main() -> None:
    with (
        TemporaryDirectory() as folder,
        server(ROOT) as new,
        server(checkout(folder, FIRST)) as old,
    ):
        heading("work", "release", "now", "ratio")
        for name, keys, own in CASES:
            runs = [f"{keys} seed={seed}" for seed in range(RUNS)]
            rates = [(old(each), new(f"{each} {own}")) for each in runs]
            then, now = (f"{median(side):,.0f}" for side in zip(*rates, strict=True))
            row(name, then, now, f"{median(now / then for then, now in rates):.2f}")


@contextlib.contextmanager
def server(version: Path, code: str = _SERVER) -> Iterator[Callable[[str], float]]:
    """Gives the rate of a trial with these keys."""
    command, pipe = [sys.executable, "-c", code], subprocess.PIPE
    with (
        TemporaryDirectory() as out,
        subprocess.Popen(
            command, cwd=out, env=environment(version), stdin=pipe, stdout=pipe, text=True
        ) as p,
    ):

        def rate(keys: str) -> float:
            assert p.stdin and p.stdout  # noqa: PT018
            print(keys, file=p.stdin, flush=True)
            return float(p.stdout.readline())

        yield rate
