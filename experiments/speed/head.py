"""HEAD on DSJC500.5 with 48 colors, on two threads: 10 runs"""

from itertools import count
from statistics import median

from experiments.speed import peer
from experiments.speed.measure import heading, outcomes, row
from gcbench.files.instances import load

RUNS, SECONDS = 10, 20


def main() -> None:
    heading("solver", f"successes within {SECONDS} s", "median seconds")
    found = outcomes(f"algo=head instance=DSJC500.5 k=48 runs={RUNS} budget.seconds={SECONDS}", 2)
    _row("gcbench", [float("inf") if each.conflicts else each.seconds for each in found])
    if peer.BINARY:
        graph, seeds, times = load("DSJC500.5").graph, count(1), []
        for _ in range(RUNS):
            conflicts, total = 1, 0.0
            while conflicts:  # it stops when its parents meet, so restart it as ours does
                conflicts, seconds = peer.solve(graph, 48, f"-i 8000 -w 10 -d {next(seeds)}")
                total += seconds
            times.append(total)
        _row("peer", times)


def _row(name: str, times: list[float]) -> None:
    row(name, sum(seconds <= SECONDS for seconds in times), f"{median(times):.2f}")
